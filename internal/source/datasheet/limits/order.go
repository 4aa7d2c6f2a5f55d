package limits

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// The bounds of a row that stands in no grid.
const (
	// A longer line whose figures fit no columns is a sentence.
	mostWordsInARow = 11
	// A label that wraps leaves a few words on a line of its own.
	mostWrappedWords = 4
	// A longer word without digits is no dash in a foreign font: it has two Chinese characters or more.
	longestDash = 5
	// A label and a number are a heading or a page's number, unless the header has no more cells.
	leastCells = 3
)

// Distances, as shares of that between two columns.
const (
	// furthestValue from the middle of its column is still clearly nearer to that than to the next.
	furthestValue = 1.0 / 3
	// furthestDash beside the columns is still one of their values.
	furthestDash = 0.5
)

// readInOrder places a row's cells by their order, and where there are too few of
// them, by where they stand. It returns a row for each group of columns, or nothing
// for a line of prose. The lines around it may hold a part of its label.
func (h *header) readInOrder(above, r, below page.Row) []Row {
	if len(r.Cells) <= 1 || r.Form == page.Words && strings.HasPrefix(r.Cells[0].Text, "Note") {
		return nil
	}
	if left, right, ok := h.halves(); ok {
		own, rest := left.cutAfter(r)
		rows := make([]Row, sides)
		copy(rows, left.readInOrder(own, own, own))
		copy(rows[1:], right.readInOrder(rest, rest, rest))
		return rows
	}
	r = joinUnits(r)
	fullWidth := r.Form == page.Delimited && len(r.Cells) == len(h.Cells)
	from, to := h.valueRun(r)
	if fullWidth && from == to && slices.ContainsFunc(r.Cells[h.first:h.end()], isSpread) {
		from = h.first
		to = h.end()
	}
	var row Row
	cells := h.place(r, from, to)
	// A value in a form of its own, such as "1~12", would shift the others.
	beside := slices.Concat(r.Cells[max(0, from-1):from], r.Cells[to:min(to+1, len(r.Cells))])
	switch odd := slices.ContainsFunc(beside, isOdd); {
	case odd || from == to:
		cells = nil
		if slices.ContainsFunc(r.Cells[1:], isOdd) {
			from, to, cells = h.allUnder(r, from, to)
		}
	case cells == nil && to-from == 1:
		row.Lone = valueOf(r.Cells[from])
	}
	row.Unplaced = cells == nil
	before := r.Cells[:from]
	if h.aligned && len(before) <= 1 {
		before = slices.Concat(h.wrapped(above), h.wrapped(below), before)
	}
	rows := h.byGroup(row, cells)
	for i := range rows {
		h.describe(&rows[i], before, r.Cells[to:])
	}
	hasFigure := from < to || slices.ContainsFunc(r.Cells[1:], isOdd)
	looksLikeRow := !row.Unplaced || rows[0].Unit.Kind > Unknown && len(r.Cells) <= mostWordsInARow || fullWidth
	if !hasFigure || !looksLikeRow || len(r.Cells) < min(leastCells, len(h.Cells)) {
		return nil
	}
	return rows
}

// byGroup returns a copy of a row for each group of columns, with that group's cells.
func (h *header) byGroup(row Row, cells []page.Cell) []Row {
	rows := slices.Repeat([]Row{row}, len(h.groups))
	for i := 0; i < len(rows) && cells != nil; i++ {
		for j, col := range h.groups[i] {
			rows[i].Values[col.holds] = valueOf(cells[j])
		}
		cells = cells[len(h.groups[i]):]
	}
	return rows
}

// allUnder places all words that stand under the columns, whether numbers or not.
// If they do not stand one under each, it returns the run that it was given, and no cells.
func (h *header) allUnder(r page.Row, from, to int) (start, end int, cells []page.Cell) {
	under := func(c page.Cell) bool { return c.SharedWidth(span(h.columns())) > 0 }
	start = slices.IndexFunc(r.Cells, under)
	if start < 1 {
		return from, to, nil
	}
	for end = start; end < len(r.Cells) && under(r.Cells[end]); {
		end++
	}
	cells = h.align(r, r.Cells[start:end])
	if cells == nil || start > from && from < to || end < to && from < to {
		return from, to, nil
	}
	return start, end, cells
}

// joinUnits makes one cell of a figure and its unit, in a line that gives each of its
// figures one, as "26.4 MHz 33.3 MHz" and "778 x th 806 x th" do.
func joinUnits(r page.Row) page.Row {
	if r.Form != page.Words || r.Space == 0 {
		return r
	}
	phrases := r.Phrases()
	units := map[string]int{}
	for _, c := range phrases {
		if unit := valueOf(c).unit; unit != "" && strings.Contains(c.Text, " ") {
			units[unit]++
			if units[unit] > 1 {
				r.Cells = phrases
			}
		}
	}
	return r
}

// wrapped returns the words of a line that holds only a part of a label.
func (h *header) wrapped(r page.Row) []page.Cell {
	last := r.Cells[len(r.Cells)-1]
	inLabelColumn := r.Form == page.Words && last.Right <= h.groups[0][0].Left
	if !inLabelColumn || len(r.Cells) > mostWrappedWords || page.HasDigit(r.Text()) {
		return nil
	}
	return r.Cells
}

