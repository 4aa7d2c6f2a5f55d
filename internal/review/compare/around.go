package compare

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

// Around is how two device trees differ outside their panels' own nodes and controllers.
type Around struct {
	// Changes are in the nodes that bear on a panel of either tree. The group of each is the node's path.
	Changes []Change
	// Unrelated has the paths of the other nodes that differ.
	Unrelated []string
	// Unknown has the paths of the nodes that bear on a panel, and that only a build could compare: one
	// tree is compiled, and the other lacks an include.
	Unknown []string
}

// Surroundings compares two trees node by node.
func Surroundings(a, b *source.Surroundings) Around {
	c := aroundComparison{trees: [2]*tree.Tree{a.Tree, b.Tree}, moves: movesBetween(a, b)}
	bearings := [2]map[*tree.Node]source.Bearing{a.Bearings(), b.Bearings()}
	c.includes()
	for _, nodes := range c.pairNodes(a.Nodes(), b.Nodes()) {
		c.nodes(nodes, [2]source.Bearing{bearings[0][nodes[0]], bearings[1][nodes[1]]})
	}
	return c.Around
}

// UnrelatedParts is Surroundings for two files whose readers set the unrelated parts aside as text.
func UnrelatedParts(a, b map[string]string) (around Around) {
	for _, parts := range []map[string]string{a, b} {
		for name := range parts {
			if a[name] != b[name] {
				around.Unrelated = append(around.Unrelated, name)
			}
		}
	}
	slices.Sort(around.Unrelated)
	around.Unrelated = slices.Compact(around.Unrelated)
	return around
}

// aroundComparison is an Around in the making.
type aroundComparison struct {
	Around
	trees [2]*tree.Tree
	moves moves
}

func (c *aroundComparison) bothSource() bool { return !c.trees[0].Compiled && !c.trees[1].Compiled }

// lacksNodes reports whether one tree is compiled, and the other has not all of its nodes.
func (c *aroundComparison) lacksNodes() bool {
	return !c.bothSource() && (unopened(c.trees[0]) != nil || unopened(c.trees[1]) != nil)
}

func unopened(t *tree.Tree) (names []string) {
	for _, include := range t.Unopened {
		if include.HoldsNodes() {
			names = append(names, include.Name)
		}
	}
	return names
}

// includes compares those that were not opened, since any of them may change a panel.
func (c *aroundComparison) includes() {
	from, to := unopened(c.trees[0]), unopened(c.trees[1])
	if c.bothSource() && !slices.Equal(from, to) {
		c.Changes = append(c.Changes, listChange("the file", "includes that were not opened", from, to))
	}
}

func listChange(group, name string, from, to []string) Change {
	spell := func(list []string) string { return cmp.Or(strings.Join(list, " "), "none") }
	return Change{Group: group, Name: name, From: spell(from), To: spell(to)}
}

// pairNodes matches nodes by their paths. A node without a match is paired with nil. The nameless
// nodes of a text with several hunks share a path, and go by their order.
func (c *aroundComparison) pairNodes(a, b []*tree.Node) (pairs [][2]*tree.Node) {
	waiting := map[string][]int{}
	for i, n := range a {
		pairs = append(pairs, [2]*tree.Node{n, nil})
		path := c.moves.pathOf(n)
		waiting[path] = append(waiting[path], i)
	}
	for _, n := range b {
		if free := waiting[n.Path()]; len(free) > 0 {
			pairs[free[0]][1] = n
			waiting[n.Path()] = free[1:]
		} else {
			pairs = append(pairs, [2]*tree.Node{nil, n})
		}
	}
	return pairs
}

