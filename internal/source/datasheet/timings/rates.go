package timings

import (
	"cmp"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
)

const (
	clockKey   = "timing.clock_mhz"
	refreshKey = "timing.refresh_hz"
)

// Frame rates. Typical columns give 54 to 80 Hz. Below slowest, a clock is likelier
// to be per link than the panel to be so slow. Above fast, it is likelier to be that
// of a serial link, unless the sheet states such a rate.
const (
	usualRate = 60 * unit.Hz
	slowest   = 40 * unit.Hz
	fast      = 130 * unit.Hz
	fastest   = 250 * unit.Hz
	// slowestKept is the least for a clock that cannot be per link. That is kept, with a warning.
	slowestKept = 20 * unit.Hz
)

// storeRates writes the frequencies. Where the table lacks one, it may come from
// another table, or from prose, if it suits the totals.
func (r *reading) storeRates(others, prose table) {
	d := r.draft
	others = slices.DeleteFunc(slices.Clone(others), func(e *entry) bool { return slices.Contains(r.table, e) })
	slices.SortStableFunc(others, func(a, b *entry) int { return cmp.Compare(r.distance(a), r.distance(b)) })
	if rows := r.with(refresh); len(rows) > 0 {
		d.Timing.Refresh = storeRate[unit.Millihertz](r, refreshKey, r.nearestRate(rows), limits.Millihertz)
	}
	if rows := r.with(lineRate); len(rows) > 0 {
		d.Timing.LineRate = storeRate[unit.LineHertz](r, "timing.line_rate_khz", rows[0], limits.Hertz)
	}
	r.storeClock(slices.Concat(others, prose).with(clock))
	got, known := r.rateOf(unit.Or(d.Timing.Clock.Typ, 0))
	if !known || d.Timing.Refresh.Stated() && (d.Timing.Refresh.Typ != nil || got > 0) {
		return
	}
	if got == 0 && len(d.Modes) == 0 {
		others = slices.Concat(others, prose)
	}
	for _, e := range others.with(refresh) {
		typical := limits.Convert[unit.Millihertz](e.Values[limits.Typ], e.Unit, limits.Millihertz)
		if typical != nil && (timing.Agree(*typical, got) || got == 0 && r.admits(*typical)) {
			d.Timing.Refresh = storeRate[unit.Millihertz](r, refreshKey, e, limits.Millihertz)
			return
		}
	}
	if got == 0 && len(d.Modes) == 0 && r.admits(usualRate) {
		r.assumedRate = true
		d.Timing.Refresh.Typ = unit.Ptr(usualRate)
		d.Remarks[refreshKey] = "not in the sheet"
		d.Sheet.Assumed = append(d.Sheet.Assumed, refreshKey)
		d.FlagKey(refreshKey, r.place(), "is taken as %s, and the clock is derived from it, "+
			"since neither a typical clock nor a frame rate was found", usualRate).
			Advise("look for timing.clock_mhz in the sheet")
	}
}

// nearestRate chooses among frame rates, such as those for 50 and 60 Hz, by the table's clock.
func (r *reading) nearestRate(rows table) *entry {
	_, hertz := r.with(clock).typical()
	want, _ := r.rateOf(unit.Hertz(hertz) * unit.Hertz(r.axes[horizontal].split))
	if want < slowest || want > fastest {
		want = usualRate
	}
	off := func(e *entry) unit.Millihertz {
		typical := limits.Convert[unit.Millihertz](e.Values[limits.Typ], e.Unit, limits.Millihertz)
		return unit.Abs(unit.Or(typical, 0) - want)
	}
	return slices.MinFunc(rows, func(a, b *entry) int { return cmp.Compare(off(a), off(b)) })
}

func (r *reading) distance(e *entry) int {
	return unit.Abs(e.Page-r.place().Page) + unit.Abs(e.Line-r.place().Line)
}

