package timings

import (
	"slices"

	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
)

// verdict is what arithmetic says of an assignment.
type verdict struct {
	cost int
	// split is how many links share the rows: 1 if they are for the whole panel.
	split int
	// confirmed rows are in a sum that holds, and contradicted ones in one that fails.
	confirmed, contradicted [quantities]bool
	// wrongSize is set if the active size is not the panel's.
	wrongSize bool
}

func (v *verdict) sum(holds bool, terms ...quantity) {
	marks := &v.contradicted
	cost := sumFails
	if holds {
		marks = &v.confirmed
		cost = sumHolds
	}
	v.cost += cost
	for _, q := range terms {
		marks[q] = true
	}
}

func (v *verdict) fails() bool { return slices.Contains(v.contradicted[:], true) }

// check weighs an assignment for a panel of this size, shared by split links.
func (s *solution) check(size, split int) verdict {
	v := verdict{split: split}
	shown, stated := s.typical(active)
	switch {
	case !stated:
		shown = size / split
	case size == 0:
	case shown == size || shown*split == size:
		shown = size / split
		v.confirmed[active] = true
		v.cost += sizeAgrees
	default:
		v.cost += sizeDiffers
		v.wrongSize = true
	}
	if split > 1 {
		v.cost += perLink
		length := s.least(total)
		if v.wrongSize || length >= size || length == 0 && s.rows[active].typ*split != size {
			v.cost += impossible
		}
	}
	s.checkSums(&v, shown)
	for q, c := range s.rows {
		// Of two rows that have changed places, one may have no typical value to confirm.
		frontIsProven := s.rows[frontPorch].cost == mislabeled && v.confirmed[frontPorch]
		exchanged := quantity(q) == syncWidth && c.cost == mislabeled && frontIsProven
		if c.entry != nil && !v.confirmed[q] && !exchanged && (c.cost >= unlikely || !s.plausible(quantity(q), shown)) {
			v.cost += impossible
		}
	}
	return v
}

// least returns a row's typical value, or else its minimum, or 0.
func (s *solution) least(q quantity) int {
	if typ, ok := s.typical(q); ok || !s.has(q) {
		return typ
	}
	if v := s.rows[q].Values[limits.Min]; !v.Unsure {
		n, _ := v.Count()
		return n
	}
	return 0
}

// most returns a row's typical value, or else its maximum.
func (s *solution) most(q quantity) (int, bool) {
	if typ, ok := s.typical(q); ok || !s.has(q) {
		return typ, ok
	}
	v := s.rows[q].Values[limits.Max]
	n, ok := v.Count()
	return n, ok && !v.Unsure
}

func (s *solution) plausible(q quantity, shown int) bool {
	const longestTotal = 4 // times the active size; a serial RGB line takes three clocks a pixel
	const nearlyAll = 90   // per cent
	value := s.least(q)
	switch {
	case shown == 0 || value == 0:
		return true
	case q == active:
		return s.rows[q].cost == plain
	case q == total:
		return shown < value && value <= longestTotal*shown
	case q == syncAndBack && s.rows[q].first() == blanking && s.least(total) > 0 && !s.has(frontPorch):
		// A blanking that nearly fills the gap is misprinted, and not a part of it.
		return 100*value < nearlyAll*(s.least(total)-shown)
	}
	return value < shown || q == blanking
}

// checkTotal holds a blanking against the limits of a total that has no typical value.
func (s *solution) checkTotal(v *verdict, shown, gap int, terms []quantity) {
	most, bounded := s.most(total)
	if shown > 0 && (shown+gap < s.least(total) || bounded && shown+gap > most) {
		v.sum(false, append(terms, total)...)
	}
}

func (s *solution) checkSums(v *verdict, shown int) {
	whole, hasWhole := s.typical(total)
	gap, hasGap := s.typical(blanking)
	front, hasFront := s.typical(frontPorch)
	sync, hasSync := s.typical(syncWidth)
	back, hasBack := s.typical(backPorch)
	pair, hasPair := s.typical(syncAndBack)

	gapTerms, pairTerms := []quantity{blanking}, []quantity{syncAndBack}
	if hasWhole && shown > 0 {
		if hasGap {
			v.sum(shown+gap == whole, active, blanking, total)
		}
		gap = whole - shown
		hasGap = true
		gapTerms = []quantity{active, total}
	}
	switch {
	case hasPair && hasSync && hasBack:
		v.sum(sync+back == pair, syncWidth, backPorch, syncAndBack)
	case hasPair && s.least(syncWidth)+s.least(backPorch) > pair:
		v.sum(false, syncWidth, backPorch, syncAndBack)
	case hasSync && hasBack:
		pair = sync + back
		hasPair = true
		pairTerms = []quantity{syncWidth, backPorch}
	}
	if !hasGap && hasFront && hasPair {
		s.checkTotal(v, shown, front+pair, append(pairTerms, frontPorch))
	} else if hasGap && !hasWhole {
		s.checkTotal(v, shown, gap, gapTerms)
	}
	if !hasGap {
		return
	}
	terms := slices.Concat(gapTerms, pairTerms, []quantity{frontPorch})
	if hasFront && hasPair {
		v.sum(front+pair == gap, terms...)
		return
	}
	// A part without a typical value takes the rest, if its limits allow that.
	mostFront, frontBounded := s.most(frontPorch)
	if !hasPair {
		pair = max(1, s.least(syncWidth)) + s.least(backPorch)
		terms = append(terms, syncWidth, backPorch)
	}
	if s.least(frontPorch)+pair > gap || hasPair && frontBounded && mostFront+pair < gap {
		v.sum(false, terms...)
	}
}
