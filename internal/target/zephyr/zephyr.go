// Package zephyr is the zephyr target: an overlay that gives a display controller
// the panel's size and its zephyr,panel-timing node.
package zephyr

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/videomode"
)

// Target is the zephyr target.
var Target = target.Target{
	Name: "zephyr", OnRequest: true, Panel: render, Files: []string{"NAME.overlay"},
	Concerns: []rules.Concern{concern}, Rules: []rules.Family{{Check: check, OnRequest: concern}},
}

const concern rules.Concern = "Zephyr"

// defaultController is the label that Zephyr's display shields for ST's boards refer to.
const defaultController = "zephyr_lcd_controller"

var (
	polarity = rules.New("zephyr-polarity", diag.Error, concern)
	leftOut  = rules.New("zephyr-left-out", diag.Note, concern)
	stm32    = rules.New("zephyr-stm32", diag.Note, concern)
)

func check(c *rules.Checker) {
	if reason := obstacle(c.Panel); reason != "" {
		c.Report(leftOut, "interface", "there is no Zephyr overlay: %s", reason)
	} else if reason := unstated(c.Panel); reason != "" {
		c.Report(polarity, "interface", "%s", reason)
	} else if advice := adviceForSTM32(c.Panel); advice != "" {
		c.Report(stm32, "interface", "%s", advice)
	}
}

// adviceForSTM32 is for a parallel panel on what may be ST's LTDC. Zephyr's display_stm32_ltdc.c
// sets the DEPOL and PCPOL bits for a 1, and Linux's ltdc.c for a 0.
func adviceForSTM32(p *panel.Panel) string {
	controller := cmp.Or(p.Board.ZephyrController, defaultController)
	if p.Interface.Type == panel.DSI || controller != defaultController && !strings.Contains(string(controller), "ltdc") {
		return ""
	}
	de, clock := 0, 0
	if p.Modes[0].DE == timing.Negative {
		de = 1
	}
	if p.Modes[0].SampleEdge == timing.Rising {
		clock = 1
	}
	return fmt.Sprintf("on an STM32, Zephyr's driver inverts DE and the clock; there, set de-active to %d and pixelclk-active to %d in a later overlay", de, clock)
}

// adviceForRenesas is for what may be the GLCDC of Renesas's RA family, whose shields call it
// zephyr_lcdif. Zephyr's display_renesas_ra.h counts each back porch from the start of the sync.
func adviceForRenesas(p *panel.Panel) string {
	if label := string(p.Board.ZephyrController); !strings.Contains(label, "lcdif") && !strings.Contains(label, "glcdc") {
		return ""
	}
	h, v := p.Modes[0].H, p.Modes[0].V
	return fmt.Sprintf("On a Renesas RA, Zephyr's driver counts each sync into its back porch; there, set hfront-porch to %d, hback-porch to %d, vfront-porch to %d and vback-porch to %d in a later overlay.",
		max(0, h.FrontPorch-h.Sync), h.BackPorch+h.Sync, max(0, v.FrontPorch-v.Sync), v.BackPorch+v.Sync)
}

// obstacle says why the overlay cannot describe the panel, if it cannot.
func obstacle(p *panel.Panel) string {
	if bus := p.Interface.Type; bus.Traits().ModeFromEDID {
		return "Zephyr's panel-timing node is not for " + bus.String() + " panels"
	}
	return videomode.Obstacle(p)
}

// unstated asks for what panel-timing.yaml requires and the spec leaves open.
func unstated(p *panel.Panel) string {
	var keys []string
	for _, s := range videomode.Signals(p.Modes[0].Mode) {
		if s.Polarity == 0 {
			keys = append(keys, s.Key())
		}
	}
	if p.Modes[0].SampleEdge == 0 {
		keys = append(keys, "interface.sample_edge")
	}
	if keys == nil {
		return ""
	}
	return "Zephyr requires every polarity, and a guess could leave the panel dark; add " + strings.Join(keys, ", ")
}

func render(o *target.Output, in *target.Input) {
	name := in.Names.File + ".overlay"
	if o.Omit(obstacle(in.Panel), name) || o.Omit(unstated(in.Panel), name) {
		return
	}
	m := in.Modes[0]
	// The active size is the controller's.
	properties := slices.DeleteFunc(videomode.Properties(m.Mode), func(p videomode.Pair) bool {
		return p.Name == "hactive" || p.Name == "vactive"
	})
	view := struct {
		Comment       string
		Controller    panel.Label
		Width, Height int
		Properties    []videomode.Pair
	}{target.Block(comment(in)...), cmp.Or(in.Board.ZephyrController, defaultController), m.H.Active, m.V.Active, properties}
	o.Text(name, target.Stars, target.Fill(o, "zephyr/panel.overlay", &view))
}

func comment(in *target.Input) []string {
	text := []string{in.Headline() + ", for Zephyr. The board enables the controller, and sets its pins and pixel-format."}
	if in.Board.ZephyrController == "" {
		text = append(text, "If the controller has another label, state it as board.zephyr_controller.")
	}
	if advice := adviceForSTM32(in.Panel); advice != "" {
		text = append(text, "The polarities follow the binding, but "+advice+".")
	}
	text = append(text, adviceForRenesas(in.Panel))
	text = append(text, videomode.Notes(in, in.Modes[:1])...)
	text = append(text, videomode.FirstModeNote(in.Panel))
	if link := linkFacts(in.Panel); link != "" {
		text = append(text, "The timing node cannot describe the link, which the board must set up: "+link+".")
	}
	if len(in.Control.On) > 0 || len(in.Control.Reset) > 0 {
		text = append(text, "The reset and the commands that start the panel are not here; in Zephyr, the panel's driver has them.")
	}
	if in.Board.Wired() || in.Board.Rotation != 0 || in.Board.Pinctrl != nil {
		text = append(text, "The board's wiring and rotation are not here, since each controller's binding has its own properties for them.")
	}
	return append(text, videomode.DelaysNote(in.Panel, "The node has no delays for the power sequence."))
}

// linkFacts lists what the spec says of the link.
func linkFacts(p *panel.Panel) string {
	var facts []string
	if p.Interface.Type != 0 {
		facts = append(facts, p.Interface.Type.String())
	}
	if mapping := p.WireMapping(); mapping != 0 {
		facts = append(facts, mapping.String())
	}
	if p.Interface.Mirror {
		facts = append(facts, "mirrored bit order")
	}
	if p.Interface.Lanes != 0 {
		facts = append(facts, fmt.Sprint("lane count ", p.Interface.Lanes))
	}
	facts = append(facts, record.Name(p.DSI.Format), record.Name(p.DSI.Mode), p.DSI.Flags.String())
	return strings.Join(slices.DeleteFunc(facts, func(s string) bool { return s == "" }), ", ")
}
