package drivers

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// Binding is one driver on one node.
type Binding struct {
	*board.Walk
	Driver *Driver
	Node   *tree.Node
	Spec   *panel.Panel
	// Controllers are the devices that feed the panel, once Check has run.
	Controllers []*tree.Node
}

// Probe reports why the driver would not take the node. Linux then tries the next driver.
func (b *Binding) Probe(kernel *Kernel) {
	d, n := b.Driver, b.Node
	if kernel != nil && d.Source != "" {
		kernel.requireBuilt(b.Proof, d.Source, board.At(n))
	}
	b.checkBus()
	b.require(n, d.Requires...)
	if d.Timings != nil && d.TimingNode(n) == nil && n.Has("compatible") {
		b.Fail(board.At(n), proof.RuleAbsent, "%s: %s is absent, and %s reads no other timing",
			n.Path(), d.Timings[0], d.Name).
			Remedy("add it")
	}
	if p := n.Get("rotation"); p != nil && d.Rotation {
		if degrees, ok := p.Number(); !ok || degrees%90 != 0 || degrees >= 360 {
			b.Blame(board.AtProperty(p), proof.RuleAbsent, "is %.40s, which %s refuses", p, d.Name).
				Remedy("use 0, 90, 180 or 270")
		}
	}
}

// Check reports what keeps the driver from driving the panel, and follows all that it needs.
func (b *Binding) Check(kernel *Kernel) {
	if b.Node.Has("compatible") {
		b.Panel(b.Node)
	}
	if b.Driver.check != nil {
		b.Driver.check(b)
	}
	b.checkScan()
	b.followReferences()
	if !b.Driver.IsDisplay {
		b.followHosts()
	}
	if b.Complete {
		b.Components()
		b.Leftovers(b.Node, record.Name(b.Spec.Interface.Type))
	}
	for _, source := range b.Sources {
		if kernel != nil {
			kernel.requireBuilt(b.Proof, source, board.At(b.Node))
		}
	}
	if b.Driver.Partial {
		b.LeaveOpen("what %s requires", b.Driver.Name)
	}
}

func (b *Binding) require(n *tree.Node, names ...string) {
	for _, name := range names {
		switch {
		case n.Has(name):
		case b.Complete:
			b.Missing(n, "%s is absent, and %s refuses a node without it", name, b.Driver.Name).Remedy("add it")
		default:
			b.LeaveOpen("%s, which %s requires", name, b.Driver.Name).Settle(board.WholeTree)
		}
	}
}

func (b *Binding) checkBus() {
	d, n := b.Driver, b.Node
	switch bus := board.BusOf(n); {
	case d.Buses == nil || slices.Contains(d.Buses, bus):
	case bus != 0 && (b.Complete || bus != board.PlatformBus):
		b.Blame(board.At(n), proof.RuleAbsent, "is under %s, but %s takes only a node under %s",
			bus, d.Name, d.Buses[0]).
			Remedy("move the node, or correct its compatible")
		return
	case b.Complete:
		b.LeaveOpen("that %s makes a device of the node", n.Parent.Path()).Settle("move the node under %s", d.Buses[0])
	}
	if slices.Contains(d.Buses, board.DSIBus) || board.BusOf(n) == board.DSIBus {
		b.checkChannel()
	}
}

// checkChannel follows of_mipi_dsi_device_add.
func (b *Binding) checkChannel() {
	const lastChannel = 3
	n := b.Node
	reg := n.Get("reg")
	switch cells := reg.Cells(); {
	case len(cells) == 0:
		b.Fail(board.At(n), proof.RuleAbsent, "%s: reg is absent, so the DSI host skips the node", n.Path()).
			Remedy("add reg = <%d>", b.Spec.Board.Channel)
	case cells[0] > lastChannel:
		b.Blame(board.AtProperty(reg), proof.RuleAbsent, "is %d, but the last DSI channel is %d",
			cells[0], lastChannel).
			Remedy("correct it")
	}
}

// checkScan is for flags that Linux takes as set whatever their value is. The reader refuses the others.
func (b *Binding) checkScan() {
	timings := b.Driver.TimingNode(b.Node)
	if timings == nil {
		return
	}
	for n := range timings.All() {
		for _, name := range []string{"interlaced", "doublescan", "doubleclk"} {
			if p := n.Get(name); p != nil {
				b.Blame(board.AtProperty(p), proof.RuleDiffers,
					"is there, and Linux takes it as set whatever its value").
					Remedy("remove it")
			}
		}
	}
}

func (b *Binding) followHosts() {
	d, n := b.Driver, b.Node
	if d.IsHost {
		b.Controllers = []*tree.Node{n}
		b.Host(n)
	} else {
		b.Controllers = b.Hosts(n, b.unlinkedHosts()...)
	}
	for _, host := range b.Controllers {
		b.checkLDB(host)
	}
	switch {
	case b.Controllers != nil || !b.Complete || b.Errors() > 0:
	case d.HostUnlinked:
		b.LeaveOpen("which controller feeds the panel")
	default:
		report := b.Fail
		if b.IsSketch() {
			report = b.Warn
		}
		report(board.At(n), proof.RuleWiring, "%s: no endpoint or property of a controller leads to it", n.Path()).
			Remedy("connect it")
	}
}

// unlinkedHosts returns the controllers that find the panel as their child, or by its kind.
func (b *Binding) unlinkedHosts() (hosts []*tree.Node) {
	parent := b.Node.Parent
	switch bus := board.BusOf(b.Node); {
	case bus == board.AuxBus:
		return []*tree.Node{parent.Parent}
	case bus == board.DSIBus, parent != nil && source.IsLDBChannel(parent):
		return []*tree.Node{parent}
	case bus == 0 && b.Complete && slices.Contains(b.Driver.Buses, board.DSIBus): // a bridge of any name may be a DSI host
		return []*tree.Node{parent}
	case b.Driver.Hosts == nil:
		return nil
	}
	for n := range b.Tree.Top.All() {
		if board.HasCompatible(n, b.Driver.Hosts...) {
			hosts = append(hosts, n)
		}
	}
	return hosts
}

// checkLDB follows of_get_bus_format in Linux's imx-ldb.c, which knows three mappings.
func (b *Binding) checkLDB(channel *tree.Node) {
	if !source.IsLDBChannel(channel) || !board.HasCompatible(channel.Parent, "fsl,imx53-ldb", "fsl,imx6q-ldb") {
		return
	}
	const remedy = `set it and fsl,data-width to "spwg" and <18>, "spwg" and <24>, or "jeida" and <24>`
	mapping := channel.Get("fsl,data-mapping")
	name := strings.ToLower(mapping.Text())
	width, _ := channel.Get("fsl,data-width").Number()
	switch {
	case mapping == nil && channel == b.Node:
		b.Missing(channel, "fsl,data-mapping is absent, and the driver refuses a channel without it or a panel's node").
			Remedy(remedy)
	case mapping == nil, name == "spwg" && (width == 18 || width == 24), name == "jeida" && width == 24:
	default:
		b.Fail(board.At(channel), proof.RuleAbsent,
			"%s: fsl,data-mapping is %s with a width of %d, which the driver refuses",
			channel.Path(), mapping, width).Remedy(remedy)
	}
	if !channel.Has("reg") && !b.IsSketch() {
		b.Missing(channel, "reg is absent, and the driver refuses a channel without it").
			Remedy("add the channel's number")
	}
}
