package displayid

import (
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Interface is the Display Interface Data Block of DisplayID 1.3 (tag 0Fh).
type Interface struct {
	Type InterfaceType `key:"interface,required" bits:"3.7-4"`
	// Links counts links or lanes. For an analog interface it is the connector.
	Links             int             `key:"links" bits:"3.3-0"`
	Version           layout.Version  `key:"version" at:"4"`
	RGB               Depths          `key:"rgb_depths" bits:"5"`
	YCbCr444          Depths          `key:"ycbcr444_depths" bits:"6"`
	YCbCr422          subsampled      `key:"ycbcr422_depths" bits:"7"`
	Protection        protection      `key:"content_protection" bits:"8.2-0"`
	ProtectionVersion layout.Version  `key:"content_protection_version" at:"9"`
	Spread            spreadSpectrum  `key:"spread_spectrum" bits:"10.7-6"`
	SpreadPercent     unit.Hundredths `key:"spread_percent" bits:"10.3-0" step:"10"`
	Header            `at:"0"`
}

// InterfaceType is the kind of link to a display.
type InterfaceType int

// The interfaces that an EDID's base block can imply.
const (
	Analog      InterfaceType = 0
	DVI         InterfaceType = 4
	HDMI        InterfaceType = 7
	DisplayPort InterfaceType = 10
	Proprietary InterfaceType = 11
)

func (InterfaceType) Names() []string {
	return []string{
		"analog", "lvds", "tmds", "rsds", "dvi-d", "dvi-i-analog", "dvi-i-digital", "hdmi-a", "hdmi-b", "mddi",
		"displayport", "proprietary",
	}
}

// Depths is a set of bits per colour.
type Depths int

// DepthsOf returns what a display of an even depth from 6 to 16 takes: that
// depth, and the lower ones down to 8.
func DepthsOf(bits int) Depths {
	const six Depths = 1
	const leastShared = 8 // bits; a deeper display need not take 6
	if bits < leastShared {
		return six
	}
	own := six << ((bits - 6) / 2)
	return (own | (own - 1)) &^ six
}

type (
	subsampled     int
	protection     int
	spreadSpectrum int
	audioRates     int
	colorSpaces    int
)

func (Depths) Flags() []string         { return []string{"6", "8", "10", "12", "14", "16"} }
func (subsampled) Flags() []string     { return []string{"8", "10", "12", "14", "16"} }
func (protection) Names() []string     { return []string{"none", "hdcp", "dtcp", "dpcp"} }
func (spreadSpectrum) Names() []string { return []string{"none", "down", "center"} }
func (audioRates) Flags() []string     { return []string{"48", "44.1", "32"} }

func (colorSpaces) Flags() []string {
	return []string{"srgb", "bt601", "bt709", "adobe-rgb", "dci-p3", "bt2020", "bt2020-st2084"}
}

func (*Interface) Kind() string           { return "interface" }
func (b *Interface) Put(w *layout.Writer) { put(w, b, TagInterface, FixedLength(TagInterface)) }
func (b *Interface) Get(data []byte) bool { return get(data, b, TagInterface) }

// Interface2 is the Display Interface Features Data Block of DisplayID 2.0 (tag 26h).
type Interface2 struct {
	RGB         Depths      `key:"rgb_depths" bits:"3"`
	YCbCr444    Depths      `key:"ycbcr444_depths" bits:"4"`
	YCbCr422    subsampled  `key:"ycbcr422_depths" bits:"5"`
	YCbCr420    subsampled  `key:"ycbcr420_depths" bits:"6"`
	Min420Clock unit.Hertz  `key:"ycbcr420_min_clock_mhz" bits:"7" step:"74250000"`
	Audio       audioRates  `key:"audio_rates_khz" bits:"8.7-5"`
	Spaces      colorSpaces `key:"spaces" bits:"9"`
	Header      `at:"0"`
}

func (*Interface2) Kind() string           { return "interface-2" }
func (b *Interface2) Put(w *layout.Writer) { put(w, b, TagInterface2, 9) }
func (b *Interface2) Get(data []byte) bool { return get(data, b, TagInterface2) }

// CTA holds data blocks of CTA-861 within DisplayID (tag 81h).
type CTA struct {
	Blocks cta.Blocks `key:"block,block"`
	Header `at:"0"`
}

func (*CTA) Kind() string { return "cta" }

func (b *CTA) Put(w *layout.Writer) {
	put(w, b, TagCTA, 0)
	w.Append(b.Blocks.Encode(w)...)
}

func (b *CTA) Get(data []byte) bool {
	if !get(data, b, TagCTA) {
		return false
	}
	b.Blocks, _ = cta.DecodeBlocks(data[blockHeader:])
	return true
}
