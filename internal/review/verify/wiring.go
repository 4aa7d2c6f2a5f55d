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
func (t *trial) checkWiring() {
	b := &t.spec.Board
	t.checkLDB()
	if !t.node.Panel.Has("compatible") || t.driver.IsHost {
		if b.Wired() {
			t.LeaveOpen("the wiring of [board]")
		}
		return
	}
	t.checkSupplies()
	t.checkReference("backlight", b.Backlight)
	t.checkLines()
	t.checkSwitches()
	t.checkPWM()
	t.checkPinGroups()
	t.checkParent()
	t.checkEndpoints()
	t.checkRotation()
	if b.Wired() {
		t.Establish("the wiring of [board]")
	}
}

// lacks reports a property that a node does not have, unless another file may add it.
func (t *trial) lacks(n *tree.Node, name, want string) {
	if t.node.Complete {
		t.differs(board.At(n), proof.RuleWiring, n.Path()+": "+name, "absent", want)
	} else {
		t.LeaveOpen("%s", name)
	}
}

func (t *trial) checkReference(name string, want panel.Label) {
	switch p := t.node.Panel.Get(name); {
	case want == "":
	case p == nil:
		t.lacks(t.node.Panel, name, "&"+string(want))
	default:
		t.checkLabel(board.AtProperty(p), p.NodeAt(0), want)
	}
}

// checkLabel requires that what a place refers to has the spec's label.
func (t *trial) checkLabel(at source.Place, target *tree.Node, want panel.Label) {
	if target == nil {
		t.differs(at, proof.RuleWiring, at.Name, "no reference", "&"+string(want))
		return
	}
	switch identity, namesake := t.file.board.Identify(target, string(want)); identity {
	case board.Same:
	case board.Other:
		t.differs(at, proof.RuleWiring, at.Name, referenceTo(target), "&"+string(want))
	case board.Namesake:
		t.Fail(at, proof.RuleWiring, "%s is %s, but %s has &%s, which by its name is %s", at.Name, target.Path(), t.spec.Path, want, namesake.Path()).
			Remedy("correct the reference, or build the tree with dtc -@ so that it has its labels")
	case board.Unknown:
		t.LeaveOpen("that references lead to the labels of [board] (build the tree with dtc -@)")
	}
}

func referenceTo(n *tree.Node) string {
	if label := n.Label(); label != "" {
		return "&" + label
	}
	return n.Path()
}

// mayBe reports whether a tree does not rule out that a node has a label.
func (t *trial) mayBe(n *tree.Node, label panel.Label) bool {
	if n == nil {
		return false
	}
	identity, _ := t.file.board.Identify(n, string(label))
	return identity == board.Same || identity == board.Unknown
}

// supplies returns the node's supplies that are on while the panel runs.
func (t *trial) supplies() (taken []*tree.Property) {
	for _, p := range t.node.Panel.Properties {
		name := board.SupplyName(p)
		if name == "" {
			continue
		}
		staysOn := p.NodeAt(0) != nil && board.StaysOn(p.NodeAt(0))
		if staysOn || t.driver.Partial || slices.Contains(t.driver.Supplies, name) {
			taken = append(taken, p)
		}
	}
	return taken
}

// checkSupplies takes any supply of the node for the spec's only one, since each binding has its own name for it.
func (t *trial) checkSupplies() {
	b := &t.spec.Board
	if b.Supply != "" {
		name := "power-supply"
		supplies := t.supplies()
		if len(supplies) > 0 {
			best := slices.IndexFunc(supplies, func(p *tree.Property) bool { return t.mayBe(p.NodeAt(0), b.Supply) })
			name = supplies[max(0, best)].Name
		}
		t.checkReference(name, b.Supply)
	}
	for _, supply := range slices.Sorted(maps.Keys(b.Supplies)) {
		// Rockchip's driver has one supply, whichever the panel's are.
		name := supply + "-supply"
		if !t.node.Panel.Has(name) && t.node.Panel.Has("power-supply") && !slices.Contains(t.driver.Supplies, supply) {
			t.LeaveOpen("%s", name)
		} else {
			t.checkReference(name, b.Supplies[supply])
		}
	}
}

// checkPinGroups takes the groups in any order.
func (t *trial) checkPinGroups() {
	n := t.node.Panel
	want := t.spec.Board.Pinctrl
	p := board.DefaultPins(n)
	groups := board.Targets(p)
	switch {
	case len(want) == 0:
	case !n.Has("pinctrl-0"):
		t.lacks(n, "pinctrl-0", "&"+string(want[0]))
	case p == nil:
		t.lacks(n, `the state "default" of pinctrl-names`, "pin groups")
	case len(groups) < len(want):
		wanted := prose.Count(len(want), "pin group")
		t.differs(board.AtProperty(p), proof.RuleWiring, board.Name(p), fmt.Sprint("a list of ", len(groups)), wanted)
	default:
		for i, label := range want {
			if found := slices.IndexFunc(groups, func(group *tree.Node) bool { return t.mayBe(group, label) }); found >= 0 {
				i = found
			}
			t.checkLabel(board.AtProperty(p), groups[i], label)
		}
	}
}

