package ocr

import (
	"image"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

func TestTally(t *testing.T) {
	for _, c := range []struct {
		whole    string
		readings []string
		want     string
		unsure   bool
	}{
		{"525", []string{"525", "525", "'525"}, "525", false},
		{"41", []string{"11", "11", "11"}, "11", true},
		{"S25", []string{"S25", "525", "525"}, "525", true},
		{"$1.2", []string{"$1.2", "§1.2", "$1.2"}, "51.2", true},
		{"333", []string{"33.3", "33 3", "333"}, "33.3", true},
		{"|", []string{"|", "|", "|"}, "1", true},
		{"", []string{"7", "", ""}, "7", true},
		{"", []string{"", "", ""}, "?", true},
	} {
		cell := page.Cell{Text: c.whole}
		tally(&cell, slices.Clone(c.readings))
		if cell.Text != c.want || cell.Unsure != c.unsure {
			t.Errorf("%q and %q give %+v", c.whole, c.readings, cell)
		}
	}
}

func TestCropCell(t *testing.T) {
	for want, ink := range map[mark]image.Rectangle{
		blank:   {},
		dash:    image.Rect(20, 30, 40, 34),
		writing: image.Rect(20, 10, 26, 45),
	} {
		picture := White(image.Rect(0, 0, 100, 60))
		for y := ink.Min.Y; y < ink.Max.Y; y++ {
			clear(picture.Pix[picture.PixOffset(ink.Min.X, y):][:ink.Dx()])
		}
		if _, got := cropCell(picture, picture.Rect); got != want {
			t.Errorf("ink at %v is mark %d, not %d", ink, got, want)
		}
	}
}

const tsv = "4\t2\t1\t1\t1\t0\t10\t20\t200\t30\t-1\t\n5\t2\t1\t1\t1\t1\t10\t33\t12\t4\t90\t—\n"

func TestParseTSV(t *testing.T) {
	if got := parseTSV(tsv, 2); got[0] != nil || !slices.Equal(got[1], []Word{{"-", image.Rect(10, 20, 22, 50)}}) {
		t.Errorf("got %v", got)
	}
}

func FuzzParseTSV(f *testing.F) {
	f.Add(tsv)
	f.Fuzz(func(t *testing.T, text string) {
		if slices.ContainsFunc(slices.Concat(parseTSV(text, 2)...), func(w Word) bool { return w.Text == "" }) {
			t.Error("a word is empty")
		}
	})
}
