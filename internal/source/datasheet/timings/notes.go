package timings

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

var sumNote = source.Pattern(`(?i)([a-z][\w ()-]{1,40}\+.{2,60}?) ?(less than|<=|≤|<|=) ?(\d{1,4})(?:\D|$)`)

// withNotes adds rows for what sheets say of sync plus back porch in a remark or in
// the prose after the table.
func (t table) withNotes(lines []page.Line) table {
	const linesAfter = 4 // in a text; in a PDF the rest of the page counts
	last := t[len(t)-1].Place
	notes := make([]page.Line, 0, len(t))
	for _, e := range t {
		remark := page.Row{Place: e.Place, Cells: []page.Cell{{Text: e.Remark, Unsure: e.Scanned}}}
		notes = append(notes, page.Line{Row: remark, Text: e.Remark})
	}
	for _, line := range lines {
		follows := line.Page == last.Page && last.Line <= line.Line && line.Line <= last.Line+linesAfter
		if follows && line.Form == page.Words {
			notes = append(notes, line)
		}
	}
	var found [noAxis + 1]bool
	for _, note := range notes {
		if e := noteOf(note); e != nil && !found[e.axis] {
			t = append(slices.Clip(t), e)
			found[e.axis] = true
		}
	}
	return t
}

func noteOf(note page.Line) *entry {
	if !strings.Contains(note.Text, "+") {
		return nil
	}
	m := sumNote().FindStringSubmatch(note.Text)
	if m == nil {
		return nil
	}
	row := limits.Row{Place: note.Place, Label: m[1]}
	n, _ := strconv.Atoi(m[3]) // four digits always parse
	column := limits.Max
	switch m[2] {
	case "=":
		column = limits.Typ
	case "<", "less than":
		n = max(0, n-1)
	}
	row.Values[column] = limits.Value{Number: strconv.Itoa(n), Unsure: note.Unsure()}
	if e := entryOf(row); e.role == count && e.first() == syncAndBack && e.axis != noAxis {
		e.note = true
		return e
	}
	return nil
}
