package panelnode

import (
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
)

// SPIProperties returns what the SPI core reads of a panel's node, and its D/C line.
func SPIProperties(p *panel.Panel) []dts.Property {
	clock, _ := p.SPIClock()
	properties := []dts.Property{dts.Number("spi-max-frequency", clock)}
	if p.SPI.IdlesHigh() {
		properties = append(properties, dts.Flag("spi-cpol"))
	}
	if p.SPI.SamplesLate() {
		properties = append(properties, dts.Flag("spi-cpha"))
	}
	if p.SPI.SharedData {
		properties = append(properties, dts.Flag("spi-3wire"))
	}
	if p.Board.DCGPIO != nil {
		properties = append(properties, dts.Cells("dc-gpios", p.Board.DCGPIO.Specifier()))
	}
	return properties
}

// ForSPIDriver returns the file with the node that the generated drivers of a DPI panel on SPI bind.
func ForSPIDriver(o *target.Output, in *target.Input, headline string) *File {
	compatible, standIn := driver.Compatible(in)
	n := NewOnBus(in, in.Board.ChipSelect, compatible)
	n.Add(SPIProperties(in.Panel)...)
	unwired := n.addSupplies(in.Panel)
	if in.SPI.DCLine {
		unwired = append(unwired, "dc-gpios")
	}
	unwired = append(unwired, "backlight")
	f, place := n.UnderHost(o, "SPI", in.Board.SPIHost)
	f.Comment = []string{headline, n.openNote(&in.Board, unwired), place, standIn, target.SPIClockNote(in.Panel)}
	return f
}
