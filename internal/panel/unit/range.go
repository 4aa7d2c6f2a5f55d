package unit

import (
	"fmt"
	"math"
	"strings"
)

// Range is a datasheet's min, typ and max columns. A nil column is unstated.
type Range[T Integer] struct {
	Min *T `key:"min"`
	Typ *T `key:"typ,short"`
	Max *T `key:"max"`
}

// Ptr returns a pointer to v, for the columns of a Range.
func Ptr[T Integer](v T) *T { return &v }

// Or returns *p, or fallback if p is nil.
func Or[T Integer](p *T, fallback T) T {
	if p == nil {
		return fallback
	}
	return *p
}

// Stated reports whether any column is stated.
func (r Range[T]) Stated() bool { return r.Min != nil || r.Typ != nil || r.Max != nil }

// OnlyTypical reports whether only the typical column is stated.
func (r Range[T]) OnlyTypical() bool { return r.Typ != nil && r.Min == nil && r.Max == nil }

// Columns returns min, typ and max.
func (r Range[T]) Columns() [3]*T { return [3]*T{r.Min, r.Typ, r.Max} }

// Map applies f to each stated column.
func (r Range[T]) Map(f func(T) T) Range[T] {
	apply := func(p *T) *T {
		if p == nil {
			return nil
		}
		return Ptr(f(*p))
	}
	return Range[T]{apply(r.Min), apply(r.Typ), apply(r.Max)}
}

// Bounds returns the values that the min and max columns admit.
func (r Range[T]) Bounds() Bounds[T] {
	return Bounds[T]{Or(r.Min, 0), Or(r.Max, Unbounded[T]())}
}

// FixedOrBounds is Bounds for a host's clock or rate, which is fixed if only its typical value is stated.
func (r Range[T]) FixedOrBounds() Bounds[T] {
	if r.OnlyTypical() {
		return Bounds[T]{*r.Typ, *r.Typ}
	}
	return r.Bounds()
}

// String writes the stated columns, as in "min 50, typ 60 Hz".
func (r Range[T]) String() string {
	var parts []string
	add := func(column string, v *T) {
		if v != nil {
			parts = append(parts, column+" "+Number(*v))
		}
	}
	add("min", r.Min)
	add("typ", r.Typ)
	add("max", r.Max)
	if parts == nil {
		return "unstated"
	}
	return strings.TrimSpace(strings.Join(parts, ", ") + " " + ScaleOf[T]().Symbol)
}

// Bounds is a closed interval. Lo 0 and Hi Unbounded mean no limit.
type Bounds[T Integer] struct{ Lo, Hi T }

// Unbounded is above any value that a spec can hold, yet safe to add up.
func Unbounded[T Integer]() T {
	huge := int64(math.MaxInt64 >> 8)
	if int64(T(huge)) != huge { // a 32-bit int
		return math.MaxInt32 >> 3
	}
	return T(huge)
}

// Open reports whether there is no upper limit.
func (b Bounds[T]) Open() bool { return b.Hi >= Unbounded[T]()/2 }

// Empty reports whether no value lies within b.
func (b Bounds[T]) Empty() bool { return b.Lo > b.Hi }

// Contains reports whether v lies within b.
func (b Bounds[T]) Contains(v T) bool { return b.Lo <= v && v <= b.Hi }

// Clamp returns the value within b that is nearest to v.
func (b Bounds[T]) Clamp(v T) T { return max(b.Lo, min(b.Hi, v)) }

// And returns the values within both b and o.
func (b Bounds[T]) And(o Bounds[T]) Bounds[T] { return Bounds[T]{max(b.Lo, o.Lo), min(b.Hi, o.Hi)} }

// Multiples narrows b so that both ends are multiples of step.
func (b Bounds[T]) Multiples(step T) Bounds[T] {
	return Bounds[T]{DivUp(b.Lo, step) * step, b.Hi / step * step}
}

// String writes b for a message, as in "27 to 35.7 MHz" or "at least 32".
func (b Bounds[T]) String() string {
	switch {
	case b.Lo == b.Hi:
		return fmt.Sprint("exactly ", b.Lo)
	case b.Open():
		return fmt.Sprint("at least ", b.Lo)
	case b.Lo == 0:
		return fmt.Sprint("at most ", b.Hi)
	}
	return fmt.Sprintf("%s to %v", Number(b.Lo), b.Hi)
}
