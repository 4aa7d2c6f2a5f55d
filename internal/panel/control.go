package panel

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Control is how a driver starts and stops a panel. A spec states it in the table of the bus that carries the
// commands, which [Panel.ControlKey] names.
type Control struct {
	// Supplies are in the order of switching on, as a node names them before "-supply".
	Supplies []string    `key:"supplies"`
	Reset    []ResetStep `key:"reset,lines"`
	On       []Command   `key:"on,lines"`
	Off      []Command   `key:"off,lines"`
}

// ResetStep holds the reset line in one state. The board's GPIO says which level asserts it.
type ResetStep struct {
	Asserted bool              `key:"asserted,required"`
	Hold     unit.Microseconds `key:"hold_ms"`
}

// Stated reports whether the spec has any of the keys.
func (c *Control) Stated() bool {
	return c.Supplies != nil || c.Reset != nil || c.On != nil || c.Off != nil
}

// ControlKey returns the dotted path of one of Control's keys, such as "dsi.on" for "on".
func (p *Panel) ControlKey(key string) string {
	if p.UsesSPI() {
		return "spi." + key
	}
	return "dsi." + key
}

// TakesCommands reports whether the panel has a bus that carries commands.
func (p *Panel) TakesCommands() bool {
	return p.Interface.Type.Traits().Commands == CommandsOnDSI || p.UsesSPI()
}

// SupplyNames returns the supplies that a driver switches. A panel that lists none has the usual "power".
func (c *Control) SupplyNames() []string {
	if len(c.Supplies) == 0 {
		return []string{"power"}
	}
	return c.Supplies
}

// Regulator returns the board's regulator for one of the panel's supplies, or "".
// The key board.supply serves a panel that has only one.
func (p *Panel) Regulator(supply string) Label {
	if len(p.Control.Supplies) > 1 {
		return p.Board.Supplies[supply]
	}
	return cmp.Or(p.Board.Supplies[supply], p.Board.Supply)
}

// OnParts splits On at its VideoOn, into what Linux sends in prepare and in enable.
// Without that mark, all of it comes before the video.
func (c *Control) OnParts() (beforeVideo, withVideo []Command) {
	mark := slices.IndexFunc(c.On, Command.MarksVideo)
	if mark < 0 {
		return c.On, nil
	}
	return slices.Clip(c.On[:mark]), c.On[mark+1:]
}

// OffParts splits Off at its VideoOff, into what Linux sends in disable and in unprepare.
// Without that mark, all of it comes after the video.
func (c *Control) OffParts() (withVideo, afterVideo []Command) {
	mark := slices.IndexFunc(c.Off, Command.MarksVideo)
	if mark < 0 {
		return nil, c.Off
	}
	return slices.Clip(c.Off[:mark]), c.Off[mark+1:]
}
