package pullrequest

import (
	"crypto/sha256"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/review/drift"
	"github.com/panelgen/panelgen/internal/workspace"
)

// maxOutputSize is the limit on a file of the base, which is that on a record.
const maxOutputSize = 256 << 20

// digest stands for a file's contents. The zero value is no file.
type digest [sha256.Size]byte

// rendered is a file that today's panelgen makes of the base's specs.
type rendered struct {
	digest digest
	spec   string // empty for a table
}

// outputSorter finds the cause of each change. A file that is up to date and differs
// from the base's follows from the specs if the base's specs, rendered today, give
// another file. If they give the same, the cause is panelgen, a template or a setting.
type outputSorter struct {
	run     *output.Run
	base    fs.FS
	fromOld map[string]rendered // by path in the run's folder
	touched map[string]bool     // the specs that changed in any way, by old and by new path
	// inBuildDir is set if the outputs are under no version control. fromOld then stands for the base's.
	inBuildDir bool

	mu     sync.Mutex
	seen   map[string]bool
	sorted Outputs
}

func touchedSpecs(pairs []*pair, transfers []transfer) map[string]bool {
	touched := map[string]bool{}
	for _, p := range pairs {
		for _, v := range []*version{p.old, p.now} {
			if v != nil && p.isTouched() {
				touched[v.path] = true
			}
		}
	}
	for _, t := range transfers {
		touched[t.spec] = true
	}
	return touched
}

