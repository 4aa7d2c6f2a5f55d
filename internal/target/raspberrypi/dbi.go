package raspberrypi

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dbi"
)

// The parameters here are those of mipi-dbi-spi-overlay.dts.

// chipSelects has the number of chip selects on each SPI host that the overlay knows.
var chipSelects = map[panel.Label]int{"spi0": 2, "spi1": 3, "spi2": 3}

func hostOf(p *panel.Panel) panel.Label { return cmp.Or(p.Board.SPIHost, "spi0") }

// isHeaderPin reports whether a GPIO is absent, or a line of the Pi's own controller at the level that the overlay assumes.
func isHeaderPin(g *panel.GPIO, activeLow bool) bool {
	return g == nil || g.Controller == "gpio" && g.Line != nil && g.ActiveLow == activeLow
}

func dbiObstacle(p *panel.Panel) string {
	const useOverlay = "; use the overlay of the linux target"
	switch {
	case p.Board.ChipSelect >= chipSelects[hostOf(p)]:
		return "the overlay knows spi0 with two chip selects, and spi1 and spi2 with three" + useOverlay
	case !isHeaderPin(p.Board.DCGPIO, false):
		return `the overlay's D/C line is a line of the controller "gpio", active high` + useOverlay
	case !isHeaderPin(p.Board.ResetGPIO, true):
		return `the overlay's reset is a line of the controller "gpio", active low` + useOverlay
	case p.DBIFormat() == panel.SPIRGB666:
		return "the overlay has no parameter for rgb666" + useOverlay
	case p.SPI.SharedData:
		return "the overlay has no parameter for a shared data line" + useOverlay
	}
	_, unfit := dbi.Firmware(p)
	return cmp.Or(dbi.Obstacle(p, kernelapi.Kernel{}), unfit)
}

func writeDBI(o *target.Output, in *target.Input) {
	lines, file := in.Names.File+"-config.txt", in.Names.File+".bin"
	if o.Omit(dbiObstacle(in.Panel), lines, file) {
		return
	}
	firmware, _ := dbi.Firmware(in.Panel) // dbiObstacle has asked
	o.Raw(file, firmware)

	// A comma would end the parameter, so the panel's own compatible will not do.
	name := in.Names.Node[:min(len(in.Names.Node), dbi.LongestName)]
	comment := []string{
		in.Headline() + ". Append these lines to config.txt, and install " + target.Comment(file) + " as /lib/firmware/" + name + ".bin.",
		dbiWiringNote(in.Panel),
	}
	comment = append(comment, dbi.Notes(in.Panel)...)
	text := "#\n" + target.Paragraphs("# ", comment...) + "\n"
	text += fmt.Sprintf("dtoverlay=mipi-dbi-spi,%s-%d\n", hostOf(in.Panel), in.Board.ChipSelect)
	for _, parameter := range dbiParameters(in.Panel, name) {
		text += "dtparam=" + parameter + "\n"
	}
	o.Text(lines, target.Hashes, text)
}

// dbiParameters returns a line of parameters for each topic.
func dbiParameters(p *panel.Panel, name string) []string {
	clock, _ := p.SPIClock()
	bus := []string{fmt.Sprint("speed=", int64(clock))}
	if p.SPI.IdlesHigh() {
		bus = append(bus, "cpol")
	}
	if p.SPI.SamplesLate() {
		bus = append(bus, "cpha")
	}
	if dbi.WriteOnly(p) {
		bus = append(bus, "write-only")
	}
	m := p.Modes[0]
	size := p.SizeMM()
	parameters := []string{
		"compatible=" + name + `\0panel-mipi-dbi-spi`,
		strings.Join(bus, ","),
		fmt.Sprintf("width=%d,height=%d,x-offset=%d,y-offset=%d", m.H.Active, m.V.Active, p.SPI.Offset[0], p.SPI.Offset[1]),
		fmt.Sprintf("width-mm=%d,height-mm=%d", size[0], size[1]),
	}
	if g := p.Board.ResetGPIO; g != nil {
		parameters = append(parameters, fmt.Sprint("reset-gpio=", *g.Line))
	}
	if g := p.Board.DCGPIO; g != nil {
		parameters = append(parameters, fmt.Sprint("dc-gpio=", *g.Line))
	}
	return parameters
}

func dbiWiringNote(p *panel.Panel) string {
	var open []string
	if p.SPI.DCLine && p.Board.DCGPIO == nil {
		open = append(open, "dc-gpio (without which the driver sends 9-bit words)")
	}
	if !p.Board.Wired() {
		open = append(open, "reset-gpio")
	}
	open = append(open, "backlight-gpio or backlight-pwm")
	return "The overlay switches no supply. Add the board's " + prose.List(open) + " as further dtparam lines."
}
