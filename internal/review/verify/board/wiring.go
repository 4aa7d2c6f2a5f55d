package board

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/tree"
)

// Wiring returns the properties of a node that only a board's schematic can confirm: its supplies, lines,
// PWMs, LEDs, backlight and pin groups. A hog's are its lines and their level.
func Wiring(n *tree.Node) (wiring []*tree.Property) {
	if isHog(n) {
		held := []*tree.Property{n.Get("gpios"), n.Get("output-high"), n.Get("output-low")}
		return slices.DeleteFunc(held, func(p *tree.Property) bool { return p == nil })
	}
	for _, p := range n.Properties {
		isLight := p.Name == "pwms" || p.Name == "leds" || p.Name == "backlight"
		isPins := p == WorkingPins(n) && len(p.Cells()) > 0
		if SupplyName(p) != "" || IsGPIO(p) || isLight && p.NodeAt(0) != nil || isPins {
			wiring = append(wiring, p)
		}
	}
	return wiring
}

// hasGenericDriver is for the nodes whose wiring the walk follows as their drivers do.
func hasGenericDriver(n *tree.Node) bool {
	return isFixedRegulator(n) || backlightKindOf(n) != nil || isPlainLED(n)
}

// meet notes a node on the way, if it has wiring or is of a kind that usually has.
func (w *Walk) meet(n *tree.Node) {
	if hasGenericDriver(n) || Wiring(n) != nil {
		w.meetWired(n)
	}
}

func (w *Walk) meetWired(n *tree.Node) {
	if !slices.Contains(w.Wired, n) {
		w.Wired = append(w.Wired, n)
	}
}

// wiringOf follows the wiring of a node whose driver is not described. It takes the driver to ask for all of it.
func (w *Walk) wiringOf(n *tree.Node) {
	if hasGenericDriver(n) {
		return
	}
	for _, p := range n.Properties {
		switch {
		case SupplyName(p) != "":
			w.Regulator(p)
		case IsGPIO(p):
			w.lines(p)
		case p.Name == "pwms":
			w.pwm(p)
		}
	}
}

// Numbers returns a property's cells as Linux takes them. A fixed regulator's line gets its polarity
// from enable-active-high alone, whatever its flags say.
func Numbers(p *tree.Property) []uint32 {
	cells := p.Cells()
	if !isFixedRegulator(p.Node) || p != GPIO(p.Node, "") || len(cells) == 0 {
		return cells
	}
	line := Specifier{Cells: cells[1:]}.WithActiveLow(!p.Node.Has("enable-active-high"))
	return append(cells[:1], line.Cells...)
}

// IsReference reports which cells of a property stand for nodes. It knows those of [Wiring].
func IsReference(p *tree.Property) []bool {
	countName := gpioCells
	if p.Name == "pwms" {
		countName = pwmCells
	}
	isReference := make([]bool, len(p.Cells()))
	if isHog(p.Node) || !slices.Contains(Wiring(p.Node), p) {
		return isReference
	}
	for i := 0; i < len(isReference); i++ {
		provider := p.NodeAt(i)
		isReference[i] = provider != nil
		if provider == nil || !IsGPIO(p) && p.Name != "pwms" {
			continue
		}
		// A part of a tree may not have the count. Its source tells references from numbers.
		count, _ := provider.Get(countName).Number()
		i += int(min(count, uint32(len(isReference))))
	}
	return isReference
}
