package pullrequest

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/workspace"
)

// version is a spec as one side has it.
type version struct {
	path    string
	text    string
	panel   *panel.Panel // nil if it does not amount to one
	parents []string     // the nearest first
	// inRun is unset for a spec that is only extended. It is not validated, and may lack anything.
	inRun    bool
	findings []diag.Finding // the accepted ones too
}

// displayPath gives each file one name, however it was reached: its path from the current
// folder. An absolute path stays so if it leads elsewhere.
func displayPath(path string) string {
	here, _ := os.Getwd() // without it, the path stays as it is
	abs, _ := filepath.Abs(path)
	near, err := filepath.Rel(here, abs)
	if err == nil && here != "" && (filepath.IsLocal(near) || !filepath.IsAbs(path)) {
		path = near
	}
	return filepath.ToSlash(filepath.Clean(path))
}

// versionsIn returns a workspace's specs and those that they extend, by path.
func versionsIn(w *workspace.Workspace) map[string]*version {
	versions := map[string]*version{}
	get := func(chain []string) *version {
		path := displayPath(chain[0])
		if versions[path] == nil {
			text, _ := textfile.ReadFS(w.Files, chain[0], spec.MaxSize) // one that cannot be read has a finding
			versions[path] = &version{path: path, text: textfile.Decode(text)}
			for _, parent := range chain[1:] {
				versions[path].parents = append(versions[path].parents, displayPath(parent))
			}
		}
		return versions[path]
	}
	for _, job := range w.Jobs {
		for _, p := range job.Panels {
			v := get(append([]string{p.Path}, p.Parents...))
			v.inRun = true
			v.panel = p.Panel
			for _, f := range slices.Concat(p.Findings, p.Accepted) {
				if !slices.Contains(v.findings, f) { // a spec may be in several jobs
					v.findings = append(v.findings, f)
				}
			}
			for i := range p.Parents {
				parent := get(p.Parents[i:])
				if !parent.inRun && p.Panel != nil {
					parent.panel = p.Ancestors[i]
				}
			}
		}
	}
	return versions
}

func errorsOf(w *workspace.Workspace) (lines []string) {
	for _, f := range w.Findings() {
		if f.Severity == diag.Error {
			lines = append(lines, f.String())
		}
	}
	return lines
}
