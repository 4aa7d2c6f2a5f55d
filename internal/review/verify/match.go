package verify

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// match pairs a file's panels with the specs that they are meant to carry. It
// returns at least one pair, so that no file passes for want of a comparison.
func match(specs []*load.Panel, f *file) []*pair {
	var used, unused []*pair
	for _, built := range f.panels {
		p := closest(specs, built, f)
		if built.Unused() == "" {
			used = append(used, p)
		} else {
			unused = append(unused, p)
		}
	}
	if pairs := likely(used); pairs != nil {
		return pairs
	}
	// A disabled panel counts only where no other is likely, and then as a fault.
	if pairs := likely(unused); pairs != nil {
		return []*pair{slices.MinFunc(pairs, byFaults)}
	}
	if used == nil {
		used = unused
	}
	// A node without a timing has little in which it could differ, so it comes last.
	timed := slices.DeleteFunc(slices.Clone(used), func(p *pair) bool { return len(p.built.Modes) == 0 })
	if len(timed) > 0 {
		used = timed
	}
	return []*pair{slices.MinFunc(used, byFaults)}
}

// closest pairs a built panel with the spec that it names, or else with the nearest.
func closest(specs []*load.Panel, built *load.Panel, f *file) *pair {
	named := slices.DeleteFunc(slices.Clone(specs), func(s *load.Panel) bool { return !names(built, s) })
	if len(named) > 0 {
		specs = named
	}
	pairs := make([]*pair, len(specs))
	for i, s := range specs {
		pairs[i] = newPair(s, built, f)
	}
	return slices.MinFunc(pairs, byFaults)
}

// likely returns the pairs whose panel names its spec. For a spec that none names,
// it takes each panel that resembles it: that is more often stale than another panel.
func likely(all []*pair) (pairs []*pair) {
	named := map[*load.Panel]bool{}
	carried := map[*load.Panel]bool{}
	for _, p := range all {
		named[p.spec] = named[p.spec] || names(p.built, p.spec)
		carried[p.spec] = carried[p.spec] || p.Errors() == 0
	}
	for _, p := range all {
		if carried[p.spec] && p.isWiredElsewhere() {
			continue
		}
		mayBeStale := p.resembles() && (!carried[p.spec] || !p.isAnotherPanel())
		if names(p.built, p.spec) || !named[p.spec] && (p.Errors() == 0 || mayBeStale) {
			pairs = append(pairs, p)
		}
	}
	return pairs
}

// names reports whether a built panel has a spec's compatible, or the label or
// the name of its generated node. A compiled tree has only the name.
func names(built, s *load.Panel) bool {
	own := panel.NamesOf(s.Name)
	return compare.SameCompatible(s.Side(), built.Side()) ||
		built.Label == own.C || built.Label == "panel-"+strings.TrimPrefix(own.Node, "panel-")
}

func byFaults(a, b *pair) int { return a.Errors() - b.Errors() }

func (p *pair) resembles() bool {
	return p.modeIsInEDID() || compare.SameResolution(p.spec.Side(), p.built.Side())
}

// isAnotherPanel reports whether a built panel has a compatible of its own, or the spec's mode and more.
func (p *pair) isAnotherPanel() bool {
	ours, theirs := p.spec.Modes, p.built.Modes
	offersMore := len(ours) > 0 && len(theirs) > len(ours) && drivers.SameCounts(ours[0].Mode, theirs[0].Mode)
	return p.built.DeviceCompatible() != "" || offersMore
}

// isWiredElsewhere reports whether a panel differs from a board's spec in its wiring alone, as a second
// one of the same model does.
func (p *pair) isWiredElsewhere() bool {
	isOtherError := func(f diag.Finding) bool { return f.Severity == diag.Error && f.Rule != proof.RuleWiring }
	saysWhere := p.spec.Board.Wired() || p.spec.Board.LDB != nil
	return saysWhere && p.Errors() > 0 && !slices.ContainsFunc(p.Findings, isOtherError)
}
