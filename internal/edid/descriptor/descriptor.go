// Package descriptor implements the 18-byte descriptors of VESA E-EDID, which
// fill the base block's four slots and the end of a CTA-861 extension.
package descriptor

import (
	"strconv"

	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

const (
	// Size is the length of every descriptor.
	Size = 18
	// payload is where a display descriptor's data starts.
	payload = 5
	tagAt   = 3
)

// The tags of display descriptors. Those up to LastManufacturerTag are for makers to define.
const (
	TagApple              = 0x01
	TagTimingRange        = 0x0f
	TagDummy              = 0x10
	TagEstablishedTimings = 0xf7
	TagCVTCodes           = 0xf8
	TagColorManagement    = 0xf9
	TagStandardTimings    = 0xfa
	TagWhitePoints        = 0xfb
	TagName               = 0xfc
	TagRangeLimits        = 0xfd
	TagNote               = 0xfe
	TagSerial             = 0xff

	LastManufacturerTag = 0x0f
)

// Descriptor is any 18-byte descriptor.
type Descriptor layout.Part

// List is a run of descriptors.
// See E-EDID 1.4, section 3.10, and 3.10.3 for the tags.
type List []Descriptor

// Variants implements [record.Union].
func (List) Variants() []record.Variant { return layout.Variants(kinds()) }

func kinds() []Descriptor {
	return []Descriptor{
		new(Timing), &Name{NewText("")}, &Serial{NewText("")}, new(PartNumbers), &Note{NewText("")},
		new(RangeLimits), new(Dummy), new(StandardTimings), new(EstablishedTimings), new(CVTCodes),
		new(WhitePoints), new(ColorManagement), new(TimingRange), new(Apple), new(Manufacturer), new(Unknown),
	}
}

// Decode reads a descriptor.
func Decode(data []byte) Descriptor { return layout.Recognise(data[:Size], payload, kinds()) }

// Encode returns the bytes of a descriptor whose keys lie under key.
func Encode(w *layout.Writer, key string, d Descriptor) []byte {
	w = w.Child(key)
	w.Grow(Size)
	d.Put(w)
	w.Merge(d.Unnamed(), payload, Size)
	return w.Bytes[:Size]
}

// Rows annotates a descriptor.
func Rows(d Descriptor) []layout.Row {
	switch kind := d.Kind(); d := d.(type) {
	case *Timing:
		return d.rows()
	case interface{ Content() *Text }:
		if t := d.Content(); t.Regular() {
			return []layout.Row{{Size: Size, Text: kind + " " + strconv.Quote(t.Text)}}
		}
	}
	return []layout.Row{layout.Describe(d, Size)}
}

// IsTiming reports whether data is a detailed timing, whose clock is never zero.
func IsTiming(data []byte) bool { return data[0] != 0 || data[1] != 0 }

func tagged(data []byte, tag byte) bool { return !IsTiming(data) && data[tagAt] == tag }

// Dummy is E-EDID's Dummy Descriptor (tag 10h), which fills an unused slot.
type Dummy struct {
	// Text is what some makers leave where the standard asks for zeros.
	Text *string `key:"text"`
	layout.Rest
}

func (*Dummy) Kind() string { return "dummy" }

func (d *Dummy) Put(w *layout.Writer) {
	w.Put(tagAt, TagDummy)
	if d.Text != nil {
		putPadded(w, "text", payload, *d.Text)
	}
}

func (d *Dummy) Get(data []byte) bool {
	if !tagged(data, TagDummy) {
		return false
	}
	if text, ok := getPadded(data[payload:]); ok {
		d.Text = &text
	}
	return true
}

// Manufacturer is E-EDID's Manufacturer Specified Data (tags 00h to 0Fh).
type Manufacturer struct {
	Tag int `key:"tag,required,hex" bits:"3.3-0"`
	layout.Rest
}

func (*Manufacturer) Kind() string           { return "manufacturer" }
func (d *Manufacturer) Put(w *layout.Writer) { layout.Pack(w, 0, d) }

func (d *Manufacturer) Get(data []byte) bool {
	layout.Unpack(data, d)
	return !IsTiming(data) && data[tagAt] <= LastManufacturerTag
}

// Unknown is a descriptor with a reserved tag, or one too damaged to name.
type Unknown struct {
	Tag int `key:"tag,required,hex" bits:"3"`
	layout.Rest
}

func (*Unknown) Kind() string           { return "unknown" }
func (d *Unknown) Put(w *layout.Writer) { layout.Pack(w, 0, d) }
func (d *Unknown) Get(data []byte) bool {
	layout.Unpack(data, d)
	return true
}
