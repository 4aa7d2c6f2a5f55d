package board

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// DefaultPins returns the pin groups that Linux selects before a device's probe, or nil.
func DefaultPins(n *tree.Node) *tree.Property {
	state := slices.Index(n.Get("pinctrl-names").Strings(), "default")
	if state < 0 || !n.Has("pinctrl-0") {
		return nil
	}
	return n.Get(fmt.Sprint("pinctrl-", state))
}

func (b *Board) indexPins(n *tree.Node) {
	p := DefaultPins(n)
	if p == nil || !n.Has("compatible") {
		return
	}
	for _, group := range Targets(p) {
		b.pinUsers[group] = append(b.pinUsers[group], p)
	}
}

// isPinController goes by the names that Linux's pin controllers have.
func isPinController(n *tree.Node) bool {
	return isCalled(n, "pinctrl", "pinmux", "iomuxc", "padconf", "pfc", "tlmm", "pinconf", "pin", "iomux")
}

// Pins requires the pin groups of all states of a device, since Linux reads them all before its probe.
func (w *Walk) Pins(device *tree.Node) {
	for state := 0; device.Has(fmt.Sprint("pinctrl-", state)); state++ {
		p := device.Get(fmt.Sprint("pinctrl-", state))
		for _, group := range Targets(p) {
			w.pinGroup(group, p)
		}
	}
	if p := device.Get("pinctrl-0"); len(p.Cells()) > 0 && !device.Has("pinctrl-names") && w.Complete && !w.IsSketch() {
		w.Warn(AtProperty(p), proof.RuleWiring, "%s has no pinctrl-names beside it, so Linux leaves the pins as they are", Name(p)).
			Remedy(`add pinctrl-names = "default"`)
	}
}

// pinGroup follows dt_to_map_one_config, which looks for a controller above the group. A group's own status does not count.
func (w *Walk) pinGroup(group *tree.Node, p *tree.Property) {
	switch {
	case group == nil:
		w.dangling(p)
		return
	case group.Has("compatible") || holdsDevices(group.Parent) || isGraphNode(group):
		w.Missing(group, "it is no group of a pin controller, but %s takes it for one", Name(p)).
			Remedy("correct the reference")
		return
	}
	w.Supplier(deviceOf(group), Name(p))
	if p != DefaultPins(p.Node) {
		return
	}
	for _, other := range w.pinUsers[group] {
		if other != p {
			w.Warn(AtProperty(p), proof.RuleWiring, "%s and %s both have %s, and Linux gives a pin only to the first device that asks",
				Name(p), Name(other), group.Path()).Remedy("remove it from one of them")
		}
	}
}
