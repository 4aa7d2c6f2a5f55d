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

func hasConstraints(n *tree.Node) bool {
	return slices.ContainsFunc(n.Properties, func(p *tree.Property) bool { return strings.HasPrefix(p.Name, "regulator-") })
}

func isRegulator(n *tree.Node) bool {
	if hasConstraints(n) {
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
		w.checkRange(n)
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
		w.Blame(At(n), proof.RuleAbsent, "has from %d to %d µV, and the driver refuses a fixed regulator with a range",
			least, most).
			Remedy("give %s and %s the same value", minVoltage, maxVoltage)
	}
	w.switchLine(GPIO(n, ""))
	w.checkSwitch(n)
	if input := n.Get("vin-supply"); input != nil && w.Regulator(input) != nil {
		w.checkInput(input)
	}
}

// checkRange follows machine_constraints_voltage.
func (w *Walk) checkRange(n *tree.Node) {
	least, _ := n.Get(minVoltage).Number()
	if most, ok := n.Get(maxVoltage).Number(); ok && most != 0 && least > most && !isFixedRegulator(n) {
		w.Blame(At(n), proof.RuleAbsent, "has from %d to %d µV, which Linux refuses", least, most).
			Remedy("correct the limits")
	}
}

// checkSwitch looks for a fixed regulator whose properties disagree on its line.
func (w *Walk) checkSwitch(n *tree.Node) {
	p := GPIO(n, "")
	lines, _ := split(p, gpioCells)
	activeHigh := n.Has("enable-active-high")
	looksSwitched := activeHigh || n.Has("startup-delay-us")
	isOnAlready := n.Has("regulator-always-on") || n.Has("regulator-boot-on")
	switch {
	case p == nil && looksSwitched && !isOnAlready:
		w.likelyMistake(n).Blame(At(n), proof.RuleWiring,
			"has the polarity or the delay of a switch, but no gpio, so nothing turns it on").
			Remedy("add its line")
	case len(lines) > 0 && !activeHigh && !lines[0].ActiveLow():
		w.likelyMistake(n).Blame(AtProperty(p), proof.RuleWiring,
			"is marked active high, but without enable-active-high Linux drives it low to turn the supply on").
			Remedy("add that property, or mark the line active low")
	}
}

// sharedSwitch is for two fixed regulators on one line. Linux gives both the polarity of the first.
func (w *Walk) sharedSwitch(p, other *tree.Property) {
	switch {
	case p.Node.Has("enable-active-high") != other.Node.Has("enable-active-high"):
		w.likelyMistake(other.Node).Blame(AtProperty(p), proof.RuleWiring,
			"is the same line as %s, with the opposite polarity", Name(other)).
			Remedy("correct one of them")
	case slices.Contains(Feeders(p.Node), other.Node):
		w.likelyMistake(other.Node).Blame(AtProperty(p), proof.RuleWiring,
			"is the same line as %s, which feeds it", Name(other)).
			Remedy("correct one of them")
	}
}

// checkInput looks for a logic supply above its input. Higher voltages, as for a backlight, often come from a
// step-up converter.
func (w *Walk) checkInput(p *tree.Property) {
	const (
		highestLogic unit.Millivolts = 3600
		// tolerance lets a tree call a rail of 3.0 V one of 3.3 V, as many do.
		tolerance unit.Millivolts = 500
	)
	own, hasOwn := Voltage(p.Node)
	input, hasInput := Voltage(p.NodeAt(0))
	if hasOwn && hasInput && own.Lo <= highestLogic && own.Lo > input.Hi+tolerance {
		w.likelyMistake(p.Node).Blame(AtProperty(p), proof.RuleWiring,
			"is %s, which gives at most %s, too little for %s", p.NodeAt(0).Path(), input.Hi, own.Lo).
			Remedy("correct the reference or a voltage")
	}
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

// KeepsBootState reports whether Linux leaves an unused regulator as the boot loader set it. It turns
// off only those that it knows to be on, and cannot read Qualcomm's.
func KeepsBootState(regulator *tree.Node) bool {
	return regulator != nil && isCalled(deviceOf(regulator), "rpmh")
}

// VoltageLimits returns the properties that set a regulator's voltage.
func VoltageLimits(regulator *tree.Node) []*tree.Property {
	limits := []*tree.Property{regulator.Get(minVoltage), regulator.Get(maxVoltage)}
	return slices.DeleteFunc(limits, func(p *tree.Property) bool { return len(p.Cells()) != 1 })
}
