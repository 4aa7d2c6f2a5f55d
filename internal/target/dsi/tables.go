package dsi

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
)

// CTables returns the part of a C header with the link's settings and the
// sequences, or "" for a panel of another interface.
func CTables(o *target.Output, in *target.Input) string {
	if in.Interface.Type != panel.DSI {
		return ""
	}
	type table struct {
		Name, Macro, Type string
		Rows              []string
	}
	view := struct {
		Macros   []string
		Supplies string
		Tables   []table
	}{Macros: cMacros(in), Supplies: target.Comment(strings.Join(in.Control.Supplies, ", "))}
	var reset []string
	for _, step := range in.Control.Reset {
		reset = append(reset, fmt.Sprintf("{ %d, %d },", bit(step.Asserted), int64(step.Hold)))
	}
	add := func(name, element string, rows []string) {
		view.Tables = append(view.Tables, table{in.Names.C + "_dsi_" + name, in.Names.Macro + "_DSI_" + strings.ToUpper(name) + "_COUNT", element, rows})
	}
	add("reset", "panelgen_dsi_reset_step", reset)
	add("on", "panelgen_dsi_command", cRows(in.Control.On))
	add("off", "panelgen_dsi_command", cRows(in.Control.Off))
	return target.Fill(o, "c/dsi.h", &view)
}

func cMacros(in *target.Input) (macros []string) {
	define := func(suffix string, value any) {
		macros = append(macros, fmt.Sprint(in.Names.Macro, "_DSI_", target.Pad(suffix, 16), " ", value))
	}
	link := &in.DSI
	if link.Format != 0 {
		define("FORMAT", fmt.Sprintf("%d /* %s */", FormatCode(link.Format), record.Name(link.Format)))
		define("WIRE_BITS", link.Format.WireBits())
	}
	if link.Mode != 0 {
		on, off := link.Speeds()
		define("MODE_FLAGS", fmt.Sprintf("0x%04x /* %s */", link.ModeFlags(), strings.TrimSuffix(record.Name(link.Mode)+", "+link.Flags.String(), ", ")))
		define("ON_LOW_POWER", bit(on == panel.LowPower))
		define("OFF_LOW_POWER", bit(off == panel.LowPower))
	}
	if len(in.Modes) > 0 && in.LaneRate(in.Modes[0].Clock) != 0 {
		define("LANE_RATE_BPS", fmt.Sprintf("%dLL", int64(in.LaneRate(in.Modes[0].Clock))))
	}
	if link.MaxLaneRate != 0 {
		define("LANE_MAX_BPS", fmt.Sprintf("%dLL", int64(link.MaxLaneRate)))
	}
	if link.MaxBrightness != 0 {
		define("MAX_BRIGHTNESS", fmt.Sprint(link.MaxBrightness, " /* of DCS command 0x51 */"))
	}
	return macros
}

// cRows gives each payload as a string, which C and C++ both take in an initialiser.
func cRows(sequence []panel.Command) (rows []string) {
	const perRow = 16
	for _, c := range sequence {
		var pieces []string
		for piece := range slices.Chunk(c.Data, perRow) {
			pieces = append(pieces, strings.ReplaceAll(target.Hex(piece, `\x`, ""), " ", ""))
		}
		row := fmt.Sprintf(`{ 0x%02x, %d, "%s", %d },`, c.PacketType(), len(c.Data), strings.Join(pieces, "\"\n\t\t\""), int64(c.Delay))
		if prose, _ := standardName(c); prose != "" {
			row += " /* " + prose + " */"
		}
		rows = append(rows, row)
	}
	return rows
}

// Sheet returns the sheet's section on the reset waveform and the sequences, or
// "" for a panel that has none.
func Sheet(o *target.Output, in *target.Input) string {
	type row struct {
		Number        int
		Line, Meaning string
	}
	type sequence struct {
		Title, Speed string
		Rows         []row
	}
	var view struct {
		Reset     []panel.ResetStep
		Sequences []sequence
	}
	add := func(title string, speed panel.Speed, commands []panel.Command) {
		s := sequence{Title: title, Speed: record.Name(speed)}
		for i, c := range commands {
			meaning, _ := standardName(c)
			s.Rows = append(s.Rows, row{i + 1, c.String(), meaning})
		}
		if s.Rows != nil {
			view.Sequences = append(view.Sequences, s)
		}
	}
	on, off := in.DSI.Speeds()
	add("On", on, in.Control.On)
	add("Off", off, in.Control.Off)
	if view.Reset = in.Control.Reset; len(view.Reset) == 0 && view.Sequences == nil {
		return ""
	}
	return target.Fill(o, "sheet/dsi.md", &view)
}
