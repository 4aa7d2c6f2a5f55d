package devicetree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

// account names every property of the panel that was not kept.
func (r *reader) account() {
	prefixes := map[*tree.Node]string{r.Node: "", r.companion: "panel/"}
	// Timings go by their place in the spec, since files name them at will.
	for i, n := range r.timings {
		if n != r.Node {
			prefixes[n] = fmt.Sprintf("mode %d/", i+1)
		}
	}
	for _, n := range r.parts() {
		if _, named := prefixes[n]; !named {
			prefixes[n] = strings.TrimPrefix(prefixes[n.Parent]+n.Name+"/", "/")
		}
		r.noteWritten(n, prefixes[n])
		for _, p := range n.Properties {
			if !r.kept[p] && !isAddressing(p) {
				r.leaveOut(prefixes[n]+p.Name, p, isWiring(p) || r.isController() && n == r.Node && isControllerSetup(p))
			}
		}
	}
}

// noteWritten keeps for a comparison what chooses the driver and the ports, and has no place in a spec.
func (r *reader) noteWritten(n *tree.Node, prefix string) {
	if p := n.Get("compatible"); p != nil && r.kept[p] {
		r.out.Written = append(r.out.Written, source.Written{Name: prefix + p.Name, Value: p.String(), Keys: []string{"panel.compatible"}})
	}
	if p := n.Get("reg"); p != nil && isGraphNode(n) {
		// Linux takes a port or an endpoint without reg for number 0.
		if number, ok := p.Number(); !ok || number != 0 {
			r.out.Written = append(r.out.Written, source.Written{Name: prefix + p.Name, Value: p.String()})
		}
	}
}

func (r *reader) leaveOut(name string, p *tree.Property, wiring bool) {
	r.out.LeftOut = append(r.out.LeftOut, source.Property{Name: name, Value: p.String(), Line: ownLine(p.Position), Wiring: wiring})
	if p.Macro != "" && !wiring {
		r.report(p.Position, diag.Warning, source.RuleAssumed, "%s %s; if it matters, %s", p.Name, p.Fault, openIncludes)
	}
}

func isGraphNode(n *tree.Node) bool {
	name := n.BaseName()
	return !n.Elsewhere() && (name == "ports" || name == "port" || name == "endpoint")
}

// isAddressing is for what only numbers a node's children, and says nothing itself.
func isAddressing(p *tree.Property) bool {
	return p.Name == "#address-cells" || p.Name == "#size-cells" || p.Name == "reg" && isGraphNode(p.Node) ||
		p.Name == "name" && p.Text() == p.Node.BaseName()
}

// isWiring tells what ties a panel to one board from what describes the panel.
func isWiring(p *tree.Property) bool {
	switch p.Name {
	case "reg", "backlight", "power-invert", "no-hpd", "force-hpd", "power-domains", "clocks", "resets", "pwms", "phys", "dmas", "iommus",
		"qcom,mdss-dsi-panel-controller", "qcom,mdss-dsi-panel-destination":
		return true
	case "status":
		return isEnabled(p.Node)
	}
	hasPrefix := func(prefix string) bool { return strings.HasPrefix(p.Name, prefix) }
	return p.Refers() && p.Name != "native-mode" || isQualcommHostSetting(p.Name) || hasAny(words(p.Name), "supply", "gpio", "gpios") ||
		slices.ContainsFunc([]string{"pinctrl-", "interrupt", "spi-", "bootph-", "u-boot,dm-", "assigned-clock", "qcom,supply-", "qcom,mdss-dsi-bl-"}, hasPrefix)
}

// isControllerSetup is for what a controller that holds timings says of itself.
func isControllerSetup(p *tree.Property) bool {
	return p.Name == "compatible" || strings.HasSuffix(p.Name, "-names") || strings.HasSuffix(p.Name, "-cells") || p.Name == "ti,hwmods" ||
		isZephyrFrameBufferSetting(p.Name)
}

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
	if !isLDBChannel(p.Node) {
		return ""
	}
	// A channel's own timings are what the i.MX driver falls back on.
	for _, l := range d.graph.links[p.Node] {
		if other := d.byNode[l.device]; other != nil && other.Has("compatible") && disabledAt(other.Node) == nil {
			return fmt.Sprintf("Linux takes the mode from the connected panel, %s", other.Path())
		}
	}
	return ""
}

func (r *reader) readStatus() {
	if r.out.Unused = r.doc.unused(r.panelNode); r.out.Unused != "" {
		r.report(r.Position, diag.Note, source.RuleAssumed, "the tree does not use these timings as it stands: %s", r.out.Unused)
	}
}
