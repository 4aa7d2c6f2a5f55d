package generator

import (
	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/review/drift"
	"github.com/panelgen/panelgen/internal/workspace"
)

// State is the way in which a file is out of date.
type State string

// The states.
const (
	Changed  State = "changed"
	Missing  State = "missing"
	LeftOver State = "left over"
)

// Stale is a file that is not what the specs generate.
type Stale struct {
	Path  string
	State State
	// Have is nil for a missing or a foreign file, and Want for a left-over one.
	Have, Want []byte
	// Foreign is set if panelgen did not write the file.
	Foreign bool

	link string // where symbolic links take Path
}

// Patch returns the diff that brings the file up to date, as git apply takes it.
// dir is the output folder's path in the repository. A foreign file has no
// patch, and a symbolic link has that of the file behind it.
func (f *Stale) Patch(dir string) string {
	change := output.Change{
		Path:    f.Path,
		State:   output.State(f.State),
		Have:    f.Have,
		Want:    f.Want,
		Foreign: f.Foreign,
		Link:    f.link,
	}
	return change.Patch(dir)
}

// Summary says by meaning how a panel's spec departs from its files.
type Summary struct {
	Name    string   // of the spec; in a project, its path
	Changes []string // such as "mode 1: pixel clock 96.3 → 96.82 MHz"
}

// Drift is how a folder differs from what the specs generate.
type Drift struct {
	Panels []Summary
	// Files is sorted by path, and empty if the folder is current. Beside other
	// files it has the folder's record, so that their patches keep that true.
	Files   []Stale
	Omitted []Omission
	// Foreign are the user's own files in the targets' folders. They are no drift.
	Foreign []string
}

// Check compares a folder with what the specs generate, and writes nothing. CRLF
// in place of LF is no difference.
func (s *Set) Check(dir string) (*Drift, error) { return check(s.workspace, dir) }

func check(w *workspace.Workspace, dir string) (*Drift, error) {
	run, err := w.Run(dir)
	if err != nil {
		return nil, err
	}
	found, err := run.Check(nil)
	if err != nil {
		return nil, err
	}
	result := &Drift{Omitted: omissions(found.Omitted), Foreign: found.Foreign}
	for _, summary := range drift.Summarize(run, found) {
		result.Panels = append(result.Panels, Summary(summary))
	}
	for _, c := range found.Files {
		stale := Stale{Path: c.Path, State: State(c.State), Have: c.Have, Want: c.Want, Foreign: c.Foreign, link: c.Link}
		result.Files = append(result.Files, stale)
	}
	return result, nil
}
