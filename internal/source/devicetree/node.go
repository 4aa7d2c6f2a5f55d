package devicetree

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/catalogue"
)

// describeNode returns what no spec keeps of the panel's node, and what verifying it needs.
func (r *reader) describeNode() *source.Node {
	controllers := r.doc.graph.controllersOf(r.panelNode)
	n := &source.Node{
		Place:       nodePlace(r.Node),
		Complete:    r.doc.isComplete(),
		IsPanel:     r.Has("compatible") && r.form != allwinnerKeys && !r.isController() && !hasCompatible(r.Node, "fsl,imx-parallel-display"),
		Compatibles: r.Get("compatible").Strings(),
		References:  map[string]source.Reference{},
		Driver:      r.rivalDriver(),
	}
	for _, p := range r.Properties {
		if target := p.Target(); target != nil {
			reference := referenceTo(target, placeOf(p))
			if cells := p.Cells(); len(cells) > 1 {
				reference.Cells = cells[1:]
			}
			for _, later := range p.Targets()[1:] {
				reference.LaterLabels = append(reference.LaterLabels, referenceTo(later, reference.Place).Labels...)
			}
			n.References[p.Name] = reference
		}
	}
	for _, port := range portsOf(r.Node) {
		n.Ports = append(n.Ports, describePort(port, controllers))
	}
	channel := ldbChannelOf(r.Node, controllers)
	if index, p := number(channel, "reg", 1); p != nil {
		n.LDBChannel = &source.Channel{Place: nodePlace(channel), Number: index}
	}
	if n.Complete {
		n.Faults = slices.Concat(r.stockDriverFaults(), ldbFaults(channel, channel == r.Node), r.doc.graph.faults(r.Node, controllers))
	}
	return n
}

// isComplete reports whether the file is neither an overlay nor a part of a tree.
func (d *document) isComplete() bool {
	return d.tree.Whole && !slices.ContainsFunc(d.tree.Top.Children, (*tree.Node).Elsewhere) && !slices.ContainsFunc(d.tree.Unopened, holdsNodes)
}

func nodePlace(n *tree.Node) source.Place {
	return source.Place{Name: n.Path(), File: n.File, Line: n.Line}
}

func referenceTo(target *tree.Node, from source.Place) source.Reference {
	reference := source.Reference{Place: from, Target: target.Path(), Labels: target.Labels}
	if target.Elsewhere() {
		reference.Labels = []string{target.BaseName()}
	}
	return reference
}

func describePort(port *tree.Node, controllers []controller) source.Port {
	described := source.Port{Place: nodePlace(port)}
	if mark := pixelMark(port); mark != nil {
		described.Pixels = strings.TrimSuffix(strings.TrimPrefix(mark.Name, "dual-lvds-"), "-pixels")
	}
	if i := slices.IndexFunc(controllers, func(c controller) bool { return c.far != nil && c.far.Within(port) }); i >= 0 {
		from := nodePlace(controllers[i].far)
		from.Name += ": remote-endpoint"
		remote := referenceTo(controllers[i].endpoint, from)
		described.Remote = &remote
	}
	return described
}

// ldbChannelOf returns the LDB channel that is n or feeds it, or nil.
func ldbChannelOf(n *tree.Node, controllers []controller) *tree.Node {
	if isLDBChannel(n) {
		return n
	}
	for _, c := range inUse(controllers) {
		if isLDBChannel(c.device) {
			return c.device
		}
	}
	return nil
}

// rivalDriver returns the kernel's own panel for the first compatible of a node with timings.
func (r *reader) rivalDriver() *panel.Panel {
	first := cmp.Or(r.companion, r.Node).Get("compatible").Text()
	if r.doc.in.Linux == "" || r.form != timingNodes || r.isController() || first == "" || namesDriver(first) {
		return nil
	}
	reading, _ := catalogue.Read(r.doc.in.Linux, first) // most such panels are in no driver
	if len(reading.Results) == 0 {
		return nil
	}
	return reading.Results[0].Panel
}
