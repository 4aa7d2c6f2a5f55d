package uboot

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

// simplePanel is the compatible of U-Boot's generic driver. That binds
// "panel-lvds" only from 2026.01, and Linux's other generic ones not at all.
const simplePanel = "simple-panel"

// bothTimings returns both timing subnodes, and the notes on them.
func bothTimings(o *target.Output, in *target.Input) ([]*dts.Node, []string) {
	timings, notes := panelnode.Subnodes(o, in, 0, panelnode.Timing(in.Modes[0].Mode))
	return timings, append(notes, syncEdgeNote(in.Modes))
}

// simpleNode returns the file with the node for U-Boot's generic driver.
func simpleNode(o *target.Output, in *target.Input, fallbacks ...string) *panelnode.File {
	timings, notes := bothTimings(o, in)
	n := panelnode.New(in, panelnode.Compatibles(in.Panel, fallbacks...)...)
	n.Add(panelnode.Description(in.Panel)...)
	n.Children = timings

	f := n.UnderRoot(o)
	f.Comment = []string{in.Headline() + ", for U-Boot's simple_panel driver, " +
		"which needs a backlight.", n.WiringNote(&in.Board)}
	f.Comment = append(f.Comment, notes...)
	f.Comment = append(f.Comment,
		mappingNote(in.WireMapping()),
		ignoredNote(in.Panel),
		target.DelaysNote(in.Panel, "The driver does not wait for the power sequence."))
	return f
}

// writeSimpleNode writes a node that also suits Linux's stock driver, if the interface is stated.
func writeSimpleNode(o *target.Output, in *target.Input) {
	fallbacks := []string{simplePanel}
	if stock := panelnode.StockDriver(in.Interface.Type); stock != "" {
		fallbacks = []string{stock, simplePanel}
	}
	simpleNode(o, in, fallbacks...).Write(o, in, in.Names.File+".dtsi")
}

// writeEDPNodes writes a node of its own, and what U-Boot must add to Linux's, wherever that is.
func writeEDPNodes(o *target.Output, in *target.Input) {
	name := in.Names.File
	timings, notes := bothTimings(o, in)
	merge := &panelnode.File{Parent: dts.Node{Name: "&" + in.Names.C, Children: timings}, SetsLDB: true}
	merge.Parent.Add(dts.Strings("compatible", panelnode.StockDriver(panel.EDP), simplePanel))
	merge.Parent.Add(panelnode.Description(in.Panel)...)
	merge.Comment = []string{
		in.Headline() + ". Include this file after the node of the linux target, to which it adds what U-Boot reads.",
		"U-Boot binds a panel under aux-bus only if the controller's driver scans that node. " +
			"Otherwise delete aux-bus, and include " + target.Comment(name) + ".dtsi.",
	}
	merge.Comment = append(merge.Comment, notes...)
	merge.Write(o, in, name+mergeSuffix)

	own := simpleNode(o, in, simplePanel)
	own.Comment = append(own.Comment,
		"This file is for a tree without the node of the linux target, which has the same labels in another place. "+
			"For a tree with it, take "+target.Comment(name)+mergeSuffix+".")
	own.Write(o, in, name+".dtsi")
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
