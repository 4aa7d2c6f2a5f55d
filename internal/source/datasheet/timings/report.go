package timings

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
)

// reportSums warns of a table that contradicts itself.
func (r *reading) reportSums(axis int) {
	s := &r.axes[axis]
	var terms []string
	at := r.place()
	subject := ""
	for q := range quantities {
		if s.contradicted[q] && s.has(q) {
			terms = append(terms, keyOf(axis, q)+" "+s.rows[q].Printed())
			at = s.rows[q].Place
			subject = keyOf(axis, q)
			r.draft.Mark(subject)
		}
	}
	if terms != nil {
		printed := strings.Join(terms, ", ")
		r.draft.Warn(subject, at, "the typical values do not add up, and are kept as printed: %s", printed).
			Advise("one of them is wrong, so correct it")
	}
}

func (r *reading) reportShift(key string, e *entry) {
	if e.Shifted {
		r.draft.FlagKey(key, e.Place, "is read one column further right than the header says, "+
			"since the row's symbol stands under the first value and its unit under the notes").Advise("check it")
	}
}

// reportRest names each row of the table that the spec does not have.
func (r *reading) reportRest() {
	var times []string
	at := r.place()
	for _, e := range r.table {
		counted := e.Unit.Kind <= limits.ByteClocks
		switch {
		case slices.Contains(r.rates, e) || e.note || e.role == count && e.axis != noAxis && r.axes[e.axis].states(e):
		case !counted || e.role >= duration:
			times = append(times, e.Label)
			if len(times) == 1 {
				at = e.Place
			}
		default:
			printed := strings.TrimSpace(e.Label + " " + e.Printed())
			r.draft.Omit("timing", e.Place, "the row %.60q is left out, since %s", printed, r.whyUnused(e)).
				Advise("if it applies, add it to %s by hand", e.key())
		}
	}
	r.draft.LeaveOut("timing", at, "since [timing] has no key for them", times)
}

// states reports whether the solution has a row, or one that says the same.
func (s *solution) states(e *entry) bool {
	return slices.ContainsFunc(s.rows[:], func(c choice) bool {
		if c.entry == nil {
			return false
		}
		repeats := e.options != nil && c.first() == e.first() && c.Printed() == e.Printed()
		return c.entry == e || e.isPartOf(c.entry) || repeats
	})
}

func (e *entry) key() string {
	if e.role != count || e.options == nil || e.axis == noAxis {
		return "[timing]"
	}
	return keyOf(e.axis, e.first())
}

func (r *reading) whyUnused(e *entry) string {
	switch {
	case e.obstacle != "":
		return e.obstacle
	case e.Unplaced:
		return unplaced
	case e.role != count || !e.sure:
		return "its name or its unit is not understood, and no sum needs it"
	case e.axis == noAxis:
		return "it is not clear whether it is horizontal or vertical"
	case r.axes[e.axis].has(e.first()):
		return "another row gives other values for the same"
	}
	return "its typical value does not suit the other rows"
}

func (r *reading) reportWrongPanel() {
	shown := func(axis int) string {
		rows := r.counts(axis)
		if i := slices.IndexFunc(rows, func(e *entry) bool { return e.first() == active }); i >= 0 {
			return rows[i].Values[limits.Typ].Number
		}
		if i := slices.IndexFunc(rows, func(e *entry) bool { return e.first() == total }); i >= 0 {
			return "a total of " + rows[i].Values[limits.Typ].Number
		}
		return "an unstated size"
	}
	const problem = "the timing table is left out: the table is for %s by %s, but the panel has %d by %d pixels, " +
		"so the sheet may print another panel's table"
	r.draft.Omit("timing", r.area(), problem, shown(horizontal), shown(vertical), r.size[horizontal], r.size[vertical]).
		Advise("ask its maker for the right one")
}

func (r *reading) reportOther(other *reading) {
	if other.isForOtherPanel() {
		r.draft.Mention("timing", other.place(), "a timing table for another resolution is left out")
		return
	}
	differs := ""
	clocks := other.with(clock)
	isSameClock := func(e *entry) bool { return e.Printed() == clocks[0].Printed() }
	if len(clocks) > 0 && !slices.ContainsFunc(r.rates, isSameClock) {
		differs = ", and it gives timing.clock_mhz as " + clocks[0].Printed()
	}
	// A few stray rows, as of a pin table, give no other mode.
	report := r.draft.Omit
	hasTotal := other.axes[horizontal].has(total) || other.axes[vertical].has(total)
	if differs == "" && other.rasterRows(noAxis) < wholeTable && !hasTotal {
		report = r.draft.Mention
	}
	isTiming := func(e *entry) bool { return e.namesRaster() || e.role >= clock }
	first := other.table[slices.IndexFunc(other.table, isTiming)]
	const problem = "the timing table that starts with %.40q is left out in favour of that of %s%s"
	report("timing", first.With(other.area()), problem, first.Label, r.place(), differs).
		Advise("if it is the one that applies, put its values into [timing]")
}
