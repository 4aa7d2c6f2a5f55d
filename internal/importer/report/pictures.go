package report

import (
	"bytes"
	"context"
	"encoding/base64"
	"image"
	"image/color"
	"image/png"
	"math"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/pdf"
)

// pictures draws each page of the PDFs once.
type pictures struct {
	ctx context.Context
	// dpi is 0 for a report without pictures.
	dpi   int
	pages map[pageKey]drawnPage
}

type pageKey struct {
	file   *File
	number int
}

type drawnPage struct {
	*image.Gray
	scale float64 // pixels to a point
	err   error
}

// figure is a part of a page.
type figure struct {
	// data is a PNG in base64.
	data   string
	bounds image.Rectangle
	marks  []image.Rectangle
}

func (p *pictures) page(f *File, number int) drawnPage {
	key := pageKey{f, number}
	drawn, ok := p.pages[key]
	if !ok {
		drawn.Gray, drawn.scale, drawn.err = pdf.Draw(p.ctx, f.Data, number, f.Sheet.ShortSides[number-1], p.dpi)
		if p.pages == nil {
			p.pages = map[pageKey]drawnPage{}
		}
		p.pages[key] = drawn
	}
	return drawn
}

func isWhole(r source.Region) bool { return r.Right <= r.Left }

// figure returns the part of a page around some of its regions. That is all of it if one of them is.
func (p *pictures) figure(f *File, regions []source.Region) (figure, error) {
	drawn := p.page(f, regions[0].Page)
	if drawn.err != nil {
		return figure{}, drawn.err
	}
	around := p.dpi / 2 // two rows of a table, which often reach its header
	padding := p.dpi / 40
	inked := inkedArea(drawn.Gray).Inset(-padding).Intersect(drawn.Rect)
	var fig figure
	for _, r := range regions {
		if isWhole(r) {
			fig.bounds = inked
			continue
		}
		pixels := func(points float64) int { return int(math.Round(points * drawn.scale)) }
		row := image.Rect(pixels(r.Left), pixels(r.Top), pixels(r.Right), pixels(r.Bottom))
		mark := row.Inset(-padding).Intersect(drawn.Rect)
		fig.marks = append(fig.marks, mark)
		strip := image.Rect(inked.Min.X, mark.Min.Y-around, inked.Max.X, mark.Max.Y+around)
		fig.bounds = fig.bounds.Union(strip).Union(mark)
	}
	fig.bounds = fig.bounds.Intersect(drawn.Rect)
	var err error
	fig.data, err = encode(drawn.Gray, fig.bounds)
	return fig, err
}

// inkedArea returns a page without its white margins.
func inkedArea(page *image.Gray) image.Rectangle {
	const palest = 224
	area := image.Rectangle{Min: page.Rect.Max}
	for y := range page.Rect.Dy() {
		for x, grey := range page.Pix[y*page.Stride:][:page.Rect.Dx()] {
			if grey < palest {
				area.Min = image.Pt(min(area.Min.X, x), min(area.Min.Y, y))
				area.Max = image.Pt(max(area.Max.X, x+1), y+1)
			}
		}
	}
	if area.Empty() {
		return page.Rect
	}
	return area
}

// encode keeps 16 greys, which read as well as 256 and take half the bytes.
func encode(page *image.Gray, area image.Rectangle) (string, error) {
	const greys = 16
	const step = 255 / (greys - 1)
	palette := make(color.Palette, greys)
	for i := range palette {
		palette[i] = color.Gray{Y: uint8(i * step)}
	}
	crop := image.NewPaletted(area, palette)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			crop.SetColorIndex(x, y, uint8((int(page.GrayAt(x, y).Y)+step/2)/step))
		}
	}
	var file bytes.Buffer
	err := png.Encode(&file, crop)
	return base64.StdEncoding.EncodeToString(file.Bytes()), err
}
