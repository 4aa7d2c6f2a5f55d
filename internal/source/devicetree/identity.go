package devicetree

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

func hasCompatible(n *tree.Node, names ...string) bool {
	return hasAny(n.Get("compatible").Strings(), names...)
}

// busNamed returns the one interface that some words name, or 0.
func busNamed(words []string) (bus panel.Bus) {
	for _, word := range words {
		var named panel.Bus
		switch word {
		case "lvds", "ldb":
			named = panel.LVDS
		case "dpi", "rgb", "parallel", "tilcdc":
			named = panel.DPI
		case "edp":
			named = panel.EDP
		case "dsi", "dsim":
			named = panel.DSI
		}
		if named != 0 && bus != 0 && named != bus {
			return 0
		}
		bus = cmp.Or(bus, named)
	}
	return bus
}

// namesDriver tells a compatible such as "simple-panel-dsi", which many panels share, from a
// panel's own: it has only general words, after no vendor or one that makes no panels.
func namesDriver(compatible string) bool {
	vendor, name, hasVendor := strings.Cut(strings.ToLower(compatible), ",")
	if !hasVendor {
		name = vendor
	} else if !slices.Contains([]string{"allwinner", "fsl", "generic", "rockchip", "sprd", "ti", "tilcdc"}, vendor) {
		return false
	}
	general := []string{
		"cm", "dbi", "display", "dpi", "dsi", "edp", "general", "generic", "imx", "lcd", "lvds", "mipi", "panel", "parallel",
		"rgb", "simple", "spi", "sunxi", "tilcdc", "virtual",
	}
	for _, word := range strings.FieldsFunc(name, func(r rune) bool { return r == '-' || r == ',' || r == '_' }) {
		if !slices.Contains(general, word) {
			return false
		}
	}
	return true
}

// driverOf returns the interface that a node's generic compatibles imply, and whether it has one.
func driverOf(n *tree.Node) (bus panel.Bus, named bool) {
	for _, compatible := range n.Get("compatible").Strings() {
		if namesDriver(compatible) {
			bus = cmp.Or(bus, busNamed(words(compatible)))
			named = true
		}
	}
	return bus, named
}

// ownCompatibles returns those that name the panel, the most exact first.
func ownCompatibles(n *tree.Node) (own []string) {
	for _, compatible := range n.Get("compatible").Strings() {
		if !namesDriver(compatible) {
			own = append(own, compatible)
		}
	}
	return own
}

func (r *reader) readDriver() {
	if bus, _ := driverOf(r.Node); bus != 0 {
		r.accept(claimed(typeKey, bus, r.Get("compatible")).withFit(partial))
	}
}

// inferBusFromName is the last resort, for an overlay that adds to a node such as &panel_dpi.
// DSI is left aside, since a name gives none of what its link needs.
func (r *reader) inferBusFromName() {
	var bus panel.Bus
	for _, name := range []string{r.BaseName(), r.Title()} {
		// A longer name may be a product's, in which the word means anything.
		if w := words(name); len(w) == 2 && hasAny(w, "panel") {
			bus = cmp.Or(bus, busNamed(w))
		}
	}
	if bus == 0 || bus == panel.DSI || r.isController() {
		return
	}
	if r.accept(implied(typeKey, int(bus), r.Node, "its name", r.Title())) {
		r.report(r.Position, diag.Note, source.RuleAssumed,
			"panelgen found no interface in the node, so it is taken as %s, from the node's name", bus)
	}
}

func (r *reader) readIdentity() {
	n := cmp.Or(r.companion, r.Node)
	p := n.Get("compatible")
	if p.Text() == "" || n == r.Node && r.isController() {
		return
	}
	own := ownCompatibles(n)
	if len(own) > 0 && !panel.IsCompatible(own[0]) {
		return
	}
	// A spec has one compatible, so a fallback to another panel's stays unread.
	if len(own) <= 1 {
		r.blur(p)
	}
	if len(own) == 0 {
		return
	}
	r.locate(p, "panel.compatible")
	if r.form == onlyCompatible && r.spec.DeviceCompatible() == own[0] {
		return
	}
	r.spec.Compatible = ""
	if vendor, model, ok := strings.Cut(own[0], ","); ok && panel.IsVendor(vendor) {
		r.spec.Vendor = vendor
		r.spec.Model = strings.ToUpper(model)
		r.locate(p, "panel.vendor", "panel.model")
	}
	if r.spec.DeviceCompatible() != own[0] {
		r.spec.Compatible = own[0]
	}
}
