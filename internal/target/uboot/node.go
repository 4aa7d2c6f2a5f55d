package uboot

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/videomode"
)

// simplePanel is the compatible of U-Boot's generic driver. That binds
// "panel-lvds" only from 2026.01, and Linux's other generic ones not at all.
const simplePanel = "simple-panel"

// nodeObstacle says why U-Boot's generic driver cannot take the panel, if it cannot.
func nodeObstacle(p *panel.Panel) string {
	if bus := p.Interface.Type; bus != 0 && videomode.StockDriver(bus) == "" {
		return "U-Boot's simple_panel driver cannot start any " + bus.String() + " panel"
	}
	return ""
}

// node writes the panel's node, given both timing subnodes and their notes.
func node(o *target.Output, in *target.Input, timings string, notes []string) {
	traits, fallbacks := in.Interface.Type.Traits(), []string{simplePanel}
	if videomode.StockDriver(in.Interface.Type) != "" && !traits.ModeFromEDID {
		fallbacks = []string{videomode.StockDriver(in.Interface.Type), simplePanel}
	}
	n := videomode.NewNode(in, true, fallbacks...)
	n.Describe(in.Panel)
	n.Timings = target.Indent(timings, 1)
	comment := append([]string{in.Headline() + ", for U-Boot's simple_panel driver, which needs a backlight."}, n.Wiring(in)...)
	comment = append(comment, notes...)
	comment = append(comment, mappingNote(in.WireMapping()), ignoredNote(in.Panel),
		videomode.DelaysNote(in.Panel, "The driver does not wait for the power sequence."))
	if traits.ModeFromEDID {
		comment = append(comment, "This file is for a tree without the node of the linux target, which has the same labels in another place. For a tree with it, take "+
			target.Comment(in.Names.File)+mergeSuffix+".")
		merge(o, in, timings, notes)
	}
	tree := n.Under(o, "/")
	tree.Comment = target.Block(comment...)
	o.Text(in.Names.File+".dtsi", target.Slashes, tree.Text(o, in))
}

// merge adds what U-Boot needs to Linux's node of an eDP panel, wherever that is.
func merge(o *target.Output, in *target.Input, timings string, notes []string) {
	var n videomode.Node
	n.Add("compatible = %q, %q", videomode.StockDriver(in.Interface.Type), simplePanel)
	n.Describe(in.Panel)
	comment := append([]string{
		in.Headline() + ". Include this file after the node of the linux target, to which it adds what U-Boot reads.",
		"U-Boot binds a panel under aux-bus only if the controller's driver scans that node. Otherwise delete aux-bus, and include " + target.Comment(in.Names.File) + ".dtsi.",
	}, notes...)
	body := target.Indent(strings.Join(n.Properties, "\n")+"\n\n"+timings, 1)
	tree := videomode.Tree{Comment: target.Block(comment...), Parent: "&" + in.Names.C, Node: body}
	o.Text(in.Names.File+mergeSuffix, target.Slashes, tree.Text(o, in))
}

// mappingNote names the drivers that will not follow a mapping, as read in U-Boot 2026.10.
func mappingNote(m panel.Mapping) string {
	switch {
	case m == panel.JEIDA18:
		return "The STM32, TI DSS and i.MX LDB drivers ignore jeida-18 and send 24 bits."
	case m == panel.JEIDA24:
		return "The i.MX LDB driver ignores jeida-24 and sends vesa-24."
	case m != 0 && m.Bus() != panel.LVDS:
		return fmt.Sprintf("The node cannot say %s; set that in the display controller.", m)
	}
	return ""
}

// ignoredNote names the properties of the node that U-Boot does not read.
func ignoredNote(p *panel.Panel) string {
	var names []string
	if p.Board.ResetGPIO != nil {
		names = append(names, "reset-gpios")
	}
	if p.Board.Rotation != 0 {
		names = append(names, "rotation")
	}
	if p.Interface.Mirror {
		names = append(names, "data-mirror")
	}
	if names == nil {
		return ""
	}
	return "The driver ignores " + strings.Join(names, ", ") + "."
}
