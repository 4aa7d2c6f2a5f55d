// Package tree parses device trees, source or compiled, into one form. It knows
// nothing of panels.
//
// Source is read as dtc reads it. Where dtc would stop, at a missing include, an
// unknown macro or a node that was cut out of its file, reading goes on and the
// tree records what is uncertain.
package tree

import (
	"iter"
	"path"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// maxDepth bounds the nesting of nodes, and with it all recursion in this package. Real trees stay below 20.
const maxDepth = 64

// Tree is the nodes of one file and of its includes, with overlays applied.
type Tree struct {
	// Top holds the root, "/", and what the file does not place below it: each node that
	// is known only by its label, as "&label", and a nameless node for a fragment's statements.
	Top *Node
	// Whole is set if the file is compiled, or starts with /dts-v1/.
	Whole bool
	// Compiled is set if it was read from the flattened format.
	Compiled bool
	// Overlay is set if the file has /plugin/ or fragments, and so is meant to be applied to another tree.
	Overlay bool
	// Unopened are the includes that were not read, in order.
	Unopened []Include
	// HasOpenBranch is set if the preprocessor could not settle an #if.
	HasOpenBranch bool
	// Parameters is the __overrides__ node, by which a Raspberry Pi's firmware changes values as it
	// loads the tree, or nil. It is not among the root's children.
	Parameters *Node

	bindings   Bindings
	children   map[member]*Node
	properties map[member]*Property
	labels     map[string]label
	// phandles and symbols are those of a compiled or decompiled tree.
	phandles map[uint32]*Node
	symbols  []namedNode
	// statements counts those read so far.
	statements int
}

type member struct {
	of   *Node
	name string
}

// Position is where a statement is. It is zero in a compiled tree.
type Position struct {
	// File is empty for the input itself.
	File string
	Line int
	// Order grows with each statement, across includes.
	Order int
}

// Include is a file that was not opened.
type Include struct {
	Position
	Name string
	// In is the node whose braces hold it, or nil.
	In *Node
}

// HoldsNodes tells an include of source from a header, which has only macros.
func (i Include) HoldsNodes() bool { return path.Ext(i.Name) != ".h" }

// Statement is one that is kept as its text.
type Statement struct {
	Position
	Text string
}

// Error is a fault that leaves nothing to read.
type Error struct {
	Position
	Err error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// wrongFile is the remedy for passing a limit that no real tree comes near.
const wrongFile = "check that this is the right file"

func tooDeep(at Position) *Error {
	return &Error{at, diag.Errorf("nodes nest more than %d deep, which is the limit", maxDepth).WithRemedy(wrongFile)}
}

// Node is a device-tree node. Its methods that only ask take nil for an empty node.
type Node struct {
	Position
	Name       string
	Labels     []string
	Parent     *Node
	Children   []*Node
	Properties []*Property
	// Flaws has the first of each kind among the node's own statements.
	Flaws []Flaw
	// Unapplied are its statements that changed nothing here, but may in a build: those that were
	// skipped, and deletions of what another file must define.
	Unapplied []Statement
	// OpenBranch is an unsettled #if around the node or one of its own statements.
	OpenBranch *cpp.OpenBranch

	tree  *Tree
	depth int
	history
}

func newTree(bindings Bindings) *Tree {
	t := &Tree{
		bindings:   bindings,
		children:   map[member]*Node{},
		properties: map[member]*Property{},
		labels:     map[string]label{},
	}
	t.Top = &Node{tree: t}
	return t
}

// Child returns the child of that name, or nil.
func (n *Node) Child(name string) *Node {
	if n == nil {
		return nil
	}
	return n.tree.children[member{n, name}]
}

// Get returns the property of that name, or nil.
func (n *Node) Get(name string) *Property {
	if n == nil {
		return nil
	}
	return n.tree.properties[member{n, name}]
}

// Has reports whether the node has a property.
func (n *Node) Has(name string) bool { return n.Get(name) != nil }

// BaseName is the name without a unit address, or the label of a node that has no other.
func (n *Node) BaseName() string {
	if n == nil {
		return ""
	}
	name, _, _ := strings.Cut(strings.TrimPrefix(n.Name, "&"), "@")
	return name
}

// Elsewhere reports whether the file amends the node without defining it.
func (n *Node) Elsewhere() bool { return n != nil && strings.HasPrefix(n.Name, "&") }

// Title names the node for people. It is empty for a fragment's nameless node.
func (n *Node) Title() string {
	if len(n.Labels) > 0 {
		return n.Labels[0]
	}
	return strings.TrimPrefix(n.Name, "&")
}

// Path starts at the root, at a label, or at the top of a fragment.
func (n *Node) Path() string {
	if n.Parent == nil {
		return ""
	}
	above := n.Parent.Path()
	if above == "" || above == "/" {
		return above + n.Name
	}
	return above + "/" + n.Name
}

// Within reports whether n is other, or below it.
func (n *Node) Within(other *Node) bool {
	for ; n != nil; n = n.Parent {
		if n == other {
			return true
		}
	}
	return false
}

// All yields n and the nodes below it, in the tree's order.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, child := range n.Children {
		if !child.walk(yield) {
			return false
		}
	}
	return true
}
