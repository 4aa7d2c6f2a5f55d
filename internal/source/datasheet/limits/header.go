package limits

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// The columns of Row.Values.
const (
	Min = iota
	Typ
	Max
	noColumn
)

// Columns is how many values a row has.
const Columns = 3

// ColumnKeys names them as a spec does.
var ColumnKeys = [Columns]string{Min: "min", Typ: "typ", Max: "max"}

// mostTerms are in the name of a column, as in "Min (ms)". A cell with more is a phrase.
const mostTerms = 2

// column is a value column of a header.
type column struct {
	page.Box
	holds int // Min, Typ or Max
}

// header is the row that names a table's columns.
type header struct {
	page.Row
	first int // the cell of the first value column
	// groups are the value columns. A table for several modes has a group for each.
	groups [][]column
	titles []string // of the groups, if there are several
	unit   string   // if the columns name it, as in "Min (ms)"
	// reversed is set if the labels stand after the values.
	reversed bool
	// aligned is set if words stand under their columns.
	aligned bool
}

// columnOf returns the column that a cell names, and the unit that it adds.
func columnOf(c page.Cell) (holds int, unit string) {
	const longest = 24 // bytes, as in "Minimum (msec)"
	if len(c.Text) <= 1 || len(c.Text) > longest || page.HasDigit(c.Text[:1]) {
		return noColumn, ""
	}
	terms := page.TermsOf(c.Text)
	if len(terms) > 1 && len(terms[0]) < len("min") { // spaced out, as in "M i n ."
		terms = page.Terms{strings.Join(terms, "")}
	}
	if len(terms) == 0 || len(terms) > mostTerms {
		return noColumn, ""
	}
	if last := terms[len(terms)-1]; UnitOf(last).Kind > Unknown {
		unit = last
	}
	for column, names := range valueColumns {
		if slices.Contains(names, terms[0]) {
			return column, unit
		}
	}
	return noColumn, ""
}

// columnsOf names a row's cells. Where two of min, typ and max stand in their
// places, the third may be misspelt or misread.
func columnsOf(cells []page.Cell) (names []int, unit string) {
	names = make([]int, len(cells))
	for i, c := range cells {
		var own string
		names[i], own = columnOf(c)
		if own != "" {
			unit = own
		}
	}
	resembles := func(i int, name string) bool {
		terms := page.TermsOf(cells[i].Text)
		return len(terms) == 1 && page.Near(terms[0], name)
	}
	for i := 0; i+Max < len(names); i++ {
		switch [Columns]int(names[i:]) {
		case [Columns]int{Min, noColumn, Max}:
			middle := cells[i+Typ]
			if resembles(i+Typ, "typ") || middle.Scanned || page.TermsOf(middle.Text).HasPart(middleColumns...) {
				names[i+Typ] = Typ
			}
		case [Columns]int{noColumn, Typ, Max}:
			if resembles(i+Min, "min") {
				names[i+Min] = Min
			}
		case [Columns]int{Min, Typ, noColumn}:
			if resembles(i+Max, "max") {
				names[i+Max] = Max
			}
		}
	}
	return names, unit
}

func headerOf(r page.Row) (h *header, ok bool) {
	if r.Form == page.Words {
		return wordHeader(r)
	}
	names, unit := columnsOf(r.Cells)
	h = &header{Row: r, unit: unit, first: slices.IndexFunc(names, func(n int) bool { return n != noColumn })}
	var group []column
	for i, name := range names {
		if name == noColumn {
			continue
		}
		if slices.ContainsFunc(group, func(c column) bool { return c.holds == name }) {
			h.groups = append(h.groups, group)
			group = nil
		} else if group != nil && names[i-1] == noColumn && r.Form != page.Grid {
			return nil, false
		}
		group = append(group, column{r.Cells[i].Box, name})
	}
	if len(group) <= 1 && h.groups == nil {
		return valueHeader(r)
	}
	h.groups = append(h.groups, group)
	h.reversed = isReversed(r.Cells, h.first)
	return h, true
}

// wordHeader reads a header whose cells are words.
func wordHeader(r page.Row) (*header, bool) {
	if !slices.ContainsFunc(r.Cells, headsValues) {
		return modeHeader(r)
	}
	cells := slices.Clone(r.Cells)
	unit := ""
	for i := len(cells) - 1; i > 0; i-- {
		name, _ := columnOf(cells[i-1])
		switch next, _ := columnOf(cells[i]); {
		case name == noColumn:
			continue
		case cells[i].Text[0] == '(' && isUnit(cells[i]):
			unit = cells[i].Text
		case next != name || cells[i].Text == cells[i-1].Text:
			continue
		}
		// The word is the column's unit, or its name in a second language.
		cells[i-1].Right = cells[i].Right
		cells = slices.Delete(cells, i, i+1)
	}
	h, ok := headerOf(page.Row{Place: r.Place, Form: page.Delimited, Cells: cells})
	if !ok || len(h.groups[0]) <= 1 {
		return nil, false
	}
	h.Form = page.Words
	h.Space = r.Space
	if unit != "" {
		h.unit = unit
	}
	return h, true
}

func headsValues(c page.Cell) bool {
	holds, _ := columnOf(c)
	return holds != noColumn
}

func isReversed(cells []page.Cell, first int) bool {
	return !slices.ContainsFunc(cells[:first], headsLabels) && slices.ContainsFunc(cells[first:], headsLabels)
}

// headsLabels reports whether a header's cell names a column of labels.
func headsLabels(c page.Cell) bool {
	return page.TermsOf(c.Text).Has(labelColumns...)
}

// unitAt reports whether the header's cell i names the unit column.
func (h *header) unitAt(i int) bool {
	return i >= 0 && i < len(h.Cells) && namesUnit(h.Cells[i])
}

func namesUnit(c page.Cell) bool {
	return page.TermsOf(c.Text).Has(unitColumns...)
}

// columns returns the value columns of all groups.
func (h *header) columns() []column {
	if len(h.groups) == 1 {
		return h.groups[0]
	}
	return slices.Concat(h.groups...)
}

// end returns the cell after the last value column.
func (h *header) end() int { return h.first + len(h.columns()) }

// span returns the extent of a group of columns.
func span(group []column) page.Box {
	return page.Box{Left: group[0].Left, Right: group[len(group)-1].Right}
}

// heads reports whether a row of a grid belongs to the header's table.
func (h *header) heads(r page.Row) bool {
	return h.Form == page.Grid && (r.Page == h.Page && r.Table == h.Table || h.continuedBy(r))
}

// continuedBy reports whether a grid on the next page has the header's columns.
func (h *header) continuedBy(r page.Row) bool {
	const within = 4 // points; a rule is found to a pixel or two
	near := func(a, b float64) bool { return max(a-b, b-a) < within }
	values := span(h.groups[0])
	return h.Page > 0 && r.Page == h.Page+1 &&
		slices.ContainsFunc(r.Cells, func(c page.Cell) bool { return near(c.Left, values.Left) }) &&
		slices.ContainsFunc(r.Cells, func(c page.Cell) bool { return near(c.Right, values.Right) })
}
