package generator

import (
	"slices"
	"time"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// Panel is the values of one spec. A zero value is one that the spec leaves
// unstated. Words are spelled as in a spec, and figures are for the whole panel.
type Panel struct {
	Name              string // of the spec
	Vendor, Model     string
	Compatible        string // in a device tree
	Interface         string // such as "lvds"
	DataMapping       string // such as "jeida-18"
	DataMirror        bool
	Links, Lanes      int
	BitsPerColor      int
	WidthMM, HeightMM int
	Modes             []Mode // the first is the one to drive
	Limits            Limits
	Delays            Delays
	EDID              []byte // nil if the panel does not fit one
}

// Mode is a timing.
type Mode struct {
	ClockHz           int64
	RefreshMillihertz int64
	H, V              Axis
	Interlaced        bool   // V's porches and sync then count one field
	DE                string // "positive" or "negative"
	SampleEdge        string // "rising" or "falling"
	SyncEdge          string // where it differs from SampleEdge
}

// Axis is a line in pixels or a frame in lines. The back porch excludes the
// sync, and the porches include any border.
type Axis struct {
	Active, FrontPorch, Sync, BackPorch int
	Polarity                            string // of the sync: "positive" or "negative"
}

// Limits is the datasheet's timing table.
type Limits struct {
	ClockHz, RefreshMillihertz, LineRateHz Range
	H, V                                   AxisLimits
}

// AxisLimits is the rows of the timing table for one axis.
type AxisLimits struct {
	Active, Total, Blanking, FrontPorch, Sync, BackPorch, SyncAndBackPorch Range
}

// Range is a row of the timing table. A column that it leaves out is 0.
type Range struct{ Min, Typ, Max int64 }

// Delays are the least waits of the power sequence.
type Delays struct {
	Prepare   time.Duration // supply on to video
	Enable    time.Duration // video to backlight on
	Disable   time.Duration // backlight off to video off
	Unprepare time.Duration // supply off to on again
}

// Panels returns the panels of the valid specs, by name. They are copies, so
// changing one changes no output.
func (s *Set) Panels() (panels []Panel) {
	for _, spec := range s.workspace.Jobs[0].Specs {
		panels = append(panels, panelOf(spec.Input.Panel, spec.Input.Bytes))
	}
	return panels
}

func panelOf(p *panel.Panel, edid []byte) Panel {
	size := p.SizeMM()
	values := Panel{
		Name:         p.Name,
		Vendor:       p.Vendor,
		Model:        p.Model,
		Compatible:   p.DeviceCompatible(),
		Interface:    record.Name(p.Interface.Type),
		DataMapping:  record.Name(p.WireMapping()),
		DataMirror:   p.Interface.Mirror,
		Links:        p.Interface.Links,
		Lanes:        p.Interface.Lanes,
		BitsPerColor: p.Depth(),
		WidthMM:      size[0],
		HeightMM:     size[1],
		Limits:       tableOf(&p.Timing),
		Delays:       delaysOf(p.Power.Delays()),
		EDID:         slices.Clone(edid),
	}
	for _, m := range p.Modes {
		values.Modes = append(values.Modes, modeOf(m.WithoutBorders()))
	}
	return values
}

func delaysOf(d panel.Delays) Delays {
	wait := func(d panel.Delay) time.Duration { return time.Duration(d.Total().Milliseconds()) * time.Millisecond }
	return Delays{Prepare: wait(d.Prepare), Enable: wait(d.Enable), Disable: wait(d.Disable), Unprepare: wait(d.Unprepare)}
}

func tableOf(t *timing.Table) Limits {
	rows := t.Axes()
	return Limits{
		ClockHz:           rangeOf(t.Clock.Range),
		RefreshMillihertz: rangeOf(t.Refresh),
		LineRateHz:        rangeOf(t.LineRate),
		H:                 limitsOf(rows[0]),
		V:                 limitsOf(rows[1]),
	}
}

func modeOf(m timing.Mode) Mode {
	return Mode{
		ClockHz:           int64(m.Clock),
		RefreshMillihertz: int64(m.Refresh()),
		H:                 axisOf(m.H),
		V:                 axisOf(m.V),
		Interlaced:        m.Interlaced,
		DE:                record.Name(m.DE),
		SampleEdge:        record.Name(m.SampleEdge),
		SyncEdge:          record.Name(m.SyncEdge),
	}
}

func axisOf(a timing.Axis) Axis {
	return Axis{
		Active:     a.Active,
		FrontPorch: a.FrontPorch,
		Sync:       a.Sync,
		BackPorch:  a.BackPorch,
		Polarity:   record.Name(a.Polarity),
	}
}

func limitsOf(rows timing.AxisRows) AxisLimits {
	return AxisLimits{
		Active:           rangeOf(rows.Active),
		Total:            rangeOf(rows.Total),
		Blanking:         rangeOf(rows.Blanking),
		FrontPorch:       rangeOf(rows.Parts[timing.Front]),
		Sync:             rangeOf(rows.Parts[timing.Sync]),
		BackPorch:        rangeOf(rows.Parts[timing.Back]),
		SyncAndBackPorch: rangeOf(rows.SyncAndBack),
	}
}

func rangeOf[T unit.Integer](r unit.Range[T]) Range {
	return Range{Min: int64(unit.Or(r.Min, 0)), Typ: int64(unit.Or(r.Typ, 0)), Max: int64(unit.Or(r.Max, 0))}
}
