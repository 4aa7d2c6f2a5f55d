package descriptor

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// Standard is a Standard Timing of E-EDID as its two bytes, written as "1280x1024@60".
// The aspect code 0 is always written as 16:10; before EDID 1.3 it meant 1:1.
// See E-EDID 1.4, section 3.9.
type Standard [2]byte

// The first byte counts the width. The second has the aspect ratio, and the rate in its low bits.
const (
	leastWidth   = 248
	widthStep    = 8
	mostWidth    = leastWidth + 255*widthStep
	leastRate    = 60 * unit.Hz
	rateBits     = 6
	mostRateCode = 1<<rateBits - 1
)

var (
	unused        = Standard{1, 1}
	standardRatio = [4][2]int{{16, 10}, {4, 3}, {5, 4}, {16, 9}}
)

// MarshalText writes the timing, or "unused", or "zero" for an entry of zeros.
func (s Standard) MarshalText() ([]byte, error) {
	switch s {
	case unused:
		return []byte("unused"), nil
	case Standard{}:
		return []byte("zero"), nil
	}
	return s.Request().MarshalText()
}

// Unused reports whether s is the standard's code for an empty entry.
func (s Standard) Unused() bool { return s == unused }

// Valid reports whether s names a timing. A first byte of 0 or 1 does not.
func (s Standard) Valid() bool { return s[0] > 1 }

// Request returns the size and the rate that s names.
func (s Standard) Request() timing.Request {
	width := leastWidth + int(s[0])*widthStep
	ratio := standardRatio[s[1]>>rateBits]
	refresh := leastRate + unit.Millihertz(s[1]&mostRateCode)*unit.Hz
	return timing.Request{Width: width, Height: width * ratio[1] / ratio[0], Refresh: refresh}
}

// UnmarshalText reads what MarshalText writes.
func (s *Standard) UnmarshalText(text []byte) error {
	switch strings.ToLower(string(text)) {
	case "unused":
		*s = unused
		return nil
	case "zero":
		*s = Standard{}
		return nil
	}
	var r timing.Request
	if err := r.UnmarshalText(text); err != nil {
		return err
	}
	widthFits := r.Width%widthStep == 0 && r.Width >= leastWidth && r.Width <= mostWidth
	rateFits := r.Refresh%unit.Hz == 0 && r.Refresh >= leastRate && r.Refresh <= leastRate+mostRateCode*unit.Hz
	if !widthFits || !rateFits {
		return fmt.Errorf("%s is no standard timing, which takes a multiple of 8 up to 2288 pixels and a whole 60 to "+
			"123 Hz; list it as a [[mode]]", r)
	}
	var heights [4]int
	for code, ratio := range standardRatio {
		heights[code] = r.Width * ratio[1] / ratio[0]
		if heights[code] == r.Height {
			width := byte((r.Width - leastWidth) / widthStep)
			rate := byte((r.Refresh - leastRate) / unit.Hz)
			*s = Standard{width, byte(code<<rateBits) | rate}
			return nil
		}
	}
	return fmt.Errorf("%s is no standard timing, whose height at this width is one of %v; list it as a [[mode]]", r, heights)
}

// PutStandard writes count standard timings, filling up with unused ones.
func PutStandard(w *layout.Writer, key string, at, count int, list []Standard) {
	if len(list) > count {
		w.Fail(key, "%d timings do not fit", len(list)).Remedy("the most is %d", count)
	}
	for i := range count {
		s := unused
		if i < len(list) {
			s = list[i]
		}
		w.Put(at+2*i, s[:]...)
	}
}

// GetStandard reads standard timings, without the unused ones at the end.
func GetStandard(data []byte) (list []Standard) {
	const size = len(Standard{})
	for len(data) >= size && Standard(data[len(data)-size:]) == unused {
		data = data[:len(data)-size]
	}
	for ; len(data) >= size; data = data[size:] {
		list = append(list, Standard(data))
	}
	return list
}

// StandardTimings is E-EDID's descriptor for six more standard timings (tag FAh).
// See E-EDID 1.4, section 3.10.3.6.
type StandardTimings struct {
	Timings []Standard `key:"timings"`
	layout.Rest
}

func (*StandardTimings) Kind() string { return "standard-timings" }

func (d *StandardTimings) Put(w *layout.Writer) {
	w.Put(tagAt, TagStandardTimings)
	PutStandard(w, "timings", payload, 6, d.Timings)
	w.Put(Size-1, '\n')
}

func (d *StandardTimings) Get(data []byte) bool {
	if !tagged(data, TagStandardTimings) {
		return false
	}
	d.Timings = GetStandard(data[payload : Size-1])
	return true
}