func sortOutputs(before, now *workspace.Workspace, dir string, touched map[string]bool) (Outputs, error) {
	run, err := now.Run(dir)
	if err != nil {
		return Outputs{}, err
	}
	s := &outputSorter{run: run, base: before.Files, touched: touched, seen: map[string]bool{}}
	s.inBuildDir = now.Project != nil && now.Project.BuildDir != ""
	if err := s.renderOld(before); err != nil {
		return Outputs{}, err
	}
	found, err := run.Check(s.sortCurrent)
	if err != nil {
		return Outputs{}, err
	}
	s.sorted.Remedy = drift.Remedy(found)
	for _, file := range found.Files {
		if err := s.sortStale(file); err != nil {
			return Outputs{}, err
		}
	}
	if err := s.sortRemoved(); err != nil {
		return Outputs{}, err
	}
	for _, files := range [][]File{s.sorted.FromSpecs, s.sorted.WithoutSpec, s.sorted.Stale} {
		slices.SortFunc(files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	}
	return s.sorted, nil
}

func (s *outputSorter) renderOld(before *workspace.Workspace) error {
	s.fromOld = map[string]rendered{}
	_, err := render.Each(before.RenderJobs(), nil, nil, func(b render.Batch) error {
		spec := specPathOf(b.Spec)
		s.mu.Lock()
		defer s.mu.Unlock()
		for _, file := range b.Files {
			s.fromOld[file.Path] = rendered{sha256.Sum256(file.Data), spec}
		}
		return nil
	})
	return err
}

func specPathOf(s *render.Spec) string {
	if s == nil {
		return ""
	}
	return displayPath(s.Path)
}

func (s *outputSorter) native(name string) string {
	return filepath.Join(s.run.Dir, filepath.FromSlash(name))
}

func (s *outputSorter) file(name, state string) File { return File{displayPath(s.native(name)), state} }

// inBase returns what the base has at an output's path.
func (s *outputSorter) inBase(name string) (digest, error) {
	if s.inBuildDir {
		return s.fromOld[name].digest, nil
	}
	data, err := s.readBase(name)
	if data == nil {
		return digest{}, err
	}
	return sha256.Sum256(output.WithoutCRLF(data)), nil
}

// readBase returns nil if the base has no such file.
func (s *outputSorter) readBase(name string) ([]byte, error) {
	info, err := fs.Stat(s.base, s.native(name))
	if errors.Is(err, fs.ErrNotExist) || err == nil && !info.Mode().IsRegular() {
		return nil, nil
	}
	return textfile.ReadFS(s.base, s.native(name), maxOutputSize)
}

// isTouched reports whether the spec of a file changed. For a table, any spec counts.
func (s *outputSorter) isTouched(spec string) bool {
	return s.touched[spec] || spec == "" && len(s.touched) > 0
}

// sortCurrent takes a file that is what the specs generate.
func (s *outputSorter) sortCurrent(file output.Change) error {
	was, err := s.inBase(file.Path)
	if err != nil {
		return err
	}
	now := digest(sha256.Sum256(file.Want))
	old := s.fromOld[file.Path]
	s.mu.Lock()
	defer s.mu.Unlock()
	s.seen[file.Path] = true
	if was == now {
		return nil
	}
	state := "changed"
	if was == (digest{}) {
		state = "added"
	}
	// Another spec may have written this path before, as after a swap of a job's spec.
	bySpec := s.isTouched(specPathOf(file.Spec)) || old.spec != "" && s.touched[old.spec]
	if !bySpec || old.digest == now {
		s.sorted.WithoutSpec = append(s.sorted.WithoutSpec, s.file(file.Path, state))
		return nil
	}
	if was != (digest{}) && old.digest != (digest{}) && was != old.digest && file.Spec != nil {
		state += ", and by more than its spec explains"
	}
	s.sorted.FromSpecs = append(s.sorted.FromSpecs, s.file(file.Path, state))
	return nil
}

// sortStale takes a file that is not what the specs generate.
func (s *outputSorter) sortStale(file output.Change) error {
	s.seen[file.Path] = true
	if file.Path == s.run.RecordName() {
		return nil
	}
	was, err := s.inBase(file.Path)
	state := "stale"
	switch {
	case file.State != output.Changed:
		state = string(file.State)
	case file.Foreign:
		state = "edited by hand, or not written by panelgen"
	case file.Edited:
		state = "edited by hand"
	case file.Spec == nil && was != sha256.Sum256(file.Have): // the record may hold no sum for a table
		state = "stale, or edited by hand"
	}
	s.sorted.Stale = append(s.sorted.Stale, s.file(file.Path, state))
	return err
}

// sortRemoved finds the base's outputs that are gone: those that its specs give, and
// those that its record names, which an earlier panelgen may have written.
func (s *outputSorter) sortRemoved() error {
	specs, err := s.recordedInBase()
	if err != nil {
		return err
	}
	for name, old := range s.fromOld {
		specs[name] = old.spec
	}
	for name, spec := range specs {
		if _, err := os.Lstat(s.native(name)); err == nil || s.seen[name] {
			continue
		}
		was, err := s.inBase(name)
		_, stillGiven := s.fromOld[name]
		switch {
		case err != nil:
			return err
		case was == digest{}:
		case stillGiven && s.isTouched(spec), spec != "" && !fileExists(spec):
			s.sorted.FromSpecs = append(s.sorted.FromSpecs, s.file(name, "removed"))
		default:
			s.sorted.WithoutSpec = append(s.sorted.WithoutSpec, s.file(name, "removed"))
		}
	}
	return nil
}

func fileExists(name string) bool {
	_, err := os.Stat(name)
	return err == nil
}

// recordedInBase returns the spec of each file in the base's record.
func (s *outputSorter) recordedInBase() (map[string]string, error) {
	if s.inBuildDir {
		return map[string]string{}, nil
	}
	record, err := s.readBase(s.run.RecordName())
	return specsOfRecord(record, s.run.Dir), err
}

// specsOfRecord returns the spec of each file in a folder's record, or "" for a table.
func specsOfRecord(record []byte, dir string) map[string]string {
	specs := output.RecordedSpecs(record)
	for name, spec := range specs {
		if spec != "" {
			specs[name] = displayPath(path.Join(filepath.ToSlash(dir), spec))
		}
	}
	return specs
}

// goneSpecs returns the specs that filled an output folder in the base, and that no longer exist.
// Today's arguments miss them if a shell has expanded a glob, or if their folder was renamed.
func goneSpecs(base fs.FS, dir string) []string {
	record, _ := textfile.ReadFS(base, output.FolderRecord(dir), maxOutputSize) // without one, none is known
	specs := slices.Compact(slices.Sorted(maps.Values(specsOfRecord(record, dir))))
	return slices.DeleteFunc(specs, func(spec string) bool { return spec == "" || fileExists(spec) })
}
