package panelnode

import (
	"strings"

	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
)

// A user may replace these templates. Each then lays out its part of a file in
// place of the printer, from the fields that this file gives it. The built-in
// ones are never run; they are there to be copied, and a test holds them to the printer.
const (
	treeTemplate    = "linux/tree.dtsi"
	nodeTemplate    = "linux/node.dtsi"
	timingTemplate  = "linux/timing.dtsi"
	ldbTemplate     = "linux/ldb.dtsi"
	timingsTemplate = "u-boot/timings.dtsi"
)

// indented returns the source of a node's contents, without the last line feed.
func indented(n *dts.Node, tabs int) string { return strings.TrimSuffix(dts.PrintBody(n, tabs), "\n") }

func (f *File) fromTemplate(o *target.Output) string {
	view := struct {
		Comment, Parent, Node string
		Overlay               bool
		Endpoints             []Endpoint
	}{
		Comment:   target.Block(f.Comment...),
		Parent:    f.Parent.Name,
		Node:      indented(&f.Parent, target.Bit(!f.IsFragment())),
		Overlay:   f.overlay,
		Endpoints: f.Endpoints,
	}
	return target.Fill(o, treeTemplate, &view)
}

func (n *Node) fromTemplate(o *target.Output) *dts.Node {
	view := struct {
		Label, Name, Timings string
		Properties           []string
		Endpoints            []Endpoint
	}{
		Label:     n.Label,
		Name:      n.Name,
		Timings:   indented(&dts.Node{Children: n.Children}, 1),
		Endpoints: n.Endpoints,
	}
	for _, p := range n.Properties {
		// The template indents a property's first line itself.
		text := indented(&dts.Node{Properties: []dts.Property{p}}, 1)
		view.Properties = append(view.Properties, strings.TrimPrefix(text, "\t"))
	}
	return dts.LaidOut(target.Fill(o, nodeTemplate, &view))
}

// Pair is a property as a template sees it.
type Pair struct{ Name, Value string }

// Pairs returns properties of one value each, for a template.
func Pairs(properties []dts.Property) []Pair {
	pairs := make([]Pair, len(properties))
	for i, p := range properties {
		pairs[i] = Pair{p.Name, p.Value()}
	}
	return pairs
}

func timingFromTemplate(o *target.Output, n *dts.Node) *dts.Node {
	view := struct {
		Name       string // with its label, if any
		Properties []Pair
	}{n.Name, Pairs(n.Properties)}
	if n.Label != "" {
		view.Name = n.Label + ": " + n.Name
	}
	return dts.LaidOut(target.Fill(o, timingTemplate, &view))
}

// timingsFromTemplate lays out display-timings, and the panel-timing after it unless that is nil.
func timingsFromTemplate(o *target.Output, native string, modes []*dts.Node, single *dts.Node) []*dts.Node {
	view := struct {
		Native, PanelTiming string
		Modes               []string
	}{Native: native}
	for _, mode := range modes {
		view.Modes = append(view.Modes, target.Indent(dts.Print(mode), 1))
	}
	if single != nil {
		view.PanelTiming = dts.Print(single)
	}
	return []*dts.Node{dts.LaidOut(target.Fill(o, timingsTemplate, &view))}
}

func (s ldbSettings) fromTemplate(o *target.Output, timings []*dts.Node) *dts.Node {
	view := struct {
		ldbSettings
		Timings string
	}{s, indented(&dts.Node{Children: timings}, 2)}
	return dts.LaidOut(target.Fill(o, ldbTemplate, &view))
}
