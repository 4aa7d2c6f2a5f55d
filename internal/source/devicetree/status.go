package devicetree

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

func isEnabled(n *tree.Node) bool {
	status := n.Get("status").Text()
	return (status == "" || status == "okay" || status == "ok") && n.Name != "__dormant__"
}

// disabledAt returns the node, n or one above it, that keeps n from being used, or nil.
func disabledAt(n *tree.Node) *tree.Node {
	for n != nil && isEnabled(n) {
		n = n.Parent
	}
	return n
}

// unused says why the tree does not drive a panel, or returns "".
func (d *document) unused(p *panelNode) string {
	switch off := disabledAt(p.Node); {
	case off == nil:
	case off.Name == "__dormant__":
		return "it is in a dormant fragment, which only a parameter turns on"
	default:
		return fmt.Sprintf("%s has the status %.20q", off.Path(), off.Get("status").Text())
	}
	controllers := d.graph.controllersOf(p)
	if len(controllers) > 0 && !slices.ContainsFunc(controllers, controller.enabled) {
		return fmt.Sprintf("its controller, %s, is disabled", controllers[0].device.Path())
	}
	if !source.IsLDBChannel(p.Node) && !hasCompatible(p.Node, "fsl,imx-parallel-display") {
		return ""
	}
	// An output's own timings are what the i.MX driver falls back on.
	for _, l := range d.graph.links[p.Node] {
		if other := d.byNode[l.device]; other != nil && other.Has("compatible") && disabledAt(other.Node) == nil {
			return fmt.Sprintf("Linux takes the mode from the connected panel, %s", other.Path())
		}
	}
	return ""
}

func (r *reader) readStatus() {
	r.out.Unused = r.doc.unused(r.panelNode)
	if r.out.Unused != "" {
		r.report(r.Position, diag.Note, source.RuleAssumed,
			"the tree does not use these timings as it stands: %s", r.out.Unused)
	}
}
