package panel

import (
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Rates are the frequencies that a mode puts on the wires.
type Rates struct {
	Pixel unit.Hertz
	Line  unit.LineHertz
	Frame unit.Millihertz
	// For LVDS: the clock pair's frequency, and the bit rate on each data pair.
	Link, Serial unit.Hertz
	// For DSI: the bit rate on each lane.
	Lane unit.BitsPerSecond

	mode    timing.Mode
	own     facts // the interface's own rates, for people
	untimed bool
}

// Rates returns the frequencies of a mode on this panel's interface.
func (p *Panel) Rates(m timing.Mode) Rates {
	r := Rates{Pixel: m.Clock, Line: m.LineRate(), Frame: m.Refresh(), mode: m}
	r.untimed = p.Interface.Type.Traits().Untimed
	p.Interface.Type.kind().addRates(p, &r)
	return r
}

// Facts lists the rates.
func (r Rates) Facts() []Fact {
	if r.untimed {
		return r.own
	}
	common := []Fact{
		{"pixel clock", r.Pixel.String()},
		{"line rate", r.Line.Rounded()},
		{"frame rate", r.Frame.Rounded()},
	}
	return append(common, r.own...)
}
