package dsi

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/videomode"
)

// NewNode returns a DSI panel's node with the board's wiring, but for the supplies.
func NewNode(in *target.Input, compatibles ...string) *videomode.Node {
	unpowered, p := *in, *in.Panel
	unpowered.Panel, p.Board.Supply = &p, ""
	n := videomode.NewNode(&unpowered, false, compatibles...)
	n.Name = fmt.Sprint("panel@", in.Board.Channel)
	n.Properties = slices.Insert(n.Properties, 1, fmt.Sprintf("reg = <%d>;", in.Board.Channel))
	return n
}

// UnderHost places a node in the board's DSI host. If the spec names none, the
// tree is a fragment, and the note says where it belongs.
func UnderHost(o *target.Output, in *target.Input, n *videomode.Node) (tree *videomode.Tree, note string) {
	if in.Board.Host == "" {
		tree = n.Under(o, "")
		tree.Node = target.Indent(target.Fill(o, "linux/node.dtsi", n), 0)
		return tree, "Include this file inside the DSI host's node, which needs #address-cells = <1> and #size-cells = <0>."
	}
	tree = n.Under(o, "&"+string(in.Board.Host))
	tree.Node = "\t#address-cells = <1>;\n\t#size-cells = <0>;\n\n" + tree.Node
	return tree, ""
}

// mainlineTree returns the node that the generated drivers bind, in its place.
func mainlineTree(o *target.Output, in *target.Input) (tree *videomode.Tree, notes []string) {
	compatible, standIn := compatibleOf(in)
	n := NewNode(in, compatible)
	var open []string
	for _, supply := range in.Control.SupplyNames() {
		if regulator := in.Regulator(supply); regulator != "" {
			n.Add("%s-supply = <&%s>", supply, regulator)
		}
		open = append(open, target.Comment(supply)+"-supply")
	}
	if len(in.Control.Reset) > 0 {
		open = append(open, "reset-gpios")
	}
	if in.DSI.MaxBrightness == 0 {
		open = append(open, "backlight")
	}
	if !in.Board.Wired() {
		notes = append(notes, fmt.Sprintf("The board adds %s to &%s, and a remote-endpoint to &%s.", inProse(open), n.Label, n.Endpoints[0].Label))
	}
	tree, place := UnderHost(o, in, n)
	return tree, append(notes, place, standIn)
}

func writeTree(o *target.Output, name string, tree *videomode.Tree, headline string, notes ...string) {
	tree.Comment = target.Block(append([]string{headline}, notes...)...)
	o.Text(name, target.Slashes, target.Fill(o, "linux/tree.dtsi", tree))
}
