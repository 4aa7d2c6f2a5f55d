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
			r.spec.Timing, ranges = t.table, t.ranges
		case repeats:
			r.forget(t.key + ".")
			r.leaveRanges(slices.DeleteFunc(t.ranges, func(p *tree.Property) bool { return p.Equal(nodes[0].Get(p.Name)) }), "")
			continue
		default:
			r.leaveRanges(t.ranges, "a spec has one set of limits, so "+n.Title()+" keeps its typical values only; give it a spec of its own to keep the ranges")
		}
		r.spec.Modes, r.timings = append(r.spec.Modes, panel.Mode{Mode: t.mode}), append(r.timings, n)
	}
	if !r.failed() && slices.ContainsFunc(r.spec.Modes[1:], func(m panel.Mode) bool { return rules.Breaches(&r.spec.Timing, m.Mode) != nil }) {
		r.spec.Timing = timing.Table{}
		r.forget("timing.")
		r.leaveRanges(ranges, "the ranges exclude the panel's other modes, so they are left out; give each mode a spec of its own to keep them")
	}
	r.readNativeMode(nodes)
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

func (r *reader) leaveRanges(ranges []*tree.Property, why string) {
	for _, p := range ranges {
		r.kept[p] = false
	}
	if len(ranges) > 0 && why != "" {
		r.report(ranges[0].Position, diag.Warning, source.RuleLeftOut, "%s", why)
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
			r.report(n.Position, diag.Warning, source.RuleLeftOut, "the timing %s is cut off, and is left out; copy all of it to import it", n.Title())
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
			r.report(native.Position, diag.Warning, source.RuleAssumed, "native-mode names none of this file's timings, so the first is taken; check the order of the modes")
		} else if native.Target() == n || native.Target().Elsewhere() || native.Target() == nil {
			r.keep(native)
		}
	}
}
