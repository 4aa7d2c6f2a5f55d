package drivers

import (
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// WiredAround returns the nodes with wiring that a panel depends on, whichever driver takes its node.
func WiredAround(node *source.Node, spec *panel.Panel) []*tree.Node {
	b := board.New(node.Tree, node.Complete)
	b.ForUBoot = IsForUBoot(b)
	d := undescribed("its driver")
	if matching, _ := For(node, b, nil); matching != nil { // without a kernel, there is no error
		d = matching[0]
	}
	d.Partial = true
	d.Follows = append(d.Follows, "ddc-i2c-bus")
	if spec.Interface.Type == panel.DSI {
		d.Buses = []board.Bus{board.DSIBus}
	}
	binding := &Binding{Walk: b.Walk(new(proof.Proof)), Driver: d, Node: node.Panel, Spec: spec}
	binding.Check(nil)
	return binding.Wired
}
