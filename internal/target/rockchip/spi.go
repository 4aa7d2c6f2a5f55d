package rockchip

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

func parallelFile(o *target.Output, in *target.Input) (*panelnode.File, string) {
	if in.UsesSPI() {
		return spiFile(o, in)
	}
	return platformFile(o, in)
}

// spiFile follows panel_simple_spi_probe in Rockchip's Linux 5.10 and 6.1, which sets 9-bit words and mode 3.
func spiFile(o *target.Output, in *target.Input) (*panelnode.File, string) {
	switch obstacle := target.SPIDriverObstacle(in.Panel); {
	case obstacle != "":
		return nil, obstacle
	case in.SPI.DCLine:
		return nil, "Rockchip's driver sends only 9-bit words, and has no D/C line; use the generated drivers"
	case in.SPI.IdlesHigh() != in.SPI.SamplesLate():
		return nil, "Rockchip's driver uses SPI mode 3, which samples on the other edge than spi.mode; " +
			"use the generated drivers"
	}
	n := newNode(in, panelnode.NewOnBus(in, in.Board.ChipSelect, compatibles(in.Panel, "simple-panel-spi")...))
	on, onErr := encode(in.ControlKey("on"), in.Control.On, write.spiRecords)
	off, offErr := encode(in.ControlKey("off"), in.Control.Off, write.spiRecords)
	if err := cmp.Or(onErr, offErr, n.addControl(in.Panel, on, off)); err != nil {
		return nil, err.Error()
	}
	n.note("The driver sends 9-bit words in SPI mode 3, so the host must have such words, as spi-gpio does. " +
		"Rockchip's U-Boot sends them only over GPIOs of the node's own, which are not here.")
	n.note(target.SPIClockNote(in.Panel))
	n.noteOrder(in.Panel)
	n.Add(panelnode.SPIProperties(in.Panel)...)
	mapping := in.WireMapping()
	n.Add(dts.Constant("bus-format", fmt.Sprintf("%#x", mapping.BusCode()), mapping.BusFormat()))
	n.addDelays()
	n.addSequences(on, off)
	n.addTimings(o, in)

	f, place := n.UnderHost(o, "SPI", in.Board.SPIHost)
	f.Comment = n.comment(in, place)
	return f, ""
}
