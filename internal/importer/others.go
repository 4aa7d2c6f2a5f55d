package importer

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// noteOthers names what the panels of another format have, and r does not.
func noteOthers(r *source.Reading, others []source.Result) {
	known := map[string][]panel.Mode{}
	for _, result := range r.Results {
		for _, m := range result.Modes {
			known[countsOf(m)] = append(known[countsOf(m)], m)
		}
	}
	isNew := func(m panel.Mode) bool {
		return !slices.ContainsFunc(known[countsOf(m)], func(ours panel.Mode) bool { return sameSignal(ours, m) })
	}
	for _, other := range others {
		modes := other.Modes
		// Beside an EDID, tools list the standard modes that it only names.
		if r.Results[0].StatesEDID {
			modes = modes[:min(len(modes), 1)]
		}
		what := Summary(other.Panel)
		i := slices.IndexFunc(modes, isNew)
		switch {
		case i < 0 && len(modes) > 0:
			continue
		case i >= 0 && known[countsOf(modes[i])] != nil:
			what = modes[i].String() + ", with another clock or polarity"
		case i >= 0:
			what = modes[i].String()
		}
		r.Report(other.Line, diag.Note, source.RuleLeftOut,
			"the input also holds %s (%s), which is left out", other.Origin, what).
			Remedy("give that part alone to import it")
	}
}

// countsOf returns a mode's counts, without the borders that only some tools tell from porches.
func countsOf(m panel.Mode) string {
	plain := m.WithoutBorders()
	return plain.H.String() + " " + plain.V.String()
}

// sameSignal reports whether two modes with the same counts differ only in what tools round or leave out.
func sameSignal(a, b panel.Mode) bool {
	const coarsestStep = 100 * unit.KHz
	opposed := func(p, q timing.Polarity) bool { return p != 0 && q != 0 && p != q }
	sameClock := unit.Abs(a.Clock-b.Clock) <= coarsestStep/2
	return sameClock && !opposed(a.H.Polarity, b.H.Polarity) && !opposed(a.V.Polarity, b.V.Polarity)
}
