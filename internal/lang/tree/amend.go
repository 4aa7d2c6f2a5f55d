package tree

import (
	"slices"
	"strings"
)

// history is what later statements have done to a node. As in dtc, a deleted node or
// property keeps its place in the list, and comes back there if it is stated again.
type history struct {
	deleted bool
	// stated and emptied are the statements that last opened the node, and brought it back.
	stated, emptied int
	// optional is set by /omit-if-no-ref/.
	optional bool
	// mergedInto is the node that an overlay's node has become.
	mergedInto *Node
}

type label struct {
	node   *Node
	stated int
}

func (n *Node) current() *Node {
	for n != nil && n.mergedInto != nil {
		n = n.mergedInto
	}
	return n
}

// gone reports whether the node was deleted, alone or with an earlier life of its parent.
func (n *Node) gone() bool { return n.deleted || n.stated < n.Parent.emptied }

func (p *Property) gone() bool { return p.deleted || p.Order < p.Node.emptied }

func (n *Node) inTree() bool {
	for ; n.Parent != nil; n = n.Parent {
		if n.gone() {
			return false
		}
	}
	return true
}

// open returns the child of that name, and whether it had to be added.
func (n *Node) open(name string, at Position) (child *Node, added bool) {
	child = n.Child(name)
	added = child == nil
	if added {
		child = &Node{Position: at, Name: name, tree: n.tree, depth: n.depth + 1}
		n.adopt(child)
	} else if child.gone() {
		child.revive(at)
	}
	child.stated = n.tree.statements
	return child, added
}

func (n *Node) adopt(child *Node) {
	child.Parent = n
	n.Children = append(n.Children, child)
	n.tree.children[member{n, child.Name}] = child
}

// revive brings a deleted node back, empty.
func (n *Node) revive(at Position) {
	n.Position = at
	n.Labels = nil
	n.Flaws = nil
	n.Unapplied = nil
	n.deleted = false
	n.emptied = n.tree.statements
}

// set adds a property, or replaces the one of its name.
func (n *Node) set(p *Property) {
	p.Node = n
	if earlier := n.Get(p.Name); earlier != nil {
		*earlier = *p
		return
	}
	n.Properties = append(n.Properties, p)
	n.tree.properties[member{n, p.Name}] = p
}

func (n *Node) addLabels(names []string) {
	for _, name := range names {
		if n.tree.find(name) != n {
			n.Labels = append(n.Labels, name)
			n.tree.labels[name] = label{n, n.tree.statements}
		}
	}
}

// splitReference cuts a label, "/a/b" or "label/a" into its start and the names below that.
func splitReference(name string) (start string, steps []string) {
	start, rest, _ := strings.Cut(name, "/")
	return start, strings.FieldsFunc(rest, func(r rune) bool { return r == '/' })
}

// find returns the node that has a label or a path, or nil.
func (t *Tree) find(name string) *Node {
	start, steps := splitReference(name)
	n := t.Top.Child("/")
	if start != "" {
		l, known := t.labels[start]
		if !known || l.stated < l.node.emptied {
			return nil
		}
		n = l.node.current()
	}
	for _, step := range steps {
		n = n.Child(step)
	}
	if n == nil || !n.inTree() {
		return nil
	}
	return n
}

// findOrAdd is find for a file that amends others: it adds the nodes that are missing.
// It returns nil for a path that is too deep.
func (t *Tree) findOrAdd(name string, at Position) *Node {
	start, steps := splitReference(name)
	n := t.find(start)
	switch {
	case n != nil:
	case start == "":
		n, _ = t.Top.open("/", at)
	default:
		n, _ = t.Top.open("&"+start, at)
	}
	if n.depth+len(steps) > maxDepth {
		return nil
	}
	for _, step := range steps {
		n, _ = n.open(step, at)
	}
	return n
}

// sweep drops what was deleted, at n and below.
func (n *Node) sweep() {
	n.Properties = slices.DeleteFunc(n.Properties, func(p *Property) bool {
		if p.gone() {
			delete(n.tree.properties, member{n, p.Name})
		}
		return p.gone()
	})
	n.Children = slices.DeleteFunc(n.Children, func(child *Node) bool {
		if child.gone() {
			delete(n.tree.children, member{n, child.Name})
		}
		return child.gone()
	})
	for _, child := range n.Children {
		child.sweep()
	}
	n.emptied = 0
}
