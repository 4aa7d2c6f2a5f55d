package conformance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/spec"
)

var (
	slowClock    = newRule("conformance-timing-clock", eEDID)
	zeroInTiming = newRule("conformance-timing-zero", eEDID)
	noBackPorch  = newRule("conformance-timing-back-porch", eEDID)
	sizeMismatch = newRule("conformance-size-mismatch", eEDID)
	noImageSize  = newRule("conformance-size-of-timing", eEDID)
	noScreenSize = newRule("conformance-size-of-screen", eEDID)
)

// leastClock is where sources begin to take a detailed timing for junk.
const leastClock = 10 * unit.MHz

// modeSlots returns the slots of the spec's modes: the detailed timing
// descriptors, and the timings of DisplayID.
func (c *checker) modeSlots() (descriptors, others []*descriptor.Slot) {
	descriptors = c.Descriptors.Slots()
	for _, x := range c.Extensions {
		if _, ok := x.(*displayid.Extension); ok {
			others = append(others, x.Slots()...)
		} else {
			descriptors = append(descriptors, x.Slots()...)
		}
	}
	inRaw := func(s *descriptor.Slot) bool { return s.Number == 0 }
	return slices.DeleteFunc(descriptors, inRaw), slices.DeleteFunc(others, inRaw)
}

func (c *checker) detailedTimings() {
	descriptors, others := c.modeSlots()
	for _, slot := range descriptors {
		m := slot.Value
		switch {
		case m.Clock < leastClock:
			fault := fmt.Sprintf("has %s, and sources take a detailed timing below %s for junk", m.Clock, leastClock)
			c.reportMode(slowClock, slot, "clock_mhz", fault)
			continue
		case min(m.H.Active, m.H.FrontPorch, m.H.Sync) == 0:
			c.reportMode(zeroInTiming, slot, "h", fmt.Sprintf("has a 0 in its horizontal timing of %s", m.H))
		case min(m.V.Active, m.V.Sync) == 0, m.V.FrontPorch == 0 && !m.Interlaced:
			c.reportMode(zeroInTiming, slot, "v", fmt.Sprintf("has a 0 in its vertical timing of %s", m.V))
		}
		c.backPorches(slot)
	}
	for _, slot := range others {
		c.backPorches(slot)
	}
}

func (c *checker) backPorches(slot *descriptor.Slot) {
	for axis, a := range slot.Value.Axes() {
		if a.BackPorch <= 0 {
			fault := fmt.Sprintf("has a %s back porch of %d, so its sync does not end within the blanking",
				timing.AxisNames[axis], a.BackPorch)
			c.reportMode(noBackPorch, slot, timing.AxisKeys[axis], fault)
		}
	}
}

// reportMode reports a fault of a mode, whose mend is the nearest sound mode.
func (c *checker) reportMode(r rule, slot *descriptor.Slot, key, fault string) {
	m := c.panel.Modes[slot.Number-1]
	m.H, m.V = soundAxis(m.H), soundAxis(m.V)
	m.StatedRefresh = nil
	if m.Clock < leastClock {
		// A longer line keeps the refresh rate, as far as its field reaches.
		total := unit.DivUp(leastClock*unit.Hertz(m.H.Total()), max(m.Clock, 1))
		m.H.BackPorch += min(int(total)-m.H.Total(), timing.DetailedWidths[0].Blanking-m.H.Blanking())
		m.Clock = leastClock
	}
	mend := replace(slot.Path(), modePairs(m)...)
	// To remove a mode would renumber the others, so a repeat of the first takes the place of junk.
	first := c.panel.Modes[0]
	if isJunk(m.Mode) && slot.Number > 1 && !isJunk(first.Mode) && descriptor.Holds(first.Mode) {
		fault += "; no display has such a timing, so repeat mode 1 in its place"
		mend = replace(slot.Path(), modePairs(first)...)
	}
	c.report(r, slot.Path()+"."+key, fmt.Sprintf("mode %d %s", slot.Number, fault), mend)
}

// isJunk reports whether a timing is of no display: Linux drops a smaller one, and none has such a rate.
func isJunk(m timing.Mode) bool {
	const (
		leastActive = 64
		leastRate   = 10 * unit.Hz
		mostRate    = 1000 * unit.Hz
	)
	return min(m.H.Active, m.V.Active) < leastActive || m.Refresh() < leastRate || m.Refresh() > mostRate
}

