package cheader

import (
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
)

// spiSection returns the part of a header with the bus's settings and the sequences, or "" for a panel without SPI.
func spiSection(o *target.Output, in *target.Input) string {
	if !in.UsesSPI() {
		return ""
	}
	s := busSection{bus: "spi", names: in.Names}
	s.defineSPI(in)
	return s.fill(o, &in.Control, in.Control.On)
}

func (s *busSection) defineSPI(in *target.Input) {
	link := &in.SPI
	s.define("DC_LINE", "%d /* else each byte follows a bit that is 0 for a command */", target.Bit(link.DCLine))
	if link.MaxClock != 0 {
		s.define("FASTEST_HZ", "%d", int64(link.MaxClock))
	}
	if link.Mode != nil {
		s.define("MODE", "%d", link.ClockMode())
	}
	if link.SharedData {
		s.define("SHARED_DATA", "1")
	}
	if link.WriteOnly {
		s.define("WRITE_ONLY", "1")
	}
	if format := in.DBIFormat(); format != 0 {
		s.define("PIXEL_BYTES", "%d /* %s */", format.Bytes(), format)
	}
	if in.Interface.Type == panel.DBI {
		s.define("FIRST_COLUMN", "%d", link.Offset[0])
		s.define("FIRST_ROW", "%d", link.Offset[1])
	}
}
