package devicetree

import (
	"cmp"
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
)

// This file refuses the links that no output supports. Qualcomm's own marks for them are read with its dialect.

const byHand = "write the panel's driver by hand"

// noDualDSI ends a message, which so gets its remedy.
func noDualDSI() error { return diag.Errorf("dual DSI is not supported").WithRemedy(byHand) }

// refuseUnsupportedLink looks at the panel's own node.
func (r *reader) refuseUnsupportedLink() {
	r.refuseQSPI()
	if p := r.Get("phy-c-option"); p != nil {
		r.refuseCPHY(p)
	}
	if p := r.Get("link2"); p != nil {
		r.fail(p.Position, "link2 is set: %s", noDualDSI())
	}
	// Tegra's first type, 0, is a single link.
	if kind, p := number(r.Node, "nvidia,dsi-ganged-type", math.MaxUint8); kind > 0 {
		r.fail(p.Position, "%s is set: %s", p.Name, noDualDSI())
	}
	for _, name := range []string{"dsi,lanes", "dsi-lanes", "nvidia,dsi-n-data-lanes", "sprd,dsi-lane-number"} {
		if lanes, p := number(r.Node, name, math.MaxUint8); lanes > maxLanes {
			r.fail(p.Position, "%s is %d: %s", name, lanes, noDualDSI())
		}
	}
}

func (r *reader) refuseQSPI() {
	const quad = 4
	const remedy = "if the panel is strapped for plain SPI, remove that from the node"
	if lines, p := number(r.Node, "spi-tx-bus-width", math.MaxUint8); lines == quad {
		r.fail(p.Position, "%s is %d: QSPI is not supported", p.Name, lines).remedy(remedy)
	}
	// Zephyr and Rockchip state the bus in the last two.
	for _, name := range []string{"compatible", "mipi-mode", "rockchip,cmd-type"} {
		if p := r.Get(name); p != nil && hasAny(words(p.String()), "qspi") {
			r.fail(p.Position, "%s is %.80s: QSPI is not supported", name, p.String()).remedy(remedy)
		}
	}
}

// refuseUnsupportedHost looks at a controller that feeds a DSI panel, and at its PHY.
func (r *reader) refuseUnsupportedHost(host *tree.Node) {
	const cphy = 11 // dt-bindings/phy/phy.h
	if r.spec.Interface.Type != panel.DSI {
		return
	}
	dual := cmp.Or(host.Get("rockchip,dual-channel"), host.Get("qcom,dual-dsi-mode"), host.Get("nvidia,ganged-mode"))
	if p := cmp.Or(dual, dualChannel(host)); p != nil {
		r.fail(p.Position, "its host has %s: %s", p.Name, noDualDSI())
	}
	if p := host.Get("phys").Target().Get("phy-type"); isConstant(p, "PHY_TYPE_CPHY", cphy) {
		r.refuseCPHY(p)
	}
}

func (r *reader) refuseCPHY(p *tree.Property) {
	r.fail(p.Position, "%s is set: C-PHY is not supported", p.Name).remedy(byHand)
}
