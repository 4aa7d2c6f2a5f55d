package timings

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
)

// typical returns the first row with a typical value, and that in seconds or hertz.
func (t table) typical() (*entry, float64) {
	for _, e := range t {
		if v, ok := e.Values[limits.Typ].Float(); ok && v > 0 {
			return e, v * e.Unit.Size
		}
	}
	return nil, 0
}

// period returns the seconds that a line or a frame takes, and the row that says so.
func (t table) period(axis int) (*entry, float64) {
	times := slices.DeleteFunc(t.with(duration), func(e *entry) bool { return e.axis != axis || e.first() != total })
	if e, seconds := times.typical(); e != nil {
		return e, seconds
	}
	rate := lineRate
	if axis == vertical {
		rate = refresh
	}
	e, hertz := t.with(rate).typical()
	return e, 1 / hertz
}

// convertTimes adds the totals of a table that gives its periods only as times or rates.
func (r *reading) convertTimes() {
	add := func(axis int, from *entry, n float64) {
		counted := slices.ContainsFunc(r.counts(axis), func(e *entry) bool {
			return e.first() != active && e.first() != syncWidth
		})
		if counted || len(r.draft.Modes) > 0 {
			return
		}
		e := *from
		e.role = count
		e.axis = axis
		e.options = []option{{total, plain}}
		e.sure = true
		printed := from.Label + " " + from.Values[limits.Typ].Number
		e.derivation = fmt.Sprintf("is worked out from the row %.40q, which the sheet rounds", printed)
		e.Values = [limits.Columns]limits.Value{limits.Typ: {Number: fmt.Sprint(math.Round(n))}}
		r.table = append(slices.Clip(r.table), &e)
	}
	line, lineTime := r.period(horizontal)
	if _, hertz := r.with(clock).typical(); line != nil && hertz > 0 {
		add(horizontal, line, lineTime*hertz)
	}
	if frame, frameTime := r.period(vertical); frame != nil && line != nil {
		add(vertical, frame, frameTime/lineTime)
	}
}

// inferTotals finds a total whose label is lost or not understood. It must be the
// only row that could be one and that gives a panel's frame rate with the clock.
func (r *reading) inferTotals() {
	_, hertz := r.with(clock).typical()
	if _, _, known := r.totals(); known {
		return
	}
	// Frame rates, in hertz. The range is narrow, since a wide one would admit many rows.
	const leastUnstated, mostUnstated = 50.0, 75.0
	// Typical columns miss their own frame rate by some per cent, since the clock is rounded.
	const leastShare, mostShare = 0.95, 1.06
	least, most := leastUnstated, mostUnstated
	if _, stated := r.with(refresh).typical(); stated > 0 {
		least, most = leastShare*stated, mostShare*stated
	}
	var found [][2]choice
	for _, h := range r.possibleTotals(horizontal) {
		for _, v := range r.possibleTotals(vertical) {
			if rate := hertz / float64(h.typ*v.typ); least <= rate && rate <= most && h.entry != v.entry {
				found = append(found, [2]choice{h, v})
			}
		}
	}
	if len(found) != 1 {
		return
	}
	for axis, c := range found[0] {
		if c.entry != nil {
			const derivation = "is taken from the row %.60q, which the clock and the frame rate suit, though its name is not understood"
			c.axis = axis
			c.derivation = fmt.Sprintf(derivation, c.Label+" "+c.Printed())
			r.axes[axis].rows[total] = c
		}
	}
}

// possibleTotals returns an axis's total, without a row, if that is known, and
// else the unused rows that are of the right size.
func (r *reading) possibleTotals(axis int) (all []choice) {
	s := &r.axes[axis]
	size := r.size[axis]
	if length, ok := s.length(size); ok {
		return []choice{{typ: length}}
	}
	if shown, ok := s.typical(active); ok {
		size = shown
	}
	for _, e := range r.with(count) {
		n := e.typicals()[0]
		used := r.axes[horizontal].uses(e) || r.axes[vertical].uses(e)
		free := !used && e.obstacle == "" && (e.axis == axis || e.axis == noAxis)
		if free && !s.has(total) && s.split == 1 && couldBeTotal(n, size) {
			all = append(all, choice{e, plain, n})
		}
	}
	return all
}

// couldBeTotal reports whether n is a size with the usual blanking.
func couldBeTotal(n, size int) bool {
	const mostBlanking = 0.5 // of the size; most panels have less than a third
	return size < n && float64(n-size) < mostBlanking*float64(size)
}
