package grid

import (
	"image"
	"testing"
)

const dpi = 100

// draw returns a table of three rows and three columns, whose first two rows share
// their first cell. Its rules rise by a slope.
func draw(slope float64) *image.Gray {
	picture := image.NewGray(image.Rect(0, 0, 800, 400))
	for i := range picture.Pix {
		picture.Pix[i] = 255
	}
	rule := func(r image.Rectangle) {
		for y := r.Min.Y; y <= r.Max.Y+1; y++ {
			for x := r.Min.X; x <= r.Max.X+1; x++ {
				picture.Pix[picture.PixOffset(x-int(slope*float64(y)), y+int(slope*float64(x)))] = 0
			}
		}
	}
	for i := range 4 {
		rule(image.Rect(100+200*i, 100, 100+200*i, 220))
		if i == 1 {
			rule(image.Rect(300, 140, 700, 140))
		} else {
			rule(image.Rect(100, 100+40*i, 700, 100+40*i))
		}
	}
	rule(image.Rect(100, 300, 400, 300)) // an underline
	return picture
}

func TestFind(t *testing.T) {
	for _, slope := range []float64{0, 0.02} {
		tables := Find(Straighten(draw(slope)), dpi)
		if len(tables) != 1 {
			t.Fatalf("at a slope of %v, got %v", slope, tables)
		}
		if table := tables[0]; len(table) != 3 || len(table.Cells()) != 8 || table[0][0] != table[1][0] {
			t.Errorf("at a slope of %v, got %v", slope, tables)
		}
	}
}

func TestStraightPageStays(t *testing.T) {
	if picture := draw(0); Straighten(picture) != picture {
		t.Error("it is turned")
	}
}

func TestEraseLines(t *testing.T) {
	picture := draw(0)
	letter := picture.PixOffset(150, 120)
	picture.Pix[letter] = 0
	EraseLines(picture, dpi)
	for at, grey := range picture.Pix {
		if (grey == 0) != (at == letter) {
			t.Fatalf("pixel %d is %d", at, grey)
		}
	}
}
