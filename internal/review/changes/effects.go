package changes

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

// derived is a value that no key states.
type derived struct{ group, name, value string }

func effectsOf(before, after *panel.Panel, values []Change) (effects []Change) {
	// Once modes have come or gone, only the first still has a counterpart.
	modes := min(len(before.Modes), len(after.Modes))
	if len(before.Modes) != len(after.Modes) {
		modes = min(modes, 1)
	}
	if before.Interface.Type.Traits().Untimed || after.Interface.Type.Traits().Untimed {
		modes = 0
	}
	old, now := derivedValues(before, modes), derivedValues(after, modes)
	for _, d := range slices.Concat(now, old) {
		c := Change{Group: d.group, Name: d.name, From: valueIn(old, d), To: valueIn(now, d)}
		if c.From != c.To && !slices.Contains(effects, c) && !repeats(c, values) {
			effects = append(effects, c)
		}
	}
	return effects
}

func valueIn(list []derived, wanted derived) string {
	for _, d := range list {
		if d.group == wanted.group && d.name == wanted.name {
			return cmp.Or(d.value, none)
		}
	}
	return none
}

const (
	delayGroup  = "delays"
	deviceGroup = "device"
)

// repeats reports whether an effect only says again what a changed key says.
func repeats(effect Change, values []Change) bool {
	return slices.ContainsFunc(values, func(c Change) bool {
		switch effect.Group {
		case delayGroup:
			return c.Group == "power" && sameNumbers(effect, c)
		case deviceGroup:
			return c.Key == "panel.compatible"
		}
		return false
	})
}

// derivedValues lists what follows from a panel's keys, for its first so many modes.
func derivedValues(p *panel.Panel, modes int) (list []derived) {
	for i, m := range p.Modes[:modes] {
		group := fmt.Sprint("mode ", i+1)
		list = append(list, derived{group, "refresh", m.Refresh().Rounded()})
		for axis, a := range m.Axes() {
			list = append(list, derived{group, timing.AxisNames[axis] + " total", strconv.Itoa(a.Total())})
		}
	}
	if modes > 0 {
		m := p.Modes[0].WithoutBorders()
		for _, rate := range p.Rates(m).Facts() {
			if rate.Value != m.Clock.String() && rate.Value != m.Refresh().Rounded() { // those stand with the mode
				figure, _, _ := strings.Cut(rate.Value, " (") // without its explanation
				list = append(list, derived{"rates", rate.Name, figure})
			}
		}
	}
	for _, d := range p.Power.Delays().All() {
		if d.Stated {
			list = append(list, derived{delayGroup, d.Name, fmt.Sprint(d.Total().Milliseconds(), " ms")})
		}
	}
	return append(list, derived{deviceGroup, "compatible", p.DeviceCompatible()})
}
