// Package panelnode builds the device-tree files that several targets share: a
// panel's node with its wiring, its timing nodes, and an i.MX LDB channel.
package panelnode

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
)

// Node is a panel's node while it is built. Its children are its timing nodes.
type Node struct {
	dts.Node
	Endpoints []Endpoint
}

// Endpoint is the end of one link.
type Endpoint struct {
	Label  string
	Reg    int
	Pixels string // "odd" or "even", on a dual link
	Remote panel.Label
}

var stockDrivers = panel.PerBus[string]([...]string{
	panel.LVDS: "panel-lvds",
	panel.DPI:  "panel-dpi",
	panel.EDP:  "edp-panel",
	panel.DSI:  "",
	panel.DBI:  "panel-mipi-dbi-spi",
})

// StockDriver returns the generic compatible of Linux's driver for an interface, or "" if it has none.
func StockDriver(bus panel.Bus) string { return stockDrivers[bus] }

// Compatibles returns the panel's own compatible, if it has one, and then the fallbacks.
func Compatibles(p *panel.Panel, fallbacks ...string) []string {
	if own := p.DeviceCompatible(); own != "" {
		return slices.Concat([]string{own}, fallbacks)
	}
	return fallbacks
}

// New returns the node of a panel that sits on no bus, with the board's wiring.
func New(in *target.Input, compatibles ...string) *Node {
	n := named(in, "panel-"+strings.TrimPrefix(in.Names.Node, "panel-"), compatibles)
	if in.Board.Supply != "" {
		n.Add(dts.References("power-supply", in.Board.Supply))
	}
	n.wire(&in.Board)
	return n
}

// NewOnBus returns the node of a panel at an address of its bus, with the board's wiring but for the supplies.
func NewOnBus(in *target.Input, address int, compatibles ...string) *Node {
	n := named(in, "panel@"+strconv.FormatInt(int64(address), 16), compatibles)
	n.Add(dts.Number("reg", address))
	n.wire(&in.Board)
	return n
}

func named(in *target.Input, name string, compatibles []string) *Node {
	n := &Node{Node: dts.Node{Label: in.Names.C, Name: name}}
	n.Add(dts.Strings("compatible", compatibles...))
	for link := range in.Interface.Links {
		e := Endpoint{Label: n.Label + "_in", Reg: link}
		if in.Interface.Links > 1 {
			e.Label += strconv.Itoa(link)
			e.Pixels = "odd"
		}
		if link > 0 {
			e.Pixels = "even"
		}
		if link < len(in.Board.Endpoints) {
			e.Remote = in.Board.Endpoints[link]
		}
		n.Endpoints = append(n.Endpoints, e)
	}
	return n
}

func (n *Node) wire(b *panel.Board) {
	if b.Backlight != "" {
		n.Add(dts.References("backlight", b.Backlight))
	}
	if b.EnableGPIO != nil {
		n.Add(dts.Cells("enable-gpios", b.EnableGPIO.Specifier()))
	}
	if b.ResetGPIO != nil {
		n.Add(dts.Cells("reset-gpios", b.ResetGPIO.Specifier()))
	}
	if len(b.Pinctrl) > 0 {
		n.Add(dts.Strings("pinctrl-names", "default"), dts.References("pinctrl-0", b.Pinctrl...))
	}
	if b.Rotation != 0 {
		n.Add(dts.Number("rotation", b.Rotation))
	}
}

// Size returns the properties of the panel's size, if that is stated.
func Size(p *panel.Panel) []dts.Property {
	if p.ActiveArea == nil {
		return nil
	}
	size := p.SizeMM()
	return []dts.Property{dts.Number("width-mm", size[0]), dts.Number("height-mm", size[1])}
}

// Description returns the size and, for LVDS, the mapping, as far as they are stated.
func Description(p *panel.Panel) []dts.Property {
	properties := Size(p)
	if mapping := p.WireMapping(); p.Interface.Type == panel.LVDS && mapping.Bus() == panel.LVDS {
		properties = append(properties, dts.Strings("data-mapping", mapping.String()))
	}
	if p.Interface.Mirror {
		properties = append(properties, dts.Flag("data-mirror"))
	}
	return properties
}

// WiringNote says what a board must add to a node that its spec does not wire.
func (n *Node) WiringNote(b *panel.Board) string {
	return n.openNote(b, []string{"power-supply", "backlight"})
}

func (n *Node) openNote(b *panel.Board, properties []string) string {
	if b.Wired() {
		return ""
	}
	labels := make([]string, len(n.Endpoints))
	for i, e := range n.Endpoints {
		labels[i] = "&" + e.Label
	}
	return fmt.Sprintf("The board adds %s to &%s, and a remote-endpoint to %s.",
		prose.List(properties), n.Label, strings.Join(labels, " and "))
}

// Finish returns the whole node, with its ports.
func (n *Node) Finish(o *target.Output) *dts.Node {
	if o.Templates.IsReplaced(nodeTemplate) {
		return n.fromTemplate(o)
	}
	whole := n.Node
	whole.Children = append(slices.Clip(n.Children), n.ports())
	return &whole
}

func (n *Node) ports() *dts.Node {
	if len(n.Endpoints) == 1 {
		return &dts.Node{Name: "port", Children: []*dts.Node{n.Endpoints[0].node()}}
	}
	ports := &dts.Node{Name: "ports", Properties: dts.ChildrenHaveNumbers()}
	for _, e := range n.Endpoints {
		port := &dts.Node{Name: "port@" + strconv.Itoa(e.Reg), Children: []*dts.Node{e.node()}}
		port.Add(dts.Number("reg", e.Reg), dts.Flag("dual-lvds-"+e.Pixels+"-pixels"))
		ports.Children = append(ports.Children, port)
	}
	return ports
}

func (e Endpoint) node() *dts.Node {
	n := &dts.Node{Label: e.Label, Name: "endpoint"}
	if e.Remote != "" {
		n.Add(dts.References("remote-endpoint", e.Remote))
	}
	return n
}
