package panel

import (
	"cmp"
	"math"
	"sort"

	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// wholePercent is 100% in the unit of a host's lane margin.
const wholePercent = 100_00

func (dsi) addRates(p *Panel, r *Rates) {
	if !p.hasLaneRate() {
		return
	}
	r.Lane = p.PlainLaneRate(r.mode)
	rate := r.Lane.String()
	if p.DSI.DSC.Stated() {
		rate += " after compression"
	}
	r.own.add("rate on each lane", rate)
	if p.HasLaneMargin(r.mode) {
		r.own.add("with the host's margin", p.LaneRate(r.mode).String())
	}
}

func (p *Panel) hasLaneRate() bool {
	return p.Interface.Type == DSI && p.DSI.Format != 0 && p.Interface.Lanes != 0
}

// ControllerLink returns the DSI link as a host sees it. It reports false if the lanes or the format are unstated.
func (p *Panel) ControllerLink() (controller.Link, bool) {
	link := controller.Link{
		Lanes:        p.Interface.Lanes,
		BitsPerPixel: p.DSI.Format.WireBits(),
		ModeFlags:    p.DSI.ModeFlags(),
	}
	return link, p.hasLaneRate()
}

// PlainLaneRate returns what the pixels need of each lane, as Linux's phy-core-mipi-dphy.c works it out, or 0.
func (p *Panel) PlainLaneRate(m timing.Mode) unit.BitsPerSecond {
	bits := unit.BitsPerSecond(p.LinkClock(m)) * unit.BitsPerSecond(p.DSI.Format.WireBits())
	return unit.Div(bits, unit.BitsPerSecond(p.Interface.Lanes))
}

// HasLaneMargin reports whether the host adds anything to the plain lane rate.
func (p *Panel) HasLaneMargin(m timing.Mode) bool {
	return p.Host.LaneMargin != 0 || p.UsesControllerRate() && p.LaneRate(m) > p.PlainLaneRate(m)
}

// UsesControllerRate reports whether the lane rate follows the rule of host.controller.
// A spec's own margin takes its place, and so does a fixed rate.
func (p *Panel) UsesControllerRate() bool {
	return p.Host.Controller.Facts().DSI.Rate.Known() && p.Host.LaneMargin == 0 && !p.Host.LaneRate.OnlyTypical()
}

// laneBitsPerPixel is what each lane carries in a pixel clock, the spec's margin
// included, as a fraction. Floating point keeps absurd specs from overflowing.
func (p *Panel) laneBitsPerPixel() (numerator, denominator float64) {
	numerator = float64(p.DSI.Format.WireBits()) * float64(wholePercent+p.Host.LaneMargin)
	return numerator, float64(p.Interface.Lanes) * wholePercent
}

// LaneRate returns the rate at which the host runs each DSI lane for a mode, or 0 if the lanes
// or the pixel format are unstated. It is never less than the pixels need, even if the host cannot make that.
func (p *Panel) LaneRate(m timing.Mode) unit.BitsPerSecond {
	const absurd = 1e15
	link, ok := p.ControllerLink()
	if !ok {
		return 0
	}
	if p.UsesControllerRate() {
		rule := p.Host.Controller.Facts().DSI.Rate.Is
		rate := rule.Apply(link, p.LinkClock(m))
		if rule.MarginYields {
			rate = min(rate, p.HostLaneRates().Hi)
		}
		return max(rate, p.PlainLaneRate(m))
	}
	numerator, denominator := p.laneBitsPerPixel()
	return unit.BitsPerSecond(min(math.Round(float64(p.LinkClock(m))*numerator/denominator), absurd))
}

// HostLaneRates returns the lane rates that the host makes. A lone value is the only one,
// and an end that the spec leaves open is the controller's.
func (p *Panel) HostLaneRates() unit.Bounds[unit.BitsPerSecond] {
	stated := p.Host.LaneRate
	if stated.OnlyTypical() {
		return stated.FixedOrBounds()
	}
	known := &p.Host.Controller.Facts().DSI
	return unit.Bounds[unit.BitsPerSecond]{
		Lo: unit.Or(stated.Min, known.MinRate.Is),
		Hi: unit.Or(stated.Max, cmp.Or(known.MaxRate.Most.Is, unit.Unbounded[unit.BitsPerSecond]())),
	}
}

// PacedByPixels reports whether the lanes must run at the pixels' own rate. In burst and command
// mode they may run faster, and idle in between. Some controllers do that in any mode.
func (p *Panel) PacedByPixels() bool {
	withoutBursts := p.DSI.Mode == SyncEventMode || p.DSI.Mode == SyncPulseMode
	return withoutBursts && !p.Host.Controller.Facts().DSI.RunsFaster.Known()
}

// LinkClocks returns the pixel clocks that the lane rates of a DSI panel and its
// host admit. They are unbounded for any other panel.
func (p *Panel) LinkClocks() unit.Bounds[unit.Hertz] {
	clocks := unit.Bounds[unit.Hertz]{Hi: unit.Unbounded[unit.Hertz]()}
	if !p.hasLaneRate() {
		return clocks
	}
	rates := p.HostLaneRates()
	if most := p.DSI.MaxLaneRate; most != 0 {
		rates.Hi = min(rates.Hi, most)
	}
	numerator, denominator := p.laneBitsPerPixel()
	var first timing.Mode
	if len(p.Modes) > 0 {
		first = p.Modes[0].Mode
	}
	left, whole := p.compressedShare(first.H)
	numerator *= float64(left)
	denominator *= float64(whole)
	if p.PacedByPixels() {
		clocks.Lo = unit.Hertz(math.Ceil(float64(rates.Lo) * denominator / numerator))
	}
	if rates.Open() {
		return clocks
	}
	clocks.Hi = unit.Hertz(float64(rates.Hi) * denominator / numerator)
	if p.UsesControllerRate() {
		// A controller's rule has steps and no inverse, but its rate never falls as the clock rises.
		tooFast := func(kHz int) bool {
			first.Clock = unit.Hertz(kHz) * unit.KHz
			return p.LaneRate(first) > rates.Hi
		}
		firstTooFast := sort.Search(int(clocks.Hi/unit.KHz)+1, tooFast)
		clocks.Hi = unit.Hertz(max(0, firstTooFast-1)) * unit.KHz
	}
	return clocks
}

// ExactClocks returns the only pixel clocks that the controller takes for this link, in rising order.
// It reports false if the controller takes any.
func (p *Panel) ExactClocks() ([]unit.Hertz, bool) {
	pll := &p.Host.Controller.Facts().DSI.ExactClock
	link, ok := p.ControllerLink()
	if !ok || !pll.Known() || p.DSI.Mode == 0 || link.Bursts() {
		return nil, false
	}
	return pll.Is.PixelClocks(link, cmp.Or(p.Host.PLLReference, pll.Is.UsualReference.Is)), true
}

// DividedClocks returns the pixel clocks that the controller drives unchanged, in rising order. It raises
// any other. It reports false for a controller that does not, or if the spec does not state its PLL.
func (p *Panel) DividedClocks() ([]unit.Hertz, bool) {
	link, ok := p.ControllerLink()
	if !ok || !p.Host.Controller.Facts().DSI.RaisesClock.Known() || p.Host.PLLReference == 0 {
		return nil, false
	}
	return controller.DividedClocks(link, p.Host.PLLReference), true
}

// LineNeeds returns what the controller needs of a line's blanking at a pixel clock.
func (p *Panel) LineNeeds(clock unit.Hertz) controller.LineNeeds {
	link, ok := p.ControllerLink()
	if !ok || p.DSI.Mode == 0 {
		return controller.LineNeeds{}
	}
	return p.Host.Controller.Facts().DSI.LineNeeds(link, clock)
}
