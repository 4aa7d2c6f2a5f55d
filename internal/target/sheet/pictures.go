package sheet

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
)

// The pictures are not to scale, so that no value can crowd a label. They hold
// numbers and fixed words only, never a spec's own text.

type frame struct {
	H, V           timing.Axis
	HTotal, VTotal int
	Summary        string
	// The two levels of each trace, as y coordinates.
	HSync, DE trace
}

type trace struct {
	Idle, Active int
	Polarity     string
}

func frameOf(m timing.Mode) *frame {
	const hsyncY, deY = 362, 406 // beside their labels in sheet/frame.svg
	return &frame{
		H:       m.H,
		V:       m.V,
		HTotal:  m.H.Total(),
		VTotal:  m.FrameLines(),
		Summary: m.Refresh().Rounded() + ", " + m.Clock.String(),
		HSync:   traceOf(hsyncY, m.H.Polarity),
		DE:      traceOf(deY, m.DE),
	}
}

// traceOf returns the trace whose high level is drawn at y.
func traceOf(y int, p timing.Polarity) trace {
	const swing = 20
	if p == timing.Negative {
		return trace{Idle: y, Active: y + swing, Polarity: level(p)}
	}
	return trace{Idle: y + swing, Active: y, Polarity: level(p)}
}

func level(p timing.Polarity) string {
	switch p {
	case timing.Negative:
		return "active low"
	case timing.Positive:
		return "active high"
	}
	return "polarity unstated"
}

// powerSequence has the labels of sheet/power.svg, from left to right.
type powerSequence struct{ Limits [7]string }

func sequenceOf(p *panel.Power) *powerSequence {
	s := new(powerSequence)
	for i := range s.Limits {
		switch r := p.Steps()[i].Interval; {
		case r.Min != nil && r.Max != nil:
			s.Limits[i] = fmt.Sprintf("%s to %s", unit.Number(*r.Min), *r.Max)
		case r.Min != nil:
			s.Limits[i] = "≥ " + r.Min.String()
		case r.Max != nil:
			s.Limits[i] = "≤ " + r.Max.String()
		case r.Typ != nil:
			s.Limits[i] = "typ " + r.Typ.String()
		default:
			s.Limits[i] = "unstated"
		}
	}
	return s
}

type lanes struct {
	Height, CaptionY int
	Caption          string
	Lanes            []lane
}

type lane struct {
	Number, Y int
	Bits      []bit
}

type bit struct {
	X          int
	Name, Fill string
}

// lvdsLink is all that the picture of the lanes depends on.
type lvdsLink struct {
	mapping      panel.Mapping
	mirror, dual bool
}

func lanePicture(o *target.Output, p *panel.Panel) string {
	link := lvdsLink{p.WireMapping(), p.Interface.Mirror, p.Interface.Links > 1}
	return target.FillShared(o, "sheet/lvds.svg", link, lanesOf)
}

func lanesOf(link lvdsLink) *lanes {
	const left, top, width, pitch = 110, 86, 80, 42
	mapping := link.mapping
	l := &lanes{Caption: mapping.String() + ": the first bit sent is on the left."}
	for i, names := range mapping.Lanes() {
		if link.mirror {
			slices.Reverse(names[:])
		}
		row := lane{Number: i, Y: top + i*pitch}
		for slot, name := range names {
			row.Bits = append(row.Bits, bit{left + slot*width, name, fillOf(name)})
		}
		l.Lanes = append(l.Lanes, row)
	}
	if link.dual {
		l.Caption += " Link 1 carries the odd pixels, link 2 the even ones."
	}
	l.CaptionY = top + len(l.Lanes)*pitch + 16
	l.Height = l.CaptionY + 20
	return l
}

// fillOf returns the colour of a bit's box.
func fillOf(bit string) string {
	switch bit[0] {
	case 'R':
		return "#ffd1cc"
	case 'G':
		return "#c8efcf"
	case 'B':
		return "#cfe2ff"
	}
	return "#e6e8eb"
}
