package linux

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/videomode"
)

// StockObstacle says why no stock driver can take the panel, if none can.
func StockObstacle(p *panel.Panel) string {
	switch bus := p.Interface.Type; {
	case bus == 0:
		return videomode.NeedsType
	case videomode.StockDriver(bus) == "":
		return "no stock driver takes any " + bus.String() + " panel"
	case bus.Traits().ModeFromEDID:
		return ""
	case bus == panel.LVDS && p.ActiveArea == nil:
		return videomode.NeedsSize
	case bus == panel.LVDS && p.WireMapping().Bus() != bus:
		return videomode.NeedsMapping
	}
	return videomode.Obstacle(p)
}

// stock writes the node for the interface's generic driver.
func stock(o *target.Output, in *target.Input) {
	traits := in.Interface.Type.Traits()
	node := videomode.NewNode(in, !traits.ModeFromEDID, videomode.StockDriver(in.Interface.Type))
	comment := append([]string{fmt.Sprintf("%s, for a stock kernel (%s).", in.Headline(), videomode.StockDriver(in.Interface.Type))}, node.Wiring(in)...)
	var tree *videomode.Tree
	if traits.ModeFromEDID {
		tree = auxBus(o, in, node)
		comment = append(comment, "The driver reads the mode from the panel's own EDID.",
			videomode.DelaysNote(in.Panel, "It takes the other delays of the power sequence from its table of EDID identities, not from this node."))
		if tree.Parent == "" {
			comment = append(comment, "Include this file inside the eDP controller's node.")
		}
	} else {
		timings, notes := videomode.Subnodes(o, in, panel.PanelTiming, videomode.RangedProperties(in.Panel))
		node.Describe(in.Panel)
		node.Timings = target.Indent(in.Names.C+"_timing: "+timings, 1)
		tree = node.Under(o, "/")
		comment = append(comment, notes...)
		comment = append(comment, modeNotes(in.Panel)...)
		comment = append(comment, target.Note(lostMapping(in.Panel)),
			videomode.DelaysNote(in.Panel, "This driver does not wait for the power sequence; the entry for panel-simple does."))
	}
	if in.Board.Rotation != 0 && in.Interface.Type != panel.LVDS {
		comment = append(comment, "The driver reads rotation, but its binding does not list it, so dt-validate reports it.")
	}
	tree.Comment = target.Block(comment...)
	o.Text(in.Names.File+".dtsi", target.Slashes, tree.Text(o, in))
	if in.Board.Wired() {
		overlay(o, in, tree, comment)
	}
}

func overlay(o *target.Output, in *target.Input, tree *videomode.Tree, comment []string) {
	name := in.Names.File + ".dtso"
	switch tree.Parent {
	case "":
		o.Omit("the eDP controller is unstated; add board.edp_controller", name)
		return
	case "/":
		tree.Parent = "&{/}"
	}
	tree.Overlay = true
	tree.Comment = target.Block(append(comment, "dtc 1.6 takes a fragment for a graph node; silence it with -Wno-graph_port -Wno-graph_endpoint.")...)
	o.Text(name, target.Slashes, tree.Text(o, in))
}

func auxBus(o *target.Output, in *target.Input, node *videomode.Node) *videomode.Tree {
	node.Name = "panel"
	delay := func(name string, d *unit.Microseconds) {
		if d != nil {
			node.Add("%s = <%d>", name, d.Milliseconds())
		}
	}
	reliable, absent := in.Power.HPDReliable, in.Power.SupplyToHPD
	delay("hpd-reliable-delay-ms", cmp.Or(reliable.Max, reliable.Typ, reliable.Min))
	delay("hpd-absent-delay-ms", cmp.Or(absent.Max, absent.Typ))
	tree := node.Under(o, "")
	tree.Node = "aux-bus {\n" + tree.Node + "\n};"
	if parent := in.Board.AuxParent; parent != "" {
		tree.Parent, tree.Node = "&"+string(parent), target.Indent(tree.Node, 1)
	}
	return tree
}
