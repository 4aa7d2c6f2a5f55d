package rules

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

func (h hostChecker) dsiHost() bool {
	host := &h.known.DSI
	if controller.Sources(host) == nil {
		return false
	}
	if most, lanes := host.MaxLanes, h.Interface.Lanes; most.Known() && h.Host.Lanes == 0 && lanes > most.Is {
		h.Breach(hostMismatch, "interface.lanes", controllerKey,
			"the panel needs %d lanes, but %s has %d (%s)", lanes, h.known.Title, most.Is, most.Cite()).
			Remedy(fewerLanes)
	}
	h.packets("on", h.Control.On)
	h.packets("off", h.Control.Off)
	h.commandMode()
	h.startOrder()
	link, ok := h.ControllerLink()
	if !ok || h.DSI.Mode == 0 {
		h.Note(hostUnchecked, controllerKey,
			"the link is not fully stated, so not all of it is checked against %s", h.known.Title).
			Remedy("state interface.lanes, dsi.pixel_format and dsi.mode")
	}
	if !ok {
		return true
	}
	h.lostBits(link)
	h.exactClocks()
	for i, m := range h.Modes {
		h.laneRate(i, m.Mode)
		h.line(i, m.WithoutBorders())
		h.changedMode(i, m.WithoutBorders())
	}
	return true
}

func (h hostChecker) commandMode() {
	host := &h.known.DSI
	if link, _ := h.ControllerLink(); h.DSI.Mode == 0 || link.Video() {
		return
	}
	switch {
	case host.RefusesCommandMode.Known():
		h.Breach(hostMismatch, "dsi.mode", controllerKey, "the mode is %s, but %s takes only video modes (%s)",
			record.Name(h.DSI.Mode), h.known.Title, host.RefusesCommandMode.Cite()).
			Remedy("use a video mode of the panel, or another host")
	case host.AlwaysVideo.Known() && h.DSI.Mode == panel.CommandMode:
		h.Breach(hostQuirk, "dsi.mode", controllerKey, "the mode is command, but %s sends video anyway (%s)",
			h.known.Title, host.AlwaysVideo.Cite()).
			Remedy("use a video mode of the panel, or another host")
	case host.WantsTEGPIO.Known():
		h.Note(hostQuirk, "dsi.mode",
			"in command mode, %s takes the tearing signal from te-gpios in the panel's node (%s)",
			h.known.Title, host.WantsTEGPIO.Cite()).
			Remedy("add that property in the board's tree")
	}
}

func (h hostChecker) startOrder() {
	host := &h.known.DSI
	if host.AlwaysFirst.Known() && !h.DSI.HostStartsFirst() {
		h.Note(hostQuirk, "dsi.host_first",
			"%s starts before the panel anyway (%s)", h.known.Title, host.AlwaysFirst.Cite()).
			Remedy("check that the panel takes that")
	}
	before, withVideo := h.Control.OnParts()
	if host.VideoAfterEnable.Known() && len(withVideo) > 0 {
		h.Note(hostQuirk, record.Index(h.ControlKey("on"), len(before)),
			"%s starts the video only after the whole on sequence (%s)", h.known.Title, host.VideoAfterEnable.Cite()).
			Remedy("check that the panel takes that")
	}
}

// lostBits reports a driver whose rounding leaves the lanes too slow for the pixels.
func (h hostChecker) lostBits(link controller.Link) {
	if !h.UsesControllerRate() || link.BitsPerPixel%link.Lanes == 0 {
		return
	}
	rule := h.known.DSI.Rate
	for i, m := range h.Modes {
		rate := rule.Is.Apply(link, h.LinkClock(m.Mode))
		need := h.PlainLaneRate(m.Mode)
		if rule.Is.WholeBits && rate < need {
			h.Breach(hostQuirk, "dsi.pixel_format", controllerKey,
				"mode %d needs %s on each lane, but %s works out %s, since it rounds %d bits over %d lanes down (%s)",
				i+1, need, h.known.Title, rate, link.BitsPerPixel, link.Lanes, rule.Cite()).
				Remedy("use another pixel format or lane count")
			return
		}
	}
}

