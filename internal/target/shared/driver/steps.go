package driver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
)

// StandardCommand is one of the four commands that start and stop a panel. Others get
// no name, since after a vendor's page switch their numbers can be other registers.
type StandardCommand struct {
	Meaning string
	Helper  string // Linux's function that sends it
}

// Standard returns the zero value for any other command.
func Standard(c panel.Command) StandardCommand {
	if c.Kind != panel.DCSWrite || len(c.Data) != 1 {
		return StandardCommand{}
	}
	switch c.Data[0] {
	case linuxdefs.DCSSleepIn:
		return StandardCommand{"sleep in", "mipi_dsi_dcs_enter_sleep_mode"}
	case linuxdefs.DCSSleepOut:
		return StandardCommand{"sleep out", "mipi_dsi_dcs_exit_sleep_mode"}
	case linuxdefs.DCSDisplayOff:
		return StandardCommand{"display off", "mipi_dsi_dcs_set_display_off"}
	case linuxdefs.DCSDisplayOn:
		return StandardCommand{"display on", "mipi_dsi_dcs_set_display_on"}
	}
	return StandardCommand{}
}

// Steps returns a sequence as the rows of a driver's table, with its waits rounded up to milliseconds.
func Steps(sequence []panel.Command) []string { return steps(sequence, roundedWait) }

// ExactSteps is Steps for a table that has DELAY_US too.
func ExactSteps(sequence []panel.Command) []string { return steps(sequence, exactWait) }

func roundedWait(time unit.Microseconds) string {
	return fmt.Sprintf("DELAY_MS(%d),", time.Milliseconds())
}

func exactWait(time unit.Microseconds) string {
	if time%unit.Millisecond == 0 {
		return roundedWait(time)
	}
	return fmt.Sprintf("DELAY_US(%d),", int64(time))
}

func steps(sequence []panel.Command, wait func(unit.Microseconds) string) (rows []string) {
	for _, c := range sequence {
		meaning := Standard(c).Meaning
		switch {
		case meaning != "":
			rows = append(rows, Call("DCS(", "", c.Data)+", /* "+meaning+" */")
		case c.Kind == panel.PeripheralOn:
			rows = append(rows, "{ .kind = STEP_TURN_ON },")
		case c.Kind == panel.PeripheralOff:
			rows = append(rows, "{ .kind = STEP_SHUT_DOWN },")
		case c.Kind == panel.PPS:
			rows = append(rows, "{ .kind = STEP_PPS },")
		case c.Kind == panel.CompressionOn:
			rows = append(rows, "{ .kind = STEP_COMPRESSION_ON },")
		case c.Kind == panel.CompressionOff:
			rows = append(rows, "{ .kind = STEP_COMPRESSION_OFF },")
		case c.Kind == panel.DCSWrite:
			rows = append(rows, Call("DCS(", "", c.Data)+",")
		case c.Kind == panel.GenericWrite && len(c.Data) == 0:
			rows = append(rows, "{ .kind = STEP_GENERIC },")
		case c.Kind == panel.GenericWrite:
			rows = append(rows, Call("GENERIC(", "", c.Data)+",")
		case c.Delay > 0:
			rows = append(rows, wait(c.Delay))
		}
	}
	return rows
}

// Call writes a call one tab in, with bytes as its last arguments. If they are
// many, the first stays on its line and the others line up with the parenthesis.
func Call(opening, firstArguments string, data []byte) string {
	const perRow, tab = 8, 8
	rows := []string{target.Hex(data, "0x", ",")}
	if len(data) > perRow {
		rows = []string{target.Hex(data[:1], "0x", ",")}
		for row := range slices.Chunk(data[1:], perRow) {
			rows = append(rows, target.Hex(row, "0x", ","))
		}
	}
	indent := "\n\t" + strings.Repeat("\t", len(opening)/tab) + strings.Repeat(" ", len(opening)%tab)
	return opening + firstArguments + strings.TrimSuffix(strings.Join(rows, indent), ",") + ")"
}

// TableOn returns the on sequence for a table of packets. Its parameter set has bytes if they can be
// worked out; [target.ParameterSetNote] says which it is.
func TableOn(p *panel.Panel) []panel.Command {
	if whole, err := p.WithPPS(p.Control.On); err == nil {
		return whole
	}
	return p.Control.On
}