// EstablishedTimings is E-EDID's Established Timings III (tag F7h).
// See E-EDID 1.4, section 3.10.3.9.
type EstablishedTimings struct {
	Revision int          `key:"revision,required" bits:"5"`
	Timings  established3 `key:"timings" bits:"6,7,8,9,10,11.7-4"`
	layout.Rest
}

type established3 int64

func (established3) Flags() []string {
	return []string{
		"1920x1440@75", "1920x1440@60", "1920x1200@85", "1920x1200@75",
		"1920x1200@60", "1920x1200@60rb", "1856x1392@75", "1856x1392@60",
		"1792x1344@75", "1792x1344@60", "1600x1200@85", "1600x1200@75",
		"1600x1200@70", "1600x1200@65", "1600x1200@60", "1680x1050@85",
		"1680x1050@75", "1680x1050@60", "1680x1050@60rb", "1400x1050@85",
		"1400x1050@75", "1400x1050@60", "1400x1050@60rb", "1440x900@85",
		"1440x900@75", "1440x900@60", "1440x900@60rb", "1360x768@60",
		"1280x1024@85", "1280x1024@60", "1280x960@85", "1280x960@60",
		"1280x768@85", "1280x768@75", "1280x768@60", "1280x768@60rb",
		"1152x864@75", "1024x768@85", "800x600@85", "848x480@60",
		"640x480@85", "720x400@85", "640x400@85", "640x350@85",
	}
}

func (*EstablishedTimings) Kind() string { return "established-timings" }

func (d *EstablishedTimings) Put(w *layout.Writer) {
	w.Put(tagAt, TagEstablishedTimings)
	layout.Pack(w, 0, d)
}

func (d *EstablishedTimings) Get(data []byte) bool {
	if !tagged(data, TagEstablishedTimings) {
		return false
	}
	layout.Unpack(data, d)
	return true
}

// CVTCode names CVT modes in three bytes.
type CVTCode struct {
	Lines     int        `key:"lines,required" bits:"1.7-4,0" step:"2" base:"2"`
	Aspect    codeAspect `key:"aspect,required" bits:"1.3-2"`
	Preferred codeRate   `key:"preferred_hz,required" bits:"2.6-5"`
	Rates     codeRates  `key:"rates_hz" bits:"2.4-0"`
}

type (
	codeAspect int
	codeRate   int
	codeRates  int
)

func (codeAspect) Names() []string { return []string{"4:3", "16:9", "16:10", "15:9"} }
func (codeRate) Names() []string   { return []string{"50", "60", "75", "85"} }
func (codeRates) Flags() []string  { return []string{"60rb", "85", "75", "60", "50"} }

// Mode returns the timing of one bit of the code's Rates.
func (c CVTCode) Mode(bit int) (timing.Mode, error) {
	ratio := [...][2]int{{4, 3}, {16, 9}, {16, 10}, {15, 9}}[c.Aspect]
	rate := [...]unit.Millihertz{60, 85, 75, 60, 50}[bit] * unit.Hz
	r := timing.Request{Width: c.Lines * ratio[0] / ratio[1] / widthStep * widthStep, Height: c.Lines, Refresh: rate}
	if bit == 0 {
		return timing.CVT(r, 1)
	}
	return timing.CVT(r, 0)
}

// CVTCodes is E-EDID's descriptor for up to four CVT 3 Byte Timing Codes (tag F8h).
// See E-EDID 1.4, section 3.10.3.8.
type CVTCodes struct {
	Version int       `key:"version,required" bits:"5"`
	Codes   []CVTCode `key:"codes"`
	layout.Rest
}

const (
	cvtCodesAt   = 6
	cvtCodeSize  = 3
	mostCVTCodes = 4
)

func (*CVTCodes) Kind() string { return "cvt-codes" }

func (d *CVTCodes) Put(w *layout.Writer) {
	w.Put(tagAt, TagCVTCodes)
	layout.Pack(w, 0, d)
	if len(d.Codes) > mostCVTCodes {
		w.Fail("codes", "%d codes do not fit", len(d.Codes)).Remedy("the most is %d", mostCVTCodes)
		return
	}
	for i := range d.Codes {
		layout.Nest(w, record.Index("codes", i), cvtCodesAt+cvtCodeSize*i, cvtCodeSize, &d.Codes[i])
	}
}

func (d *CVTCodes) Get(data []byte) bool {
	if !tagged(data, TagCVTCodes) {
		return false
	}
	layout.Unpack(data, d)
	for data = data[cvtCodesAt:]; len(data) > 0 && slices.Max(data[:cvtCodeSize]) != 0; data = data[cvtCodeSize:] {
		var code CVTCode
		layout.Unpack(data, &code)
		d.Codes = append(d.Codes, code)
	}
	return true
}
