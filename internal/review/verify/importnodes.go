package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/source"
)

// NodesOf returns board.nodes for an imported panel: all the wiring that verify follows from its node,
// but for what the board's other keys state. It returns nil for a result without its node.
func NodesOf(r *source.Result) panel.Nodes {
	if r.Node == nil {
		return nil
	}
	own := r.Node.Panel
	nodes := panel.Nodes{}
	around := drivers.WiredAround(r.Node, r.Panel)
	for _, n := range around {
		if n != own && (r.Node.Complete || board.Wiring(n) != nil) {
			addNode(nodes, n, board.Wiring(n))
		}
	}
	isKeyed := func(p *tree.Property) bool { return r.Wiring != nil && hasKey(&r.Wiring.Board, p) }
	rest := slices.DeleteFunc(board.Wiring(own), isKeyed)
	if len(rest) > 0 || slices.Contains(around, own) || r.Node.Complete && !own.Has("backlight") {
		addNode(nodes, own, rest)
	}
	if light := own.Get("backlight").NodeAt(0); board.StartsDark(light) && light.Has(board.DefaultLevel) {
		addNode(nodes, light, []*tree.Property{light.Get(board.DefaultLevel)})
	}
	// The panel's spec has the voltage of only one supply.
	supplies := slices.DeleteFunc(board.Wiring(own), func(p *tree.Property) bool { return board.SupplyName(p) == "" })
	for _, p := range supplies {
		if limits := board.VoltageLimits(p.NodeAt(0)); len(supplies) > 1 && len(limits) > 0 {
			addNode(nodes, p.NodeAt(0), limits)
		}
	}
	if len(nodes) == 0 {
		return nil
	}
	return nodes
}

// hasKey reports whether one of a board's other keys states a property of the panel's node.
func hasKey(b *panel.Board, p *tree.Property) bool {
	switch n := p.Node; p {
	case n.Get("backlight"):
		return b.Backlight != ""
	case board.DefaultPins(n):
		return b.Pinctrl != nil
	case board.GPIO(n, "enable"):
		return b.EnableGPIO != nil
	case board.GPIO(n, "reset"):
		return b.ResetGPIO != nil
	case board.GPIO(n, "dc"):
		return b.DCGPIO != nil
	}
	return b.Supplies[board.SupplyName(p)] != "" || p.Name == "power-supply" && b.Supply != ""
}

// addNode leaves out what a spec cannot refer to, as a node without a label in an overlay.
func addNode(nodes panel.Nodes, n *tree.Node, properties []*tree.Property) {
	ref := panel.NodeRef(board.Ref(n))
	if !ref.IsValid() {
		return
	}
	key := strings.TrimPrefix(string(ref), "&")
	if nodes[key] == nil {
		nodes[key] = map[string]panel.Cells{}
	}
	for _, p := range properties {
		var cells panel.Cells
		if cells.UnmarshalText([]byte(cellsIn(p))) == nil {
			nodes[key][p.Name] = cells
		}
	}
}

// cellsIn writes a property as a spec does.
func cellsIn(p *tree.Property) panel.Cells {
	var words []string
	isReference := board.IsReference(p)
	for i, number := range board.Numbers(p) {
		if isReference[i] {
			words = append(words, board.Ref(p.NodeAt(i)))
		} else {
			words = append(words, fmt.Sprint(number))
		}
	}
	return panel.Cells(strings.Join(words, " "))
}