func isNumber(c page.Cell) bool { return valueOf(c).Number != "" }

func isSpread(c page.Cell) bool { return spreadCell().MatchString(c.Text) }

func isOdd(c page.Cell) bool {
	return strings.IndexAny(c.Text, "0123456789") == 0 && !isNumber(c) && !strings.HasPrefix(c.Text, "1/") && !isUnit(c)
}

// isOfLabel reports whether a word only looks like a value: "60Hz", or a Chinese word that reads as a dash.
func isOfLabel(word string, v Value) bool {
	return v.unit != "" && !strings.Contains(word, " ") || v.Number == "" && len(word) > longestDash
}

// valueRun returns the run of values and blanks that holds the most numbers, or
// an empty one at the end. A row's serial number does not count.
func (h *header) valueRun(r page.Row) (from, to int) {
	from, to = len(r.Cells), len(r.Cells)
	most := 0
	first := min(1, h.first)
	if h.aligned && r.Space > 0 && r.Cells[0].SharedWidth(span(h.columns())) > 0 {
		first = 0 // the label spans several rows, and stands on another line
	}
	for start := first; start < len(r.Cells); start++ {
		end := start
		numbers := 0
		for ; end < len(r.Cells); end++ {
			v := valueOf(r.Cells[end])
			word := r.Form == page.Words && isOfLabel(r.Cells[end].Text, v)
			unit := isUnit(r.Cells[end]) && (v.Number == "" || r.Form == page.Delimited && h.unitAt(end))
			if v.Odd != "" || word || unit {
				break
			}
			if v.Number != "" {
				numbers++
			}
		}
		if numbers > most || numbers == most && most > 0 && h.aligned && h.align(r, r.Cells[from:to]) == nil {
			from = start
			to = end
			most = numbers
		}
		start = end
	}
	// A dash in the column of symbols, or in that of notes, is no value.
	if group := h.columns(); r.Form == page.Words && r.Space > 0 && h.Space > 0 && most > 0 {
		values := span(group)
		reach := furthestDash * (group[1].X() - group[0].X())
		outside := func(c page.Cell) bool { return !isNumber(c) && -c.SharedWidth(values) > reach }
		if trimmed := slices.DeleteFunc(slices.Clone(r.Cells[from:to]), outside); h.standsUnder(trimmed) != nil {
			from += slices.IndexFunc(r.Cells[from:], func(c page.Cell) bool { return !outside(c) })
			to = from + len(trimmed)
		}
	}
	return from, to
}

// place returns a cell for each value column, or nil if there is more than one way to.
func (h *header) place(r page.Row, from, to int) []page.Cell {
	n := len(h.columns())
	run := r.Cells[from:to]
	if len(run) < n {
		return h.align(r, run)
	}
	const mostBlanks = 8 // keeps the time linear
	var starts []int
	for at := from; at+n <= to && len(run) < n+mostBlanks; at++ {
		if !slices.ContainsFunc(r.Cells[from:at], isNumber) && !slices.ContainsFunc(r.Cells[at+n:to], isNumber) {
			starts = append(starts, at)
		}
	}
	unitFollows := h.unitAt(h.first + n)
	for _, suits := range []func(at int) bool{
		func(int) bool { return true },
		func(at int) bool { return unitFollows && at+n < len(r.Cells) && isUnit(r.Cells[at+n]) },
		func(at int) bool {
			return !slices.ContainsFunc(r.Cells[at:at+n], func(c page.Cell) bool { return c.Text == "" })
		},
		func(at int) bool { return r.Form == page.Delimited && at == h.first && len(r.Cells) == len(h.Cells) },
		func(at int) bool { return h.align(r, r.Cells[at:at+n]) != nil },
	} {
		if left := slices.DeleteFunc(slices.Clone(starts), func(at int) bool { return !suits(at) }); len(left) == 1 {
			return r.Cells[left[0]:][:n]
		}
	}
	return nil
}

// holdsColumns reports whether the full rows among the next stand under the
// header. Where they do not, a short row would do so only by chance.
func (h *header) holdsColumns(next []page.Row) bool {
	const enough = 5 // rows, of which one may stand astray
	full, under := 0, 0
	for _, r := range next {
		from, to := h.valueRun(r)
		if to-from != len(h.columns()) || full == enough {
			continue
		}
		full++
		if r.Space > 0 && h.standsUnder(r.Cells[from:to]) != nil {
			under++
		}
	}
	return enough*under >= (enough-1)*full
}

// align places values by where they stand under the header, or returns nil.
func (h *header) align(r page.Row, run []page.Cell) []page.Cell {
	if !h.aligned || r.Space == 0 {
		return nil
	}
	return h.standsUnder(run)
}

func (h *header) standsUnder(run []page.Cell) []page.Cell {
	group := h.columns()
	cells := make([]page.Cell, len(group))
	reach := furthestValue * (group[1].X() - group[0].X())
	for _, c := range run {
		// Columns may be centred, or flush with either side.
		i := slices.IndexFunc(group, func(name column) bool {
			return max(name.X()-c.X(), c.X()-name.X()) <= reach || c.SharedWidth(name.Box) >= c.Width()
		})
		if i < 0 || cells[i].Text != "" {
			return nil
		}
		cells[i] = c
	}
	return cells
}
