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
	case terms.HasPart(timeOffNames...) && (supply || terms.Has("power")):
		return timeOff
	case supply && terms.HasPart(riseNames...):
		return rise
	case supply && terms.HasPart(fallNames...):
		return fall
	}
	return steps
}

// numbering gives the T-number of each step, or 0.
type numbering [steps]int

// The usual numberings.
var (
	// ofEDP is that of the eDP standard. Its T2 is the panel's own black video.
	ofEDP = numbering{
		rise: 1, supplyToHPD: 3, videoToBacklight: 8, backlightToVideo: 9, videoToSupply: 10, fall: 11, timeOff: 12,
	}
	// inOrder goes by time.
	inOrder = numbering{
		rise: 1, supplyToVideo: 2, videoToBacklight: 3, backlightToVideo: 4, videoToSupply: 5, fall: 6, timeOff: 7,
	}
	// withBacklightSignals goes by time too, with the backlight's own signals in the middle.
	withBacklightSignals = numbering{
		rise: 1, supplyToVideo: 2, videoToBacklight: 3, backlightToVideo: 10, videoToSupply: 11, fall: 12, timeOff: 13,
	}
	// backlightLast has the supply and the video first.
	backlightLast = numbering{
		rise: 1, supplyToVideo: 2, videoToSupply: 3, timeOff: 4, videoToBacklight: 5, backlightToVideo: 6, fall: 7,
	}
	// onlyStart is what all but eDP's agree on.
	onlyStart = numbering{rise: 1, supplyToVideo: 2}
)

// byNumber finds the intervals by their T-numbers.
type byNumber []interval

func (all byNumber) at(number int) interval {
	if i := slices.IndexFunc(all, func(v interval) bool { return v.number == number && number > 0 }); i >= 0 {
		return all[i]
	}
	return interval{}
}

// sequence is the intervals by their steps.
type sequence [steps]interval

// as returns the intervals as a numbering has them.
func (all byNumber) as(n numbering) (t sequence) {
	for s, number := range n {
		t[s] = all.at(number)
	}
	return t
}

// stopsSooner reports whether switching the backlight off waits no longer than switching it on.
func (t sequence) stopsSooner() bool {
	off, on := t[backlightToVideo], t[videoToBacklight]
	return off.waits(0) && on.waits(*off.Min)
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

func (v interval) isRamp() bool { return v.bounded(longestRamp) }

// brief reports whether an interval may be short, as those between supply and video are.
func (v interval) brief() bool { return v.Stated() && unit.Or(v.Min, 0) < longWait }

// numberingOf tells from the values which of the usual numberings a sheet has.
// T-numbers do not follow the maker, but long waits and short ramps give them away.
// It is not sure if the values only resemble one.
func numberingOf(all byNumber, edp bool) (n numbering, sure bool) {
	switch {
	case all.looksLikeEDP(edp):
		t := all.as(ofEDP)
		hotPlugSuits := t[supplyToHPD].bounded(longestHotPlug)
		return ofEDP, t[rise].isRamp() && hotPlugSuits && t[videoToSupply].brief() && t[fall].brief()
	case edp:
		return numbering{rise: 1}, false
	case all.as(inOrder)[videoToBacklight].waits(leastBacklightWait):
		return all.byTime()
	}
	t := all.as(backlightLast)
	startSuits := t[rise].isRamp() && t[supplyToVideo].brief()
	switch {
	case t[videoToSupply].Max != nil && t[timeOff].waits(usualTimeOff):
		n = backlightLast
		if !t[fall].isRamp() {
			n[fall] = 0
		}
		return n, startSuits && t[videoToSupply].brief() && t[videoToBacklight].waits(longWait) && t.stopsSooner()
	case startSuits:
		return onlyStart, false
	}
	return numbering{}, false
}

// looksLikeEDP reports whether the intervals are numbered as eDP's. A known eDP panel takes fewer signs.
func (all byNumber) looksLikeEDP(edp bool) bool {
	t := all.as(ofEDP)
	return t[timeOff].waits(longWait) && (edp || t[fall].isRamp() && t[supplyToHPD].bounded(longestHotPlug))
}

// byTime is numberingOf for intervals that are numbered in the order of time.
func (all byNumber) byTime() (n numbering, sure bool) {
	if all.as(withBacklightSignals)[timeOff].waits(usualTimeOff) {
		return withBacklightSignals, false
	}
	last := 0
	for _, v := range all {
		last = max(last, v.number)
	}
	n = inOrder
	if last == inOrder[fall] { // the sheet gives no fall time
		n[fall] = 0
		n[timeOff] = last
	}
	t := all.as(n)
	startSuits := t[rise].isRamp() && t[supplyToVideo].brief()
	endSuits := t[videoToSupply].brief() && (!t[fall].Stated() || t[fall].brief()) && t[timeOff].waits(leastTimeOff)
	// With more intervals, some of the backlight's own stand in the middle.
	return n, last <= inOrder[timeOff] && startSuits && t.stopsSooner() && endSuits
}
