package tree

import "strings"

// readSymbols notes the labels that dtc -@ lists in a compiled tree.
func (t *Tree) readSymbols() {
	table := t.Top.Child("/").Child("__symbols__")
	if table == nil {
		return
	}
	for _, symbol := range table.Properties {
		if path := symbol.Text(); strings.HasPrefix(path, "/") {
			t.symbols = append(t.symbols, namedNode{symbol.Name, t.find(path)})
		}
	}
}

type namedNode struct {
	label string
	node  *Node
}

// Symbol returns the node that has a label, in source or in a compiled tree's __symbols__, or nil.
func (t *Tree) Symbol(label string) *Node {
	for _, s := range t.symbols {
		if s.label == label {
			return s.node.current()
		}
	}
	if label == "" {
		return nil
	}
	return t.find(label)
}

// Label returns a label by which another file can refer to the node, or "".
func (n *Node) Label() string {
	switch {
	case n == nil:
		return ""
	case n.Elsewhere():
		return n.BaseName()
	case len(n.Labels) > 0:
		return n.Labels[0]
	}
	for _, s := range n.tree.symbols {
		if s.node.current() == n {
			return s.label
		}
	}
	return ""
}

// NodeAt returns the node that a cell stands for, or nil. It is for a cell that the binding
// makes a phandle, since in a compiled tree any number may match one.
func (p *Property) NodeAt(cell int) *Node {
	cells := p.Cells()
	if cell < 0 || cell >= len(cells) {
		return nil
	}
	for _, r := range p.references {
		if r.offset == cell*cellSize {
			return r.target.current()
		}
	}
	return p.Node.tree.phandles[cells[cell]].current()
}
