// Package draft is the spec that the readers of a datasheet's parts write into,
// with the place of each value and the findings about it.
package draft

import (
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// DotsInAPixel are red, green and blue. A sheet may count or measure those in place of pixels.
const DotsInAPixel = 3

// Draft is a panel as far as it has been read.
type Draft struct {
	source.Result
	findings []*Finding
	// Cites says where the value of each key is printed.
	Cites map[string]page.Place
	// Tables are the rows of the timing tables, whether they are used or not.
	Tables []page.Place
	// Resolution is what the summary states, in pixels, or zeros.
	Resolution       [2]int
	ResolutionAt     page.Place
	ResolutionUnsure bool // by OCR
	// Ports is the number of DSI ports, which a spec cannot state. 0 is unknown.
	Ports int
}

// New returns an empty draft.
func New() *Draft {
	result := source.Result{
		Panel:   panel.New(),
		Remarks: map[string]string{},
		Sheet:   &source.Sheet{Regions: map[string]source.Region{}, Quotes: map[string]string{}},
	}
	return &Draft{Result: result, Cites: map[string]page.Place{}}
}

// Region returns a place as the rest of the program knows it.
func Region(at page.Place) source.Region {
	if at.Page == 0 {
		return source.Region{Line: at.Line}
	}
	box := at.Area
	return source.Region{Page: at.Page, Left: box.Left, Top: box.Top, Right: box.Right, Bottom: box.Bottom}
}

// Cite notes where the value of a key, such as "timing.h_total", is printed.
func (d *Draft) Cite(key string, at page.Place) {
	d.Cites[key] = at
	d.Remarks[key] = at.String()
	d.Sheet.Regions[key] = Region(at)
	d.Keep(key, source.Place{Name: at.String(), Line: at.Line})
}

// Cited reports whether a key has been read.
func (d *Draft) Cited(key string) bool { return d.Remarks[key] != "" }

// CiteRow cites a row, and marks the key as unconfirmed if OCR is not sure of the row's figures.
func (d *Draft) CiteRow(key string, r page.Row) {
	d.Cite(key, r.Place)
	if r.Unsure() {
		d.Unconfirmed(key, r.Place, nil)
	}
}

// CiteWords cites a row, and marks the key as unconfirmed if OCR read it. Words are not voted on.
func (d *Draft) CiteWords(key string, r page.Row) {
	d.Cite(key, r.Place)
	if r.Scanned() {
		d.Unconfirmed(key, r.Place, nil)
	}
}

// Offer adds a value that a key may have. The condition says when it does, and may be empty.
func (d *Draft) Offer(key, value string, at page.Place, condition string) {
	remark := strings.TrimSuffix(at.String()+", "+condition, ", ")
	candidate := source.Candidate{Key: key, Value: value, Remark: remark, Region: Region(at)}
	d.Sheet.Candidates = append(d.Sheet.Candidates, candidate)
}
