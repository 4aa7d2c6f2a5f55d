// Package electrical reads a datasheet's logic supply and its chromaticities.
package electrical

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// VoltageKey is the key of the supply's voltage.
const VoltageKey = "supply.voltage_v"

// rail ranks what a row of volts is about, the panel's own supply last.
type rail int

const (
	otherRail rail = iota
	interfaceRail
	unnamedRail // a supply, but not by a symbol of the logic's
	mainRail
)

var (
	subscript = source.Pattern(`\b([VI]) (DD|CC|CI|IN|LCD)`)
	// exception matches what a row is said not to be about.
	exception = source.Pattern(`(?i)(?:without|except|excluding|w/o) \w+`)
)

func termsOf(r *limits.Row) page.Terms {
	label := subscript().ReplaceAllString(r.Label, "$1$2")
	return page.TermsOf(exception().ReplaceAllString(strings.ReplaceAll(label, "B/L", "backlight"), ""))
}

func railOf(r *limits.Row) rail {
	terms := termsOf(r)
	switch {
	case terms.Say(notASupply), terms.Has(noteWords...), page.TermsOf(r.Heading).Has(otherParts...):
		return otherRail
	case terms.Has(interfaceSymbols...):
		return interfaceRail
	case terms.Has(mainSymbols...):
		return mainRail
	case terms.Say(supplyNames) && !isAnotherPart(r.Section):
		return unnamedRail
	}
	return otherRail
}

// isAnotherPart reports whether a section is about the backlight or the touch panel alone.
func isAnotherPart(section string) bool {
	terms := page.TermsOf(section)
	named := terms.Has(otherParts...) || terms.HasPart("backlight")
	return named && (terms.Has("touch") || !terms.Has(panelParts...))
}

// voltageOf returns a row's voltage if it is one to run a panel on.
func voltageOf(r *limits.Row) (volts unit.Range[unit.Millivolts], ok bool) {
	const least, most = 1000, 26_000 // from a phone's logic to the 24 V of a large panel
	const widestFactor = 2           // between a limit and the typical value; absolute ratings start near zero
	row := *r
	if row.Unit.Kind <= limits.Unknown {
		row.Unit = limits.UnitOf("V") // a merged cell may hold it
	}
	if row.Unit.Kind != limits.Voltage || row.Unplaced || strings.HasPrefix(row.Values[limits.Min].Number, "-") {
		return volts, false
	}
	volts = limits.Range[unit.Millivolts](&row, limits.Millivolt)
	typical := unit.Or(volts.Typ, 0)
	if volts.Typ == nil && volts.Min != nil && volts.Max != nil && !row.Scanned {
		typical = *volts.Max
	}
	narrow := widestFactor*unit.Or(volts.Min, typical) > typical && unit.Or(volts.Max, typical) < widestFactor*typical
	return volts, least <= typical && typical <= most && limits.Rises(volts) && narrow
}

// Supply sets the logic supply from the first table that gives it, since later ones
// are of a driver chip, a touch panel or the backlight. A summary's nominal figure,
// or one under no header, serves only if there is no such table.
func Supply(d *draft.Draft, rows []limits.Row, lines []page.Line) {
	best := supplyRow(rows)
	if best < 0 || rows[best].Nominal {
		statements := slices.DeleteFunc(slices.Clone(lines), func(l page.Line) bool { return !statesVolts(&l) })
		loose := limits.Loose(statements, rows)
		if i := supplyRow(loose); i >= 0 && (best < 0 || !loose[i].Nominal) {
			rows = loose
			best = i
		}
	}
	if best < 0 {
		return
	}
	row := &rows[best]
	d.Supply.Voltage, _ = voltageOf(row)
	cite(d, VoltageKey, row)
	if isRating(row) && !hasTypical(row) {
		d.FlagKey(VoltageKey, row.Place, "is taken from the absolute ratings, since no other table gives it").
			Advise("ask the maker for the voltage to run the panel on")
	}
	for i := range rows {
		other := &rows[i]
		if other.Table != row.Table || i == best || row.Nominal {
			continue
		}
		if i > best {
			storeCurrent(d, other)
		}
		if isSecondSupply(other, d.Supply.Voltage) {
			d.FlagKey(VoltageKey, other.Place, "is that of the row %.40q, but the row %.40q gives %s V",
				row.Label, other.Label, other.Printed()).
				Advise("the panel needs both, or takes either")
		}
	}
}

// isSecondSupply reports whether a row gives a supply of the logic with another voltage.
func isSecondSupply(r *limits.Row, first unit.Range[unit.Millivolts]) bool {
	volts, ok := voltageOf(r)
	if !ok || unit.Or(volts.Typ, 0) == unit.Or(first.Typ, 0) {
		return false
	}
	// OCR turns the symbols of other rails into VDD too easily.
	return railOf(r) == interfaceRail || railOf(r) != otherRail && !r.Scanned
}

// statesVolts reports whether a line ends as a row of volts does. A bare "VDD=3.3V" is a condition.
func statesVolts(l *page.Line) bool {
	text := strings.TrimRight(l.Lower, ".)")
	text = strings.TrimRight(strings.TrimSuffix(text, "typ"), " (")
	return strings.HasSuffix(text, " v") || strings.HasSuffix(text, "v") && l.Has(statementNames...)
}

func supplyRow(rows []limits.Row) (best int) {
	best = -1
	for i := range rows {
		r := &rows[i]
		if _, ok := voltageOf(r); !ok || railOf(r) == otherRail {
			continue
		}
		if best < 0 || replaces(r, &rows[best]) {
			best = i
		}
	}
	return best
}

// replaces reports whether a row tells the supply better than an earlier one.
func replaces(r, earlier *limits.Row) bool {
	if r.Table == earlier.Table {
		return railOf(r) > railOf(earlier)
	}
	// What OCR finds elsewhere is not the supply if the sheet's own text rules it out.
	if r.Scanned && !earlier.Scanned {
		volts, _ := voltageOf(r)
		allowed, _ := voltageOf(earlier)
		if volts.Typ == nil || !allowed.Bounds().Contains(*volts.Typ) {
			return false
		}
	}
	return earlier.Nominal && !r.Nominal || !hasTypical(earlier) && hasTypical(r) || isRating(earlier) && !isRating(r)
}

// isRating reports whether a row says what the panel survives, and not what it runs on.
func isRating(r *limits.Row) bool {
	return page.TermsOf(r.Heading).Say(ratings)
}

func hasTypical(r *limits.Row) bool { return r.Values[limits.Typ].Number != "" }

// storeCurrent takes the supply's first current and its inrush.
func storeCurrent(d *draft.Draft, r *limits.Row) {
	terms := termsOf(r)
	amps := limits.Range[unit.Microamps](r, limits.Microamp)
	switch {
	case r.Unit.Kind != limits.Current || !amps.Stated() || !limits.Rises(amps) || terms.Say(otherCurrents):
	case terms.HasPart("rush") && !d.Supply.Inrush.Stated():
		d.Supply.Inrush = amps
		cite(d, "supply.inrush_ma", r)
	case terms.Has(currentSymbols...) && !d.Supply.Current.Stated():
		d.Supply.Current = amps
		cite(d, "supply.current_ma", r)
	}
}

func cite(d *draft.Draft, key string, r *limits.Row) {
	d.Cite(key, r.Place)
	if r.UnsureColumns() != nil {
		d.Unconfirmed(key, r.Place, r.UnsureColumns())
	}
}
