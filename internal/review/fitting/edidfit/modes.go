package edidfit

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

// dropModes removes the spec's modes for which there is a reason, and replaces the first if that goes.
func (f *fit) dropModes(reasonFor func(panel.Mode) string) error {
	var kept []int
	for i, m := range f.Modes {
		if reason := reasonFor(m); reason != "" {
			f.say("removed %s (a detailed timing): %s", m.Mode, reason)
		} else {
			kept = append(kept, i)
		}
	}
	if len(kept) == len(f.Modes) {
		return nil
	}
	if len(kept) > 0 && kept[0] == 0 {
		f.keepModes(nil, kept)
		return nil
	}
	preferred, err := f.choosePreferred(kept)
	if err != nil {
		return err
	}
	kept = slices.DeleteFunc(kept, func(i int) bool { return f.Modes[i].Mode == preferred.Mode })
	f.keepModes(&preferred, kept)
	f.widenRanges(preferred.Mode)
	return nil
}

// keepModes leaves the modes with these indexes, after a new preferred one if that is given.
func (f *fit) keepModes(preferred *panel.Mode, kept []int) {
	var modes []panel.Mode
	if preferred != nil {
		modes = append(modes, *preferred)
	}
	numbers := map[int]int{}
	for _, i := range kept {
		modes = append(modes, f.Modes[i])
		numbers[i+1] = len(modes)
	}
	f.recountNative(preferred, numbers)
	f.forgetTimingPreferences()
	hadPreferred := f.displayIDPrefers()
	blocks := f.timingBlocks()
	f.EDID.Renumber(numbers)
	f.Modes = modes
	f.mendDisplayID(blocks, hadPreferred)
}

func (f *fit) ctaExtensions() (list []*cta.Extension) {
	for _, x := range f.EDID.Extensions {
		if x, ok := x.(*cta.Extension); ok {
			list = append(list, x)
		}
	}
	return list
}

// recountNative keeps true CTA-861's count of the first detailed timings, which have the screen's own size.
func (f *fit) recountNative(preferred *panel.Mode, numbers map[int]int) {
	var slots []*descriptor.Slot
	if arranged := f.Encode().EDID; arranged != nil {
		slots = arranged.Slots()
	}
	lostNative := false
	for _, x := range f.ctaExtensions() {
		count := 0
		for _, slot := range slots[:min(x.NativeModes, len(slots))] {
			if numbers[slot.Number] != 0 {
				count++
			}
		}
		switch {
		case preferred == nil:
		case preferred.Resolution() == f.Modes[0].Resolution():
			count = min(x.NativeModes, 1)
		default:
			count = 0
		}
		lostNative = lostNative || count < x.NativeModes
		x.NativeModes = count
	}
	if lostNative {
		f.unmarkLesserNatives()
	}
}

func (f *fit) nativeVICs() (count int) {
	for _, b := range cta.All[*cta.Video](f.EDID.CTABlocks()) {
		count += len(b.Native)
	}
	return count
}

// unmarkLesserNatives is for when a native format goes. What is left must not be interlaced,
// nor contradict the size of the screen in DisplayID.
func (f *fit) unmarkLesserNatives() {
	hasDisplayID := f.sections() != nil
	for _, x := range f.ctaExtensions() {
		if hasDisplayID {
			x.NativeModes = 0
		}
	}
	for _, b := range cta.All[*cta.Video](f.EDID.CTABlocks()) {
		b.Native = slices.DeleteFunc(b.Native, func(vic int) bool {
			m, _ := timing.VIC(vic)
			return m.Interlaced || hasDisplayID
		})
	}
}

// forgetTimingPreferences drops the references to detailed timings, whose places are about to change.
func (f *fit) forgetTimingPreferences() {
	const firstTiming, lastTiming = 129, 160
	isTiming := func(reference int) bool { return reference >= firstTiming && reference <= lastTiming }
	for _, x := range f.ctaExtensions() {
		x.Blocks = slices.DeleteFunc(x.Blocks, func(b cta.Block) bool {
			list, ok := b.(*cta.FormatPreference)
			if !ok || list.References == nil {
				return false
			}
			list.References = slices.DeleteFunc(list.References, isTiming)
			return len(list.References) == 0
		})
	}
}

// widenRanges makes the range limits contain a mode.
func (f *fit) widenRanges(m timing.Mode) {
	needed, _ := descriptor.LimitsFor([]timing.Mode{m})
	widen := func(stated *[2]int, needed [2]int) {
		// A rate may lie up to a unit outside the limits.
		if stated[0] > needed[1] {
			stated[0] = needed[0]
		}
		if stated[1] < needed[0] {
			stated[1] = min(needed[1], descriptor.MostRate(false))
		}
	}
	for _, d := range f.EDID.Descriptors {
		limits, ok := d.(*descriptor.RangeLimits)
		if !ok {
			continue
		}
		before := *limits
		widen(&limits.RefreshHz, needed.RefreshHz)
		widen(&limits.LineRateKHz, needed.LineRateKHz)
		if limits.RefreshHz != before.RefreshHz || limits.LineRateKHz != before.LineRateKHz {
			f.say("widened the rates of the range limits, to contain %s", m)
		}
	}
}
