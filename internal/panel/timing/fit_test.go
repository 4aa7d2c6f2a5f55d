package timing_test

import (
	"math/rand/v2"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules"
)

// around returns a row that holds typ, with each limit stated or not.
func around[T unit.Integer](r *rand.Rand, typ, reach T) (row unit.Range[T]) {
	if r.IntN(3) > 0 {
		row.Min = unit.Ptr(max(0, typ-T(r.Int64N(int64(reach)))))
	}
	if r.IntN(3) > 0 {
		row.Max = unit.Ptr(typ + T(r.Int64N(int64(reach))))
	}
	return row
}

// smallPanel returns limits that are narrow enough to search in full, and a mode within the panel's.
func smallPanel(r *rand.Rand) (timing.Limits, timing.Mode) {
	l := timing.Limits{Table: new(timing.Table), Host: new(timing.Host), Links: 1 + r.IntN(2)}
	part := func() int { return 2 + 2*r.IntN(4) }
	m := timing.Mode{
		H: timing.Axis{Active: 320, FrontPorch: part(), Sync: part(), BackPorch: part()},
		V: timing.Axis{Active: 240, FrontPorch: part(), Sync: part(), BackPorch: part()},
	}
	m.Clock = timing.ClockFor(60*unit.Hz, m.H.Total(), m.V.Total())
	t := l.Table
	t.Refresh = around(r, 60*unit.Hz, 4*unit.Hz)
	t.Clock.Range = around(r, m.Clock, unit.MHz)
	t.LineRate = around(r, m.LineRate(), 1500)
	for i, count := range (timing.AxisRows{}).Counts() {
		if i > 0 && r.IntN(2) == 0 {
			t.HRows()[i].Range = around(r, count.Of(m.H), 8)
			*t.VRows()[i] = around(r, count.Of(m.V), 8)
		}
	}
	t.HTotal.Max = unit.Ptr(m.H.Total() + r.IntN(12))
	t.VTotal.Max = unit.Ptr(m.V.Total() + r.IntN(12))
	return l, m
}

// totals tries every porch and sync along one axis, and returns the totals of those that the limits admit.
func totals(l timing.Limits, m timing.Mode, axis int) map[int]bool {
	const most = 40
	found := map[int]bool{}
	for blanking := range most {
		for front := 1; front < blanking; front++ {
			for sync := 1; front+sync < blanking; sync++ {
				a := m.Axes()[axis].WithParts(timing.Parts{front, sync, blanking - front - sync})
				if !found[a.Total()] && admits(l, a, axis) {
					found[a.Total()] = true
				}
			}
		}
	}
	return found
}

func admits(l timing.Limits, a timing.Axis, axis int) bool {
	mustBeEven := axis == 0 && (l.Links > 1 || l.Host.EvenHorizontal)
	for i, v := range a.Parts() {
		if v < max(1, l.Host.Parts()[axis][i].Min) || mustBeEven && v%2 != 0 {
			return false
		}
	}
	for _, count := range l.Table.Axes()[axis].Counts() {
		if !count.Bounds().Contains(count.Of(a)) {
			return false
		}
	}
	return true
}