// soundAxis gives each part at least 1, at the cost of the largest, so that the total stays if it can.
func soundAxis(a timing.Axis) timing.Axis {
	parts := a.Parts()
	for i := range parts {
		parts[i] = max(parts[i], 1)
	}
	for excess := parts.Sum() - a.Parts().Sum(); excess > 0 && slices.Max(parts[:]) > 1; excess-- {
		parts[slices.Index(parts[:], slices.Max(parts[:]))]--
	}
	if a.Active == 0 {
		a.Active = 2 // even, for the fields of an interlaced mode
	}
	return a.WithParts(parts)
}

func modePairs(m panel.Mode) (pairs []Pair) {
	for _, line := range strings.Split(string(spec.WriteMode(m, "")), "\n") {
		if key, value, ok := strings.Cut(line, " = "); ok {
			pairs = append(pairs, Pair{key, value})
		}
	}
	return pairs
}

// screenMM returns the size in the base block, or zeros if it gives none or an aspect ratio.
func (c *checker) screenMM() [2]int {
	if c.SizeCM[0] == 0 || c.SizeCM[1] == 0 {
		return [2]int{}
	}
	return [2]int{10 * c.SizeCM[0], 10 * c.SizeCM[1]}
}

// fillsScreen reports whether an image is no larger than the screen, and as
// large in one direction at least. The screen's size is in whole centimetres.
func fillsScreen(image, screen [2]int) bool {
	const slack = 9 // mm; makers round either way
	fits := image[0] <= screen[0]+slack && image[1] <= screen[1]+slack
	return fits && (image[0] >= screen[0]-slack || image[1] >= screen[1]-slack)
}

func (c *checker) imageSizes() {
	descriptors, _ := c.modeSlots()
	screen := c.screenMM()
	var largest [2]int
	for _, slot := range descriptors {
		if slot.Value.Clock < leastClock {
			continue
		}
		image := *slot.Value.SizeMM
		path := slot.Path() + ".edid.size_mm"
		largest = [2]int{max(largest[0], image[0]), max(largest[1], image[1])}
		switch {
		case screen == [2]int{}:
		case image[0] == 0 || image[1] == 0:
			fault := fmt.Sprintf("mode %d has no image size, though the screen has one", slot.Number)
			c.report(noImageSize, path, fault, c.resize(slot))
		case !fillsScreen(image, screen):
			fault := fmt.Sprintf("mode %d has an image of %d x %d mm, but the screen is %d x %d cm, and either may be wrong",
				slot.Number, image[0], image[1], c.SizeCM[0], c.SizeCM[1])
			c.report(sizeMismatch, path, fault, c.resize(slot))
		}
	}
	for _, b := range c.displayIDBlocks() {
		size := displayIDSize(b.Block)
		largest = [2]int{max(largest[0], size[0]), max(largest[1], size[1])}
	}
	const mostMM = 2550 // that the base block holds
	if screen == [2]int{} && min(largest[0], largest[1]) > 0 && max(largest[0], largest[1]) <= mostMM {
		fault := fmt.Sprintf("the EDID has an image of up to %d x %d mm, but the base block gives the screen no size",
			largest[0], largest[1])
		c.report(noScreenSize, "edid.size_cm", fault, set("edid", pair("size_cm", centimetres(largest))))
	}
}

func centimetres(mm [2]int) [2]int {
	return [2]int{min(max(unit.Div(mm[0], 10), 1), 255), min(max(unit.Div(mm[1], 10), 1), 255)}
}

// resize returns the edit that makes a mode's image as large as the screen.
func (c *checker) resize(slot *descriptor.Slot) Edit {
	options := c.panel.Modes[slot.Number-1].EDID
	area := c.panel.SizeMM()
	cm := centimetres(area)
	switch {
	case options.SizeMM != nil:
		size := c.screenMM()
		if fillsScreen(area, size) {
			size = area
		}
		options.SizeMM = &size
		return set(slot.Path(), pair("edid", options))
	case c.panel.ActiveArea != nil && !c.panel.CopiesEDID() && fillsScreen(area, [2]int{10 * cm[0], 10 * cm[1]}):
		return set("edid", pair("size_cm", cm))
	}
	// An import takes the active area from a timing, whose size is more often the wrong one.
	return set("panel", pair("active_area_mm", c.screenMM()))
}
