package rules

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/spec"
)

var (
	dsiLaneRate     = New("dsi-lane-rate", diag.Error, Everything)
	dsiSleepOut     = New("dsi-sleep-out", diag.Warning, Everything)
	dsiSleepOutWait = New("dsi-sleep-out-wait", diag.Warning, Everything)
	dsiDisplayOn    = New("dsi-display-on", diag.Warning, Everything)
	dsiReset        = New("dsi-reset", diag.Error, Everything)
)

// dsi checks a DSI panel's link, sequences and wiring.
func (c *Checker) dsi() {
	if c.Interface.Type != panel.DSI {
		return
	}
	c.dsiValues()
	c.videoMarks("on", c.Control.On, panel.VideoOn)
	c.videoMarks("off", c.Control.Off, panel.VideoOff)
	c.dsiRates()
	c.dsiStart()
	c.dsiWiring()
	if depth := c.DSI.Format.Depth(); depth != 0 && c.Bits != 0 && depth != c.Bits {
		c.Report(depthMismatch, "dsi.pixel_format", "%s carries %d bits a colour, but bits_per_color is %d; correct one of them", record.Name(c.DSI.Format), depth, c.Bits)
	}
	if last := len(c.Control.Reset) - 1; last >= 0 && c.Control.Reset[last].Asserted {
		c.Report(dsiReset, record.Index("dsi.reset", last), "the waveform ends with reset asserted, so the panel never starts; asserted means held in reset, whatever the line's level, so end with asserted = false")
	}
}

// dsiValues covers what the types of the keys do not, and no output could carry.
func (c *Checker) dsiValues() {
	const lastChannel, mostSupplies = 3, 16
	badValue := Named(spec.RuleBadValue)
	if n := len(c.Control.Supplies); n > mostSupplies {
		c.Report(badValue, "dsi.supplies", "%d supplies are more than %d; list only those that the panel's driver switches", n, mostSupplies)
		return
	}
	for i, name := range c.Control.Supplies {
		switch path := record.Index("dsi.supplies", i); {
		case !isSupplyName(name):
			c.Report(badValue, path, `%.40q is not the name of a supply; use up to 24 letters, digits, hyphens and underscores, without "-supply", like "vddio"`, name)
		case slices.Index(c.Control.Supplies, name) < i:
			c.Report(badValue, path, "the supply %s is listed twice; remove one", name)
		}
	}
	for i, step := range c.Control.Reset {
		if step.Hold > panel.MaxWait {
			c.Report(badValue, record.Index("dsi.reset", i), "%s is more than a minute; give hold_ms in milliseconds", step.Hold)
		}
	}
	if most := c.DSI.MaxBrightness; most > math.MaxUint16 {
		c.Report(badValue, "dsi.max_brightness", "%d does not fit the command's two bytes; use at most %d", most, math.MaxUint16)
	}
	if channel := c.Board.Channel; channel > lastChannel {
		c.Report(badValue, "board.dsi_channel", "%d is not a virtual channel; use 0 to %d", channel, lastChannel)
	}
}

// videoMarks checks that a sequence has at most one mark of the video, and that it is its own.
func (c *Checker) videoMarks(key string, sequence []panel.Command, own panel.CommandKind) {
	marked := false
	for i, command := range sequence {
		if !command.MarksVideo() {
			continue
		}
		switch path := record.Index(c.ControlKey(key), i); {
		case command.Kind != own:
			c.Report(Named(spec.RuleBadValue), path, "%s has no place in the %s sequence; write %s, or remove it", command, key, own)
		case marked:
			c.Report(Named(spec.RuleBadValue), path, "the %s sequence has %s twice; remove one", key, own)
		}
		marked = true
	}
}

func isSupplyName(name string) bool {
	const longest = 24 // with "-supply", the 31 characters of a property's name
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	return name != "" && len(name) <= longest && name[0] != '-' && !strings.HasSuffix(name, "-supply") &&
		strings.Trim(name, letters+"0123456789_-") == ""
}

