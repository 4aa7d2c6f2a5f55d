package pasted

import (
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

var (
	tableTag = source.Pattern(`(?i)<(/?(?:table|tr|td|th))\b([^<>]*)>`)
	spanSize = source.Pattern(`(?i)\b(col|row)span\s*=\s*["']?(\d{1,3})`)
)

// mostColumns bounds what spans can multiply a small text into.
const mostColumns = 32

// htmlTables returns the rows of a text's HTML tables, and the text without them,
// on the same lines. The tokenizer of x/net/html would build its entities at each start of the program.
func htmlTables(text string) (rows []page.Row, rest string) {
	if !strings.Contains(text, "<") {
		return nil, text
	}
	var (
		table      htmlTable
		outside    strings.Builder
		attributes string
		inCell     bool
	)
	line := 1
	done := 0
	for _, m := range tableTag().FindAllStringSubmatchIndex(text, -1) {
		content := text[done:m[0]]
		breaks := strings.Count(text[done:m[1]], "\n")
		if inCell {
			leading := len(content) - len(strings.TrimLeft(content, " \t\n"))
			table.addCell(content, attributes, line+strings.Count(content[:leading], "\n"))
		} else {
			outside.WriteString(content)
			breaks -= strings.Count(content, "\n")
		}
		outside.WriteString(strings.Repeat("\n", breaks))
		line += strings.Count(text[done:m[1]], "\n")
		done = m[1]
		name := strings.ToLower(text[m[2]:m[3]])
		inCell = name == "td" || name == "th"
		attributes = text[m[4]:m[5]]
		switch name {
		case "table":
			table.endRow()
			table.number++
			table.spans = [mostColumns]span{}
		case "tr", "/tr", "/table":
			table.endRow()
		}
		if table.row.Line == 0 && (inCell || name == "tr") {
			table.row.Line = line
		}
	}
	table.endRow()
	return table.rows, outside.String() + text[done:]
}

// htmlTable lays cells out in columns.
type htmlTable struct {
	rows   []page.Row
	row    page.Row
	number int
	column int
	spans  [mostColumns]span // by the column in which they start
}

// span is a cell that reaches into the rows below.
type span struct {
	cell page.Cell
	rows int
}

func (t *htmlTable) addCell(content, attributes string, line int) {
	t.continueSpans()
	if t.column >= mostColumns {
		return
	}
	columns, rows := 1, 1
	for _, m := range spanSize().FindAllStringSubmatch(attributes, -1) {
		n, _ := strconv.Atoi(m[2]) // three digits always parse
		if strings.EqualFold(m[1], "col") {
			columns = max(1, n)
		} else {
			rows = n
		}
	}
	const longest = 400 // bytes; a longer cell is a note, which need not be repeated in each row
	text := strings.Join(strings.Fields(Plain(content)), " ")
	box := page.Box{Left: float64(t.column), Right: float64(t.column + columns)}
	cell := page.Cell{Text: text, Line: line, Box: box}
	t.row.Cells = append(t.row.Cells, cell)
	cell.Continued = true
	if len(text) > longest {
		cell.Text = ""
	}
	t.spans[t.column] = span{cell, rows - 1}
	t.column += columns
}

func (t *htmlTable) continueSpans() {
	for t.column < mostColumns && t.spans[t.column].rows > 0 {
		s := &t.spans[t.column]
		s.rows--
		t.row.Cells = append(t.row.Cells, s.cell)
		t.column = int(s.cell.Right)
	}
}

func (t *htmlTable) endRow() {
	if t.row.Cells != nil {
		t.continueSpans()
		t.row.Form = page.Grid
		t.row.Table = t.number
		t.rows = append(t.rows, t.row)
	}
	t.row = page.Row{}
	t.column = 0
}
