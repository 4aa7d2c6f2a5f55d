package panelnode

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
)

// File is a device-tree file that puts a panel's node in its place.
type File struct {
	Comment []string // its paragraphs
	// Parent is "/" or "&label". Without a name, its children make a fragment
	// that the user includes in their parent.
	Parent    dts.Node
	Endpoints []Endpoint
	// SetsLDB adds the settings of the board's LDB, if it has one.
	SetsLDB bool
	// Others change further nodes of the board.
	Others []*dts.Node

	overlay bool
}

// UnderRoot places a node at the top of the tree.
func (n *Node) UnderRoot(o *target.Output) *File {
	return &File{Parent: dts.Node{Name: "/", Children: []*dts.Node{n.Finish(o)}}, Endpoints: n.Endpoints, SetsLDB: true}
}

// UnderHost places a node in the host of its bus, such as "DSI". If the spec names
// no host, the file is a fragment, and the note says where it belongs.
func (n *Node) UnderHost(o *target.Output, bus string, host panel.Label) (f *File, note string) {
	f, note = InHost(n.Finish(o), bus, host)
	f.Endpoints = n.Endpoints
	return f, note
}

// InHost is UnderHost for a node without ports.
func InHost(n *dts.Node, bus string, host panel.Label) (f *File, note string) {
	f = &File{Parent: dts.Node{Children: []*dts.Node{n}}}
	if host == "" {
		return f, "Include this file inside the " + bus + " host's node, which needs #address-cells = <1> and #size-cells = <0>."
	}
	f.Parent.Name = "&" + string(host)
	f.Parent.Properties = dts.ChildrenHaveNumbers()
	return f, ""
}

// IsFragment reports whether the file does not say where its node goes.
func (f *File) IsFragment() bool { return f.Parent.Name == "" }

// AsOverlay returns the same as an overlay. The file must be no fragment.
func (f *File) AsOverlay() *File {
	const quiet = "dtc 1.6 takes a fragment for a graph node; silence it with -Wno-graph_port -Wno-graph_endpoint."
	overlay := *f
	overlay.overlay = true
	overlay.Comment = append(slices.Clip(f.Comment), quiet)
	if f.Parent.Name == "/" {
		overlay.Parent.Name = "&{/}"
	}
	return &overlay
}

// Write adds the file to the output.
func (f *File) Write(o *target.Output, in *target.Input, name string) {
	if o.SkipTemplates {
		o.Raw(name, nil)
		return
	}
	var text string
	if o.Templates.IsReplaced(treeTemplate) {
		text = f.fromTemplate(o)
	} else {
		text = f.source()
	}
	for _, n := range f.Others {
		text += "\n" + dts.Print(n)
	}
	if f.SetsLDB && in.Board.LDB != nil {
		text += "\n" + dts.Print(ldbNode(o, in, f.overlay, nil))
	}
	o.Text(name, target.Slashes, text)
}

func (f *File) source() string {
	head := target.Block(f.Comment...) + "\n\n"
	if f.overlay {
		head += "/dts-v1/;\n/plugin/;\n\n"
	}
	if f.IsFragment() {
		return head + dts.Print(f.Parent.Children...)
	}
	nodes := []*dts.Node{&f.Parent}
	for _, e := range f.Endpoints {
		if e.Remote != "" {
			back := &dts.Node{Name: "&" + string(e.Remote)}
			back.Add(dts.References("remote-endpoint", e.Label))
			nodes = append(nodes, back)
		}
	}
	return head + dts.Print(nodes...)
}

// WriteNodes adds a file of nodes that are no panel's.
func WriteNodes(o *target.Output, name string, comment []string, nodes ...*dts.Node) {
	o.Text(name, target.Slashes, target.Block(comment...)+"\n\n"+dts.Print(nodes...))
}
