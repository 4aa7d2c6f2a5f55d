package patch

import (
	"slices"
	"strings"
)

// The patches of a series may have been made against other versions of a file, so a hunk's
// line number is only a hint. These say how far off it may be.
const (
	// wholeReach is for a hunk all of whose lines are known.
	wholeReach = 1000
	// overlapReach is for one that shares only some lines with what is known, which may be chance.
	overlapReach = 50
	// leastOverlap is how many lines it must then share.
	leastOverlap = 3
)

// placeAmongGaps finds a place for a hunk's old lines in a file of which only other hunks are known.
func (d *draft) placeAmongGaps(old []Line, wanted int) (at int, ok bool) {
	if d.matches(old, wanted) > 0 || old == nil {
		return wanted, true
	}
	if at, ok := d.overlap(old, wanted, wholeReach, len(old)); ok {
		return at, true
	}
	if at, ok := d.overlap(old, wanted, overlapReach, leastOverlap); ok {
		return at, true
	}
	if d.matches(old, wanted) == 0 {
		return wanted, true
	}
	// Known lines are in the way. If the hunk removes one, it may be meant for them, and
	// reading both as if they were apart would give the old value.
	if slices.ContainsFunc(old, d.removesKnown) {
		return 0, false
	}
	return len(d.lines) + 1, true
}

// overlap returns the nearest position within reach at which so many known lines are the hunk's, and none is another.
func (d *draft) overlap(old []Line, wanted, reach, least int) (int, bool) {
	first := max(wanted-reach, 0)
	last := min(wanted+reach, len(d.lines)-least)
	at, ok := nearest(wanted-first, last-first, func(at int) bool { return d.matches(old, first+at) >= least })
	return first + at, ok
}

func (d *draft) removesKnown(l Line) bool {
	if l.Mark != Removed || !strings.ContainsAny(l.Text, "0123456789") {
		return false
	}
	return slices.ContainsFunc(d.lines, func(have line) bool { return have.known && have.text == l.Text })
}
