package importer

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
)

// anchor is a line that is known to belong to a panel.
type anchor struct {
	file        string
	line, panel int
}

func (a anchor) compare(b anchor) int {
	return cmp.Or(cmp.Compare(a.file, b.file), cmp.Compare(a.line, b.line), cmp.Compare(a.panel, b.panel))
}

// mostShared bounds the findings that a header takes from other panels too, which
// would grow with the square of a file's size. Standard error has all of them.
const mostShared = 100

// findingsByPanel shares a file's findings out among its panels. A finding goes
// to the panel whose label it has, or else to those whose lines are
// nearest to it. One without either is about all of them.
func findingsByPanel(r source.Reading) [][]diag.Finding {
	if len(r.Results) == 1 {
		return [][]diag.Finding{slices.Clone(r.Findings)}
	}
	own := make([][]diag.Finding, len(r.Results))
	anchors := anchorsOf(r.Results)
	var all []int
	labelled := map[string][]int{}
	for i, result := range r.Results {
		all = append(all, i)
		if result.Label != "" {
			labelled[result.Label] = append(labelled[result.Label], i)
		}
	}
	for _, f := range r.Findings {
		panels := labelled[f.Panel]
		if panels == nil && f.Rule == source.RuleUnreadable && f.Severity == diag.Error {
			continue // its panel is not among the results
		}
		if near := nearest(anchors, f.Position); len(panels) != 1 && near != nil {
			panels = near
		}
		if panels == nil {
			panels = all
		}
		for _, i := range panels {
			if len(panels) == 1 || len(own[i]) < mostShared {
				own[i] = append(own[i], f)
			}
		}
	}
	return own
}

func anchorsOf(results []source.Result) (anchors []anchor) {
	for i, r := range results {
		anchors = append(anchors, anchor{"", r.Line, i})
		for _, place := range r.Places {
			anchors = append(anchors, anchor{place.File, place.Line, i})
		}
		for _, p := range r.Unread() {
			if p.IsProperty() {
				anchors = append(anchors, anchor{p.Lines[0].File, p.Lines[0].First, i})
			}
		}
	}
	anchors = slices.DeleteFunc(anchors, func(a anchor) bool { return a.line == 0 })
	slices.SortFunc(anchors, anchor.compare)
	return slices.Compact(anchors)
}

// nearest returns the panels of the anchored line that is nearest to a position.
func nearest(anchors []anchor, at diag.Position) (panels []int) {
	if at.Line == 0 {
		return nil
	}
	next, _ := slices.BinarySearchFunc(anchors, anchor{at.File, at.Line, 0}, anchor.compare)
	hasNext := next < len(anchors) && anchors[next].file == at.File
	hasPrevious := next > 0 && anchors[next-1].file == at.File
	switch {
	case hasPrevious && (!hasNext || at.Line-anchors[next-1].line <= anchors[next].line-at.Line):
		next, _ = slices.BinarySearchFunc(anchors, anchor{at.File, anchors[next-1].line, 0}, anchor.compare)
	case !hasNext:
		return nil
	}
	for _, a := range anchors[next:] {
		if a.file != at.File || a.line != anchors[next].line {
			break
		}
		panels = append(panels, a.panel)
	}
	return panels
}
