package compare

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// bounded reports whether a row has a limit on the side to which a value leaves
// the panel's own. An unstated limit is not an infinite one.
func bounded[T unit.Integer](row unit.Range[T], own, sent T) bool {
	switch {
	case row.Typ != nil && min(own, *row.Typ) <= sent && sent <= max(own, *row.Typ):
		return true // between two values that are known to work
	case sent > own:
		return row.Max != nil
	case sent < own:
		return row.Min != nil
	}
	return true
}

// Unbounded lists the values of a mode for which the panel states no limit on the side that matters.
func Unbounded(p *panel.Panel, own, sent timing.Mode) (sentences []string) {
	report := func(name string, above bool, value, known fmt.Stringer) {
		side, limit := "below", "minimum"
		if above {
			side, limit = "above", "maximum"
		}
		const format = "the %s of %s is %s the panel's own %s, and it states no %s"
		sentences = append(sentences, fmt.Sprintf(format, name, value, side, known, limit))
	}
	t := &p.Timing
	// With the totals bounded, a limit on the rate is one on the clock.
	sameWay := (sent.Clock > own.Clock) == (sent.Refresh() > own.Refresh())
	byRate := sameWay && sent.Refresh() != own.Refresh() && bounded(t.Refresh, own.Refresh(), sent.Refresh())
	if !bounded(t.Clock.Range, own.Clock, sent.Clock) && !byRate {
		report("clock", sent.Clock > own.Clock, sent.Clock, own.Clock)
	}
	for axis, rows := range t.Axes() {
		ours, theirs := sent.Axes()[axis], own.Axes()[axis]
		for _, count := range unboundedCounts(rows, theirs, ours, p.Interface.DEOnly) {
			value, known := count.Of(ours), count.Of(theirs)
			report(timing.AxisNames[axis]+" "+count.Name, value > known, number(value), number(known))
		}
	}
	return sentences
}

type number int

func (n number) String() string { return fmt.Sprint(int(n)) }

func unboundedCounts(rows timing.AxisRows, own, sent timing.Axis, deOnly bool) (open []timing.Count) {
	counts := map[string]timing.Count{}
	for _, count := range rows.Counts() {
		counts[count.Key] = count
	}
	holds := func(key string) bool { return bounded(counts[key].Row, counts[key].Of(own), counts[key].Of(sent)) }
	partsHold := holds("front_porch") && (holds("sync") && holds("back_porch") || holds("sync_and_back_porch"))
	if !holds("total") && !holds("blanking") && !partsHold {
		open = append(open, counts["total"])
	}
	// A table that limits the totals and nothing else is that of a panel which follows DE.
	hasParts := rows.SyncAndBack.Stated() || slices.ContainsFunc(rows.Parts[:], unit.Range[int].Stated)
	if deOnly || !hasParts && (rows.Total.Stated() || rows.Blanking.Stated()) {
		return open
	}
	if !holds("sync") {
		open = append(open, counts["sync"])
	}
	if sumHolds := rows.SyncAndBack.Stated() && holds("sync_and_back_porch"); !holds("back_porch") && !sumHolds {
		open = append(open, counts["back_porch"])
	}
	return open
}
