package ocr

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/testkit"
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

func TestThresholdsOfPictures(t *testing.T) {
	blot := image.Rect(20, 10, 60, 50)
	testkit.Threshold(t, "fringe of a cell", 3, 2, func(width int) bool {
		return CopyCell(White(sampleCell), inked(white, 0, image.Rect(0, 0, width, 60)), sampleCell)
	})
	testkit.Threshold(t, "midGrey", 120, 135, func(grey uint8) bool {
		_, mark := cropCell(inked(white, grey, blot), sampleCell)
		return mark == writing
	})
	testkit.Threshold(t, "fringe of a stroke", 4, 5, func(distance int) bool {
		const pale = 200
		cell := inked(white, 0, blot)
		cell.Pix[cell.PixOffset(blot.Min.X-distance, 30)] = pale
		crop, _ := cropCell(cell, sampleCell)
		return slices.Contains(crop.Pix, pale)
	})
	testkit.Threshold(t, "border", 15, 16, func(distance int) bool {
		crop, _ := cropCell(inked(white, 0, sampleCell), sampleCell)
		return crop.GrayAt(distance, 30).Y == white
	})
	reaches := func(variant int) func(int) bool {
		return func(distance int) bool {
			return variants(inked(white, 0, blot))[variant].GrayAt(blot.Min.X-distance, 30).Y < white
		}
	}
	testkit.Threshold(t, "slightBlur", 1, 2, reaches(0))
	testkit.Threshold(t, "softBlur", 2, 3, reaches(1))
	stays := func(variant int) func(uint8) bool {
		return func(grey uint8) bool {
			return harshVariants(inked(white, grey, blot))[variant].GrayAt(40, 30).Y < white
		}
	}
	testkit.Threshold(t, "thinnest", 85, 95, stays(0))
	testkit.Threshold(t, "thin", 115, 125, stays(1))
	testkit.Threshold(t, "full", 195, 205, stays(2))
	testkit.Threshold(t, "widen", 79, 80, func(x int) bool { return widen(inked(white, 0, blot)).GrayAt(x, 30).Y == 0 })
}

func TestThresholdsOfReadings(t *testing.T) {
	testkit.Threshold(t, "leastPictures", 40, 39, func(pictures int) bool { return firstRun(pictures) == pictures/2 })
	testkit.Threshold(t, "tallestLine", 59, 60, func(height int) bool {
		line := strings.Replace(tsv, "\t200\t30\t", fmt.Sprintf("\t200\t%d\t", height), 1)
		return parseTSV(line, 2)[1][0].Box.Dy() == height
	})
	testkit.Threshold(t, "longestNumber", "(148.5)", "(148.25)", func(text string) bool {
		return needsDigits(&page.Cell{Text: text, Unsure: true})
	})
	// winsTwice reports whether a text that is read twice beats another reading.
	winsTwice := func(other string) func(int) bool {
		return func(length int) bool {
			var cell page.Cell
			text := strings.Repeat("a", length)
			tally(&cell, []string{other, text, text})
			return cell.Text == text
		}
	}
	testkit.Threshold(t, "longest", 11, 10, winsTwice("Horizontal back porch width"))
	testkit.Threshold(t, "longestShort", 21, 20, winsTwice("50"))
}
