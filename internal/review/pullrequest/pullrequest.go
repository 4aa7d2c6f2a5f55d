// Package pullrequest says what changed between two versions of a workspace, for the
// person who reviews it: in each spec by meaning, and in the outputs by cause.
package pullrequest

import (
	"io/fs"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/review/changes"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/workspace"
)

// Report is a review. Its paths are from the current folder, with slashes.
type Report struct {
	Base    string
	Specs   []*Spec // sorted by path
	Outputs Outputs
	// Notes say what changed beside the specs, and what could not be compared.
	Notes []string
	// Valid is unset if a spec or the project file has an error. The outputs are then not compared.
	Valid bool
}

// Passes reports whether the specs are valid and the outputs are theirs.
func (r *Report) Passes() bool { return r.Valid && len(r.Outputs.Stale) == 0 }

// Status is what has become of a spec.
type Status string

// The statuses.
const (
	Changed  Status = "changed"
	Added    Status = "added"
	Removed  Status = "removed"
	Renamed  Status = "renamed"  // and perhaps changed
	Reworded Status = "reworded" // its text changed, and none of its values
	Affected Status = "affected" // its text did not change, but a parent or another spec did
)

// Spec is the review of one spec. It leaves out what the review of a parent says.
type Spec struct {
	Path    string
	OldPath string // if it was renamed
	Status  Status
	Title   string

	Values, Effects  []changes.Change
	Limits, Findings []string
	// Runs says whether the new panel runs on the old mode, and Reasons why. It is empty if no value changed.
	Runs    compare.Answer
	Reasons []string
	// Modes are the old and the new first mode, if they differ in their numbers.
	Modes *[2]timing.Mode

	// InheritsFrom are the parents whose changes it takes. Heirs are the specs that take
	// its own, and Overriders those that extend it but state these values themselves.
	InheritsFrom, Heirs, Overriders []string
	// Alarming is set if it has a new warning or error, or does not run on the old mode.
	Alarming bool
}

// Outputs is the generated files that changed, by cause.
type Outputs struct {
	FromSpecs   []File
	WithoutSpec []File
	// Stale are not what the specs generate, whether they changed or not.
	Stale []File
	// Remedy is the command that mends them.
	Remedy string
}

// File is an output, with what happened to it.
type File struct{ Path, State string }

// Review compares a workspace with its version in base, which has the given name.
// dir is the output folder, unless the workspace is a project.
func Review(now *workspace.Workspace, dir string, base fs.FS, name string) (*Report, error) {
	r := &Report{Base: name, Valid: now.Valid()}
	if now.Jobs == nil {
		r.Notes = append(r.Notes, "The project file has errors, so nothing was compared:")
		for _, f := range now.Findings() {
			r.Notes = append(r.Notes, f.String())
		}
		return r, nil
	}
	var gone []string
	if now.Project == nil {
		gone = goneSpecs(base, dir)
	}
	before, err := now.In(base, gone)
	if err != nil {
		return nil, err
	}
	old, current := versionsIn(before), versionsIn(now)
	if len(old) == 0 {
		r.Notes = append(r.Notes, "The base has none of these specs, so all count as added.")
	} else if now.Project != nil && before.Project == nil {
		r.Notes = append(r.Notes, "The base has no valid project file, so only today's specs were looked for in it.")
	}
	r.Notes = append(r.Notes, settingsNotes(before, now)...)
	transfers := transfersBetween(before, now)
	for _, t := range transfers {
		r.Notes = append(r.Notes, t.String())
	}
	pairs := pairUp(old, current, before.Files, now.Files)
	r.Specs = reviewSpecs(pairs)
	if !r.Valid {
		r.Notes = append(r.Notes, "The outputs were not compared, since there are errors:")
		r.Notes = append(r.Notes, errorsOf(now)...)
		return r, nil
	}
	r.Outputs, err = sortOutputs(before, now, dir, touchedSpecs(pairs, transfers))
	return r, err
}
