package verify

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
)

// asWritten returns a copy of a spec with the liberties that the targets take, as far as
// the built panel has taken them too. They round waits up to 1 ms, join waits, and
// leave modes out, and some must give a level to each signal that the spec leaves open.
func asWritten(spec *panel.Panel, built *load.Panel) *panel.Panel {
	p := *spec
	p.Modes = slices.Clone(p.Modes)
	if built.Scope&panel.HasEDID == 0 {
		p.Modes = inOrderOf(p.Modes, built.Modes)
	}
	for i := range min(len(p.Modes), len(built.Modes)) {
		ours, theirs := &p.Modes[i], built.Modes[i]
		takeUsual(&ours.H.Polarity, theirs.H.Polarity, timing.Negative)
		takeUsual(&ours.V.Polarity, theirs.V.Polarity, timing.Negative)
		takeUsual(&ours.DE, theirs.DE, timing.Positive)
		takeUsual(&ours.SampleEdge, theirs.SampleEdge, timing.Rising)
	}
	p.Control.Reset = slices.Clone(p.Control.Reset)
	for i := range min(len(p.Control.Reset), len(built.Control.Reset)) {
		takeRounded(&p.Control.Reset[i].Hold, built.Control.Reset[i].Hold)
	}
	takeLongest(&p.Power.SupplyToHPD, built.Power.SupplyToHPD)
	takeLongest(&p.Power.HPDReliable, built.Power.HPDReliable)
	p.Control.On = withEnableDelay(&p, built.Panel)
	return &p
}

// inOrderOf puts a spec's further modes where a file has them.
func inOrderOf(ours, theirs []panel.Mode) []panel.Mode {
	if len(ours) == 0 || len(theirs) == 0 {
		return ours
	}
	ordered := ours[:1:1]
	rest := slices.Clone(ours[1:])
	for _, m := range theirs[1:] {
		isSame := func(other panel.Mode) bool { return drivers.SameCounts(m.Mode, other.Mode) }
		switch i := slices.IndexFunc(rest, isSame); {
		case i < 0 && isSame(ours[0]): // a node may have its first mode in two subnodes
			ordered = append(ordered, ours[0])
		case len(rest) > 0:
			i = max(i, 0)
			ordered = append(ordered, rest[i])
			rest = slices.Delete(rest, i, i+1)
		}
	}
	return append(ordered, rest...)
}

// withEnableDelay returns the on sequence. Where a driver waits for the backlight right
// after it, a reader cannot tell the two waits apart, so it ends with that delay.
func withEnableDelay(spec, built *panel.Panel) []panel.Command {
	delay := unit.Microseconds(spec.Power.Delays().Enable.Total().Milliseconds()) * 1000
	if delay == 0 || built.Power.Delays().Enable.Stated || finalWait(built.Control.On) != finalWait(spec.Control.On)+delay {
		return spec.Control.On
	}
	return append(slices.Clip(spec.Control.On), panel.Command{Kind: panel.Wait, Delay: delay})
}

func finalWait(commands []panel.Command) (total unit.Microseconds) {
	for _, c := range slices.Backward(commands) {
		if c.Kind != panel.Wait {
			break
		}
		total += c.Delay
	}
	return total
}

func takeUsual[T ~int](ours *T, theirs, usual T) {
	if *ours == 0 && theirs == usual {
		*ours = theirs
	}
}

func takeRounded(ours *unit.Microseconds, theirs unit.Microseconds) {
	if theirs == unit.Microseconds(ours.Milliseconds())*1000 {
		*ours = theirs
	}
}

// takeLongest cuts a range down to its longest wait, where the built file holds only that.
func takeLongest(ours *unit.Range[unit.Microseconds], theirs unit.Range[unit.Microseconds]) {
	if !ours.Stated() || theirs.Max == nil || theirs.Min != nil || theirs.Typ != nil {
		return
	}
	longest := *cmp.Or(ours.Max, ours.Typ, ours.Min)
	takeRounded(&longest, *theirs.Max)
	*ours = unit.Range[unit.Microseconds]{Max: &longest}
}
