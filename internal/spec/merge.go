package spec

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/record"
)

// panelLimits are the tables whose values a board may add to but not change.
var panelLimits = []string{"timing", "supply", "power", "dsi.max_lane_rate_mbps"}

// merge lays a child's table over its parent's. Tables merge key by key; all
// else, lists and GPIOs included, is replaced.
func (s *Spec) merge(f *file, path string, parent, child *record.Node) {
	parent.Origin = child.Origin
	for i, key := range child.Keys {
		here := record.Join(path, key)
		theirs := parent.Get(key)
		ours := child.Items[i]
		bothTables := theirs != nil && theirs.Kind == record.Table && ours.Kind == record.Table
		switch {
		case bothTables && !isWholeGPIO(ours):
			s.noteKeptLevel(f, here, theirs, ours)
			s.merge(f, here, theirs, ours)
		case isPanelLimit(here) && changesValue(key, theirs, ours):
			s.reject(f, RuleExtends, here, "%s changes what the panel's spec says, "+
				"but the panel's limits always apply; put the board's values under [[mode]] or [host]", here)
		default:
			parent.Set(key, ours)
		}
	}
}

func isPanelLimit(path string) bool {
	table, _, _ := strings.Cut(path, ".")
	return slices.Contains(panelLimits, table) || slices.Contains(panelLimits, path)
}

// changesValue reports whether a child's key alters what its parent says. To add per_link alters the whole row.
func changesValue(key string, theirs, ours *record.Node) bool {
	if theirs == nil {
		return key == "per_link"
	}
	return theirs.String() != ours.String()
}

// isWholeGPIO reports whether a table names a GPIO by itself. One that gives
// less amends its parent's.
func isWholeGPIO(n *record.Node) bool {
	return n.Get("controller") != nil && (n.Get("line") != nil || n.Get("cells") != nil)
}

// noteKeptLevel points out a GPIO that moves to another line and keeps the old one's level.
func (s *Spec) noteKeptLevel(f *file, path string, parent, child *record.Node) {
	if level := parent.Get("active_low"); level != nil && level.Value == "true" && child.Get("active_low") == nil {
		s.Findings = append(s.Findings, diag.Finding{
			Position: f.locate(path), Severity: diag.Note, Rule: RuleExtends,
			Message: path + " inherits active_low = true; " +
				"state the level, or give both controller and line to replace the GPIO",
		})
	}
}
