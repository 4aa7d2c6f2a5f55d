package timing

import (
	"github.com/panelgen/panelgen/internal/panel/unit"
)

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
		below = limitRoom(below, pair-limits.SyncAndBack.Lo, a.Blanking()-limits.Blanking.Lo, limits.Step)
		above = limitRoom(above, limits.SyncAndBack.Hi-pair, limits.Blanking.Hi-a.Blanking(), limits.Step)
		for i, v := range parts {
			e.Parts[axis][i] = Triple[int]{v - below[i], v, v + above[i]}
		}
	}
	return e
}

// limitRoom cuts the parts' room down to what the sync with the back porch, and
// then all three together, may use.
func limitRoom(room Parts, pair, all, step int) Parts {
	front := room[Front]
	room[Front] = 0
	room = spread(pair, room, step)
	room[Front] = front
	return spread(all, room, step)
}
