// Package pdf turns the pages of a PDF into rows. It has three steps, each dearer
// than the one before, and its caller chooses the pages for the last two: Open
// takes the words of the text, Rule sets them into the ruled tables, and Recognize
// fills the same tables by OCR where they have no text.
package pdf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/source/datasheet/grid"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/program"
)

// MostPages is how many pages are read. A panel's datasheet has 10 to 60.
const MostPages = 150

// File is an open PDF.
type File struct {
	Pages []*Page
	// Cut is set if there are more than MostPages.
	Cut bool
	// LacksEncoding is set if poppler lacks its tables for a Chinese, Japanese or Korean font.
	LacksEncoding bool
	data          []byte
}

// Page is what has been read of a page so far.
type Page struct {
	Number int
	// Lines are all of its words, line by line.
	Lines []page.Row
	// Rows are the same words, but in the cells of the tables once the page is Ruled.
	Rows  []page.Row
	Ruled bool
	// Recognized is set once OCR has read a part of it.
	Recognized bool

	words     []page.Cell
	garbled   bool
	damaged   bool    // in part
	decoded   bool    // by decodeGothic, which leaves its Japanese garbled
	shortSide float64 // in points
}

// Unreadable reports whether the page has no sound text beyond a header and a footer.
func (p *Page) Unreadable() bool {
	const headerWords = 30 // a maker's name, a title, a revision and a page number
	return p.garbled || len(p.words) <= headerWords
}

// Garbled reports whether the page's text is in a font that cannot be decoded.
func (p *Page) Garbled() bool { return p.garbled }

// ShortSide returns the page's shorter side in points.
func (p *Page) ShortSide() float64 { return p.shortSide }

// Start returns where a PDF starts in data, or -1. Readers allow other bytes before it.
func Start(data []byte) int {
	const within = 1024 // bytes, as far as poppler looks
	return bytes.Index(data[:min(len(data), within)], []byte("%PDF-"))
}

// Open reads the text of a PDF.
func Open(ctx context.Context, data []byte) (*File, error) {
	// Diagonal text is a watermark.
	args := []string{"-bbox", "-nodiag", "-enc", "UTF-8", "-l", strconv.Itoa(MostPages + 1), "-", "-"}
	out, err := program.Run(ctx, data, "pdftotext", args...)
	if err != nil {
		return nil, err
	}
	pages := parseWords(string(out.Data))
	return &File{
		Pages: pages[:min(len(pages), MostPages)], Cut: len(pages) > MostPages,
		LacksEncoding: strings.Contains(out.Messages, "Missing language pack"), data: data,
	}, nil
}

// Rule sets a page's words into its ruled tables. Pages may be ruled at the same time.
func (f *File) Rule(ctx context.Context, p *Page) error {
	const dpi = 100 // the least at which a hairline rule still shows
	picture, err := f.render(ctx, p, dpi)
	if err != nil {
		return err
	}
	p.Rows = page.Fill(p.Number, p.words, picture.rulings(grid.Find(picture.Gray, dpi)))
	p.Ruled = true
	return nil
}

// picture is a rendered page.
type picture struct {
	*image.Gray
	scale float64 // pixels to a point
}

// resolution returns the dpi at which the page gives a picture of the size that an A4 sheet does at dpi.
func (p *Page) resolution(dpi int) float64 {
	const a4 = 595          // points
	const usualWithin = 0.2 // US Letter and B5 need no scaling
	if p.shortSide > 1 && math.Abs(p.shortSide/a4-1) > usualWithin {
		return float64(dpi) * (a4 / p.shortSide)
	}
	return float64(dpi)
}

// render draws a page at dpi, as if it had the size of an A4 sheet.
func (f *File) render(ctx context.Context, p *Page, dpi int) (picture, error) {
	const pointsPerInch = 72
	const mostInches = 15 // bounds the picture of a page that is a long strip
	resolution := p.resolution(dpi)
	number := strconv.Itoa(p.Number)
	most := strconv.Itoa(mostInches * dpi)
	args := []string{"-gray", "-r", fmt.Sprint(resolution), "-f", number, "-l", number, "-W", most, "-H", most, "-"}
	out, err := program.Run(ctx, f.data, "pdftoppm", args...)
	if err != nil {
		return picture{}, err
	}
	gray, err := decodePGM(out.Data)
	return picture{gray, resolution / pointsPerInch}, err
}

// Draw returns a picture of a page for people to look at, and its pixels to a point.
func Draw(ctx context.Context, data []byte, number int, shortSide float64, dpi int) (*image.Gray, float64, error) {
	file := File{data: data[max(0, Start(data)):]}
	drawn, err := file.render(ctx, &Page{Number: number, shortSide: shortSide}, dpi)
	return drawn.Gray, drawn.scale, err
}

func decodePGM(data []byte) (*image.Gray, error) {
	var width, height uint16
	rest := bytes.NewReader(data)
	_, err := fmt.Fscanf(rest, "P5\n%d %d\n255\n", &width, &height)
	if err != nil || int64(width)*int64(height) != int64(rest.Len()) {
		return nil, errors.New("pdftoppm gives no picture")
	}
	pixels := data[len(data)-rest.Len():]
	return &image.Gray{Pix: pixels, Stride: int(width), Rect: image.Rect(0, 0, int(width), int(height))}, nil
}

func (p picture) box(r image.Rectangle) page.Box {
	points := func(pixels int) float64 { return float64(pixels) / p.scale }
	return page.Box{Left: points(r.Min.X), Top: points(r.Min.Y), Right: points(r.Max.X), Bottom: points(r.Max.Y)}
}

func (p picture) area(b page.Box) image.Rectangle {
	pixels := func(points float64) int { return int(math.Round(points * p.scale)) }
	return image.Rect(pixels(b.Left), pixels(b.Top), pixels(b.Right), pixels(b.Bottom))
}

func (p picture) rulings(tables []grid.Table) []page.Ruling {
	rulings := make([]page.Ruling, len(tables))
	for i, t := range tables {
		for _, band := range t {
			var boxes []page.Box
			for _, cell := range band {
				boxes = append(boxes, p.box(cell))
			}
			rulings[i] = append(rulings[i], boxes)
		}
	}
	return rulings
}
