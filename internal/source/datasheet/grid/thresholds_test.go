package grid

import (
	"image"
	"math"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// sample is a table of two columns and two rows, with what is drawn over it.
type sample struct {
	*image.Gray
}

func newSample(grey uint8) sample {
	s := sample{image.NewGray(image.Rect(0, 0, 600, 400))}
	s.paint(s.Rect, white)
	for i := range 3 {
		s.paint(image.Rect(100+200*i, 100, 101+200*i, 301), grey)
		s.paint(image.Rect(100, 100+100*i, 501, 101+100*i), grey)
	}
	return s
}

func (s sample) paint(r image.Rectangle, grey uint8) sample {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			s.Pix[s.PixOffset(x, y)] = grey
		}
	}
	return s
}

// TestThresholds has a sample on each side of a threshold.
func TestThresholds(t *testing.T) {
	for _, c := range []struct {
		name  string
		page  sample
		cells int
	}{
		{"contrast: a pale hairline", newSample(210), 4},
		{"contrast: the ghost of the page's back", newSample(225), 0},
		{"narrowestCell: a double rule", newSample(0).paint(image.Rect(304, 100, 305, 301), 0), 4},
		{"narrowestCell: a narrow column", newSample(0).paint(image.Rect(312, 100, 313, 301), 0), 6},
		{"widestGap: a scaled rule", newSample(0).paint(image.Rect(300, 150, 301, 152), white), 4},
		{"wallPercent and leastCells: a wall that ends halfway", newSample(0).paint(image.Rect(300, 150, 301, 200), white), 0},
		{"floorPercent: a floor that text hides", newSample(0).paint(image.Rect(150, 200, 170, 201), white), 4},
		{"floorPercent and leastCells: half a floor", newSample(0).paint(image.Rect(101, 200, 200, 201), white), 0},
		{"shortestFloor: a dash that touches a wall", newSample(0).paint(image.Rect(300, 150, 320, 151), 0), 4},
		{"shortestFloor: a floor in one column", newSample(0).paint(image.Rect(300, 150, 501, 151), 0), 5},
		{"widestRule: a watermark's stroke", newSample(0).paint(image.Rect(400, 100, 404, 201), 0), 4},
		{"widestRule: a wall in one row", newSample(0).paint(image.Rect(400, 100, 402, 201), 0), 5},
	} {
		cells := 0
		for _, table := range Find(c.page.Gray, dpi) {
			cells += len(table.Cells())
		}
		if cells != c.cells {
			t.Errorf("%s: got %d cells, want %d", c.name, cells, c.cells)
		}
	}
}

func TestLargestLetter(t *testing.T) {
	for shape, stays := range map[image.Rectangle]bool{
		image.Rect(10, 10, 12, 30): true,  // a stem
		image.Rect(10, 10, 12, 40): false, // an edge of a waveform
		image.Rect(10, 10, 55, 12): true,  // letters that touch
		image.Rect(10, 10, 70, 12): false, // a level of a waveform
	} {
		s := newSample(0).paint(shape, 0)
		EraseLines(s.Gray, dpi)
		if got := s.GrayAt(10, 10).Y == 0; got != stays {
			t.Errorf("%v stays: %v", shape, got)
		}
	}
}

func blankPage(width, height int) sample {
	s := sample{image.NewGray(image.Rect(0, 0, width, height))}
	return s.paint(s.Rect, white)
}

func TestThresholdsOfInk(t *testing.T) {
	testkit.Threshold(t, "dark", 150, 170, func(grey uint8) bool {
		s := blankPage(100, 20).paint(image.Rect(10, 10, 90, 12), grey)
		EraseLines(s.Gray, dpi)
		return s.GrayAt(50, 10).Y == white
	})
	inkedThrough := func(dpi int) func(int) bool {
		return func(width int) bool {
			s := blankPage(60, 60).paint(image.Rect(20, 0, 20+width, 60), 0)
			return inkOf(s.Gray, dpi).isIn(image.Rect(20+width/2, 30, 21+width/2, 31))
		}
	}
	testkit.Threshold(t, "inkReach", 11, 13, inkedThrough(300))
	testkit.Threshold(t, "leastPixels", 3, 5, inkedThrough(50))
	testkit.Threshold(t, "wallPercent", 90, 89, func(inked int) bool {
		m := ink{marks: append(slices.Repeat([]bool{true}, inked), make([]bool, 100-inked)...), width: 1, height: 100}
		return m.isWall(track{0, 1}, track{0, 100})
	})
}

