package timings

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
)

// dualLink is the only number of links for which a spec can mark rows as per link.
const dualLink = 2

func keyOf(axis int, q quantity) string {
	return "timing." + timing.AxisKeys[axis] + "_" + timing.AxisRows{}.Counts()[q].Key
}

func (q quantity) String() string { return timing.AxisRows{}.Counts()[q].Name }

// storeCounts writes the rows of both axes into the draft, in whole-panel units.
func (r *reading) storeCounts() {
	d := r.draft
	across := &r.axes[horizontal]
	r.settleLinks()
	for axis := range r.axes {
		s := &r.axes[axis]
		for q := range quantities {
			if s.has(q) {
				r.storeCount(axis, q)
			}
		}
		if row := r.rowOf(axis, active); row.Typ == nil && r.size[axis] > 0 {
			*row = unit.Range[int]{Typ: unit.Ptr(r.size[axis])}
			if d.Resolution != [2]int{} {
				d.Cite(keyOf(axis, active), d.ResolutionAt)
			}
			if d.ResolutionUnsure && !s.confirmed[active] {
				d.Unconfirmed(keyOf(axis, active), d.ResolutionAt, nil)
			}
		}
		r.reportSums(axis)
	}
	width, height := d.Timing.HActive.Typ, d.Timing.VActive.Typ
	mayHaveLinks := d.Interface.Type != panel.DPI && d.Interface.Type != panel.DSI
	upright := width != nil && height != nil && *width <= *height
	if r.size[horizontal] == 0 && across.has(active) && upright && mayHaveLinks {
		d.FlagKey("timing.h_active", r.place(), "of %d, by %d lines, is taken as the whole panel, since the text gives no resolution",
			*width, *height).
			Advise("unless it is a portrait panel, the rows are per link, so import the table with the line that gives the resolution")
	}
}

// settleLinks leaves the horizontal rows out if nothing tells whether they are per link.
func (r *reading) settleLinks() {
	s := &r.axes[horizontal]
	why := ""
	switch {
	case s.split > 1:
		r.shareAmong(s.split, "the horizontal rows are")
	case r.draft.Interface.Links == 1:
	case r.size[horizontal] == 0:
		why = "the sheet gives two links, but no resolution that tells whether it is per link"
	case !s.has(active) && !s.has(total):
		why = "neither an active width nor a total tells whether it is per link"
	}
	if why != "" {
		for _, e := range r.counts(horizontal) {
			e.obstacle = why
		}
		*s = solution{verdict: verdict{split: 1}}
	}
}

// shareAmong records that rows are printed for one of several links. A spec can
// mark that for dual-link LVDS; for anything else they are multiplied.
func (r *reading) shareAmong(links int, what string) {
	d := r.draft
	const linksKey = "interface.links"
	in := &d.Interface
	if links != dualLink || in.Type != 0 && in.Type != panel.LVDS {
		d.Warn("timing", r.place(), "%s printed for one of %d links or ports, and multiplied for the whole panel in [timing]", what, links).
			Advise("interface.links cannot say so, so check that the host can drive them")
		return
	}
	stated := d.Cited(linksKey)
	for _, key := range []string{"interface.type", linksKey} {
		if !d.Cited(key) {
			d.Cite(key, r.place())
		}
	}
	switch {
	case stated && in.Links == 1:
		d.FlagKey(linksKey, r.place(), "is set to 2, since %s per link, but %s gives one link", what, d.Cites[linksKey]).
			Advise("check the pins")
	case !stated && r.axes[horizontal].fails():
		d.FlagKey(linksKey, r.place(), "is set to 2, since %s too small for the whole panel, but the rows do not add up", what).
			Advise("check it and interface.type against the pins")
	}
	in.Type = panel.LVDS
	in.Links = dualLink
}

func (r *reading) marksPerLink(split int) bool {
	return split == dualLink && r.draft.Interface.Links == dualLink
}

func (r *reading) rowOf(axis int, q quantity) *unit.Range[int] {
	if axis == horizontal {
		return &r.draft.Timing.HRows()[q].Range
	}
	return r.draft.Timing.VRows()[q]
}

func (r *reading) storeCount(axis int, q quantity) {
	d := r.draft
	s := &r.axes[axis]
	key := keyOf(axis, q)
	c := s.rows[q]
	d.Cite(key, c.Place)
	row := c.Row
	row.Values[limits.Typ].Number = ""
	row.Values[limits.Typ].Others = nil
	if c.typ >= 0 {
		typical := &row.Values[limits.Typ]
		typical.Number = fmt.Sprint(c.typ)
		typical.Unsure = typical.Unsure && !s.proves(q)
	}
	differs := func(v limits.Value) bool {
		n, ok := v.Count()
		return ok && n != c.typ && !v.Unsure
	}
	if q == active && c.typ >= 0 && !slices.ContainsFunc(row.Values[:], differs) {
		row.Values = [limits.Columns]limits.Value{limits.Typ: row.Values[limits.Typ]} // one value, in however many columns
	}
	values := settleRange(d, key, &row, func(v limits.Value) *int {
		if n, whole := v.Count(); whole && (q != total || n*s.split >= r.size[axis]) {
			return &n
		}
		return nil
	})
	split := s.split
	if q == active && c.typ == r.size[axis] {
		split = 1
	}
	*r.rowOf(axis, q) = values.Map(func(n int) int { return n * split })
	if axis == horizontal {
		d.Timing.HRows()[q].PerLink = r.marksPerLink(split)
	}
	r.reportShift(key, c.entry)
	r.reportMeaning(axis, q)
}

// reportMeaning says how a row was read, unless its label says so and a sum confirms it.
func (r *reading) reportMeaning(axis int, q quantity) {
	const checkDiagram = "check it against the timing diagram"
	d := r.draft
	s := &r.axes[axis]
	key := keyOf(axis, q)
	c := s.rows[q]
	switch {
	case c.derivation != "":
		d.FlagKey(key, c.Place, "%s", c.derivation).Advise("any error in that changes the frame rate")
	case c.Unplaced && q == c.first():
		d.Note(key, c.Place, "the one figure of the row %.60q is taken as typical, since it suits the other rows", c.Label)
	case c.cost >= mislabeled && c.sure:
		d.FlagKey(key, c.Place, "is taken from the row %.60q, against its label, since the rows add up only that way", c.Label).
			Advise("the sheet seems to mix its rows up")
	case s.ambiguous == c.entry || c.cost > plain && !s.confirmed[q] && (q != total || c.first() == active):
		d.FlagKey(key, c.Place, "is taken from the row %.60q, which can be read in another way too", c.Label).Advise(checkDiagram)
	case c.cost > plain && q != total:
		d.Note(key, c.Place, "the row %.60q is read as the %s %s, since the rows add up only that way", c.Label, timing.AxisNames[axis], q)
	case q != backPorch || s.confirmed[q] || s.contradicted[q] || len(c.options) == 1 || c.typ < s.least(syncWidth):
	case d.Interface.Type == panel.DSI: // whose own terms keep the two apart
		d.Note(key, c.Place, "%s is taken to exclude the sync, which no sum confirms", key)
	default:
		d.FlagKey(key, c.Place, "is taken to exclude the sync, which no sum confirms").Advise(checkDiagram)
	}
}
