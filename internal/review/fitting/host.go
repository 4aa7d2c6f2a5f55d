package fitting

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// limitsOf returns a copy of the panel's limits, narrowed by its link and its controller.
// The clock is 0, or the one that the user asks for.
func limitsOf(p *panel.Panel, clock unit.Hertz) (timing.Limits, error) {
	table := p.Timing
	host := p.Host
	limits := timing.Limits{Table: &table, Host: &host, Links: p.Interface.Links, InEDID: wantsEDID(p)}
	if most := p.HostClockCeiling(); most != 0 && !p.Host.StatesHighestClock() {
		host.Clock.Max = &most
	}
	if least := p.Receiver().MinClock; least.Known() && p.Host.ClockBounds().Lo == 0 {
		host.Clock.Min = &least.Is
	}
	for _, known := range p.ControllerModeLimits() {
		if sync := known.Sync; sync.Known() {
			host.HSync = narrowed(host.HSync, sync.Is)
			host.VSync = narrowed(host.VSync, sync.Is)
		}
		if most := known.MaxTotal; most.Known() {
			table.HTotal.Max = unit.Ptr(min(most.Is, table.HTotal.Bounds().Hi))
			table.VTotal.Max = unit.Ptr(min(most.Is, table.VTotal.Bounds().Hi))
		}
	}
	if link := p.LinkClocks(); link.Lo > 0 || !link.Open() {
		// The lanes' rates are one more limit on the host's clock.
		clocks := link.And(host.ClockBounds())
		if clocks.Empty() || clock != 0 && !link.Contains(clock) {
			return limits, fmt.Errorf("the limits on the lane rate need a clock of %s; use one of those, or more lanes",
				link)
		}
		host.Clock = unit.Range[unit.Hertz]{Min: &clocks.Lo, Max: &clocks.Hi}
	}
	return limits, nil
}

func narrowed(limit timing.Limit, by unit.Bounds[int]) timing.Limit {
	both := limit.Bounds().And(by)
	return timing.Limit{Min: both.Lo, Max: &both.Hi}
}
