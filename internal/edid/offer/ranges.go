package offer

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// rangeStep is that of the clock in range limits.
const rangeStep = 10 * unit.MHz

func megahertz(clock unit.Hertz) int { return int(clock / unit.MHz) }

func (t *trimmer) hostCeiling() string { return fmt.Sprint("the host takes at most ", t.host.MaxClock) }

func (t *trimmer) tooFast(what string, clock unit.Hertz) string {
	return fmt.Sprintf("%s needs %s, but %s", what, clock, t.hostCeiling())
}

func (t *trimmer) fastest() (clock unit.Hertz) {
	for _, m := range t.taken {
		clock = max(clock, m.Clock)
	}
	return clock
}

// ceilingIn returns the host's ceiling for a field that counts in steps. It is rounded down, unless
// that would rule out a listed mode.
func (t *trimmer) ceilingIn(step unit.Hertz) unit.Hertz {
	return max(t.host.MaxClock/step, unit.DivUp(t.fastest(), step), 1) * step
}

// lower reports the lowering of a clock, and returns the new one.
func (t *trimmer) lower(path, offer string, to unit.Hertz) unit.Hertz {
	t.excess = append(t.excess, Excess{Path: path, Offer: offer, Reason: t.hostCeiling(), LoweredTo: to.String()})
	return to
}

func (t *trimmer) rangeLimits() {
	for _, d := range t.descriptors() {
		if limits, ok := d.part.(*descriptor.RangeLimits); ok {
			t.rangeClock(d.path, limits)
			t.continuous(limits)
		}
	}
	for _, b := range t.sectionBlocks() {
		limits, ok := b.part.(*displayid.DynamicRange)
		if ok && t.host.MaxClock != 0 && limits.MaxClock > t.host.MaxClock {
			offer := fmt.Sprint("DisplayID's range up to ", limits.MaxClock)
			limits.MaxClock = t.lower(b.path+".max_clock_mhz", offer, max(t.host.MaxClock/unit.KHz, 1)*unit.KHz)
			limits.MinClock = min(limits.MinClock, limits.MaxClock)
		}
	}
}

func (t *trimmer) rangeClock(path string, limits *descriptor.RangeLimits) {
	if t.host.MaxClock == 0 {
		return
	}
	stated := unit.Hertz(limits.MaxClockMHz) * unit.MHz
	ceiling := t.ceilingIn(rangeStep)
	// The standard rounds the limit up, which does no harm while sources keep to the listed modes.
	tolerated := unit.DivUp(t.host.MaxClock, rangeStep) * rangeStep
	if t.Features&edid.Continuous != 0 {
		tolerated = ceiling
	}
	if stated <= tolerated {
		return
	}
	limits.MaxClockMHz = megahertz(t.lower(path+".max_clock_mhz", fmt.Sprint("range limits up to ", stated), ceiling))
	if limits.CVT != nil {
		limits.CVT.ClockTrim = 0
	}
}

// continuous stops sources from making up modes within the range limits, if the host would refuse one.
func (t *trimmer) continuous(limits *descriptor.RangeLimits) {
	if t.Features&edid.Continuous == 0 {
		return
	}
	reason := t.refusalWithin(limits)
	if reason == "" {
		return
	}
	t.remove("edid.features", `any mode within the range limits (the feature "continuous")`, reason)
	t.Features &^= edid.Continuous
	if t.Version.Minor >= edid.Minor4 { // earlier limits must name a formula
		limits.DefaultGTF = false
		limits.SecondaryGTF = nil
		limits.CVT = nil
		limits.Unpadded = false
		limits.Rest = layout.Rest{}
	}
}

// refusalWithin tries the highest clock of the limits, and the VESA modes within them, which Linux adds.
func (t *trimmer) refusalWithin(limits *descriptor.RangeLimits) string {
	most := unit.Hertz(limits.MaxClockMHz) * unit.MHz
	if limits.CVT != nil {
		most -= limits.CVT.ClockTrim
	}
	switch {
	case t.host.MaxClock == 0:
	case most <= 0:
		return "they state no highest clock, and " + t.hostCeiling()
	case most > t.host.MaxClock:
		return fmt.Sprintf("they reach %s, but %s", most, t.hostCeiling())
	}
	for _, m := range descriptor.DMTs() {
		if reason := t.host.Refusal(m); reason != "" && (most <= 0 || m.Clock <= most) && ratesWithin(m, limits) {
			return fmt.Sprintf("%s is one, and %s", m, reason)
		}
	}
	return ""
}

func ratesWithin(m timing.Mode, limits *descriptor.RangeLimits) bool {
	within := func(thousandths int64, bounds [2]int) bool {
		rate := int(unit.Div(thousandths, 1000))
		return bounds[0] <= rate && rate <= bounds[1]
	}
	return within(int64(m.Refresh()), limits.RefreshHz) && within(int64(m.LineRate()), limits.LineRateKHz)
}
