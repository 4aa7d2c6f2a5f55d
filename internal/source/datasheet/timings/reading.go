package timings

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// reading is a table with its meanings.
type reading struct {
	table
	draft *draft.Draft
	size  [2]int // the panel's resolution, or zeros
	axes  [2]solution
	// rates are the rows of frequencies that were used or reported.
	rates       table
	assumedRate bool
}

func readTable(d *draft.Draft, t table) *reading {
	r := &reading{table: t, draft: d, size: d.Resolution}
	if r.size == [2]int{} && len(d.Modes) > 0 {
		r.size = [2]int{d.Modes[0].H.Active, d.Modes[0].V.Active}
	}
	r.size = t.pixelsOf(r.size)
	r.convertByteClocks()
	r.convertTimes()
	r.solve()
	if !r.isForOtherPanel() {
		r.inferTotals()
	}
	return r
}

// pixelsOf returns the summary's size as the table has it. A summary may give a
// portrait panel as it is mounted, or count three dots for a pixel.
func (t table) pixelsOf(summary [2]int) [2]int {
	const dots = draft.DotsInAPixel
	shows := func(axis, n int) bool {
		return slices.ContainsFunc(t.counts(axis), func(e *entry) bool {
			return e.sure && e.first() == active && slices.Contains(e.typicals(), n)
		})
	}
	width, height := summary[horizontal], summary[vertical]
	for _, size := range [][2]int{summary, {height, width}, {width / dots, height}, {width, height / dots}} {
		if shows(horizontal, size[horizontal]) && shows(vertical, size[vertical]) {
			return size
		}
	}
	if t.hasTotalFor(horizontal, height) && t.hasTotalFor(vertical, width) && !t.hasTotalFor(vertical, height) {
		return [2]int{height, width}
	}
	return summary
}

// hasTotalFor reports whether an axis has no active size, but a total that is a little more than size.
func (t table) hasTotalFor(axis, size int) bool {
	rows := t.counts(axis)
	if slices.ContainsFunc(rows, func(e *entry) bool { return e.first() == active }) {
		return false
	}
	return slices.ContainsFunc(rows, func(e *entry) bool {
		return e.sure && e.first() == total && couldBeTotal(e.typicals()[0], size)
	})
}

// statedBefore looks for the table's own size in the lines before it. If the sheet
// gives that too, it is the resolution that was misread or misprinted.
func (r *reading) statedBefore(lines []page.Line) *reading {
	own := *r
	own.size = [2]int{}
	own.solve()
	width, _ := own.axes[horizontal].typical(active)
	height, _ := own.axes[vertical].typical(active)
	for _, line := range lines {
		if line.Page >= r.place().Page-1 {
			break
		}
		figures := strings.FieldsFunc(line.Lower, func(c rune) bool { return c < '0' || c > '9' })
		hasBoth := slices.Contains(figures, strconv.Itoa(width)) && slices.Contains(figures, strconv.Itoa(height))
		if min(width, height) > 0 && hasBoth {
			r.draft.Warn("timing.h_active", r.place(), "timing.h_active and timing.v_active are %d by %d, as on %s, but %s gives %d by %d",
				width, height, line.Place, r.draft.ResolutionAt, r.size[horizontal], r.size[vertical]).
				Advise("check which is the panel's")
			return &own
		}
	}
	return r
}

// linkCounts are the numbers of links or ports that panels have.
var linkCounts = []int{1, 2, 4, 8}

