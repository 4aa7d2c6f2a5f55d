package page

import (
	"cmp"
	"slices"
	"strings"
)

// Ruling is the ruled grid of a table: bands from the top, each with its cells
// from the left. A cell that spans several bands stands in each of them.
type Ruling [][]Box

func (r Ruling) size() (area float64) {
	for _, band := range r {
		area += (band[len(band)-1].Right - band[0].Left) * shortest(band).Height()
	}
	return area
}

func shortest(band []Box) Box {
	common := band[0]
	for _, b := range band {
		common.Top = max(common.Top, b.Top)
		common.Bottom = min(common.Bottom, b.Bottom)
	}
	return common
}

// Fill returns a page's rows from the top: those of its ruled tables, and lines
// for the words outside them.
func Fill(number int, words []Cell, rulings []Ruling) (rows []Row) {
	// A table inside a frame gets its words first.
	rulings = slices.Clone(rulings)
	slices.SortStableFunc(rulings, func(a, b Ruling) int { return cmp.Compare(a.size(), b.size()) })
	for i, ruling := range rulings {
		table, rest := ruling.fill(words)
		if !isTable(table) {
			continue
		}
		for _, r := range table {
			r.Page = number
			r.Table = i + 1
			rows = append(rows, r)
		}
		words = rest
	}
	rows = append(rows, Lines(number, words)...)
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(a.level(), b.level()) })
	return rows
}

// level is how far down its page a row stands. A line's box may take in a watermark, so its first word counts.
func (r Row) level() float64 {
	if r.Form == Words {
		return r.Cells[0].Y()
	}
	return r.Area.Y()
}

// isTable tells a table from the boxes of a drawing, which hold little text.
func isTable(rows []Row) bool {
	return slices.ContainsFunc(rows, func(r Row) bool {
		filled := 0
		for _, c := range r.Cells {
			if c.Text != "" {
				filled++
			}
		}
		return filled > 1
	})
}

// fill puts words into the cells, and returns those that lie in none. A band of
// one cell is a title or a page's body, whose words stay lines.
func (r Ruling) fill(words []Cell) (rows []Row, rest []Cell) {
	held := map[Box][]Cell{}
	for _, word := range words {
		if box, ok := r.cellOf(word.Box); ok {
			held[box] = append(held[box], word)
		} else {
			rest = append(rest, word)
		}
	}
	seen := map[Box]bool{}
	for _, band := range r {
		if len(band) <= 1 {
			continue
		}
		texts := make([][]Cell, len(band))
		for i, box := range band {
			for _, line := range lines(held[box]) {
				texts[i] = append(texts[i], merge(line))
			}
		}
		for _, part := range parts(band, texts) {
			area := Box{band[0].Left, part.Top, band[len(band)-1].Right, part.Bottom}
			row := Row{Place: Place{Area: area}, Form: Grid}
			for i, box := range band {
				cell := part.cut(box, texts[i])
				cell.Continued = seen[cell.Box]
				seen[cell.Box] = true
				row.Cells = append(row.Cells, cell)
			}
			rows = append(rows, row)
		}
	}
	return rows, rest
}

func (r Ruling) cellOf(word Box) (Box, bool) {
	for _, band := range r {
		for _, box := range band {
			// What is much taller than its cell is a watermark.
			if len(band) > 1 && box.Holds(word) && word.Height() < watermarkHeight*box.Height() {
				return box, true
			}
		}
	}
	return Box{}, false
}

// part is a band, or one of the rows that share a band with no rule between them.
type part struct {
	Box
	of int
}

// parts splits a band where a cell has figures on several lines, and another as many lines.
func parts(band []Box, texts [][]Cell) []part {
	whole := shortest(band)
	var anchors []Cell
	for i, cell := range texts {
		own := band[i].Height() <= whole.Height()
		figures := !slices.ContainsFunc(cell, isProse) && HasDigit(Join(cell))
		if own && figures && len(cell) > len(anchors) {
			anchors = cell
		}
	}
	asTall := 0
	for _, cell := range texts {
		if len(cell) >= len(anchors) {
			asTall++
		}
	}
	if len(anchors) <= 1 || asTall <= 1 {
		return []part{{whole, 1}}
	}
	split := make([]part, len(anchors))
	for i := range split {
		split[i] = part{whole, len(split)}
		if i > 0 {
			split[i].Top = (anchors[i-1].Y() + anchors[i].Y()) / 2
			split[i-1].Bottom = split[i].Top
		}
	}
	return split
}

func isProse(c Cell) bool { return strings.Trim(c.Text, "0123456789.,()-") != "" }

// cut returns the part's share of a cell. A cell with fewer lines than the band
// has parts belongs to all of them, unless it holds figures.
func (p part) cut(box Box, lines []Cell) Cell {
	if p.of > 1 && (len(lines) >= p.of || !slices.ContainsFunc(lines, isProse)) {
		box.Top, box.Bottom = p.Top, p.Bottom
		lines = slices.DeleteFunc(slices.Clone(lines), func(line Cell) bool { return !box.Holds(line.Box) })
	}
	cell := merge(lines)
	cell.Box = box
	return cell
}