func storeRate[T unit.Integer](r *reading, key string, e *entry, step float64) unit.Range[T] {
	r.rates = append(r.rates, e)
	if e.Unplaced {
		r.draft.Omit(key, e.Place, "the row %.60q is left out, since %s", e.Label, unplaced).
			Advise("add it to %s by hand", key)
		return unit.Range[T]{}
	}
	r.draft.Cite(key, e.Place)
	r.reportShift(key, e)
	row := e.Row
	return settleRange(r.draft, key, &row, func(v limits.Value) *T { return limits.Convert[T](v, row.Unit, step) })
}

func (r *reading) totals() (h, v int, ok bool) {
	h, hasH := r.axes[horizontal].length(r.size[horizontal])
	v, hasV := r.axes[vertical].length(r.size[vertical])
	return h, v, hasH && hasV
}

// rateOf returns the frame rate that a clock gives, if the totals are known.
func (r *reading) rateOf(pixel unit.Hertz) (unit.Millihertz, bool) {
	h, v, ok := r.totals()
	return timing.Refresh(pixel, h, v), ok
}

// admits reports whether a frame rate lies within the limits that are stored.
func (r *reading) admits(rate unit.Millihertz) bool {
	h, v, _ := r.totals()
	t := &r.draft.Timing
	inLimits := t.Refresh.Bounds().Contains(rate) && t.Clock.Bounds().Contains(timing.ClockFor(rate, h, v))
	return slowest <= rate && rate <= fastest && inLimits
}

// expectedClock returns the clock that the other rates or the EDID call for, or 0.
func (r *reading) expectedClock() unit.Hertz {
	t := &r.draft.Timing
	switch h, v, ok := r.totals(); {
	case ok && t.Refresh.Typ != nil:
		return timing.ClockFor(*t.Refresh.Typ, h, v)
	case h > 0 && t.LineRate.Typ != nil:
		return unit.Hertz(*t.LineRate.Typ) * unit.Hertz(h)
	case len(r.draft.Modes) > 0:
		return r.draft.Modes[0].Clock
	}
	return 0
}

// linksOf returns how many links share a printed clock, or 0 if it suits no number.
func (r *reading) linksOf(printed unit.Hertz) int {
	// A typical clock may be for another rate than the typical one, but is far from half or twice that.
	const leastPercent, mostPercent = 75, 125
	in := r.draft.Interface
	want := r.expectedClock()
	links := max(r.axes[horizontal].split, in.Links)
	rate, known := r.rateOf(printed)
	switch {
	case printed == 0:
	case want == 0 && r.isSerial(printed):
	case want > 0:
		if links == 1 && (in.Type == 0 || in.Type == panel.LVDS) {
			links = dualLink
		}
		for _, n := range []int{1, links} {
			if percent := unit.Div(100*want, printed*unit.Hertz(n)); leastPercent <= percent && percent <= mostPercent {
				return n
			}
		}
	case !known && in.Links == r.axes[horizontal].split:
		return links
	case !known:
	case slowest <= rate && rate <= fast:
		return 1
	case slowest <= rate*unit.Millihertz(links) && rate*unit.Millihertz(links) <= fastest:
		return links
	}
	return 0
}

// isSerial reports whether a clock is too fast for the pixels of a DSI panel, and so that of its lanes.
func (r *reading) isSerial(printed unit.Hertz) bool {
	rate, known := r.rateOf(printed)
	if !known && min(r.size[horizontal], r.size[vertical]) > 0 {
		rate = timing.Refresh(printed, r.size[horizontal], r.size[vertical])
	}
	return r.draft.Interface.Type == panel.DSI && rate > fast
}

// suitable returns the row with the first reading of its clock that suits the totals.
func (r *reading) suitable(e *entry) (row *entry, links int) {
	for _, column := range []int{limits.Typ, limits.Max, limits.Min} {
		readings := e.Values[column].Readings()
		for _, v := range readings {
			printed := unit.Or(limits.Convert[unit.Hertz](v, e.Unit, limits.Hertz), 0)
			links = r.linksOf(printed)
			if links > 0 {
				chosen := *e
				chosen.Values[column] = v
				chosen.Values[column].Unsure = v.Unsure && !timing.Agree(printed*unit.Hertz(links), r.expectedClock())
				return &chosen, links
			}
		}
		if readings != nil && column == limits.Typ {
			break
		}
	}
	return e, 0
}

