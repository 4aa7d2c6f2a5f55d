package espidf

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
)

// control adds the tables of commands, or says why no row can hold one.
func (h *header) control(p *panel.Panel) (obstacle string) {
	tables := []struct {
		key, name, use string
		sequence       []panel.Command
	}{
		{"on", "INIT", "The init_cmds of a vendor configuration, such as an array of st7701_lcd_init_cmd_t", p.Control.On},
		{"off", "EXIT", "Rows of the same form that stop the panel, for the application to send", p.Control.Off},
	}
	for _, table := range tables {
		unfit := slices.IndexFunc(table.sequence, func(c panel.Command) bool { return c.IsPacket() && c.Kind != panel.DCSWrite })
		if unfit >= 0 {
			return fmt.Sprintf("line %d of %s is %s, but esp_lcd sends only DCS writes; "+
				"write it as dcs if the panel takes that",
				unfit+1, p.ControlKey(table.key), table.sequence[unfit].Kind)
		}
		before, rows := commandRows(table.sequence)
		if before > 0 {
			h.number(table.name+"_WAIT_MS", before.Milliseconds())
			h.note("No row is a pure wait, so wait " + table.name + "_WAIT_MS before that table.")
		}
		if rows != nil {
			h.Initialisers = append(h.Initialisers, initialiser{table.name + "_CMDS", table.use, rows})
		}
	}
	if p.Control.On != nil {
		h.note("A controller's component has a reset of its own, and may send commands 36 and 3a before the table.")
	}
	if slices.ContainsFunc(p.Control.On, panel.Command.MarksVideo) {
		h.note("The table is sent in one piece, though the spec has video-on in it.")
	}
	return ""
}

// commandRows returns the wait before the first command, and the rows. Each has a command, its parameters,
// their count and the wait after it.
func commandRows(sequence []panel.Command) (before unit.Microseconds, rows []string) {
	var writes []panel.Command // each with the wait after it
	for _, c := range sequence {
		switch {
		case c.IsPacket():
			writes = append(writes, c)
		case writes == nil:
			before += c.Delay
		default:
			writes[len(writes)-1].Delay += c.Delay
		}
	}
	for _, w := range writes {
		command, parameters := w.Data[0], w.Data[1:]
		literal := target.ByteString(parameters, " \\\n\t\t")
		rows = append(rows, fmt.Sprintf("{ 0x%02x, %s, %d, %d },", command, literal, len(parameters), w.Delay.Milliseconds()))
	}
	return before, rows
}
