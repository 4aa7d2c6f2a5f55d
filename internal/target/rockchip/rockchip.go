// Package rockchip is the rockchip target: the panel node that Rockchip's own
// Linux and U-Boot both read. It holds the whole panel, so neither needs a patch.
package rockchip

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

// Target is the rockchip target.
var Target = target.Target{
	Name:        "rockchip",
	OnRequest:   true,
	Panel:       render,
	Files:       []string{"NAME.dtsi"},
	Identifiers: []string{"NAME", "NAME_timings", "NAME_in", "NAME_in0", "NAME_in1"},
	Concerns:    []rules.Concern{rules.Identifiers, rules.Wiring, concern},
	Rules:       []rules.Family{{Check: check, OnRequest: concern}},
}

// builder returns a panel's file, or why it has none.
type builder func(*target.Output, *target.Input) (f *panelnode.File, obstacle string)

var builders = panel.PerBus[builder]([...]builder{
	0:          func(*target.Output, *target.Input) (*panelnode.File, string) { return nil, target.NeedsType },
	panel.LVDS: platformFile,
	panel.DPI:  parallelFile,
	panel.EDP:  platformFile,
	panel.DSI:  dsiFile,
	panel.DBI:  func(*target.Output, *target.Input) (*panelnode.File, string) { return nil, target.HasNoTiming },
})

func render(o *target.Output, in *target.Input) {
	name := in.Names.File + ".dtsi"
	f, obstacle := builders[in.Interface.Type](o, in)
	if !o.Omit(obstacle, name) {
		f.SetsLDB = false
		f.Write(o, in, name)
	}
}

// node is the panel's node while it is built, with the paragraphs of its comment.
type node struct {
	*panelnode.Node
	delays delays
	notes  []string
}

// delays are the properties of the power sequence, in the driver's order.
type delays struct{ prepare, reset, init, enable, disable, unprepare unit.Microseconds }

// compatibles puts the driver's generic compatible before the panel's own.
func compatibles(p *panel.Panel, generic string) []string {
	if own := p.DeviceCompatible(); own != "" && own != generic {
		return []string{generic, own}
	}
	return []string{generic}
}

// newNode adds what a panel has on any interface.
func newNode(in *target.Input, wired *panelnode.Node) *node {
	d := in.Power.Delays()
	n := &node{Node: wired}
	n.delays = delays{
		prepare:   d.Prepare.Total(),
		enable:    d.Enable.Total(),
		disable:   d.Disable.Total(),
		unprepare: d.Unprepare.Total(),
	}
	if compatible := n.Properties[0]; len(compatible.Values) > 1 {
		n.note("The generic compatible comes first, so that no entry in the driver's own table overrides this node.")
	}
	n.Add(panelnode.Size(in.Panel)...)
	if depth := in.Depth(); depth != 0 {
		n.Add(dts.Number("bpc", depth))
	}
	if wait := unit.Or(in.Power.VideoToSupply.Min, 0); wait > 0 {
		n.note(fmt.Sprintf("The driver has no delay for the %s from video off to supply off.", wait))
	}
	return n
}

func (n *node) note(paragraph string) { n.notes = append(n.notes, paragraph) }

// comment returns the file's comment. The place says where a fragment belongs.
func (n *node) comment(in *target.Input, place string) []string {
	start := []string{in.Headline() + ", for Rockchip's own Linux and U-Boot.", place, n.WiringNote(&in.Board)}
	return slices.Concat(start, n.notes)
}

func (n *node) addDelays() {
	add := func(name string, wait unit.Microseconds) {
		if wait > 0 {
			n.Add(dts.Number(name+"-delay-ms", wait.Milliseconds()))
		}
	}
	add("prepare", n.delays.prepare)
	add("reset", n.delays.reset)
	add("init", n.delays.init)
	add("enable", n.delays.enable)
	add("disable", n.delays.disable)
	add("unprepare", n.delays.unprepare)
}

func (n *node) addTimings(o *target.Output, in *target.Input) {
	mode, derived := withAllSignals(in.Modes[0].Mode)
	timings, notes := panelnode.Subnodes(o, in, panel.DisplayTimings, panelnode.Timing(mode))
	n.Children = timings
	n.notes = append(n.notes, notes...)
	if derived != nil {
		n.note("Derived, since Rockchip's U-Boot needs every polarity: " + strings.Join(derived, ", ") + ".")
	}
	if ignoresDE(in.Panel) {
		n.note("Rockchip's display controllers ignore de-active, and send DE active high.")
	}
	if len(in.Modes) > 1 {
		n.note("Both drivers read the native mode alone.")
	}
}

// withAllSignals fills in the polarities and the edge. If one is missing,
// Rockchip's U-Boot drops the whole mode.
func withAllSignals(m timing.Mode) (full timing.Mode, derived []string) {
	if m.H.Polarity == 0 {
		m.H.Polarity = timing.Negative
		derived = append(derived, "negative hsync")
	}
	if m.V.Polarity == 0 {
		m.V.Polarity = timing.Negative
		derived = append(derived, "negative vsync")
	}
	if m.DE == 0 {
		m.DE = timing.Positive
		derived = append(derived, "positive DE")
	}
	if m.SampleEdge == 0 {
		m.SampleEdge = timing.Rising
		derived = append(derived, "sampling on the rising edge")
	}
	return m, derived
}
