package drift

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/output"
)

// Patch returns a line on each file that is out of date, and the diff that mends them all.
func Patch(run *output.Run, drift *output.Drift) (states []string, patch string) {
	dir := run.PatchDir()
	var diffs strings.Builder
	ofRecord := ""
	for _, file := range drift.Files {
		diff := file.Patch(dir)
		if file.Path == run.RecordName() { // which follows from the others, and so comes last
			ofRecord = diff
			continue
		}
		state := fmt.Sprintf("%s: %s", filepath.ToSlash(filepath.Join(run.Dir, file.Path)), file.State)
		switch {
		case file.Foreign:
			state += ", and not written by panelgen"
		case diff == "":
			state += ", and behind a link, so not in the diff"
		}
		states = append(states, state)
		diffs.WriteString(diff)
	}
	return states, diffs.String() + ofRecord
}

// Remedy returns the command that brings a folder up to date.
func Remedy(drift *output.Drift) string {
	remedy := "panelgen generate"
	if slices.ContainsFunc(drift.Files, func(f output.Change) bool { return f.State == output.LeftOver }) {
		remedy += " --prune"
	}
	if slices.ContainsFunc(drift.Files, func(f output.Change) bool { return f.Foreign }) {
		remedy += ", after moving away the files that it did not write"
	}
	return remedy
}
