package board

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
)

const remoteEndpoint = "remote-endpoint"

// Link is a connection between two endpoints.
type Link struct {
	// Source is the endpoint that sends, and Sink the one that it leads to.
	Source, Sink *tree.Node
}

// Pixels is "odd" or "even" for one of two LVDS links, and otherwise empty.
func (l Link) Pixels() string {
	odd := l.Sink.Parent.Has("dual-lvds-odd-pixels")
	even := l.Sink.Parent.Has("dual-lvds-even-pixels")
	switch {
	case odd && !even:
		return "odd"
	case even && !odd:
		return "even"
	}
	return ""
}

func (b *Board) indexLinks(n *tree.Node) {
	for _, p := range n.Properties {
		switch {
		case p.Name == remoteEndpoint && p.NodeAt(0) != nil:
			device := OwnerOf(p.NodeAt(0))
			b.linksTo[device] = append(b.linksTo[device], n)
		case namesPanel(p.Name) && p.NodeAt(0) != nil && !followsPanel(n):
			b.namedBy[p.NodeAt(0)] = append(b.namedBy[p.NodeAt(0)], n)
		}
	}
}

func namesPanel(property string) bool {
	return property == "display" || property == "panel" || strings.HasSuffix(property, ",panel")
}

// followsPanel is for devices that name a panel and send it nothing: a touchscreen that shares its
// power, and the frame buffer that a boot loader left running.
func followsPanel(n *tree.Node) bool {
	isTouchscreen := isCalled(n, "touchscreen", "touch", "ts", "hid", "digitizer") || n.Has("touchscreen-size-x")
	return isTouchscreen || HasCompatible(n, "simple-framebuffer")
}

// NamedBy returns the devices that name a panel in a property, and not through an endpoint.
func (b *Board) NamedBy(panel *tree.Node) []*tree.Node { return b.namedBy[panel] }

func isGraphNode(n *tree.Node) bool {
	return slices.Contains([]string{"ports", "port", "endpoint"}, n.BaseName())
}

// OwnerOf returns the device of an endpoint, as of_graph_get_port_parent does. For an endpoint
// that the file knows only by its label, it returns that endpoint.
func OwnerOf(endpoint *tree.Node) *tree.Node {
	port := endpoint.Parent
	if port == nil || port.Parent == nil {
		return endpoint
	}
	if port.Elsewhere() {
		return port
	}
	if owner := port.Parent; owner.BaseName() != "ports" {
		return owner
	}
	return port.Parent.Parent
}

// Endpoints returns those of a device, in the tree's order.
func Endpoints(device *tree.Node) (endpoints []*tree.Node) {
	for _, port := range cmp.Or(device.Child("ports"), device).Children {
		if port.BaseName() == "port" {
			endpoints = append(endpoints, port.Children...)
		}
	}
	return endpoints
}

func remoteOf(endpoint *tree.Node) *tree.Node { return endpoint.Get(remoteEndpoint).NodeAt(0) }

// LinksTo returns the links that lead to a device. Drivers walk from the controller towards
// the panel, so the sender's side decides. In a part of a tree, the receiver's side may stand alone.
func (b *Board) LinksTo(device *tree.Node) (links []Link) {
	for _, from := range b.linksTo[device] {
		if OwnerOf(from) != device {
			links = append(links, Link{from, remoteOf(from)})
		}
	}
	for _, own := range Endpoints(device) {
		if from := remoteOf(own); from != nil && !b.Complete && !from.Has(remoteEndpoint) {
			links = append(links, Link{from, own})
		}
	}
	return links
}

// numberOf returns the number of a port or an endpoint, which is 0 without reg.
func numberOf(n *tree.Node) uint32 {
	number, _ := n.Get("reg").Number()
	return number
}

// UnitAddress returns the number after the @ of a node's name, if there is one.
func UnitAddress(n *tree.Node) (uint32, bool) {
	_, digits, _ := strings.Cut(n.Name, "@")
	address, err := strconv.ParseUint(digits, 16, 32)
	return uint32(address), err == nil
}
