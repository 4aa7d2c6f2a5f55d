package uboot

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/target"
)

// sunxiPanels follow CONFIG_VIDEO_LCD_PANEL_, for the interfaces that the driver has.
var sunxiPanels = panel.PerBus[string]([...]string{
	panel.LVDS: "LVDS",
	panel.DPI:  "PARALLEL",
	panel.EDP:  "",
	panel.DSI:  "",
	panel.DBI:  "",
})

// sunxiObstacle names what the sunxi driver's Kconfig lines cannot say.
func sunxiObstacle(p *panel.Panel) string {
	link := p.Interface
	mapping := p.WireMapping()
	switch {
	case link.Type == 0:
		return target.NeedsType
	case sunxiPanels[link.Type] == "":
		return "the sunxi driver reaches " + link.Type.String() + " only through a board's own bridge"
	case p.UsesSPI():
		return "the sunxi driver's settings cannot send the panel's commands"
	case link.Links > 1:
		return "the sunxi driver has no dual-link LVDS"
	case mapping.Bus() != link.Type:
		return target.NeedsMapping
	case !sunxiSends(mapping), link.Mirror:
		return "the sunxi driver's settings cannot select this data mapping"
	case p.Modes[0].DE == timing.Negative:
		return "the sunxi driver's settings cannot invert DE"
	}
	return ""
}

// sunxiSends reports whether a depth of 18 or 24 is all that it takes to select a mapping.
func sunxiSends(m panel.Mapping) bool {
	switch m {
	case panel.JEIDA18, panel.VESA24, panel.RGB666, panel.RGB666Padded, panel.RGB888:
		return true
	}
	return false
}

// sunxiSync returns the sync key of the mode string: bit 0 for hsync and bit 1
// for vsync. U-Boot's lcdc.c sets a polarity bit of the controller where this
// one is clear. Linux's sun4i_tcon.c sets it for a positive sync on parallel RGB,
// and for a negative one on LVDS.
func sunxiSync(m timing.Mode, bus panel.Bus) (sync int) {
	for axis, a := range m.Axes() {
		if a.Polarity == timing.Positive {
			sync |= 1 << axis
		}
	}
	if bus == panel.DPI {
		return sync ^ 0b11
	}
	return sync
}

func writeSunxi(o *target.Output, in *target.Input) {
	m := in.Modes[0].WithoutBorders()
	bus := in.Interface.Type
	comment := []string{in.Headline() + ". The power, reset and backlight pins and VIDEO_LCD_DCLK_PHASE belong to the board."}
	comment = append(comment, target.Derived(in.Modes[:1], true)...)
	if bus == panel.DPI {
		comment = append(comment, "On parallel RGB, a set bit of sync gives the level that Linux calls negative.")
	}
	if m.SampleEdge != 0 && bus.Traits().ClockWire {
		comment = append(comment,
			fmt.Sprintf("These lines cannot say that the panel samples on the %s edge; "+
				"choose the phase to suit.", m.SampleEdge))
	}
	comment = append(comment,
		target.KilohertzNote(m.Clock),
		target.FirstModeNote(in.Panel),
		target.DelaysNote(in.Panel, "The driver has fixed delays, not those of the power sequence."))
	view := struct {
		Comment, Panel string
		Depth, Sync    int
		ClockKHz       int64
		H, V           timing.Axis
	}{
		Comment:  target.Paragraphs("# ", comment...),
		Panel:    sunxiPanels[bus],
		Depth:    3 * in.WireMapping().Depth(),
		Sync:     sunxiSync(m, bus),
		ClockKHz: m.Clock.Kilohertz(),
		H:        m.H,
		V:        m.V,
	}
	o.Text(in.Names.File+"-sunxi.config", target.Hashes, target.Fill(o, "u-boot/sunxi.config", &view))
}
