package board

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

const (
	gpioCells = "#gpio-cells"
	// ActiveLowFlag is GPIO_ACTIVE_LOW, in a GPIO's last cell.
	ActiveLowFlag = 1
)

// ActiveLow reports whether a GPIO's flags invert it.
func (s Specifier) ActiveLow() bool {
	return len(s.Cells) > 1 && s.Cells[len(s.Cells)-1]&ActiveLowFlag != 0
}

// WithActiveLow returns the GPIO with that flag set or clear.
func (s Specifier) WithActiveLow(low bool) Specifier {
	if len(s.Cells) > 1 && s.ActiveLow() != low {
		s.Cells = slices.Clone(s.Cells)
		s.Cells[len(s.Cells)-1] ^= ActiveLowFlag
	}
	return s
}

// Switch is how a regulator or a backlight is turned on.
type Switch struct {
	Device *tree.Node
	// Property is nil if it has no line.
	Property *tree.Property
	// Line is a PWM, or a GPIO with the polarity that the driver gives it.
	Line Specifier
}

// lineID is a GPIO without its flags.
type lineID struct {
	controller *tree.Node
	cells      string
}

func (s Specifier) lineID() lineID {
	return lineID{s.Provider, fmt.Sprint(s.Cells[:min(len(s.Cells), max(1, len(s.Cells)-1))])}
}

// IsGPIO reports whether a property lists GPIOs.
func IsGPIO(p *tree.Property) bool {
	last := p.Name[strings.LastIndexByte(p.Name, '-')+1:]
	return (last == "gpios" || last == "gpio") && !strings.HasSuffix(p.Name, "nr-gpios") && p.NodeAt(0) != nil
}

// GPIO returns the property in which a driver finds a line, or nil. The name may be empty.
func GPIO(n *tree.Node, name string) *tree.Property {
	if name != "" {
		name += "-"
	}
	return cmp.Or(n.Get(name+"gpios"), n.Get(name+"gpio"))
}

func (b *Board) indexLines(n *tree.Node) {
	use := func(s Specifier, p *tree.Property) { b.lineUsers[s.lineID()] = append(b.lineUsers[s.lineID()], p) }
	if n.Has("gpio-hog") {
		count, _ := n.Parent.Get(gpioCells).Number()
		for cells := range slices.Chunk(n.Get("gpios").Cells(), max(1, int(count))) {
			use(Specifier{n.Parent, cells}, n.Get("gpios"))
		}
		return
	}
	for _, p := range n.Properties {
		if IsGPIO(p) {
			list, _ := split(p, gpioCells)
			for _, s := range list {
				use(s, p)
			}
		}
	}
}

// Line requires the GPIO that a driver gets from a property. It reports false if there is none.
func (w *Walk) Line(p *tree.Property) (Specifier, bool) {
	s, ok := w.first(p, gpioCells)
	if !ok {
		return s, false
	}
	if len(s.Cells) < 2 && len(p.Cells()) > 1+len(s.Cells) && p.NodeAt(1+len(s.Cells)) == nil {
		w.Blame(AtProperty(p), proof.RuleWiring, "has too many cells, since %s has %s = <%d>",
			s.Provider.Path(), gpioCells, len(s.Cells)).Remedy("correct one of them")
	}
	w.line(s, p)
	w.exclusive(s, p)
	return s, true
}

// lines requires the controllers of all GPIOs in a property.
func (w *Walk) lines(p *tree.Property) {
	for _, s := range w.specifiers(p, gpioCells) {
		w.line(s, p)
	}
}

func (w *Walk) line(s Specifier, p *tree.Property) {
	if s.Provider.Has("gpio-map") {
		w.LeaveOpen("where the connector %s leads", s.Provider.Path())
		return
	}
	w.Supplier(s.Provider, Name(p))
	count := s.Provider.Get("ngpios").Cells()
	if len(count) == 1 && len(s.Cells) == 2 && s.Cells[0] >= count[0] {
		w.Blame(AtProperty(p), proof.RuleWiring, "is line %d, but %s has %d lines, counted from 0",
			s.Cells[0], s.Provider.Path(), count[0]).Remedy("correct the line")
	}
}

// exclusive requires that nothing else takes a line. Only fixed regulators may share one.
func (w *Walk) exclusive(s Specifier, p *tree.Property) {
	for _, other := range w.lineUsers[s.lineID()] {
		if other == p || isFixedRegulator(p.Node) && isFixedRegulator(other.Node) {
			continue
		}
		report := w.Warn // that node's driver may never ask for it
		if other.Node == p.Node || takesItsLines(other.Node) {
			report = w.Fail
		}
		report(AtProperty(p), proof.RuleWiring, "%s is the same line as %s, and Linux gives it only to the first that asks",
			Name(p), Name(other)).Remedy("correct or remove one of them")
	}
}

// takesItsLines reports whether a node's driver is known to ask for its GPIOs.
func takesItsLines(n *tree.Node) bool {
	return n.Has("gpio-hog") || isFixedRegulator(n) || backlightKindOf(n) != nil || HasCompatible(n.Parent, "gpio-leds", "gpio-keys")
}
