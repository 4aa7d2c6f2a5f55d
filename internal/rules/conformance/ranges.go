package conformance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

var (
	noRange       = newRule("conformance-range-missing", eEDID)
	rangeFormula  = newRule("conformance-range-formula", eEDID)
	rangeVersion  = newRule("conformance-range-version", eEDID)
	rangeOrder    = newRule("conformance-range-order", eEDID)
	rangeClock    = newRule("conformance-range-clock", eEDID)
	rangeReserved = newRule("conformance-range-reserved", eEDID)
	rangePadding  = newRule("conformance-range-padding", eEDID)
	rangeExcludes = newRule("conformance-range-excludes", eEDID)
)

// The most that range limits can state before EDID 1.4. Such a maximum also
// stands for anything above it.
const (
	mostRate     = 255
	mostClockMHz = descriptor.MostClockMHz
)

const clockStepMHz = 10

func (c *checker) rangeLimits() {
	if !c.hasDescriptor(descriptor.TagRangeLimits) {
		c.missingRange()
	}
	for _, d := range slices.Concat(c.descriptorLists()...) {
		if limits, ok := d.Descriptor.(*descriptor.RangeLimits); ok {
			c.rangeFormat(d, limits)
			c.rangeValues(d.path, limits)
		}
	}
}

func (c *checker) missingRange() {
	fault := "EDID 1.3 must have a range-limits descriptor"
	if !c.before14() && c.Features&edid.Continuous != 0 {
		fault = `an EDID with the feature "continuous" must have a range-limits descriptor`
	} else if c.Version.Minor != edid.Minor3 {
		return
	}
	limits := c.widened(descriptor.RangeLimits{DefaultGTF: c.before14()})
	mend := append(c.freeSlot(), add(descriptorList, pairsOf(descriptor.List{&limits})...))
	c.report(noRange, descriptorList, fault, mend...)
}

func (c *checker) rangeFormat(d listed, limits *descriptor.RangeLimits) {
	const formulaAt = 10
	const (
		unassignedFormula = 3
		lastFormula       = 4
	)
	withoutFormula := unset(d.path, "default_gtf", "secondary_gtf", "cvt", "raw", "raw_at")
	withGTF := Edit{Path: d.path, Set: []Pair{pair("default_gtf", true)}, Unset: []string{"cvt", "raw", "raw_at"}}
	switch formula := d.bytes[formulaAt]; {
	case formula == unassignedFormula || formula > lastFormula:
		fault := fmt.Sprintf("the range limits name the formula 0x%02x, which is reserved", formula)
		c.report(rangeReserved, d.path+".raw", fault, withoutRaw(d.path))
	case !c.before14() && limits.Formula() && c.Features&edid.Continuous == 0:
		const fault = `the range limits name a timing formula, but the features lack "continuous"`
		c.report(rangeFormula, d.path, fault, withoutFormula)
	case c.before14() && !limits.Formula():
		c.report(rangeVersion, d.path, "range limits without a formula came with EDID 1.4", withGTF)
	case c.before14() && limits.CVT != nil:
		c.report(rangeVersion, d.path+".cvt", "range limits for CVT came with EDID 1.4", withGTF)
	}
	if c.before14() && d.bytes[flagsAt] != 0 {
		clamp := func(rates [2]int) [2]int { return [2]int{min(rates[0], mostRate), min(rates[1], mostRate)} }
		mend := withoutRaw(d.path)
		mend.Set = []Pair{pair("refresh_hz", clamp(limits.RefreshHz)), pair("line_rate_khz", clamp(limits.LineRateKHz))}
		const fault = "rates above 255 came with EDID 1.4, and byte 4 of the range limits is reserved before it"
		c.report(rangeVersion, d.path, fault, mend)
	}
	if flags := d.bytes[flagsAt]; !c.before14() && hasReservedOffsets(flags) {
		fault := fmt.Sprintf("the range limits have the reserved flags 0x%02x", flags)
		c.report(rangeReserved, d.path+".raw", fault, withoutRaw(d.path))
	}
	switch {
	case limits.Unpadded:
		const fault = "the range limits must end in a line feed and six spaces"
		c.report(rangePadding, d.path+".unpadded", fault, unset(d.path, "unpadded", "raw", "raw_at"))
	case limits.SecondaryGTF != nil && d.bytes[formulaAt+1] != 0, limits.CVT != nil && hasReservedCVTBits(d.bytes):
		const fault = "the formula's part of the range limits sets reserved bits"
		c.report(rangeReserved, d.path+".raw", fault, withoutRaw(d.path))
	}
}

// hasReservedOffsets checks the two pairs of flags.
// Each may offset the maximum or both rates, but not the minimum alone.
func hasReservedOffsets(flags byte) bool {
	const minimumAlone = 1
	vertical := flags & 3
	horizontal := flags >> 2 & 3
	reserved := flags >> 4
	return vertical == minimumAlone || horizontal == minimumAlone || reserved != 0
}

