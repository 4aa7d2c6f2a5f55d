package output

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

// repository is a folder of specs and output for a test. Paths are within it.
type repository struct {
	*testing.T
	dir string
}

func specText(model, clock string) string {
	return "format = 1\n[panel]\nvendor = \"example\"\nmodel = \"" + model + "\"\nactive_area_mm = [216, 135]\n" +
		"[interface]\ntype = \"lvds\"\ndata_mapping = \"vesa-24\"\n[[mode]]\nclock_mhz = " + clock + "\n" +
		"h = { active = 1280, front_porch = 48, sync = 32, back_porch = 80, polarity = \"positive\" }\n" +
		"v = { active = 800, front_porch = 3, sync = 6, back_porch = 14, polarity = \"negative\" }\n"
}

// newRepository has the specs a, b and c in panels, and their output in out.
func newRepository(t *testing.T) repository {
	r := repository{t, t.TempDir()}
	for _, name := range []string{"a", "b", "c"} {
		r.put("panels/"+name+".toml", specText(name, "71"))
	}
	r.generate("panels")
	return r
}

func (r repository) path(name string) string { return filepath.Join(r.dir, name) }
func (r repository) put(name, text string)   { testkit.Write(r, r.dir, name, text) }
func (r repository) read(name string) string { return testkit.Read(r, r.dir, name) }

func (r repository) has(name string) bool {
	_, err := os.Lstat(r.path(name))
	return err == nil
}

func (r repository) must(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r repository) remove(name string)   { r.must(os.RemoveAll(r.path(name))) }
func (r repository) move(from, to string) { r.must(os.Rename(r.path(from), r.path(to))) }

func (r repository) link(name, to string) {
	r.remove(name)
	if err := os.Symlink(to, r.path(name)); err != nil {
		r.Skip(err)
	}
}

// run takes specs, and targets as words that start with a hyphen.
func (r repository) run(words string) *Run {
	r.Helper()
	var paths, targets []string
	for _, word := range strings.Fields(words) {
		if name, isTarget := strings.CutPrefix(word, "-"); isTarget {
			targets = append(targets, name)
		} else {
			paths = append(paths, r.path(word))
		}
	}
	return newRun(r.path("out"), textfile.Disk{}, paths, targets)
}

func newRun(dir string, files fs.FS, paths, targets []string) *Run {
	job := &render.Job{Targets: all.Defaults()}
	job.Settings = target.Settings{SPDX: "MIT", GoPackage: "panels", Templates: testkit.Must(target.LoadTemplates(""))}
	if targets != nil {
		job.Targets = slices.DeleteFunc(all.Targets(), func(t target.Target) bool { return !slices.Contains(targets, t.Name) })
	}
	validator := all.Validator(job.Targets...)
	read := func(files fs.FS, paths []string) (specs []*render.Spec) {
		for _, p := range testkit.Must(load.SpecsFS(files, paths, validator, nil)) {
			if p.Valid() {
				specs = append(specs, &render.Spec{Path: p.Path, Input: *p.Input()})
			}
		}
		return specs
	}
	job.Specs = read(files, paths)
	return &Run{Dir: dir, Jobs: []*render.Job{job}, Sources: Sources{
		Files:     files,
		Validator: validator,
		NameOf:    func(fs.FileInfo) string { return "" },
		Load: func(files fs.FS, path string) *render.Spec {
			return append(read(files, []string{path}), nil)[0]
		},
	}}
}

func (r repository) write(words string, options WriteOptions) *Report {
	r.Helper()
	report, err := r.run(words).Write(options)
	r.must(err)
	return report
}

func (r repository) generate(words string) *Report { return r.write(words, WriteOptions{}) }
func (r repository) prune(words string) *Report    { return r.write(words, WriteOptions{Prune: true}) }

func (r repository) check(words string) *Drift {
	r.Helper()
	drift, err := r.run(words).Check(nil)
	r.must(err)
	return drift
}

func (r repository) wantCurrent(words string) {
	r.Helper()
	for _, f := range r.check(words).Files {
		r.Errorf("checking %s: %s is %s", words, f.Path, f.State)
	}
}

// tree returns the contents of the files in a folder.
func (r repository) tree(name string) map[string]string {
	files := map[string]string{}
	r.must(fs.WalkDir(os.DirFS(r.path(name)), ".", func(inner string, e fs.DirEntry, err error) error {
		if err == nil && e.Type().IsRegular() {
			files[inner] = r.read(name + "/" + inner)
		}
		return err
	}))
	return files
}

// wantAsFullRun compares out, record included, with a first run on the specs.
func (r repository) wantAsFullRun(words string) {
	r.Helper()
	fresh := r.run(words)
	fresh.Dir = r.path("fresh")
	testkit.Must(fresh.Write(WriteOptions{}))
	r.equal(r.tree("fresh"), r.tree("out"))
	r.remove("fresh")
}

func (r repository) equal(want, got any) {
	r.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		r.Errorf("-want +got:\n%s", diff)
	}
}

// withAndWithoutRecord also runs a test on a folder as the first release left it.
func withAndWithoutRecord(t *testing.T, test func(r repository)) {
	t.Run("recorded", func(t *testing.T) { test(newRepository(t)) })
	t.Run("unrecorded", func(t *testing.T) {
		r := newRepository(t)
		r.remove("out/" + folderRecord)
		test(r)
	})
}
