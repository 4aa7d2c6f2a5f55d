package workspace

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/panelgen/panelgen/internal/load/textfile"
)

// Inputs returns the sorted paths of the files that were read: the project file, the
// specs, those that they extend, and the user's templates.
func (w *Workspace) Inputs() (paths []string) {
	if w.Project != nil {
		paths = append(paths, w.Project.Path)
	}
	for _, job := range w.Jobs {
		paths = append(paths, job.Settings.Templates.Replaced()...)
		for _, p := range job.Panels {
			paths = append(paths, p.Path)
			paths = append(paths, p.Parents...)
		}
	}
	return sortedOnce(paths)
}

// Folders returns the sorted paths of the folders in which a new file would become an input.
func (w *Workspace) Folders() (paths []string) {
	for _, path := range w.paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			paths = append(paths, path)
		}
	}
	for i, job := range w.Jobs {
		for _, template := range job.Settings.Templates.Replaced() {
			ofTarget := filepath.Dir(template)
			paths = append(paths, ofTarget, filepath.Dir(ofTarget))
		}
		if w.Project != nil {
			paths = append(paths, w.Project.Jobs[i].Folders...)
		}
	}
	return sortedOnce(paths)
}

func sortedOnce(paths []string) []string {
	for i, path := range paths {
		paths[i] = filepath.Clean(path)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// inputNamer returns a function that gives the path of the input that a file is, or "".
// It looks at the inputs only when it is first asked.
func (w *Workspace) inputNamer() func(fs.FileInfo) string {
	type input struct {
		path string
		info fs.FileInfo
	}
	bySize := sync.OnceValue(func() map[int64][]input {
		inputs := map[int64][]input{}
		for _, path := range w.Inputs() {
			if info, err := fs.Stat(w.Files, textfile.NameIn(w.Files, path)); err == nil {
				inputs[info.Size()] = append(inputs[info.Size()], input{path, info})
			}
		}
		return inputs
	})
	return func(file fs.FileInfo) string {
		for _, in := range bySize()[file.Size()] {
			if os.SameFile(in.info, file) {
				return in.path
			}
		}
		return ""
	}
}
