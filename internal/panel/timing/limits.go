package timing

import (
	"github.com/panelgen/panelgen/internal/panel/unit"
)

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