func (c *Checker) dsiRates() {
	if host, lanes := c.Host.Lanes, c.Interface.Lanes; host != 0 && host < lanes {
		c.Breach(hostMismatch, "host.lanes", "interface.lanes", "the panel needs %d lanes, but the host has %d; use the panel's sequence for fewer lanes, or another host", lanes, host)
	}
	host, most := c.HostLaneRates(), c.DSI.MaxLaneRate
	if most != 0 && host.Lo > most {
		c.Breach(hostMismatch, "host.lane_rate_mbps", "dsi.max_lane_rate_mbps", "the host's lane rate is %s, but the panel's must be at most %s; correct one of them, or use another panel", host, most)
	}
	const slower = "lower the clock, use more lanes, or let panelgen fit find a mode"
	const fastestUsual unit.BitsPerSecond = 2_500_000_000 // D-PHY 1.2
	margin := ""
	if c.Host.LaneMargin != 0 {
		margin = " with the host's margin"
	}
	for i, m := range c.Modes {
		rate, path := c.LaneRate(m.Clock), ModePath(i, "clock_mhz")
		if most != 0 && rate > most {
			c.Breach(dsiLaneRate, path, "dsi.max_lane_rate_mbps", "mode %d: the lane rate is %s%s, but the panel's must be at most %s; %s", i+1, rate, margin, most, slower)
		}
		switch {
		case rate == 0:
		case rate > host.Hi:
			c.Breach(outsideHost, path, "host.lane_rate_mbps", "mode %d: the lane rate is %s%s, but the host's must be %s; %s", i+1, rate, margin, host, slower)
		case rate < host.Lo && c.DSI.PacedByPixels():
			c.Breach(outsideHost, path, "host.lane_rate_mbps", "mode %d: the lane rate is %s%s, but the host's must be %s; raise the clock, or use fewer lanes or burst mode", i+1, rate, margin, host)
		case rate > fastestUsual && most == 0:
			c.Note(dsiLaneRate, path, "mode %d: the lane rate of %s suggests compression (DSC) or dual DSI, which are not supported; if the panel takes it, state dsi.max_lane_rate_mbps", i+1, rate)
		}
	}
}

// lastOf returns where a sequence last sends a DCS command that takes no
// parameter, or -1. Vendors also pad it with a zero, or send it as a generic
// write. An earlier match may be a register on one of the vendor's own pages.
func lastOf(sequence []panel.Command, code byte) int {
	for _, payload := range [][]byte{{code}, {code, 0}} {
		for i, command := range slices.Backward(sequence) {
			if slices.Equal(command.Data, payload) {
				return i
			}
		}
	}
	return -1
}

// dsiStart checks that an on sequence wakes the panel. One without writes is for
// a panel that starts by itself, and one with peripheral-on for a panel without DCS.
func (c *Checker) dsiStart() {
	on := c.Control.On
	has := func(kind panel.CommandKind) bool {
		return slices.ContainsFunc(on, func(command panel.Command) bool { return command.Kind == kind })
	}
	if !has(panel.DCSWrite) && !has(panel.GenericWrite) || has(panel.PeripheralOn) && lastOf(on, linuxdefs.DCSSleepOut) < 0 {
		return
	}
	sleepOut, displayOn := lastOf(on, linuxdefs.DCSSleepOut), lastOf(on, linuxdefs.DCSDisplayOn)
	if displayOn < 0 {
		c.Report(dsiDisplayOn, "dsi.on", `the on sequence has no display-on, so most panels stay blank; end it with "dcs 29"`)
	}
	if sleepOut < 0 {
		c.Report(dsiSleepOut, "dsi.on", `the on sequence has no sleep-out, so most panels stay asleep; add "dcs 11" and "delay 120 ms" before the display-on`)
		return
	}
	const least, usual unit.Microseconds = 5_000, 120_000
	var atOnce, inAll unit.Microseconds
	wrote := false
	for _, command := range on[sleepOut+1:] {
		wrote = wrote || command.IsPacket()
		inAll += command.Delay
		if !wrote {
			atOnce += command.Delay
		}
	}
	switch path := record.Index("dsi.on", sleepOut); {
	case atOnce < least:
		c.Report(dsiSleepOutWait, path, `the wait after sleep-out is %s, but a panel takes no command for %s; add the datasheet's wait, usually "delay 120 ms"`, atOnce, least)
	case inAll < usual:
		c.Note(dsiSleepOutWait, path, "the waits after sleep-out add up to %s, where most panels need %s; check the datasheet", inAll, usual)
	}
}

func (c *Checker) dsiWiring() {
	b, supplies := &c.Board, c.Control.SupplyNames()
	if !b.Wired() {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(b.Supplies)) {
		if !slices.Contains(supplies, name) {
			c.Report(wiringMismatch, record.Join("board.supplies", name), "the panel has no supply %.40q; add it to dsi.supplies, or remove it", name)
		}
	}
	switch {
	case b.Supply != "" && len(supplies) > 1:
		c.Report(wiringMismatch, "board.supply", "the panel has %d supplies; name the regulator of each in board.supplies", len(supplies))
	case b.Supply != "" && c.Regulator(supplies[0]) != b.Supply:
		c.Report(wiringMismatch, "board.supply", "board.supplies names another regulator for the panel's one supply; remove one of them")
	case b.Supplies != nil:
		for _, name := range supplies {
			if c.Regulator(name) == "" {
				c.Report(wiringMissing, "board.supplies", "the board names no regulator for the supply %s; add it", name)
			}
		}
	}
	if b.Host == "" {
		c.Report(wiringMissing, "board", "the board names no dsi_host, under which the node belongs; add it")
	}
	switch hasWaveform := len(c.Control.Reset) > 0; {
	case hasWaveform && b.ResetGPIO == nil:
		c.Report(wiringMissing, "board", "the board names no reset_gpio, so the drivers only wait out the reset waveform; add it")
	case !hasWaveform && b.ResetGPIO != nil:
		c.Report(wiringMissing, "board.reset_gpio", "the panel has no reset waveform, so the drivers release the line and do not wait; add dsi.reset")
	}
}
