package rules

import (
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

var (
	sleepOutMissing  = New("dsi-sleep-out", diag.Warning, Everything)
	sleepOutWait     = New("dsi-sleep-out-wait", diag.Warning, Everything)
	displayOnMissing = New("dsi-display-on", diag.Warning, Everything)
	endsInReset      = New("dsi-reset", diag.Error, Everything)
)

// control checks how a panel is started and stopped: its supplies, its reset and its sequences.
func (c *Checker) control() {
	if !c.TakesCommands() {
		return
	}
	c.controlValues()
	c.videoMarks("on", c.Control.On, panel.VideoOn)
	c.videoMarks("off", c.Control.Off, panel.VideoOff)
	c.wakeUp()
	c.controlWiring()
	if last := len(c.Control.Reset) - 1; last >= 0 && c.Control.Reset[last].Asserted {
		c.Report(endsInReset, record.Index(c.ControlKey("reset"), last),
			"the waveform ends with reset asserted, so the panel never starts").
			Remedy("asserted means held in reset, whatever the line's level, so end with asserted = false")
	}
}

// controlValues covers what the types of the keys do not, and no output could carry.
func (c *Checker) controlValues() {
	const mostSupplies = 16
	if n := len(c.Control.Supplies); n > mostSupplies {
		c.Report(badValue, c.ControlKey("supplies"), "%d supplies are more than %d", n, mostSupplies).
			Remedy("list only those that the panel's driver switches")
		return
	}
	for i, name := range c.Control.Supplies {
		switch path := record.Index(c.ControlKey("supplies"), i); {
		case !isSupplyName(name):
			c.Report(badValue, path, "%.40q is not the name of a supply", name).
				Remedy(`use up to 24 letters, digits, hyphens and underscores, without "-supply", like "vddio"`)
		case slices.Index(c.Control.Supplies, name) < i:
			c.Report(badValue, path, "the supply %s is listed twice", name).Remedy("remove one")
		}
	}
	for i, step := range c.Control.Reset {
		if step.Hold > panel.MaxWait {
			c.Report(badValue, record.Index(c.ControlKey("reset"), i), "%s is more than a minute", step.Hold).
				Remedy("give hold_ms in milliseconds")
		}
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
			c.Report(badValue, path, "%s has no place in the %s sequence", command, key).
				Remedy("write %s, or remove it", own)
		case marked:
			c.Report(badValue, path, "the %s sequence has %s twice", key, own).Remedy("remove one")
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

// lastOf returns where a sequence last sends a DCS command that takes no
// parameter, or -1. One that is padded counts only if there is no other, since
// it may be a register on a page that panelgen does not know of.
func lastOf(sequence []panel.Command, code byte) int {
	codes := panel.BareCommands(sequence)
	for _, payload := range [][]byte{{code}, {code, 0}} {
		for i, command := range slices.Backward(sequence) {
			if codes[i] == code && slices.Equal(command.Data, payload) && !command.SetsUpCompression() {
				return i
			}
		}
	}
	return -1
}

// wakeUp checks that an on sequence wakes the panel. One without writes is for
// a panel that starts by itself, and one with peripheral-on for a panel without DCS.
func (c *Checker) wakeUp() {
	on := c.Control.On
	has := func(kind panel.CommandKind) bool {
		return slices.ContainsFunc(on, func(command panel.Command) bool { return command.Kind == kind })
	}
	sleepOut := lastOf(on, linuxdefs.DCSSleepOut)
	displayOn := lastOf(on, linuxdefs.DCSDisplayOn)
	writes := has(panel.DCSWrite) || has(panel.GenericWrite)
	if !writes || has(panel.PeripheralOn) && sleepOut < 0 {
		return
	}
	if displayOn < 0 {
		c.Report(displayOnMissing, c.ControlKey("on"), "the on sequence has no display-on, so most panels stay blank").
			Remedy(`end it with "dcs 29"`)
	}
	if sleepOut < 0 {
		c.Report(sleepOutMissing, c.ControlKey("on"), "the on sequence has no sleep-out, so most panels stay asleep").
			Remedy(`add "dcs 11" and "delay 120 ms" before the display-on`)
		return
	}
	c.waitsAfterSleepOut(sleepOut)
}

// waitsAfterSleepOut checks the delay before the next command, and all that follow together.
func (c *Checker) waitsAfterSleepOut(sleepOut int) {
	const least, usual unit.Microseconds = 5_000, 120_000
	var atOnce, inAll unit.Microseconds
	wrote := false
	for _, command := range c.Control.On[sleepOut+1:] {
		wrote = wrote || command.IsPacket()
		inAll += command.Delay
		if !wrote {
			atOnce += command.Delay
		}
	}
	switch path := record.Index(c.ControlKey("on"), sleepOut); {
	case atOnce < least:
		c.Report(sleepOutWait, path, "the wait after sleep-out is %s, but a panel takes no command for %s",
			atOnce, least).
			Remedy(`add the datasheet's wait, usually "delay 120 ms"`)
	case inAll < usual:
		c.Note(sleepOutWait, path, "the waits after sleep-out add up to %s, where most panels need %s", inAll, usual).
			Remedy("check the datasheet")
	}
}

func (c *Checker) controlWiring() {
	b := &c.Board
	supplies := c.Control.SupplyNames()
	if !b.Wired() {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(b.Supplies)) {
		if !slices.Contains(supplies, name) {
			c.Report(wiringMismatch, record.Join("board.supplies", name), "the panel has no supply %.40q", name).
				Remedy("add it to %s, or remove it", c.ControlKey("supplies"))
		}
	}
	switch {
	case b.Supply != "" && len(supplies) > 1:
		c.Report(wiringMismatch, "board.supply", "the panel has %d supplies", len(supplies)).
			Remedy("name the regulator of each in board.supplies")
	case b.Supply != "" && c.Regulator(supplies[0]) != b.Supply:
		c.Report(wiringMismatch, "board.supply", "board.supplies names another regulator for the panel's one supply").
			Remedy("remove one of them")
	case b.Supplies != nil:
		for _, name := range supplies {
			if c.Regulator(name) == "" {
				c.Report(wiringMissing, "board.supplies", "the board names no regulator for the supply %s", name).
					Remedy("add it")
			}
		}
	}
	switch hasWaveform := len(c.Control.Reset) > 0; {
	case c.Interface.Type == panel.DBI: // whose driver has a pulse of its own, and a soft reset
	case hasWaveform && b.ResetGPIO == nil:
		c.Report(wiringMissing, "board",
			"the board names no reset_gpio, so the drivers only wait out the reset waveform").
			Remedy("add it")
	case !hasWaveform && b.ResetGPIO != nil:
		c.Report(wiringMissing, "board.reset_gpio",
			"the panel has no reset waveform, so the drivers release the line and do not wait").
			Remedy("add %s", c.ControlKey("reset"))
	}
}
