package linux

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
)

const concern rules.Concern = "Linux's panel drivers"

var (
	resetGPIO        = rules.New("linux-reset-gpio", diag.Warning, concern)
	dpiMapping       = rules.New("linux-dpi-mapping", diag.Note, concern)
	unstatedPolarity = rules.New("linux-unstated-polarity", diag.Note, concern)
)

// check reports what Linux's panel drivers would drop or misread.
func check(c *rules.Checker) {
	if c.Interface.Type == panel.DBI {
		checkDBI(c)
	}
	if c.Board.ResetGPIO != nil && !c.TakesCommands() {
		c.Report(resetGPIO, "board.reset_gpio",
			"panel-lvds asserts reset and never releases it, and panel-simple and edp-panel ignore it").
			Remedy("wire the line as enable_gpio, or use a GPIO hog")
	}
	if StockObstacle(c.Panel, kernelapi.Kernel{}) != "" {
		return
	}
	if lost := lostMapping(c.Panel); lost.Exists() {
		c.Report(dpiMapping, "interface.data_mapping", "%s", lost.Cause).Remedy("%s", lost.Remedy)
	}
	if open := openPolarities(c.Panel); open.Exists() {
		c.Report(unstatedPolarity, "interface", "%s", open.Cause).Remedy("%s", open.Remedy)
	}
}

// lostMapping is for a panel whose stock node has no property for its mapping.
// The defaults are those of vc4_dpi.c and mxsfb_kms.c.
func lostMapping(p *panel.Panel) target.Problem {
	if p.Interface.Type != panel.DPI || p.WireMapping().Bus() != panel.DPI {
		return target.Problem{}
	}
	return target.Problem{
		Cause: fmt.Sprintf("the panel-dpi node cannot say %s, "+
			"so each controller sends its own default (vc4 18 bits, mxsfb 24)", p.WireMapping()),
		Remedy: "if yours differs, use the entry for panel-simple",
	}
}

// openPolarities is for a panel with parallel wires whose levels Linux's drivers
// choose differently: imx-lcdc.c and chipone-icn6211.c test for DE high, and most
// others for DE low.
func openPolarities(p *panel.Panel) target.Problem {
	if !p.Interface.Type.Traits().ClockWire {
		return target.Problem{}
	}
	var keys, effects []string
	m := p.Modes[0]
	for _, s := range target.Signals(m.Mode) {
		if s.Polarity == 0 && (s.Name == "de" || !p.Interface.DEOnly) {
			keys = append(keys, s.Key())
		}
	}
	if !p.Interface.DEOnly && (m.H.Polarity == 0 || m.V.Polarity == 0) {
		effects = append(effects, "vc4 turns off a sync of unstated polarity")
	}
	if m.DE == 0 {
		effects = append(effects, "some controllers and bridges take an unstated DE as active low")
	}
	if keys == nil {
		return target.Problem{}
	}
	return target.Problem{Cause: strings.Join(effects, ", and "), Remedy: "add " + strings.Join(keys, ", ")}
}

// modeNotes says what Linux's drivers make of the first mode, where that differs from the spec.
func modeNotes(p *panel.Panel) []string {
	notes := []string{target.Note(openPolarities(p).String())}
	if clock := p.Modes[0].Clock; clock%unit.KHz != 0 {
		notes = append(notes, fmt.Sprintf("Linux cuts the clock of %s down to whole kHz.", clock))
	}
	if p.Interface.Mirror {
		notes = append(notes, "Of Linux 6.12's controllers, only R-Car's follows a mirrored bit order.")
	}
	return notes
}
