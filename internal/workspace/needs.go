package workspace

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/target/needs"
)

// Needs returns a note for each key that a spec lacks, and without which a target leaves out a file.
func (w *Workspace) Needs() (notes []diag.Finding) {
	seen := map[diag.Finding]bool{}
	for _, job := range w.Jobs {
		for _, p := range job.Panels {
			// The targets take only valid panels.
			if p.Panel != nil && diag.Reaches(p.Findings, diag.Error) {
				continue
			}
			for _, note := range needs.Findings(w.Files, p.Path, p.Panel, job.Targets, &job.Settings) {
				if !seen[note] {
					notes = append(notes, note)
				}
				seen[note] = true
			}
		}
	}
	return notes
}
