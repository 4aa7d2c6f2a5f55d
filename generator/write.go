package generator

import (
	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/workspace"
)

// WriteOptions widen what [Set.Write] and [Project.Write] may touch.
type WriteOptions struct {
	// Force overwrites files that panelgen did not write, or wrote from another
	// spec. With Prune, [Set.Write] also removes the former from the targets' folders.
	Force bool
	// Prune removes panelgen's own files that no spec generates any more.
	Prune bool
}

// Report says what [Set.Write] or [Project.Write] did.
type Report struct {
	Written  []string
	Removed  []string
	LeftOver []string // panelgen's own files that no spec generates any more
	Omitted  []Omission
	// Edited would be left over, but have changed since panelgen wrote them.
	// They are the user's from now on.
	Edited []string
}

// ErrForeign is wrapped by the error for files that panelgen did not write.
var ErrForeign = output.ErrForeign

// Write brings a folder up to date. Unchanged files are not touched, and the
// others are replaced only once all of them are complete. The files of other
// specs stay, and so do their rows in the tables. Runs on the same folder wait
// for each other.
func (s *Set) Write(dir string, options WriteOptions) (*Report, error) {
	return write(s.workspace, dir, options)
}

func write(w *workspace.Workspace, dir string, options WriteOptions) (*Report, error) {
	run, err := w.Run(dir)
	if err != nil {
		return nil, err
	}
	r, err := run.Write(output.WriteOptions(options))
	if err != nil {
		return nil, err
	}
	return &Report{
		Written:  r.Written,
		Removed:  r.Removed,
		LeftOver: r.LeftOver,
		Omitted:  omissions(r.Omitted),
		Edited:   r.Edited,
	}, nil
}
