package mapping

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
)

// lastPairs are the bits of the fourth pair, as a table lists them from its top or from its foot.
var lastPairs = []struct {
	bits    string
	mapping panel.Mapping
}{
	{"R6 R7 G6 G7 B6 B7", panel.VESA24},
	{"B7 B6 G7 G6 R7 R6", panel.VESA24},
	{"R0 R1 G0 G1 B0 B1", panel.JEIDA24},
	{"B1 B0 G1 G0 R1 R0", panel.JEIDA24},
}

// columns reads a table that has a row for each bit, in the order of the wire,
// and no names for the transmitter's inputs.
type columns struct {
	// rows are the latest ones, which all have the same number of bits.
	rows     [][]string
	lastLine int
}

// isRowOfColumns reports whether a line has few enough bits: one for each of two mappings on two links.
func isRowOfColumns(bits []string) bool {
	const mostColumns = 4
	return 0 < len(bits) && len(bits) <= mostColumns
}

// add takes the bits of a line, and returns a clue for each column in which they complete the fourth pair.
func (t *columns) add(bits []string, line int) (clues []clue) {
	const longestStep = 3 // lines; a cell that spans the rows may put two of its own between them
	const pairRows = 6    // two bits of each colour
	if !isRowOfColumns(bits) {
		return nil
	}
	if t.rows != nil && (line-t.lastLine > longestStep || len(bits) != len(t.rows[0])) {
		t.rows = nil
	}
	t.lastLine = line
	t.rows = append(t.rows, bits)
	t.rows = t.rows[max(0, len(t.rows)-pairRows):]
	for column := range bits {
		var down []string
		for _, row := range t.rows {
			down = append(down, row[column])
		}
		for _, pair := range lastPairs {
			if slices.Equal(down, strings.Fields(pair.bits)) {
				clues = append(clues, clue{mapping: pair.mapping, column: column})
			}
		}
	}
	return sideBySide(clues, len(bits))
}
