package rules

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

var spiPixelFormat = New("spi-pixel-format", diag.Error, Everything)

// spi checks a panel that takes its commands on SPI.
func (c *Checker) spi() {
	if !c.UsesSPI() {
		return
	}
	const (
		lastMode = 3
		fastest  = 1000 * unit.MHz
	)
	if mode := c.SPI.ClockMode(); mode > lastMode {
		c.Report(badValue, "spi.mode", "%d is not an SPI mode", mode).Remedy("use 0 to %d", lastMode)
	}
	if c.SPI.MaxClock > fastest {
		c.Report(badValue, "spi.max_clock_mhz", "%s is no clock of an SPI bus", c.SPI.MaxClock).Remedy("give it in MHz")
	}
	if c.Interface.Links > 1 {
		c.Report(badValue, "interface.links", "a panel on SPI has one link").Remedy("remove the key")
	}
	c.spiSteps("on", c.Control.On)
	c.spiSteps("off", c.Control.Off)
	c.spiWiring()
	if c.Interface.Type == panel.DBI {
		c.dbiFormat()
	} else {
		c.parallelFormat()
	}
}

func (c *Checker) spiSteps(key string, sequence []panel.Command) {
	for i, command := range sequence {
		switch path := record.Index(c.ControlKey(key), i); {
		case command.Kind == panel.DCSWrite, command.Kind == panel.Wait:
		case !command.MarksVideo():
			c.Report(badValue, path, "%s is a packet of DSI, which SPI does not have", command.Kind).
				Remedy(`write a command and its parameters as "dcs", or remove the line`)
		case c.Interface.Type == panel.DBI:
			c.Report(badValue, path, "a DBI panel has no video that starts or stops").Remedy("remove the line")
		}
	}
}

func (c *Checker) spiWiring() {
	b := &c.Board
	if !b.Wired() {
		return
	}
	if b.SPIHost == "" {
		c.boardLacks("spi_host, under which the node belongs")
	}
	switch {
	case c.SPI.DCLine && b.DCGPIO == nil:
		c.Report(wiringMismatch, "board", "the panel has a D/C line, but the board names no dc_gpio").Remedy("add it")
	case !c.SPI.DCLine && b.DCGPIO != nil:
		c.Report(wiringMismatch, "board.dc_gpio", "the panel takes 9-bit words, and has no D/C line").
			Remedy("set spi.dc_line if it is strapped for one, or remove dc_gpio")
	}
	if c.Interface.Type == panel.DBI && b.Endpoints != nil {
		c.Report(wiringMismatch, "board.endpoints",
			"a DBI panel is connected to no display controller").Remedy("remove the key")
	}
}

// parallelFormat holds command 3a against the wires. It is only a warning, since a board may tie low bits off.
func (c *Checker) parallelFormat() {
	at, parameter := c.Control.PixelFormatCommand()
	selected := map[byte]int{5: 16, 6: 18, 7: 24}[parameter>>4]
	wired := c.WireMapping().PixelBits()
	if at < 0 || selected == 0 || wired == 0 || selected == wired {
		return
	}
	c.Warn(spiPixelFormat, record.Index("spi.on", at),
		"command 3a selects %d bits a pixel, but %s has %d", selected, c.WireMapping(), wired).
		Remedy("correct one of them, or allow this rule if the board leaves wires out")
}