func hasReservedCVTBits(limits []byte) bool {
	const lastPreferredAspect = 4
	aspects := limits[14]
	blanking := limits[15]
	scaling := limits[16]
	reserved := aspects&0x07 | blanking&0x07 | scaling&0x0f
	preferredAspect := blanking >> 5
	return reserved != 0 || preferredAspect > lastPreferredAspect
}

func (c *checker) rangeValues(path string, limits *descriptor.RangeLimits) {
	wide := c.widened(*limits)
	widen := set(path, pair("refresh_hz", wide.RefreshHz), pair("line_rate_khz", wide.LineRateKHz),
		pair("max_clock_mhz", wide.MaxClockMHz))
	if limits.RefreshHz[0] > limits.RefreshHz[1] || limits.LineRateKHz[0] > limits.LineRateKHz[1] {
		c.report(rangeOrder, path, "a minimum of the range limits is above its maximum", widen)
	}
	if !c.before14() {
		if limits.MaxClockMHz == 0 {
			const fault = "the range limits of EDID 1.4 must state the highest clock"
			c.report(rangeClock, path, fault, set(path, pair("max_clock_mhz", wide.MaxClockMHz)))
		}
		return // from 1.4 on, a listed timing holds whatever the limits say
	}
	for _, m := range c.allTimings() {
		if excess := outside(m, limits); excess != nil {
			rates := strings.Join(excess, " and its ")
			fault := fmt.Sprintf("the EDID lists %s, but the range limits exclude its %s", m, rates)
			c.report(rangeExcludes, path, fault, widen)
			return
		}
	}
}

// outside names the rates of a mode that the limits exclude. Makers round the
// limits either way, so a rate may lie one step outside them. A maximum of 0 is none.
func outside(m timing.Mode, limits *descriptor.RangeLimits) (excess []string) {
	excluded := func(thousandths int64, bounds [2]int) bool {
		least, most := int64(bounds[0]-1)*1000, int64(bounds[1]+1)*1000
		return thousandths <= least || thousandths >= most && bounds[1] != 0 && bounds[1] < mostRate
	}
	if excluded(int64(m.Refresh()), limits.RefreshHz) {
		excess = append(excess, "refresh rate")
	}
	if excluded(int64(m.LineRate()), limits.LineRateKHz) {
		excess = append(excess, "line rate of "+m.LineRate().Rounded())
	}
	boundsClock := limits.MaxClockMHz != 0 && limits.MaxClockMHz < mostClockMHz
	if boundsClock && m.Clock >= unit.Hertz(limits.MaxClockMHz+clockStepMHz)*unit.MHz {
		excess = append(excess, "clock of "+m.Clock.String())
	}
	return excess
}

// widened returns limits that contain every timing of the EDID, as far as the fields reach.
func (c *checker) widened(limits descriptor.RangeLimits) descriptor.RangeLimits {
	most := descriptor.MostRate(!c.before14())
	needed, _ := descriptor.LimitsFor(c.allTimings())
	widen := func(stated, needed [2]int) [2]int {
		if stated == [2]int{} {
			stated = needed
		}
		return [2]int{min(stated[0], stated[1], needed[0], most), min(max(stated[0], stated[1], needed[1]), most)}
	}
	limits.RefreshHz = widen(limits.RefreshHz, needed.RefreshHz)
	limits.LineRateKHz = widen(limits.LineRateKHz, needed.LineRateKHz)
	limits.MaxClockMHz = min(max(limits.MaxClockMHz, needed.MaxClockMHz, clockStepMHz), mostClockMHz)
	return limits
}

// allTimings returns every timing that the EDID lists, in full or by a code,
// but for those in 4:2:0 only, which makers leave out of their limits.
func (c *checker) allTimings() []timing.Mode {
	modes := descriptor.EstablishedModes(int64(c.Established), c.Established.Flags())
	include := func(m timing.Mode, err error) {
		if err == nil {
			modes = append(modes, m)
		}
	}
	standard := slices.Clone(c.Standard)
	for _, d := range slices.Concat(c.descriptorLists()...) {
		switch d := d.Descriptor.(type) {
		case *descriptor.StandardTimings:
			standard = append(standard, d.Timings...)
		case *descriptor.EstablishedTimings:
			modes = append(modes, descriptor.EstablishedModes(int64(d.Timings), d.Timings.Flags())...)
		}
	}
	for _, s := range standard {
		if s.Valid() {
			include(s.Mode())
		}
	}
	for _, slot := range c.Slots() {
		if slot.Value.Clock >= leastClock {
			modes = append(modes, slot.Value.Mode)
		}
	}
	blocks := c.CTABlocks()
	vics := blocks.VICs()
	for _, b := range cta.All[*cta.HDMI](blocks) {
		vics = append(vics, ownFormats(b)...)
	}
	for _, b := range c.displayIDBlocks() {
		switch b := b.Block.(type) {
		case *displayid.VICs:
			vics = append(vics, b.VICs...)
		case *displayid.DMTs:
			for _, id := range b.IDs {
				include(timing.DMT(id))
			}
		}
	}
	for _, vic := range vics {
		include(timing.VIC(vic))
	}
	return modes
}
