package edid

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Description is the blocks that DisplayID demands beside a display's timings.
type Description struct {
	Product, Parameters, Interface displayid.Block
}

// Blocks returns the three in their usual order.
func (d Description) Blocks() displayid.Blocks {
	return displayid.Blocks{d.Product, d.Parameters, d.Interface}
}

// Describe says in the blocks of DisplayID 1.x or 2.x what the base block says
// of a display whose native mode is given.
func (e *EDID) Describe(major int, native descriptor.Detailed) Description {
	product := displayid.ProductHead{
		ProductCode: e.ProductCode, Serial: e.Serial, Name: e.name(),
		Week: e.Week, Year: max(e.Year, displayid.FirstYear),
	}
	if e.ModelYear {
		product.Week = modelYearWeek
	}
	const usualBits = 8 // which every source can send
	bits := cmp.Or(e.Digital.BitsPerColor, usualBits)
	width, height := e.imageSize(native)
	pixels := [2]int{native.H.Active, native.V.Active}
	if major >= displayid.Major2 {
		c := e.Chromaticity
		return Description{
			&displayid.Product2{ProductHead: product},
			&displayid.Parameters2{
				Width: width, Height: height, Pixels: pixels, Gamma: e.Gamma,
				Red: c.Red, Green: c.Green, Blue: c.Blue, White: c.White,
			},
			&displayid.Interface2{RGB: displayid.DepthsOf(bits)},
		}
	}
	// The last value of a byte that counts hundredths from 1. For gamma it means "not given".
	const lastHundredths = 355
	ratio := unit.Div(100*slices.Max(pixels[:]), slices.Min(pixels[:]))
	link := e.link()
	link.RGB = displayid.DepthsOf(bits)
	return Description{
		&displayid.Product{Manufacturer: e.Manufacturer.String(), ProductHead: product},
		&displayid.Parameters{
			Width: width, Height: height, Pixels: pixels, OverallBits: bits, NativeBits: bits,
			Gamma: cmp.Or(e.Gamma, lastHundredths), AspectRatio: unit.Hundredths(min(max(ratio, 100), lastHundredths)),
		},
		link,
	}
}

func (e *EDID) name() string {
	for _, d := range e.Descriptors {
		if name, ok := d.(*descriptor.Name); ok {
			return name.Text.Text
		}
	}
	return ""
}

// imageSize prefers the mode's millimetres, where they round to the base block's centimetres.
func (e *EDID) imageSize(native descriptor.Detailed) (width, height unit.Micrometres) {
	mm := [2]int{10 * e.SizeCM[0], 10 * e.SizeCM[1]}
	const halfCM = 5
	switch fine := native.SizeMM; {
	case mm[0] == 0 || mm[1] == 0: // none, or an aspect ratio
		return 0, 0
	case fine != nil && unit.Abs(fine[0]-mm[0]) <= halfCM && unit.Abs(fine[1]-mm[1]) <= halfCM:
		mm = *fine
	}
	return unit.Micrometres(mm[0]) * unit.MM, unit.Micrometres(mm[1]) * unit.MM
}

// link names the interface as far as the EDID does.
func (e *EDID) link() *displayid.Interface {
	switch {
	case e.Analog != nil:
		return &displayid.Interface{Type: displayid.Analog}
	case e.Digital.Interface == DisplayPort:
		const mostLanes = 4 // an EDID does not say how many there are
		return &displayid.Interface{Type: displayid.DisplayPort, Links: mostLanes}
	case e.Digital.Interface == HDMI || len(cta.All[*cta.HDMI](e.CTABlocks())) > 0:
		return &displayid.Interface{Type: displayid.HDMI, Links: 1}
	case e.Digital.Interface == DVI:
		return &displayid.Interface{Type: displayid.DVI, Links: 1}
	}
	return &displayid.Interface{Type: displayid.Proprietary, Links: 1}
}
