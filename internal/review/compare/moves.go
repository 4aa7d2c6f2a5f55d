package compare

import (
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

// moves has, by its path in one source, the path in another of each node that was only renamed or regrouped.
type moves map[string]string

// movesBetween goes by labels. It takes only pin groups and fixed regulators, whose names no driver reads.
func movesBetween(from, to *source.Surroundings) moves {
	if from == nil || to == nil || from.Tree.Overlay || to.Tree.Overlay {
		return nil
	}
	m := moves{}
	targets := freelyNamed(to.Tree)
	for label, n := range freelyNamed(from.Tree) {
		target := targets[label]
		if target != nil && n.Path() != target.Path() && seatOf(n) == seatOf(target) {
			m[n.Path()] = target.Path()
		}
	}
	return m
}

// freelyNamed returns those nodes of a tree, by their first labels.
func freelyNamed(t *tree.Tree) map[string]*tree.Node {
	nodes := map[string]*tree.Node{}
	add := func(n *tree.Node) {
		if len(n.Labels) > 0 && !n.Elsewhere() {
			nodes[n.Labels[0]] = n
		}
	}
	for n := range t.Top.All() {
		if n.Get("compatible").Text() == "regulator-fixed" {
			add(n)
		}
		for _, p := range n.Properties {
			if !strings.HasPrefix(p.Name, "pinctrl-") {
				continue
			}
			for _, group := range p.Targets() {
				add(group)
			}
		}
	}
	return nodes
}

// seatOf is what a move must keep: the device above a node, and the node's address.
func seatOf(n *tree.Node) string {
	_, address, _ := strings.Cut(n.Name, "@")
	device := n.Parent
	for device.Parent != nil && len(device.Properties) == 0 && !device.Elsewhere() {
		device = device.Parent
	}
	return device.Path() + "@" + address
}

// pathOf returns the path that a node of the first source has in the second.
func (m moves) pathOf(n *tree.Node) string {
	path := n.Path()
	for above := n; above != nil && len(m) > 0; above = above.Parent {
		if moved, ok := m[above.Path()]; ok {
			return moved + strings.TrimPrefix(path, above.Path())
		}
	}
	return path
}

var referenceByPath = source.Pattern(`&\{[^{}]*\}`)

// respell makes a value's references those of the second source.
func (m moves) respell(value string) string {
	if len(m) == 0 {
		return value
	}
	return referenceByPath().ReplaceAllStringFunc(value, func(reference string) string {
		if moved, ok := m[reference[len("&{"):len(reference)-len("}")]]; ok {
			return "&{" + moved + "}"
		}
		return reference
	})
}
