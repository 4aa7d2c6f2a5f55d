package output

import (
	"context"
	"path"
	"slices"

	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/cheader"
)

// summarize reads a panel's old files back, since the old spec is not at hand,
// and compares them with the new ones.
func summarize(in *target.Input, stale []Change, files int) []string {
	if len(stale) == files && !slices.ContainsFunc(stale, func(f Change) bool { return f.State != Missing }) {
		return []string{"new: " + in.Headline()}
	}
	var changes []compare.Change
	// Device trees go first: their clock is exact, where an EDID's is rounded.
	for _, ext := range []string{".dtsi", ".dtso", ".bin", ".hex", ".h"} {
		for _, f := range stale {
			if f.State != Changed || f.Foreign || path.Ext(f.name) != ext {
				continue
			}
			for _, c := range changesIn(in, f) {
				if !slices.ContainsFunc(changes, func(seen compare.Change) bool { return seen.Group == c.Group && seen.Name == c.Name }) {
					changes = append(changes, c)
				}
			}
		}
	}
	switch {
	case len(changes) == 0 && stale[0].routed: // perhaps in forms that cannot be read back
		return []string{"its files change; see the diff"}
	case len(changes) == 0:
		return []string{"no change that its modes, EDID, limits or delays show; see the diff"}
	}
	return compare.Lines(changes)
}

func changesIn(in *target.Input, f Change) (changes []compare.Change) {
	if path.Ext(f.name) == ".h" {
		for _, group := range cheader.Groups {
			changes = append(changes, compare.Facts(group.Name, group.Read(f.Have, in.Names), group.Read(f.Want, in.Names))...)
		}
		return changes
	}
	read := func(data []byte) []source.Result {
		return importer.Read(context.Background(), f.name, data, source.Options{}).Results
	}
	have, want := read(f.Have), read(f.Want)
	if len(have) > 0 && len(want) > 0 {
		changes = compare.Panels(compare.Side{Panel: have[0].Panel, Scope: have[0].Scope}, compare.Side{Panel: want[0].Panel, Scope: want[0].Scope})
	}
	if changes == nil && isBinary(f.Want) {
		changes = []compare.Change{{Group: "EDID", Name: "bytes", From: "damaged or padded", To: "as generated"}}
	}
	return changes
}
