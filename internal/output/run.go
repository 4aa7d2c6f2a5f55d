// Package output writes or checks the folder that holds the generated files. A
// record in the folder says which files panelgen wrote, and from which spec;
// everything else there is the user's.
package output

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/panelgen/panelgen/internal/load/parallel"
	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/rules"
)

// The errors for a run that is refused.
var (
	ErrInvalid = errors.New("a spec is invalid")
	ErrForeign = errors.New("not written by panelgen")
)

// conflictError says why specs that are valid alone cannot share a folder.
type conflictError string

func (e conflictError) Error() string { return string(e) }
func (e conflictError) Unwrap() error { return ErrInvalid }

func conflict(format string, args ...any) error { return conflictError(fmt.Sprintf(format, args...)) }

// Run is the jobs that fill one folder: a single job in an output folder, or
// those of a project in the project's.
type Run struct {
	Dir     string
	Jobs    []*render.Job
	Sources Sources
	// Project is the path of the project file, or empty.
	Project string
	// Partial is set if the jobs are only a part of the project.
	Partial bool
	// Progress, if set, is called after each spec, perhaps concurrently.
	Progress parallel.Progress
}

// Sources is what a run must know of its inputs.
type Sources struct {
	// Files holds the specs' paths.
	Files fs.FS
	// NameOf returns the path of the input that a file is, or "" if it is none.
	NameOf func(fs.FileInfo) string
	// Load reads a spec that has files in the folder but is not in the run. It
	// returns nil for an invalid one. Validator is the rules that it applies.
	Load      func(files fs.FS, path string) *render.Spec
	Validator *rules.Validator
}

func (r *Run) isProject() bool { return r.Project != "" }
