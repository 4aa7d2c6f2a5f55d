package pdf

import (
	"context"
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/grid"
	"github.com/panelgen/panelgen/internal/source/datasheet/ocr"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

// repeated returns a word so many times.
func repeated(text string, times int) []page.Cell {
	return slices.Repeat([]page.Cell{{Text: text}}, times)
}

func TestThresholdsOfGarbling(t *testing.T) {
	garbled := func(words ...[]page.Cell) bool { return isGarbled(slices.Concat(words...)) }
	const control = "\x03"
	testkit.Threshold(t, "controlInOtherText", 5, 4, func(n int) bool {
		return garbled(repeated("x", 200), repeated(control, n))
	})
	testkit.Threshold(t, "controlInSoundText", 12, 11, func(n int) bool {
		return garbled(repeated("the", 27), repeated(control, n))
	})
	testkit.Threshold(t, "manyUsual", 7, 8, func(n int) bool {
		return garbled(repeated("the", n), repeated("x", 100), repeated(control, 5))
	})
	testkit.Threshold(t, "fewCharacters", 101, 100, func(n int) bool { return garbled(repeated("#", n)) })
	testkit.Threshold(t, "lettersToASign", 41, 40, func(n int) bool {
		return garbled(repeated("x", 120), repeated("#", n))
	})
	testkit.Threshold(t, "rareHanInText", 11, 10, func(n int) bool {
		return isGarbledToHan(slices.Concat(repeated("x", 30), repeated("\u3500", n)))
	})
	testkit.Threshold(t, "many", 12, 11, func(n int) bool { return isDamaged(repeated(control, n)) })
	testkit.Threshold(t, "headerWords", 30, 31, func(n int) bool {
		return (&Page{words: repeated("x", n)}).Unreadable()
	})
}

func TestThresholdsOfFiles(t *testing.T) {
	testkit.Threshold(t, "within", 1019, 1020, func(before int) bool {
		return Start(append(make([]byte, before), "%PDF-"...)) == before
	})
	testkit.Threshold(t, "longest", "900000", "2000000", func(width string) bool {
		return attribute(`<page width="`+width+`"`, "width") != 0
	})
	testkit.Threshold(t, "mostWords", 10_000, 10_001, func(n int) bool {
		return len(parseWords("<page >\n" + strings.Repeat("<word >x</word>\n", n))[0].words) == n
	})
	testkit.Threshold(t, "usualWithin", 700, 730, func(points float64) bool {
		return (&Page{shortSide: points}).resolution(100) == 100
	})
}

func TestThresholdsOfPicturedTables(t *testing.T) {
	// sample returns a table with two cells in a row, of which the first ones have ink.
	sample := func(cells, inked int) (picture, []grid.Table) {
		p := picture{ocr.White(image.Rect(0, 0, 200, 700)), 1}
		table := make(grid.Table, cells/2)
		for i := range cells {
			cell := image.Rect(0, 0, 40, 40).Add(image.Pt(50+60*(i%2), 20+50*(i/2)))
			table[i/2] = append(table[i/2], cell)
			if i < inked {
				clear(p.Pix[p.PixOffset(cell.Min.X+5, cell.Min.Y+5):][:20])
			}
		}
		return p, []grid.Table{table}
	}
	isPicture := func(cells, inked int) bool {
		p, tables := sample(cells, inked)
		return p.pictured(tables, nil, false) != nil
	}
	testkit.Threshold(t, "leastCells", 6, 5, func(inked int) bool { return isPicture(12, inked) })
	testkit.Threshold(t, "leastShare", 24, 26, func(cells int) bool { return isPicture(cells, 6) })
	testkit.Threshold(t, "ruleWidth", 12, 13, func(distance int) bool {
		p, tables := sample(2, 0)
		p.Pix[p.PixOffset(50-distance, 30)] = 0
		return p.pictured(tables, nil, true).GrayAt(50-distance, 30).Y != 0
	})
}

func TestThresholdsOfBallots(t *testing.T) {
	ballots := func(words int) []ocr.Ballot {
		var row page.Row
		for i := range words {
			box := page.Box{Left: float64(100 + i), Right: float64(101 + i), Bottom: 10}
			row.Cells = append(row.Cells, page.Cell{Box: box, Text: "1", Scanned: true})
		}
		return picture{scale: 1}.ballots([]page.Row{row}, []bool{true})
	}
	testkit.Threshold(t, "mostBallots", 400, 401, func(n int) bool { return len(ballots(n)) == n })
	testkit.Threshold(t, "margin", 6, 7, func(distance int) bool {
		return image.Pt(100-distance, 5).In(ballots(1)[0].Area)
	})
}

func TestThresholdsOfPoppler(t *testing.T) {
	testkit.Need(t, "pdftotext", "pdftoppm")
	ctx := context.Background()
	testkit.Threshold(t, "MostPages", 150, 151, func(pages int) bool {
		data := sheettest.PDF("A"+strings.Repeat("\n---\nA", pages-1), sheettest.Grid)
		return !testkit.Must(Open(ctx, data)).Cut
	})
	testkit.Threshold(t, "mostInches", 15, 16, func(inches int) bool {
		a4 := string(sheettest.PDF("A", sheettest.Grid))
		strip := strings.Replace(a4, "595 842", fmt.Sprint("595 ", 72*inches), 1)
		drawn, _, err := Draw(ctx, []byte(strip), 1, 595, 10)
		return err == nil && drawn.Rect.Dy() >= 10*inches
	})

}
