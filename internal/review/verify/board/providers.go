package board

import (
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// providerList is a property that names what a chip gives a device, such as its clocks.
type providerList struct {
	property string
	// count is the provider's property for the number of cells after a reference.
	count string
}

// providerLists are those of Linux's of_supplier_bindings that are not the board's wiring, and that a
// driver cannot do without.
var providerLists = [...]providerList{
	{"access-controllers", "#access-controller-cells"},
	{"clocks", "#clock-cells"},
	{"hwlocks", "#hwlock-cells"},
	{"interconnects", "#interconnect-cells"},
	{"interrupts-extended", "#interrupt-cells"},
	{"io-channels", "#io-channel-cells"},
	{"mboxes", "#mbox-cells"},
	{"phys", "#phy-cells"},
	{"power-domains", "#power-domain-cells"},
	{"resets", "#reset-cells"},
}

// partnerProperties start with a device whose driver must have probed first.
var partnerProperties = [...]string{"nvmem-cells", "nvidia,dpaux", "renesas,fcp", "renesas,vsps"}

// providersOf requires what a device's probe waits for, other than its wiring.
func (w *Walk) providersOf(device *tree.Node) {
	for _, list := range providerLists {
		p := device.Get(list.property)
		// A clock controller lists inputs that a board need not use.
		if p == nil || list.property == "clocks" && isClockController(device) {
			continue
		}
		for _, s := range w.specifiers(p, list.count) {
			w.Supplier(s.Provider, Name(p))
		}
	}
	for _, name := range partnerProperties {
		if p := device.Get(name); len(p.Cells()) > 0 {
			w.Follow(p)
		}
	}
	w.namedLists(device)
	w.interruptParent(device)
	w.iommus(device)
}

// namedLists requires the lists for whose entries a device has names, since its driver asks for them by those.
func (w *Walk) namedLists(device *tree.Node) {
	for _, kind := range []string{"clock", "phy", "power-domain", "reset"} {
		if device.Has(kind+"-names") && !device.Has(kind+"s") && !isClockController(device) {
			w.Missing(device, "%ss is absent, but %s-names is there", kind, kind).
				Remedy("add the one, or remove the other")
		}
	}
}

// Follow requires the device that a property starts with.
func (w *Walk) Follow(p *tree.Property) {
	if target := w.Target(p); target != nil {
		w.Supplier(target, Name(p))
	}
}

func isClockController(n *tree.Node) bool {
	return n.Has("#clock-cells") && !n.Has("#phy-cells") && len(Endpoints(n)) == 0
}

// startsEarly is for clocks and interrupt controllers, which Linux sets up without making devices of them.
func startsEarly(n *tree.Node) bool { return n.Has("#clock-cells") || n.Has("interrupt-controller") }

// interruptParent follows of_irq_find_parent.
func (w *Walk) interruptParent(device *tree.Node) {
	if !device.Has("interrupts") || device.Has("interrupts-extended") {
		return
	}
	for n := device; n != nil; n = n.Parent {
		if n != device && n.Has("#interrupt-cells") {
			return // the walk has met it as a parent
		}
		if p := n.Get("interrupt-parent"); p != nil {
			w.Follow(p)
			return
		}
	}
}

// iommus only warns of a disabled one, since Linux goes on without it, and some controllers can.
func (w *Walk) iommus(device *tree.Node) {
	p := device.Get("iommus")
	if p == nil {
		return
	}
	for _, s := range w.specifiers(p, "#iommu-cells") {
		if Enabled(s.Provider) {
			w.Supplier(s.Provider, Name(p))
			continue
		}
		w.likelyMistake(s.Provider).Warn(AtProperty(p), proof.RuleWiring,
			"%s is %s, which is disabled, so the device needs contiguous memory",
			Name(p), s.Provider.Path()).Remedy("enable it")
	}
}
