package panel

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

// dbi is MIPI DBI type C: pixels and commands on SPI, into a controller that has the picture in its own memory.
type dbi struct{}

// SizeMode returns the one mode of a DBI panel, which has neither a clock nor porches.
func SizeMode(width, height int) Mode {
	return Mode{Mode: timing.Mode{H: timing.Axis{Active: width}, V: timing.Axis{Active: height}}}
}

// DBIFormat returns the stated pixel format of a DBI panel, or else the one that its sequence sets, or 0.
func (p *Panel) DBIFormat() SPIFormat {
	if p.Interface.Type != DBI {
		return 0
	}
	_, parameter := p.Control.PixelFormatCommand()
	return cmp.Or(p.SPI.Format, SPIFormatOf(parameter))
}

func (dbi) traits() Traits {
	return Traits{Key: "dbi", Name: "DBI", Untimed: true, Commands: CommandsOnSPI, Connector: linuxdefs.ConnectorSPI}
}

func (dbi) mappings() []mappingTraits { return nil }

func (dbi) keys(p *Panel) []ownKey {
	return append(spiKeys(p),
		ownKey{"spi.write_only", p.SPI.WriteOnly},
		ownKey{"spi.pixel_format", p.SPI.Format != 0},
		ownKey{"spi.offset", p.SPI.Offset != [2]int{}})
}

func (dbi) facts(p *Panel) []Fact {
	f := facts(spiFacts(p))
	f.when(p.SPI.WriteOnly, "SPI reads", "none (write only)")
	return slices.Concat(f, pixelFacts(p))
}

func (dbi) signals(p *Panel) []Fact { return slices.Concat(spiSignals(p), pixelFacts(p)) }

func pixelFacts(p *Panel) []Fact {
	var f facts
	f.when(p.DBIFormat() != 0, "pixel format", "%s", p.DBIFormat())
	f.when(true, "offset", "column %d, row %d", p.SPI.Offset[0], p.SPI.Offset[1])
	return f
}

// addRates gives the rate of whole frames that the bus can carry at best.
func (dbi) addRates(p *Panel, r *Rates) {
	if len(p.Modes) == 0 || p.SPI.MaxClock == 0 || p.DBIFormat() == 0 {
		return
	}
	wordBits := 9
	if p.SPI.DCLine {
		wordBits = 8
	}
	lineBits := p.Modes[0].H.Active * p.DBIFormat().Bytes() * wordBits
	most := timing.Refresh(p.SPI.MaxClock, lineBits, p.Modes[0].V.Active)
	r.own.add("whole frames on the bus", "at most "+most.Rounded())
}
