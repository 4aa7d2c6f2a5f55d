package verify

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

const theVoltage = "the supply's voltage"

// checkVoltage holds the regulators against the spec's supply. That is the logic's, so one of several must suit it.
func (c *driverCheck) checkVoltage() {
	supplies := c.supplies()
	if !c.spec.Supply.Voltage.Stated() {
		if len(supplies) > 0 {
			c.LeaveOpen(theVoltage).Settle("state supply.voltage_v")
		}
		return
	}
	allowed := allowedVoltage(c.spec.Supply.Voltage)
	var wrong []*tree.Property
	for _, p := range supplies {
		given, known := board.Voltage(p.NodeAt(0))
		switch {
		case known && allowed.Contains(given.Lo) && allowed.Contains(given.Hi):
			c.Establish(theVoltage)
			c.leaveOtherVoltagesOpen(supplies, p)
			return
		case known && allowed.And(given).Empty():
			wrong = append(wrong, p)
		}
	}
	if len(supplies) == 0 || len(wrong) < len(supplies) {
		c.LeaveOpen(theVoltage).Settle("give the node a regulator whose limits are within supply.voltage_v")
		return
	}
	for _, p := range wrong {
		given, _ := board.Voltage(p.NodeAt(0))
		c.Blame(board.AtProperty(p), proof.RuleWiring, "is %s, which gives %s, but the panel of %s takes %s",
			p.NodeAt(0).Path(), given, c.spec.Path, allowed).Remedy("correct the regulator before you power the panel")
	}
}

// leaveOtherVoltagesOpen is for the supplies beside that of the logic.
func (c *driverCheck) leaveOtherVoltagesOpen(supplies []*tree.Property, logic *tree.Property) {
	isUnstated := func(p *tree.Property) bool { return !c.compared[p] }
	for _, p := range supplies {
		if n := p.NodeAt(0); n != logic.NodeAt(0) && slices.ContainsFunc(board.VoltageLimits(n), isUnstated) {
			c.LeaveOpen("the voltage").At(board.Ref(n)).Settle(stateNodes)
		}
	}
}

// allowedVoltage closes a range that lacks a limit, at the tolerance that most datasheets give.
func allowedVoltage(r unit.Range[unit.Millivolts]) unit.Bounds[unit.Millivolts] {
	const tolerancePercent = 10
	allowed := r.Bounds()
	if r.Typ == nil {
		return allowed
	}
	tolerance := *r.Typ * tolerancePercent / 100
	allowed.Lo = unit.Or(r.Min, *r.Typ-tolerance)
	allowed.Hi = unit.Or(r.Max, *r.Typ+tolerance)
	return allowed
}
