package cta

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

// Formats lists video formats by their VICs.
type Formats struct {
	VICs   []int `key:"vics"`
	Native []int `key:"native"` // those of VICs that are native, 1 to 64 only
}

// nativeBit marks a native format. Only bytes 129 to 192 have that meaning.
const (
	nativeBit  = 0x80
	lastNative = 64
)

func (f *Formats) put(w *layout.Writer) {
	native := slices.Clone(f.Native)
	for i, vic := range f.VICs {
		b := w.Within(record.Index("vics", i), vic, 0, 255)
		if vic > nativeBit && vic <= nativeBit+lastNative {
			w.Fail(record.Index("vics", i), "there is no VIC %d", vic).
				Remedy("to mark VIC %d as native, list it under native", vic-nativeBit)
		}
		if at := slices.Index(native, vic); at >= 0 && vic >= 1 && vic <= lastNative {
			native = slices.Delete(native, at, at+1)
			b |= nativeBit
		}
		w.Append(b)
	}
	if len(native) > 0 {
		w.Fail("native", "VIC %d cannot be marked native", native[0]).
			Remedy("it must be listed under vics, and be from 1 to %d", lastNative)
	}
}

func (f *Formats) get(data []byte) {
	for _, b := range data {
		vic := int(b)
		if vic > nativeBit && vic <= nativeBit+lastNative {
			vic -= nativeBit
			f.Native = append(f.Native, vic)
		}
		f.VICs = append(f.VICs, vic)
	}
}

// Video is the Video Data Block of CTA-861.
// See CTA-861-H, section 7.5.1.
type Video struct {
	Formats
	Sizing
}

// MostVICs is how many formats one Video block holds.
const MostVICs = lengthMask

func (*Video) Kind() string { return "video" }

func (b *Video) Put(w *layout.Writer) {
	w.Put(0, tagVideo)
	b.put(w)
}

func (b *Video) Get(data []byte) bool {
	if data[0] != tagVideo {
		return false
	}
	b.get(data[1:])
	return true
}

// YCbCr420Video is the YCbCr 4:2:0 Video Data Block of CTA-861. It lists the
// formats that work in 4:2:0 only.
type YCbCr420Video struct {
	Formats
	Sizing
}

func (*YCbCr420Video) Kind() string { return "ycbcr420-video" }

func (b *YCbCr420Video) Put(w *layout.Writer) {
	w.Put(0, tagExtended, extendedYCbCr420Video)
	b.put(w)
}

func (b *YCbCr420Video) Get(data []byte) bool {
	if !get(data, b, tagExtended, extendedYCbCr420Video) {
		return false
	}
	b.get(data[2:])
	return true
}

// YCbCr420Map is the YCbCr 4:2:0 Capability Map Data Block of CTA-861. It marks
// the formats of the Video blocks that also work in 4:2:0.
// See CTA-861-H, section 7.5.11.
type YCbCr420Map struct {
	// Positions count from 1. A map without any byte marks every format.
	Positions []int `key:"positions"`
	Sizing
}

func (*YCbCr420Map) Kind() string { return "ycbcr420-map" }

func (b *YCbCr420Map) Put(w *layout.Writer) {
	w.Put(0, tagExtended, extendedYCbCr420Map)
	w.PutBitmap("positions", 2, b.Positions, 8*(lengthMask-1))
}

func (b *YCbCr420Map) Get(data []byte) bool {
	if !get(data, b, tagExtended, extendedYCbCr420Map) {
		return false
	}
	b.Positions = layout.Bitmap(data[2:])
	return true
}

// FormatPreference is the Video Format Preference Data Block of CTA-861.
// See CTA-861-H, section 7.5.12.
type FormatPreference struct {
	// References are VICs, or 128 plus the number of a detailed timing, the best first.
	References []int `key:"references"`
	Sizing
}

func (*FormatPreference) Kind() string { return "format-preference" }

func (b *FormatPreference) Put(w *layout.Writer) {
	w.Put(0, tagExtended, extendedFormatPreference)
	for i, reference := range b.References {
		w.Append(w.Within(record.Index("references", i), reference, 0, 255))
	}
}

func (b *FormatPreference) Get(data []byte) bool {
	if !get(data, b, tagExtended, extendedFormatPreference) {
		return false
	}
	for _, reference := range data[2:] {
		b.References = append(b.References, int(reference))
	}
	return true
}

// VideoCapability is the Video Capability Data Block of CTA-861.
// See CTA-861-H, section 7.5.6.
type VideoCapability struct {
	YCCRange      bool `key:"selectable_ycc_range" bits:"2.7"`
	RGBRange      bool `key:"selectable_rgb_range" bits:"2.6"`
	PreferredScan Scan `key:"preferred_scan" bits:"2.5-4"`
	ITScan        Scan `key:"it_scan" bits:"2.3-2"`
	CEScan        Scan `key:"ce_scan" bits:"2.1-0"`
	Sizing
}

// Scan is how a display treats the edges of a picture.
type Scan int

// Overscan cuts the edges off, and Underscan shows the whole picture.
const (
	Overscan  Scan = 1
	Underscan Scan = 2
)

func (Scan) Names() []string { return []string{"none", "overscan", "underscan", "both"} }

func (*VideoCapability) Kind() string           { return "video-capability" }
func (b *VideoCapability) Put(w *layout.Writer) { put(w, b, 3, tagExtended, extendedVideoCapability) }
func (b *VideoCapability) Get(data []byte) bool {
	return get(data, b, tagExtended, extendedVideoCapability)
}

// Colorimetry is the Colorimetry Data Block of CTA-861.
// See CTA-861-H, section 7.5.5.
type Colorimetry struct {
	Spaces   ColorSpaces   `key:"spaces" bits:"3.7-4,2"`
	Metadata gamutMetadata `key:"metadata" bits:"3.3-0"`
	Sizing
}

// ColorSpaces is a set of colorimetries.
type ColorSpaces int

// SRGB is the set that holds sRGB alone.
const SRGB ColorSpaces = 1 << 9

type gamutMetadata int

func (ColorSpaces) Flags() []string {
	return []string{
		"xvycc601", "xvycc709", "sycc601", "opycc601", "oprgb", "bt2020-cycc", "bt2020-ycc", "bt2020-rgb",
		"default-rgb", "srgb", "ictcp", "st2113-rgb",
	}
}
func (gamutMetadata) Flags() []string { return []string{"md0", "md1", "md2", "md3"} }

func (*Colorimetry) Kind() string           { return "colorimetry" }
func (b *Colorimetry) Put(w *layout.Writer) { put(w, b, 4, tagExtended, extendedColorimetry) }
func (b *Colorimetry) Get(data []byte) bool { return get(data, b, tagExtended, extendedColorimetry) }
