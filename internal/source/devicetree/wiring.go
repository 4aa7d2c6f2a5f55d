package devicetree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	hosts "github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// activeLowFlag is GPIO_ACTIVE_LOW, in a GPIO's last cell.
const activeLowFlag = 1

// wiringReader turns a node's references into a spec's [board].
type wiringReader struct {
	*reader
	source.Wiring
	// carried are the properties that the board has, or whose loss is explained.
	carried map[*tree.Property]bool
}

// wiring returns what the panel is wired to, or nil if a board's spec would have nothing.
// It marks nothing in the ledger, since the panel's own spec does not hold it.
func (r *reader) wiring() *source.Wiring {
	w := &wiringReader{reader: r, carried: map[*tree.Property]bool{}}
	w.Board.Rotation = r.spec.Board.Rotation
	switch {
	case r.hasZephyrTiming():
		w.readZephyrController()
	case source.IsLDBChannel(r.Node):
		w.readLDB(r.Node)
	case r.form == allwinnerKeys || r.isController():
	default:
		w.readReferences()
		w.readSPIHost()
		w.readControllers()
		w.listTheRest()
	}
	if w.IsEmpty() {
		return nil
	}
	return &w.Wiring
}

func (w *wiringReader) lack(format string, args ...any) {
	w.Lacks = append(w.Lacks, fmt.Sprintf(format, args...))
}

// labelOf returns the label of a node that a key needs, or "" after noting that there is none.
func (w *wiringReader) labelOf(n *tree.Node, key string) (label panel.Label) {
	if err := label.UnmarshalText([]byte(n.Label())); err != nil {
		w.lack("%s: panelgen found no label for %s; give that node one, and set the key", key, n.Path())
	}
	return label
}

// reference reads a property that is one phandle.
func (w *wiringReader) reference(name, key string) panel.Label {
	p := w.Get(name)
	if p.Target() == nil || len(p.Cells()) != 1 {
		return ""
	}
	w.carried[p] = true
	return w.labelOf(p.Target(), key)
}

func (w *wiringReader) readReferences() {
	b := &w.Board
	for _, name := range w.spec.Control.Supplies {
		if label := w.reference(name+"-supply", "supplies."+name); label != "" {
			if b.Supplies == nil {
				b.Supplies = map[string]panel.Label{}
			}
			b.Supplies[name] = label
		}
	}
	if w.spec.Control.Supplies == nil {
		b.Supply = w.reference("power-supply", "supply")
	}
	b.Backlight = w.reference("backlight", "backlight")
	b.EnableGPIO = w.gpio("enable", false)
	w.readResetLine()
	w.readPins()
}

// gpio reads a line. Its flags are the last cell, whose lowest bit is GPIO_ACTIVE_LOW.
func (w *wiringReader) gpio(name string, inverted bool) *panel.GPIO {
	p := cmp.Or(w.Get(name+"-gpios"), w.Get(name+"-gpio"))
	cells := p.Cells()
	if p.Target() == nil || len(p.Targets()) != 1 || len(cells) < 2 || inverted && len(cells) == 2 {
		return nil
	}
	w.carried[p] = true
	label := w.labelOf(p.Target(), name+"_gpio")
	if label == "" {
		return nil
	}
	line := cellsAfterController(p)
	if inverted {
		line[len(line)-1] ^= activeLowFlag
	}
	gpio := gpioOf(label, line)
	return &gpio
}

// cellsAfterController returns those of a property's first GPIO.
func cellsAfterController(p *tree.Property) (cells []int64) {
	rest := p.Cells()[1:]
	if count, ok := p.NodeAt(0).Get("#gpio-cells").Number(); ok && count > 0 && int64(count) < int64(len(rest)) {
		rest = rest[:count]
	}
	for _, cell := range rest {
		cells = append(cells, int64(cell))
	}
	return cells
}

// gpioOf takes the short form for a line whose only flag is its polarity.
func gpioOf(controller panel.Label, cells []int64) panel.GPIO {
	if len(cells) == 2 && cells[1] <= activeLowFlag {
		return panel.GPIO{Controller: controller, Line: unit.Ptr(int(cells[0])), ActiveLow: cells[1] == activeLowFlag}
	}
	return panel.GPIO{Controller: controller, Cells: cells}
}

