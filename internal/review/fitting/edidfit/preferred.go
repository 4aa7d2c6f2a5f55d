package edidfit

import (
	"cmp"
	"errors"
	"slices"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/offer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/review/fitting"
	"github.com/panelgen/panelgen/internal/rules"
)

// choosePreferred returns the mode to take the place of the first: the best that the display
// offers, or else one that is made up. It is given the indexes of the modes that stay.
func (f *fit) choosePreferred(kept []int) (panel.Mode, error) {
	var offered []timing.Mode
	for _, i := range kept {
		offered = append(offered, f.Modes[i].Mode)
	}
	for _, m := range offer.Listed(&f.EDID, f.host) {
		offered = append(offered, f.asDetailed(m))
	}
	offered = slices.DeleteFunc(offered, func(m timing.Mode) bool { return !f.suitsFirstSlot(m) })
	preferred := panel.Mode{EDID: descriptor.Options{SizeMM: f.imageSize()}}
	if len(offered) > 0 {
		preferred.Mode = slices.MaxFunc(offered, byWorth(f.screen))
		f.say("the preferred mode is now %s, which the display offers too", preferred.Mode)
		return preferred, nil
	}
	madeUp := f.madeUpModes()
	at := slices.IndexFunc(madeUp, f.suitsFirstSlot)
	if at < 0 {
		return preferred, errors.New("the host takes no mode of the display, and no usual one; " +
			"check the limits under [host] and [timing]")
	}
	preferred.Mode = madeUp[at]
	f.say("the preferred mode is now %s, since the host takes none of the display's; "+
		"a capture bridge takes it, but a real screen may not", preferred.Mode)
	return preferred, nil
}

// imageSize returns the size for a new detailed timing: that of the first mode, or nil for the active area.
// A display whose timings are all in DisplayID has only the base block's centimetres.
func (f *fit) imageSize() *[2]int {
	const mmInCM = 10
	stated := f.Modes[0].EDID.SizeMM
	cm := f.EDID.SizeCM
	if stated == nil && f.ActiveArea == nil && min(cm[0], cm[1]) > 0 {
		return &[2]int{mmInCM * cm[0], mmInCM * cm[1]}
	}
	return stated
}

// asDetailed returns a standard mode as a detailed timing holds it, with the signals of the first mode.
func (f *fit) asDetailed(m timing.Mode) timing.Mode {
	m = m.WithoutBorders()
	m.Clock = m.Clock.Round(timing.DetailedClockStep)
	if len(f.Modes) > 0 {
		first := f.Modes[0]
		m.DE = first.DE
		m.SampleEdge = first.SampleEdge
		m.SyncEdge = first.SyncEdge
	}
	return m
}

// isUsable reports whether sources take a mode as a detailed timing.
func isUsable(m timing.Mode) bool {
	const (
		leastClock = 10 * unit.MHz
		leastSide  = 200
		leastRate  = 23 * unit.Hz
	)
	// CTA-861's narrow formats are sent with repeated pixels, which a detailed timing cannot say.
	repeatsPixels := m.V.Active <= 576 && m.H.Active >= 1440 && m.H.Active%720 == 0
	sound := min(m.H.FrontPorch, m.H.Sync, m.H.BackPorch, m.V.FrontPorch, m.V.Sync, m.V.BackPorch) > 0
	return sound && !m.Interlaced && !repeatsPixels && descriptor.Holds(m) &&
		m.Clock >= leastClock && min(m.H.Active, m.V.Active) >= leastSide && m.Refresh() >= leastRate
}

func (f *fit) suitsFirstSlot(m timing.Mode) bool {
	return isUsable(m) && f.host.Refusal(m) == "" && rules.Breaches(&f.Timing, m) == nil
}

// byWorth orders modes from the worst to the best. A smooth rate counts most, then the
// screen's shape, then the size, then nearness to 60 Hz.
func byWorth(screen timing.Mode) func(a, b timing.Mode) int {
	const (
		smooth = 49 * unit.Hz
		usual  = 60 * unit.Hz
	)
	worth := func(m timing.Mode) []int {
		return []int{
			oneIf(m.Refresh() >= smooth),
			oneIf(timing.Agree(m.H.Active*screen.V.Active, m.V.Active*screen.H.Active)),
			m.H.Active * m.V.Active,
			-int(unit.Abs(m.Refresh() - usual)),
		}
	}
	return func(a, b timing.Mode) int {
		return cmp.Or(slices.Compare(worth(a), worth(b)), cmp.Compare(b.Clock, a.Clock))
	}
}

func oneIf(is bool) int {
	if is {
		return 1
	}
	return 0
}

// madeUpModes returns modes that the display does not offer, the best first: one within its
// timing table, its own timing at lower rates, and then the usual modes of every source.
func (f *fit) madeUpModes() (modes []timing.Mode) {
	old := f.Modes[0].Mode
	if f.Timing.Clock.Stated() {
		if m, _, err := fitting.Fit(f.Panel, 0, 0); err == nil {
			modes = append(modes, m.Mode)
		}
	}
	for _, rate := range []unit.Millihertz{60, 50, 48, 40, 30, 25, 24} {
		slower := old
		slower.Clock = timing.ClockFor(rate*unit.Hz, old.H.Total(), old.V.Total()).Round(timing.DetailedClockStep)
		if slower.Clock < old.Clock {
			modes = append(modes, slower)
		}
	}
	for _, m := range timing.UsualModes() {
		modes = append(modes, f.asDetailed(m))
	}
	return modes
}
