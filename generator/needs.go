package generator

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/target/needs"
)

// Needs returns a note for each key that a spec lacks, and without which a target leaves out a file.
func (s *Set) Needs() []Finding { return needsOf(s.job) }

// Needs is [Set.Needs] for all jobs.
func (p *Project) Needs() []Finding { return needsOf(p.jobs...) }

func needsOf(jobs ...*output.Job) (notes []Finding) {
	seen := map[Finding]bool{}
	for _, job := range jobs {
		for _, p := range job.Panels {
			// The targets take only valid panels.
			if p.Panel != nil && diag.Reaches(p.Findings, Error) {
				continue
			}
			notes = append(notes, needs.Findings(job.Specs, p.Path, p.Panel, job.Targets, &job.Settings)...)
		}
	}
	return slices.DeleteFunc(notes, func(f Finding) bool {
		repeated := seen[f]
		seen[f] = true
		return repeated
	})
}