// readPins takes the groups of the default state, all or none.
func (w *wiringReader) readPins() {
	names := w.Get("pinctrl-names")
	groups := w.Get("pinctrl-0")
	if names.Text() != "default" || !groups.Refers() || len(groups.Targets()) != len(groups.Cells()) {
		return
	}
	w.carried[groups] = true
	w.carried[names] = true
	w.Board.Pinctrl = w.labelsOf(groups.Targets(), "pinctrl")
}

func (w *wiringReader) labelsOf(nodes []*tree.Node, key string) (labels []panel.Label) {
	for _, n := range nodes {
		labels = append(labels, w.labelOf(n, key))
	}
	if slices.Contains(labels, "") {
		return nil
	}
	return labels
}

func (w *wiringReader) readControllers() {
	controllers := inUse(w.doc.graph.controllersOf(w.panelNode))
	w.readEndpoints(controllers)
	for _, c := range controllers {
		switch {
		case source.IsLDBChannel(c.device):
			w.readLDB(c.device)
		case w.Parent.Name == "aux-bus" && c.device == w.Parent.Parent:
			w.Board.AuxParent = w.labelOf(c.device, "edp_controller")
		case w.spec.Interface.Type == panel.DSI && c.device == w.Parent && w.Board.Host == "":
			const lastChannel = 3
			channel, reg := number(w.Node, "reg", lastChannel)
			w.carried[reg] = true
			w.Board.Host = w.labelOf(c.device, "dsi_host")
			w.Board.Channel = channel
		}
	}
}

// readEndpoints takes the controllers' ends of the links, that of the odd pixels first.
func (w *wiringReader) readEndpoints(controllers []controller) {
	var odd, others []*tree.Node
	for _, c := range controllers {
		switch {
		case c.endpoint == nil:
		case c.far.Parent.Has("dual-lvds-odd-pixels"):
			odd = append(odd, c.endpoint)
		default:
			others = append(others, c.endpoint)
		}
	}
	switch ends := slices.Concat(odd, others); len(ends) {
	case 0:
	case w.spec.Interface.Links:
		w.Board.Endpoints = w.labelsOf(ends, "endpoints")
	default:
		w.lack("endpoints: a spec takes one for each link, and the node has %d for %d", len(ends), w.spec.Interface.Links)
	}
}

// readLDB is for the bridge of the i.MX53 and i.MX6. Later chips have channels with other properties.
func (w *wiringReader) readLDB(channel *tree.Node) {
	bridge := channel.Parent
	isOtherChip := bridge.Has("compatible") && !hasCompatible(bridge, "fsl,imx53-ldb", "fsl,imx6q-ldb")
	_, address, _ := strings.Cut(channel.Name, "@")
	index := slices.Index([]string{"0", "1"}, address)
	if isOtherChip || index < 0 || bridge.Name == "" || w.spec.Interface.Mapping == 0 {
		return
	}
	if label := w.labelOf(bridge, "ldb"); label != "" {
		w.Board.LDB = &panel.LDB{Controller: label, Channel: index}
	}
}

func (w *wiringReader) readZephyrController() {
	if isZephyrDSIDevice(w.Node) {
		return
	}
	w.Board.ZephyrController = w.labelOf(w.Node, "zephyr_controller")
	// The overlay must depart from the binding again, in the way that the import has undone.
	switch {
	case isSTM32(w.Node):
		w.Host.Controller = hosts.STM32
	case isRenesasRA(w.Node):
		w.Host.Controller = hosts.RenesasRA
	}
}

func (w *wiringReader) listTheRest() {
	var names []string
	for _, p := range w.Properties {
		if isWiring(p) && !w.carried[p] && p.Name != "status" && !strings.HasPrefix(p.Name, "#") {
			names = append(names, p.Name)
		}
	}
	if names != nil {
		w.lack("no output has these, so they stay in the board's tree: %s", strings.Join(names, ", "))
	}
}
