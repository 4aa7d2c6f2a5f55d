package verify

import (
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

const stateNodes = "state it in board.nodes, as import --board does"

// checkNodes holds the tree against board.nodes, and leaves open the wiring on the way that the spec does not state.
func (c *driverCheck) checkNodes() {
	gapsBefore := len(c.Open)
	stated := c.compareNodes()
	for _, mistake := range c.binding.LikelyMistakes {
		if !stated[mistake.Node] {
			c.adoptMistake(mistake)
		}
	}
	c.leavePanelsWiringOpen(stated[c.node.Panel])
	isUnstated := func(p *tree.Property) bool { return !c.compared[p] }
	for _, n := range c.binding.Wired {
		if n != c.node.Panel && c.node.Complete && (!stated[n] || slices.ContainsFunc(board.Wiring(n), isUnstated)) {
			c.LeaveOpen("the wiring").At(board.Ref(n)).Settle(stateNodes)
		}
	}
	if len(stated) > 0 && c.node.Complete && len(c.Open) == gapsBefore {
		c.Establish("that the supplies, lines, PWMs and pin groups on the way are those of board.nodes")
	}
}

// compareNodes returns the nodes that the spec states. In a tree without labels, the references of
// one node show which the next ones are.
func (c *driverCheck) compareNodes() (stated map[*tree.Node]bool) {
	stated = map[*tree.Node]bool{}
	pending := c.spec.Board.Nodes.Refs()
	for {
		i := slices.IndexFunc(pending, func(ref panel.NodeRef) bool { return c.find(ref) != nil })
		if i < 0 {
			break
		}
		n := c.find(pending[i])
		stated[n] = true
		properties := c.spec.Board.Nodes[string(pending[i])]
		// A node without properties may be stated only to excuse a likely mistake.
		if len(properties) > 0 {
			c.binding.RequireEnabled(n, "board.nodes")
		}
		for _, name := range slices.Sorted(maps.Keys(properties)) {
			c.compareProperty(n, name, properties[name])
		}
		pending = slices.Delete(pending, i, i+1)
	}
	for _, ref := range pending {
		switch {
		case !c.node.Complete: // the rest of the board is left open
		case !ref.IsPath() && !c.file.board.HasLabels():
			c.leaveLabelsOpen()
		default:
			c.Fail(source.Place{}, proof.RuleWiring, "the tree has no %s, but %s has it under board.nodes",
				ref, c.spec.Path).
				Remedy("correct one of them")
		}
	}
	return stated
}

func (c *driverCheck) compareProperty(n *tree.Node, name string, want panel.Cells) {
	p := n.Get(name)
	switch {
	case p == nil:
		c.lacks(n, name, want.Source())
		return
	case strings.HasPrefix(name, "pinctrl-") && board.WorkingPins(n) == nil:
		c.lacks(n, `the state "default" of pinctrl-names`, "pin groups")
	}
	c.compared[p] = true
	at := board.AtProperty(p)
	numbers, cells := board.Numbers(p), want.Split()
	isSame := len(numbers) == len(cells)
	for i := 0; isSame && i < len(cells); i++ {
		switch cell := cells[i]; {
		case cell.Node == "":
			isSame = numbers[i] == cell.Number
		case cell.Node.IsPath():
			isSame = p.NodeAt(i) != nil && p.NodeAt(i) == c.find(cell.Node)
		default:
			c.checkLabel(at, p.NodeAt(i), cell.Node.Label())
		}
	}
	if !isSame {
		c.differs(at, proof.RuleWiring, at.Name, cellsIn(p).Source(), want.Source())
	}
}

func (c *driverCheck) adoptMistake(mistake board.LikelyMistake) {
	for _, f := range mistake.Findings {
		at := source.Place{Name: f.Subject, File: f.File, Line: f.Line}
		c.Report(at, f.Severity, f.Rule, "%s", f.Problem()).
			Remedy("%s; if it is meant, state %s in board.nodes", f.Remedy, board.Ref(mistake.Node))
	}
}

// statesPanel reports whether board.nodes has the panel's own node by its path, which says where it is.
func (c *driverCheck) statesPanel() bool {
	_, ok := c.spec.Board.Nodes[c.node.Panel.Path()]
	return ok
}

// leavePanelsWiringOpen lists what the panel's node is wired to and the spec does not say, so that any wiring would
// pass.
func (c *driverCheck) leavePanelsWiringOpen(isStated bool) {
	n := c.node.Panel
	for _, p := range board.Wiring(n) {
		if !c.compared[p] {
			c.LeaveOpen("that %s is right", p.Name).Settle("state board.%s", c.keyFor(p))
		}
	}
	hasOwnLight := c.spec.Backlight.Type == panel.Unlit || c.spec.DSI.MaxBrightness != 0
	if c.node.Complete && c.driver.Backlight && !n.Has("backlight") && !hasOwnLight && !isStated {
		c.LeaveOpen("that it is lit, since it names no backlight").Settle("add one, or state the node in board.nodes")
	}
}

// keyFor returns the key of [board] that states a property of the panel's node.
func (c *driverCheck) keyFor(p *tree.Property) string {
	switch n := p.Node; {
	case c.driver.IsHost:
	case p.Name == "backlight":
		return "backlight"
	case p == board.DefaultPins(n):
		return "pinctrl"
	case p == board.GPIO(n, "enable"), p == board.GPIO(n, "reset"), p == board.GPIO(n, "dc"):
		name, _, _ := strings.Cut(p.Name, "-")
		return name + "_gpio"
	case slices.Contains(c.spec.Control.Supplies, board.SupplyName(p)):
		return "supplies"
	case p.Name == "power-supply":
		return "supply"
	}
	return "nodes"
}
