package board

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

const (
	minVoltage = "regulator-min-microvolt"
	maxVoltage = "regulator-max-microvolt"
	// maxChain bounds a chain of regulators that feed each other.
	maxChain = 32
)

// SupplyName returns "vdd" for the property vdd-supply, and "" for one that is no supply.
func SupplyName(p *tree.Property) string {
	if name, ok := strings.CutSuffix(p.Name, "-supply"); ok && len(p.Bytes) > 0 {
		return name
	}
	return ""
}

func isFixedRegulator(n *tree.Node) bool { return HasCompatible(n, "regulator-fixed") }

func isRegulator(n *tree.Node) bool {
	constrains := func(p *tree.Property) bool { return strings.HasPrefix(p.Name, "regulator-") }
	if slices.ContainsFunc(n.Properties, constrains) {
		return true
	}
	if n.Has("compatible") {
		return strings.Contains(n.Get("compatible").String(), "regulator")
	}
	// A power chip's output needs no property at all.
	return n.Parent != nil && !holdsDevices(n.Parent) &&
		(isCalled(n.Parent, "regulators", "regulator") || isCalled(n, "ldo", "buck", "lab", "ibb", "regulator"))
}

// Regulator requires the regulator of a supply. It returns its node, or nil if that cannot work.
func (w *Walk) Regulator(p *tree.Property) *tree.Node {
	n := w.Target(p)
	if n == nil || !w.Supplier(n, Name(p)) {
		return nil
	}
	if !isRegulator(n) {
		w.Missing(n, "it is no regulator, but %s takes it for one", Name(p)).Remedy("correct the reference")
	}
	w.once(n, asRegulator, func() {
		if isFixedRegulator(n) {
			w.fixedRegulator(n)
		}
		if input := n.Get("vin-supply"); input != nil {
			w.Regulator(input)
		}
		if slices.Contains(Feeders(n)[1:], n) {
			w.Blame(At(n), proof.RuleWiring, "feeds itself through vin-supply, so Linux cannot turn it on").
				Remedy("correct the reference")
		}
	})
	return n
}

// Feeders returns a regulator and those that feed it, the nearest first.
func Feeders(n *tree.Node) (chain []*tree.Node) {
	for ; n != nil && len(chain) < maxChain; n = n.Get("vin-supply").NodeAt(0) {
		chain = append(chain, n)
	}
	return chain
}

// fixedRegulator follows Linux's regulator/fixed.c.
func (w *Walk) fixedRegulator(n *tree.Node) {
	w.Sources = append(w.Sources, "drivers/regulator/fixed.c")
	if !n.Has("regulator-name") {
		w.Missing(n, "regulator-name is absent, and the driver refuses a fixed regulator without it").Remedy("add it")
	}
	least, _ := n.Get(minVoltage).Number()
	most, _ := n.Get(maxVoltage).Number()
	if least != most && (w.Complete || least != 0 && most != 0) {
		w.Blame(At(n), proof.RuleAbsent, "has from %d to %d µV, and the driver refuses a fixed regulator with a range", least, most).
			Remedy("give %s and %s the same value", minVoltage, maxVoltage)
	}
	// gpiolib takes the polarity from enable-active-high alone, whatever the flags say.
	activeHigh := n.Has("enable-active-high")
	s := w.switchOf(n, GPIO(n, ""))
	if s.Property != nil && !activeHigh && !s.Line.ActiveLow() {
		w.Warn(AtProperty(s.Property), proof.RuleWiring,
			"%s is marked active high, but without enable-active-high Linux drives it low to turn the supply on", Name(s.Property)).
			Remedy("add that property, or mark the line active low")
	}
	s.Line = s.Line.WithActiveLow(!activeHigh)
	w.Switches = append(w.Switches, s)
}

// switchOf requires the GPIO that turns a device on. The property may be nil.
func (w *Walk) switchOf(device *tree.Node, p *tree.Property) Switch {
	if p != nil {
		if gpio, ok := w.Line(p); ok {
			return Switch{device, p, gpio}
		}
	}
	return Switch{Device: device}
}

// Voltage returns what a regulator may give, if the tree says. A switch passes on the voltage of its input.
func Voltage(regulator *tree.Node) (unit.Bounds[unit.Millivolts], bool) {
	const microvoltsPerMillivolt = 1000
	for _, n := range Feeders(regulator) {
		least, hasLeast := n.Get(minVoltage).Number()
		most, hasMost := n.Get(maxVoltage).Number()
		if hasLeast && hasMost {
			return unit.Bounds[unit.Millivolts]{
				Lo: unit.Div(unit.Millivolts(least), microvoltsPerMillivolt),
				Hi: unit.Div(unit.Millivolts(most), microvoltsPerMillivolt),
			}, true
		}
		if !isFixedRegulator(n) {
			break
		}
	}
	return unit.Bounds[unit.Millivolts]{}, false
}

// StaysOn reports whether a regulator is on even if no driver asks for it.
func StaysOn(regulator *tree.Node) bool {
	for _, n := range Feeders(regulator) {
		if n.Has("regulator-always-on") {
			return true
		}
		if !isFixedRegulator(n) || GPIO(n, "") != nil {
			return false
		}
	}
	return true
}

// HasOtherUser reports whether an enabled node has a supply from the same regulator.
func (b *Board) HasOtherUser(supply *tree.Property) bool {
	isOther := func(p *tree.Property) bool {
		return p != supply && SupplyName(p) != "" && p.NodeAt(0) == supply.NodeAt(0)
	}
	for n := range b.Tree.Top.All() {
		if slices.ContainsFunc(n.Properties, isOther) && Enabled(n) {
			return true
		}
	}
	return false
}
