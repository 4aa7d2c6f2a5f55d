package setting

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// SubjectTiming is that of the findings about a mode's counts, and SubjectClock that of those about its clock.
const (
	SubjectTiming = "timing"
	SubjectClock  = source.SubjectClock
)

// ClockKey is that of the first mode's clock.
const ClockKey = "mode.0.clock_mhz"

func (s *Settings) assume(line int, severity diag.Severity, subject, format string, args ...any) {
	s.Findings = append(s.Findings, diag.At(line, severity, source.RuleAssumed, format, args...).About(subject))
}

// take returns a setting, and accounts for it under a spec's key.
func (s *Settings) take(r *source.Result, k key, specKey string) (value, bool) {
	v, ok := s.values[k]
	if !ok {
		return v, false
	}
	r.Keep(specKey, source.Place{Name: v.name, Line: v.line})
	r.Ledger.Use(v.spans...)
	if v.spans == nil {
		r.Remarks[specKey] = fmt.Sprintf("from a comment or prose, line %d", v.line)
	}
	warned := false
	for _, again := range s.repeats[k] {
		switch agrees := again.text == v.text || again.isNumber && again.number == v.number; {
		case agrees:
			r.Ledger.Use(again.spans...)
		case !warned:
			warned = true
			const problem = "%.40s is %.40s here, but the %.40s of line %d is taken"
			s.assume(again.line, diag.Warning, SubjectTiming, problem, again.name, again.text, v.text, v.line)
		}
	}
	return v, true
}

// Size returns the width and the height, if the file states both.
func (s *Settings) Size(r *source.Result) (size [2]int, ok bool) {
	if !s.has(width) || !s.has(height) {
		return size, false
	}
	for i, k := range []key{width, height} {
		v, _ := s.take(r, k, "mode.0."+string(k))
		size[i] = int(v.number)
	}
	if v := s.values[width]; v.spans == nil {
		const problem = "the size is taken from a comment or prose, which may be about something else"
		s.assume(v.line, diag.Note, SubjectTiming, problem)
	}
	return size, true
}

// SetMode gives a panel its mode, after its link. If counts are missing, it proposes those that there are.
func (s *Settings) SetMode(r *source.Result) {
	for _, k := range counts {
		if !s.has(k) {
			s.propose(r)
			return
		}
	}
	var n [8]int
	commented := 0
	for i, k := range counts {
		v, _ := s.take(r, k, "mode.0."+string(k))
		n[i] = int(v.number)
		if v.spans == nil {
			commented = v.line
		}
	}
	if commented != 0 {
		const problem = "some of the timing is taken from comments or prose, which may be out of date"
		s.assume(commented, diag.Warning, SubjectTiming, problem)
	}
	var m panel.Mode
	m.H = timing.Axis{Active: n[0], FrontPorch: n[1], Sync: n[2], BackPorch: n[3]}
	m.V = timing.Axis{Active: n[4], FrontPorch: n[5], Sync: n[6], BackPorch: n[7]}
	s.setClock(r, &m)
	r.Modes = []panel.Mode{m}
}

func (s *Settings) propose(r *source.Result) {
	var parts []string
	for _, k := range counts {
		if v, ok := s.values[k]; ok {
			parts = append(parts, fmt.Sprintf("%s = %d  # line %d", k, int(v.number), v.line))
		}
	}
	if parts != nil {
		r.Proposal = append([]string{"The file has this much of a mode. " +
			"Add the clock and the other counts.", "[[mode]]"}, parts...)
	}
}

// The refresh rates between which a clock is believed. They are less than a factor of 1000 apart, which tells its unit.
const (
	slowest unit.Millihertz = 10_000
	usual   unit.Millihertz = 60_000
	fastest unit.Millihertz = 250_000
)

// plausible returns the clock, in whichever unit gives a panel's refresh rate, or 0.
func plausible(m timing.Mode, number float64) unit.Hertz {
	for _, scale := range []unit.Hertz{unit.MHz, unit.KHz, 1} {
		hertz := math.Round(number * float64(scale))
		millihertz := 1000 * hertz / float64(m.H.Total()*m.V.Total())
		if float64(slowest) <= millihertz && millihertz <= float64(fastest) {
			return unit.Hertz(hertz)
		}
	}
	return 0
}

func (s *Settings) setClock(r *source.Result, m *panel.Mode) {
	m.Clock = plausible(m.Mode, s.values[clock].number)
	if m.Clock != 0 {
		s.take(r, clock, ClockKey)
		return
	}
	if s.clockFromLink(r, m) {
		return
	}
	const fixedPointOne = 1 << 16 // Qualcomm's UEFI has 16 bits after the point
	rate := s.values[refresh].number * 1000
	if s.values[refresh].number > fixedPointOne {
		rate /= fixedPointOne
	}
	if float64(slowest) <= rate && rate <= float64(fastest) {
		v, _ := s.take(r, refresh, ClockKey)
		m.StatedRefresh = unit.Ptr(unit.Millihertz(math.Round(rate)))
		m.Clock = timing.ClockFor(*m.StatedRefresh, m.H.Total(), m.V.Total())
		s.assume(v.line, diag.Note, SubjectClock, "the pixel clock is worked out from the refresh rate: %s", m.Clock)
		return
	}
	m.Clock = timing.ClockFor(usual, m.H.Total(), m.V.Total())
	r.Remarks[ClockKey] = "assumed for 60 Hz; no clock was read"
	s.assume(s.values[width].line, diag.Warning, SubjectClock,
		"panelgen could read no pixel clock, so %s is assumed, for 60 Hz; set clock_mhz from the datasheet", m.Clock)
}

// clockFromLink takes the pixel clock that fills the lanes. A PLL makes the lanes' clock, which carries two bits a cycle.
func (s *Settings) clockFromLink(r *source.Result, m *panel.Mode) bool {
	const usualLanes, bitsPerCycle = 4, 2
	k := laneRate
	if !s.has(k) {
		k = pll
	}
	v := s.values[k]
	rate := v.number
	if k == pll && !loose.HasPart(v.text, "bps") {
		rate *= bitsPerCycle
	}
	laneCount := cmp.Or(r.Interface.Lanes, usualLanes)
	bits := cmp.Or(r.DSI.Format, panel.PixelRGB888).WireBits()
	m.Clock = plausible(m.Mode, rate*float64(laneCount)/float64(bits))
	if m.Clock == 0 {
		return false
	}
	s.take(r, k, ClockKey)
	m.Clock = unit.Div(m.Clock, unit.KHz) * unit.KHz
	r.Ledger.Blur(v.spans...)
	r.Remarks[ClockKey] = fmt.Sprintf("from the %s of line %d", k, v.line)
	var assumed []string
	if r.Interface.Lanes == 0 {
		assumed = append(assumed, "the lanes")
	}
	if r.DSI.Format == 0 {
		assumed = append(assumed, "the bits")
	}
	severity := diag.Note
	message := fmt.Sprintf("the pixel clock is the one that fills the link at this %s, "+
		"with %d lanes and %d bits a pixel: %s, for %s",
		k, laneCount, bits, m.Clock, m.Refresh())
	if assumed != nil {
		severity = diag.Warning
		message += "; " + strings.Join(assumed, " and ") + " are assumed"
	}
	s.assume(v.line, severity, SubjectClock, "%s", message)
	return true
}
