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
	// The other flags of dt-bindings/gpio/gpio.h that bear on a line's level.
	singleEndedFlag = 2
	openDrainFlag   = 4
	bothPullFlags   = 16 | 32
)

// flags returns a GPIO's last cell, unless that is its line.
func (s Specifier) flags() uint32 {
	if len(s.Cells) < 2 {
		return 0
	}
	return s.Cells[len(s.Cells)-1]
}

// ActiveLow reports whether a GPIO's flags invert it.
func (s Specifier) ActiveLow() bool { return s.flags()&ActiveLowFlag != 0 }

// WithActiveLow returns the GPIO with that flag set or clear.
func (s Specifier) WithActiveLow(low bool) Specifier {
	if len(s.Cells) > 1 && s.ActiveLow() != low {
		s.Cells = slices.Clone(s.Cells)
		s.Cells[len(s.Cells)-1] ^= ActiveLowFlag
	}
	return s
}

// outputID is a GPIO or a PWM without its flags.
type outputID struct {
	controller *tree.Node
	cells      string
}

func (s Specifier) lineID() outputID {
	return outputID{s.Provider, fmt.Sprint(s.Cells[:min(len(s.Cells), max(1, len(s.Cells)-1))])}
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

// isHog reports whether a node has its parent, a GPIO controller, hold some lines at one level.
func isHog(n *tree.Node) bool { return n.Has("gpio-hog") }

func (b *Board) indexLines(n *tree.Node) {
	use := func(s Specifier, p *tree.Property) {
		b.outputUsers[s.lineID()] = append(b.outputUsers[s.lineID()], p)
	}
	if isHog(n) {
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
	w.exclusive(s, p, true)
	return s, true
}

// lines requires the controllers of all GPIOs in a property.
func (w *Walk) lines(p *tree.Property) {
	for _, s := range w.specifiers(p, gpioCells) {
		w.line(s, p)
		w.exclusive(s, p, false)
	}
}

func (w *Walk) line(s Specifier, p *tree.Property) {
	if s.Provider.Has("gpio-map") {
		w.LeaveOpen("where the connector leads").At(Ref(s.Provider)).
			Settle("name the GPIO controller itself in %s", Name(p))
		return
	}
	w.Supplier(s.Provider, Name(p))
	count := s.Provider.Get("ngpios").Cells()
	if len(count) == 1 && len(s.Cells) == 2 && s.Cells[0] >= count[0] {
		w.Blame(AtProperty(p), proof.RuleWiring, "is line %d, but %s has %d lines, counted from 0",
			s.Cells[0], s.Provider.Path(), count[0]).Remedy("correct the line")
	}
	if len(s.Cells) == 2 && isReserved(s.Provider, s.Cells[0]) {
		w.Blame(AtProperty(p), proof.RuleWiring, "is line %d, which is in the gpio-reserved-ranges of %s",
			s.Cells[0], s.Provider.Path()).
			Remedy("correct one of them")
	}
	if s.flags()&bothPullFlags == bothPullFlags {
		w.Blame(AtProperty(p), proof.RuleWiring, "is pulled both up and down, which Linux refuses").
			Remedy("correct its flags")
	}
}

func isReserved(controller *tree.Node, line uint32) bool {
	for span := range slices.Chunk(controller.Get("gpio-reserved-ranges").Cells(), 2) {
		if len(span) == 2 && line >= span[0] && line-span[0] < span[1] {
			return true
		}
	}
	return false
}

// switchLine requires the GPIO that turns a regulator or a backlight on. The property may be nil.
func (w *Walk) switchLine(p *tree.Property) {
	if p == nil {
		return
	}
	s, ok := w.Line(p)
	if !ok || len(s.Cells) < 2 {
		return
	}
	s.Cells = Numbers(p)[1 : 1+len(s.Cells)]
	// An open drain that floats to turn on is common, since boards have pull-ups.
	if s.ActiveLow() && s.flags()&(singleEndedFlag|openDrainFlag) == singleEndedFlag {
		w.likelyMistake(p.Node).Blame(AtProperty(p), proof.RuleWiring,
			"is active low and open source, so Linux never drives it to turn on").
			Remedy("correct its flags")
	}
}

// exclusive requires that nothing else takes a line. Only fixed regulators may share one.
// IsTaken is set if the driver of the property's node is known to ask for it.
func (w *Walk) exclusive(s Specifier, p *tree.Property, isTaken bool) {
	for _, other := range w.outputUsers[s.lineID()] {
		switch {
		case other == p:
			continue
		case isFixedRegulator(p.Node) && isFixedRegulator(other.Node):
			w.sharedSwitch(p, other)
			continue
		}
		var report proof.Reporter
		switch isOthers := takesItsLines(other.Node); {
		case isTaken && (isOthers || other.Node == p.Node):
			report = w.Fail
		case isOthers:
			report = w.likelyMistake(other.Node).Fail
		default: // that node's driver may never ask for it
			report = w.likelyMistake(other.Node).Warn
		}
		report(AtProperty(p), proof.RuleWiring,
			"%s is the same line as %s, and Linux gives it only to the first that asks",
			Name(p), Name(other)).Remedy("correct or remove one of them")
	}
}

// takesItsLines reports whether a node's driver is known to ask for its GPIOs.
func takesItsLines(n *tree.Node) bool {
	return isHog(n) || isFixedRegulator(n) || backlightKindOf(n) != nil ||
		HasCompatible(n.Parent, "gpio-leds", "gpio-keys")
}
