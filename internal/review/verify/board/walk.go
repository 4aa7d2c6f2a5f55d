package board

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// Walk follows references from a panel, and reports what keeps a device on the way from working.
type Walk struct {
	*Board
	*proof.Proof
	// Wired are the nodes on the way that have [Wiring], or are of a kind that usually has.
	Wired []*tree.Node
	// LikelyMistakes are in the wiring of those nodes.
	LikelyMistakes []LikelyMistake
	// Sources are the files of the kernel that drive those regulators and backlights.
	Sources []string
	// Devices are all that the panel needs, without itself.
	Devices []*tree.Node

	visited map[visit]bool
	depth   int
}

// visit is a node in one role. A power chip may be met as a regulator and as a GPIO controller.
type visit struct {
	node *tree.Node
	role role
}

type role int

const (
	asDevice role = iota
	asPart
	asRegulator
	asLink
)

// Walk starts a walk that reports into a proof.
func (b *Board) Walk(p *proof.Proof) *Walk {
	return &Walk{Board: b, Proof: p, visited: map[visit]bool{}}
}

// maxDepth bounds a chain of suppliers. Real ones stay below 20.
const maxDepth = 200

// once runs a check, unless the walk has met the node in that role.
func (w *Walk) once(n *tree.Node, as role, check func()) {
	if w.visited[visit{n, as}] {
		return
	}
	w.visited[visit{n, as}] = true
	if w.depth == maxDepth {
		w.Blame(At(n), proof.RuleUnread, "is more than %d suppliers away from the panel, which is the limit", maxDepth).
			Remedy("check that this is the right file")
		return
	}
	w.depth++
	check()
	w.depth--
}

// Missing adds an error about something that a node lacks. There is none where the rest of the
// tree may add it, or where the node is a stand-in.
func (w *Walk) Missing(n *tree.Node, format string, args ...any) proof.Fault {
	into := new(proof.Proof)
	switch {
	case !w.Complete:
	case w.isStandIn(n):
		w.LeaveOpen("the device, for which the node only stands in").At(Ref(n)).Settle("verify the board's real tree")
	default:
		into = w.Proof
	}
	return into.Fail(At(n), proof.RuleAbsent, "%s: "+format, append([]any{n.Path()}, args...)...)
}

// RequireEnabled requires that a node and all above it are enabled. The user is what needs the node.
func (w *Walk) RequireEnabled(n *tree.Node, user string) bool {
	off := disabledAt(n)
	if off != nil {
		w.Fail(AtProperty(off.Get("status")), proof.RuleAbsent, "%s has the status %.20q, but %s needs it",
			off.Path(), off.Get("status").Text(), user).Remedy(`set it to "okay"`)
	}
	return off == nil
}

// Supplier requires a working device that is the node, or that holds it. It reports whether the node is enabled.
func (w *Walk) Supplier(n *tree.Node, user string) bool {
	if !w.RequireEnabled(n, user) {
		return false
	}
	device := deviceOf(n)
	if !device.Has("compatible") {
		w.Missing(device, "compatible is absent, so no driver takes it, but %s needs it", user).Remedy("add it")
		return true
	}
	w.once(device, asDevice, func() {
		w.Devices = append(w.Devices, device)
		w.registers(device)
		w.parents(device)
		w.Pins(device)
		w.providersOf(device)
		w.meet(device)
		w.wiringOf(device)
	})
	for part := n; part != device; part = part.Parent {
		w.once(part, asPart, func() {
			w.meet(part)
			w.wiringOf(part)
		})
	}
	return true
}

// IsDescribed reports whether the walk knows all that a device's driver requires.
func IsDescribed(device *tree.Node) bool {
	return isFixedRegulator(device) || backlightKindOf(device) != nil || isPlatformBus(device) ||
		HasCompatible(device, "simple-mfd")
}

// Panel requires that Linux makes a device of a panel's node. What the device needs is for its driver to say.
func (w *Walk) Panel(n *tree.Node) {
	w.once(n, asDevice, func() {
		w.parents(n)
		w.Pins(n)
		w.providersOf(n)
	})
}

// deviceOf returns the node whose driver takes n: n itself, or the chip that n is a part of.
func deviceOf(n *tree.Node) *tree.Node {
	for !n.Has("compatible") && n.Parent != nil && !holdsDevices(n.Parent) {
		n = n.Parent
	}
	return n
}

// holdsDevices reports whether each child of a node is a device of its own.
func holdsDevices(n *tree.Node) bool {
	isRoot := n.Name == "/" || n.Parent == nil
	isPlainBus := isPlatformBus(n) && !n.Has(gpioCells) && !isPinController(n)
	return isRoot || isPlainBus || isSerialBus(n)
}

// isPlatformBus follows of_default_bus_match_table. A "simple-mfd" may have parts as well as devices.
func isPlatformBus(n *tree.Node) bool {
	return HasCompatible(n, "simple-bus", "simple-pm-bus", "arm,amba-bus", "isa")
}

// isSerialBus is for I2C and SPI, going by the names that their bindings prescribe.
func isSerialBus(n *tree.Node) bool {
	kind := n.BaseName()
	if n.Has("compatible") { // without one, "i2c0" is a group of pins
		kind = strings.TrimRight(kind, "-0123456789")
	}
	return kind == "i2c" || kind == "spi" || HasCompatible(n, "i2c-gpio", "spi-gpio")
}

// parents requires that something above a device creates it.
func (w *Walk) parents(device *tree.Node) {
	parent := device.Parent
	if parent == nil || parent.Parent == nil || parent.Name == "/" {
		return
	}
	if path := parent.Path(); path == "/firmware" || path == "/reserved-memory" {
		return // Linux makes devices of their children
	}
	isInNoDevice := !deviceOf(parent).Has("compatible") || parent.BaseName() == "cpu"
	if startsEarly(device) && isInNoDevice {
		return
	}
	if isSerialBus(parent) && !device.Has("reg") {
		w.Missing(device, "reg is absent, so its bus skips it").Remedy("add its address")
	}
	w.ownAddress(device)
	w.Supplier(parent, device.Path())
}

// registers requires reg of a device whose name has an address in memory. Old trees number other nodes from 0.
func (w *Walk) registers(device *tree.Node) {
	const lowestAddress = 0x1000
	address, _ := UnitAddress(device)
	isContainer := device.Has("ranges") || IsDescribed(device)
	if address >= lowestAddress && !isContainer && !device.Has("reg") && !w.IsSketch() {
		w.Missing(device, "reg is absent, so its driver does not find its registers").Remedy("add it")
	}
}

// ownAddress requires that no earlier device on an I2C or SPI bus has a device's address.
func (w *Walk) ownAddress(device *tree.Node) {
	if !isSerialBus(device.Parent) || !device.Has("reg") {
		return
	}
	for _, earlier := range device.Parent.Children[:slices.Index(device.Parent.Children, device)] {
		if isEnabled(earlier) && earlier.Has("compatible") && earlier.Get("reg").Equal(device.Get("reg")) {
			w.Blame(AtProperty(device.Get("reg")), proof.RuleWiring, "is that of %s, so the bus skips this node",
				earlier.Path()).
				Remedy("disable that node, or correct one of them")
		}
	}
}
