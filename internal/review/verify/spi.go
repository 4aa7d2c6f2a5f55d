package verify

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/target/shared/dbi"
)

// spiAsWritten changes a copy of a spec as far as a built panel may differ from it on SPI.
func spiAsWritten(p, built *panel.Panel) {
	ours, theirs := &p.SPI, &built.SPI
	if theirs.MaxClock < ours.MaxClock {
		ours.MaxClock = theirs.MaxClock // a board may run the bus slower
	}
	if ours.Mode != nil && samplesOnRising(ours) == samplesOnRising(theirs) {
		ours.Mode = theirs.Mode
	}
	if p.Interface.Type != panel.DBI || built.Interface.Type != panel.DBI {
		return
	}
	// panel-mipi-dbi has its own names for the supplies, no off sequence, and waits of whole milliseconds.
	p.Control.Supplies = built.Control.Supplies
	if built.Control.Off == nil {
		p.Control.Off = nil
	}
	if file, obstacle := dbi.Firmware(p); obstacle == "" {
		if builtFile, _ := dbi.Firmware(built); slices.Equal(file, builtFile) {
			p.Control.On = built.Control.On
		}
	}
}

// samplesOnRising reports whether the mode is 0 or 3. A panel tells them apart only by the clock's idle level.
func samplesOnRising(link *panel.SPILink) bool { return link.IdlesHigh() == link.SamplesLate() }

// checkSPIMode warns of a mode that samples on the spec's edge, but idles at the other level.
// Most controllers take both. One whose chip select is tied low does not.
func (p *pair) checkSPIMode(built *panel.SPILink) {
	switch want := &p.spec.SPI; {
	case want.Mode == nil || !built.Stated:
	case built.Mode == nil && p.node == nil:
		p.LeaveOpen("the SPI mode").Settle(board.WholeTree)
	case want.ClockMode() != built.ClockMode() && samplesOnRising(want) == samplesOnRising(built):
		p.Warn(p.place("spi.mode"), proof.RuleDiffers,
			"the SPI mode is %d, but %s has %d, in which the clock idles at the other level",
			built.ClockMode(), p.spec.Path, want.ClockMode()).
			Remedy("generate and build again, or check that the panel takes both")
	}
}

// checkSPI is for a spec with commands on SPI. It checks what the node has by lacking it, and the wiring of the bus.
func (c *driverCheck) checkSPI() {
	if !c.spec.UsesSPI() {
		return
	}
	n, d := c.node.Panel, c.driver
	isOnSPI := slices.Contains(d.Buses, board.SerialBus) || c.built.UsesSPI()
	switch {
	case !isOnSPI && (d.Buses != nil || d.IsHost) && len(c.spec.Control.On) > 0:
		c.Fail(board.At(n), proof.RuleDriver, "%s sends nothing on SPI, but the panel of %s needs its commands",
			d.Name, c.spec.Path).
			Remedy("use the generated driver and its node")
	case c.built.UsesSPI():
		c.checkSPIBus()
	default:
		c.LeaveOpen("the SPI bus").Settle("name the driver with --linux DIR, or among the files")
	}
	c.checkSPIWiring()
}

func (c *driverCheck) checkSPIBus() {
	n, want, built := c.node.Panel, &c.spec.SPI, &c.built.SPI
	if want.MaxClock != 0 && built.MaxClock == 0 {
		c.lacks(n, "spi-max-frequency", "a clock of at most "+want.MaxClock.String())
	}
	// Two stated modes were compared already.
	if (want.Mode == nil || built.Mode == nil) && samplesOnRising(want) != samplesOnRising(built) {
		c.differs(board.At(n), proof.RuleDiffers, n.Path()+": the SPI mode",
			fmt.Sprint(built.ClockMode()), fmt.Sprint(want.ClockMode()))
	}
	if want.SharedData && !built.SharedData {
		c.lacks(n, "spi-3wire", "a shared data line")
	}
	if want.DCLine && board.GPIO(n, "dc") == nil && !c.node.Complete {
		c.LeaveOpen("dc-gpios").Settle(board.WholeTree)
	}
	if c.driver.Values[drivers.Commands] != 0 {
		c.Establish("the SPI bus")
	}
}

func (c *driverCheck) checkSPIWiring() {
	n, b := c.node.Panel, &c.spec.Board
	c.checkLine(drivers.Line{Name: "dc"}, b.DCGPIO)
	chipSelect, hasReg := n.Get("reg").Number()
	if board.BusOf(n) == board.SerialBus && !hasReg {
		c.binding.Missing(n, "reg is absent, so the SPI host skips the node").Remedy("add reg = <%d>", b.ChipSelect)
	}
	switch {
	case b.SPIHost != "" && n.Parent.Name != "":
		c.checkLabel(parentOf(n), n.Parent, b.SPIHost)
	case c.node.Complete && board.BusOf(n) == board.SerialBus && !c.statesPanel():
		c.LeaveOpen("that it is on the right bus and chip select").Settle("state board.spi_host")
	}
	if (b.SPIHost != "" || b.ChipSelect != 0) && hasReg && int64(chipSelect) != int64(b.ChipSelect) {
		at := board.AtProperty(n.Get("reg"))
		c.differs(at, proof.RuleWiring, at.Name,
			fmt.Sprint("chip select ", chipSelect), fmt.Sprint("chip select ", b.ChipSelect))
	}
}

// supplyProperty returns the property of a node that has one of the spec's supplies.
func (c *driverCheck) supplyProperty(supply string) string {
	at := slices.Index(c.spec.Control.SupplyNames(), supply)
	if names := dbi.Supplies(c.spec.Panel); c.driver.IsDisplay && 0 <= at && at < len(names) {
		supply = names[at]
	}
	return supply + "-supply"
}
