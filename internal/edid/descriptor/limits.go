package descriptor

import (
	"bytes"

	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// RangeLimits is E-EDID's Display Range Limits (tag FDh): the rates that a display accepts.
// See E-EDID 1.4, section 3.10.3.3.1.
type RangeLimits struct {
	RefreshHz   [2]int `key:"refresh_hz"`
	LineRateKHz [2]int `key:"line_rate_khz"`
	MaxClockMHz int    `key:"max_clock_mhz" bits:"9" step:"10"`
	// At most one of the three formulas is set. With none, the descriptor
	// says "range limits only".
	DefaultGTF   bool          `key:"default_gtf"`
	SecondaryGTF *SecondaryGTF `key:"secondary_gtf"`
	CVT          *CVTSupport   `key:"cvt"`
	// Unpadded leaves out the line feed and the spaces that end the descriptor.
	Unpadded bool `key:"unpadded"`
	layout.Rest
}

// SecondaryGTF is E-EDID's second curve for the GTF formula.
type SecondaryGTF struct {
	StartKHz int             `key:"start_khz" bits:"12" step:"2"`
	C        unit.Hundredths `key:"c" bits:"13" step:"50"`
	M        int             `key:"m" bits:"15,14"`
	K        int             `key:"k" bits:"16"`
	J        unit.Hundredths `key:"j" bits:"17" step:"50"`
}

// CVTSupport is E-EDID 1.4's way to say which CVT modes a display takes.
type CVTSupport struct {
	Version            int        `key:"version,hex" bits:"11"`
	ClockTrim          unit.Hertz `key:"clock_trim_mhz" bits:"12.7-2" step:"250000"`
	MaxHActive         int        `key:"max_h_active" bits:"12.1-0,13" step:"8"`
	Aspects            cvtAspects `key:"aspects" bits:"14.7-3"`
	PreferredAspect    cvtAspect  `key:"preferred_aspect" bits:"15.7-5"`
	ReducedBlanking    bool       `key:"reduced_blanking" bits:"15.4"`
	StandardBlanking   bool       `key:"standard_blanking" bits:"15.3"`
	Scaling            cvtScaling `key:"scaling" bits:"16.7-4"`
	PreferredRefreshHz int        `key:"preferred_refresh_hz" bits:"17"`
}

type (
	cvtAspects int
	cvtAspect  int
	cvtScaling int
)

func (cvtAspects) Flags() []string { return []string{"15:9", "5:4", "16:10", "16:9", "4:3"} }
func (cvtAspect) Names() []string  { return []string{"4:3", "16:9", "16:10", "5:4", "15:9"} }
func (cvtScaling) Flags() []string { return []string{"v-stretch", "v-shrink", "h-stretch", "h-shrink"} }

// The values of byte 10.
const (
	formulaAt           = 10
	formulaNone         = 0x01
	formulaSecondaryGTF = 0x02
	formulaCVT          = 0x04
)

// rateOffset is added to a rate whose flag in the byte at offsetFlagsAt is set.
const (
	rateOffset    = 255
	offsetFlagsAt = 4
)

// mostOffsetRate is what a full byte stands for with the offset.
const mostOffsetRate = 2 * rateOffset

// MostClockMHz is the highest clock that range limits can state.
const MostClockMHz = 2550

// MostRate returns the highest rate that range limits can state, in Hz or kHz.
// The offset came with EDID 1.4.
func MostRate(withOffset bool) int {
	if withOffset {
		return mostOffsetRate
	}
	return rateOffset
}

var limitsPadding = []byte("\n      ")

// LimitsFor returns the narrowest limits that contain the modes. It reports
// false if the descriptor's fields cannot hold them.
func LimitsFor(modes []timing.Mode) (*RangeLimits, bool) {
	d := &RangeLimits{RefreshHz: [2]int{mostOffsetRate, 0}, LineRateKHz: [2]int{mostOffsetRate, 0}}
	widen := func(b *[2]int, thousandths int) {
		b[0] = min(b[0], thousandths/1000)
		b[1] = max(b[1], unit.DivUp(thousandths, 1000))
	}
	for _, m := range modes {
		// The limits must hold the mode as it is stated, and as a detailed timing rounds it.
		for _, clock := range [...]unit.Hertz{m.Clock, m.Clock.Round(timing.DetailedClockStep)} {
			m.Clock = clock
			widen(&d.RefreshHz, int(m.Refresh()))
			widen(&d.LineRateKHz, int(m.LineRate()))
			d.MaxClockMHz = max(d.MaxClockMHz, int(unit.DivUp(m.Clock, 10*unit.MHz))*10)
		}
	}
	ratesFit := min(d.RefreshHz[0], d.LineRateKHz[0]) > 0 && max(d.RefreshHz[1], d.LineRateKHz[1]) <= mostOffsetRate
	return d, len(modes) > 0 && ratesFit && d.MaxClockMHz <= MostClockMHz
}

// Formula reports whether the descriptor invites modes that the EDID does not list.
func (d *RangeLimits) Formula() bool { return d.DefaultGTF || d.SecondaryGTF != nil || d.CVT != nil }

func (*RangeLimits) Kind() string { return "range-limits" }

func (d *RangeLimits) Put(w *layout.Writer) {
	w.Put(tagAt, TagRangeLimits)
	vertical := putRates(w, "refresh_hz", payload, d.RefreshHz)
	horizontal := putRates(w, "line_rate_khz", payload+2, d.LineRateKHz)
	w.Put(offsetFlagsAt, horizontal<<2|vertical)
	layout.Pack(w, 0, d)
	switch {
	case d.DefaultGTF && (d.SecondaryGTF != nil || d.CVT != nil), d.SecondaryGTF != nil && d.CVT != nil:
		w.Fail("", "default_gtf, secondary_gtf and cvt exclude each other").Remedy("keep one")
	case d.SecondaryGTF != nil:
		w.Put(formulaAt, formulaSecondaryGTF)
		layout.Nest(w, "secondary_gtf", 0, Size, d.SecondaryGTF)
	case d.CVT != nil:
		w.Put(formulaAt, formulaCVT)
		layout.Nest(w, "cvt", 0, Size, d.CVT)
	default:
		if !d.DefaultGTF {
			w.Put(formulaAt, formulaNone)
		}
		if !d.Unpadded {
			w.Put(formulaAt+1, limitsPadding...)
		}
	}
}

// putRates writes a minimum and a maximum, and returns a flag for each that needs the offset.
func putRates(w *layout.Writer, key string, at int, rates [2]int) (flags byte) {
	if rates[0] > rateOffset && rates[1] <= rateOffset {
		w.Fail(key, "the minimum %d is above the maximum %d", rates[0], rates[1]).Remedy("swap them")
	}
	for i, rate := range rates {
		if rate > rateOffset && rate <= mostOffsetRate {
			flags |= 1 << i
			rate -= rateOffset
		}
		w.Put(at+i, w.Within(key, rate, 0, mostOffsetRate))
	}
	return flags
}

func (d *RangeLimits) Get(data []byte) bool {
	if !tagged(data, TagRangeLimits) {
		return false
	}
	layout.Unpack(data, d)
	for i, rates := range [...]*[2]int{&d.RefreshHz, &d.LineRateKHz} {
		flags := int(data[offsetFlagsAt]) >> (2 * i) & 3
		if flags == 1 { // reserved
			flags = 0
		}
		for j := range rates {
			rates[j] = int(data[payload+2*i+j]) + rateOffset*(flags>>j&1)
		}
	}
	switch data[formulaAt] {
	case formulaSecondaryGTF:
		d.SecondaryGTF = new(SecondaryGTF)
		layout.Unpack(data, d.SecondaryGTF)
	case formulaCVT:
		d.CVT = new(CVTSupport)
		layout.Unpack(data, d.CVT)
	default:
		d.DefaultGTF = data[formulaAt] != formulaNone
		d.Unpadded = !bytes.Equal(data[formulaAt+1:], limitsPadding)
	}
	return true
}
