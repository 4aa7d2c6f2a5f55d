package limits

import (
	"slices"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// inferHeader gives a header to the ruled table with which rows start, if it has none
// that can be read, as when that is white on a dark band. Three figures that rise
// before a unit are min, typ and max, if several rows have them in the same columns.
func inferHeader(rows []page.Row) (h *header, ok bool) {
	const mostRows = 64   // keeps the time linear
	const leastRising = 2 // one row may rise by chance
	var rising [][]page.Cell
	for _, r := range rows[:min(len(rows), mostRows)] {
		if r.Form != page.Grid || r.Page != rows[0].Page || r.Table != rows[0].Table {
			break
		}
		if _, named := headerOf(r); named {
			return nil, false
		}
		if cells := risingIn(r); cells != nil {
			rising = append(rising, cells)
		}
	}
	elsewhere := func(cells []page.Cell) bool { return cells[0].Left != rising[0][0].Left }
	if len(rising) < leastRising || slices.ContainsFunc(rising, elsewhere) {
		return nil, false
	}
	names := page.Row{Place: rows[0].Place, Form: page.Grid, Table: rows[0].Table, Cells: []page.Cell{{Text: "item"}}}
	for i, name := range []string{"min", "typ", "max", "unit"} {
		names.Cells = append(names.Cells, page.Cell{Box: rising[0][i].Box, Text: name})
	}
	return headerOf(names)
}

// risingIn returns the only three figures before a row's unit, and the unit, if they rise.
func risingIn(r page.Row) []page.Cell {
	for i := 1; i+Columns < len(r.Cells); i++ {
		cells := r.Cells[i : i+Columns+1]
		if isNumber(r.Cells[i-1]) || !isUnit(cells[Columns]) || isNumber(cells[Columns]) {
			continue
		}
		least, hasLeast := valueOf(cells[Min]).Float()
		typical, hasTypical := valueOf(cells[Typ]).Float()
		most, hasMost := valueOf(cells[Max]).Float()
		if hasLeast && hasTypical && hasMost && least < typical && typical < most {
			return cells
		}
	}
	return nil
}
