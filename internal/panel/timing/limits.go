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
func (h *Host) ClockBounds() unit.Bounds[unit.Hertz] { return h.Clock.Made() }

// StatesHighestClock reports whether the spec limits the clock itself, in place of its controller.
func (h *Host) StatesHighestClock() bool { return h.Clock.Max != nil || h.Clock.Lone() }

// Limits are the limits of a panel and of its host together.
type Limits struct {
	Table *Table
	Host  *Host
	Links int
	// InEDID makes Fit keep to the fields of a detailed timing.
	InEDID bool
}

// Clock returns the clocks that both sides admit.
func (l Limits) Clock() unit.Bounds[unit.Hertz] {
	return l.Table.Clock.Bounds().And(l.Host.ClockBounds())
}

// AxisLimits are Limits along one axis.
type AxisLimits struct {
	Blanking    unit.Bounds[int]
	Parts       [3]unit.Bounds[int]
	SyncAndBack unit.Bounds[int]
	Step        int // every part is a multiple of it
}

// Axis returns the limits along axis 0 (horizontal) or 1 for an active size.
func (l Limits) Axis(axis, active int) AxisLimits {
	rows := l.Table.Axes()[axis]
	total := rows.Total.Bounds()
	a := AxisLimits{
		Blanking:    rows.Blanking.Bounds().And(unit.Bounds[int]{Lo: total.Lo - active, Hi: total.Hi - active}),
		SyncAndBack: rows.SyncAndBack.Bounds(),
		Step:        1,
	}
	if axis == 0 && (l.Links > 1 || l.Host.EvenHorizontal) {
		a.Step = 2
	}
	for i, host := range l.Host.Parts()[axis] {
		a.Parts[i] = rows.Parts[i].Bounds().And(host.Bounds())
	}
	return a
}

// Widths are the largest values that an EDID timing can hold along one axis.
type Widths struct {
	Active, Blanking int
	Parts            Parts
}

// The field widths of a detailed timing, by axis, and of a DisplayID timing.
var (
	DetailedWidths = [2]Widths{{4095, 4095, Parts{1023, 1023, 4095}}, {4095, 4095, Parts{63, 63, 4095}}}
	displayIDWidth = Widths{65536, 65536, Parts{32768, 65536, 65536}}
)

// The clock field of a detailed timing.
const (
	DetailedClockStep = 10 * unit.KHz
	DetailedClockMax  = 65535 * DetailedClockStep
)

// within narrows the limits to values that panelgen may choose by itself:
// none is zero, and all fit the given fields.
func (a AxisLimits) within(w Widths) AxisLimits {
	for i := range a.Parts {
		a.Parts[i] = a.Parts[i].And(unit.Bounds[int]{Lo: 1, Hi: w.Parts[i]}).Multiples(a.Step)
	}
	a.Blanking = a.Blanking.And(unit.Bounds[int]{Hi: w.Blanking})
	return a
}

// spread hands out amount in steps, evenly, to the parts that have room. The
// back porch is served first.
func spread(amount int, room Parts, step int) (share Parts) {
	for {
		open := 0
		for i := range room {
			if room[i]-share[i] >= step {
				open++
			}
		}
		if open == 0 || amount < step {
			return share
		}
		each := max(amount/open/step, 1) * step
		for _, i := range [...]int{Back, Front, Sync} {
			give := max(0, min(each, room[i]-share[i], amount)) / step * step
			share[i] += give
			amount -= give
		}
	}
}
