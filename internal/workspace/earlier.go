package workspace

import (
	"io/fs"
	"slices"

	"github.com/panelgen/panelgen/internal/load"
)

// Roots returns the paths by which the workspace was found, the most specific first.
func (w *Workspace) Roots() []string {
	if w.Project == nil {
		return w.paths
	}
	roots := []string{w.Project.Path}
	for _, entry := range w.Project.Jobs {
		roots = append(roots, entry.Folders...)
		roots = append(roots, entry.Specs...)
	}
	return roots
}

// In returns the workspace as another version of the same paths has it, under today's
// rules and templates. What that version lacks is left out. If it has no sound project
// file, today's jobs stand in, and the result has no Project. gone are more specs of
// that version, for a workspace that is no project.
func (w *Workspace) In(files fs.FS, gone []string) (*Workspace, error) {
	if w.Project != nil {
		earlier, err := readProject(files, w.Project.Path, w.options)
		if err == nil && earlier.Jobs != nil {
			return earlier, nil
		}
	}
	earlier := &Workspace{Files: files, options: w.options}
	for i, today := range w.Jobs {
		paths := slices.Concat(w.paths, gone)
		if w.Project != nil {
			paths = w.Project.Jobs[i].Specs
		}
		var specs []string
		for _, path := range paths {
			found, _ := load.SpecsIn(files, path) // none if the path did not exist yet
			specs = append(specs, found...)
		}
		job := *today
		if err := job.read(files, specs, w.options.step("reading")); err != nil {
			return nil, err
		}
		earlier.Jobs = append(earlier.Jobs, &job)
	}
	return earlier, nil
}
