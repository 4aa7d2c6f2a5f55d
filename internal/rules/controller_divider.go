package rules

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// raisedClock is for a host that drives a mode at the next clock that its divider makes.
func (h hostChecker) raisedClock(i int, clock unit.Hertz) {
	source := h.known.DSI.RaisesClock
	if !source.Known() {
		return
	}
	path := ModePath(i, "clock_mhz")
	clocks, known := h.DividedClocks()
	if !known {
		if h.DSI.MaxLaneRate != 0 || h.Timing.Clock.Max != nil {
			h.Note(hostQuirk, path,
				"mode %d: %s raises the clock to the next that its divider makes, and widens the front porch (%s)",
				i+1, h.known.Title, source.Cite()).
				Remedy("to check the result, state host.pll_reference_mhz: 3000 on a Pi 4, and 2000 before it")
		}
		return
	}
	next, exact := slices.BinarySearch(clocks, clock.Round(unit.KHz))
	if exact {
		return
	}
	const remedy = "use %s, or let panelgen fit find a mode"
	if next == len(clocks) {
		h.Breach(outsideHost, path, controllerKey,
			"mode %d: the clock is %s, which is more than %s divides from %s (%s)",
			i+1, clock, h.known.Title, h.Host.PLLReference, source.Cite()).
			Remedy(remedy, nearestClocks(clocks, clock))
		return
	}
	const raises = "mode %d: %s raises the clock from %s to %s, and widens the front porch (%s)"
	raised := clocks[next]
	if h.Timing.Clock.Bounds().Contains(raised) && h.LinkClocks().Contains(raised) {
		h.Note(hostQuirk, path, raises, i+1, h.known.Title, clock, raised, source.Cite()).
			Remedy(remedy, nearestClocks(clocks, clock))
		return
	}
	h.Breach(outsideHost, path, controllerKey, raises+", which passes the limit on the clock or on the lane rate",
		i+1, h.known.Title, clock, raised, source.Cite()).
		Remedy(remedy, nearestClocks(clocks[:next], clock))
}
