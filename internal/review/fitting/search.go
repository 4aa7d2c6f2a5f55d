package fitting

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// search is one question to fit.
type search struct {
	panel   *panel.Panel
	limits  timing.Limits
	start   timing.Mode
	refresh unit.Millihertz
}

// run returns the best mode for a clock, or for any if that is 0.
func (s search) run(clock unit.Hertz) (timing.Mode, error) {
	exactClocks, exact := s.panel.ExactClocks()
	if clock != 0 {
		if exact && !slices.Contains(exactClocks, clock.Round(unit.KHz)) && s.panel.Host.PLLReference != 0 {
			return timing.Mode{}, fmt.Errorf("the host's PLL does not make a clock of %s; let fit choose one", clock)
		}
		return s.withLineNeeds(clock)
	}
	free, err := s.limits.Fit(s.start, 0, s.refresh)
	if err != nil {
		return free, err
	}
	if exact {
		return s.amongClocks(exactClocks, free.Clock, "use burst mode, if the panel has it")
	}
	if divided, ok := s.panel.DividedClocks(); ok {
		return s.amongClocks(divided, free.Clock, "use another lane count or pixel format")
	}
	return free, nil
}

// amongClocks tries the clocks that are nearest to the ideal one. The first that reaches
// the refresh rate wins, or else the one that comes closest.
func (s search) amongClocks(clocks []unit.Hertz, ideal unit.Hertz, remedy string) (timing.Mode, error) {
	const closeEnough unit.Millihertz = 50
	const mostTries = 16
	clocks = slices.DeleteFunc(clocks, func(clock unit.Hertz) bool { return !s.limits.Clock().Contains(clock) })
	nearerFirst := func(a, b unit.Hertz) int { return cmp.Compare(unit.Abs(a-ideal), unit.Abs(b-ideal)) }
	slices.SortStableFunc(clocks, nearerFirst)
	miss := func(m timing.Mode) unit.Millihertz { return unit.Abs(m.Refresh() - s.refresh) }
	var best timing.Mode
	for _, clock := range clocks[:min(len(clocks), mostTries)] {
		m, err := s.withLineNeeds(clock)
		switch {
		case err != nil:
		case miss(m) <= closeEnough:
			return m, nil
		case best.Clock == 0 || miss(m) < miss(best):
			best = m
		}
	}
	if best.Clock == 0 {
		return best, errors.New("no clock that the host's PLL makes gives a mode within the limits; " + remedy)
	}
	return best, nil
}

// withLineNeeds fits a mode to a clock. If the host needs a low-power gap that the mode lacks,
// it is made in the front porch, or else in the back porch.
func (s search) withLineNeeds(clock unit.Hertz) (timing.Mode, error) {
	needs := s.panel.LineNeeds(clock)
	host := *s.limits.Host
	host.HSync = atLeast(host.HSync, needs.MinSync)
	host.HBackPorch = atLeast(host.HBackPorch, needs.MinBackPorch)
	m, err := s.fitWith(host, clock)
	if err != nil || needs.HoldsGap(m.H.FrontPorch, m.H.Sync, m.H.BackPorch) {
		return m, err
	}
	inFront, inBack := host, host
	inFront.HFrontPorch = atLeast(host.HFrontPorch, needs.Gap)
	inBack.HSync = atLeast(host.HSync, m.H.Sync)
	inBack.HBackPorch = atLeast(host.HBackPorch, needs.BackPorchForGap(m.H.Sync))
	for _, host := range []timing.Host{inFront, inBack} {
		if m, err := s.fitWith(host, clock); err == nil {
			return m, nil
		}
	}
	return timing.Mode{}, fmt.Errorf("at %s the host needs a front porch of %d or a back porch of %d, "+
		"which the limits rule out; use burst mode, if the panel has it",
		clock, needs.Gap, needs.BackPorchForGap(m.H.Sync))
}

func (s search) fitWith(host timing.Host, clock unit.Hertz) (timing.Mode, error) {
	s.limits.Host = &host
	return s.limits.Fit(s.start, clock, s.refresh)
}

func atLeast(limit timing.Limit, least int) timing.Limit {
	limit.Min = max(limit.Min, least)
	return limit
}
