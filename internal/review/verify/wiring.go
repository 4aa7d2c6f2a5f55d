package verify

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// checkWiring compares a tree with the spec's [board]. What the tree has beyond that is the board's own.
func (c *driverCheck) checkWiring() {
	b := &c.spec.Board
	gapsBefore := len(c.Open)
	c.checkLDB()
	c.checkPinGroups()
	if !c.node.Panel.Has("compatible") || c.driver.IsHost {
		if b.Wired() {
			c.LeaveOpen(theWiring).Settle("give the panel a node of its own")
		}
		return
	}
	c.checkSupplies()
	c.checkReference("backlight", b.Backlight)
	c.checkLines()
	c.checkParent()
	c.checkEndpoints()
	c.checkRotation()
	if b.Wired() && len(c.Open) == gapsBefore {
		c.Establish(theWiring)
	}
}

// lacks reports a property that a node does not have, unless another file may add it.
func (c *driverCheck) lacks(n *tree.Node, name, want string) {
	if c.node.Complete {
		c.differs(board.At(n), proof.RuleWiring, n.Path()+": "+name, "absent", want)
	} else {
		c.LeaveOpen("%s", name).At(board.Ref(n)).Settle(board.WholeTree)
	}
}

func (c *driverCheck) checkReference(name string, want panel.Label) {
	switch p := c.node.Panel.Get(name); {
	case want == "":
	case p == nil:
		c.lacks(c.node.Panel, name, "&"+string(want))
	default:
		c.compared[p] = true
		c.checkLabel(board.AtProperty(p), p.NodeAt(0), want)
	}
}

// supplies returns the node's supplies that are on while the panel runs.
func (c *driverCheck) supplies() (taken []*tree.Property) {
	for _, p := range c.node.Panel.Properties {
		name := board.SupplyName(p)
		if name == "" {
			continue
		}
		staysOn := p.NodeAt(0) != nil && board.StaysOn(p.NodeAt(0))
		if staysOn || c.driver.Partial || slices.Contains(c.driver.Supplies, name) {
			taken = append(taken, p)
		}
	}
	return taken
}

// checkSupplies takes any supply of the node for the spec's only one, since each binding has its own name for it.
func (c *driverCheck) checkSupplies() {
	b := &c.spec.Board
	if b.Supply != "" {
		name := "power-supply"
		supplies := c.supplies()
		usual := c.node.Panel.Get(name)
		isNamed := slices.Contains(supplies, usual) && c.mayBe(usual.NodeAt(0), b.Supply)
		if len(supplies) > 0 && !isNamed {
			best := slices.IndexFunc(supplies, func(p *tree.Property) bool { return c.mayBe(p.NodeAt(0), b.Supply) })
			name = supplies[max(0, best)].Name
		}
		c.checkReference(name, b.Supply)
	}
	for _, supply := range slices.Sorted(maps.Keys(b.Supplies)) {
		// Rockchip's driver has one supply, whichever the panel's are.
		name := c.supplyProperty(supply)
		if !c.node.Panel.Has(name) && c.node.Panel.Has("power-supply") && !slices.Contains(c.driver.Supplies, supply) {
			c.LeaveOpen("%s, since %s has one supply", name, c.driver.Name).Settle("state board.supply in its place")
		} else {
			c.checkReference(name, b.Supplies[supply])
		}
	}
}

// checkPinGroups takes the groups in any order.
func (c *driverCheck) checkPinGroups() {
	n := c.node.Panel
	want := c.spec.Board.Pinctrl
	p := board.DefaultPins(n)
	groups := board.Targets(p)
	switch {
	case len(want) == 0:
	case !n.Has("pinctrl-0"):
		c.lacks(n, "pinctrl-0", "&"+string(want[0]))
	case p == nil:
		c.lacks(n, `the state "default" of pinctrl-names`, "pin groups")
	case len(groups) < len(want):
		wanted := prose.Count(len(want), "pin group")
		c.differs(board.AtProperty(p), proof.RuleWiring, board.Name(p), fmt.Sprint("a list of ", len(groups)), wanted)
	default:
		c.compared[p] = true
		for i, label := range want {
			found := slices.IndexFunc(groups, func(group *tree.Node) bool { return c.mayBe(group, label) })
			if found >= 0 && !c.mayBe(groups[i], label) {
				i = found
			}
			c.checkLabel(board.AtProperty(p), groups[i], label)
		}
	}
}

func parentOf(n *tree.Node) source.Place {
	return source.Place{Name: "the parent of " + n.Path(), File: n.File, Line: n.Line}
}

