package spec

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

type axisEntry struct {
	Active     *int            `key:"active"`
	FrontPorch *int            `key:"front_porch"`
	Sync       *int            `key:"sync"`
	BackPorch  *int            `key:"back_porch,signed"`
	Border     int             `key:"border"`
	Blanking   *int            `key:"blanking"`
	Total      *int            `key:"total"`
	Polarity   timing.Polarity `key:"polarity"`
}

func (a axisEntry) hasNumbers() bool { return a != axisEntry{Polarity: a.Polarity} }

func (a axisEntry) times(links int) axisEntry {
	for _, v := range []**int{&a.Active, &a.FrontPorch, &a.Sync, &a.BackPorch, &a.Blanking, &a.Total} {
		if *v != nil {
			*v = unit.Ptr(**v * links)
		}
	}
	a.Border *= links
	return a
}

// resolve completes an axis: from the typical column first, then by Split.
func (a axisEntry) resolve(p *panel.Panel, axis int, m *panel.Mode) (timing.Axis, error) {
	name, key := timing.AxisNames[axis], timing.AxisKeys[axis]
	rows := p.Timing.Axes()[axis]
	a.Active = cmp.Or(a.Active, rows.Active.Typ)
	if a.Active == nil {
		return timing.Axis{}, fmt.Errorf("the %s active size %w; give %s.active in [[mode]], or %s_active in [timing]",
			name, errMissing, key, key)
	}
	m.StatedTotal[axis] = a.Total
	m.StatedBlanking[axis] = a.Blanking
	out := timing.Axis{Active: *a.Active, Border: a.Border}
	given := [3]*int{a.FrontPorch, a.Sync, a.BackPorch}
	blanking := a.Blanking
	if a.Total != nil {
		blanking = unit.Ptr(*a.Total - out.Active)
	}
	rows.Active.Typ = a.Active
	typical, hasTypical := rows.TypicalBlanking()
	if blanking == nil || *blanking == typical {
		given = withTypical(given, rows)
		if hasTypical {
			blanking = &typical
		}
	}
	if given[timing.Front] != nil && given[timing.Sync] != nil && given[timing.Back] != nil {
		return out.WithParts(timing.Parts{*given[timing.Front], *given[timing.Sync], *given[timing.Back]}), nil
	}
	if blanking == nil {
		return out, fmt.Errorf("the %s blanking %w; give front_porch, sync and back_porch, or the total, "+
			"in [[mode]] or as typ in [timing]", name, errMissing)
	}
	if pair := rows.SyncAndBack.Typ; pair != nil && given == [3]*int{} && *pair <= *blanking {
		given[timing.Front] = unit.Ptr(*blanking - *pair)
	}
	for i, part := range given {
		if part == nil {
			m.Derived = append(m.Derived, name+" "+timing.PartNames[i])
		}
	}
	parts, err := p.Limits().Split(axis, out.Active, *blanking-2*a.Border, given)
	return out.WithParts(parts), err
}

func withTypical(given [3]*int, rows timing.AxisRows) [3]*int {
	for i, row := range rows.Parts {
		given[i] = cmp.Or(given[i], row.Typ)
	}
	pair := rows.SyncAndBack.Typ
	if sync := given[timing.Sync]; pair != nil && sync != nil && given[timing.Back] == nil {
		given[timing.Back] = unit.Ptr(*pair - *sync)
	}
	return given
}
