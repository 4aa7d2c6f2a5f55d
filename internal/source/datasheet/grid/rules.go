package grid

import (
	"cmp"
	"image"
	"slices"
)

// ink says of each pixel whether it is darker than its surroundings. That finds
// a pale rule on white and a rule on a shaded cell, and of a shaded area its edges.
type ink struct {
	marks         []bool
	width, height int
}

func inkOf(picture *image.Gray, dpi int) *ink {
	const contrast = 40 // greys; a hairline drawn at 100 dpi has a little more
	size := picture.Rect.Size()
	reach := max(leastPixels, dpi/inkReach)
	m := &ink{make([]bool, size.X*size.Y), size.X, size.Y}
	for y := reach; y < size.Y-reach; y++ {
		above := row(picture, y-reach)
		here := row(picture, y)
		below := row(picture, y+reach)
		for x := reach; x < size.X-reach; x++ {
			if here[x] > white-contrast {
				continue
			}
			// The diagonals, since they are free of ink where two rules cross too.
			around := max(above[x-reach], above[x+reach], below[x-reach], below[x+reach])
			m.marks[y*size.X+x] = around >= here[x]+contrast
		}
	}
	return m
}

func row(picture *image.Gray, y int) []uint8 {
	return picture.Pix[y*picture.Stride:][:picture.Rect.Dx()]
}

// isIn reports whether there is ink in a rectangle.
func (m *ink) isIn(r image.Rectangle) bool {
	r = r.Intersect(image.Rect(0, 0, m.width, m.height))
	for y := r.Min.Y; y < r.Max.Y; y++ {
		if slices.Contains(m.marks[y*m.width:][r.Min.X:r.Max.X], true) {
			return true
		}
	}
	return false
}

// strokes returns the horizontal and the vertical runs of ink that are long enough
// for rules. Runs that touch, or that a hairline gap parts, are one stroke.
func (m *ink) strokes(dpi int) (across, down []image.Rectangle) {
	leastWidth, leastHeight := dpi/shortestFloor, dpi/shortestWall
	tops := make([]int, m.width) // where the run in each column starts
	for y := range m.height {
		left := 0
		for x, inked := range m.marks[y*m.width:][:m.width] {
			if inked {
				continue
			}
			if x-left >= leastWidth {
				across = append(across, image.Rect(left, y, x, y+1))
			}
			if y-tops[x] >= leastHeight {
				down = append(down, image.Rect(tops[x], x, y, x+1))
			}
			left = x + 1
			tops[x] = y + 1
		}
	}
	slices.SortStableFunc(down, func(a, b image.Rectangle) int { return cmp.Compare(a.Min.Y, b.Min.Y) })
	down = joinRuns(down, slack(dpi))
	for i, r := range down {
		down[i] = image.Rect(r.Min.Y, r.Min.X, r.Max.Y, r.Max.X)
	}
	return joinRuns(across, slack(dpi)), down
}

// slack is the widest gap in a rule, in pixels.
func slack(dpi int) int { return max(leastPixels, dpi/widestGap) }

// joinRuns joins horizontal runs, which are in order from the top.
func joinRuns(runs []image.Rectangle, gap int) (strokes []image.Rectangle) {
	var open []image.Rectangle
	for _, run := range runs {
		grown := run
		kept := open[:0]
		for _, s := range open {
			switch {
			case s.Max.Y < run.Min.Y:
				strokes = append(strokes, s)
			case s.Min.X-gap <= run.Max.X && run.Min.X <= s.Max.X+gap:
				grown = grown.Union(s)
			default:
				kept = append(kept, s)
			}
		}
		open = kept
		open = append(open, grown)
	}
	return append(strokes, open...)
}

// frame is the rules of one table.
type frame struct{ across, down []image.Rectangle }

// frames groups the strokes that touch each other. A vertical stroke that joins
// no two horizontal ones is a letter's stem, and a short horizontal one likewise.
func frames(across, down []image.Rectangle, dpi int) (all []frame) {
	const mostStrokes = 1500 // more make a photograph or a pattern
	const leastFloors = 2    // a wall has one at each end
	const rounds = 2         // a stem that two dashes hold falls once they have
	touching := func(s image.Rectangle, others []image.Rectangle) (n int) {
		for _, o := range others {
			if s.Inset(-slack(dpi)).Overlaps(o) {
				n++
			}
		}
		return n
	}
	if len(across) > mostStrokes {
		return nil
	}
	for range rounds {
		down = slices.DeleteFunc(down, func(s image.Rectangle) bool { return touching(s, across) < leastFloors })
		across = slices.DeleteFunc(across, func(s image.Rectangle) bool {
			n := touching(s, down)
			return n == 0 || n == 1 && s.Dx() < dpi/shortestOpenFloor
		})
	}
	// take moves the strokes that touch s from one list to another.
	take := func(s image.Rectangle, from, to *[]image.Rectangle) {
		*from = slices.DeleteFunc(*from, func(o image.Rectangle) bool {
			touches := s.Inset(-slack(dpi)).Overlaps(o)
			if touches {
				*to = append(*to, o)
			}
			return touches
		})
	}
	for len(down) > 0 && len(down) <= mostStrokes {
		f := frame{down: []image.Rectangle{down[0]}}
		down = down[1:]
		done := 0                          // of f.across
		for i := 0; i < len(f.down); i++ { //nolint:intrange // the list grows in the loop
			take(f.down[i], &across, &f.across)
			for ; done < len(f.across); done++ {
				take(f.across[done], &down, &f.down)
			}
		}
		all = append(all, f)
	}
	return all
}
