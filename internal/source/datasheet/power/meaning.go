package power

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// step is an interval of the spec, in the order of panel.Power.Steps.
type step int

const (
	rise step = iota
	supplyToVideo
	videoToBacklight
	backlightToVideo
	videoToSupply
	fall
	timeOff
	supplyToHPD
	steps
)

// stepInWords returns the step that a description names by its two events, or
// steps if it names none of them.
func stepInWords(words string) step {
	terms := page.TermsOf(strings.ReplaceAll(words, "b/l", "backlight"))
	supply := terms.Say(supplyWords)
	video := terms.Say(videoWords)
	backlight := terms.Say(backlightWords)
	ending := terms.Say(endingWords)
	switch {
	case terms.Say(otherEvents):
	case terms.Has("hpd"):
		if supply && !ending {
			return supplyToHPD
		}
	case backlight && video && !supply && ending:
		return backlightToVideo
	case backlight && video && !supply:
		return videoToBacklight
	case backlight:
	case video && ending && (supply || terms.HasPart("poweroff")):
		return videoToSupply
	case video && supply && !ending:
		return supplyToVideo
	case video:
	case terms.HasPart("offtime", "restart") && (supply || terms.Has("power")):
		return timeOff
	case supply && terms.HasPart("risetime", "risingtime", "isrising"):
		return rise
	case supply && terms.HasPart("falltime", "fallingtime"):
		return fall
	}
	return steps
}

// numbering gives the T-number of each step, or 0.
type numbering [steps]int

// byNumber finds the intervals by their T-numbers.
type byNumber []interval

func (all byNumber) at(number int) interval {
	if i := slices.IndexFunc(all, func(v interval) bool { return v.number == number && number > 0 }); i >= 0 {
		return all[i]
	}
	return interval{}
}

const ms = 1000 * unit.Microseconds(1)

// The values that give an interval away.
const (
	// A supply rises and falls within 10 or 20 ms, and video follows it within 50.
	longestRamp = 100 * ms
	// eDP gives hot-plug detect 200 ms, and some sheets more.
	longestHotPlug = 500 * ms
	// The backlight waits some frames for a picture, mostly 200 ms.
	leastBacklightWait = 50 * ms
	// A long wait is more than any ramp takes.
	longWait = longestRamp
	// The supply stays off for 400 ms or a second. The least that a sheet is known to ask for is 150.
	usualTimeOff, leastTimeOff = 400 * ms, 150 * ms
)

// waits reports whether an interval has only a minimum, of at least so much.
func (v interval) waits(least unit.Microseconds) bool {
	return v.Min != nil && *v.Min >= least && v.Max == nil
}

// bounded reports whether an interval has a maximum, of at most so much.
func (v interval) bounded(most unit.Microseconds) bool { return v.Max != nil && *v.Max <= most }

// brief reports whether an interval may be short, as those between supply and video are.
func (v interval) brief() bool { return v.Stated() && unit.Or(v.Min, 0) < longWait }

// numberingOf tells from the values which of the usual numberings a sheet has.
// T-numbers do not follow the maker, but long waits and short ramps give them away.
// It is not sure if the values only resemble one.
func numberingOf(all byNumber, edp bool) (n numbering, sure bool) {
	t := all.at
	last := 0
	for _, v := range all {
		last = max(last, v.number)
	}
	ramp := t(1).bounded(longestRamp)
	// shorterWait reports whether switching the backlight off waits no longer than switching it on.
	shorterWait := func(off, on int) bool { return t(off).waits(0) && *t(off).Min <= *t(on).Min }
	switch {
	case t(12).waits(longWait) && (edp || t(11).bounded(longestRamp) && t(3).bounded(longestHotPlug)):
		// That of the eDP standard. Its T2 is the panel's own black video.
		n = numbering{rise: 1, supplyToHPD: 3, videoToBacklight: 8, backlightToVideo: 9, videoToSupply: 10, fall: 11, timeOff: 12}
		return n, ramp && t(3).bounded(longestHotPlug) && t(10).brief() && t(11).brief()
	case edp:
		return numbering{rise: 1}, false
	case t(3).waits(leastBacklightWait) && last >= 12 && t(13).waits(usualTimeOff):
		// In the order of time, with the backlight's own signals in the middle.
		n = numbering{rise: 1, supplyToVideo: 2, videoToBacklight: 3, backlightToVideo: 10, videoToSupply: 11, fall: 12, timeOff: 13}
		return n, false
	case t(3).waits(leastBacklightWait):
		// In the order of time.
		n = numbering{rise: 1, supplyToVideo: 2, videoToBacklight: 3, backlightToVideo: 4, videoToSupply: 5, fall: 6, timeOff: 7}
		if last == 6 {
			n[fall] = 0
			n[timeOff] = 6
		}
		waitsSuit := t(n[timeOff]).waits(leastTimeOff) && shorterWait(4, 3)
		fallSuits := !t(n[fall]).Stated() || t(n[fall]).brief()
		// With more intervals, some of the backlight's own stand in the middle.
		return n, last <= 7 && ramp && t(2).brief() && t(5).brief() && waitsSuit && fallSuits
	case t(3).Max != nil && t(4).waits(usualTimeOff):
		// The supply and the video first, and then the backlight.
		n = numbering{rise: 1, supplyToVideo: 2, videoToSupply: 3, timeOff: 4, videoToBacklight: 5, backlightToVideo: 6}
		if t(7).bounded(longestRamp) {
			n[fall] = 7
		}
		return n, ramp && t(2).brief() && t(3).brief() && t(5).waits(longWait) && shorterWait(6, 5)
	case ramp && t(2).brief():
		return numbering{rise: 1, supplyToVideo: 2}, false
	}
	return numbering{}, false
}
