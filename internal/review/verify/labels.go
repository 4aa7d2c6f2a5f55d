package verify

import (
	"cmp"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// checkLabel requires that what a place refers to has the spec's label.
func (c *driverCheck) checkLabel(at source.Place, target *tree.Node, want panel.Label) {
	if target == nil {
		c.differs(at, proof.RuleWiring, at.Name, "no reference", "&"+string(want))
		return
	}
	switch identity, other := c.file.board.Identify(target, string(want)); identity {
	case board.Same:
	case board.Other:
		c.differs(at, proof.RuleWiring, at.Name, board.Ref(target), "&"+string(want))
	case board.OtherByName:
		c.Blame(at, proof.RuleWiring, "is %s, but %s has &%s, which by its name is %s",
			target.Path(), c.spec.Path, want, other.Path()).
			Remedy("correct the reference, or build the tree with dtc -@ so that it has its labels")
	case board.Unknown:
		c.assume(at, target, want)
	}
}

// assume takes a node of a tree without labels for the one that has a label. No second node can be it.
func (c *driverCheck) assume(at source.Place, target *tree.Node, label panel.Label) {
	if earlier := c.assumed[label]; earlier != nil && earlier != target {
		c.Blame(at, proof.RuleWiring, "is %s, but %s has &%s, which elsewhere is %s",
			target.Path(), c.spec.Path, label, earlier.Path()).
			Remedy("correct one of the references")
		return
	}
	c.assumed[label] = target
	c.leaveLabelsOpen()
}

func (c *driverCheck) leaveLabelsOpen() {
	c.LeaveOpen("that references lead to the labels of [board]").Settle("build the tree with dtc -@")
}

// mayBe reports whether a tree does not rule out that a node has a label.
func (c *driverCheck) mayBe(n *tree.Node, label panel.Label) bool {
	if n == nil {
		return false
	}
	identity, _ := c.file.board.Identify(n, string(label))
	return identity == board.Same || identity == board.Unknown
}

// find returns the node that a spec refers to, or nil.
func (c *driverCheck) find(ref panel.NodeRef) *tree.Node {
	if ref.IsPath() {
		return c.file.board.AtPath(string(ref))
	}
	return cmp.Or(c.file.board.Tree.Symbol(string(ref.Label())), c.assumed[ref.Label()])
}
