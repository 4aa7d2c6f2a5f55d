package rules

import (
	"fmt"
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

var dsiLaneRate = New("dsi-lane-rate", diag.Error, Everything)

// The remedies for a link that does not suit its host.
const (
	fewerLanes  = "use the panel's sequence for fewer lanes, or another host"
	slowerLanes = "lower the clock, use more lanes, or let panelgen fit find a mode"
	fasterLanes = "raise the clock, or use fewer lanes or burst mode"
)

// dsi checks a DSI panel's link.
func (c *Checker) dsi() {
	if c.Interface.Type != panel.DSI {
		return
	}
	c.dsiValues()
	c.dsiRates()
	if c.Board.Wired() && c.Board.Host == "" {
		c.boardLacks("dsi_host, under which the node belongs")
	}
	if depth := c.DSI.Format.Depth(); depth != 0 && c.Bits != 0 && depth != c.Bits && !c.DSI.DSC.Stated() {
		c.Report(depthMismatch, "dsi.pixel_format", "%s carries %d bits a colour, but bits_per_color is %d",
			record.Name(c.DSI.Format), depth, c.Bits).
			Remedy("correct one of them")
	}
}

// dsiValues covers what the types of the keys do not, and no output could carry.
func (c *Checker) dsiValues() {
	const lastChannel = 3
	if most := c.DSI.MaxBrightness; most > math.MaxUint16 {
		c.Report(badValue, "dsi.max_brightness", "%d does not fit the command's two bytes", most).
			Remedy("use at most %d", math.MaxUint16)
	}
	if channel := c.Board.Channel; channel > lastChannel {
		c.Report(badValue, "board.dsi_channel", "%d is not a virtual channel", channel).
			Remedy("use 0 to %d", lastChannel)
	}
}

func (c *Checker) dsiRates() {
	if host, lanes := c.Host.Lanes, c.Interface.Lanes; host != 0 && host < lanes {
		c.Breach(hostMismatch, "host.lanes", "interface.lanes", "the panel needs %d lanes, but the host has %d",
			lanes, host).
			Remedy(fewerLanes)
	}
	host := c.Host.LaneRate.FixedOrBounds()
	most := c.DSI.MaxLaneRate
	if most != 0 && host.Lo > most {
		c.Breach(hostMismatch, "host.lane_rate_mbps", "dsi.max_lane_rate_mbps",
			"the host's lane rate is %s, but the panel's must be at most %s", host, most).
			Remedy("correct one of them, or use another panel")
	}
	for i, m := range c.Modes {
		c.laneRate(i, m.Mode)
	}
}

// laneRate holds the lane rate of mode i against the limits that the spec states.
func (c *Checker) laneRate(i int, m timing.Mode) {
	const fastestUsual = 2500 * unit.Mbps // D-PHY 1.2
	rate := c.LaneRate(m)
	if rate == 0 {
		return
	}
	path := ModePath(i, "clock_mhz")
	found := fmt.Sprintf("mode %d: the lane rate is %s", i+1, rate)
	if c.HasLaneMargin(m) {
		found += " with the host's margin"
	}
	most := c.DSI.MaxLaneRate
	if most != 0 && rate > most {
		c.Breach(dsiLaneRate, path, "dsi.max_lane_rate_mbps", "%s, but the panel's must be at most %s", found, most).
			Remedy(slowerLanes)
	}
	const outside = "%s, but the host's must be %s"
	switch host := c.Host.LaneRate.FixedOrBounds(); {
	case rate > host.Hi:
		c.Breach(outsideHost, path, "host.lane_rate_mbps", outside, found, host).Remedy(slowerLanes)
	case rate < host.Lo && c.PacedByPixels():
		c.Breach(outsideHost, path, "host.lane_rate_mbps", outside, found, host).Remedy(fasterLanes)
	case rate > fastestUsual && most == 0:
		c.Note(dsiLaneRate, path,
			"mode %d: the lane rate of %s suggests compression (DSC), or dual DSI, which is not supported", i+1, rate).
			Remedy("check [dsi.dsc], or state dsi.max_lane_rate_mbps if the panel takes that rate")
	}
}
