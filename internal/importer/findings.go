package importer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
)

// The words around the names of what is left out.
const (
	propertySuffix = " is not in the spec"
	wiringPrefix   = "the board's wiring and settings are not in the spec: "
)

// NamesProperty reports whether a finding only repeats an entry of a result's LeftOut.
func NamesProperty(f diag.Finding) bool {
	return f.Rule == source.RuleLeftOut && strings.HasSuffix(f.Message, propertySuffix)
}

// leftOut names what a panel's spec does not keep: each property in a finding
// of its own, and the wiring in one.
func leftOut(r *source.Result) (findings []diag.Finding) {
	var wiring []string
	wiringLine := 0
	for _, p := range r.LeftOut {
		if p.Wiring {
			wiring, wiringLine = append(wiring, p.Name), cmp.Or(wiringLine, p.Line)
			continue
		}
		text := p.Name
		if p.Value != "" {
			text += " = " + abridge(p.Value)
		}
		findings = append(findings, diag.At(p.Line, diag.Warning, source.RuleLeftOut, "%s%s%s", labelWithoutLine(r, p.Line), text, propertySuffix))
	}
	if wiring != nil {
		findings = append(findings, diag.At(wiringLine, diag.Note, source.RuleLeftOut, "%s%s%s", labelWithoutLine(r, wiringLine), wiringPrefix, strings.Join(topNames(wiring), ", ")))
	}
	return findings
}

// labelWithoutLine says which panel a finding is about, where no line does.
func labelWithoutLine(r *source.Result, line int) string {
	if line != 0 || r.Label == "" {
		return ""
	}
	return r.Label + ": "
}

// topNames shortens "port/endpoint/remote-endpoint" to "port", and drops repeats.
func topNames(names []string) (tops []string) {
	for _, name := range names {
		if top, _, _ := strings.Cut(name, "/"); strings.Trim(top, ".") != "" {
			name = top
		}
		tops = append(tops, name)
	}
	return distinct(tops)
}

// abridge keeps the start of a long value, such as an init sequence.
func abridge(value string) string {
	const longest = 60
	if letters := []rune(value); len(letters) > longest {
		return strings.TrimRight(string(letters[:longest-4]), " ") + " ..."
	}
	return value
}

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
// to the panel whose label starts its message, or else to those whose lines are
// nearest to it. One without either is about all of them.
func findingsByPanel(r source.Reading) [][]diag.Finding {
	if len(r.Results) == 1 {
		return [][]diag.Finding{slices.Clone(r.Findings)}
	}
	own, anchors := make([][]diag.Finding, len(r.Results)), anchorsOf(r.Results)
	var all []int
	labelled := map[string][]int{}
	for i, result := range r.Results {
		all, labelled[result.Label] = append(all, i), append(labelled[result.Label], i)
	}
	for _, f := range r.Findings {
		label, _, _ := strings.Cut(f.Message, ": ")
		panels := labelled[label]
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
		for _, p := range r.LeftOut {
			anchors = append(anchors, anchor{"", p.Line, i})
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
