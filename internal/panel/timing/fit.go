package timing

import (
	"errors"
	"fmt"
	"sort"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Fit returns the mode within the limits whose refresh rate is closest to the
// wanted one. Rates count as equally close if their distances round to the
// same 0.01 Hz; among those, the totals nearest to typical's win. With a clock
// of 0, Fit chooses the clock as well.
func (l Limits) Fit(typical Mode, clock unit.Hertz, refresh unit.Millihertz) (Mode, error) {
	s, err := l.space(typical.WithoutBorders(), clock)
	if err != nil {
		return Mode{}, err
	}
	if clock == 0 {
		return s.chooseClock(refresh)
	}
	if b := l.Table.Clock.Bounds(); !b.Contains(clock) {
		return Mode{}, s.noFit(fmt.Sprintf("a clock of %s is outside the panel's limit, %s", clock, b), refresh)
	}
	if b := l.Host.ClockBounds(); !b.Contains(clock) {
		return Mode{}, s.noFit(fmt.Sprintf("a clock of %s is outside the host's limit, %s", clock, b), refresh)
	}
	return s.fit(clock, refresh)
}

// space is the set of timings to choose from.
type space struct {
	Limits
	typical Mode
	axes    [2]AxisLimits
	totals  [2]unit.Bounds[int]
}

func (l Limits) space(typical Mode, clock unit.Hertz) (*space, error) {
	switch {
	case typical.Interlaced:
		return nil, errors.New("the mode is interlaced, and only progressive modes can be fitted")
	case l.Host.Links != 0 && l.Host.Links < l.Links:
		return nil, fmt.Errorf("the panel needs %d links, but host.links is %d; no timing mends that",
			l.Links, l.Host.Links)
	case l.Clock().Empty():
		return nil, fmt.Errorf("the host's clock is %s, but the panel's must be %s; no timing mends that",
			l.Host.ClockBounds(), l.Table.Clock.Bounds())
	}
	s := &space{Limits: l, typical: typical}
	detailed := l.InEDID && max(clock, typical.Clock) <= DetailedClockMax &&
		max(typical.H.Active, typical.V.Active) <= DetailedWidths[0].Active
	for axis, a := range typical.Axes() {
		widths := displayIDWidth
		if detailed {
			widths = DetailedWidths[axis]
		}
		limits := l.Axis(axis, a.Active).within(widths)
		blanking, err := limits.reachable(axis, a.Active)
		if err != nil {
			return nil, err
		}
		s.axes[axis] = limits
		s.totals[axis] = unit.Bounds[int]{Lo: a.Active + blanking.Lo, Hi: a.Active + blanking.Hi}
	}
	return s, nil
}

// pair returns the values that sync plus back porch can take.
func (a AxisLimits) pair() unit.Bounds[int] {
	sync, back := a.Parts[Sync], a.Parts[Back]
	return a.SyncAndBack.And(unit.Bounds[int]{Lo: sync.Lo + back.Lo, Hi: sync.Hi + back.Hi}).Multiples(a.Step)
}

// reachable returns the blanking values that some choice of parts adds up to.
func (a AxisLimits) reachable(axis, active int) (unit.Bounds[int], error) {
	name := AxisNames[axis]
	front := a.Parts[Front]
	pair := a.pair()
	if active%a.Step != 0 {
		return pair, fmt.Errorf("the active width %d is odd, but horizontal values must be even; no timing mends that",
			active)
	}
	for i, b := range a.Parts {
		if b.Empty() {
			return b, fmt.Errorf("the %s %s must be at least %d and at most %d to suit the panel, "+
				"the host and the EDID; check their limits", name, PartNames[i], b.Lo, b.Hi)
		}
	}
	if pair.Empty() {
		return pair, fmt.Errorf("the %s sync and back porch must add up to %s, which their own limits rule out; "+
			"check the panel's and the host's limits", name, a.SyncAndBack)
	}
	sum := unit.Bounds[int]{Lo: front.Lo + pair.Lo, Hi: front.Hi + pair.Hi}
	blanking := a.Blanking.And(sum).Multiples(a.Step)
	if blanking.Empty() {
		return blanking, fmt.Errorf("the %s porches and sync add up to %s in steps of %d, "+
			"but the panel's blanking is %s; check the host's limits", name, sum, a.Step, a.Blanking)
	}
	return blanking, nil
}

// arrange divides a reachable blanking. The front porch gives way first, which
// keeps the picture's distance from the sync, and the sync gives way last.
func (a AxisLimits) arrange(want Parts, blanking int) Parts {
	sync, back, front := a.Parts[Sync], a.Parts[Back], a.Parts[Front]
	want[Sync] = sync.Clamp(want[Sync] / a.Step * a.Step)
	want[Back] = back.Clamp(want[Back] / a.Step * a.Step)
	leftByFront := unit.Bounds[int]{Lo: blanking - front.Hi, Hi: blanking - front.Lo}
	pair := a.pair().And(leftByFront).Clamp(want[Sync] + want[Back])
	leftByBack := unit.Bounds[int]{Lo: pair - back.Hi, Hi: pair - back.Lo}
	width := sync.And(leftByBack).Clamp(want[Sync])
	return Parts{blanking - pair, width, pair - width}
}

func (s *space) mode(clock unit.Hertz, hTotal, vTotal int) Mode {
	m := s.typical
	m.Clock = clock
	m.H = m.H.WithParts(s.axes[0].arrange(m.H.Parts(), hTotal-m.H.Active))
	m.V = m.V.WithParts(s.axes[1].arrange(m.V.Parts(), vTotal-m.V.Active))
	return m
}

// chooseClock keeps the totals as near to typical as the limits allow and
// moves the clock. Only if that leaves the clock's range do the totals move too.
func (s *space) chooseClock(refresh unit.Millihertz) (Mode, error) {
	step := s.axes[0].Step
	hTotal := s.totals[0].Clamp(s.typical.H.Total() / step * step)
	vTotal := s.totals[1].Clamp(s.typical.V.Total())
	ideal := ClockFor(refresh, hTotal, vTotal).Round(DetailedClockStep)
	clocks := s.Clock().And(s.clocksFor(s.Table.RefreshBounds()))
	if clocks.Empty() {
		clocks = s.Clock()
	}
	if steps := clocks.Multiples(DetailedClockStep); !steps.Empty() {
		clocks = steps
	}
	m := s.mode(ideal, hTotal, vTotal)
	ratesFit := s.Table.RefreshBounds().Contains(m.Refresh()) && s.Table.LineRate.Bounds().Contains(m.LineRate())
	if clocks.Contains(ideal) && ratesFit {
		return m, nil
	}
	return s.fit(clocks.Clamp(ideal), refresh)
}

// hTotals narrows b to the line lengths whose rate lies within rates. A rate
// falls as the line grows.
func hTotals[T unit.Integer](b unit.Bounds[int], rates unit.Bounds[T], rate func(hTotal int) T) unit.Bounds[int] {
	n := max(0, b.Hi-b.Lo+1)
	return unit.Bounds[int]{
		Lo: b.Lo + sort.Search(n, func(i int) bool { return rate(b.Lo+i) <= rates.Hi }),
		Hi: b.Lo + sort.Search(n, func(i int) bool { return rate(b.Lo+i) < rates.Lo }) - 1,
	}
}

// rateGrain is the step in which the distances of two refresh rates from the wanted one count as different.
const rateGrain unit.Millihertz = 10

// totals is a candidate for the horizontal and the vertical total.
type totals struct {
	h, v int
	// miss is the distance from the wanted refresh rate, in steps of rateGrain.
	miss unit.Millihertz
	// distance is the sum of both totals' relative changes from typical, scaled to an integer.
	distance int64
}

func (t totals) betterThan(other totals) bool {
	return t.miss < other.miss || t.miss == other.miss && t.distance < other.distance
}

func (s *space) fit(clock unit.Hertz, refresh unit.Millihertz) (Mode, error) {
	lineRate := func(h int) unit.LineHertz { return LineRate(clock, h) }
	lines := hTotals(s.totals[0], s.Table.LineRate.Bounds(), lineRate).Multiples(s.axes[0].Step)
	if lines.Empty() {
		obstacle := fmt.Sprintf("at %s no horizontal total (%s) gives a line rate within the panel's limit, %s",
			clock, s.totals[0], s.Table.LineRate.Bounds())
		return Mode{}, s.noFit(obstacle, refresh)
	}
	var best totals
	found := false
	for v := s.totals[1].Lo; v <= s.totals[1].Hi; v++ {
		if found && refresh-Refresh(clock, lines.Lo, v) > (best.miss+1)*rateGrain {
			break // even the shortest line is too slow now, and more lines are slower still
		}
		if next, ok := s.bestLine(clock, refresh, lines, v); ok && (!found || next.betterThan(best)) {
			best = next
			found = true
		}
	}
	if !found {
		reach := unit.Bounds[unit.Millihertz]{
			Lo: Refresh(clock, lines.Hi, s.totals[1].Hi),
			Hi: Refresh(clock, lines.Lo, s.totals[1].Lo),
		}
		obstacle := fmt.Sprintf("at %s the totals (horizontal %s, vertical %s) give %s, but the panel's refresh limit is %s",
			clock, lines, s.totals[1], reach, s.Table.RefreshBounds())
		return Mode{}, s.noFit(obstacle, refresh)
	}
	return s.mode(clock, best.h, best.v), nil
}

// bestLine chooses among the horizontal totals in lines, for a vertical total v.
// It reports false if none gives a refresh rate that the panel takes.
func (s *space) bestLine(clock unit.Hertz, refresh unit.Millihertz, lines unit.Bounds[int], v int) (totals, bool) {
	step := s.axes[0].Step
	rate := func(h int) unit.Millihertz { return Refresh(clock, h, v) }
	allowed := hTotals(lines, s.Table.RefreshBounds(), rate).Multiples(step)
	if allowed.Empty() {
		return totals{}, false
	}
	// The closest rate is that of the longest line which is fast enough, or of the next.
	fastEnough := unit.Bounds[unit.Millihertz]{Lo: refresh, Hi: unit.Unbounded[unit.Millihertz]()}
	longest := hTotals(allowed, fastEnough, rate).Hi / step * step
	missOf := func(h int) unit.Millihertz { return unit.Abs(rate(allowed.Clamp(h)) - refresh) }
	miss := unit.Div(min(missOf(longest), missOf(longest+step)), rateGrain)

	margin := miss*rateGrain + rateGrain/2 - 1
	equallyClose := hTotals(allowed, unit.Bounds[unit.Millihertz]{Lo: refresh - margin, Hi: refresh + margin}, rate)
	typicalH, typicalV := s.typical.H.Total(), s.typical.V.Total()
	h := equallyClose.Multiples(step).Clamp(typicalH / step * step)
	distance := int64(unit.Abs(h-typicalH))*int64(typicalV) + int64(unit.Abs(v-typicalV))*int64(typicalH)
	return totals{h: h, v: v, miss: miss, distance: distance}, true
}

// clocksFor returns the clocks with which some totals reach one of the rates.
func (s *space) clocksFor(rates unit.Bounds[unit.Millihertz]) unit.Bounds[unit.Hertz] {
	h, v := s.totals[0], s.totals[1]
	b := unit.Bounds[unit.Hertz]{Lo: ClockFor(rates.Lo, h.Lo, v.Lo), Hi: unit.Unbounded[unit.Hertz]()}
	if !rates.Open() {
		b.Hi = ClockFor(rates.Hi, h.Hi, v.Hi)
	}
	line := s.Table.LineRate.Bounds()
	b.Lo = max(b.Lo, unit.Hertz(line.Lo)*unit.Hertz(h.Lo))
	if !line.Open() {
		b.Hi = min(b.Hi, unit.Hertz(line.Hi)*unit.Hertz(h.Hi))
	}
	return b
}

// noFit adds the clocks that would do to the limit that is in the way.
func (s *space) noFit(obstacle string, refresh unit.Millihertz) error {
	usable := s.Clock().And(s.clocksFor(s.Table.RefreshBounds()))
	if usable.Empty() {
		return fmt.Errorf("%s; the totals need a clock of %s, but it must be %s",
			obstacle, s.clocksFor(s.Table.RefreshBounds()), s.Clock())
	}
	exact := usable.And(s.clocksFor(unit.Bounds[unit.Millihertz]{Lo: refresh, Hi: refresh}))
	if exact.Empty() || exact == usable {
		return fmt.Errorf("%s; use a clock of %s", obstacle, usable)
	}
	return fmt.Errorf("%s; use a clock of %s (%s for %s)", obstacle, usable, exact, refresh)
}
