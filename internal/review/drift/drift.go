// Package drift says by meaning how specs depart from the files that were generated from them.
package drift

import (
	"path/filepath"
	"slices"

	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/review/changes"
	"github.com/panelgen/panelgen/internal/spec"
)

// Summary is the drift of one spec.
type Summary struct {
	Name    string
	Changes []string
}

// Summarize returns a summary for each of a run's specs that has files out of date.
func Summarize(run *output.Run, drift *output.Drift) (summaries []Summary) {
	bySpec := map[*render.Spec][]output.Change{}
	for _, file := range drift.Files {
		bySpec[file.Spec] = append(bySpec[file.Spec], file)
	}
	for _, job := range run.Jobs {
		for _, s := range job.Specs {
			if stale := bySpec[s]; stale != nil {
				summaries = append(summaries, Summary{nameOf(run, s), describe(s, stale, drift.Counts[s])})
			}
		}
	}
	return summaries
}

// nameOf gives a project's specs by path, since each board may have its lcd.toml.
func nameOf(run *output.Run, s *render.Spec) string {
	if run.Project == "" {
		return s.Input.Name
	}
	inside, _ := filepath.Rel(filepath.Dir(run.Project), s.Path) // it was joined to that folder
	return filepath.ToSlash(inside)
}

// describe takes the files that are out of date, and the number of all that the spec generates.
func describe(s *render.Spec, stale []output.Change, files int) []string {
	exists := func(f output.Change) bool { return f.State != output.Missing }
	if len(stale) == files && !slices.ContainsFunc(stale, exists) {
		return []string{"new: " + s.Input.Headline()}
	}
	found, recorded := sinceRecord(s, stale)
	if found == nil {
		found = readBack(stale)
	}
	switch {
	case found != nil:
		return changes.Lines(found)
	case recorded:
		return []string{"no change that the spec's values show; see the diff"}
	}
	return []string{"no changed value was found in its files, and the record has none to compare; see the diff"}
}

// sinceRecord compares a spec with the values from which its files were made, if the record has them.
// After a run with -t, targets may have different values. The first that differ from today's are used.
func sinceRecord(s *render.Spec, stale []output.Change) (found []changes.Change, recorded bool) {
	// Both sides pass through a line, so that what a line leaves out is no difference.
	now := spec.ParseLine(s.Path, spec.Line(s.Input.Panel))
	tried := map[string]bool{}
	for _, file := range stale {
		line := file.Values()
		if now == nil || tried[line] {
			continue
		}
		tried[line] = true
		old := spec.ParseLine(s.Path, line)
		if old == nil {
			continue
		}
		recorded = true
		if values, effects := changes.Between(old, now); values != nil {
			return append(changes.JoinTypical(values), effects...), true
		}
	}
	return nil, recorded
}
