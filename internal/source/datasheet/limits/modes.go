package limits

import (
	"slices"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// valueHeader reads the header of a table that has typical values alone: in one
// column, or in a column for each mode between the symbol and the unit.
func valueHeader(r page.Row) (*header, bool) {
	if slices.ContainsFunc(r.Cells, func(c page.Cell) bool { return c.Continued || isBareNumber(c) }) {
		return nil, false
	}
	if h, ok := axisHeader(r); ok {
		return h, true
	}
	h := &header{Row: r}
	named := -1 // the last column of the label
	for i, c := range r.Cells {
		terms := page.TermsOf(c.Text)
		switch {
		case len(terms) > mostTerms:
		case i > 0 && terms.Has(loneColumns...):
			h.first = i
			h.groups = [][]column{{{c.Box, Typ}}}
			return h, !c.Scanned || !slices.ContainsFunc(r.Cells, namesLimit)
		case headsLabels(c) || terms.Has(conditionColumns...):
			named = i
		case h.unitAt(i) && named >= 0 && i > named+1 && r.Form == page.Grid:
			h.first = named + 1
			for _, mode := range r.Cells[h.first:i] {
				h.groups = append(h.groups, []column{{mode.Box, Typ}})
				h.titles = append(h.titles, mode.Text)
			}
			if len(h.groups) == Columns && c.Scanned { // OCR has misread their names
				cells := r.Cells[h.first:i]
				h.groups = [][]column{{{cells[Min].Box, Min}, {cells[Typ].Box, Typ}, {cells[Max].Box, Max}}}
				h.titles = nil
				return h, true
			}
			return h, !slices.ContainsFunc(r.Cells[h.first:i], namesLimit)
		}
	}
	return nil, false
}

// namesLimit reports whether a cell has a word like min or max. Its column is then no
// mode's, but part of a header whose cells have run together.
func namesLimit(c page.Cell) bool {
	return slices.ContainsFunc(page.TermsOf(c.Text), func(term string) bool {
		misread := c.Scanned && len(term) >= len("min") && (page.Near(term, "min") || page.Near(term, "max"))
		return term == "min" || term == "max" || misread
	})
}

// modeHeader reads a line of words that heads a column for each mode, or for each axis.
func modeHeader(r page.Row) (*header, bool) {
	const mostWords = 16 // a longer line is a sentence
	if r.Space == 0 || len(r.Cells) > mostWords || !slices.ContainsFunc(r.Cells, headsLabels) {
		return nil, false
	}
	h, ok := valueHeader(page.Row{Place: r.Place, Form: page.Grid, Cells: r.Phrases()})
	if !ok || len(h.groups) <= 1 {
		return nil, false
	}
	h.Form = page.Words
	h.Space = r.Space
	return h, true
}

// axisHeader reads the header of a table that has a column for each axis.
func axisHeader(r page.Row) (*header, bool) {
	const longest = 3 // terms, as in "Horizontal (pixel clocks)"
	names := func(i int, words []string) bool {
		terms := page.TermsOf(r.Cells[i].Text)
		return len(terms) > 0 && len(terms) <= longest && slices.Contains(words, terms[0])
	}
	for i := 1; i+1 < len(r.Cells) && r.Form == page.Grid; i++ {
		if names(i, horizontalColumns) && names(i+1, verticalColumns) {
			across, down := r.Cells[i], r.Cells[i+1]
			groups := [][]column{{{across.Box, Typ}}, {{down.Box, Typ}}}
			return &header{Row: r, first: i, groups: groups, titles: []string{across.Text, down.Text}}, true
		}
	}
	return nil, false
}

// titlesOf returns what the rows before a header say over each of several groups.
// Without rules, a label that spans both rows of the header makes a line between them.
func titlesOf(groups [][]column, before []page.Row) (titles []string) {
	if len(groups) <= 1 || len(before) == 0 {
		return nil
	}
	last := before[len(before)-1]
	above := last.Phrases()
	earlier := before[:len(before)-1]
	if last.Form == page.Words && len(earlier) > 0 && earlier[len(earlier)-1].Form == page.Words {
		above = slices.Concat(earlier[len(earlier)-1].Phrases(), above)
	}
	for _, group := range groups {
		over := slices.DeleteFunc(slices.Clone(above), func(c page.Cell) bool { return !overlaps(c.Box, span(group)) })
		titles = append(titles, page.Join(over))
	}
	return titles
}

func isBareNumber(c page.Cell) bool {
	v := valueOf(c)
	return v.Number != "" && v.unit == ""
}

// subdivided returns the header for a row that parts each column by mode, as "24 bit"
// and "8 bit" under each of min, typ and max.
func (h *header) subdivided(r page.Row) (*header, bool) {
	if r.Form != page.Grid || len(h.groups) != 1 || r.Page != h.Page || r.Table != h.Table || !r.Cells[0].Continued {
		return nil, false
	}
	finer := *h
	finer.groups, finer.titles = nil, nil
	for i, col := range h.groups[0] {
		isBeside := func(c page.Cell) bool { return c.X() < col.Left || c.X() > col.Right }
		under := slices.DeleteFunc(slices.Clone(r.Cells), isBeside)
		if i == 0 {
			finer.groups = make([][]column, len(under))
		}
		hasValues := slices.ContainsFunc(under, func(c page.Cell) bool { return isBareNumber(c) || isBlank(c.Text) })
		if len(under) <= 1 || len(under) != len(finer.groups) || hasValues {
			return nil, false
		}
		for mode, c := range under {
			finer.groups[mode] = append(finer.groups[mode], column{c.Box, col.holds})
		}
	}
	return &finer, true
}
