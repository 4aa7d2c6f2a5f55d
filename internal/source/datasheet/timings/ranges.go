package timings

import (
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// settleRange returns a row's values in rising order. Its typical value is settled
// already. What cannot be read or does not suit that is left out and reported.
func settleRange[T unit.Integer](
	d *draft.Draft, key string, row *limits.Row, convert func(limits.Value) *T,
) unit.Range[T] {
	values := &row.Values
	if aside := values[limits.Typ].Aside; aside != "" {
		d.FlagKey(key, row.Place, "has a second value in brackets, %s, which is left out", aside).
			Advise("check which mode it is for")
	}
	least := convert(values[limits.Min])
	typical := convert(values[limits.Typ])
	most := convert(values[limits.Max])
	exchanged := unit.Range[T]{Min: most, Typ: typical, Max: least}
	falls := least != nil && most != nil && *least > *most && limits.Rises(exchanged)
	if falls && row.UnsureColumns() == nil && !values[limits.Typ].Unsure {
		d.Note(key, row.Place, "%s is printed as %s, so its min and max are exchanged", key, row.Printed())
		return exchanged
	}
	// Of OCR's readings of a limit, the first on the right side of the typical value wins.
	limit := func(column int, suits func(*T) bool) *T {
		name := limits.ColumnKeys[column]
		v := &values[column]
		for _, reading := range v.Readings() {
			if n := convert(reading); n != nil && suits(n) {
				v.Number = reading.Number
				return n
			}
		}
		// A formula such as "TV-TVD" only repeats other rows.
		if text := v.Number + v.Odd; v.Number != "" || v.Unsure && text != "" || page.HasDigit(v.Odd) {
			d.Mark(key)
			d.Omit(key, row.Place, "the %s of %s is left out, since %.20q is no number that suits the others", name, key, text).
				Advise("add it by hand")
		}
		*v = limits.Value{}
		return nil
	}
	least = limit(limits.Min, func(n *T) bool { return limits.Rises(unit.Range[T]{Min: n, Typ: typical}) })
	most = limit(limits.Max, func(n *T) bool { return limits.Rises(unit.Range[T]{Min: least, Typ: typical, Max: n}) })
	if typical == nil {
		limit(limits.Typ, func(*T) bool { return false })
	}
	if unsure := row.UnsureColumns(); unsure != nil {
		d.Unconfirmed(key, row.Place, unsure)
	}
	return unit.Range[T]{Min: least, Typ: typical, Max: most}
}
