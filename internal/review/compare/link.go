package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/record"
)

func (s Side) statesDCLine() bool { return s.UsesSPI() && (s.SPI.DCLine || s.settles("spi.dc_line")) }

// linkFacts are the settings of SPI and DSC whose absence is a value too.
func (c *comparison) linkFacts(s Side) (facts []fact) {
	add := func(stated bool, key, name, value string) {
		if !stated {
			value = ""
		}
		facts = append(facts, fact{group: "link", name: name, key: key, value: value, topic: key})
	}
	add(s.statesDCLine(), "spi.dc_line", "D/C line", strconv.FormatBool(s.SPI.DCLine))
	format := cmp.Or(s.SPI.Format, s.DBIFormat())
	add(format != 0, "spi.pixel_format", "pixel format", record.Name(format))
	offset := fmt.Sprintf("column %d, row %d", s.SPI.Offset[0], s.SPI.Offset[1])
	add(s.SPI.Offset != [2]int{} || s.Interface.Type == panel.DBI && len(s.Modes) > 0, "spi.offset", "offset", offset)

	config := s.DSI.DSC
	compression := "none"
	if config.Stated() {
		compression = config.String()
	}
	add(config.Stated() || s.DSI.Mode != 0 && c.eitherCompresses(), "dsi.dsc", "compression", compression)
	add(config.SlicesPerPacket != 0, "dsi.dsc.slices_per_packet", "slices in a packet", strconv.Itoa(config.SlicesPerPacket))
	return facts
}

func (c *comparison) eitherCompresses() bool {
	return c.sides[0].DSI.DSC.Stated() || c.sides[1].DSI.DSC.Stated()
}

// comparableSteps returns a sequence in which a parameter set is the same step
// whether it is left to be worked out, or written with just the bytes that this gives.
func comparableSteps(p *panel.Panel, sequence []panel.Command) []panel.Command {
	usual, _ := p.Picture().PPS() // without one, no bytes are the usual ones
	steps := slices.Clone(sequence)
	for i, step := range steps {
		if step.Kind != panel.PPS || step.Data == nil {
			continue
		}
		steps[i].Data = dsc.Padded(step.Data)
		if slices.Equal(steps[i].Data, usual) {
			steps[i].Data = nil
		}
	}
	return steps
}
