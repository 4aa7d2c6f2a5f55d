package devicetree

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

// describeNode returns the panel's place in the tree, from which verify goes on.
func (r *reader) describeNode() *source.Node {
	return &source.Node{
		Tree:         r.doc.tree,
		Panel:        r.Node,
		IsController: r.isController(),
		HasTimings:   r.form != onlyCompatible,
		Complete:     r.doc.isComplete(),
		Dialect:      r.dialect(),
		SentBy:       r.zephyrModes(),
	}
}

// isComplete reports whether the file is neither an overlay nor a part of a tree.
func (d *document) isComplete() bool {
	amends := slices.ContainsFunc(d.tree.Top.Children, (*tree.Node).Elsewhere)
	return d.tree.Whole && !amends && !slices.ContainsFunc(d.tree.Unopened, tree.Include.HoldsNodes)
}

func (r *reader) dialect() string {
	switch {
	case r.form == qualcommProperties:
		return "Qualcomm"
	case r.form == allwinnerKeys:
		return "Allwinner"
	case r.hasZephyrTiming() || isZephyrDSIDevice(r.Node):
		return "Zephyr"
	}
	return ""
}
