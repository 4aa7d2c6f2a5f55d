package drift

import (
	"context"
	"path"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/review/changes"
	"github.com/panelgen/panelgen/internal/source"
)

// importable are the kinds of generated file that the importer reads. Device trees
// go first: their clock is exact, where an EDID's is rounded.
var importable = []string{".dtsi", ".dtso", ".c", ".bin", ".hex"}

// readBack imports the old and the new version of a spec's files, and compares them.
// It serves for files that were edited, and for records that hold no values.
func readBack(stale []output.Change) (found []changes.Change) {
	for _, extension := range importable {
		for _, file := range stale {
			if file.State != output.Changed || file.Foreign || path.Ext(file.Name) != extension {
				continue
			}
			for _, c := range changesIn(file) {
				sameValue := func(seen changes.Change) bool { return seen.Group == c.Group && seen.Name == c.Name }
				if !slices.ContainsFunc(found, sameValue) {
					found = append(found, c)
				}
			}
		}
	}
	if slices.ContainsFunc(found, func(c changes.Change) bool { return strings.HasPrefix(c.Key, "mode.") }) {
		found = slices.DeleteFunc(found, movesWithMode)
	}
	return found
}

// movesWithMode reports whether a value is a range that generated files work out around the mode.
func movesWithMode(c changes.Change) bool {
	return strings.HasPrefix(c.Key, "timing.") || strings.HasPrefix(c.Key, "edid.descriptor.")
}

func changesIn(file output.Change) []changes.Change {
	read := func(data []byte) []source.Result {
		return importer.Read(context.Background(), file.Name, data, source.Options{}).Results
	}
	have, want := read(file.Have), read(file.Want)
	if len(have) > 0 && len(want) > 0 {
		if values, effects := changes.Between(have[0].Panel, want[0].Panel); values != nil {
			return append(values, effects...)
		}
	}
	if output.IsBinary(file.Want) {
		return []changes.Change{{Group: "EDID", Name: "bytes", From: "damaged or padded", To: "as generated"}}
	}
	return nil
}
