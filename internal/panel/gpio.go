package panel

import (
	"fmt"
	"slices"
)

// GPIO is a line of a controller. It has a Line, for the usual two cells of line
// and flags, or else its Cells in full.
type GPIO struct {
	Controller Label   `key:"controller,required"`
	Line       *int    `key:"line"`
	ActiveLow  bool    `key:"active_low"`
	Cells      []int64 `key:"cells"`
}

func (g *GPIO) describe() string {
	switch {
	case g == nil:
		return ""
	case g.Line == nil:
		return fmt.Sprintf("%s cells %s", g.Controller, spaced(g.Cells))
	case g.ActiveLow:
		return fmt.Sprintf("%s line %d, active low", g.Controller, *g.Line)
	}
	return fmt.Sprintf("%s line %d, active high", g.Controller, *g.Line)
}

// Inverted returns the same line with the other level as its active one.
// In full cells, that is bit 0 of the last, as in Linux's GPIO_ACTIVE_LOW.
func (g *GPIO) Inverted() *GPIO {
	other := *g
	if len(g.Cells) == 0 {
		other.ActiveLow = !g.ActiveLow
		return &other
	}
	other.Cells = slices.Clone(g.Cells)
	other.Cells[len(g.Cells)-1] ^= 1
	return &other
}

// Specifier returns the GPIO as a device tree has it between angle brackets.
// The flag is a number, so that the file needs no preprocessor.
func (g *GPIO) Specifier() string {
	switch {
	case g.Line == nil:
		return fmt.Sprintf("&%s %s", g.Controller, spaced(g.Cells))
	case g.ActiveLow:
		return fmt.Sprintf("&%s %d 1 /* GPIO_ACTIVE_LOW */", g.Controller, *g.Line)
	}
	return fmt.Sprintf("&%s %d 0 /* GPIO_ACTIVE_HIGH */", g.Controller, *g.Line)
}
