package zephyr

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
)

const (
	// shieldLabel is the label that Zephyr's display shields for ST's boards refer to.
	shieldLabel = "zephyr_lcd_controller"
	// ltdcLabel is that of ST's controller in the trees of its chips.
	ltdcLabel = "ltdc"
	// glcdcLabel is that of Renesas's.
	glcdcLabel = "lcdif"
)

// setup is what the overlay tells a controller.
type setup struct {
	label panel.Label
	// mode is what makes Zephyr's driver send the panel's mode, where that driver departs from the binding.
	mode       timing.Mode
	properties []dts.Property // of the controller's own node
	notes      []string
}

// setupFor is for a panel with a mode and all its polarities.
func setupFor(p *panel.Panel) setup {
	switch {
	case isLTDC(p):
		return ltdcSetup(p)
	case p.Host.Controller == controller.RenesasRA:
		return glcdcSetup(p)
	}
	s := setup{label: cmp.Or(p.Board.ZephyrController, shieldLabel), mode: p.Modes[0].Mode}
	if advice := adviceForSTM32(p); advice.Exists() {
		s.notes = append(s.notes, "The polarities follow the binding, but "+advice.String()+".")
	}
	s.notes = append(s.notes, adviceForRenesas(p))
	return s
}

// isLTDC reports whether the spec says that the controller is ST's.
func isLTDC(p *panel.Panel) bool {
	return p.Host.Controller == controller.STM32 || strings.Contains(string(p.Board.ZephyrController), ltdcLabel)
}

// ltdcSetup follows Zephyr's display_stm32_ltdc.c, which sets the DEPOL and PCPOL bits
// for a 1, where Linux's ltdc.c sets them for a 0.
func ltdcSetup(p *panel.Panel) setup {
	m := p.Modes[0].Mode
	s := setup{label: cmp.Or(p.Board.ZephyrController, ltdcLabel), mode: m}
	s.mode.DE = timing.PolarityOf(m.DE == timing.Negative)
	s.mode.SampleEdge = timing.Rising
	if m.SampleEdge == timing.Rising {
		s.mode.SampleEdge = timing.Falling
	}
	// A reader of the overlay alone must be able to tell what its values mean.
	if s.label != ltdcLabel {
		s.properties = []dts.Property{dts.Strings("compatible", "st,stm32-ltdc")}
	}
	s.notes = []string{
		"Zephyr's driver for the STM32's LTDC inverts DE and the clock, " +
			"so de-active and pixelclk-active are the opposite of the panel's.",
		fmt.Sprintf("That driver does not read clock-frequency. The board's PLL must give the LTDC %s.", m.Clock),
	}
	return s
}

// glcdcSetup follows Zephyr's display_renesas_ra.h, which counts each back porch from the start
// of the sync, and takes DE and the clock's edge from the controller's own node.
func glcdcSetup(p *panel.Panel) setup {
	m := p.Modes[0].WithoutBorders()
	for _, a := range []*timing.Axis{&m.H, &m.V} {
		a.FrontPorch -= a.Sync
		a.BackPorch += a.Sync
	}
	de, drivenEdge := "HIACTIVE", "FALLING"
	if m.DE == timing.Negative {
		de = "LOACTIVE"
	}
	if m.SampleEdge == timing.Falling {
		drivenEdge = "RISING"
	}
	return setup{
		label: cmp.Or(p.Board.ZephyrController, glcdcLabel),
		mode:  m,
		properties: []dts.Property{
			dts.Strings("compatible", "renesas,ra-glcdc"),
			dts.Strings("output-data-signal-polarity", de),
			dts.Strings("output-signal-sync-edge", drivenEdge),
		},
		notes: []string{
			"Zephyr's driver for the Renesas RA counts each sync into its back porch, " +
				"so here it is added to that and taken from the front porch.",
			fmt.Sprintf("That driver does not read clock-frequency. "+
				"The board's clock and output-clock-divisor must give %s.", m.Clock),
		},
	}
}

// glcdcObstacle is for a mode that glcdcSetup would give a negative front porch.
func glcdcObstacle(p *panel.Panel) string {
	if p.Host.Controller != controller.RenesasRA {
		return ""
	}
	for axis, a := range p.Modes[0].WithoutBorders().Axes() {
		if a.FrontPorch < a.Sync {
			return fmt.Sprintf("Zephyr's driver for the Renesas RA cannot send a %s front porch of %d with a longer sync of %d; "+
				"lengthen that porch, or shorten the sync", timing.AxisNames[axis], a.FrontPorch, a.Sync)
		}
	}
	return ""
}

// adviceForSTM32 is for a parallel panel whose controller may be an LTDC, though the spec does not say so.
func adviceForSTM32(p *panel.Panel) target.Problem {
	if p.Interface.Type == panel.DSI || p.Host.Controller != 0 || cmp.Or(p.Board.ZephyrController, shieldLabel) != shieldLabel {
		return target.Problem{}
	}
	return target.Problem{
		Cause:  "on an STM32, Zephyr's driver inverts DE and the clock",
		Remedy: `for one, state host.controller = "stm32"`,
	}
}

// adviceForRenesas is for a label that Renesas's controller may have. NXP's are called lcdif too.
func adviceForRenesas(p *panel.Panel) string {
	label := string(p.Board.ZephyrController)
	if p.Host.Controller != 0 || !strings.Contains(label, glcdcLabel) && !strings.Contains(label, "glcdc") {
		return ""
	}
	return `On a Renesas RA, Zephyr's driver counts each sync into its back porch; for one, state host.controller = "renesas-ra".`
}
