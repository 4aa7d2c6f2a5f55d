package devicetree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/source"
)

// readTimings reads the modes. Afterwards r.timings has a node for each, in their order.
func (r *reader) readTimings() {
	nodes := r.completeTimings()
	slices.SortStableFunc(nodes, func(a, b *tree.Node) int { return cmp.Compare(r.rank(a), r.rank(b)) })
	r.timings = nil
	var ranges []*tree.Property
	for i, n := range nodes {
		t := timingReader{reader: r, node: n, key: modeKey(len(r.timings))}
		t.read()
		// One mode may stand in both kinds of node, for two drivers.
		repeats := i > 0 && (n.Name == "panel-timing") != (nodes[0].Name == "panel-timing") && t.mode == r.spec.Modes[0].Mode
		switch {
		case i == 0:
			r.spec.Timing = t.table
			ranges = t.ranges
		case repeats:
			r.forget(t.key + ".")
			for _, p := range t.ranges {
				r.keepIfEqual(p, nodes[0].Get(p.Name))
			}
			continue
		case t.ranges != nil:
			r.report(t.ranges[0].Position, diag.Warning, source.RuleLeftOut,
				"a spec has one set of limits, so %s keeps its typical values only", n.Title()).
				remedy("give it a spec of its own to keep the ranges")
		}
		r.addMode(t.mode, n)
	}
	if ranges != nil && !r.failed() {
		r.keepRanges(ranges)
	}
	r.readNativeMode(nodes)
	r.noteHolders(nodes)
}

// noteHolders is for the nodes that drivers look up by name. A timing in any other is not found.
func (r *reader) noteHolders(timings []*tree.Node) {
	for _, n := range timings {
		if isTimingList(n.Parent) {
			n = n.Parent
		}
		if n != r.Node {
			r.out.Ledger.Shape("the timing's node", n.Name, source.Lines{File: n.File, First: n.Line, Last: n.Line})
		}
	}
}

func (r *reader) addMode(m timing.Mode, from *tree.Node) {
	r.spec.Modes = append(r.spec.Modes, panel.Mode{Mode: m})
	r.timings = append(r.timings, from)
}

// keepRanges keeps the first mode's ranges as the panel's limits, if they admit its other modes.
func (r *reader) keepRanges(ranges []*tree.Property) {
	isExcluded := func(m panel.Mode) bool { return rules.Breaches(&r.spec.Timing, m.Mode) != nil }
	if slices.ContainsFunc(r.spec.Modes[1:], isExcluded) {
		r.spec.Timing = timing.Table{}
		r.forget("timing.")
		r.report(ranges[0].Position, diag.Warning, source.RuleLeftOut,
			"the ranges exclude the panel's other modes, so they are left out").
			remedy("give each mode a spec of its own to keep them")
		return
	}
	for _, p := range ranges {
		r.keep(p)
	}
}

func modeKey(index int) string { return fmt.Sprint("mode.", index) }

// forget drops the places of the keys that start with a prefix.
func (r *reader) forget(prefix string) {
	for key := range r.out.Places {
		if strings.HasPrefix(key, prefix) {
			delete(r.out.Places, key)
		}
	}
}

// completeTimings passes over the timings that a fragment cuts off, if it has a whole one.
func (r *reader) completeTimings() []*tree.Node {
	isCut := func(n *tree.Node) bool {
		return n.HasFlaw(tree.Unclosed, tree.Unopened, tree.Elision) && missingFrom(n) != nil
	}
	whole := slices.DeleteFunc(slices.Clone(r.timings), isCut)
	if len(whole) == 0 {
		return r.timings
	}
	for _, n := range r.timings {
		if isCut(n) {
			r.report(n.Position, diag.Warning, source.RuleLeftOut,
				"the timing %s is cut off, and is left out", n.Title()).
				remedy("copy all of it to import it")
		}
	}
	return whole
}

// rank puts the mode first that the driver takes: panel-timing, then the native one.
// Rockchip's driver has it the other way round.
func (r *reader) rank(n *tree.Node) int {
	switch {
	case n.Name == "panel-timing" && isRockchipPanel(r.Node):
		return 3
	case n.Name == "panel-timing":
		return 0
	case n.Parent.Get("native-mode").Target() == n:
		return 1
	}
	return 2
}

func (r *reader) readNativeMode(timings []*tree.Node) {
	seen := map[*tree.Node]bool{}
	for _, n := range timings {
		native := n.Parent.Get("native-mode")
		if native == nil || seen[n.Parent] {
			continue
		}
		seen[n.Parent] = true
		if native.Target() != n && len(n.Parent.Children) > 1 {
			r.report(native.Position, diag.Warning, source.RuleAssumed,
				"native-mode names none of this file's timings, so the first is taken").
				remedy("check the order of the modes")
		} else if native.Target() == n || native.Target().Elsewhere() || native.Target() == nil {
			r.keep(native)
		}
	}
}
