// Package sheettest typesets made-up datasheets for tests, as PDF and as HTML.
//
// A sheet's source is lines of text. A line that starts with "|" is a row of a
// table, in which the cell "^" is merged with the one above it, "<" with the one
// to its left, and "\" wraps a cell's text. The line "---" starts a page.
package sheettest

import (
	"fmt"
	"html"
	"strings"
)

// cell is a table's cell, with the rows and columns that it spans.
type cell struct {
	row, column, rows, columns int
	lines                      []string
}

// block is a line of text, or a table.
type block struct {
	text  string
	table [][]string
}

// parse returns the blocks of each page.
func parse(source string) (pages [][]block) {
	for _, text := range strings.Split(strings.TrimSpace(source), "\n---\n") {
		var blocks []block
		for _, line := range strings.Split(text, "\n") {
			if !strings.HasPrefix(line, "|") {
				blocks = append(blocks, block{text: line})
				continue
			}
			if len(blocks) == 0 || blocks[len(blocks)-1].table == nil {
				blocks = append(blocks, block{})
			}
			row := strings.Split(strings.TrimSuffix(line[1:], "|"), "|")
			for i := range row {
				row[i] = strings.TrimSpace(row[i])
			}
			last := &blocks[len(blocks)-1]
			last.table = append(last.table, row)
		}
		pages = append(pages, blocks)
	}
	return pages
}

func (b block) cells() (cells []cell) {
	for y, row := range b.table {
		for x, text := range row {
			if text == "^" || text == "<" {
				continue
			}
			c := cell{row: y, column: x, rows: 1, columns: 1, lines: strings.Split(text, `\`)}
			for x+c.columns < len(row) && row[x+c.columns] == "<" {
				c.columns++
			}
			for y+c.rows < len(b.table) && b.table[y+c.rows][x] == "^" {
				c.rows++
			}
			cells = append(cells, c)
		}
	}
	return cells
}

// HTML returns a sheet as a web page has it.
func HTML(source string) string {
	var out strings.Builder
	for _, blocks := range parse(source) {
		for _, b := range blocks {
			if b.table == nil {
				fmt.Fprintf(&out, "<p>%s</p>\n", html.EscapeString(b.text))
				continue
			}
			out.WriteString("<table><tr>")
			row := 0
			for _, c := range b.cells() {
				if c.row != row {
					row = c.row
					out.WriteString("</tr>\n<tr>")
				}
				text := html.EscapeString(strings.Join(c.lines, " "))
				fmt.Fprintf(&out, "<td rowspan=%d colspan=%d>%s</td>", c.rows, c.columns, text)
			}
			out.WriteString("</tr></table>\n")
		}
	}
	return out.String()
}
