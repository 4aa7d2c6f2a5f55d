package tree

import (
	"cmp"
	"slices"
	"strings"
)

// overlay is a node that amends another.
type overlay struct{ contents, target *Node }

// overlays lists an overlay's fragments, and the amendments to labels that are defined later.
func (t *Tree) overlays() (list []overlay) {
	for _, n := range t.Top.Children {
		if !n.Elsewhere() || n.gone() {
			continue
		}
		if target := t.find(strings.TrimPrefix(n.Name, "&")); target != nil {
			list = append(list, overlay{n, target})
		}
	}
	// A fragment that was cut out of its file is not below the root.
	for _, top := range []*Node{t.Top.Child("/"), t.Top.Child("")} {
		if top == nil {
			continue
		}
		for _, fragment := range slices.Clone(top.Children) {
			contents := fragment.Child("__overlay__")
			target := fragment.Get("target").Target()
			if path := fragment.Get("target-path").Text(); target == nil && path != "" {
				target = t.findOrAdd(path, fragment.Position)
			}
			if contents != nil && contents.inTree() && target != nil {
				list = append(list, overlay{contents, target})
				t.Overlay = true
			}
		}
	}
	return list
}

// applyOverlays moves each overlay's contents to its target. One whose target is in another
// overlay waits a round for that, so that no node is moved twice.
func (t *Tree) applyOverlays() error {
	const rounds = 3
	list := t.overlays()
	waiting := map[*Node]bool{}
	for _, o := range list {
		waiting[o.contents] = true
	}
	for range rounds {
		for _, o := range list {
			above := o.target.current()
			for above != nil && !waiting[above] {
				above = above.Parent
			}
			if !waiting[o.contents] || above != nil {
				continue
			}
			if err := o.target.current().merge(o.contents); err != nil {
				return err
			}
			o.contents.deleted = true
			waiting[o.contents] = false
		}
	}
	for i := range t.Unopened {
		t.Unopened[i].In = t.Unopened[i].In.current()
	}
	return nil
}

// merge amends n with all that another node says.
func (n *Node) merge(other *Node) error {
	if n.depth > maxDepth {
		return tooDeep(other.Position)
	}
	other.mergedInto = n
	n.OpenBranch = cmp.Or(n.OpenBranch, other.OpenBranch)
	if !n.Elsewhere() {
		n.Labels = append(n.Labels, other.Labels...)
	}
	n.Unapplied = append(n.Unapplied, other.Unapplied...)
	for _, f := range other.Flaws {
		n.addFlaw(f)
	}
	for _, p := range other.Properties {
		if !p.gone() {
			moved := *p
			moved.Order = max(p.Order, n.emptied)
			n.set(&moved)
		}
	}
	for _, child := range other.Children {
		if child.gone() {
			continue
		}
		into, _ := n.open(child.Name, child.Position)
		if err := into.merge(child); err != nil {
			return err
		}
	}
	return nil
}
