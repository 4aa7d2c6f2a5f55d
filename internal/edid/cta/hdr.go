package cta

import (
	"math"

	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Nits is a luminance in hundred-thousandths of a cd/m².
type Nits int64

const oneNit = 100_000

func (Nits) Scale() unit.Scale { return unit.Scale{Places: 5, Symbol: "cd/m²"} }
func (n Nits) String() string  { return n.Scale().Text(int64(n)) }

// HDRStatic is the HDR Static Metadata Data Block of CTA-861. Luminances are rounded to
// the nearest value that their logarithmic codes can hold; 0 is "not given".
// See CTA-861-H, section 7.5.13.
type HDRStatic struct {
	EOTFs    eotfs       `key:"eotfs" bits:"2"`
	Metadata hdrMetadata `key:"metadata" bits:"3"`
	Max      Nits        `key:"max_nits"`
	Average  Nits        `key:"max_average_nits"`
	Min      Nits        `key:"min_nits"`
	Sizing
}

type (
	eotfs       int
	hdrMetadata int
)

func (eotfs) Flags() []string       { return []string{"sdr", "hdr", "st2084", "hlg"} }
func (hdrMetadata) Flags() []string { return []string{"type-1"} }

// curve maps a code to a luminance, and back.
type curve struct{ value, code func(float64) float64 }

// brightCurve is that of a maximum, which doubles every 32 codes from 50 cd/m².
func brightCurve() curve {
	return curve{
		func(code float64) float64 { return 50 * oneNit * math.Exp2(code/32) },
		func(v float64) float64 { return 32 * math.Log2(v/50/oneNit) },
	}
}

// darkCurve is that of the minimum, which is a fraction of the maximum.
func darkCurve(maxCode byte) curve {
	top := brightCurve().value(float64(maxCode)) / 100
	return curve{
		func(code float64) float64 { return top * code * code / (255 * 255) },
		func(v float64) float64 { return 255 * math.Sqrt(v/top) },
	}
}

func (c curve) put(w *layout.Writer, key string, at int, v Nits) byte {
	if v == 0 {
		return 0
	}
	code := math.Round(c.code(float64(v)))
	if code < 1 || code > math.MaxUint8 {
		w.Fail(key, "%s does not fit its EDID field", v).Remedy("use a value from %s to %s", c.get(1), c.get(255))
		return 0
	}
	w.Put(at, byte(code))
	return byte(code)
}

// get returns the shortest decimal, in whole nits at most, that has this code.
func (c curve) get(code byte) (v Nits) {
	for step := float64(oneNit); step >= 1 && code != 0; step /= 10 {
		v = Nits(math.Round(c.value(float64(code))/step) * step)
		if math.Round(c.code(float64(v))) == float64(code) {
			break
		}
	}
	return v
}

func (*HDRStatic) Kind() string { return "hdr-static" }

func (b *HDRStatic) Put(w *layout.Writer) {
	put(w, b, 4, tagExtended, extendedHDRStatic)
	top := brightCurve().put(w, "max_nits", 4, b.Max)
	brightCurve().put(w, "max_average_nits", 5, b.Average)
	darkCurve(top).put(w, "min_nits", 6, b.Min)
}

func (b *HDRStatic) Get(data []byte) bool {
	if !get(data, b, tagExtended, extendedHDRStatic) {
		return false
	}
	b.Max, b.Min = luminances(data, 4, 6)
	b.Average = brightCurve().get(byte(layout.Byte(data, 5)))
	return true
}

// luminances reads a maximum, and the minimum that is a fraction of it.
func luminances(data []byte, maxAt, minAt int) (most, least Nits) {
	top := byte(layout.Byte(data, maxAt))
	return brightCurve().get(top), darkCurve(top).get(byte(layout.Byte(data, minAt)))
}

// HDR10Plus is the Vendor-Specific Video Data Block of HDR10+ (OUI 90-84-8B).
// Its luminances are indexes into that format's tables.
type HDR10Plus struct {
	Version   int `key:"version" bits:"5.1-0"`
	FullFrame int `key:"full_frame_peak_index" bits:"5.3-2"`
	Peak      int `key:"peak_index" bits:"5.7-4"`
	Sizing
}

var hdr10PlusPrefix = []byte{tagExtended, extendedVendorVideo, 0x8b, 0x84, 0x90}

func (*HDR10Plus) Kind() string           { return "hdr10-plus" }
func (b *HDR10Plus) Put(w *layout.Writer) { put(w, b, 6, hdr10PlusPrefix...) }
func (b *HDR10Plus) Get(data []byte) bool { return get(data, b, hdr10PlusPrefix...) }
