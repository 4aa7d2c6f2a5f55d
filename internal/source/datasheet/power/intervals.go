package power

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// interval is a time of the sequence, as printed.
type interval struct {
	page.Place
	panel.Interval
	name    string // such as "T3"
	number  int    // of that name, or 0
	words   string
	scanned bool
}

const (
	symbol = `\b(t ?_?p? ?(\d{1,2}))\b`
	amount = `(\d+(?:\.\d+)?) ?(ms(?:ec)?|us(?:ec)?|s(?:ec)?)?`
	// below is "<" or "≤", which many fonts give as "d" or as a control character.
	below = ` ?(?:<=?|≤|\bd\b|[\x00-\x1f]) ?`
	above = ` ?(?:>=?|≥) ?`
)

var (
	symbolPattern = source.Pattern(symbol)
	inequality    = source.Pattern(`(?:` + amount + below + `)?` + symbol +
		`(?:` + below + amount + `|` + above + amount + `)?`)
	definition = source.Pattern(`^\W*` + symbol + ` ?[:=]? ?([a-z].{10,})`)
)

// Heading reports whether a line announces the power sequence.
func Heading(line *page.Line) bool {
	const longest = 120 // bytes; a longer line is a sentence
	named := line.Has(headingSubjects...) && line.Has(headingTopics...)
	return len(line.Lower) < longest && (named || line.Has(asianHeadings...))
}

// section tells whether a place lies after a heading of the power sequence.
type section []page.Place

func sectionOf(lines []page.Line) (headings section) {
	const most = 32 // keeps the time linear; a sheet has a few
	for i := range lines {
		if Heading(&lines[i]) && len(headings) < most {
			headings = append(headings, lines[i].Place)
		}
	}
	return headings
}

func (s section) holds(at page.Place) bool {
	const ( // the drawing may fill a page between the heading and the table
		pages = 2
		lines = 80
	)
	return slices.ContainsFunc(s, func(h page.Place) bool {
		return h.Page <= at.Page && at.Page <= h.Page+pages && h.Line <= at.Line && at.Line <= h.Line+lines
	})
}

// near reports whether a row without a T-number is on the sequence's own page.
func (s section) near(at page.Place, found []interval) bool {
	onHeadingsPage := slices.ContainsFunc(s, func(h page.Place) bool { return h.Page == at.Page })
	return onHeadingsPage || len(found) > 0 && found[len(found)-1].Page == at.Page
}

// intervalsOf returns the times of the sequence, from tables or else from inequalities.
func intervalsOf(rows []limits.Row, lines []page.Line) (all []interval) {
	const most = 48 // keeps the time linear; eDP has 17
	s := sectionOf(lines)
	if s == nil {
		return nil
	}
	for i := range rows {
		v, ok := fromRow(&rows[i])
		if ok && len(all) < most && s.holds(v.Place) && (v.number > 0 || s.near(v.Place, all)) {
			all = append(all, v)
		}
	}
	numbered := slices.ContainsFunc(all, func(v interval) bool { return v.number > 0 })
	for _, line := range lines {
		if !page.HasDigit(line.Lower) || !s.holds(line.Place) {
			continue
		}
		if !numbered && len(all) < most {
			all = append(all, fromInequalities(line)...)
		}
	}
	for _, line := range lines {
		if s.holds(line.Place) {
			describe(all, line)
		}
	}
	return all
}

// shortestWords is the length of "time". What is shorter is a stray sign or a unit, and no description.
const shortestWords = 4

// describe takes a note such as "T1: VDD rise time" for the words of an interval that has none.
func describe(all []interval, note page.Line) {
	m := definition().FindStringSubmatch(note.Lower)
	if m == nil || strings.Contains(m[3], "should") {
		return
	}
	i := slices.IndexFunc(all, func(v interval) bool { return strconv.Itoa(v.number) == m[2] })
	if i >= 0 && len(all[i].words) < shortestWords {
		all[i].words = m[3]
	}
}

func fromRow(r *limits.Row) (v interval, ok bool) {
	if r.Unit.Kind != limits.Time || r.Unit.Size < limits.Microsecond || r.Unplaced {
		return v, false
	}
	label := strings.ToLower(r.Label)
	v = interval{Place: r.Place, name: r.Label, words: label, scanned: r.Scanned}
	v.Interval = limits.Range[unit.Microseconds](r, limits.Microsecond)
	// A sum such as "T1+T2" is none of the intervals.
	m := symbolPattern().FindAllStringSubmatch(label, -1)
	if len(m) == 1 || len(m) > 1 && !strings.Contains(label, "+") {
		v.name = nameOf(m[0][1])
		v.words = strings.TrimSpace(strings.Replace(label, m[0][1], "", 1))
		v.number, _ = strconv.Atoi(m[0][2]) // two digits always parse
	}
	if len(v.words) < shortestWords {
		v.words = strings.ToLower(r.Remark)
	}
	return v, v.Stated() && limits.Rises(v.Interval) && (v.number > 0 || r.Unit.Size > limits.Microsecond)
}

func nameOf(symbol string) string {
	return strings.ToUpper(strings.NewReplacer(" ", "", "_", "").Replace(symbol))
}

// fromInequalities reads forms such as "0.5 ms ≤ T1 ≤ 10 ms" and "T4 ≥ 1 s".
func fromInequalities(line page.Line) (all []interval) {
	if strings.Contains(line.Lower, "+") {
		return nil
	}
	for _, m := range inequality().FindAllStringSubmatch(line.Lower, -1) {
		// A lower bound stands before the symbol, or after it with "≥".
		lower, lowerUnit := m[1]+m[7], m[2]+m[8]
		upper, upperUnit := m[5], m[6]
		v := interval{Place: line.Place, name: nameOf(m[3]), scanned: line.Cells[0].Scanned}
		v.number, _ = strconv.Atoi(m[4]) // two digits always parse
		if lowerUnit == "" {
			lowerUnit = upperUnit
		}
		if lower == "0" && lowerUnit == "" {
			lowerUnit = "ms"
		}
		v.Min = duration(lower, lowerUnit)
		v.Max = duration(upper, upperUnit)
		if v.Stated() && limits.Rises(v.Interval) && (m[1] == "" || m[7] == "") {
			all = append(all, v)
		}
	}
	return all
}

// duration returns a bound, or nil if it has no unit.
func duration(number, unitName string) *unit.Microseconds {
	if unitName == "" {
		return nil
	}
	return limits.Convert[unit.Microseconds](limits.Value{Number: number}, limits.UnitOf(unitName), limits.Microsecond)
}