func TestFitAgreesWithExhaustiveSearch(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	fitted := 0
	const rounds = 400
	for round := range rounds {
		l, typical := smallPanel(r)
		l.Host.EvenHorizontal = r.IntN(2) == 0
		l.Host.HSync.Min = r.IntN(7)
		l.Host.VBackPorch.Min = r.IntN(7)
		clock := typical.Clock + unit.Hertz(r.IntN(600_000)-300_000)
		refresh := unit.Millihertz(57+r.IntN(7)) * unit.Hz
		// The miss in hundredths of a hertz counts first, then the distance from the typical totals.
		cost := func(h, v int) int64 {
			miss := unit.Div(unit.Abs(timing.Refresh(clock, h, v)-refresh), 10)
			typicalH, typicalV := typical.H.Total(), typical.V.Total()
			distance := unit.Abs(h-typicalH)*typicalV + unit.Abs(v-typicalV)*typicalH
			return int64(miss)<<32 + int64(distance)
		}
		best := int64(-1)
		vTotals := totals(l, typical, 1)
		for h := range totals(l, typical, 0) {
			for v := range vTotals {
				within := l.Table.Clock.Bounds().Contains(clock) &&
					l.Table.Refresh.Bounds().Contains(timing.Refresh(clock, h, v)) &&
					l.Table.LineRate.Bounds().Contains(timing.LineRate(clock, h))
				if within && (best < 0 || cost(h, v) < best) {
					best = cost(h, v)
				}
			}
		}
		m, err := l.Fit(typical, clock, refresh)
		switch {
		case (err != nil) != (best < 0):
			t.Fatalf("round %d: Fit gives the error %v, but the search's best cost is %d", round, err, best)
		case err != nil:
		case cost(m.H.Total(), m.V.Total()) != best || m.Clock != clock:
			t.Fatalf("round %d: %s %s costs %d, but the best is %d",
				round, m.H, m.V, cost(m.H.Total(), m.V.Total()), best)
		case !admits(l, m.H, 0) || !admits(l, m.V, 1) || rules.Breaches(l.Table, m) != nil:
			t.Fatalf("round %d: %s %s breaks the limits", round, m.H, m.V)
		default:
			fitted++
		}
	}
	if fitted < rounds/4 || fitted == rounds {
		t.Errorf("%d of %d panels fit, so one outcome is barely tested", fitted, rounds)
	}
}

func TestEnvelopeAdmitsNothingForbidden(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	roomy := 0
	for round := range 2000 {
		l, m := smallPanel(r)
		e := l.Envelope(m)
		if b := l.Table.Clock.Bounds(); !b.Contains(e.Clock.Min) || !b.Contains(e.Clock.Max) || e.Clock.Typ != m.Clock {
			t.Fatalf("round %d: the clocks %v leave %s", round, e.Clock, b)
		}
		for axis, a := range m.Axes() {
			for corner := range 8 {
				var parts timing.Parts
				for i, triple := range e.Parts[axis] {
					parts[i] = [...]int{triple.Min, triple.Max}[corner>>i&1]
				}
				for _, count := range l.Table.Axes()[axis].Counts() {
					if v := count.Of(a.WithParts(parts)); !count.Bounds().Contains(v) {
						t.Fatalf("round %d: %v admits a %s of %d, outside %s",
							round, e.Parts[axis], count.Name, v, count.Bounds())
					}
				}
				if parts != a.Parts() {
					roomy++
				}
			}
		}
	}
	if roomy == 0 {
		t.Error("no envelope has any room")
	}
}

func TestSplitKeepsTheBlanking(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for round := range 2000 {
		l, m := smallPanel(r)
		for axis, a := range m.Axes() {
			parts, err := l.Split(axis, a.Active, a.Blanking(), [3]*int{})
			if err != nil || parts.Sum() != a.Blanking() || !admits(l, a.WithParts(parts), axis) {
				t.Fatalf("round %d: %s splits into %v, %v, under %v", round, a, parts, err, l.Axis(axis, a.Active))
			}
		}
	}
}

func TestAnUnstatedLimitLeavesNoRoom(t *testing.T) {
	m := timing.Mode{
		Clock: 33 * unit.MHz, H: timing.Axis{Active: 800, FrontPorch: 40, Sync: 48, BackPorch: 88},
		V: timing.Axis{Active: 480, FrontPorch: 13, Sync: 3, BackPorch: 29},
	}
	e := timing.Limits{Table: new(timing.Table), Host: new(timing.Host), Links: 1}.Envelope(m)
	for axis, a := range m.Axes() {
		for i, v := range a.Parts() {
			if got := e.Parts[axis][i]; got != (timing.Triple[int]{v, v, v}) {
				t.Errorf("the %s %s of %d gets the range %v", timing.AxisNames[axis], timing.PartNames[i], v, got)
			}
		}
	}
}
