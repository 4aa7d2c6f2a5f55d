package controller

import "github.com/panelgen/panelgen/internal/panel/unit"

// Receiver is what is known of a bridge that shows an EDID to a source, and takes the mode that the source picks.
type Receiver struct {
	MinClock Fact[unit.Hertz]
	// ClockPerLink is the highest clock of each LVDS link that it drives.
	ClockPerLink Fact[unit.Hertz]
	// InputRate is what its input carries, counted over the blanking too.
	InputRate       Fact[unit.BitsPerSecond]
	Width, Height   Fact[unit.Bounds[int]]
	ProgressiveOnly Source
	MaxBitsPerColor Fact[int]
	// DVIOnly is set if it cannot take HDMI's audio and information packets.
	DVIOnly   Source
	EDIDBytes Fact[int]
	Capture   Fact[CaptureLink]
}

// CaptureLink is a CSI-2 link. It carries the active pixels alone.
type CaptureLink struct {
	Lanes    int
	LaneRate unit.BitsPerSecond
}

// CaptureFormat is the pixel format on a CaptureLink.
type CaptureFormat int

// The formats. The zero value is unstated, and counts as UYVY.
const (
	UYVY CaptureFormat = iota + 1
	RGB888
)

// Names implements record.Enum.
func (CaptureFormat) Names() []string { return []string{"", "uyvy", "rgb888"} }

// BitsPerPixel returns the size of a pixel.
func (f CaptureFormat) BitsPerPixel() int {
	if f == RGB888 {
		return 24
	}
	return 16
}

const (
	tc358743Driver = "drivers/media/i2c/tc358743.c"
	ptn3460Driver  = "drivers/gpu/drm/bridge/nxp-ptn3460.c"
)

func tc358743(name string, lanes int) Controller {
	timings := Source{Mainline, tc358743Driver, "tc358743_timings_cap"}
	return Controller{
		Name: name, Title: "the TC358743",
		Modes: ModeLimits{Clock: Ceiling[unit.Hertz]{Most: clock{165 * unit.MHz, timings}}},
		Receiver: Receiver{
			MinClock:        clock{13 * unit.MHz, timings},
			Width:           counts{unit.Bounds[int]{Lo: 640, Hi: 1920}, timings},
			Height:          counts{unit.Bounds[int]{Lo: 350, Hi: 1200}, timings},
			ProgressiveOnly: timings,
			MaxBitsPerColor: count{8, Source{Mainline, tc358743Driver, "tc358743_enum_mbus_code"}},
			EDIDBytes:       count{8 * 128, Source{Mainline, tc358743Driver, "EDID_NUM_BLOCKS_MAX"}},
			// The rate is the higher of the two that Linux 7.1 has timings for, and the Raspberry Pi's default.
			Capture: Fact[CaptureLink]{
				CaptureLink{Lanes: lanes, LaneRate: 972 * unit.Mbps},
				Source{Mainline, tc358743Driver, "tc358743_num_csi_lanes_needed"},
			},
		},
	}
}

func tfp401() Controller {
	pixelTime := Source{"TI's data sheet", "SLDS120H", "the pixel time"}
	input := Source{"TI's data sheet", "SLDS120H", "the DVI input"}
	return Controller{
		Name: "tfp401", Title: "the TFP401",
		Modes:    ModeLimits{Clock: Ceiling[unit.Hertz]{Most: clock{165 * unit.MHz, pixelTime}}},
		Receiver: Receiver{MinClock: clock{25 * unit.MHz, pixelTime}, MaxBitsPerColor: count{8, input}, DVIOnly: input},
	}
}

func ptn3460() Controller {
	description := Source{"NXP's data sheet", "PTN3460, revision 4", "the general description"}
	return Controller{
		Name: "ptn3460", Title: "the PTN3460",
		Receiver: Receiver{
			ClockPerLink: clock{112 * unit.MHz, description},
			// Two DisplayPort lanes of 2.7 Gbit/s, which code 8 bits in 10.
			InputRate:       rate{2 * 2700 * unit.Mbps * 8 / 10, description},
			MaxBitsPerColor: count{8, description},
			EDIDBytes:       count{128, Source{Mainline, ptn3460Driver, "ptn3460_edid_read"}},
		},
	}
}