func (c *aroundComparison) nodes(nodes [2]*tree.Node, bearings [2]source.Bearing) {
	n := cmp.Or(nodes[0], nodes[1])
	path := cmp.Or(n.Path(), "outside all nodes")
	bearing := max(bearings[0], bearings[1])
	var changes []Change
	unknown := false
	switch {
	case nodes[0] == nil || nodes[1] == nil:
		changes = c.loneNode(nodes, bearing)
	case bearings[0] == source.Described && bearings[1] == source.Described:
		changes = c.statements(nodes)
	default:
		changes, unknown = c.properties(nodes)
		changes = append(changes, c.statements(nodes)...)
	}
	switch {
	case changes == nil && !unknown:
	case bearing == source.Unrelated:
		if changes != nil && !c.lacksNodes() {
			c.Unrelated = append(c.Unrelated, path)
		}
	case changes == nil || c.lacksNodes():
		c.Unknown = append(c.Unknown, path)
	default:
		for _, change := range changes {
			change.Group = path
			c.Changes = append(c.Changes, change)
		}
	}
}

// loneNode reports a node that only one tree has. The values of a described one are compared with its panel,
// and its name is the author's choice, unless that gives its address or says which node it amends.
func (c *aroundComparison) loneNode(nodes [2]*tree.Node, bearing source.Bearing) []Change {
	n := cmp.Or(nodes[0], nodes[1])
	amends := n.Elsewhere() && len(n.Children) > 0
	counts := amends || len(n.Properties) > 0 || c.bothSource() && len(n.Unapplied) > 0
	switch {
	case bearing == source.Described:
		counts = n.Elsewhere() || strings.Contains(n.Name, "@") || len(n.Unapplied) > 0
	case isApplied(n):
		counts = c.trees[0].Compiled == c.trees[1].Compiled && hasFragments(c.trees[0]) && hasFragments(c.trees[1])
	}
	if !counts {
		return nil
	}
	presence := func(n *tree.Node) string {
		if n == nil {
			return "absent"
		}
		return "present"
	}
	return []Change{{Name: "node", From: presence(nodes[0]), To: presence(nodes[1])}}
}

// isApplied is for what is left of an overlay's fragment. dtc makes one of each "&label { }", so its
// absence means nothing, but parameters turn fragments on and off by their numbers.
func isApplied(n *tree.Node) bool {
	return len(n.Children) == 0 && (n.Has("target") || n.Has("target-path"))
}

func hasFragments(t *tree.Tree) bool {
	root := t.Top.Child("/")
	return root != nil && slices.ContainsFunc(root.Children, isApplied)
}

// properties also reports whether a value with an unknown macro stands against a compiled one.
func (c *aroundComparison) properties(nodes [2]*tree.Node) (changes []Change, unknown bool) {
	all := slices.Clone(nodes[0].Properties)
	for _, p := range nodes[1].Properties {
		if !nodes[0].Has(p.Name) {
			all = append(all, p)
		}
	}
	for _, p := range all {
		from, to := nodes[0].Get(p.Name), nodes[1].Get(p.Name)
		switch {
		case from.Same(to):
		case from.Refers() && to.Refers() && c.bothSource() && c.moves.respell(from.String()) == to.String():
		case from != nil && to != nil && from.Fault+to.Fault != "" && !c.bothSource():
			unknown = true
		default:
			change := Change{Name: p.Name, From: valueOf(from), To: valueOf(to)}
			changes = append(changes, change.excerpt())
		}
	}
	return changes, unknown
}

func valueOf(p *tree.Property) string {
	if p == nil {
		return unstated
	}
	return cmp.Or(p.String(), "set")
}

// statements compares those that only a build could apply. A compiled tree has none left.
func (c *aroundComparison) statements(nodes [2]*tree.Node) []Change {
	var texts, unspaced [2][]string
	for side, n := range nodes {
		for _, s := range n.Unapplied {
			texts[side] = append(texts[side], s.Text)
			unspaced[side] = append(unspaced[side], strings.ReplaceAll(s.Text, " ", ""))
		}
	}
	if !c.bothSource() || slices.Equal(unspaced[0], unspaced[1]) {
		return nil
	}
	return []Change{listChange("", "statements", texts[0], texts[1])}
}