func (h hostChecker) laneRate(i int, m timing.Mode) {
	stated := h.Host.LaneRate
	rate := h.LaneRate(m)
	if stated.OnlyTypical() {
		return
	}
	if stated.Max == nil {
		checkCeiling(h, &h.known.DSI.MaxRate, i, "lane rate", rate, "host.lane_rate_mbps")
		h.unknownHighestRate(i, rate)
	}
	if least := h.known.DSI.MinRate; stated.Min == nil && rate < least.Is && h.PacedByPixels() {
		h.Breach(outsideHost, ModePath(i, "clock_mhz"), controllerKey,
			"mode %d: the lane rate is %s, but %s makes at least %s (%s)",
			i+1, rate, h.known.Title, least.Is, least.Cite()).
			Remedy(fasterLanes)
	}
}

// unknownHighestRate is for a rate that many hosts miss, on one whose driver states no limit.
func (h hostChecker) unknownHighestRate(i int, rate unit.BitsPerSecond) {
	const usualLimit = 1000 * unit.Mbps
	if rate > usualLimit && !h.known.DSI.MaxRate.Most.Known() {
		h.Note(hostUnchecked, ModePath(i, "clock_mhz"),
			"mode %d: the lane rate is %s, and the driver of %s states no limit; many hosts end at %s",
			i+1, rate, h.known.Title, usualLimit).
			Remedy("state your chip's limit as the max of host.lane_rate_mbps")
	}
}

func (h hostChecker) exactClocks() {
	clocks, exact := h.ExactClocks()
	if !exact {
		return
	}
	pll := &h.known.DSI.ExactClock
	reference := cmp.Or(h.Host.PLLReference, pll.Is.UsualReference.Is)
	for i, m := range h.Modes {
		if slices.Contains(clocks, m.Clock.Round(unit.KHz)) {
			continue
		}
		fault := h.Breach(outsideHost, ModePath(i, "clock_mhz"), controllerKey,
			"mode %d: without bursts, %s takes only clocks that its PLL makes from %s, and %s is none (%s)",
			i+1, h.known.Title, reference, m.Clock, pll.Cite())
		remedy := "use " + nearestClocks(clocks, m.Clock) + ", or let panelgen fit find a mode"
		if h.Host.PLLReference == 0 {
			// The reference is only assumed.
			fault.Severity = diag.Warning
			remedy += ", or state the board's host.pll_reference_mhz"
		}
		fault.Remedy("%s", remedy)
	}
}

// line checks that a line's blanking has room for the sync packets and the low-power gap.
func (h hostChecker) line(i int, m timing.Mode) {
	needs := h.LineNeeds(m.Clock)
	source := h.known.DSI.LowPowerGap
	if needs == (controller.LineNeeds{}) {
		return
	}
	least := timing.Parts{timing.Sync: needs.MinSync, timing.Back: needs.MinBackPorch}
	for part, found := range m.H.Parts() {
		if least[part] > 0 && found < least[part] {
			h.Breach(outsideHost, ModePath(i, "h", timing.PartKeys[part]), controllerKey,
				"mode %d: the horizontal %s is %d, but %s needs %d for a sync packet (%s)",
				i+1, timing.PartNames[part], found, h.known.Title, least[part], source.Cite()).
				Remedy(correctOrFit)
		}
	}
	if !needs.HoldsGap(m.H.FrontPorch, m.H.Sync, m.H.BackPorch) {
		h.Breach(outsideHost, ModePath(i, "h", "front_porch"), controllerKey,
			"mode %d: without bursts, %s needs a front porch of %d or a back porch of %d to rest its lanes, "+
				"but they are %d and %d (%s)",
			i+1, h.known.Title, needs.Gap, needs.BackPorchForGap(m.H.Sync), m.H.FrontPorch, m.H.BackPorch, source.Cite()).
			Remedy(correctOrFit)
	}
}

// changedMode notes where the host drives another mode than the spec's.
func (h hostChecker) changedMode(i int, m timing.Mode) {
	host := &h.known.DSI
	if rest := m.H.FrontPorch % h.Interface.Lanes; host.PadsFrontPorch.Known() && rest > 0 {
		h.Note(hostQuirk, ModePath(i, "h", "front_porch"), "mode %d: %s drives a front porch of %d in place of %d (%s)",
			i+1, h.known.Title, m.H.FrontPorch+rest, m.H.FrontPorch, host.PadsFrontPorch.Cite()).
			Remedy("use a multiple of the %d lanes to keep the mode exact", h.Interface.Lanes)
	}
	h.raisedClock(i, m.Clock)
}
