package pdf

import (
	"context"
	"image"
	"slices"

	"github.com/panelgen/panelgen/internal/source/datasheet/grid"
	"github.com/panelgen/panelgen/internal/source/datasheet/ocr"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// Request says how much of a page to recognize.
type Request struct {
	// Whole asks for all pictured text, and not only for that in ruled tables.
	Whole bool
	// Distrust has OCR replace the page's own text, if a part of that is garbled.
	Distrust bool
	// LeastColumns passes the page over, unless it has a ruled table that is so wide.
	LeastColumns int
	// Wanted returns which rows are worth the time to vote on.
	Wanted func(rows []page.Row) []bool
}

// Recognize adds a page's pictured text to its rows. Pages may be recognized at the same time.
func (f *File) Recognize(ctx context.Context, p *Page, request Request) error {
	original, err := f.render(ctx, p, ocr.DPI)
	if err != nil {
		return err
	}
	if p.Unreadable() {
		original.Gray = grid.Straighten(original.Gray)
	}
	tables := grid.Find(original.Gray, ocr.DPI)
	isWide := func(t grid.Table) bool { return t.Has(request.LeastColumns) }
	if request.LeastColumns > 0 && !slices.ContainsFunc(tables, isWide) {
		return nil
	}
	words := slices.Clone(p.words)
	if request.Distrust && p.damaged {
		words = nil
		request.Whole = true
	}
	clean := original.pictured(tables, words, request.Whole)
	if clean != nil {
		found, err := ocr.Words(ctx, clean)
		if err != nil {
			return err
		}
		words = append(words, original.cells(found)...)
		p.Recognized = true
	}
	rows := page.Fill(p.Number, words, original.rulings(tables))
	if clean != nil {
		if err := (picture{clean, original.scale}).vote(ctx, rows, request.Wanted(rows)); err != nil {
			return err
		}
	}
	p.Rows = rows
	p.Lines = page.Lines(p.Number, words)
	p.Ruled = true
	return nil
}

// pictured returns what is left for OCR, without rules and shading and without the
// words that are known. It returns nil if nothing is.
func (p picture) pictured(tables []grid.Table, known []page.Cell, whole bool) *image.Gray {
	// A table is a picture if several cells, and a quarter of all, have ink but no words. Fewer hold a logo or a sign.
	const (
		leastCells = 6
		leastShare = 4
	)
	const ruleWidth = ocr.DPI / 25 // a millimetre covers a bold rule with its grey edge
	clean := ocr.White(p.Rect)
	if whole {
		copy(clean.Pix, p.Pix)
	}
	// A frame goes before the tables inside it.
	tables = slices.Clone(tables)
	right := func(t grid.Table) int { return t[0][len(t[0])-1].Max.X }
	slices.SortStableFunc(tables, func(a, b grid.Table) int { return right(b) - right(a) })
	found := whole
	for _, t := range tables {
		cells := t.Cells()
		unread := slices.DeleteFunc(slices.Clone(cells), func(cell image.Rectangle) bool {
			box := p.box(cell)
			return slices.ContainsFunc(known, func(w page.Cell) bool { return box.Holds(w.Box) })
		})
		for _, cell := range cells {
			ocr.Erase(clean, cell.Inset(-ruleWidth))
		}
		inked := 0
		for _, cell := range unread {
			if ocr.CopyCell(clean, p.Gray, cell) {
				inked++
			}
		}
		found = found || inked >= leastCells && leastShare*inked >= len(cells)
	}
	if !found {
		return nil
	}
	for _, w := range known {
		ocr.Erase(clean, p.area(w.Box))
	}
	return clean
}

// ballots returns the pictured cells of the wanted rows. A merged cell has one, in its first row.
func (p picture) ballots(rows []page.Row, wanted []bool) (ballots []ocr.Ballot) {
	const mostBallots = 400 // a timing table has up to 200 cells
	const margin = 6        // pixels; OCR's box may cut off a stroke
	seen := map[page.Box]bool{}
	for i, r := range rows {
		for j := range r.Cells {
			cell := &r.Cells[j]
			area := p.area(cell.Box)
			if r.Form == page.Words {
				area = area.Inset(-margin)
			}
			pictured := cell.Scanned && (r.Form == page.Grid || page.HasDigit(cell.Text)) || cell.Text == ""
			if wanted[i] && pictured && !seen[cell.Box] && len(ballots) < mostBallots {
				ballots = append(ballots, ocr.Ballot{Cell: cell, Area: area})
				seen[cell.Box] = true
			}
		}
	}
	return ballots
}

// vote reads the pictured cells of the wanted rows again.
func (p picture) vote(ctx context.Context, rows []page.Row, wanted []bool) error {
	ballots := p.ballots(rows, wanted)
	first := map[page.Box]*page.Cell{}
	for _, b := range ballots {
		first[b.Cell.Box] = b.Cell
	}
	if err := ocr.Vote(ctx, p.Gray, ballots); err != nil {
		return err
	}
	for _, r := range rows {
		for j, cell := range r.Cells {
			if voted := first[cell.Box]; voted != nil {
				r.Cells[j] = *voted
				r.Cells[j].Continued = cell.Continued
			}
		}
	}
	return nil
}
