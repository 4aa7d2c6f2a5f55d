package datasheet

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/source/datasheet/pdf"
)

// pagesOf returns a page for each text, and the sheet that they make.
func pagesOf(texts ...string) (pages []*pdf.Page, s *sheet) {
	doc := document{isPDF: true}
	for i, text := range texts {
		rows := pasted.Rows(text)
		for j := range rows {
			rows[j].Page = i + 1
			rows[j].Line = 0
		}
		pages = append(pages, &pdf.Page{Number: i + 1, Lines: rows, Rows: rows})
		doc.rows = append(doc.rows, rows...)
	}
	doc.plainRows = doc.rows
	return pages, doc.read()
}

func expectPages(t *testing.T, name string, pages []*pdf.Page, want ...int) {
	t.Helper()
	var got []int
	for _, p := range pages {
		got = append(got, p.Number)
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s: got pages %v, want %v", name, got, want)
	}
}

func pageRange(first, last int) (numbers []int) {
	for n := first; n <= last; n++ {
		numbers = append(numbers, n)
	}
	return numbers
}

func TestBudgetOfRuledPages(t *testing.T) {
	table := func(rows int) string {
		return "Item  Min  Typ  Max  Unit\n" + strings.Repeat("Horizontal back porch  1  2  3  MHz\n", rows)
	}
	pages, _ := pagesOf(table(2), table(3))
	expectPages(t, "leastTableLines", tablePages(pages), 2)
	pages, _ = pagesOf(table(3), table(4), table(5), table(6), table(7), table(8))
	expectPages(t, "mostRuled", tablePages(pages), 6, 5, 4, 3, 2)
}

func TestBudgetOfHeadedPages(t *testing.T) {
	pages, s := pagesOf(slices.Repeat([]string{"Timing characteristics\nThe figures are in MHz"}, 6)...)
	expectPages(t, "mostHeaded", headedPages(pages, s), 1, 2, 3, 4)
}

func TestBudgetOfPicturedPages(t *testing.T) {
	hinted, others := picturePages(pagesOf(slices.Repeat([]string{"Prose"}, 50)...))
	expectPages(t, "summaryPages", hinted, pageRange(1, 6)...)
	expectPages(t, "mostOthers", others, pageRange(7, 42)...)
	hinted, _ = picturePages(pagesOf(slices.Repeat([]string{"Timing characteristics"}, 20)...))
	expectPages(t, "mostHinted", hinted, pageRange(1, 14)...)
}

func TestBudgetOfDiagrams(t *testing.T) {
	const heading = "Data mapping"
	diagrams := diagramPages(pagesOf(heading, "Interface: LVDS", heading, heading, heading))
	expectPages(t, "mostDiagrams", diagrams, 3, 4)
}
