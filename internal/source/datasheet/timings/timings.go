// Package timings gives the rows of a datasheet's timing table their meanings. A
// label or a symbol proposes meanings, and arithmetic chooses among them: the parts
// must add up, the active size must be the resolution, and the frame rate plausible.
package timings

import (
	"slices"

	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// Outcome says how much of a timing table a sheet has.
type Outcome int

// The outcomes, from the worst.
const (
	None Outcome = iota
	// WrongPanel is a table for a panel of another resolution.
	WrongPanel
	// Fragment is a few rows, or those of one axis.
	Fragment
	// ChipLimits is a table of what a driver chip takes, which gives no mode.
	ChipLimits
	// Partial is a whole table that does not give both totals.
	Partial
	// NoRate is both totals, but neither a typical clock nor a frame rate.
	NoRate
	Complete
)

// IsStored reports whether the table's rows are in the spec.
func (o Outcome) IsStored() bool { return o == Fragment || o >= Partial }

// Sheet is what Read works on.
type Sheet struct {
	Rows []limits.Row
	// Loose rows stand under no header. They may supply a rate, and if LooseTables
	// is set, a table where there is no other.
	Loose       []limits.Row
	LooseTables bool
	// Lines are searched for notes on the table.
	Lines []page.Line
}

// Read sets the draft's timing table. The draft has the summary's facts and the EDID's modes.
func Read(d *draft.Draft, sheet Sheet) (Outcome, page.Place) {
	tables, rates := tablesOf(sheet.Rows)
	looseTables, looseRates := tablesOf(sheet.Loose)
	isWhole := func(t table) bool { return t.rasterRows(noAxis) >= wholeTable }
	if sheet.LooseTables && !slices.ContainsFunc(tables, isWhole) {
		for _, t := range looseTables {
			if min(t.rasterRows(horizontal), t.rasterRows(vertical)) >= leastRows {
				tables = append(tables, t)
			}
		}
	}
	if len(tables) == 0 {
		return None, page.Place{}
	}
	readings := make([]*reading, len(tables))
	for i, t := range tables {
		readings[i] = readTable(d, t.withNotes(sheet.Lines))
		for _, e := range t {
			d.Tables = append(d.Tables, e.Place)
		}
	}
	best := slices.MinFunc(readings, (*reading).compare)
	// A pasted table is what its user wants to have, but a module's sheet copies its chip's.
	if best.isChipLimits() && best.place().Page > 0 {
		return ChipLimits, best.area()
	}
	if best.isForOtherPanel() {
		best = best.statedBefore(sheet.Lines)
		readings = nil
	}
	if best.isForOtherPanel() {
		best.reportWrongPanel()
		return WrongPanel, best.area()
	}
	for _, other := range readings {
		if other.isForOtherPanel() {
			rates = slices.DeleteFunc(rates, func(e *entry) bool { return slices.Contains(other.table, e) })
		}
	}
	best.storeCounts()
	best.storeRates(rates, looseRates)
	best.reportRest()
	for _, other := range readings {
		if other != best {
			best.reportOther(other)
		}
	}
	return best.outcome(), best.place()
}

func (r *reading) outcome() Outcome {
	t := &r.draft.Timing
	switch _, _, known := r.totals(); {
	case known && (t.Clock.Typ != nil || t.Refresh.Typ != nil && !r.assumedRate):
		return Complete
	case known:
		return NoRate
	case min(r.rasterRows(horizontal), r.rasterRows(vertical)) >= wholeAxis:
		return Partial
	}
	return Fragment
}
