package panelnode

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
)

// axisProperties are the names of one axis, with the parts in the order of timing.Parts.
type axisProperties struct {
	active string
	parts  [3]string
}

var axes = [2]axisProperties{
	{"hactive", [3]string{"hfront-porch", "hsync-len", "hback-porch"}},
	{"vactive", [3]string{"vfront-porch", "vsync-len", "vback-porch"}},
}

// Timing returns a timing node's properties, each in one cell.
func Timing(m timing.Mode) []dts.Property {
	const most = 14
	m = m.WithoutBorders()
	properties := make([]dts.Property, 0, most)
	properties = append(properties, dts.Number("clock-frequency", m.Clock))
	for axis, a := range m.Axes() {
		properties = append(properties, dts.Number(axes[axis].active, a.Active))
		for part, length := range a.Parts() {
			properties = append(properties, dts.Number(axes[axis].parts[part], length))
		}
	}
	for _, s := range target.Signals(m) {
		if s.Polarity != 0 {
			properties = append(properties, dts.Bit(s.Name+"-active", s.Polarity == timing.Positive))
		}
	}
	// 1 means driven on the rising edge, and so sampled on the falling one.
	if m.SampleEdge != 0 {
		properties = append(properties, dts.Bit("pixelclk-active", m.SampleEdge == timing.Falling))
	}
	if m.SyncEdge != 0 {
		properties = append(properties, dts.Bit("syncclk-active", m.SyncEdge == timing.Falling))
	}
	return properties
}

// RangedTiming is Timing for a panel's first mode, with a triple for each porch
// and sync that the datasheet limits. The binding allows no others.
func RangedTiming(in *target.Input) []dts.Property {
	properties := Timing(in.Modes[0].Mode)
	for axis, rows := range in.Timing.Axes() {
		for part, row := range rows.Parts {
			if row.Min != nil || row.Max != nil {
				widen(properties, axes[axis].parts[part], in.Envelope().Parts[axis][part])
			}
		}
	}
	return properties
}

// widen gives a property three cells, if they differ.
func widen[T unit.Integer](properties []dts.Property, name string, t timing.Triple[T]) {
	for i, p := range properties {
		if p.Name == name && t.Min != t.Max {
			properties[i] = dts.Cells(name, fmt.Sprint(int64(t.Min), int64(t.Typ), int64(t.Max)))
		}
	}
}

// TimingNode returns a node of timing properties. The label may be empty.
func TimingNode(o *target.Output, label, name string, properties []dts.Property) *dts.Node {
	n := &dts.Node{Label: label, Name: name, Properties: properties}
	if o.Templates.IsReplaced(timingTemplate) {
		return timingFromTemplate(o, n)
	}
	return n
}

// PanelTimingNotes returns the notes on a panel-timing node.
func PanelTimingNotes(p *panel.Panel) []string {
	return append(target.TimingNotes(p, p.Modes[:1]), target.FirstModeNote(p))
}

// Subnodes returns the timing subnode that is asked for, or both if it is
// unstated, and the notes on its modes. first is the properties of the first mode.
func Subnodes(o *target.Output, in *target.Input, which panel.TimingSubnode, first []dts.Property) ([]*dts.Node, []string) {
	var single *dts.Node
	if which != panel.DisplayTimings {
		single = TimingNode(o, "", "panel-timing", first)
	}
	if which == panel.PanelTiming {
		return []*dts.Node{single}, PanelTimingNotes(in.Panel)
	}
	native := in.Names.C + "_timings"
	modes, notes := modeNodes(o, in, native, first)
	if o.Templates.IsReplaced(timingsTemplate) {
		return timingsFromTemplate(o, native, modes, single), notes
	}
	list := &dts.Node{Name: "display-timings", Children: modes}
	list.Add(dts.References("native-mode", native))
	if single == nil {
		return []*dts.Node{list}, notes
	}
	return []*dts.Node{list, single}, notes
}

// modeNodes returns the children of display-timings, of which the first has a label.
func modeNodes(o *target.Output, in *target.Input, label string, first []dts.Property) ([]*dts.Node, []string) {
	notes := target.TimingNotes(in.Panel, in.Modes)
	firstName := cmp.Or(string(in.Board.TimingInclude.ModeName), "timing0")
	nodes := []*dts.Node{TimingNode(o, label, firstName, first)}
	for i, m := range in.Modes[1:] {
		if obstacle := target.ModeObstacle(m.Mode); obstacle != "" {
			notes = append(notes, fmt.Sprintf("Mode %d is left out: %s.", i+2, obstacle))
			continue
		}
		name := "timing" + strconv.Itoa(len(nodes))
		if name == firstName {
			name = "timing0"
		}
		nodes = append(nodes, TimingNode(o, "", name, Timing(m.Mode)))
	}
	return nodes, notes
}

// BareSubnodes is Subnodes for a file without a panel's node, which has the clock's
// range if the board asks for it.
func BareSubnodes(o *target.Output, in *target.Input, which panel.TimingSubnode, first []dts.Property) ([]*dts.Node, []string) {
	ownNotes := []string{target.TimingAloneNote(in.Panel)}
	if in.Board.TimingInclude.ClockRange {
		first = slices.Clone(first)
		widen(first, "clock-frequency", in.Envelope().Clock)
		ownNotes = append(ownNotes, "Linux and U-Boot read a clock with a range, but dt-validate refuses it, "+
			"and barebox takes its minimum.")
	}
	nodes, notes := Subnodes(o, in, which, first)
	return nodes, append(notes, ownNotes...)
}

// BareFiles returns the names of the files that hold a panel's timings without its node.
func BareFiles(in *target.Input) []string {
	names := []string{in.Names.File + "-timing.dtsi"}
	if in.Board.LDB != nil {
		names = append(names, in.Names.File+ldbSuffix)
	}
	return names
}
