package cheader

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
)

// spiSection returns the part of a header with the bus's settings and the sequences, or "" for a panel without SPI.
func spiSection(o *target.Output, in *target.Input) string {
	if !in.UsesSPI() {
		return ""
	}
	named := func(name, element string, rows []string) array {
		return array{
			Name:  in.Names.C + "_spi_" + name,
			Macro: in.Names.Macro + "_SPI_" + strings.ToUpper(name) + "_COUNT",
			Type:  element,
			Rows:  rows,
		}
	}
	untyped := func(panel.Command) string { return "" }
	view := struct {
		Macros   []string
		Supplies string
		Tables   []array
	}{
		Macros:   spiMacros(in),
		Supplies: target.Comment(strings.Join(in.Control.Supplies, ", ")),
		Tables: []array{
			named("reset", "panelgen_spi_reset_step", resetRows(in.Control.Reset)),
			named("on", "panelgen_spi_command", rowsOf(in.Control.On, untyped)),
			named("off", "panelgen_spi_command", rowsOf(in.Control.Off, untyped)),
		},
	}
	return target.Fill(o, "c/spi.h", &view)
}

func spiMacros(in *target.Input) (macros []string) {
	const suffixWidth = 16
	define := func(suffix, format string, args ...any) {
		macros = append(macros, in.Names.Macro+"_SPI_"+target.Pad(suffix, suffixWidth)+" "+fmt.Sprintf(format, args...))
	}
	link := &in.SPI
	define("DC_LINE", "%d /* else each byte follows a bit that is 0 for a command */", target.Bit(link.DCLine))
	if link.MaxClock != 0 {
		define("FASTEST_HZ", "%d", int64(link.MaxClock))
	}
	if link.Mode != nil {
		define("MODE", "%d", link.ClockMode())
	}
	if link.SharedData {
		define("SHARED_DATA", "1")
	}
	if link.WriteOnly {
		define("WRITE_ONLY", "1")
	}
	if format := in.DBIFormat(); format != 0 {
		define("PIXEL_BYTES", "%d /* %s */", format.Bytes(), format)
	}
	if in.Interface.Type == panel.DBI {
		define("FIRST_COLUMN", "%d", link.Offset[0])
		define("FIRST_ROW", "%d", link.Offset[1])
	}
	defineVideoMarks(&in.Control, define)
	return macros
}
