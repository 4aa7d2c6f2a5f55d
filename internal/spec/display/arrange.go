package display

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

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
			listed := timing.Request{Width: m.H.Active, Height: m.V.Active, Refresh: 60 * unit.Hz}
			d.established = append(d.established, listed)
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
