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
	takeLongest(&p.Power.SupplyToHPD, built.Power.SupplyToHPD)
	takeLongest(&p.Power.HPDReliable, built.Power.HPDReliable)
	spiAsWritten(&p, built.Panel)
	sequencesAsWritten(&p, built)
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

func takeUsual[T ~int](ours *T, theirs, usual T) {
	if *ours == 0 && theirs == usual {
		*ours = theirs
	}
}

// roundedUp returns a wait in whole milliseconds.
func roundedUp(wait unit.Microseconds) unit.Microseconds {
	return unit.Microseconds(wait.Milliseconds()) * 1000
}

func takeRounded(ours *unit.Microseconds, theirs unit.Microseconds) {
	if theirs == roundedUp(*ours) {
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
