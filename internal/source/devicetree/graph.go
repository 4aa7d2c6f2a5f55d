package devicetree

import (
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// controller is a device that feeds a panel: a display controller, a channel of one, or a bridge.
type controller struct {
	device *tree.Node
	// endpoint is the device's end of the link, and far the panel's. Both are nil if the
	// device is the panel's parent, or names it in a property.
	endpoint, far *tree.Node
}

func (c controller) enabled() bool {
	return disabledAt(c.device) == nil && disabledAt(c.endpoint) == nil
}

// graph says which devices are connected.
type graph struct {
	// links has, for a device, those at the other end of its endpoints.
	links map[*tree.Node][]controller
	// users has, for a panel, the devices that name it in a property, as before there were endpoints.
	users map[*tree.Node][]controller
}

func deviceOf(endpoint *tree.Node) *tree.Node {
	n := endpoint
	for isGraphNode(n) && n.Parent.Parent != nil {
		n = n.Parent
	}
	return n
}

func newGraph(t *tree.Tree) graph {
	g := graph{map[*tree.Node][]controller{}, map[*tree.Node][]controller{}}
	link := func(near, far *tree.Node) {
		g.links[deviceOf(near)] = append(g.links[deviceOf(near)], controller{deviceOf(far), far, near})
	}
	for n := range t.Top.All() {
		for _, p := range n.Properties {
			switch target := p.Target(); {
			case target == nil:
			case p.Name == "remote-endpoint":
				// Only the controller's side may be written, as an overlay or a board leaves it.
				link(n, target)
				if !target.Has("remote-endpoint") {
					link(target, n)
				}
			case p.Name == "display" || p.Name == "panel" || strings.HasSuffix(p.Name, ",panel"):
				g.users[target] = append(g.users[target], controller{device: n})
			}
		}
	}
	return g
}

// maxControllers is far above the two links that a panel can have.
const maxControllers = 16

// controllersOf returns what feeds a panel. A controller that holds the timings itself has none.
func (g graph) controllersOf(p *panelNode) (all []controller) {
	n := p.Node
	if p.isController() || source.IsLDBChannel(n) || hasCompatible(n, "fsl,imx-parallel-display") {
		return nil
	}
	add := func(list []controller) { all = append(all, list[:min(len(list), maxControllers)]...) }
	add(g.links[n])
	add(g.users[n])
	switch parent := n.Parent; {
	case parent.Name == "aux-bus":
		all = append(all, controller{device: parent.Parent})
	case source.IsLDBChannel(parent), hostBus(n) == panel.DSI:
		all = append(all, controller{device: parent})
	}
	return all
}

// kindWords returns the words that say what kind of device a node is. "dsi0" gives "dsi", but
// a part number stays whole: the sn65dsi86 sends eDP.
func kindWords(n *tree.Node) []string {
	name := n.BaseName()
	if n.Has("compatible") {
		name = strings.Join(n.Get("compatible").Strings(), " ")
	}
	isSign := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	list := strings.FieldsFunc(strings.ToLower(name), isSign)
	for i, word := range list {
		list[i] = strings.TrimRightFunc(word, unicode.IsDigit)
	}
	return list
}

// hostBus returns the interface that a panel's parent implies, or 0.
func hostBus(n *tree.Node) panel.Bus {
	switch parent := n.Parent; {
	case parent.Name == "aux-bus":
		return panel.EDP
	case busNamed(words(parent.BaseName())) == panel.DSI,
		parent.Has("compatible") && busNamed(kindWords(parent)) == panel.DSI:
		return panel.DSI
	}
	return 0
}

// bus returns the interface that a controller's name implies, or 0. A bridge may be named
// after either of its sides.
func (c controller) bus() panel.Bus {
	kind := kindWords(c.device)
	if hasAny(append(words(c.device.BaseName()), kind...), "bridge", "converter", "decoder", "receiver") {
		return 0
	}
	// Boards put LVDS encoders that the tree omits after many parallel outputs.
	if bus := busNamed(kind); bus != panel.DPI || hasAny(kind, "rockchip") || c.device.Name == "&rgb" {
		return bus
	}
	return 0
}

// displayBindings tells the parser which properties of panels and their controllers refer to nodes.
var displayBindings = tree.Bindings{ListsNodes: listsNodes, StartsWithNode: startsWithNode}

// startsWithNode is for the system registers and partners that vendors' controllers name.
func startsWithNode(property string) bool {
	_, name, hasVendor := strings.Cut(property, ",")
	if !hasVendor {
		name = property
	}
	switch name {
	case "grf", "gpr", "mipi-calibrate", "ganged-mode", "dpaux", "link2", "companion", "mipi-dsi", "ddc":
		return true
	}
	return hasAny(words(name), "syscon")
}

func listsNodes(property string) bool {
	switch property {
	case "backlight", "native-mode", "display", "panel", "ddc-i2c-bus",
		"qcom,mdss-dsi-panel-controller", qualcommSupplies:
		return true
	}
	return strings.HasSuffix(property, ",panel")
}

func isGraphNode(n *tree.Node) bool {
	name := n.BaseName()
	return !n.Elsewhere() && (name == "ports" || name == "port" || name == "endpoint")
}
