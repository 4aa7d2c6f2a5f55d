// Package fitting chooses the starting point and the goal for fitting a panel
// to a board, and validates what comes out.
package fitting

import (
	"cmp"
	"errors"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules"
)

// Obstacles returns the findings that put the limits themselves in doubt. Faults
// of the mode are no obstacle, since fitting mends them.
func Obstacles(findings []diag.Finding) (obstacles []diag.Finding) {
	for _, f := range findings {
		if rules.IsAboutLimits(f.Rule) {
			obstacles = append(obstacles, f)
		}
	}
	return obstacles
}

// Fit returns a mode within the panel's limits, and the rate that it aimed for.
// A clock or a refresh rate of 0 is Fit's to choose.
func Fit(p *panel.Panel, clock unit.Hertz, refresh unit.Millihertz) (panel.Mode, unit.Millihertz, error) {
	if len(p.Modes) == 0 || min(p.Modes[0].H.Active, p.Modes[0].V.Active) == 0 {
		return panel.Mode{}, 0, errors.New("the spec has no mode to start from; add a [[mode]] or a [timing] table")
	}
	if p.Interface.Type.Traits().Untimed {
		return panel.Mode{}, 0, errors.New("the panel refreshes itself, so it has a size and no timing")
	}
	own := p.Modes[0]
	start := own.WithoutBorders()
	// The mode's sync and back porch are worth keeping, but the totals to stay
	// near are the datasheet's.
	if total, ok := p.Timing.Axes()[0].TypicalTotal(); ok {
		start.H.FrontPorch += total - start.H.Total()
	}
	if total, ok := p.Timing.Axes()[1].TypicalTotal(); ok {
		start.V.FrontPorch += total - start.V.Total()
	}
	stated := cmp.Or(own.StatedRefresh, p.Timing.Refresh.Typ)
	refresh = cmp.Or(refresh, unit.Or(stated, nominal(own.Refresh())), 60*unit.Hz)
	limits, err := limitsOf(p, clock)
	if err != nil {
		return panel.Mode{}, 0, err
	}
	m, err := search{panel: p, limits: limits, start: start, refresh: refresh}.run(clock)
	return panel.Mode{Mode: m, EDID: own.EDID}, refresh, err
}

// wantsEDID reports whether the mode has to fit a detailed timing. One that
// may reach its driver through an EDID keeps fitting, if it does now.
func wantsEDID(p *panel.Panel) bool {
	bus := p.Interface.Type
	return p.StatesEDID || (bus == 0 || bus.Traits().ModeFromEDID) && descriptor.Holds(p.Modes[0].Mode)
}

// nominal takes 59.88 Hz to mean 60.
func nominal(rate unit.Millihertz) unit.Millihertz {
	if whole := unit.Div(rate, unit.Hz) * unit.Hz; timing.Agree(rate, whole) {
		return whole
	}
	return rate
}

// ReplacementModes returns the modes that take the place of all the panel's, and their findings.
// That is m alone, unless the spec needs its further modes, as it does if its EDID places them.
func ReplacementModes(
	v *rules.Validator, p *panel.Panel, m panel.Mode, had []diag.Finding, at diag.Position,
) ([]panel.Mode, []diag.Finding) {
	modes := []panel.Mode{m}
	findings := Check(v, p, modes, had, at)
	if len(p.Modes) > 1 && diag.Reaches(findings, diag.Error) {
		modes = append(modes, p.Modes[1:]...)
		findings = Check(v, p, modes, had, at)
	}
	return modes, findings
}

// Check returns the errors and warnings that a panel has with these modes.
// A warning that the panel has already is left out.
func Check(
	v *rules.Validator, p *panel.Panel, modes []panel.Mode, had []diag.Finding, at diag.Position,
) []diag.Finding {
	fitted := *p
	fitted.Modes = modes
	faults := v.Check(&fitted, fitted.Encode())
	findings, _ := v.ApplyAllow(faults, p.Allow, rules.Everywhere(at))
	return slices.DeleteFunc(findings, func(f diag.Finding) bool {
		known := slices.ContainsFunc(had, func(old diag.Finding) bool { return old.Rule == f.Rule })
		return f.Severity == diag.Note || f.Severity == diag.Warning && known
	})
}
