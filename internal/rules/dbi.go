package rules

import (
	"math"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/record"
)

// dbiFormat holds the pixels that the host sends against those that command 3a makes the panel expect.
func (c *Checker) dbiFormat() {
	at, parameter := c.Control.PixelFormatCommand()
	path := record.Index("spi.on", at)
	set := panel.SPIFormatOf(parameter)
	switch stated := c.SPI.Format; {
	case at < 0 && c.Control.On == nil:
	case at < 0 && stated == panel.SPIRGB666:
		c.Note(spiPixelFormat, "spi.on",
			"the on sequence has no command 3a, so the controller must start in %s", stated).
			Remedy(`if it does not, add "dcs 3a 66"`)
	case at < 0:
		c.Warn(spiPixelFormat, "spi.on",
			"the on sequence has no command 3a, and most controllers start with 18 bits a pixel").
			Remedy(`add "dcs 3a 55" for rgb565, or state pixel_format = "rgb666"`)
	case set == 0:
		c.Report(spiPixelFormat, path, "command 3a selects %02x, which is neither rgb565 nor rgb666", parameter).
			Remedy(`write "dcs 3a 55" or "dcs 3a 66"`)
	case stated != 0 && stated != set:
		c.Breach(spiPixelFormat, path, "spi.pixel_format",
			"command 3a selects %s, but pixel_format is %s", set, stated).
			Remedy("correct one of them")
	}
}

// onlySize checks the mode of a panel that has no video timing.
func (c *Checker) onlySize() {
	if len(c.Modes) > 1 {
		c.Report(badValue, ModePath(1), "a DBI panel has one size").Remedy("remove the other modes")
	}
	t := c.Timing
	// A refresh rate is the controller's own, which no host needs.
	if allowed := (timing.Table{HActive: t.HActive, VActive: t.VActive, Refresh: t.Refresh}); t != allowed {
		c.Report(interfaceMismatch, "timing", "a DBI panel has a size, and no clock or porches").
			Remedy("keep h_active and v_active, and give the picture's place in the controller's memory as spi.offset")
	}
	for i, m := range c.Modes {
		for axis, a := range m.Axes() {
			key := timing.AxisKeys[axis]
			if end := c.SPI.Offset[axis] + a.Active; a.Active == 0 || end > math.MaxUint16 {
				c.Report(badValue, "timing."+key+"_active", "the %s size is %d, and the picture ends at %d",
					timing.AxisNames[axis], a.Active, end).
					Remedy("use a size of at least 1 that ends by %d", math.MaxUint16)
			}
			if bounds := c.Timing.Axes()[axis].ActiveBounds(); !bounds.Contains(a.Active) {
				c.Breach(outsideLimits, ModePath(i, key, "active"), "timing."+key+"_active",
					"mode %d: the %s size is %d, but the panel's must be %s",
					i+1, timing.AxisNames[axis], a.Active, bounds).
					Remedy("correct the mode or the table")
			}
		}
	}
}
