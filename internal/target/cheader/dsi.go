package cheader

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

// array is a table of the header.
type array struct {
	Name, Macro, Type string
	Rows              []string
}

// dsiSection returns the part of a header with the link's settings and the sequences.
func dsiSection(o *target.Output, in *target.Input) string {
	named := func(name, element string, rows []string) array {
		return array{
			Name:  in.Names.C + "_dsi_" + name,
			Macro: in.Names.Macro + "_DSI_" + strings.ToUpper(name) + "_COUNT",
			Type:  element,
			Rows:  rows,
		}
	}
	view := struct {
		Macros   []string
		Supplies string
		Tables   []array
	}{
		Macros:   dsiMacros(in),
		Supplies: target.Comment(strings.Join(in.Control.Supplies, ", ")),
		Tables: []array{
			named("reset", "panelgen_dsi_reset_step", resetRows(in.Control.Reset)),
			named("on", "panelgen_dsi_command", commandRows(driver.TableOn(in.Panel))),
			named("off", "panelgen_dsi_command", commandRows(in.Control.Off)),
		},
	}
	return target.Fill(o, "c/dsi.h", &view)
}

func dsiMacros(in *target.Input) (macros []string) {
	const suffixWidth = 16
	define := func(suffix, format string, args ...any) {
		macros = append(macros, in.Names.Macro+"_DSI_"+target.Pad(suffix, suffixWidth)+" "+fmt.Sprintf(format, args...))
	}
	link := &in.DSI
	if link.Format != 0 {
		define("FORMAT", "%d /* %s */", driver.FormatCode(link.Format), record.Name(link.Format))
		define("WIRE_BITS", "%d", link.Format.WireBits())
	}
	if link.Mode != 0 {
		meaning := strings.TrimSuffix(record.Name(link.Mode)+", "+link.Flags.String(), ", ")
		define("MODE_FLAGS", "0x%04x /* %s */", link.ModeFlags(), meaning)
		on, off := link.Speeds()
		define("ON_LOW_POWER", "%d", target.Bit(on == panel.LowPower))
		define("OFF_LOW_POWER", "%d", target.Bit(off == panel.LowPower))
	}
	if len(in.Modes) > 0 && in.LaneRate(in.Modes[0].Mode) != 0 {
		define("LANE_RATE_BPS", "%dLL", int64(in.LaneRate(in.Modes[0].Mode)))
	}
	if link.MaxLaneRate != 0 {
		define("LANE_MAX_BPS", "%dLL", int64(link.MaxLaneRate))
	}
	if link.MaxBrightness != 0 {
		define("MAX_BRIGHTNESS", "%d /* of DCS command 0x51 */", link.MaxBrightness)
	}
	if link.HostFirst != nil {
		define("HOST_FIRST", "%d /* 1 if the lanes come up before the panel's power */", target.Bit(*link.HostFirst))
	}
	if c := link.DSC; c.Stated() {
		define("DSC_VERSION", "0x%d%d", dsc.Major, int(c.Version))
		define("SLICE_PX", "%d", c.SliceWidth)
		define("SLICE_LINES", "%d", c.SliceHeight)
		define("DSC_BPC", "%d", c.BitsPerComponent)
		define("DSC_BPP_X16", "%d", c.BitsPerPixel.Sixteenths())
		define("BLOCK_PREDICTION", "%d", target.Bit(c.BlockPrediction))
		define("PACKET_SLICES", "%d", max(1, c.SlicesPerPacket))
	}
	defineVideoMarks(&in.Control, define)
	return macros
}

func defineVideoMarks(c *panel.Control, define func(suffix, format string, args ...any)) {
	if _, withVideo := c.OnParts(); len(withVideo) > 0 {
		define("ON_WITH_VIDEO", "%d /* the last rows of the table wait for the video */", len(withVideo))
	}
	if withVideo, _ := c.OffParts(); len(withVideo) > 0 {
		define("OFF_WITH_VIDEO", "%d /* the first rows of the table come before the video stops */", len(withVideo))
	}
}

func resetRows(waveform []panel.ResetStep) (rows []string) {
	for _, step := range waveform {
		rows = append(rows, "{ "+strconv.Itoa(target.Bit(step.Asserted))+", "+strconv.FormatInt(int64(step.Hold), 10)+" },")
	}
	return rows
}

func commandRows(sequence []panel.Command) []string {
	return rowsOf(sequence, func(c panel.Command) string { return fmt.Sprintf("0x%02x, ", c.PacketType()) })
}

// rowsOf gives each payload as a string, which C and C++ both take in an initialiser. A row starts with what lead returns.
func rowsOf(sequence []panel.Command, lead func(panel.Command) string) (rows []string) {
	const perLine = 16
	for _, c := range sequence {
		if c.MarksVideo() {
			continue
		}
		var lines []string
		for chunk := range slices.Chunk(c.Data, perLine) {
			lines = append(lines, strings.ReplaceAll(target.Hex(chunk, `\x`, ""), " ", ""))
		}
		payload := strings.Join(lines, "\"\n\t\t\"")
		row := fmt.Sprintf(`{ %s%d, "%s", %d },`, lead(c), len(c.Data), payload, int64(c.Delay))
		if meaning := driver.Standard(c).Meaning; meaning != "" {
			row += " /* " + meaning + " */"
		}
		rows = append(rows, row)
	}
	return rows
}
