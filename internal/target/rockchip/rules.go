package rockchip

import (
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/rules"
)

const concern rules.Concern = "Rockchip's panel driver"

var (
	openSignals = rules.New("rockchip-polarity", diag.Warning, concern)
	deIgnored   = rules.New("rockchip-de", diag.Warning, concern)
	oneSupply   = rules.New("rockchip-supplies", diag.Warning, concern)
)

// check reports where the node may leave a panel dark, though it can be written.
func check(c *rules.Checker) {
	// Only on parallel RGB does the panel see the clock edge itself.
	if len(c.Modes) > 0 && c.Interface.Type.Traits().ClockWire {
		if _, derived := withAllSignals(c.Modes[0].Mode); derived != nil {
			c.Report(openSignals, "interface", "Rockchip's node must state every polarity, so it assumes %s; state the datasheet's under [interface]", strings.Join(derived, ", "))
		}
	}
	if ignoresDE(c.Panel) {
		c.Report(deIgnored, "interface", "DE is active low, but Rockchip's kernel and U-Boot send it active high whatever the node says; if the datasheet has it active high, correct de_polarity")
	}
	if n := len(c.Control.Supplies); c.Interface.Type == panel.DSI && n > 1 {
		c.Report(oneSupply, "dsi.supplies", "Rockchip's driver switches only the last of the %d supplies; chain the others to it with vin-supply or keep them on, then allow this rule", n)
	}
}

// ignoresDE is for a panel that sees DE and wants it low. Rockchip's VOP drivers never set their
// DEN_NEGATIVE bit.
func ignoresDE(p *panel.Panel) bool {
	bus := p.Interface.Type
	return (bus == panel.DPI || bus == panel.LVDS) && len(p.Modes) > 0 && p.Modes[0].DE == timing.Negative
}
