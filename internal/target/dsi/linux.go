package dsi

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/videomode"
)

// Linux writes a DSI panel's files of the linux target.
func Linux(o *target.Output, in *target.Input) {
	name := in.Names.File
	source := "panel-" + name + ".c"
	if o.Omit(Obstacle(in.Panel), source, name+".dtsi") {
		return
	}
	o.Text(source, target.Slashes, LinuxDriver(o, in, ""))

	tree, notes := mainlineTree(o, in)
	headline := in.Headline() + ", for the driver in " + target.Comment(source) + "."
	writeTree(o, name+".dtsi", tree, headline, notes...)
	// A panel that needs a driver of its own does not miss the entry.
	if FitsPanelSimple(in.Panel) && !o.Omit(SimpleObstacle(in.Panel), name+"-panel-simple.dtsi", name+"-panel-simple.c") {
		simple(o, in)
	}
	if in.Board.Host != "" {
		tree.Overlay = true
		writeTree(o, name+".dtso", tree, headline, append(notes, "dtc 1.6 takes a fragment for a graph node; silence it with -Wno-graph_port -Wno-graph_endpoint.")...)
	} else if in.Board.Wired() {
		o.Omit("the DSI host is unstated; add board.dsi_host", name+".dtso")
	}
}

// LinuxDriver returns the source of a DRM panel driver, without its licence line.
// The author may be empty.
func LinuxDriver(o *target.Output, in *target.Input, author string) string {
	linux := dialect{link: "ctx->dsi", setReset: "gpiod_set_value_cansleep(ctx->reset_gpio, %d);", wait: sleep}
	view := struct {
		driver
		Module, Description, Author string
		Flags                       string
		Mode                        []videomode.Pair
		Bits                        int
		On, Off                     []string
	}{
		driver:      newDriver(in, linux, in.Headline()+", on MIPI DSI.", clockNote(in.Modes[0].Clock)),
		Flags:       joinFlags(linuxdefs.DSIFlagNames(in.DSI.ModeFlags()), "\t\t\t  "),
		Description: target.Quote("DRM driver for the " + in.Title() + " panel"),
		Mode:        modeMembers(in.Modes[0].Mode), Bits: in.Depth(), On: calls(in.Control.On), Off: calls(in.Control.Off),
	}
	view.Module = ModuleName(view.Compatible)
	if author != "" {
		view.Author = target.Quote(author)
	}
	if size := in.SizeMM(); in.ActiveArea != nil {
		view.Mode = append(view.Mode, pair("width_mm", size[0]), pair("height_mm", size[1]))
	}
	return target.Fill(o, "linux/dsi-driver.c", &view)
}

// ModuleName returns the name of the Linux driver for a compatible.
func ModuleName(compatible string) string {
	return "panel-" + strings.TrimPrefix(panel.Slug(compatible, '-'), "panel-")
}

func clockNote(clock unit.Hertz) string {
	if clock%unit.KHz == 0 {
		return ""
	}
	return fmt.Sprintf("The clock of %s is rounded to kHz.", clock)
}

func pair[T unit.Integer](name string, value T) videomode.Pair {
	return videomode.Pair{Name: name, Value: fmt.Sprint(int64(value))}
}

// modeMembers returns those of a struct drm_display_mode, with the sums in sight.
func modeMembers(m timing.Mode) []videomode.Pair {
	m = m.WithoutBorders()
	members := []videomode.Pair{pair("clock", m.Clock.Kilohertz())}
	var flags []string
	for i, axis := range m.Axes() {
		letter, sum := timing.AxisKeys[i], fmt.Sprint(axis.Active)
		members = append(members, pair(letter+"display", axis.Active))
		for part, name := range []string{"sync_start", "sync_end", "total"} {
			sum += fmt.Sprint(" + ", axis.Parts()[part])
			members = append(members, videomode.Pair{Name: letter + name, Value: sum})
		}
		switch axis.Polarity {
		case timing.Positive:
			flags = append(flags, "DRM_MODE_FLAG_P"+strings.ToUpper(letter)+"SYNC")
		case timing.Negative:
			flags = append(flags, "DRM_MODE_FLAG_N"+strings.ToUpper(letter)+"SYNC")
		}
	}
	if flags != nil {
		members = append(members, videomode.Pair{Name: "flags", Value: strings.Join(flags, " | ")})
	}
	return members
}

// sleeper picks the function that checkpatch wants for a wait: msleep can
// oversleep a short one by 20 ms.
func sleeper(wait unit.Microseconds) (function, arguments string) {
	const shortestMsleep, slack unit.Microseconds = 20_000, 1_000
	if wait >= shortestMsleep {
		return "msleep", fmt.Sprint(wait.Milliseconds())
	}
	return "usleep_range", fmt.Sprintf("%d, %d", int64(wait), int64(wait+min(wait, slack)))
}

func sleep(wait unit.Microseconds) string {
	if wait == 0 {
		return ""
	}
	function, arguments := sleeper(wait)
	return function + "(" + arguments + ");"
}

// calls returns a sequence as statements on the context dsi_ctx.
func calls(sequence []panel.Command) (statements []string) {
	for _, c := range sequence {
		switch _, helper := standardName(c); {
		case helper != "":
			statements = append(statements, helper+"(&dsi_ctx);")
		case c.Kind == panel.PeripheralOn:
			statements = append(statements, "mipi_dsi_turn_on_peripheral_multi(&dsi_ctx);")
		case c.Kind == panel.PeripheralOff: // Linux 6.12 has no _multi helper for it
			statements = append(statements, "if (!dsi_ctx.accum_err)", "\tdsi_ctx.accum_err = mipi_dsi_shutdown_peripheral(dsi_ctx.dsi);")
		case c.Kind == panel.DCSWrite:
			statements = append(statements, call("mipi_dsi_dcs_write_seq_multi(", "&dsi_ctx, ", c.Data)+";")
		case c.Kind == panel.GenericWrite && len(c.Data) == 0:
			statements = append(statements, "mipi_dsi_generic_write_multi(&dsi_ctx, NULL, 0);")
		case c.Kind == panel.GenericWrite:
			statements = append(statements, call("mipi_dsi_generic_write_seq_multi(", "&dsi_ctx, ", c.Data)+";")
		case c.Delay > 0:
			function, arguments := sleeper(c.Delay)
			statements = append(statements, "mipi_dsi_"+function+"(&dsi_ctx, "+arguments+");")
		}
	}
	return statements
}

// call writes a call one tab in, with bytes as its last arguments. If they are
// many, the first stays on its line and the others line up with the parenthesis.
func call(opening, firstArguments string, data []byte) string {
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
