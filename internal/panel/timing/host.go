package timing

import (
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Host is what a board's display controller or bridge can drive, in
// whole-panel units.
type Host struct {
	// Controller brings limits of its own. The clock, the lanes, their rates and the margin below replace those.
	Controller controller.ID `key:"controller"`

	Clock          unit.Range[unit.Hertz] `key:"clock_mhz"`
	Links          int                    `key:"links"`
	EvenHorizontal bool                   `key:"even_horizontal"`
	HFrontPorch    Limit                  `key:"h_front_porch"`
	HSync          Limit                  `key:"h_sync"`
	HBackPorch     Limit                  `key:"h_back_porch"`
	VFrontPorch    Limit                  `key:"v_front_porch"`
	VSync          Limit                  `key:"v_sync"`
	VBackPorch     Limit                  `key:"v_back_porch"`

	// For DSI: the host's lanes, their rates, and what its driver adds to the rate that the pixels need.
	Lanes      int                            `key:"lanes"`
	LaneRate   unit.Range[unit.BitsPerSecond] `key:"lane_rate_mbps"`
	LaneMargin unit.Hundredths                `key:"lane_margin_percent"`
	// PLLReference is the clock from which a controller makes its lane rate. 0 is unstated.
	PLLReference unit.Hertz `key:"pll_reference_mhz"`

	// CaptureFormat is what a capture bridge sends on its lanes.
	CaptureFormat controller.CaptureFormat `key:"capture_format"`
	// EDIDBytes is the size of the memory that holds the EDID. 0 is unstated.
	EDIDBytes int `key:"edid_bytes"`
}

// LimitsModes reports whether the host can rule out a mode.
func (h *Host) LimitsModes() bool {
	return h.Controller != 0 || h.Clock.Stated() || h.EvenHorizontal || h.Parts() != [2][3]Limit{}
}

// Limit is a host's limit on a porch or a sync.
type Limit struct {
	Min int  `key:"min"`
	Max *int `key:"max"`
}

// Bounds returns the values that the limit admits.
func (l Limit) Bounds() unit.Bounds[int] {
	return unit.Range[int]{Min: &l.Min, Max: l.Max}.Bounds()
}

// Parts returns the horizontal and the vertical limits.
func (h *Host) Parts() [2][3]Limit {
	return [2][3]Limit{{h.HFrontPorch, h.HSync, h.HBackPorch}, {h.VFrontPorch, h.VSync, h.VBackPorch}}
}

// ClockBounds returns the clocks that the host makes. A lone value is the only one.
func (h *Host) ClockBounds() unit.Bounds[unit.Hertz] { return h.Clock.FixedOrBounds() }

// StatesHighestClock reports whether the spec limits the clock itself, in place of its controller.
func (h *Host) StatesHighestClock() bool { return h.Clock.Max != nil || h.Clock.OnlyTypical() }
