package cheader

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

// busSection is the part of a header that a panel with commands has. Its exported fields are for c/dsi.h and c/spi.h.
type busSection struct {
	Macros   []string
	Supplies string
	Tables   []array

	bus   string // "dsi" or "spi", as in the identifiers
	names panel.Names
}

// array is a table of the header.
type array struct {
	Name, Macro, Type string
	Rows              []string
}

func (s *busSection) macro(suffix string) string {
	return s.names.Macro + "_" + strings.ToUpper(s.bus+"_"+suffix)
}

func (s *busSection) define(suffix, format string, args ...any) {
	const suffixWidth = 16
	s.Macros = append(s.Macros, s.macro(target.Pad(suffix, suffixWidth))+" "+fmt.Sprintf(format, args...))
}

// fill adds the supplies and the tables, with the on sequence as the table has it, and returns the text.
func (s *busSection) fill(o *target.Output, c *panel.Control, on []panel.Command) string {
	if _, withVideo := c.OnParts(); len(withVideo) > 0 {
		s.define("ON_WITH_VIDEO", "%d /* the last rows of the table wait for the video */", len(withVideo))
	}
	if withVideo, _ := c.OffParts(); len(withVideo) > 0 {
		s.define("OFF_WITH_VIDEO", "%d /* the first rows of the table come before the video stops */", len(withVideo))
	}
	s.Supplies = target.Comment(strings.Join(c.Supplies, ", "))
	s.addTable("reset", "reset_step", resetRows(c.Reset))
	s.addTable("on", "command", s.commandRows(on))
	s.addTable("off", "command", s.commandRows(c.Off))
	return target.Fill(o, "c/"+s.bus+".h", s)
}

func (s *busSection) addTable(name, element string, rows []string) {
	s.Tables = append(s.Tables, array{
		Name:  s.names.C + "_" + s.bus + "_" + name,
		Macro: s.macro(name + "_COUNT"),
		Type:  "panelgen_" + s.bus + "_" + element,
		Rows:  rows,
	})
}

func resetRows(waveform []panel.ResetStep) (rows []string) {
	for _, step := range waveform {
		rows = append(rows, fmt.Sprintf("{ %d, %d },", target.Bit(step.Asserted), int64(step.Hold)))
	}
	return rows
}

func (s *busSection) commandRows(sequence []panel.Command) (rows []string) {
	for _, c := range sequence {
		if c.MarksVideo() {
			continue
		}
		members := fmt.Sprintf("%d, %s, %d", len(c.Data), target.ByteString(c.Data, "\n\t\t"), int64(c.Delay))
		if s.bus == "dsi" {
			members = fmt.Sprintf("0x%02x, %s", c.PacketType(), members)
		}
		row := "{ " + members + " },"
		if meaning := driver.Standard(c).Meaning; meaning != "" {
			row += " /* " + meaning + " */"
		}
		rows = append(rows, row)
	}
	return rows
}
