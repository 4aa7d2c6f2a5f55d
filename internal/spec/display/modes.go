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
	if max(r.Width, r.Height) < leastWidth || min(r.Width, r.Height) < leastHeight || max(r.Width, r.Height) > mostSide {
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
		return mode{}, fmt.Errorf("its clock of %s is below the %s that %s needs; raise the rate or the size", m.Clock, least, link)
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
	return slices.ContainsFunc(descriptor.DMTs(),
		func(dmt timing.Mode) bool { return dmt.Clock == m.Clock && dmt.H == m.H && dmt.V == m.V })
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

// display is a request with its modes worked out.
type display struct {
	Request
	asked []mode
	// detailed are the spec's modes, and vics and established what it lists by code.
	detailed    []mode
	vics        []int
	established []timing.Request
	blockMap    bool
	size        int // of the EDID, in bytes
}

func (d *display) fastestClock() (clock unit.Hertz) {
	for _, m := range d.asked {
		clock = max(clock, m.Clock)
	}
	return clock
}

// takes reports whether a mode asks no more of the display than one that it has.
func (d *display) takes(m timing.Mode) bool {
	covers := func(a mode) bool { return m.H.Active <= a.H.Active && m.V.Active <= a.V.Active }
	return slices.ContainsFunc(d.asked, covers) && m.Clock <= d.fastestClock() && hostRefusal(d.Host, m) == ""
}

// needsDisplayID reports whether the mode can be listed in no other way. On HDMI,
// DisplayID takes the EDID past the size of the usual EEPROM, so there a VIC will do.
func (d *display) needsDisplayID(m mode) bool {
	return !descriptor.Holds(m.Mode) && (m.vic == 0 || d.Link != HDMI)
}

// hasDisplayID also counts the first mode, since Linux never prefers a VIC.
func (d *display) hasDisplayID() bool {
	return !descriptor.Holds(d.asked[0].Mode) || slices.ContainsFunc(d.asked, d.needsDisplayID)
}

func (d *display) arrange() {
	for i, m := range d.asked {
		if descriptor.Holds(m.Mode) || d.hasDisplayID() {
			d.detailed = append(d.detailed, m)
		}
		if i == 0 && !descriptor.Holds(m.Mode) {
			d.detailed = append(d.detailed, d.standIn(m))
		}
		if m.vic != 0 {
			d.vics = append(d.vics, m.vic)
		}
	}
	for _, m := range d.detailed {
		if m.fallback && m.vic != 0 {
			d.vics = append(d.vics, m.vic)
		}
	}
	// 1080p, 720p and 480p. CTA-861 demands VIC 1 of every display.
	for _, vic := range []int{16, 4, 2} {
		if m, _ := timing.VIC(vic); d.takes(m) {
			d.vics = append(d.vics, vic)
		}
	}
	d.vics = withoutRepeats(append(d.vics, 1), func(vic int) int { return vic })
	d.detailed = withoutRepeats(d.detailed, func(m mode) timing.Mode { return m.Mode })
	for i, m := range establishedModes() {
		if i == 0 || d.takes(m) {
			d.established = append(d.established, timing.Request{Width: m.H.Active, Height: m.V.Active, Refresh: 60 * unit.Hz})
		}
	}
}

// establishedModes returns 640x480, 800x600 and 1024x768 at 60 Hz, which firmware likes to use.
func establishedModes() (modes []timing.Mode) {
	for _, id := range []int{0x04, 0x09, 0x10} {
		m, _ := timing.DMT(id)
		modes = append(modes, m)
	}
	return modes
}

func withoutRepeats[T any, K comparable](list []T, key func(T) K) []T {
	seen := map[K]bool{}
	return slices.DeleteFunc(list, func(item T) bool {
		repeated := seen[key(item)]
		seen[key(item)] = true
		return repeated
	})
}

// standIn returns the mode for the base block's first timing, where that cannot
// hold the preferred one. It is no larger and no faster, so Linux still picks the other.
func (d *display) standIn(first mode) mode {
	var candidates []mode
	for _, rate := range []unit.Millihertz{first.wanted.Refresh, 60 * unit.Hz, 30 * unit.Hz} {
		r := timing.Request{Width: first.H.Active, Height: first.V.Active, Refresh: min(rate, first.wanted.Refresh)}
		if m, ok := ctaFormat(r); ok {
			candidates = append(candidates, m)
		}
		if m, err := reducedBlanking(r, d.Link); err == nil {
			candidates = append(candidates, m)
		}
	}
	for _, size := range [][2]int{{3840, 2160}, {1920, 1080}, {1280, 720}, {640, 480}} {
		m, _ := ctaFormat(timing.Request{Width: size[0], Height: size[1], Refresh: 60 * unit.Hz})
		candidates = append(candidates, m)
	}
	at := slices.IndexFunc(candidates, func(m mode) bool {
		noLarger := m.H.Active <= first.H.Active && m.V.Active <= first.V.Active
		return descriptor.Holds(m.Mode) && noLarger && m.Clock <= first.Clock && m.Clock >= leastHDMIClock
	})
	if at < 0 {
		at = len(candidates) - 1
	}
	candidates[at].fallback = true
	return candidates[at]
}
