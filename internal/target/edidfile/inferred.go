package edidfile

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// inferredModes follows add_inferred_modes in drm_edid.c of Linux 6.12.
func (c checker) inferredModes(e *edid.EDID) {
	// A monitor scales, so inferred modes harm only a bare panel.
	if e.Features&edid.Continuous == 0 || c.Interface.Type == 0 {
		return
	}
	for _, d := range e.Descriptors {
		limits, ok := d.(*descriptor.RangeLimits)
		if !ok {
			continue
		}
		if limits.Formula() {
			c.Report(linuxInferred, "edid.features",
				`"continuous" with a formula in the range limits makes Linux add modes that the panel may not take`).
				Remedy(`remove "continuous"`)
			return
		}
		if m, ok := c.firstInferredDMT(limits); ok {
			c.reportUnlessCopied(linuxInferred, "edid.features",
				`"continuous" makes Linux add the VESA modes within the range limits, such as %s, which the panel may not take`,
				m).
				Remedy(`remove "continuous", or narrow line_rate_khz if it is there for variable refresh`)
			return
		}
	}
}

// firstInferredDMT returns a VESA mode within the limits that is new and no larger than a listed one.
func (c checker) firstInferredDMT(limits *descriptor.RangeLimits) (timing.Mode, bool) {
	wholeHz := func(m timing.Mode) int { return int(unit.Div(m.Refresh(), unit.Hz)) }
	within := func(v int, bounds [2]int) bool { return bounds[0] <= v && v <= bounds[1] }
	for _, dmt := range descriptor.DMTs() {
		covers := func(m panel.Mode) bool { return dmt.H.Active <= m.H.Active && dmt.V.Active <= m.V.Active }
		same := func(m panel.Mode) bool { return m.Resolution() == dmt.Resolution() && wholeHz(m.Mode) == wholeHz(dmt) }
		// In EDID 1.4, Linux infers reduced blanking only where the limits name CVT.
		reduced := dmt.H.Parts() == timing.Parts{48, 32, 80} && dmt.V.FrontPorch == 3
		switch {
		case reduced && c.EDID.Version.Minor >= 4:
		case !within(wholeHz(dmt), limits.RefreshHz), !within(int(unit.Div(dmt.LineRate(), 1000)), limits.LineRateKHz):
		case limits.MaxClockMHz != 0 && dmt.Clock > unit.Hertz(limits.MaxClockMHz)*unit.MHz:
		case slices.ContainsFunc(c.Modes, covers) && !slices.ContainsFunc(c.Modes, same):
			return dmt, true
		}
	}
	return timing.Mode{}, false
}