// checkParent is for a panel that is a child of its host.
func (t *trial) checkParent() {
	n, b := t.node.Panel, &t.spec.Board
	parent := source.Place{Name: "the parent of " + n.Path(), File: n.File, Line: n.Line}
	switch bus := board.BusOf(n); {
	case b.Host != "" && n.Parent.Name != "":
		t.checkLabel(parent, n.Parent, b.Host)
	case b.AuxParent != "" && bus == board.AuxBus:
		t.checkLabel(parent, n.Parent.Parent, b.AuxParent)
	}
	channel, stated := n.Get("reg").Number()
	if !stated || t.spec.Interface.Type != panel.DSI || board.BusOf(n) == board.SerialBus {
		return
	}
	at := board.AtProperty(n.Get("reg"))
	if b.Host != "" || b.Channel != 0 {
		if int64(channel) != int64(b.Channel) {
			t.wrongChannel(at, channel, b.Channel)
		}
	} else if address, ok := board.UnitAddress(n); ok && address != channel {
		t.Fail(at, proof.RuleWiring, "%s is channel %d, but the node's name says %d", at.Name, channel, address).
			Remedy("make them agree")
	}
}

// checkEndpoints takes the spec's endpoints for those of the odd and the even pixels.
func (t *trial) checkEndpoints() {
	n := t.node.Panel
	links := slices.DeleteFunc(t.file.board.LinksTo(n), func(l board.Link) bool { return !board.Enabled(board.OwnerOf(l.Source)) })
	if t.spec.Interface.Links == 2 && len(links) == 2 {
		if links[0].Pixels() == "even" {
			slices.Reverse(links)
		}
		if links[0].Pixels() != "odd" || links[1].Pixels() != "even" {
			t.Fail(board.At(n), proof.RuleController,
				"%s: one port needs dual-lvds-odd-pixels and the other dual-lvds-even-pixels, or the controller does not drive the 2 links of %s",
				n.Path(), t.spec.Path).Remedy("mark them")
			return
		}
		t.Establish("%s", drivers.Links)
	}
	for i, want := range t.spec.Board.Endpoints {
		switch {
		// A controller may name the panel in a property, or have it for a child.
		case len(links) == 0 && len(board.Endpoints(n)) == 0 && t.file.board.Tree.Symbol(string(want)) == nil:
			t.LeaveOpen("board.endpoints")
		case i >= len(links):
			t.lacks(n, fmt.Sprint("the remote-endpoint of link ", i+1), "&"+string(want))
		default:
			t.checkSource(links, i, want)
		}
	}
}

// checkSource compares the controller's end of one link with the spec.
func (t *trial) checkSource(links []board.Link, i int, want panel.Label) {
	if t.spec.Interface.Links == 1 {
		i = max(0, slices.IndexFunc(links, func(l board.Link) bool { return t.mayBe(l.Source, want) }))
	}
	link := links[i]
	at := board.At(link.Sink)
	at.Name += ": remote-endpoint"
	t.checkLabel(at, link.Source, want)
	if back := link.Sink.Get("remote-endpoint").NodeAt(0); back != nil && back != link.Source {
		t.differs(at, proof.RuleWiring, at.Name, referenceTo(back), "&"+string(want))
	}
	// Without labels, the generated order of the ports is all that tells the two links apart.
	ports := board.Endpoints(t.node.Panel)
	if link.Source.Label() == "" && link.Pixels() == "even" && len(ports) == 2 && link.Sink == ports[0] {
		port := link.Sink.Parent
		t.differs(board.At(port), proof.RuleWiring, port.Path(), "for the even pixels", "the odd ones on its first endpoint")
	}
}

// checkRotation is for a rotation that only one side has. Two different ones are values that differ.
func (t *trial) checkRotation() {
	want, built := t.spec.Board.Rotation, t.built.Board.Rotation
	at := t.place("board.rotation_deg")
	switch {
	case want != 0 && built == 0 && at.Name == "":
		t.lacks(t.node.Panel, "rotation", fmt.Sprint(want))
	// A spec that wires the node says all that there is to say of it.
	case want != 0 && built == 0, want == 0 && built != 0 && t.spec.Board.Wired():
		t.differs(at, proof.RuleWiring, cmp.Or(at.Name, "rotation"), fmt.Sprint(built), fmt.Sprint(want))
	case want != 0 && !t.driver.Rotation:
		t.LeaveOpen("that %s reads the rotation", t.driver.Name)
	}
}

func (t *trial) checkLDB() {
	want := t.spec.Board.LDB
	if want == nil {
		return
	}
	for _, channel := range t.binding.Controllers {
		number, numbered := channel.Get("reg").Number()
		if !drivers.IsLDBChannel(channel) || !numbered {
			continue
		}
		if int64(number) != int64(want.Channel) {
			t.wrongChannel(board.At(channel), number, want.Channel)
		}
		return
	}
	t.LeaveOpen("board.ldb")
}

func (t *trial) wrongChannel(at source.Place, built uint32, want int) {
	t.differs(at, proof.RuleWiring, at.Name, fmt.Sprint("channel ", built), fmt.Sprint("channel ", want))
}
