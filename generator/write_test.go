package generator_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/panelgen/panelgen/generator"
	"github.com/panelgen/panelgen/internal/testkit"
)

func states(t *testing.T, set *generator.Set, dir string) (states []string) {
	t.Helper()
	for _, f := range testkit.Must(set.Check(dir)).Files {
		states = append(states, f.Path+" "+string(f.State))
	}
	return states
}

func TestUnchangedFilesAreNotTouched(t *testing.T) {
	set := load(t, generator.Options{}, panels)
	dir := generate(t, panels)
	past := time.Unix(1e9, 0)
	for _, path := range glob(dir, "*/*") {
		if filepath.Ext(path) != ".bin" { // as a checkout on Windows has them
			testkit.Write(t, path, "", strings.ReplaceAll(testkit.Read(t, path), "\n", "\r\n"))
		}
		if err := os.Chtimes(path, past, past); err != nil {
			t.Fatal(err)
		}
	}
	if got := states(t, set, dir); got != nil {
		t.Errorf("CRLF counts as drift: %v", got)
	}
	testkit.Must(set.Write(dir, generator.WriteOptions{}))
	for _, path := range glob(dir, "*/*") {
		if !testkit.Must(os.Stat(path)).ModTime().Equal(past) {
			t.Errorf("%s was touched", path)
		}
	}
}

func TestForeignFilesAreKept(t *testing.T) {
	set := load(t, generator.Options{}, panels)
	for _, name := range []string{"c/panels.h", "edid/example-dpi.bin", "edid/example-dpi.ihex"} {
		dir := t.TempDir()
		path := testkit.Write(t, dir, name, "mine")
		_, err := set.Write(dir, generator.WriteOptions{Prune: true})
		if !errors.Is(err, generator.ErrForeign) || testkit.Read(t, path) != "mine" {
			t.Errorf("%s: got %v", name, err)
		}
		if got := glob(dir, "*/*"); len(got) != 1 {
			t.Errorf("a refused run left %v", got)
		}
		testkit.Must(set.Write(dir, generator.WriteOptions{Force: true}))
		if got := states(t, set, dir); got != nil {
			t.Errorf("after Force: %v", got)
		}
	}
}

func TestInvalidSpecWritesNothing(t *testing.T) {
	dir := t.TempDir()
	set := testkit.Must(generator.Load([]string{panels, testkit.Write(t, dir, "bad.toml", "format = 1")}, generator.Options{}))
	if _, err := set.Write(filepath.Join(dir, "out"), generator.WriteOptions{}); !errors.Is(err, generator.ErrInvalid) {
		t.Errorf("got %v", err)
	}
	if _, err := os.Stat(filepath.Join(dir, "out")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the folder: %v", err)
	}
}

func TestRunsAtOnceDoNotMix(t *testing.T) {
	dir := t.TempDir()
	sets := []*generator.Set{load(t, generator.Options{SPDX: "MIT"}, panels), load(t, generator.Options{SPDX: "0BSD"}, panels)}
	var runs sync.WaitGroup
	for i := range 8 {
		runs.Add(1)
		go func() {
			defer runs.Done()
			if _, err := sets[i%2].Write(dir, generator.WriteOptions{}); err != nil {
				t.Error(err)
			}
		}()
	}
	runs.Wait()
	if a, b := states(t, sets[0], dir), states(t, sets[1], dir); (a == nil) == (b == nil) {
		t.Errorf("want one run's output whole, got %v and %v", a, b)
	}
}

func TestNextRunMendsTheFolder(t *testing.T) {
	set := load(t, generator.Options{}, panels)
	dir := generate(t, panels)
	testkit.Write(t, dir, ".panelgen-staging/c/panels.h", "half")
	testkit.Write(t, dir, "c/panels.h", "")
	testkit.Must(set.Write(dir, generator.WriteOptions{}))
	if got := append(states(t, set, dir), glob(dir, ".panelgen-s*")...); got != nil {
		t.Error(got)
	}
}

func TestPatchesApply(t *testing.T) {
	testkit.Need(t, "git")
	specs := t.TempDir()
	old := testkit.Read(t, panels, "example-dpi.toml")
	kept := testkit.Write(t, specs, "a b.toml", old)
	gone := testkit.Write(t, specs, "gone.toml", testkit.Read(t, panels, "example-edp.toml"))
	dir := generate(t, kept, gone)
	testkit.Write(t, dir, "c/notes", "no line end")
	testkit.Write(t, dir, "c/empty", "")
	testkit.Write(t, specs, "a b.toml", testkit.Replace(t, old, "51.2", "51.25"))
	if err := os.Remove(gone); err != nil {
		t.Fatal(err)
	}
	set := load(t, generator.Options{}, kept, filepath.Join(panels, "auo-b154pw04-v6.toml"))
	patch := ""
	for _, f := range testkit.Must(set.Check(dir)).Files {
		patch += f.Patch(".")
	}
	testkit.Run(t, dir, "git", "apply", testkit.Write(t, specs, "patch", patch))
	if got := states(t, set, dir); got != nil {
		t.Errorf("after the patch: %v", got)
	}
	record := testkit.Read(t, dir, ".panelgen-files")
	testkit.Must(set.Write(dir, generator.WriteOptions{}))
	if testkit.Read(t, dir, ".panelgen-files") != record {
		t.Error("the patch left the record out of date")
	}
	if len(glob(dir, "c/notes")) != 1 || len(glob(dir, "c/empty")) != 1 || glob(dir, "*/gone*") != nil {
		t.Errorf("the patch must remove panelgen's files and no others; it left %v", glob(dir, "*/*"))
	}
}
