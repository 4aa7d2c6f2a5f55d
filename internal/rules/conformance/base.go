package conformance

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel"
)

var (
	badVersion      = newRule("conformance-version", eEDID)
	badManufacturer = newRule("conformance-manufacturer", eEDID)
	badWeek         = newRule("conformance-week", eEDID)
	futureYear      = newRule("conformance-year", eEDID)
	reservedInput   = newRule("conformance-input-reserved", eEDID)
	srgbClaimed     = newRule("conformance-srgb-claimed", eEDID)
	srgbUnclaimed   = newRule("conformance-srgb-unclaimed", eEDID)
	preferredFlag   = newRule("conformance-preferred-flag", eEDID)
	badStandard     = newRule("conformance-standard-timing", eEDID)
)

// lastYear stands in for the calendar, since findings depend on the spec alone.
const lastYear = 2029

func (c *checker) base() {
	if v := c.Version; v.Major != 1 {
		fault := fmt.Sprintf("there is no EDID %s of this layout", v)
		edit := set("edid", pair("version", layout.Version{Major: 1, Minor: min(v.Minor, edid.Minor4)}))
		c.report(badVersion, "edid.version", fault, edit)
	}
	if !c.Manufacturer.IsLetters() {
		fault := fmt.Sprintf("the manufacturer %q is not three letters", c.Manufacturer)
		c.report(badManufacturer, "edid.manufacturer", fault, set("edid", pair("manufacturer", panel.NoManufacturer)))
	}
	c.date()
	c.input()
	c.srgb()
	if c.Version.Minor == edid.Minor3 && c.Features&edid.PreferredTiming == 0 {
		const fault = "in EDID 1.3 the first timing must be marked as the preferred one"
		c.report(preferredFlag, "edid.features", fault, set("edid", pair("features", c.Features|edid.PreferredTiming)))
	}
	c.standardTimings("edid.standard_timings", c.Standard, func(sound []descriptor.Standard) Edit {
		return set("edid", pair("standard_timings", sound))
	})
}

func (c *checker) date() {
	lastWeek := 54
	if c.before14() {
		lastWeek = 53
	}
	if c.Week > lastWeek {
		fault := fmt.Sprintf("week %d is past week %d, the last in EDID %s", c.Week, lastWeek, c.Version)
		c.report(badWeek, "edid.week", fault, unset("edid", "week"))
	}
	if c.ModelYear && c.before14() {
		c.report(badWeek, "edid.model_year", "only EDID 1.4 can state a model year", unset("edid", "model_year"))
	}
	if c.Year > lastYear {
		fault := fmt.Sprintf("%d is too late for the year of a display", c.Year)
		c.report(futureYear, "edid.year", fault, unset("edid", "year"))
	}
}

func (c *checker) input() {
	const inputAt = 20
	const (
		depthBits     = 0x70
		interfaceBits = 0x0f
		legacyBits    = 0x7e
	)
	switch b := c.data[inputAt]; {
	case c.Analog != nil:
	case !c.before14() && (b&depthBits == depthBits || edid.Interface(b&interfaceBits) > edid.DisplayPort):
		fault := fmt.Sprintf("the input byte 0x%02x has a reserved depth or interface", b)
		c.report(reservedInput, "edid.raw", fault, withoutRaw("edid"))
	case c.before14() && b&legacyBits != 0:
		fault := fmt.Sprintf("the input byte 0x%02x sets bits that are reserved in EDID %s", b, c.Version)
		c.report(reservedInput, "edid.raw", fault, withoutRaw("edid"))
	case c.Version.Minor < edid.Minor2 && c.Digital.DFP:
		fault := fmt.Sprintf("EDID %s has no DFP flag", c.Version)
		c.report(reservedInput, "edid.digital", fault, unset("edid", "digital"))
	}
}

func (c *checker) srgb() {
	srgb := edid.SRGBPrimaries
	matches := true
	for i, point := range c.Chromaticity.Points() {
		for j, v := range point {
			matches = matches && descriptor.Nearest.Code(v) == descriptor.Nearest.Code(srgb.Points()[i][j])
		}
	}
	switch claimed := c.Features&edid.SRGB != 0; {
	case claimed && !matches:
		const fault = `the features have "srgb", but the chromaticities are not those of sRGB`
		c.report(srgbClaimed, "edid.features", fault, set("edid", pair("features", c.Features&^edid.SRGB)))
	case matches && !claimed:
		const fault = `the chromaticities are those of sRGB, but the features lack "srgb"`
		c.report(srgbUnclaimed, "edid.features", fault, set("edid", pair("features", c.Features|edid.SRGB)))
	}
}

// standardTimings checks a list. The mend is given its sound entries.
func (c *checker) standardTimings(path string, list []descriptor.Standard, mend func([]descriptor.Standard) Edit) {
	unusable := func(s descriptor.Standard) bool {
		if !s.Valid() {
			return !s.Unused()
		}
		m, err := s.Mode()
		return c.Version.Minor >= edid.Minor2 && (err != nil || m.H.FrontPorch == 0)
	}
	at := slices.IndexFunc(list, unusable)
	if at < 0 {
		return
	}
	fault := fmt.Sprintf("standard timing %d is the bytes % x, but an empty entry must be 01 01", at+1, list[at][:])
	if list[at].Valid() {
		r := list[at].Request()
		fault = fmt.Sprintf("the standard timing %s is too small for the GTF formula to give a front porch", r)
	}
	c.report(badStandard, path, fault, mend(slices.DeleteFunc(slices.Clone(list), unusable)))
}
