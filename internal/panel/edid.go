package panel

import (
	"cmp"
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// NoManufacturer is "LNX", which Linux used for its own built-in EDIDs and for
// which it has no quirks.
const NoManufacturer edid.Manufacturer = ('L'-'@')<<10 | ('N'-'@')<<5 | ('X' - '@')

// DefaultEDID returns the base block's fields as the rest of the spec implies them.
func (p *Panel) DefaultEDID() edid.Base {
	b := edid.Base{
		Version:      layout.Version{Major: 1, Minor: 4},
		Manufacturer: NoManufacturer,
		Year:         2006, // the first that EDID 1.4 allows
		Gamma:        220,  // 2.2
		ColorType:    edid.RGB,
		Chromaticity: edid.SRGBPrimaries,
	}
	if a := p.ActiveArea; a != nil {
		b.SizeCM = [2]int{a[0].Centimetres(), a[1].Centimetres()}
	}
	for i, point := range b.Chromaticity.Points() {
		for j, row := range p.Color.Points()[i] {
			point[j] = unit.Or(row.Typ, point[j])
		}
	}
	return b
}

// DefaultInput returns the defaults that depend on b's version, kind of input
// and chromaticity.
func (p *Panel) DefaultInput(b *edid.Base) (d edid.Digital, f edid.Features) {
	if b.Modern() {
		d.BitsPerColor = p.Depth()
		if p.Interface.Type == EDP {
			d.Interface = edid.DisplayPort
		}
	}
	if b.Chromaticity == edid.SRGBPrimaries {
		f = edid.SRGB
	}
	return d, f | edid.PreferredTiming
}

// ProductName returns the model as a name descriptor can hold it.
func (p *Panel) ProductName() string {
	name := strings.Map(func(r rune) rune {
		if descriptor.Printable(r) {
			return r
		}
		return '?'
	}, cmp.Or(p.Model, p.Name))
	return strings.TrimRight(name[:min(len(name), descriptor.TextSize)], " ")
}

// RangeLimits returns the narrowest range descriptor that contains the modes.
// It reports false if the EDID's version has no room for their rates.
func (p *Panel) RangeLimits() (*descriptor.RangeLimits, bool) {
	d, ok := descriptor.LimitsFor(p.Timings())
	if p.EDID.Version.Minor < 4 {
		// "Range limits only" and rates above 255 came with 1.4.
		d.DefaultGTF = true
		ok = ok && max(d.RefreshHz[1], d.LineRateKHz[1]) <= math.MaxUint8
	}
	return d, ok
}

// CopiesEDID reports whether the spec lists its own descriptors and colours, as
// every import of an EDID does. Such an EDID is taken for a real display's,
// whose oddities are meant to stay.
func (p *Panel) CopiesEDID() bool {
	return p.EDID.Descriptors != nil && p.EDID.Chromaticity != p.DefaultEDID().Chromaticity
}

// Encoded is a panel's EDID.
type Encoded struct {
	// EDID has every mode in its place. It is nil if they could not be placed.
	*edid.EDID
	// Bytes is nil if there are Problems.
	Bytes    []byte
	Problems []record.Problem
}

// Obstacle says why the panel has no EDID and what to do about it, or is empty if it has one.
func (e Encoded) Obstacle() string { return e.LeftOut().Message }

// LeftOut is Obstacle as a finding, without a place or a rule.
func (e Encoded) LeftOut() diag.Finding {
	if len(e.Problems) == 0 {
		return diag.Finding{}
	}
	leftOut := diag.Finding{Message: "the panel gets no EDID, since " + e.Problems[0].Finding().Problem()}
	if e.Problems[0].Path == "interface.type" {
		return leftOut
	}
	return leftOut.WithRemedy("if it needs one, add an [edid] table with values that fit")
}

const untimedHasNoEDID = "a DBI panel has no video timing"

// Encode builds the panel's EDID.
func (p *Panel) Encode() Encoded {
	if p.Interface.Type.Traits().Untimed {
		return Encoded{Problems: []record.Problem{{Path: "interface.type", Message: untimedHasNoEDID}}}
	}
	e := p.EDID
	if e.Descriptors == nil {
		if limits, ok := p.RangeLimits(); ok {
			e.Descriptors = append(e.Descriptors, limits)
		}
		e.Descriptors = append(e.Descriptors, &descriptor.Name{Text: descriptor.NewText(p.ProductName())})
	}
	size := p.SizeMM()
	modes := make([]descriptor.Detailed, len(p.Modes))
	for i, m := range p.Modes {
		modes[i] = descriptor.Detailed{Mode: m.Mode, Options: m.EDID}
		modes[i].SizeMM = cmp.Or(m.EDID.SizeMM, &size)
	}
	var out Encoded
	out.EDID, out.Problems = edid.Arrange(e, modes, p.Interface.Lanes)
	if out.EDID != nil {
		out.Bytes, out.Problems = edid.Encode(out.EDID)
	}
	return out
}

// ResetEDID gives the panel the EDID of a spec without an [edid] table.
func (p *Panel) ResetEDID() {
	p.EDID = edid.EDID{Base: p.DefaultEDID()}
	p.StatesEDID = false
	p.EDID.Digital, p.EDID.Features = p.DefaultInput(&p.EDID.Base)
}

// Resize changes the active area, but not the sizes in the EDID's modes.
func (p *Panel) Resize(area [2]unit.Micrometres) {
	before := p.SizeMM()
	p.ActiveArea = &area
	for i := range p.Modes {
		options := &p.Modes[i].EDID
		options.SizeMM = cmp.Or(options.SizeMM, &before)
		if *options.SizeMM == p.SizeMM() {
			options.SizeMM = nil
		}
	}
}
