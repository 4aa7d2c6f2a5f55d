package limits

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// readGrid places a row's cells by their boxes, once for each group of columns.
func (h *header) readGrid(r page.Row) (rows []Row) {
	if left, right, ok := h.halves(); ok {
		own, rest := left.cutAfter(r)
		return slices.Concat(left.readGrid(own), right.readGrid(rest))
	}
	if row, ok := h.readShifted(r); ok {
		return []Row{row}
	}
	left, right := h.groups[0][0].Left, span(h.groups[len(h.groups)-1]).Right
	var before, after []page.Cell
	for _, c := range r.Cells {
		if c.X() < left {
			before = append(before, c)
		} else if c.X() > right {
			after = append(after, c)
		}
	}
	for _, group := range h.groups {
		var row Row
		under := slices.DeleteFunc(slices.Clone(r.Cells[len(before):len(r.Cells)-len(after)]), func(c page.Cell) bool {
			return len(h.groups) > 1 && !slices.ContainsFunc(group, func(col column) bool { return col.holdsCell(c) })
		})
		for i, c := range spread(under, group) {
			row.Values[group[i].holds] = valueOf(c)
		}
		h.describe(&row, before, after)
		rows = append(rows, row)
	}
	return rows
}

// readShifted reads a row whose symbol has slipped into the first column of values,
// and its last value into the column of units.
func (h *header) readShifted(r page.Row) (row Row, ok bool) {
	first := h.first
	end := h.end()
	if len(h.groups) > 1 || len(r.Cells) != len(h.Cells) || end+1 >= len(r.Cells) {
		return row, false
	}
	if !h.unitAt(end) || !isUnit(r.Cells[end+1]) {
		return row, false
	}
	isOddCell := func(c page.Cell) bool { return valueOf(c).Odd != "" || valueOf(c).unit != "" }
	values := r.Cells[first+1 : end+1]
	isSymbol := valueOf(r.Cells[first]).Odd != "" && !page.HasDigit(r.Cells[first].Text)
	if !isSymbol || slices.ContainsFunc(values, isOddCell) {
		return row, false
	}
	for i, c := range values {
		row.Values[h.groups[0][i].holds] = valueOf(c)
	}
	row.Shifted = true
	h.describe(&row, r.Cells[:first], r.Cells[end+1:])
	return row, true
}

// sides is how many tables fit a page side by side.
const sides = 2

// halves splits a header that has two tables side by side, each with its own labels.
func (h *header) halves() (left, right *header, ok bool) {
	if len(h.groups) != sides || h.Form == page.Delimited || h.Form == page.Words && len(h.groups[1]) <= 1 {
		return nil, nil, false
	}
	end := h.first + len(h.groups[0])
	startsRightHalf := func(c page.Cell) bool { return headsLabels(c) && c.X() < h.groups[1][0].Left }
	cut := slices.IndexFunc(h.Cells[end:], startsRightHalf)
	if cut < 0 {
		return nil, nil, false
	}
	half := func(cells []page.Cell, group []column) *header {
		first := slices.IndexFunc(cells, func(c page.Cell) bool { return c.Box == group[0].Box })
		names := page.Row{Form: h.Form, Space: h.Space, Cells: cells}
		return &header{Row: names, first: first, groups: [][]column{group}, unit: h.unit, aligned: h.aligned}
	}
	return half(h.Cells[:end+cut], h.groups[0]), half(h.Cells[end+cut:], h.groups[1]), true
}

// cutAfter parts a row where the header ends.
func (h *header) cutAfter(r page.Row) (own, rest page.Row) {
	edge := h.Cells[len(h.Cells)-1].Right
	at := slices.IndexFunc(r.Cells, func(c page.Cell) bool { return c.X() > edge })
	if at < 0 {
		at = len(r.Cells)
	}
	own, rest = r, r
	own.Cells, rest.Cells = r.Cells[:at], r.Cells[at:]
	return own, rest
}

func (col column) holdsCell(c page.Cell) bool { return overlaps(c.Box, col.Box) }

// overlaps reports whether two boxes stand one above the other.
func overlaps(a, b page.Box) bool {
	const leastShare = 0.5 // of the narrower one, which can then overlap no neighbour as much
	return a.SharedWidth(b) > leastShare*min(a.Width(), b.Width())
}

// spread returns a cell for each column. A cell that spans several gives a typical
// value if it can, unless it holds a word for each.
func spread(cells []page.Cell, group []column) []page.Cell {
	if len(cells) == len(group) {
		return cells
	}
	placed := make([]page.Cell, len(group))
	for _, c := range cells {
		var covered []int
		for i, col := range group {
			if col.holdsCell(c) {
				covered = append(covered, i)
			}
		}
		words := strings.Fields(c.Text)
		noValue := func(word string) bool { return valueOf(page.Cell{Text: word}).Odd != "" }
		if len(covered) > 1 && len(words) == len(covered) && !slices.ContainsFunc(words, noValue) {
			for i, word := range words {
				placed[covered[i]] = page.Cell{Text: word, Unsure: c.Unsure}
			}
			continue
		}
		if typical := slices.IndexFunc(covered, func(i int) bool { return group[i].holds == Typ }); typical >= 0 {
			covered = covered[typical:]
		}
		switch {
		case covered == nil:
		case valueOf(placed[covered[0]]).Number == "":
			placed[covered[0]] = c
		case page.HasDigit(c.Text): // two figures under one heading
			placed[covered[0]].Text += " " + c.Text
		}
	}
	return placed
}
