// Package rockchip is the rockchip target: the panel node that Rockchip's own
// Linux and U-Boot both read. It holds the whole panel, so neither needs a patch.
package rockchip

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/dsi"
	"github.com/panelgen/panelgen/internal/target/videomode"
)

// Target is the rockchip target.
var Target = target.Target{
	Name: "rockchip", OnRequest: true, Panel: render,
	Files: []string{"NAME.dtsi"}, Identifiers: []string{"NAME", "NAME_timings", "NAME_in", "NAME_in0", "NAME_in1"},
	Concerns: []rules.Concern{rules.Identifiers, rules.Wiring, concern}, Rules: []rules.Family{{Check: check, OnRequest: concern}},
}

// node is the panel's node while it is built, with the paragraphs of its comment.
type node struct {
	*videomode.Node
	delays delays
	notes  []string
}

// delays are the properties of the power sequence, in the driver's order.
type delays struct{ prepare, reset, init, enable, disable, unprepare unit.Microseconds }

func obstacle(p *panel.Panel) string {
	switch bus := p.Interface.Type; {
	case bus == 0:
		return videomode.NeedsType
	case bus == panel.DSI:
		return dsi.Obstacle(p)
	case bus != panel.EDP && p.WireMapping().Bus() != bus:
		return videomode.NeedsMapping
	case p.Interface.Mirror:
		return "Rockchip's node cannot ask for mirrored bits"
	}
	return videomode.Obstacle(p)
}

func render(o *target.Output, in *target.Input) {
	name := in.Names.File + ".dtsi"
	if o.Omit(obstacle(in.Panel), name) {
		return
	}
	n := newNode(in)
	if in.Interface.Type == panel.DSI {
		if err := n.addLink(in); err != nil {
			o.Omit(err.Error(), name)
			return
		}
	} else {
		n.addBus(in)
	}
	n.addTimings(o, in)

	tree, place := n.Under(o, "/"), ""
	if in.Interface.Type == panel.DSI {
		tree, place = dsi.UnderHost(o, in, n.Node)
	}
	tree.Comment = target.Block(slices.Concat([]string{in.Headline() + ", for Rockchip's own Linux and U-Boot.", place}, n.Wiring(in), n.notes)...)
	o.Text(name, target.Slashes, target.Fill(o, "linux/tree.dtsi", tree))
}

func newNode(in *target.Input) *node {
	d := in.Power.Delays()
	n := &node{delays: delays{prepare: d.Prepare.Total(), enable: d.Enable.Total(), disable: d.Disable.Total(), unprepare: d.Unprepare.Total()}}
	compatibles := []string{"simple-panel"}
	if in.Interface.Type == panel.DSI {
		compatibles[0] = "simple-panel-dsi"
	}
	if own := in.DeviceCompatible(); own != "" && own != compatibles[0] {
		compatibles = append(compatibles, own)
		n.notes = append(n.notes, "The generic compatible comes first, so that no entry in the driver's own table overrides this node.")
	}
	if in.Interface.Type == panel.DSI {
		n.Node = dsi.NewNode(in, compatibles...)
	} else {
		n.Node = videomode.NewNode(in, false, compatibles...)
	}
	if size := in.SizeMM(); in.ActiveArea != nil {
		n.Add("width-mm = <%d>", size[0])
		n.Add("height-mm = <%d>", size[1])
	}
	if depth := in.Depth(); depth != 0 {
		n.Add("bpc = <%d>", depth)
	}
	if wait := unit.Or(in.Power.VideoToSupply.Min, 0); wait > 0 {
		n.notes = append(n.notes, fmt.Sprintf("The driver has no delay for the %s from video off to supply off.", wait))
	}
	return n
}

// addBus adds what LVDS, RGB and eDP need. Values are numbers, so that the file
// needs no preprocessor.
func (n *node) addBus(in *target.Input) {
	if mapping := in.WireMapping(); mapping != 0 {
		n.Add("bus-format = <%#x /* %s */>", mapping.BusCode(), mapping.BusFormat())
	}
	// LVDS gets no connector-type: with it, the kernel warns of the clock edge that U-Boot requires.
	switch in.Interface.Type {
	case panel.DPI:
		n.Add("connector-type = <17 /* DRM_MODE_CONNECTOR_DPI */>")
	case panel.EDP:
		n.Add("connector-type = <14 /* DRM_MODE_CONNECTOR_eDP */>")
		hpd := in.Power.SupplyToHPD
		if wait := unit.Or(cmp.Or(hpd.Max, hpd.Typ), 0); wait > n.delays.prepare {
			n.delays.prepare = wait
			n.notes = append(n.notes, "The panel's driver does not watch hot-plug detect, so prepare-delay-ms waits for it.")
		}
	}
	if in.Interface.Links > 1 {
		n.notes = append(n.notes, "The board adds dual-channel to the first LVDS controller.")
	}
	if in.WireMapping() == panel.JEIDA18 {
		n.notes = append(n.notes, "Rockchip's U-Boot and older kernels call this bus format vesa-18, and have a code of their own for jeida-18. If colours are wrong there, try MEDIA_BUS_FMT_RGB666_1X7X3_JEIDA.")
	}
	n.addDelays()
}

func (n *node) addDelays() {
	add := func(name string, wait unit.Microseconds) {
		if wait > 0 {
			n.Add("%s-delay-ms = <%d>", name, wait.Milliseconds())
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
	timings, notes := videomode.Subnodes(o, in, panel.DisplayTimings, videomode.Properties(mode))
	n.Timings, n.notes = target.Indent(timings, 1), append(n.notes, notes...)
	if derived != nil {
		n.notes = append(n.notes, "Derived, since Rockchip's U-Boot needs every polarity: "+strings.Join(derived, ", ")+".")
	}
	if ignoresDE(in.Panel) {
		n.notes = append(n.notes, "Rockchip's display controllers ignore de-active, and send DE active high.")
	}
	if len(in.Modes) > 1 {
		n.notes = append(n.notes, "Both drivers read the native mode alone.")
	}
}

// withAllSignals fills in the polarities and the edge. If one is missing,
// Rockchip's U-Boot drops the whole mode.
func withAllSignals(m timing.Mode) (full timing.Mode, derived []string) {
	if m.H.Polarity == 0 {
		m.H.Polarity, derived = timing.Negative, append(derived, "negative hsync")
	}
	if m.V.Polarity == 0 {
		m.V.Polarity, derived = timing.Negative, append(derived, "negative vsync")
	}
	if m.DE == 0 {
		m.DE, derived = timing.Positive, append(derived, "positive DE")
	}
	if m.SampleEdge == 0 {
		m.SampleEdge, derived = timing.Rising, append(derived, "sampling on the rising edge")
	}
	return m, derived
}
