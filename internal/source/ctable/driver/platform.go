package driver

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// followPlatform traces a driver without a bus for commands. It keeps the waits of one that only
// switches a supply and an enable line, as panel-simple does. Of any other it takes the modes alone.
func (r *Reader) followPlatform(d device) *Trace {
	d.followsPower = true
	whole := r.follow(d)
	if whole.WaitsOnly {
		return &whole.Trace
	}
	d.followsPower = false
	m := r.followWell(d)
	m.Stopped = whole.err
	return &m.Trace
}

// takeWaits turns a sequence without commands into the intervals of the power sequence.
func (m *machine) takeWaits() {
	c := m.Control
	sends := slices.ContainsFunc(slices.Concat(c.On, c.Off), func(step panel.Command) bool { return step.Kind != panel.Wait })
	if m.Refusal != nil || m.Lost != nil || m.resetLine != nil || len(c.Supplies) != 1 || sends {
		return
	}
	extend(&m.Power.SupplyToVideo, lengthOf(c.On))
	extend(&m.Power.VideoToSupply, lengthOf(c.Off))
	m.Sequence = Sequence{Power: m.Power, Kept: m.Kept, Computed: m.Computed}
	m.WaitsOnly = true
}

func lengthOf(waits []panel.Command) (total unit.Microseconds) {
	for _, wait := range waits {
		total += wait.Delay
	}
	return total
}

// isPlainEnable reports whether a line is switched together with the supply, as panel-simple does with enable-gpios.
func (m *machine) isPlainEnable(line *cell, level value) bool {
	if !m.followsPower || line.text != "enable" || level.kind != integer || m.unsure > 0 {
		return false
	}
	if m.phase == preparing {
		return level.isTrue() && len(m.pauses) == 0
	}
	return m.phase == unpreparing && !level.isTrue()
}
