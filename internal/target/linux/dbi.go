package linux

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dbi"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

var (
	dbiCommand = rules.New("linux-dbi-command", diag.Warning, concern)
	dbiReset   = rules.New("linux-dbi-reset", diag.Note, concern)
)

// checkDBI reports what panel-mipi-dbi would take for something else.
func checkDBI(c *rules.Checker) {
	for i, command := range c.Control.On {
		if problem, remedy := dbi.Unsendable(command); problem != "" {
			c.Report(dbiCommand, record.Index("spi.on", i), "%.24q %s", command, problem).Remedy("%s", remedy)
		}
	}
	if at := dbi.TakenForRead(c.Control.On); at >= 0 && !c.SPI.WriteOnly {
		c.Report(dbiCommand, record.Index("spi.on", at),
			"Linux takes %.24q for a read and drops its parameters, unless the node says write-only", c.Control.On[at]).
			Remedy("set spi.write_only, or remove the command if it is a read")
	}
	if message := dbi.ShortReset(c.Panel); message != "" {
		c.Report(dbiReset, "spi.reset", "%s", message).Remedy("check the least pulse in the controller's datasheet")
	}
}

// DBIObstacle says why panel-mipi-dbi cannot take a panel, if it cannot.
func DBIObstacle(in *target.Input, k kernelapi.Kernel) string {
	if compatible, _ := driver.Compatible(in); len(compatible) > dbi.LongestName {
		return fmt.Sprintf("panel-mipi-dbi cuts the name of its file short if a compatible has over %d characters; "+
			"set a shorter panel.compatible", dbi.LongestName)
	}
	_, unfit := dbi.Firmware(in.Panel)
	return cmp.Or(dbi.Obstacle(in.Panel, k), unfit)
}

func writeDBIPanel(o *target.Output, in *target.Input) {
	name := in.Names.File
	if o.Omit(DBIObstacle(in, o.Linux()), name+".bin", name+".dtsi") {
		return
	}
	firmware, _ := dbi.Firmware(in.Panel) // DBIObstacle has asked
	o.Raw(name+".bin", firmware)

	compatible, standIn := driver.Compatible(in)
	f, place := panelnode.InHost(dbiNode(o, in, compatible), "SPI", in.Board.SPIHost)
	f.Comment = []string{
		stockHeadline(in),
		"Install " + target.Comment(name) + ".bin as /lib/firmware/" + compatible + ".bin. The probe fails without it.",
		dbiWiringNote(in), place, standIn,
	}
	f.Comment = append(f.Comment, dbi.Notes(in.Panel)...)
	if slices.Equal(in.Control.Supplies, []string{"io", "power"}) {
		f.Comment = append(f.Comment, "The driver switches power on before io, though the spec has the other order.")
	}
	f.Write(o, in, name+".dtsi")
	WriteOverlay(o, in, f, name+".dtso", target.NeedsSPIHost)
}

func dbiNode(o *target.Output, in *target.Input, compatible string) *dts.Node {
	// The driver resets with 0, reads no rotation and has no enable line.
	wired := *in.Panel
	wired.Board.Rotation = 0
	wired.Board.EnableGPIO = nil
	if reset := in.Board.ResetGPIO; reset != nil {
		wired.Board.ResetGPIO = reset.Inverted()
	}
	onBus := &target.Input{Panel: &wired, Names: in.Names}
	n := panelnode.NewOnBus(onBus, in.Board.ChipSelect, compatible, panelnode.StockDriver(panel.DBI))
	n.Add(panelnode.SPIProperties(in.Panel)...)
	for i, property := range dbi.Supplies(in.Panel) {
		if regulator := in.Regulator(in.Control.SupplyNames()[i]); regulator != "" {
			n.Add(dts.References(property+"-supply", regulator))
		}
	}
	if dbi.WriteOnly(in.Panel) {
		n.Add(dts.Flag("write-only"))
	}
	if in.DBIFormat() == panel.SPIRGB666 {
		n.Add(dts.Strings("format", linuxdefs.DBIFormatRGB666))
	}
	size := in.SizeMM()
	n.Add(dts.Number("width-mm", size[0]), dts.Number("height-mm", size[1]))

	// The driver takes the back porches for the offsets.
	place := in.Modes[0].Mode
	place.H.BackPorch = in.SPI.Offset[0]
	place.V.BackPorch = in.SPI.Offset[1]
	n.Children = []*dts.Node{panelnode.TimingNode(o, in.Names.C+"_timing", "panel-timing", panelnode.Timing(place))}
	return &n.Node
}

func dbiWiringNote(in *target.Input) string {
	const reset = "The driver sets reset-gpios to 0 for a reset, so a line that resets when low is declared active high."
	switch {
	case in.Board.ResetGPIO != nil:
		return reset
	case in.Board.Wired():
		return ""
	}
	var properties []string
	if in.SPI.DCLine {
		properties = append(properties, "dc-gpios (without which the driver sends 9-bit words)")
	}
	for _, supply := range dbi.Supplies(in.Panel) {
		properties = append(properties, supply+"-supply")
	}
	properties = append(properties, "reset-gpios", "backlight")
	return fmt.Sprintf("The board adds %s to &%s. %s", prose.List(properties), in.Names.C, reset)
}
