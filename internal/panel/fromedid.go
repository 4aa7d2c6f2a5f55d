package panel

import (
	"cmp"
	"strings"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// FromEDID returns the panel that encodes to the same bytes as a decoded EDID,
// which it takes over.
func FromEDID(e *edid.EDID) *Panel {
	p := New()
	p.Vendor = VendorOf(e.Manufacturer.String())
	p.Model = modelOf(e)
	p.Bits = e.Digital.BitsPerColor
	for _, d := range e.Simplify() {
		if size := d.SizeMM; p.Modes == nil && size != nil && size[0] > 0 && size[1] > 0 {
			width := unit.Micrometres(size[0]) * unit.MM
			height := unit.Micrometres(size[1]) * unit.MM
			p.ActiveArea = &[2]unit.Micrometres{width, height}
		}
		if d.SizeMM != nil && *d.SizeMM == p.SizeMM() {
			d.SizeMM = nil
		}
		p.Modes = append(p.Modes, Mode{Mode: d.Mode, EDID: d.Options})
	}
	p.EDID = *e
	p.StatesEDID = true
	return p
}

// Texts returns the strings of an EDID's name descriptors and of its free text.
func Texts(e *edid.EDID) (names, notes []string) {
	for _, d := range e.Descriptors {
		switch d := d.(type) {
		case *descriptor.Name:
			names = append(names, strings.TrimSpace(d.Content().Text))
		case *descriptor.Note:
			notes = append(notes, strings.TrimSpace(d.Content().Text))
		case *descriptor.PartNumbers:
			notes = append(notes, strings.TrimSpace(d.PCMaker))
		}
	}
	return names, notes
}

// modelOf takes the name, or else the last text with a digit in it, since
// panels give their part number as free text.
func modelOf(e *edid.EDID) (model string) {
	names, notes := Texts(e)
	for _, note := range notes {
		if strings.ContainsFunc(note, isDigit) {
			model = note
		}
	}
	return cmp.Or(cmp.Or(names...), model)
}
