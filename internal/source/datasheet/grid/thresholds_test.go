package grid

import (
	"image"
	"testing"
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
