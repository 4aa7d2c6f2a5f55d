package board

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// ActiveState is the state of pins that Rockchip's kernel selects for a running PWM.
const ActiveState = "active"

// DefaultPins returns the pin groups that Linux selects before a device's probe, or nil.
func DefaultPins(n *tree.Node) *tree.Property { return pinsOfState(n, "default") }

// WorkingPins returns the pin groups that a device has while it works, or nil.
func WorkingPins(n *tree.Node) *tree.Property {
	if active := pinsOfState(n, ActiveState); active != nil && IsRockchipPWM(n) {
		return active
	}
	return DefaultPins(n)
}

// IsRockchipPWM reports whether a node is a PWM of one of Rockchip's chips.
func IsRockchipPWM(n *tree.Node) bool { return n.Has(pwmCells) && vendorOf(n) == "rockchip" }

func pinsOfState(n *tree.Node, name string) *tree.Property {
	state := slices.Index(n.Get("pinctrl-names").Strings(), name)
	if state < 0 || !n.Has("pinctrl-0") {
		return nil
	}
	return n.Get(fmt.Sprint("pinctrl-", state))
}

func (b *Board) indexPins(n *tree.Node) {
	p := DefaultPins(n)
	// A fixed clock starts early, and so is no device whose pins Linux selects.
	if p == nil || !n.Has("compatible") || HasCompatible(n, "fixed-clock") {
		return
	}
	for _, group := range Targets(p) {
		b.pinUsers[group] = append(b.pinUsers[group], p)
		for _, pad := range padsOf(group) {
			b.padUsers[pad] = append(b.padUsers[pad], p)
		}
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
	if p := device.Get("pinctrl-0"); len(p.Cells()) > 0 && !device.Has("pinctrl-names") {
		w.likelyMistake(device).Warn(AtProperty(p), proof.RuleWiring,
			"%s has no pinctrl-names beside it, so Linux leaves the pins as they are", Name(p)).
			Remedy(`add pinctrl-names = "default"`)
	}
}

// pinGroup follows dt_to_map_one_config, which looks for a controller above the group. A group's own status does
// not count.
func (w *Walk) pinGroup(group *tree.Node, p *tree.Property) {
	switch {
	case group == nil:
		w.dangling(p)
		return
	case !mayBePinGroup(group):
		w.Missing(group, "it is no group of a pin controller, but %s takes it for one", Name(p)).
			Remedy("correct the reference")
		return
	}
	w.Supplier(deviceOf(group), Name(p))
	if p == DefaultPins(p.Node) {
		w.ownPads(group, p)
	}
}

func mayBePinGroup(n *tree.Node) bool {
	isOther := n.Has("compatible") || n.Has("hactive") || isGraphNode(n) || isPlainLED(n) || hasConstraints(n)
	return !isOther && n.Parent != nil && !holdsDevices(n.Parent)
}

// ownPads requires that no other device has a pad of a group. Devices may share a group that sets no function.
func (w *Walk) ownPads(group *tree.Node, p *tree.Property) {
	const consequence = "and Linux gives a pin only to the first device that asks"
	for _, pad := range padsOf(group) {
		for _, other := range w.padUsers[pad] {
			// A controller takes its own groups before any device can.
			if other != p && p.Node != pad.controller {
				report := w.contest(p.Node, other.Node)
				report(AtProperty(p), proof.RuleWiring, "%s and %s both have the pad %s, of %s, "+consequence,
					Name(p), Name(other), pad.name, group.Path()).Remedy("remove it from one of them")
				return
			}
		}
	}
	for _, other := range w.pinUsers[group] {
		if other != p && padsOf(group) == nil && !setsOnlyPulls(group) {
			w.likelyMistake(other.Node).Warn(AtProperty(p), proof.RuleWiring,
				"%s and %s both have %s, "+consequence, Name(p), Name(other), group.Path()).
				Remedy("remove it from one of them")
		}
	}
}

// setsOnlyPulls reports whether a group lists pins by name, and sets no function for any.
func setsOnlyPulls(group *tree.Node) (named bool) {
	for n := range group.All() {
		for _, p := range n.Properties {
			if strings.HasSuffix(p.Name, "function") {
				return false
			}
			named = named || strings.HasSuffix(p.Name, "pins") && p.Strings() != nil
		}
	}
	return named
}