func (r *reading) solve() {
	splits := []int{1}
	if r.size[horizontal] > 0 && r.draft.Interface.Type != panel.DPI {
		splits = linkCounts
	}
	r.axes[horizontal] = solve(r.counts(horizontal), r.size[horizontal], splits)
	r.axes[vertical] = solve(r.counts(vertical), r.size[vertical], []int{1})
	// Where a sum shows that one back porch includes the sync, the other one likely does too.
	for axis := range r.axes {
		s, other := &r.axes[axis], &r.axes[1-axis]
		proven := other.confirmed[syncAndBack] && other.rows[syncAndBack].first() == backPorch
		back, ok := s.typical(backPorch)
		open := ok && !s.confirmed[backPorch] && !s.has(syncAndBack) && len(s.rows[backPorch].options) > 1
		if proven && open && back >= s.least(syncWidth) {
			s.rows[syncAndBack] = choice{s.rows[backPorch].entry, usual, back}
			s.rows[backPorch] = choice{}
		}
	}
}

// isForOtherPanel reports whether the table is for another panel: by its active size, or
// by a total that the panel's would not fit into.
func (r *reading) isForOtherPanel() bool {
	for axis := range r.axes {
		s := &r.axes[axis]
		tooShort := func(e *entry) bool {
			n := e.typicals()[0]
			const smallestPanel = 4 // a still smaller share of the size is a sync's width, and no total
			isTotal := e.sure && e.first() == total && !e.Values[limits.Typ].Unsure
			return isTotal && r.size[axis]/smallestPanel < n && n < r.size[axis] && !s.uses(e)
		}
		if s.wrongSize || !s.has(total) && !s.has(active) && slices.ContainsFunc(r.counts(axis), tooShort) {
			return true
		}
	}
	return false
}

// The weights of a table's faults. Each sound row takes 1 off, and a table has 14 at most.
const (

	// failedSum lets a short table that adds up beat a full one that does not.
	failedSum = 10
	// otherRate lets a table for 60 Hz beat one with a few more rows.
	// Other rates are for saving power, or need more of the host.
	otherRate = 4
	// sharedRows only breaks a tie, in favour of rows for the whole panel.
	sharedRows = 1
)

// The frame rates that count as 60 Hz. They lie halfway to 50 and to 70 Hz.
const leastUsualRate, mostUsualRate = 55, 65

// rank is what counts against a table, the weightiest first.
type rank struct {
	// otherPanel is 1 for a table of another resolution.
	otherPanel int
	// missingTotals counts the axes that give no mode, which no number of rows makes up for.
	missingTotals int
	faults        int
}

// compare orders the tables of a sheet, the best first.
func (r *reading) compare(other *reading) int {
	a, b := r.rank(), other.rank()
	return cmp.Or(a.otherPanel-b.otherPanel, a.missingTotals-b.missingTotals, a.faults-b.faults)
}

func (r *reading) rank() (rank rank) {
	if r.isForOtherPanel() {
		rank.otherPanel = 1
	}
	for axis := range r.axes {
		s := &r.axes[axis]
		if _, ok := s.length(r.size[axis]); !ok {
			rank.missingTotals++
		}
		if s.fails() {
			rank.faults += failedSum
		}
		if s.split > 1 {
			rank.faults += sharedRows
		}
		for q, c := range s.rows {
			if c.entry != nil && (s.confirmed[q] || !c.Values[limits.Typ].Unsure) {
				rank.faults--
			}
		}
	}
	if rows := r.with(refresh); len(rows) > 0 {
		if hz, ok := rows[0].Values[limits.Typ].Float(); ok && (hz < leastUsualRate || hz > mostUsualRate) {
			rank.faults += otherRate
		}
	}
	return rank
}

// length returns the typical total for the whole panel, from whichever rows give it.
func (s *solution) length(size int) (int, bool) {
	if whole, ok := s.typical(total); ok {
		return whole * s.split, true
	}
	if shown, ok := s.typical(active); ok && size == 0 {
		size = shown
	}
	for _, parts := range [][]quantity{{blanking}, {frontPorch, syncAndBack}, {frontPorch, syncWidth, backPorch}} {
		sum := size
		complete := size > 0
		for _, q := range parts {
			typ, ok := s.typical(q)
			sum += typ * s.split
			complete = complete && ok
		}
		if complete {
			return sum, true
		}
	}
	return 0, false
}
