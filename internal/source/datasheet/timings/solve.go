package timings

import (
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
)

// What an assignment of meanings costs, beside its options. The cheapest wins.
const (
	// sumHolds pays for any option, since numbers seldom add up by chance.
	sumHolds = -6
	// sizeAgrees pays for an unlikely option: the row that equals the resolution is the active size.
	sizeAgrees = -3
	// otherReading is for a figure that lost OCR's vote. It only breaks a tie.
	otherReading = 1
	// perLink makes rows count for the whole panel wherever they can.
	perLink = 2
	// dropRepeat is for a row that another one has said already.
	dropRepeat = 4
	// dropUnsure is for a row that OCR may have misread. Dropping that is cheaper than a sum that fails.
	dropUnsure = 6
	// sizeDiffers and sumFails are less than a drop, so that a contradiction is shown and not hidden.
	sizeDiffers = 7
	sumFails    = 8
	// dropRow is for a sound row that is left unused, which is the last resort.
	dropRow = 12
	// impossible is more than dropping two rows, so such a meaning never wins.
	impossible = 30
	// greatestRewards bounds the search: an axis has three sums.
	greatestRewards = 3*sumHolds + sizeAgrees
)

// choice is a row in one of its meanings.
type choice struct {
	*entry
	cost int
	// typ is the chosen reading of the typical value, or -1.
	typ int
}

// solution is a meaning for the rows of one axis.
type solution struct {
	rows [quantities]choice
	verdict
	// ambiguous is a row that another solution, as cheap as this, reads otherwise.
	ambiguous *entry
}

func (s *solution) has(q quantity) bool { return s.rows[q].entry != nil }

// typical returns a row's typical value.
func (s *solution) typical(q quantity) (int, bool) {
	return s.rows[q].typ, s.has(q) && s.rows[q].typ >= 0
}

// proves reports whether a sum confirms an OCR reading. With a choice of readings
// in two rows, a sum may hold by chance.
func (s *solution) proves(q quantity) bool {
	outvoted := 0
	for _, c := range s.rows {
		if c.entry != nil && c.typ != c.typicals()[0] {
			outvoted++
		}
	}
	return s.confirmed[q] && outvoted <= 1
}

func (s *solution) uses(e *entry) bool {
	return slices.ContainsFunc(s.rows[:], func(c choice) bool { return c.entry == e })
}

// search tries the meanings of an axis's rows.
type search struct {
	rows table
	// size is the panel's pixels along the axis, or 0. splits are the numbers of
	// links that may share them.
	size   int
	splits []int

	trial, best solution
	steps       int
}

// solve returns the meanings in which the rows add up best.
func solve(rows table, size int, splits []int) solution {
	s := search{rows: rows, size: size, splits: splits}
	s.best.cost = math.MaxInt32
	s.assign(0, 0)
	return s.best
}

func (s *search) assign(i, cost int) {
	const mostSteps = 50_000 // a real table takes some hundreds
	s.steps++
	if cost+greatestRewards > s.best.cost || s.steps > mostSteps {
		return
	}
	if i == len(s.rows) {
		s.judge(cost)
		return
	}
	e := s.rows[i]
	if !e.sure {
		s.assign(i+1, cost)
	}
	for _, o := range e.allOptions() {
		if s.trial.has(o.quantity) {
			continue
		}
		for n, typ := range e.typicals() {
			s.trial.rows[o.quantity] = choice{e, o.cost, typ}
			s.assign(i+1, cost+o.cost+min(n, 1)*otherReading)
		}
		s.trial.rows[o.quantity] = choice{}
	}
	if e.sure {
		s.assign(i+1, cost+s.dropCost(i))
	}
}

func (s *search) dropCost(i int) int {
	switch {
	case s.rows[i].note || s.rows[:i].repeats(s.rows[i:i+1]) > 0:
		return dropRepeat
	case s.rows[i].Values[limits.Typ].Unsure:
		return dropUnsure
	}
	return dropRow
}

func (s *search) judge(cost int) {
	for _, split := range s.splits {
		v := s.trial.check(s.size, split)
		v.cost += cost
		switch {
		case v.cost < s.best.cost:
			s.best = solution{rows: s.trial.rows, verdict: v}
		case v.cost == s.best.cost:
			for q, c := range s.trial.rows {
				other := s.best.rows[q]
				if c.entry != nil && s.best.uses(c.entry) && other.entry != c.entry && other.typ != c.typ {
					s.best.ambiguous = c.entry
				}
			}
		}
	}
}

// allOptions adds what the row is if the sheet has mixed its rows up, or if its
// label says nothing.
func (e *entry) allOptions() []option {
	options := slices.Clone(e.options)
	switch first := e.first(); {
	case !e.sure && e.options == nil:
		for q := range quantities {
			options = append(options, option{q, unlikely})
		}
	case !e.sure:
		for i := range options {
			options[i].cost += unlikely
		}
	case first == frontPorch:
		options = append(options, option{syncWidth, mislabeled})
	case first == syncWidth:
		options = append(options, option{frontPorch, mislabeled})
	}
	return options
}

// typicals returns the readings of the typical value, or -1 for none.
func (e *entry) typicals() (counts []int) {
	for _, v := range e.Values[limits.Typ].Readings() {
		if n, whole := v.Count(); whole {
			counts = append(counts, n)
		}
	}
	if counts == nil {
		return []int{-1}
	}
	return counts
}
