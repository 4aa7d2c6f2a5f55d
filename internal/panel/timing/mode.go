// Package timing describes video modes: their arithmetic, the standard ones,
// a panel's limits, and fitting a mode into those limits.
package timing

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// Polarity is the active level of a signal.
type Polarity int

// The polarities. The zero value is unstated, which is not the same as either.
const (
	Negative Polarity = iota + 1
	Positive
)

// PolarityOf returns the polarity for a bit that means "active high".
func PolarityOf(high bool) Polarity {
	if high {
		return Positive
	}
	return Negative
}

func (Polarity) Names() []string  { return []string{"", "negative", "positive"} }
func (p Polarity) String() string { return record.Describe(p) }

// Edge is the clock edge on which the panel samples a signal. The host drives
// the signal on the other one.
type Edge int

// The edges. The zero value is unstated.
const (
	Falling Edge = iota + 1
	Rising
)

func (Edge) Names() []string  { return []string{"", "falling", "rising"} }
func (e Edge) String() string { return record.Describe(e) }

// Axis is a line in pixels or a frame in lines, for the whole panel.
type Axis struct {
	Active     int
	FrontPorch int
	Sync       int
	BackPorch  int // excludes Sync; negative if the sync overruns the blanking
	Border     int // on each side of Active
	Polarity   Polarity
}

// Blanking is everything but the active part.
func (a Axis) Blanking() int { return a.FrontPorch + a.Sync + a.BackPorch + 2*a.Border }

// Total is the length of a line or of a progressive frame.
func (a Axis) Total() int { return a.Active + a.Blanking() }

// Parts returns the front porch, the sync and the back porch.
func (a Axis) Parts() Parts { return Parts{a.FrontPorch, a.Sync, a.BackPorch} }

// WithParts returns a with the given porches and sync.
func (a Axis) WithParts(p Parts) Axis {
	a.FrontPorch, a.Sync, a.BackPorch = p[Front], p[Sync], p[Back]
	return a
}

// String writes active/front porch/sync/back porch.
func (a Axis) String() string {
	return fmt.Sprintf("%d/%d/%d/%d", a.Active, a.FrontPorch, a.Sync, a.BackPorch)
}

// Parts are the three parts of a blanking interval.
type Parts [3]int

// The indexes into Parts.
const (
	Front = iota
	Sync
	Back
)

// PartNames and PartKeys name the Parts in prose and in a spec.
var (
	PartNames = [3]string{"front porch", "sync", "back porch"}
	PartKeys  = [3]string{"front_porch", "sync", "back_porch"}
)

// AxisNames and AxisKeys name the two axes in prose and in a spec.
var (
	AxisNames = [2]string{"horizontal", "vertical"}
	AxisKeys  = [2]string{"h", "v"}
)

// Sum adds up the parts.
func (p Parts) Sum() int { return p[Front] + p[Sync] + p[Back] }

// Mode is one complete timing, for the whole panel.
type Mode struct {
	Clock unit.Hertz
	H, V  Axis
	// Interlaced modes count V.Active per frame and the rest of V per field.
	Interlaced bool
	DE         Polarity
	SampleEdge Edge
	SyncEdge   Edge // where it differs from SampleEdge
}

// Axes returns H and V.
func (m Mode) Axes() [2]Axis { return [2]Axis{m.H, m.V} }

// FrameLines is the number of lines in a whole frame.
func (m Mode) FrameLines() int {
	if !m.Interlaced {
		return m.V.Total()
	}
	lines := m.V.Active + 2*m.V.Blanking()
	// VIC 39 is the one interlaced timing whose fields have no half line.
	if lines == 1250 && m.H.Total() == 2304 {
		return lines
	}
	return lines + 1
}

// Refresh is the frame rate, or the field rate of an interlaced mode.
func (m Mode) Refresh() unit.Millihertz {
	if m.Interlaced {
		return Refresh(2*m.Clock, m.H.Total(), m.FrameLines())
	}
	return Refresh(m.Clock, m.H.Total(), m.FrameLines())
}

// LineRate is the horizontal frequency.
func (m Mode) LineRate() unit.LineHertz { return LineRate(m.Clock, m.H.Total()) }

// Refresh is the frame rate that a clock gives with these totals.
func Refresh(clock unit.Hertz, hTotal, vTotal int) unit.Millihertz {
	return unit.Div(unit.Millihertz(clock)*unit.Hz, unit.Millihertz(hTotal)*unit.Millihertz(vTotal))
}

// LineRate is the horizontal frequency that a clock gives with this total.
func LineRate(clock unit.Hertz, hTotal int) unit.LineHertz {
	return unit.Div(unit.LineHertz(clock), unit.LineHertz(hTotal))
}

// ClockFor is the clock that gives a frame rate with these totals.
func ClockFor(refresh unit.Millihertz, hTotal, vTotal int) unit.Hertz {
	// In floating point, since absurd but well-formed specs would overflow.
	return unit.Hertz(min(refresh.Float()*float64(hTotal)*float64(vTotal)+0.5, 1e15))
}

// Agree reports whether two figures are within 1% of each other, which covers
// a datasheet that rounds its clock and calls 59.88 Hz "60".
func Agree[T unit.Integer](a, b T) bool { return unit.Abs(a-b) <= max(a, b)/100 }

// WithoutBorders returns the same signal, with borders counted as porches.
func (m Mode) WithoutBorders() Mode {
	for _, a := range []*Axis{&m.H, &m.V} {
		a.FrontPorch += a.Border
		a.BackPorch += a.Border
		a.Border = 0
	}
	return m
}

// Resolution writes the active size, as in "1920x1080i".
func (m Mode) Resolution() string {
	s := fmt.Sprintf("%dx%d", m.H.Active, m.V.Active)
	if m.Interlaced {
		s += "i"
	}
	return s
}

// IsSize reports whether the mode has nothing but a resolution.
func (m Mode) IsSize() bool {
	return m == Mode{H: Axis{Active: m.H.Active}, V: Axis{Active: m.V.Active}}
}

// String writes the resolution and, unless that is all, the refresh rate.
func (m Mode) String() string {
	if m.IsSize() {
		return m.Resolution()
	}
	return m.Resolution() + " at " + m.Refresh().Rounded()
}
