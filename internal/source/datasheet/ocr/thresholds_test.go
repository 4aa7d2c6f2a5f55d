package ocr

import (
	"image"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

var sampleCell = image.Rect(0, 0, 100, 60)

// inked returns a cell with one blot.
func inked(paper, ink uint8, blot image.Rectangle) *image.Gray {
	picture := image.NewGray(sampleCell)
	for i := range picture.Pix {
		picture.Pix[i] = paper
		if image.Pt(i%picture.Stride, i/picture.Stride).In(blot) {
			picture.Pix[i] = ink
		}
	}
	return picture
}

func TestWhatCountsAsInk(t *testing.T) {
	stem := image.Rect(20, 10, 26, 45)
	for _, c := range []struct {
		name   string
		cell   *image.Gray
		hasInk bool
	}{
		{"leastContrast: grey print", inked(255, 180, stem), true},
		{"leastContrast: a watermark", inked(255, 205, stem), false},
		{"leastInk: a decimal point", inked(255, 0, image.Rect(20, 10, 24, 14)), true},
		{"leastInk: a speck", inked(255, 0, image.Rect(20, 10, 23, 13)), false},
		{"fringe: the edge of a rule", inked(255, 0, image.Rect(0, 0, 2, 60)), false},
		{"paperPercent: a full cell", inked(255, 0, image.Rect(0, 0, 50, 60)), true},
		{"midGrey: white on a dark ground", inked(60, 255, stem), true},
	} {
		copied := White(sampleCell)
		hasInk := CopyCell(copied, c.cell, sampleCell)
		if isBlack := copied.GrayAt(21, 11).Y == 0; hasInk != c.hasInk || isBlack != c.hasInk {
			t.Errorf("%s: has ink %v, and is black %v", c.name, hasInk, isBlack)
		}
	}
}

func TestFlattestWriting(t *testing.T) {
	for height, want := range map[int]mark{10: dash, 11: writing} {
		if _, got := cropCell(inked(255, 0, image.Rect(20, 20, 40, 20+height)), sampleCell); got != want {
			t.Errorf("ink of height %d is mark %d, not %d", height, got, want)
		}
	}
}

func TestWatermarkGrey(t *testing.T) {
	for ink, stays := range map[uint8]bool{120: true, 180: false} {
		all := variants(inked(255, ink, image.Rect(20, 10, 60, 50)))
		if got := all[len(all)-1].GrayAt(40, 30).Y < 255; got != stays {
			t.Errorf("grey %d stays: %v", ink, got)
		}
	}
}

func TestWeightsOfVotes(t *testing.T) {
	for _, c := range []struct {
		name     string
		readings []string
		want     string
		unsure   bool
	}{
		{"one number beats two texts", []string{"SO", "SO", "50"}, "50", true},
		{"but not three", []string{"SO", "SO", "SO", "50"}, "SO", true},
		{"three readings are a quorum", []string{"50", "50", "50"}, "50", false},
		{"two are none", []string{"50", "50"}, "50", true},
	} {
		var cell page.Cell
		tally(&cell, c.readings)
		if cell.Text != c.want || cell.Unsure != c.unsure {
			t.Errorf("%s: got %+v", c.name, cell)
		}
	}
}
