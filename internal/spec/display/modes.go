package display

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// mode is a timing with the name that a spec has for it.
type mode struct {
	timing.Mode
	wanted timing.Request
	// vic is its CTA-861 code, if it has one. With slowed set, it runs at 1000/1001 of that format's rate.
	vic    int
	slowed bool
	// reduced is the version of CVT's reduced blanking, for any other.
	reduced int
	// movedLines went from its vertical front porch to the back porch.
	movedLines int
	// fallback marks a mode that nobody asked for.
	fallback bool
}

func (m mode) nominalHz() int { return int(unit.Div(m.Refresh(), unit.Hz)) }

const (
	// The smallest mode is the one that every display must take.
	leastWidth, leastHeight = 640, 480
	// The largest is what Linux's drivers and DisplayPort 2.1 go up to.
	mostSide = 16384
	// Below these, sources take a timing for junk, and HDMI has to repeat pixels.
	leastClock, leastHDMIClock = 10 * unit.MHz, 25 * unit.MHz
	// With compression, DisplayPort carries 77 Gbit/s at 8 bits a pixel.
	mostDisplayPortClock = 9600 * unit.MHz
	// HDMI demands EDID 1.3, whose range limits must contain every mode. Their
	// highest line rate, 255 kHz, is taken to stand for up to twice as much.
	mostHDMIClock                   = descriptor.MostClockMHz * unit.MHz
	mostHDMILineRate unit.LineHertz = 510_000
)

// choose takes the CTA-861 timing where there is one, and else reduced blanking.
func choose(r timing.Request, link Link) (mode, error) {
	long := max(r.Width, r.Height)
	short := min(r.Width, r.Height)
	if long < leastWidth || short < leastHeight || long > mostSide {
		return mode{}, fmt.Errorf("a display has from %dx%d to %d pixels a side; "+
			"for a smaller panel, start from panelgen init without --display", leastWidth, leastHeight, mostSide)
	}
	m, ok := ctaFormat(r)
	if !ok {
		var err error
		m, err = reducedBlanking(r, link)
		if err != nil {
			return mode{}, err
		}
	}
	least := leastClock
	if link == HDMI {
		least = leastHDMIClock
	}
	const pastHDMI = "its %s of %s is above the %s that the EDID of an HDMI display can state; " +
		"lower the rate or the size, or use --display displayport"
	switch {
	case m.Clock < least:
		return mode{}, fmt.Errorf("its clock of %s is below the %s that %s needs; raise the rate or the size",
			m.Clock, least, link)
	case m.Clock > mostDisplayPortClock:
		return mode{}, fmt.Errorf("its clock of %s is above the %s that any cable carries, even with compression; "+
			"lower the rate or the size", m.Clock, mostDisplayPortClock)
	case link == HDMI && m.Clock > mostHDMIClock:
		return mode{}, fmt.Errorf(pastHDMI, "clock", m.Clock, mostHDMIClock)
	case link == HDMI && m.LineRate() > mostHDMILineRate:
		return mode{}, fmt.Errorf(pastHDMI, "line rate", m.LineRate().Rounded(), mostHDMILineRate)
	}
	return m, nil
}

// ctaFormat finds the progressive format of that size and rate. Formats that
// differ in their aspect ratio alone have the one with square pixels first.
func ctaFormat(r timing.Request) (mode, bool) {
	const tolerance = unit.Hz / 100
	for vic := 1; vic <= timing.LastVIC; vic++ {
		m, err := timing.VIC(vic)
		repeatsPixels := m.V.Active <= 576 && m.H.Active > 720
		if err != nil || m.Interlaced || repeatsPixels || m.H.Active != r.Width || m.V.Active != r.Height {
			continue
		}
		nominal := unit.Div(m.Refresh(), unit.Hz) * unit.Hz
		switch {
		case r.Refresh == nominal, unit.Abs(r.Refresh-m.Refresh()) <= tolerance:
			return mode{Mode: m, wanted: r, vic: vic}, true
		case nominal%(6*unit.Hz) == 0 && unit.Abs(r.Refresh-nominal*1000/1001) <= tolerance:
			m.Clock = unit.Div(m.Clock*1000, 1001).Round(timing.DetailedClockStep)
			return mode{Mode: m, wanted: r, vic: vic, slowed: true}, true
		}
	}
	return mode{}, false
}

// reducedBlanking prefers version 1, which older sources know and which leaves
// room for audio, where it needs neither DisplayID nor FRL. Its clock is coarse,
// though, and a stream stutters on a screen that is 0.2% slow: so it must be
// within 0.1% of the rate, or else one of the DMTs, which every source knows.
func reducedBlanking(r timing.Request, link Link) (mode, error) {
	m, err := timing.CVT(r, 1)
	near := unit.Abs(m.Refresh()-r.Refresh) <= r.Refresh/1000 || isDMT(m)
	if err == nil && near && descriptor.Holds(m) && (link != HDMI || m.Clock <= cta.MaxHDMI20MHz*unit.MHz) {
		return mode{Mode: m, wanted: r, reduced: 1}, nil
	}
	m, err = timing.CVT(r, 2)
	return withEarlierSync(mode{Mode: m, wanted: r, reduced: 2}), err
}

func isDMT(m timing.Mode) bool {
	isSame := func(dmt timing.Mode) bool { return dmt.Clock == m.Clock && dmt.H == m.H && dmt.V == m.V }
	return slices.ContainsFunc(descriptor.DMTs(), isSame)
}

// withEarlierSync shortens a vertical front porch that alone keeps a mode out
// of a detailed timing. That saves a DisplayID extension, and no rate changes.
func withEarlierSync(m mode) mode {
	moved := m
	moved.movedLines = m.V.FrontPorch - timing.DetailedWidths[1].Parts[timing.Front]
	moved.V.FrontPorch -= moved.movedLines
	moved.V.BackPorch += moved.movedLines
	moved.Clock = m.Clock.Round(timing.DetailedClockStep)
	if moved.movedLines <= 0 || !descriptor.Holds(moved.Mode) {
		return m
	}
	return moved
}
