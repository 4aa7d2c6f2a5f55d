package datasheet

import (
	"context"
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source/datasheet/appendix"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/grid"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/source/datasheet/pdf"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

func rowOf(line string) page.Row { return pasted.Rows(line)[0] }

func linesOf(text string) []page.Line { return page.Search(pasted.Rows(text)) }

func words(n int) string { return strings.Repeat(" so", n) }

// padded returns a text that is filled up to a length.
func padded(text string, bytes int) string {
	return text + " " + strings.Repeat("x", bytes-len(text)-1)
}

func TestThresholdsOfLines(t *testing.T) {
	testkit.Threshold(t, "mostCells", 6, 7, func(n int) bool { return headsValues(rowOf("Item Value" + words(n-2))) })
	testkit.Threshold(t, "leastWords", 8, 7, func(n int) bool { return isProse(rowOf("1" + words(n))) })
	testkit.Threshold(t, "wordsToFigure", 12, 11, func(n int) bool { return isProse(rowOf("1 2 3" + words(n))) })
	testkit.Threshold(t, "mostPhrases", 2, 3, func(n int) bool {
		return isProse(rowOf("1" + words(8) + strings.Repeat("   so", n-1)))
	})
	testkit.Threshold(t, "mostWords", 6, 7, func(n int) bool {
		return len(withoutRevisions(pasted.Rows("Revision history"+strings.Repeat(" 1", n-2)))) == 0
	})
}

func TestThresholdsOfTopics(t *testing.T) {
	testkit.Threshold(t, "longestHeading", 80, 81, func(bytes int) bool {
		return placesOf(timingTopic, linesOf(padded("Timing", bytes))) != nil
	})
	testkit.Threshold(t, "longestTitle", 29, 30, func(bytes int) bool {
		_, s := pagesOf(padded("Contents", bytes) + "\nTiming")
		return placesOf(timingTopic, s.lines) == nil
	})
	testkit.Threshold(t, "most places", 32, 33, func(n int) bool {
		return len(placesOf(timingTopic, linesOf(strings.Repeat("Timing\n", n)))) == n
	})
	testkit.Threshold(t, "most places to look at", 2, 3, func(n int) bool {
		return strings.Count(lookAt("it", slices.Repeat([]page.Place{{Page: 1}}, n)...).text, "page") == n
	})
}

func TestThresholdsOfEDIDs(t *testing.T) {
	testkit.Threshold(t, "least", 4, 3, func(n int) bool { return mayHaveAppendix(strings.Repeat("ff\n", n)) })
	hexRows := func(text string) int {
		s := sheet{lines: linesOf(text)}
		s.hexGrid()
		return len(s.hexRows)
	}
	testkit.Threshold(t, "headerBytes", 6, 5, func(n int) bool {
		return hexRows("00 "+strings.Repeat("ff ", n)+"00 00 00") == 1
	})
	testkit.Threshold(t, "mostLines", 80, 81, func(n int) bool {
		return hexRows(strings.Repeat("00 ff ff ff ff ff ff 00\n", n)) == n
	})
	testkit.Threshold(t, "most findings", 8, 9, func(n int) bool {
		s := sheet{Draft: draft.New(), doc: &document{isPDF: true, appendix: new(appendix.EDID)}}
		for i := range n {
			f := appendix.Finding{Finding: diag.Finding{Message: fmt.Sprint("byte ", i)}}
			s.doc.appendix.Findings = append(s.doc.appendix.Findings, f)
		}
		s.reportAppendix()
		return len(s.Findings()) == n
	})
}

func TestThresholdsOfHeldFigures(t *testing.T) {
	matches := func(key string, value float64, printed string) (near, exact bool) {
		i, exact := match([]heldFigure{{value, scalesOf(key)}}, []bool{false}, printed)
		return i == 0, exact
	}
	testkit.Threshold(t, "rounding", "2.0005", "2.0006", func(printed string) bool {
		near, _ := matches("timing.v_total", 2, printed)
		return near
	})
	testkit.Threshold(t, "noise", "2.0000000005", "2.000000002", func(printed string) bool {
		_, exact := matches("timing.v_total", 2, printed)
		return exact
	})
	// Each key has the ways in which a sheet may print a value of 24, and then one in which it may not.
	for key, figures := range map[string][]string{
		"timing.v_total":       {"24", "12"},
		"timing.h_total":       {"24", "12", "6", "3", "8"},
		"timing.clock_mhz":     {"24", "12", "6", "3", "24000", "12000", "8"},
		"panel.pixel_pitch_mm": {"24", "8", "24000", "8000", "12"},
		"power.supply_off_ms":  {"24", "0.0240", "24000", "12"},
	} {
		for i, printed := range figures {
			if _, exact := matches(key, 24, printed); exact != (i < len(figures)-1) {
				t.Errorf("%s of 24 is printed as %s: %v", key, printed, exact)
			}
		}
	}
}

func TestThresholdsOfPages(t *testing.T) {
	blank := func(n int) []*pdf.Page {
		pages, _ := pagesOf(make([]string, n)...)
		return pages
	}
	testkit.Threshold(t, "sequencePages", 2, 3, func(distance int) bool {
		texts := make([]string, distance+1)
		texts[0] = "Power sequence"
		texts[distance] = "Item Min Max\nT1 0 10 ms\nT2 0 50 ms\nT3 200 - ms"
		pages, _ := pagesOf(texts...)
		return len(tablePages(pages)) == 1
	})
	// isRuled reports whether a page is, for an appendix that seems to reach from page 1 to the last one given.
	isRuled := func(last int) func(int) bool {
		a := appendix.EDID{First: page.Place{Page: 1}, Last: page.Place{Page: last}}
		return func(number int) bool { return len(appendixPages(blank(30), &a)) >= number }
	}
	testkit.Threshold(t, "leastPages", 3, 4, isRuled(1))
	testkit.Threshold(t, "mostPages", 8, 9, isRuled(30))
	testkit.Threshold(t, "most in a batch", 2, 3, func(n int) bool {
		_, rest := nextBatch(blank(n))
		return len(rest) == 0
	})
	testkit.Threshold(t, "mostPictured", 4, 5, func(pictured int) bool {
		pages := soundPages(t, pictured+1)
		for _, p := range pages[:pictured] {
			p.Recognized = true
		}
		return len(stillWorthReading(slices.Clone(pages[pictured:]), pages)) == 1
	})
}

// soundPages returns pages that are full of text.
func soundPages(t *testing.T, n int) []*pdf.Page {
	testkit.Need(t, "pdftotext")
	text := strings.Repeat("\n---\n"+words(40), n)
	return testkit.Must(pdf.Open(context.Background(), sheettest.PDF("Cover"+text, sheettest.Grid))).Pages[1:]
}

func TestThresholdsOfOCR(t *testing.T) {
	testkit.Threshold(t, "timingColumns", 4, 3, func(columns int) bool {
		pages, s := pagesOf("Prose")
		table := slices.Repeat(grid.Table{make([]image.Rectangle, columns)}, 3)
		return table.Has(requestFor(pages[0], false, s).LeastColumns)
	})
	testkit.Threshold(t, "leastNamed", 2, 1, func(rows int) bool {
		return wantedRows(pasted.Rows("Item Min Max\n"+strings.Repeat("Back porch 1 2\n", rows)), nil)[1]
	})
	testkit.Threshold(t, "mostWordsInARow", 11, 12, func(n int) bool {
		return wantedRows(pasted.Rows("VDD 3.3"+words(n-2)), supplyWords)[0]
	})
}