func TestThresholdsOfStrokes(t *testing.T) {
	strokes := func(dpi int, marks ...image.Rectangle) int {
		s := blankPage(220, 60)
		for _, mark := range marks {
			s.paint(mark, 0)
		}
		across, down := inkOf(s.Gray, dpi).strokes(dpi)
		return len(across) + len(down)
	}
	testkit.Threshold(t, "shortestFloor", 25, 24, func(n int) bool {
		return strokes(dpi, image.Rect(10, 10, 10+n, 11)) == 1
	})
	testkit.Threshold(t, "shortestWall", 9, 8, func(n int) bool {
		return strokes(dpi, image.Rect(10, 10, 11, 10+n)) == 1
	})
	testkit.Threshold(t, "widestGap", 4, 5, func(gap int) bool {
		return strokes(300, image.Rect(10, 10, 100, 11), image.Rect(100+gap, 10, 200, 11)) == 1
	})
}

func TestThresholdsOfFrames(t *testing.T) {
	// ladder returns the frames of two walls with floors between them, and further horizontal strokes.
	ladder := func(floors int, across ...image.Rectangle) []frame {
		for i := range floors {
			across = append(across, image.Rect(100, 10*i, 200, 10*i+1))
		}
		down := []image.Rectangle{image.Rect(100, 0, 101, 10*floors), image.Rect(199, 0, 200, 10*floors)}
		return frames(across, down, dpi)
	}
	testkit.Threshold(t, "leastFloors", 2, 1, func(floors int) bool { return ladder(floors) != nil })
	testkit.Threshold(t, "mostStrokes", 1500, 1501, func(floors int) bool { return ladder(floors) != nil })
	testkit.Threshold(t, "shortestOpenFloor", 50, 49, func(length int) bool {
		return len(ladder(2, image.Rect(100-length, 5, 100, 6))[0].across) == 3
	})
	// Each stem is held by a dash of its own and by the dash that it shares with the next.
	// Only the ends fall in a round.
	testkit.Threshold(t, "rounds", 1, 5, func(stems int) bool {
		var across, down []image.Rectangle
		for i := range stems {
			down = append(down, image.Rect(30*i, 20*i, 30*i+1, 20*i+21))
		}
		for i := range stems + 1 {
			across = append(across, image.Rect(30*i-30, 20*i, 30*i+1, 20*i+1))
		}
		return frames(across, down, dpi) == nil
	})
	testkit.Threshold(t, "shortestWideWall", 2, 1, func(bands int) bool {
		s := newSample(0).paint(image.Rect(400, 100, 404, 101+100*bands), 0)
		return len(Find(s.Gray, dpi)[0].Cells()) > 4
	})
	testkit.Threshold(t, "several", 3, 2, func(rows int) bool {
		return slices.Repeat(Table{make([]image.Rectangle, 4)}, rows).Has(4)
	})
}

// lines draws some lines across the page from a height on, a step apart.
func (s sample) lines(count, top, step int, slope float64) sample {
	for i := range count {
		for x := range s.Rect.Dx() {
			s.Pix[s.PixOffset(x, top+i*step+int(math.Round(slope*float64(x))))] = 0
		}
	}
	return s
}

func TestThresholdsOfSkew(t *testing.T) {
	const slope = 0.02
	finds := func(s sample, slope float64) bool { return math.Abs(skewOf(s.Gray)-slope) < 0.0005 }
	findsSlope := func(slope float64) bool { return finds(blankPage(2400, 600).lines(1, 100, 0, slope), slope) }
	testkit.Threshold(t, "steps", 0.05, 0.06, findsSlope)
	testkit.Threshold(t, "step", 0.001, 0.0001, func(slope float64) bool {
		return skewOf(blankPage(2400, 60).lines(1, 30, 0, slope).Gray) != 0
	})
	testkit.Threshold(t, "bannerShare", 110, 80, func(top int) bool {
		return finds(blankPage(800, 1200).lines(1, top, 0, slope), slope)
	})
	testkit.Threshold(t, "leastGain", 24, 22, func(askew int) bool {
		return finds(blankPage(800, 1200).lines(20, 110, 20, 0).lines(askew, 520, 20, slope), slope)
	})
	testkit.Threshold(t, "stride", 6, 5, func(letterWidth int) bool {
		s := blankPage(1800, 200).lines(1, 50, 0, slope)
		for x := 0; x < 1800; x += 18 {
			s.paint(image.Rect(x, 0, x+1, 200), white).paint(image.Rect(x+1+letterWidth, 0, x+18, 200), white)
		}
		return finds(s, slope)
	})
	// A line has 100 points. Straight ones come first, and then 4,000 that are askew.
	testkit.Threshold(t, "mostPoints", 700, 2000, func(straight int) bool {
		s := blankPage(600, 15_000).lines(straight, 1300, 2, 0)
		return skewOf(s.lines(4000, 1310+2*straight, 2, slope).Gray) != 0
	})
}
