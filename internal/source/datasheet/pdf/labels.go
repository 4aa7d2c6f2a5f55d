package pdf

import (
	"context"

	"github.com/panelgen/panelgen/internal/source/datasheet/grid"
	"github.com/panelgen/panelgen/internal/source/datasheet/ocr"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// Labels returns the pictured words of a page's drawings, as lines. It leaves the page as it is.
func (f *File) Labels(ctx context.Context, p *Page) ([]page.Row, error) {
	drawn, err := f.render(ctx, p, ocr.DPI)
	if err != nil {
		return nil, err
	}
	for _, w := range p.words {
		ocr.Erase(drawn.Gray, drawn.area(w.Box))
	}
	grid.EraseLines(drawn.Gray, ocr.DPI)
	found, err := ocr.Words(ctx, drawn.Gray)
	return page.Lines(p.Number, drawn.cells(found)), err
}

// cells returns OCR's words as those of a page.
func (p picture) cells(words []ocr.Word) (cells []page.Cell) {
	for _, w := range words[:min(len(words), mostWords)] {
		cells = append(cells, page.Cell{Box: p.box(w.Box), Text: w.Text, Scanned: true, Unsure: true})
	}
	return cells
}
