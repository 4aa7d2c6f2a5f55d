package sheettest

import (
	"fmt"
	"slices"
	"strings"
)

// Rules says which lines a table is drawn with.
type Rules int

// The ways to draw a table.
const (
	Grid Rules = iota
	// Across has the horizontal rules alone.
	Across
	Unruled
)

// The measures of a page, in points.
const (
	pageWidth, pageHeight = 595, 842
	margin, padding       = 36.0, 5.0
	fontSize, leading     = 8.0, 10.0
)

// canvas is a page's content stream.
type canvas struct {
	strings.Builder
	font  *font
	rules Rules
	y     float64 // from the top
}

func (c *canvas) draw(blocks []block) {
	c.y = margin
	for _, b := range blocks {
		if b.table != nil {
			c.table(b)
			continue
		}
		c.y += 1.5 * leading
		c.text(margin, c.y, b.text)
	}
}

func (c *canvas) text(x, baseline float64, text string) {
	if text != "" {
		fmt.Fprintf(c, "BT /F %g Tf %.1f %.1f Td (%s) Tj ET\n", fontSize, x, pageHeight-baseline, c.font.encode(text))
	}
}

// table centres each cell's text in its box.
func (c *canvas) table(b block) {
	cells := b.cells()
	xs := make([]float64, len(b.table[0])+1)
	ys := make([]float64, len(b.table)+1)
	xs[0] = margin
	ys[0] = c.y + leading
	for i := 1; i < len(xs); i++ {
		xs[i] = xs[i-1] + 6*padding
		for _, cell := range cells {
			if cell.column+cell.columns == i {
				widest := slices.MaxFunc(cell.lines, func(a, b string) int { return int(width(a) - width(b)) })
				xs[i] = max(xs[i], xs[cell.column]+width(widest)+2*padding)
			}
		}
	}
	for i := 1; i < len(ys); i++ {
		ys[i] = ys[i-1] + leading + padding
		for _, cell := range cells {
			if cell.row+cell.rows == i {
				ys[i] = max(ys[i], ys[cell.row]+float64(len(cell.lines))*leading+padding)
			}
		}
	}
	for _, cell := range cells {
		left := xs[cell.column]
		right := xs[cell.column+cell.columns]
		top := ys[cell.row]
		bottom := ys[cell.row+cell.rows]
		switch c.rules {
		case Grid:
			fmt.Fprintf(c, "%.1f %.1f %.1f %.1f re S\n", left, pageHeight-bottom, right-left, bottom-top)
		case Across:
			fmt.Fprintf(c, "%.1f %.1f %.1f 0 re S\n", left, pageHeight-bottom, right-left)
		}
		baseline := (top+bottom-float64(len(cell.lines))*leading)/2 + fontSize
		for i, line := range cell.lines {
			c.text((left+right-width(line))/2, baseline+float64(i)*leading, line)
		}
	}
	c.y = ys[len(ys)-1]
}

// width estimates a text's width in Helvetica.
func width(text string) (points float64) {
	for _, r := range text {
		switch {
		case strings.ContainsRune(" ijlftrI.,:/()-", r):
			points += 0.29 * fontSize
		case 'A' <= r && r <= 'Z' || r == 'm' || r == 'w' || r > '~':
			points += 0.72 * fontSize
		default:
			points += 0.556 * fontSize
		}
	}
	return points
}
