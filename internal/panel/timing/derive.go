package timing

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Split completes the parts of a blanking interval that are not given. Each
// starts at its minimum, and they share the rest evenly as far as their maxima
// and the fields of a detailed timing allow. The back porch takes what remains,
// so that the blanking is always kept.
func (l Limits) Split(axis, active, blanking int, given [3]*int) (Parts, error) {
	limits := l.Axis(axis, active).within(DetailedWidths[axis])
	var parts, room Parts
	last := Back
	for i, g := range given {
		parts[i] = unit.Or(g, limits.Parts[i].Lo)
		if g == nil {
			room[i] = limits.Parts[i].Hi - parts[i]
			last = i
		}
	}
	if parts.Sum() > blanking {
		return parts, fmt.Errorf("the %s porches and sync need at least %d, but the blanking is %d; "+
			"correct the total, or state all three", AxisNames[axis], parts.Sum(), blanking)
	}
	for i, share := range spread(blanking-parts.Sum(), room, limits.Step) {
		parts[i] += share
	}
	parts[last] += blanking - parts.Sum()
	if given[Front] == nil {
		// The front porch makes up for a limit on sync plus back porch.
		pair := limits.SyncAndBack.Multiples(limits.Step)
		for _, i := range [...]int{Back, Sync} {
			if given[i] == nil {
				sum, own := parts[Sync]+parts[Back], limits.Parts[i]
				toFront := max(0, min(sum-pair.Hi, parts[i]-own.Lo))
				fromFront := max(0, min(pair.Lo-sum, own.Hi-parts[i], parts[Front]-limits.Parts[Front].Lo))
				move := toFront - fromFront
				parts[i] -= move
				parts[Front] += move
			}
		}
	}
	return parts, nil
}

// Triple is a minimum, a typical and a maximum value.
type Triple[T unit.Integer] struct{ Min, Typ, Max T }

// Envelope is a mode with the room around its values. Any choice of porches
// and syncs within it stays within the limits, totals included.
type Envelope struct {
	Clock Triple[unit.Hertz]
	Parts [2][3]Triple[int]
}

// Envelope returns the room that the limits leave around m. An unstated limit
// leaves none, unless a limit on the total stands in for it.
func (l Limits) Envelope(m Mode) Envelope {
	e := Envelope{Clock: Triple[unit.Hertz]{m.Clock, m.Clock, m.Clock}}
	if l.Table.Clock.Min != nil {
		e.Clock.Min = min(m.Clock, l.Clock().Lo)
	}
	if l.Table.Clock.Max != nil {
		e.Clock.Max = max(m.Clock, l.Clock().Hi)
	}
	for axis, a := range m.Axes() {
		rows := l.Table.Axes()[axis]
		limits := l.Axis(axis, a.Active)
		parts := a.Parts()
		var below, above Parts
		for i, v := range parts {
			b := limits.Parts[i]
			if rows.Parts[i].Min != nil {
				below[i] = v - b.Lo
			} else if limits.Blanking.Lo > 0 {
				below[i] = v - max(b.Lo, limits.Step)
			}
			if rows.Parts[i].Max != nil || !limits.Blanking.Open() {
				above[i] = b.Hi - v
			}
		}
		pair := a.Sync + a.BackPorch
		below = share(below, pair-limits.SyncAndBack.Lo, a.Blanking()-limits.Blanking.Lo, limits.Step)
		above = share(above, limits.SyncAndBack.Hi-pair, limits.Blanking.Hi-a.Blanking(), limits.Step)
		for i, v := range parts {
			e.Parts[axis][i] = Triple[int]{v - below[i], v, v + above[i]}
		}
	}
	return e
}

// share cuts the parts' room down to what the sync with the back porch, and
// then all three together, may use.
func share(room Parts, pair, all, step int) Parts {
	front := room[Front]
	room[Front] = 0
	room = spread(pair, room, step)
	room[Front] = front
	return spread(all, room, step)
}
