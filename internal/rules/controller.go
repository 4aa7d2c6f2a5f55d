package rules

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

var (
	hostRefusesPacket = New("host-refuses-packet", diag.Error, Everything)
	hostQuirk         = New("host-quirk", diag.Warning, Everything)
	hostUnchecked     = New("host-unchecked", diag.Note, Everything)
)

const controllerKey = "host.controller"

// hostChecker checks a panel against what is known of the controller that its spec names.
type hostChecker struct {
	*Checker
	known *controller.Controller
}

// hostChecks has the check of each interface's own facts. It reports whether the controller has any.
var hostChecks = panel.PerBus[func(hostChecker) bool]([...]func(hostChecker) bool{
	0:          hostChecker.noOwnFacts,
	panel.LVDS: hostChecker.noOwnFacts,
	panel.DPI:  hostChecker.parallel,
	panel.EDP:  hostChecker.noOwnFacts,
	panel.DSI:  hostChecker.dsiHost,
	panel.DBI:  hostChecker.noOwnFacts,
})

func (c *Checker) controller() {
	h := hostChecker{c, c.Host.Controller.Facts()}
	if c.Host.PLLReference != 0 && !h.known.DSI.ExactClock.Known() && !h.known.DSI.RaisesClock.Known() {
		c.Note(hostUnchecked, "host.pll_reference_mhz",
			"the reference clock has no effect, since the host has no known PLL").
			Remedy("remove it, or correct host.controller")
	}
	if c.Host.CaptureFormat != 0 && !h.known.Receiver.Capture.Known() {
		c.Note(hostUnchecked, "host.capture_format",
			"the format has no effect, since the host is no known capture bridge").
			Remedy("remove it, or correct host.controller")
	}
	if c.Host.Controller == 0 {
		return
	}
	for _, limits := range c.ControllerModeLimits() {
		for i, m := range c.Modes {
			h.slowerChips(&limits.Clock, i, m.Clock)
		}
	}
	hasOwnFacts := hostChecks[c.Interface.Type](h)
	if !hasOwnFacts && controller.Sources(&h.known.Modes) == nil && controller.Sources(&h.known.Receiver) == nil {
		c.Note(hostUnchecked, controllerKey,
			"no limit of %s is known for this interface (%s)", h.known.Title, c.Interface.Type).
			Remedy("state those of its manual under [host]")
	}
}

func (hostChecker) noOwnFacts() bool { return false }

func (h hostChecker) parallel() bool {
	formats := h.known.Parallel.BusFormats
	mapping := h.WireMapping()
	if formats.Known() && mapping != 0 && !slices.Contains(formats.Is, mapping.BusCode()) {
		var names []string
		for _, code := range formats.Is {
			names = append(names, panel.MappingOfBusCode(code).String())
		}
		h.Breach(hostMismatch, "interface.data_mapping", controllerKey, "%s cannot send %s (%s)", h.known.Title, mapping,
			formats.Cite()).
			Remedy("wire the panel as one of %s", strings.Join(names, ", "))
	}
	return controller.Sources(&h.known.Parallel) != nil
}

// slowerChips notes a clock that only some of the controller's chips make. One that none makes is a hostBreach.
func (h hostChecker) slowerChips(limit *controller.Ceiling[unit.Hertz], i int, clock unit.Hertz) {
	if !h.Host.StatesHighestClock() && clock <= limit.Most.Is {
		checkCeiling(h, limit, i, "clock", clock, "host.clock_mhz")
	}
}

// checkCeiling holds a rate of mode i against a limit. The spec's key can say which chip's limit holds.
func checkCeiling[T unit.Integer](
	h hostChecker, limit *controller.Ceiling[T], i int, name string, found T, key string,
) {
	path := ModePath(i, "clock_mhz")
	switch most, lesser := limit.Most, limit.Lesser; {
	case most.Known() && found > most.Is:
		h.Breach(outsideHost, path, controllerKey,
			"mode %d: the %s is %v, but %s makes at most %v (%s)",
			i+1, name, found, h.known.Title, most.Is, most.Cite()).
			Remedy(lowerOrFit)
	case lesser.Known() && found > lesser.Is:
		h.Note(outsideHost, path, "mode %d: the %s is %v, but the limit is %v on %s (%s)",
			i+1, name, found, lesser.Is, limit.LesserChips, lesser.Cite()).
			Remedy("state your chip's limit as the max of %s", key)
	}
}

// nearestClocks names the clocks of a rising list that lie on each side of one that is not in it.
func nearestClocks(clocks []unit.Hertz, clock unit.Hertz) string {
	above, _ := slices.BinarySearch(clocks, clock)
	var names []string
	for _, near := range clocks[max(0, above-1):min(len(clocks), above+1)] {
		names = append(names, near.String())
	}
	return cmp.Or(strings.Join(names, " or "), "another reference clock")
}
