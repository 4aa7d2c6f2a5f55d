// Package zephyr is the zephyr target: an overlay that gives a display controller
// the panel's size and its zephyr,panel-timing node.
package zephyr

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

// Target is the zephyr target.
var Target = target.Target{
	Name:      "zephyr",
	OnRequest: true,
	Panel:     render,
	Files:     []string{"NAME.overlay"},
	Concerns:  []rules.Concern{concern},
	Rules:     []rules.Family{{Check: check, OnRequest: concern}},
}

const concern rules.Concern = "Zephyr"

var (
	polarity = rules.New("zephyr-polarity", diag.Error, concern)
	leftOut  = rules.New("zephyr-left-out", diag.Note, concern)
	stm32    = rules.New("zephyr-stm32", diag.Note, concern)
)

func check(c *rules.Checker) {
	if reason := obstacle(c.Panel); reason != "" {
		c.Report(leftOut, "interface", "there is no Zephyr overlay: %s", reason)
	} else if open := unstated(c.Panel); open.Exists() {
		c.Report(polarity, "interface", "%s", open.Cause).Remedy("%s", open.Remedy)
	} else if advice := adviceForSTM32(c.Panel); advice.Exists() {
		c.Report(stm32, "interface", "%s", advice.Cause).Remedy("%s", advice.Remedy)
	}
}

// hasTimingNode tells the interfaces whose controllers read a zephyr,panel-timing node.
var hasTimingNode = panel.PerBus[bool]([...]bool{
	0: true, panel.LVDS: true, panel.DPI: true, panel.EDP: false, panel.DSI: true, panel.DBI: false,
})

// obstacle says why the overlay cannot describe the panel, if it cannot.
func obstacle(p *panel.Panel) string {
	if bus := p.Interface.Type; !hasTimingNode[bus] {
		return "Zephyr's panel-timing node is not for " + bus.String() + " panels"
	}
	if p.DSI.DSC.Stated() {
		return "Zephyr's panel-timing node cannot ask for compression"
	}
	if obstacle := target.FirstModeObstacle(p); obstacle != "" {
		return obstacle
	}
	return glcdcObstacle(p)
}

// unstated asks for what panel-timing.yaml requires and the spec leaves open.
func unstated(p *panel.Panel) target.Problem {
	var keys []string
	for _, s := range target.Signals(p.Modes[0].Mode) {
		if s.Polarity == 0 {
			keys = append(keys, s.Key())
		}
	}
	if p.Modes[0].SampleEdge == 0 {
		keys = append(keys, "interface.sample_edge")
	}
	if keys == nil {
		return target.Problem{}
	}
	return target.Problem{
		Cause:  "Zephyr requires every polarity, and a guess could leave the panel dark",
		Remedy: "add " + strings.Join(keys, ", "),
	}
}

func render(o *target.Output, in *target.Input) {
	name := in.Names.File + ".overlay"
	if o.Omit(obstacle(in.Panel), name) || o.Omit(unstated(in.Panel).String(), name) {
		return
	}
	s := setupFor(in.Panel)
	// The active size is the controller's.
	properties := slices.DeleteFunc(panelnode.Timing(s.mode), func(p dts.Property) bool {
		return p.Name == "hactive" || p.Name == "vactive"
	})
	block := target.Block(comment(in, s)...)
	if o.Templates.IsReplaced(overlayTemplate) {
		o.Text(name, target.Stars, fromTemplate(o, s, block, properties))
		return
	}
	timings := &dts.Node{Name: "display-timings"}
	timings.Add(dts.Strings("compatible", "zephyr,panel-timing"))
	timings.Add(properties...)

	n := &dts.Node{Name: "&" + string(s.label), Properties: s.properties, Children: []*dts.Node{timings}}
	n.Add(dts.Number("width", s.mode.H.Active), dts.Number("height", s.mode.V.Active))
	o.Text(name, target.Stars, block+"\n\n"+dts.Print(n))
}

// overlayTemplate is run only if the user has replaced it.
const overlayTemplate = "zephyr/panel.overlay"

func fromTemplate(o *target.Output, s setup, comment string, properties []dts.Property) string {
	view := struct {
		Comment             string
		Controller          panel.Label
		Width, Height       int
		Strings, Properties []panelnode.Pair
	}{
		Comment:    comment,
		Controller: s.label,
		Width:      s.mode.H.Active,
		Height:     s.mode.V.Active,
		Strings:    panelnode.Pairs(s.properties),
		Properties: panelnode.Pairs(properties),
	}
	return target.Fill(o, overlayTemplate, &view)
}

func comment(in *target.Input, s setup) []string {
	text := []string{in.Headline() + ", for Zephyr. The board enables the controller, and sets its pins and pixel-format."}
	if in.Board.ZephyrController == "" {
		text = append(text, "If the controller has another label, state it as board.zephyr_controller.")
	}
	text = append(text, s.notes...)
	text = append(text, target.TimingNotes(in.Panel, in.Modes[:1])...)
	text = append(text, target.FirstModeNote(in.Panel))
	if link := linkFacts(in.Panel); link != "" {
		text = append(text, "The timing node cannot describe the link, which the board must set up: "+link+".")
	}
	if len(in.Control.On) > 0 || len(in.Control.Reset) > 0 {
		text = append(text, "The reset and the commands that start the panel are not here; "+
			"in Zephyr, the panel's driver has them.")
	}
	if in.Board.Wired() || in.Board.Rotation != 0 || in.Board.Pinctrl != nil {
		text = append(text, "The board's wiring and rotation are not here, "+
			"since each controller's binding has its own properties for them.")
	}
	return append(text, target.DelaysNote(in.Panel, "The node has no delays for the power sequence."))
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
