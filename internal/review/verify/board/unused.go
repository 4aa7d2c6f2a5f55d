package board

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// Leftovers looks for a switched regulator or a pin group that nothing uses, and whose name says that
// a node on the way should. It notes the wiring of hogs and regulators of such names that are always on.
// The bus is the panel's, as in "lvds".
func (w *Walk) Leftovers(panel *tree.Node, bus string) {
	otherBuses := slices.DeleteFunc(strings.Fields("dsi edp hdmi lvds"), func(name string) bool { return name == bus })
	used := map[*tree.Node]bool{}
	for n := range w.Tree.Top.All() {
		for _, p := range n.Properties {
			if SupplyName(p) == "" && !strings.HasPrefix(p.Name, "pinctrl-") {
				continue
			}
			for _, target := range Targets(p) {
				used[target] = true
			}
		}
	}
	for n := range w.Tree.Top.All() {
		switch {
		case used[n] || !Enabled(n) || hasWord(n.BaseName(), otherBuses...):
		case isHog(n), isFixedRegulator(n) && GPIO(n, "") != nil && n.Has("regulator-always-on"):
			if meantFor(n, panel) != nil {
				w.meetWired(n)
			}
		case isFixedRegulator(n):
			w.unusedRegulator(n, panel)
		case n.Parent != nil && !used[n.Parent] && !n.Has("compatible") && isPinController(deviceOf(n)):
			w.unusedPinGroup(n, panel)
		}
	}
}

func (w *Walk) unusedRegulator(n, panel *tree.Node) {
	user := meantFor(n, panel)
	if user == nil || GPIO(n, "") == nil {
		return
	}
	// A board may keep the regulator of another panel, or have Linux leave on what the boot loader turned on.
	isSupplied := slices.ContainsFunc(user.Properties, func(p *tree.Property) bool { return SupplyName(p) != "" })
	report := w.likelyMistake(user).Fail
	if user == panel && isSupplied || n.Has("regulator-boot-on") {
		report = w.likelyMistake(user).Warn
	}
	report(At(n), proof.RuleWiring, "%s has no user, so Linux turns it off, but by its name %s needs it",
		n.Path(), user.Path()).
		Remedy("name it as a supply, or mark it always on")
}

func (w *Walk) unusedPinGroup(group, panel *tree.Node) {
	user := meantFor(group, panel)
	if user == nil || user == panel || user.Has("pinctrl-0") || padsOf(group) == nil || GPIO(user, "enable") == nil {
		return
	}
	w.likelyMistake(user).Blame(At(group), proof.RuleWiring,
		"has no user, but by its name it is for %s, which has no pin group", user.Path()).
		Remedy("name it in pinctrl-0")
}

// meantFor returns the panel or its backlight, if a node is called after one of them, and otherwise nil.
func meantFor(n, panel *tree.Node) *tree.Node {
	name := n.BaseName() + " " + n.Get("regulator-name").Text() + " " + n.Get("line-name").Text()
	switch {
	case hasWord(name, "backlight", "bl", "bklt", "bkl"):
		return panel.Get("backlight").NodeAt(0)
	case hasWord(name, "lcd", "panel", "pnl", "lvds", "disp", "display"):
		return panel
	}
	return nil
}
