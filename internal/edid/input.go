package edid

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid/layout"
)

// Digital is E-EDID's Video Input Definition for a digital input. Only DFP
// exists before EDID 1.4, and only the others from then on.
// See E-EDID 1.4, section 3.6.1.
type Digital struct {
	BitsPerColor int       `key:"bits_per_color"` // 0 if undefined
	Interface    Interface `key:"interface"`
	Encodings    encodings `key:"encodings"`
	DFP          bool      `key:"dfp"`
}

// Analog is E-EDID's Video Input Definition for an analog input.
// See E-EDID 1.4, section 3.6.1.
type Analog struct {
	Level level      `key:"level,required" bits:"20.6-5"`
	Setup bool       `key:"setup" bits:"20.4"`
	Sync  analogSync `key:"sync" bits:"20.3-0"`
}

// Interface is the digital interface that EDID 1.4 names.
type Interface int

// The usual interfaces. DisplayPort covers eDP too.
const (
	DVI         Interface = 1
	HDMI        Interface = 2
	DisplayPort Interface = 5
)

type (
	encodings  int
	level      int
	analogSync int
)

func (Interface) Names() []string {
	return []string{"undefined", "dvi", "hdmi-a", "hdmi-b", "mddi", "displayport"}
}
func (encodings) Flags() []string { return []string{"ycbcr444", "ycbcr422"} }
func (level) Names() []string {
	return []string{"0.700/0.300", "0.714/0.286", "1.000/0.400", "0.700/0.000"}
}
func (analogSync) Flags() []string {
	return []string{"serrations", "on-green", "composite", "separate"}
}

// Depths are the bits per colour that EDID 1.4 can declare, by code.
var Depths = []int{0, 6, 8, 10, 12, 14, 16}

// modernInput is a digital input in EDID 1.4.
type modernInput struct {
	Digital   bool      `bits:"20.7"`
	Depth     int       `bits:"20.6-4"`
	Interface Interface `bits:"20.3-0"`
	Encodings encodings `bits:"24.4-3"`
}

// legacyInput is any other input, apart from the Analog bits.
type legacyInput struct {
	Digital   bool      `bits:"20.7"`
	DFP       bool      `bits:"20.0"`
	ColorType ColorType `bits:"24.4-3"`
}

// Modern reports whether the input is a digital one in EDID 1.4 or later.
func (b *Base) Modern() bool { return b.Analog == nil && b.Version.Minor >= Minor4 }

func (b *Base) putInput(w *layout.Writer) {
	d := b.Digital
	switch {
	case b.Analog != nil:
		if d != (Digital{}) {
			w.Fail("digital", "the input is analog").Remedy("remove one of them")
		}
		layout.Pack(w, 0, b.Analog)
		layout.Pack(w, 0, &legacyInput{ColorType: b.ColorType})
	case !b.Modern():
		if d != (Digital{DFP: d.DFP}) {
			w.Fail("digital", "EDID %s has no depth, interface or encodings", b.Version).
				Remedy(`remove them, or use version "1.4"`)
		}
		layout.Pack(w, 0, &legacyInput{true, d.DFP, b.ColorType})
	case d.DFP || b.ColorType != RGB:
		w.Fail("version", "a digital input in EDID %s has no dfp or color_type", b.Version).
			Remedy(`remove them, or use version "1.3"`)
	case !slices.Contains(Depths, d.BitsPerColor):
		w.Fail("digital.bits_per_color", "%d does not fit its EDID field", d.BitsPerColor).
			Remedy("use one of %v", Depths)
	default:
		layout.Pack(w, 0, &modernInput{true, slices.Index(Depths, d.BitsPerColor), d.Interface, d.Encodings})
	}
}

func (b *Base) getInput(data []byte) {
	var legacy legacyInput
	layout.Unpack(data, &legacy)
	b.ColorType = legacy.ColorType
	switch {
	case !legacy.Digital:
		b.Analog = new(Analog)
		layout.Unpack(data, b.Analog)
	case !b.Modern():
		b.Digital.DFP = legacy.DFP
	default:
		var modern modernInput
		layout.Unpack(data, &modern)
		b.ColorType = RGB
		b.Digital = Digital{Interface: modern.Interface, Encodings: modern.Encodings}
		if modern.Depth < len(Depths) {
			b.Digital.BitsPerColor = Depths[modern.Depth]
		}
	}
}
