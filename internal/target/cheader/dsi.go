package cheader

import (
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

// dsiSection returns the part of a header with the link's settings and the sequences.
func dsiSection(o *target.Output, in *target.Input) string {
	s := busSection{bus: "dsi", names: in.Names}
	s.defineDSI(in)
	return s.fill(o, &in.Control, driver.TableOn(in.Panel))
}

func (s *busSection) defineDSI(in *target.Input) {
	link := &in.DSI
	if link.Format != 0 {
		s.define("FORMAT", "%d /* %s */", driver.FormatCode(link.Format), record.Name(link.Format))
		s.define("WIRE_BITS", "%d", link.Format.WireBits())
	}
	if link.Mode != 0 {
		meaning := strings.TrimSuffix(record.Name(link.Mode)+", "+link.Flags.String(), ", ")
		s.define("MODE_FLAGS", "0x%04x /* %s */", link.ModeFlags(), meaning)
		on, off := link.Speeds()
		s.define("ON_LOW_POWER", "%d", target.Bit(on == panel.LowPower))
		s.define("OFF_LOW_POWER", "%d", target.Bit(off == panel.LowPower))
	}
	if len(in.Modes) > 0 && in.LaneRate(in.Modes[0].Mode) != 0 {
		s.define("LANE_RATE_BPS", "%dLL", int64(in.LaneRate(in.Modes[0].Mode)))
	}
	if link.MaxLaneRate != 0 {
		s.define("LANE_MAX_BPS", "%dLL", int64(link.MaxLaneRate))
	}
	if link.MaxBrightness != 0 {
		s.define("MAX_BRIGHTNESS", "%d /* of DCS command 0x51 */", link.MaxBrightness)
	}
	if link.HostFirst != nil {
		s.define("HOST_FIRST", "%d /* 1 if the lanes come up before the panel's power */", target.Bit(*link.HostFirst))
	}
	if c := link.DSC; c.Stated() {
		s.define("DSC_VERSION", "0x%d%d", dsc.Major, int(c.Version))
		s.define("SLICE_PX", "%d", c.SliceWidth)
		s.define("SLICE_LINES", "%d", c.SliceHeight)
		s.define("DSC_BPC", "%d", c.BitsPerComponent)
		s.define("DSC_BPP_X16", "%d", c.BitsPerPixel.Sixteenths())
		s.define("BLOCK_PREDICTION", "%d", target.Bit(c.BlockPrediction))
		s.define("PACKET_SLICES", "%d", max(1, c.SlicesPerPacket))
	}
}