func (r *reading) storeClock(others table) {
	own := r.with(clock)
	_, _, known := r.totals()
	for _, needsTypical := range []bool{true, false} {
		for _, e := range slices.Concat(own, others, r.clockFromPeriod()) {
			ours := slices.Contains(own, e)
			typical := e.Values[limits.Typ].Readings() != nil
			if row, links := r.suitable(e); links > 0 && (ours || known && typical) && (typical || !needsTypical) {
				r.rates = append(r.rates, e)
				r.keepClock(row, links)
				if !ours && len(own) > 0 && row.derivation == "" {
					r.draft.FlagKey(clockKey, e.Place, "is taken from the row %.40q, "+
						"since the timing table's own row gives no typical clock that suits it", e.Label).
						Advise("check that both are for the same mode")
				}
				return
			}
		}
	}
	if len(own) > 0 {
		r.settleUnsuitedClock(own[0])
	}
}

// settleUnsuitedClock keeps a clock that suits no frame rate only if it cannot be that of a link or a lane.
func (r *reading) settleUnsuitedClock(e *entry) {
	d := r.draft
	r.rates = append(r.rates, e)
	printed := unit.Or(limits.Convert[unit.Hertz](e.Values[limits.Typ], e.Unit, limits.Hertz), 0)
	rate, _ := r.rateOf(printed)
	row := e.Label + " " + e.Printed()
	oneLink := d.Interface.Type != 0 && d.Interface.Type != panel.LVDS || rate > fast
	switch {
	case r.isSerial(printed):
		d.Omit(clockKey, e.Place, "the row %.60q is left out of %s, since it is too fast for the pixels, "+
			"and seems to be the clock of the DSI lanes", row, clockKey)
	case oneLink && slowestKept <= rate && rate <= fastest:
		r.keepClock(e, 1)
		d.FlagKey(clockKey, e.Place, "gives %s with the typical totals, which is not what a panel has or the sheet states", rate.Rounded()).
			Advise("one of them may be wrong")
	default:
		d.Omit(clockKey, e.Place, "the row %.60q is left out, since the totals and the frame rate confirm it "+
			"neither for the whole panel nor per link", row).
			Advise("add %s by hand, with per_link where it holds", clockKey)
	}
}

func (r *reading) keepClock(e *entry, links int) {
	d := r.draft
	if links > 1 && links != r.axes[horizontal].split {
		r.shareAmong(links, "the clock is")
	}
	printed := storeRate[unit.Hertz](r, clockKey, e, limits.Hertz)
	whole := printed.Map(func(v unit.Hertz) unit.Hertz { return v * unit.Hertz(links) })
	d.Timing.Clock = timing.Row[unit.Hertz]{Range: whole, PerLink: r.marksPerLink(links)}
	if e.derivation != "" {
		d.FlagKey(clockKey, e.Place, "%s", e.derivation)
	}
}

// clockFromPeriod returns a clock for a table that gives only its period.
func (r *reading) clockFromPeriod() (rows table) {
	for _, e := range r.with(clockPeriod) {
		if period, ok := e.Values[limits.Typ].Float(); ok && period > 0 {
			derived := *e
			// In steps of 10 kHz, as an EDID has them.
			derived.Unit = limits.Unit{Kind: limits.Frequency, Size: float64(timing.DetailedClockStep)}
			steps := math.Round(1 / (period * e.Unit.Size * derived.Unit.Size))
			derived.Values = [limits.Columns]limits.Value{limits.Typ: {Number: unit.Number(int(steps))}}
			printed := e.Values[limits.Typ].Number
			derived.derivation = "is worked out from the clock's period of " + printed + ", which the sheet rounds"
			rows = append(rows, &derived)
		}
	}
	return rows
}
