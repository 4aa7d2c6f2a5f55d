// Package limits reads the rows of tables with min, typ and max columns: each
// row's label, values and unit. It does not know what a row means.
package limits

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// Row is a row of such a table.
type Row struct {
	page.Place
	// Table counts the tables of a document. A repeated header starts a new one.
	Table int
	// Label is all that stands before the values: section, name, symbol and condition.
	Label, Remark string
	// Heading is the last line of text before the row, such as "Vertical timing".
	Heading string
	// Section is the numbered heading before the table, if the table is the first after it.
	Section string
	// Title is what stands over the row's columns, in a table with several groups of them.
	Title  string
	Unit   Unit
	Values [Columns]Value
	// Nominal is set if the table has a single column of values, as a summary does.
	Nominal bool
	// Unplaced is set if the row has figures that cannot be matched to the columns.
	Unplaced bool
	// Lone is the figure of an Unplaced row that has only one.
	Lone Value
	// Shifted is set if the sheet prints the values one column too far to the right.
	Shifted bool
	// Scanned is set if OCR read it, so that its words may be misspelt.
	Scanned bool
}

// Printed returns the values as the sheet has them, for a message.
func (r *Row) Printed() string {
	var texts []string
	for _, v := range r.Values {
		if text := v.Number + v.Odd; text != "" {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, "/")
}

// Read returns the rows of a document's tables, table by table.
func Read(rows []page.Row) []Row {
	var t reader
	for i, r := range rows {
		h, ok := headerOf(r)
		if !ok && t.header != nil && i > 0 && t.headerAt == i-1 {
			h, ok = t.header.subdivided(r)
		}
		if ok {
			t.headerAt = i
			if h.titles == nil {
				h.titles = titlesOf(h.groups, rows[:i])
			}
			t.start(h, rows[i+1:])
			continue
		}
		if t.opensGrid(rows, i) {
			if h, ok := inferHeader(rows[i:]); ok {
				t.start(h, nil)
			}
		}
		if !t.add(rows, i) {
			t.pass(r)
		}
	}
	slices.SortStableFunc(t.rows, func(a, b Row) int { return a.Table - b.Table })
	return t.rows
}

// reader walks down a document.
type reader struct {
	rows     []Row
	header   *header
	headerAt int // its row
	heading  string
	// nextSection is a numbered heading that no table has followed yet.
	section, nextSection string
	table                int // the number of the header's first group
	tables               int
	passed               int // rows of text since the table's last
}

// How many rows of text may interrupt a table.
const (
	// pageBreak is a page's footer and the next one's header.
	pageBreak = 8
	// ruledPageBreak allows for notes too, since a grid's columns show whether it goes on.
	ruledPageBreak = 16
)

// rowsToAlign is how many rows after a header are held against its columns. Most tables have no more.
const rowsToAlign = 16

// opensGrid reports whether rows[i] is the first of a ruled table that no header is known for.
func (t *reader) opensGrid(rows []page.Row, i int) bool {
	r := rows[i]
	if r.Form != page.Grid {
		return false
	}
	if i > 0 && rows[i-1].Form == page.Grid && rows[i-1].Page == r.Page && rows[i-1].Table == r.Table {
		return false
	}
	return t.header == nil || !t.header.heads(r)
}

func (t *reader) start(h *header, next []page.Row) {
	if h.Form == page.Words {
		h.aligned = h.Page > 0 || h.Space > 0 && h.holdsColumns(next[:min(rowsToAlign, len(next))])
	}
	t.header = h
	t.table = t.tables
	t.tables += len(h.groups)
	t.passed = 0
	t.section = t.nextSection
	t.nextSection = ""
}

// numberedHeading matches "3. Backlight". Unlike the last line of text, that outlasts a page's footer and header.
var numberedHeading = source.Pattern(`^\d{1,2}(?:[.-]\d{1,2})*[ .]+\pL{3}`)

func (t *reader) pass(r page.Row) {
	const longest = 80 // bytes; a longer line is a sentence
	if text := r.Text(); len(text) <= longest && !page.TermsOf(text).Has(headerWords...) {
		t.heading = text
		if numberedHeading().MatchString(text) {
			t.nextSection = text
		}
	}
	if h := t.header; h != nil && (r.Form != page.Grid || r.Table != h.Table) {
		t.passed++
		if t.passed >= pageBreak && (h.Form != page.Grid || t.passed >= ruledPageBreak) {
			t.header = nil
		}
	}
}

// add takes in a row, and reports false for prose, a heading or a page's header.
func (t *reader) add(rows []page.Row, i int) bool {
	h := t.header
	r := rows[i]
	if h == nil || r.Form != h.Form || len(r.Cells) <= 1 {
		return false
	}
	var read []Row
	switch {
	case r.Form != page.Grid:
		read = h.readInOrder(rows[i-1], r, rows[min(i+1, len(rows)-1)])
	case h.heads(r):
		read = h.readGrid(r)
	}
	found := false
	for group, row := range read {
		if !row.hasFigure() {
			continue
		}
		row.Place = r.Place
		row.Table = t.table + group
		row.Heading = t.heading
		row.Section = t.section
		if h.titles != nil {
			row.Title = h.titles[group]
		}
		row.Nominal = len(h.groups[group]) == 1
		row.Scanned = r.Scanned()
		t.append(row, r)
		t.passed = 0
		found = true
	}
	return found
}

func (r *Row) hasFigure() bool {
	return r.Unplaced || slices.ContainsFunc(r.Values[:], func(v Value) bool {
		return v.Number != "" || page.HasDigit(v.Odd) || v.Odd != "" && v.Unsure
	})
}

// append adds a row, unless it repeats the one before, as those do that only a
// neighbour's rule parts. It joins the rows of a table that stacks min, typ and max.
func (t *reader) append(row Row, printed page.Row) {
	var last *Row
	if n := len(t.rows); n > 0 && t.rows[n-1].Table == row.Table {
		last = &t.rows[n-1]
	}
	for _, c := range printed.Cells {
		holds, _ := columnOf(c)
		if holds == noColumn || printed.Form != page.Grid || row.Printed() != row.Values[Typ].Number {
			continue
		}
		if len(page.TermsOf(c.Text)) > 1 || !strings.Contains(row.Label, c.Text) {
			continue
		}
		value := row.Values[Typ]
		row.Label = strings.Join(strings.Fields(strings.Replace(row.Label, c.Text, "", 1)), " ")
		row.Values = [Columns]Value{}
		row.Values[holds] = value
		if last != nil && last.Label == row.Label && last.Values[holds].Number == "" {
			last.Values[holds] = value
			last.Place = last.With(row.Place)
			return
		}
	}
	if last == nil || last.Label != row.Label || last.Printed() != row.Printed() {
		t.rows = append(t.rows, row)
	}
}

// describe sets the label, the unit and the remark from the cells around the values.
func (h *header) describe(row *Row, before, after []page.Cell) {
	const splitUnit = 2 // cells, as in "M Hz"
	if h.reversed || len(before) == 0 && h.first == 0 {
		before, after = after, before
		if h.Form != page.Words {
			before, after = slices.Clone(before), slices.Clone(after)
			slices.Reverse(before)
			slices.Reverse(after)
		}
	}
	row.Values = unfold(row.Values)
	unit := h.unit
	for _, v := range row.Values {
		if v.unit != "" {
			unit = v.unit
		}
	}
	unitFirst := !h.reversed && h.unitAt(h.first-1) || h.reversed && h.unitAt(h.end())
	next := slices.IndexFunc(after, func(c page.Cell) bool { return !isBlank(c.Text) || isUnit(c) })
	switch last := len(before) - 1; {
	case unitFirst && last >= 0 && isUnit(before[last]):
		unit = before[last].Text
		before = before[:last]
	case unitFirst || next < 0:
	case isUnit(after[next]):
		unit = after[next].Text
		after = after[next+1:]
	case h.Form == page.Grid && h.unitAt(h.end()):
		unit, _, _ = strings.Cut(after[0].Text, " ") // a mark in the cell may read as a word
		after = after[1:]
	case len(after) >= splitUnit && UnitOf(page.Join(after[:splitUnit])).Kind == Frequency:
		unit = page.Join(after[:splitUnit])
		after = after[splitUnit:]
	case next+1 < len(after) && next == 0 && isUnit(after[1]):
		unit = after[1].Text
		after = after[2:]
	}
	row.Label = page.Join(before)
	row.Remark = page.Join(after)
	row.Unit = UnitOf(unit)
	if m := labelUnit().FindStringSubmatch(row.Label); m != nil && row.Unit.Kind == Unstated {
		row.Unit = UnitOf(m[1])
	}
}

var labelUnit = source.Pattern(`(?i)[(\[]([kM]?Hz|[num]s(?:ec)?|mm|mA|pixels|lines)[)\]]`)
