package limits

import (
	"math"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Sizes of the model's units, in the units of Unit.Size.
const (
	Hertz       = 1
	Millihertz  = 1e-3
	Microsecond = 1e-6
	Millivolt   = 1e-3
	Microamp    = 1e-6
)

const kilo = 1000

// Convert returns a value of a row in steps of one of the model's units, or nil if
// it is no number, negative or absurdly large.
func Convert[T unit.Integer](v Value, printed Unit, step float64) *T {
	const most = 1e11 // steps; sums of such values still fit an integer
	f, ok := v.Float()
	// "51,200 kHz" has thousands, where "51,200 MHz" has decimals.
	if n, whole := v.Count(); whole && printed.Size == kilo && step == Hertz && n >= kilo {
		f = float64(n)
	}
	f *= printed.Size / step
	if !ok || f < 0 || f > most {
		return nil
	}
	return unit.Ptr(T(math.Round(f)))
}

// Range converts a row's values.
func Range[T unit.Integer](r *Row, step float64) unit.Range[T] {
	return unit.Range[T]{
		Min: Convert[T](r.Values[Min], r.Unit, step),
		Typ: Convert[T](r.Values[Typ], r.Unit, step),
		Max: Convert[T](r.Values[Max], r.Unit, step),
	}
}

// Rises reports whether the stated columns of a range are in order.
func Rises[T unit.Integer](r unit.Range[T]) bool {
	var last T
	for _, v := range r.Columns() {
		if v != nil && *v < last {
			return false
		}
		last = unit.Or(v, last)
	}
	return true
}

// UnsureColumns names the columns whose numbers OCR is not sure of.
func (r *Row) UnsureColumns() (columns []string) {
	for i, name := range ColumnKeys {
		if v := r.Values[i]; v.Unsure && v.Number != "" {
			columns = append(columns, name)
		}
	}
	return columns
}