// checkParent is for a panel that is a child of its host.
func (c *driverCheck) checkParent() {
	n, b := c.node.Panel, &c.spec.Board
	switch bus := board.BusOf(n); {
	case b.Host != "" && n.Parent.Name != "":
		c.checkLabel(parentOf(n), n.Parent, b.Host)
	case b.AuxParent != "" && bus == board.AuxBus:
		c.checkLabel(parentOf(n), n.Parent.Parent, b.AuxParent)
	}
	channel, stated := n.Get("reg").Number()
	if !stated || c.spec.Interface.Type != panel.DSI || board.BusOf(n) == board.SerialBus {
		return
	}
	at := board.AtProperty(n.Get("reg"))
	if b.Host != "" || b.Channel != 0 {
		if int64(channel) != int64(b.Channel) {
			c.wrongChannel(at, channel, b.Channel)
		}
	} else if address, ok := board.UnitAddress(n); ok && address != channel {
		c.Fail(at, proof.RuleWiring, "%s is channel %d, but the node's name says %d", at.Name, channel, address).
			Remedy("make them agree")
	}
}

// checkEndpoints takes the spec's endpoints for those of the odd and the even pixels.
func (c *driverCheck) checkEndpoints() {
	n := c.node.Panel
	isOff := func(l board.Link) bool { return !board.Enabled(board.OwnerOf(l.Source)) }
	links := slices.DeleteFunc(c.file.board.LinksTo(n), isOff)
	if c.spec.Interface.Links == 2 && len(links) == 2 {
		if links[0].Pixels() == "even" {
			slices.Reverse(links)
		}
		if links[0].Pixels() != "odd" || links[1].Pixels() != "even" {
			c.Fail(board.At(n), proof.RuleController,
				"%s: one port needs dual-lvds-odd-pixels and the other dual-lvds-even-pixels, "+
					"or the controller does not drive the 2 links of %s",
				n.Path(), c.spec.Path).Remedy("mark them")
			return
		}
		c.Establish("%s", drivers.Links)
	}
	for i, want := range c.spec.Board.Endpoints {
		switch {
		// A controller may name the panel in a property, or have it for a child.
		case len(links) == 0 && len(board.Endpoints(n)) == 0 && c.file.board.Tree.Symbol(string(want)) == nil:
			c.LeaveOpen("board.endpoints, since the node has none").Settle("remove that key")
		case i >= len(links):
			c.lacks(n, fmt.Sprint("the remote-endpoint of link ", i+1), "&"+string(want))
		default:
			c.checkSource(links, i, want)
		}
	}
}

// checkSource compares the controller's end of one link with the spec.
func (c *driverCheck) checkSource(links []board.Link, i int, want panel.Label) {
	if c.spec.Interface.Links == 1 {
		i = max(0, slices.IndexFunc(links, func(l board.Link) bool { return c.mayBe(l.Source, want) }))
	}
	link := links[i]
	at := board.At(link.Sink)
	at.Name += ": remote-endpoint"
	c.checkLabel(at, link.Source, want)
	if back := link.Sink.Get("remote-endpoint").NodeAt(0); back != nil && back != link.Source {
		c.differs(at, proof.RuleWiring, at.Name, board.Ref(back), "&"+string(want))
	}
	// Without labels, the generated order of the ports is all that tells the two links apart.
	ports := board.Endpoints(c.node.Panel)
	if link.Source.Label() == "" && link.Pixels() == "even" && len(ports) == 2 && link.Sink == ports[0] {
		port := link.Sink.Parent
		c.differs(board.At(port), proof.RuleWiring, port.Path(),
			"for the even pixels", "the odd ones on its first endpoint")
	}
}

// checkRotation is for a rotation that only one side has. Two different ones are values that differ.
func (c *driverCheck) checkRotation() {
	want, built := c.spec.Board.Rotation, c.built.Board.Rotation
	at := c.place("board.rotation_deg")
	switch {
	case want != 0 && built == 0 && at.Name == "":
		c.lacks(c.node.Panel, "rotation", fmt.Sprint(want))
	// A spec that wires the node says all that there is to say of it.
	case want != 0 && built == 0, want == 0 && built != 0 && c.spec.Board.Wired():
		c.differs(at, proof.RuleWiring, cmp.Or(at.Name, "rotation"), fmt.Sprint(built), fmt.Sprint(want))
	case want != 0 && !c.driver.Rotation:
		c.LeaveOpen("that %s reads the rotation", c.driver.Name).
			Settle("use a driver that does, or remove board.rotation_deg")
	}
}

func (c *driverCheck) checkLDB() {
	want := c.spec.Board.LDB
	if want == nil {
		return
	}
	for _, channel := range c.binding.Controllers {
		number, numbered := channel.Get("reg").Number()
		if !source.IsLDBChannel(channel) || !numbered {
			continue
		}
		if int64(number) != int64(want.Channel) {
			c.wrongChannel(board.At(channel), number, want.Channel)
		}
		return
	}
	c.LeaveOpen("board.ldb, since no numbered LDB channel feeds it").
		Settle("give the channel its reg, or remove that key")
}

func (c *driverCheck) wrongChannel(at source.Place, built uint32, want int) {
	c.differs(at, proof.RuleWiring, at.Name, fmt.Sprint("channel ", built), fmt.Sprint("channel ", want))
}
