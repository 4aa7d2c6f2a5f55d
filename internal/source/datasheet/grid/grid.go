// Package grid finds the ruled tables in the picture of a page. It serves pages
// of text and pictured tables alike. Pictures have their origin at 0, 0.
package grid

import (
	"cmp"
	"image"
	"slices"
)

// The measures of a table, as parts of an inch.
const (
	// Rules that are nearer than this leave no room for text: they are a double rule.
	narrowestCell = 16
	// A wider stroke is a part of a watermark.
	widestRule = 30
	// A shorter horizontal stroke is a dash, and a shorter vertical one a letter's stem.
	shortestFloor, shortestWall = 4, 11
	// A floor that touches one wall alone may be an underline, unless it is this long.
	shortestOpenFloor = 2
	// A picture that was scaled has gaps of this size in its rules.
	widestGap = 75
	// Beyond this distance from a rule's middle lies paper.
	inkReach = 50
)

// leastPixels is what a gap and the reach of ink take at any resolution, since a rule's edge is grey.
const leastPixels = 2

// shortestWideWall is the height, in bands, from which a wide stroke is a wall and no curve of a watermark.
const shortestWideWall = 2

// The percentages of a cell's side that must have ink. Floors are longer, so text hides more of them.
const (
	wallPercent  = 90
	floorPercent = 85
)

// leastCells keeps a framed word, or a box with one partition, from counting as a table.
const leastCells = 4

// Table is the insides of a table's cells: bands from the top, each with its
// cells from the left. A cell that spans several bands stands in each of them.
type Table [][]image.Rectangle

// Cells returns each cell once, but not those that fill a band alone.
func (t Table) Cells() (cells []image.Rectangle) {
	for i, band := range t {
		for _, cell := range band {
			if len(band) > 1 && (i == 0 || !slices.Contains(t[i-1], cell)) {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}

// Has reports whether several of the table's rows have at least so many columns.
func (t Table) Has(columns int) bool {
	const several = 3 // a header and two rows
	wide := 0
	for _, band := range t {
		if len(band) >= columns {
			wide++
		}
	}
	return wide >= several
}

// Find returns the tables of a page that is rendered at dpi.
func Find(picture *image.Gray, dpi int) (tables []Table) {
	m := inkOf(picture, dpi)
	across, down := m.strokes(dpi)
	for _, f := range frames(across, down, dpi) {
		if t := f.table(m, dpi); len(t.Cells()) >= leastCells {
			tables = append(tables, t)
		}
	}
	return tables
}

// track is the pixels that a rule takes along one axis.
type track struct{ from, to int }

// tracks merges the rules that leave no room for text between them.
func tracks(rules []track, dpi int) (merged []track) {
	slices.SortFunc(rules, func(a, b track) int { return cmp.Compare(a.from, b.from) })
	for _, r := range rules {
		if last := len(merged) - 1; last >= 0 && r.from-merged[last].to < dpi/narrowestCell {
			merged[last].to = max(merged[last].to, r.to)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

// table cuts each band at its walls, and joins a cell to the one above it where
// no rule parts them.
func (f frame) table(m *ink, dpi int) (t Table) {
	var bounds image.Rectangle
	var xs, ys []track
	for _, s := range f.across {
		bounds = bounds.Union(s)
		ys = append(ys, track{s.Min.Y, s.Max.Y})
	}
	for _, s := range f.down {
		bounds = bounds.Union(s)
		xs = append(xs, track{s.Min.X, s.Max.X})
	}
	// Some tables are open at the sides, or at a page's end.
	xs = append(xs, track{bounds.Min.X, bounds.Min.X}, track{bounds.Max.X, bounds.Max.X})
	ys = tracks(append(ys, track{bounds.Min.Y, bounds.Min.Y}, track{bounds.Max.Y, bounds.Max.Y}), dpi)
	for i := 1; i < len(ys); i++ {
		top, bottom := ys[i-1].to, ys[i].from
		walls := slices.Clone(xs[len(f.down):])
		for j, s := range f.down {
			curve := s.Dx() > dpi/widestRule && s.Dy() < shortestWideWall*(bottom-top) && !f.continues(s)
			if s.Min.Y < bottom && s.Max.Y > top && !curve && m.isWall(xs[j], track{top, bottom}) {
				walls = append(walls, xs[j])
			}
		}
		walls = tracks(walls, dpi)
		var band []image.Rectangle
		for j := 1; j < len(walls); j++ {
			band = append(band, image.Rect(walls[j-1].to, top, walls[j].from, bottom))
		}
		if band != nil {
			t = append(t, band)
			t.joinUpwards(m, ys[i-1], dpi)
		}
	}
	return t
}

// continues reports whether a vertical stroke is in line with a longer one.
func (f frame) continues(s image.Rectangle) bool {
	return slices.ContainsFunc(f.down, func(o image.Rectangle) bool {
		return o.Dy() > s.Dy() && o.Min.X < s.Max.X && s.Min.X < o.Max.X
	})
}

// joinUpwards merges the cells of the last band with those above that have the same sides.
func (t Table) joinUpwards(m *ink, between track, dpi int) {
	last := len(t) - 1
	if last == 0 {
		return
	}
	near := func(a, b int) bool { return max(a-b, b-a) < dpi/narrowestCell }
	for j, cell := range t[last] {
		k := slices.IndexFunc(t[last-1], func(above image.Rectangle) bool {
			return near(above.Min.X, cell.Min.X) && near(above.Max.X, cell.Max.X)
		})
		if k < 0 || m.isFloor(track{cell.Min.X, cell.Max.X}, between) {
			continue
		}
		above := t[last-1][k]
		joined := image.Rect(max(above.Min.X, cell.Min.X), above.Min.Y, min(above.Max.X, cell.Max.X), cell.Max.Y)
		t[last][j] = joined
		for i := last - 1; i >= 0 && slices.Contains(t[i], above); i-- {
			t[i][slices.Index(t[i], above)] = joined
		}
	}
}

func (m *ink) isWall(x, y track) bool {
	inked := 0
	for at := y.from; at < y.to; at++ {
		if m.isIn(image.Rect(x.from, at, x.to, at+1)) {
			inked++
		}
	}
	return 100*inked >= wallPercent*(y.to-y.from)
}

func (m *ink) isFloor(x, y track) bool {
	inked := 0
	for at := x.from; at < x.to; at++ {
		if m.isIn(image.Rect(at, y.from, at+1, y.to)) {
			inked++
		}
	}
	return 100*inked >= floorPercent*(x.to-x.from)
}
