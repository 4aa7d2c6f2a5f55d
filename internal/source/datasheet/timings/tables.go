package timings

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// table is the rows that describe one mode, perhaps under several headers.
type table []*entry

func (t table) place() page.Place { return t[0].Place }

// area is the table's rows on its first page.
func (t table) area() page.Place {
	at := t.place()
	for _, e := range t {
		at = at.With(e.Place)
	}
	return at
}

// How many rows must name the raster.
const (
	// leastRows make a table at all. One such row stands in many a table of setup times.
	leastRows = 2
	// wholeAxis describes one axis: an active size and two more.
	wholeAxis = 3
	// wholeTable is the least that gives a mode: the active size and the total of each axis.
	wholeTable = 4
)

// rasterRows counts the rows that name the raster, along one axis or along any.
func (t table) rasterRows(axis int) (n int) {
	for _, e := range t {
		if e.namesRaster() && (e.axis == axis || axis == noAxis) {
			n++
		}
	}
	return n
}

// repeats counts the rows of other that state what t does, along the same axis.
func (t table) repeats(other table) (n int) {
	for _, o := range other {
		same := func(e *entry) bool { return e.role == count && e.sure && e.axis == o.axis && e.first() == o.first() }
		if o.role == count && o.namesRaster() && slices.ContainsFunc(t, same) {
			n++
		}
	}
	return n
}

// near reports whether two tables are close enough to be parts of one.
func (t table) near(other table) bool {
	const ( // a diagram may stand between the two axes
		pages = 2
		lines = 60
	)
	return slices.ContainsFunc(t, func(e *entry) bool {
		at := other.place()
		return max(e.Page-at.Page, at.Page-e.Page) <= pages && max(e.Line-at.Line, at.Line-e.Line) <= lines
	})
}

// Bounds on the search. A driver chip's sheet has a table for each of some ten resolutions.
const (
	mostRows   = 96
	mostTables = 32
)

// tablesOf returns the timing tables, and the frequencies of all tables.
func tablesOf(rows []limits.Row) (tables []table, rates table) {
	var parts []table
	for len(rows) > 0 {
		end := 1
		for end < len(rows) && end < mostRows && rows[end].Table == rows[0].Table {
			end++
		}
		entries := entriesOf(rows[:end])
		for _, e := range entries {
			if e.role >= clock && len(rates) < mostRows {
				rates = append(rates, e)
			}
		}
		if t := table(entries); t.rasterRows(noAxis) > 0 && !t.isPhysicalLayer() && len(parts) < mostTables {
			parts = append(parts, table(entries).sections()...)
		}
		rows = rows[end:]
	}
	// A stray row, such as a sync width among setup times, must not take a real table's place.
	size := func(t table) int { return min(t.rasterRows(noAxis), wholeAxis) }
	slices.SortStableFunc(parts, func(a, b table) int { return size(b) - size(a) })
	for _, part := range parts {
		if i := slices.IndexFunc(tables, func(t table) bool { return t.near(part) && t.repeats(part) == 0 }); i >= 0 {
			tables[i] = slices.Concat(tables[i], part)
		} else {
			tables = append(tables, part)
		}
	}
	tables = slices.DeleteFunc(tables, func(t table) bool { return t.rasterRows(noAxis) < leastRows })
	for _, t := range tables {
		slices.SortStableFunc(t, func(a, b *entry) int { return cmp.Or(a.Page-b.Page, a.Line-b.Line) })
	}
	return tables, rates
}

// isPhysicalLayer reports whether the table gives the intervals of DSI's D-PHY, and nothing of the raster.
func (t table) isPhysicalLayer() bool {
	physical := slices.ContainsFunc(t, func(e *entry) bool { return NamesPhysicalLayer(strings.ToLower(e.Label)) })
	return physical && !slices.ContainsFunc(t, func(e *entry) bool { return wordingOf(&e.Row).Say(rasterWords) })
}

// isChipLimits reports whether the table only bounds the porches and syncs.
// A panel's own has typical values or a total.
func (t table) isChipLimits() bool {
	bounded, typical := 0, 0
	for _, e := range t.with(count) {
		switch {
		case !e.namesRaster() || e.first() == active:
		case e.first() == total || e.first() == blanking:
			return false
		case e.Values[limits.Typ].Number != "":
			typical++
		default:
			bounded++
		}
	}
	return typical == 0 && bounded >= wholeTable
}

// sections cuts a table where it starts over, as one for two modes does.
func (t table) sections() (sections []table) {
	const ahead = 6 // rows, of which those of a whole axis must come again
	start := 0
	for i := range t {
		before := t[start:i]
		if before.rasterRows(noAxis) < wholeAxis || before.repeats(t[i:i+1]) == 0 {
			continue
		}
		// A row that repeats the one above it gives the same in another unit.
		if t[i-1:i].repeats(t[i:i+1]) > 0 || before.repeats(t[i:min(i+ahead, len(t))]) < wholeAxis {
			continue
		}
		// A clock that heads the first section heads the second too.
		end := i
		for t[start].role >= clock && t[end-1].role >= clock {
			end--
		}
		sections = append(sections, t[start:end])
		start = end
	}
	return append(sections, t[start:])
}

// with returns the rows that have a role.
func (t table) with(r role) table {
	return slices.DeleteFunc(slices.Clone(t), func(e *entry) bool { return e.role != r })
}

// isPartOf reports whether a row is a back porch, and another row gives the same
// values for the sync and the back porch together. Then both mean the latter.
func (e *entry) isPartOf(o *entry) bool {
	isSum := o.first() == syncAndBack && o.sure && o.role == count
	return e.first() == backPorch && isSum && o.axis == e.axis && o.Printed() == e.Printed()
}

// counts returns the usable rows of an axis, without exact repeats.
func (t table) counts(axis int) (rows table) {
	const most = 12 // bounds the search; an axis has seven quantities
	for _, e := range t {
		same := func(o *entry) bool {
			return o.first() == e.first() && o.Printed() == e.Printed() && (o.sure || !e.sure)
		}
		switch {
		case e.role != count || e.axis != axis || e.obstacle != "":
		case e.options != nil && slices.ContainsFunc(rows, same):
		case slices.ContainsFunc(t, e.isPartOf):
		case len(rows) == most:
			e.obstacle = "the table has too many rows"
		default:
			rows = append(rows, e)
		}
	}
	return rows
}
