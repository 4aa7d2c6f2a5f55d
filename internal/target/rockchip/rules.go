package rockchip

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
)

const concern rules.Concern = "Rockchip's panel driver"

var (
	openSignals = rules.New("rockchip-polarity", diag.Warning, concern)
	deIgnored   = rules.New("rockchip-de", diag.Warning, concern)
	oneSupply   = rules.New("rockchip-supplies", diag.Warning, concern)
	laneRate    = rules.New("rockchip-lane-rate", diag.Warning, concern)
	brightness  = rules.New("rockchip-brightness", diag.Note, concern)
)

// check reports where the node may leave a panel dark, though it can be written.
func check(c *rules.Checker) {
	// Only on parallel RGB does the panel see the clock edge itself.
	if len(c.Modes) > 0 && c.Interface.Type.Traits().ClockWire {
		if _, derived := withAllSignals(c.Modes[0].Mode); derived != nil {
			c.Report(openSignals, "interface", "Rockchip's node must state every polarity, so it assumes %s",
				strings.Join(derived, ", ")).
				Remedy("state the datasheet's under [interface]")
		}
	}
	if ignoresDE(c.Panel) {
		c.Report(deIgnored, "interface",
			"DE is active low, but Rockchip's kernel and U-Boot send it active high whatever the node says").
			Remedy("if the datasheet has it active high, correct de_polarity")
	}
	if n := len(c.Control.Supplies); n > 1 && c.Interface.Type != panel.DBI {
		c.Report(oneSupply, c.ControlKey("supplies"), "Rockchip's driver switches only the last of the %d supplies", n).
			Remedy("chain the others to it with vin-supply or keep them on, then allow this rule")
	}
	if c.Interface.Type == panel.DSI {
		checkDSI(c)
	}
}

func checkDSI(c *rules.Checker) {
	if fault := laneRateFault(c.Panel); fault.Exists() {
		c.Report(laneRate, "dsi", "%s", fault.Cause).Remedy("%s", fault.Remedy)
	}
	if fault := brightnessFault(c.Panel); fault.Exists() {
		c.Report(brightness, "dsi", "without a backlight, Rockchip's Linux sends 51 ff 00 on each enable: %s", fault.Cause).
			Remedy("%s", fault.Remedy)
	}
}

// laneRateFault is for a panel that the usual host's own choice of a lane rate does not suit.
// The general rules see to a spec that names its controller or fixes the rate.
func laneRateFault(p *panel.Panel) target.Problem {
	if target.DSIObstacle(p) != "" || p.Host.Controller != 0 || p.Host.LaneRate.OnlyTypical() || p.DSI.DSC.Stated() {
		return target.Problem{}
	}
	link, _ := p.ControllerLink()
	m := p.Modes[0].Mode
	chosen := controller.RockchipBSP.Facts().DSI.Rate.Is.Apply(link, m.Clock)
	needed := unit.DivUp(p.PlainLaneRate(m), unit.Mbps) * unit.Mbps
	limit := p.DSI.MaxLaneRate

	const remedy = "set rockchip,lane-rate in the host's node, and state it as host.lane_rate_mbps"
	switch {
	case chosen < needed:
		cause := fmt.Sprintf("Rockchip's host runs the lanes at %s, but the pixels need %s", chosen, needed)
		return target.Problem{Cause: cause, Remedy: remedy}
	case limit != 0 && chosen > limit && needed <= limit:
		cause := fmt.Sprintf("Rockchip's host runs the lanes at %s, above the panel's %s, where %s would do", chosen, limit, needed)
		return target.Problem{Cause: cause, Remedy: remedy}
	}
	return target.Problem{}
}

// ignoresDE is for a panel that sees DE and wants it low. Rockchip's VOP drivers never set their
// DEN_NEGATIVE bit.
func ignoresDE(p *panel.Panel) bool {
	bus := p.Interface.Type
	return (bus == panel.DPI || bus == panel.LVDS) && len(p.Modes) > 0 && p.Modes[0].DE == timing.Negative
}
