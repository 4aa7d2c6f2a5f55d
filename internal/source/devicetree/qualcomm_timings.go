package devicetree

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/source"
)

// Each timing of a Qualcomm panel may have commands and compression of its own, and a spec has one of each.
// So a panel is read on one timing, with those that are driven alike as its further modes.

const qualcommDefault = mdss + "timing-default"

// firstQualcommTiming moves the timing that was asked for, or else the default one, to the front, and returns it.
func (r *reader) firstQualcommTiming() *tree.Node {
	at := slices.IndexFunc(r.timings, func(n *tree.Node) bool { return n.Has(qualcommDefault) })
	switch wanted := r.doc.in.Sequence; {
	case r.chosenTiming != nil:
		at = slices.Index(r.timings, r.chosenTiming)
	case wanted != "" && len(r.timings) > 1:
		var names []string
		for _, n := range r.timings {
			names = append(names, n.Name)
		}
		at = slices.Index(names, wanted)
		if at < 0 {
			r.fail(r.Position, "panelgen found no timing %.40q in it", wanted).
				remedy("give --sequence one of %s", strings.Join(names, ", "))
		}
	}
	if at >= 0 {
		first := r.timings[at]
		r.timings = slices.Concat([]*tree.Node{first}, r.timings[:at], r.timings[at+1:])
		if flag := first.Get(qualcommDefault); flag != nil {
			r.keepFlag(flag)
		}
	}
	return r.timings[0]
}

// readQualcommModes reads the timings that are driven as the first is, and reports the others.
func (r *reader) readQualcommModes(first *tree.Node) {
	all := r.timings
	r.timings = nil
	var others []*tree.Node
	for _, n := range all {
		if !isDrivenAlike(n, first) {
			others = append(others, n)
			continue
		}
		r.readQualcommMode(n)
		if n != first {
			for _, p := range n.Properties {
				r.keepIfEqual(p, first.Get(p.Name))
			}
		}
	}
	if others != nil {
		r.reportOtherTimings(others)
		r.requireCounterpartsModes(others)
	}
}

// requireCounterpartsModes fails a comparison with a panel that has one sequence for timings that differ in theirs.
func (r *reader) requireCounterpartsModes(others []*tree.Node) {
	if r.counterpart == nil {
		return
	}
	for i, m := range r.counterpart.Modes {
		isOfMode := func(n *tree.Node) bool { return hasSizeAndRate(n, m) }
		if at := slices.IndexFunc(others, isOfMode); at >= 0 && !slices.ContainsFunc(r.timings, isOfMode) {
			const problem = "%s has other commands or compression than %s, but is mode %d of a panel that has the same for both"
			r.fail(others[at].Position, problem, qualcommTimingTitle(others[at]), r.chosenTiming.Name, i+1).
				remedy("correct that timing, or give it a spec of its own")
		}
	}
}

func isDrivenAlike(a, b *tree.Node) bool {
	differs := func(name string) bool { return !a.Get(name).Equal(b.Get(name)) }
	settings := []string{
		qualcommOnCommands + "-state", qualcommOffCommands + "-state",
		qualcommAsCommands, qualcommAsVideo, qualcommPPSWait, mdss + "h-sync-pulse",
	}
	return !slices.ContainsFunc(slices.Concat(qualcommOn, qualcommOff, settings), differs) && compressesAlike(a, b)
}

func (r *reader) reportOtherTimings(others []*tree.Node) {
	const mostListed = 12
	var titles []string
	for _, n := range others {
		titles = append(titles, qualcommTimingTitle(n))
	}
	problem := "%s has commands or compression of its own, and a spec has one of each"
	remedy := "for a spec with that mode, import again with --sequence %s"
	if len(others) > 1 {
		problem = "%s have other commands or compression, and a spec has one of each"
		remedy = "for a spec with one of those modes, import again with its name, as in --sequence %s"
	}
	r.report(others[0].Position, diag.Warning, source.RuleLeftOut, problem, prose.Few(titles, mostListed)).
		remedy(remedy, others[0].Name)
}

// qualcommTimingTitle adds the size and the rate, since the nodes are only numbered.
func qualcommTimingTitle(n *tree.Node) string {
	width, height, hertz := qualcommSizeAndRate(n)
	if min(width, height, hertz) == 0 {
		return n.Title()
	}
	return fmt.Sprintf("%s (%dx%d at %d Hz)", n.Title(), width, height, hertz)
}

func qualcommSizeAndRate(n *tree.Node) (width, height, hertz int) {
	width, _ = number(n, qualcommWidth, math.MaxUint16)
	height, _ = number(n, mdss+"panel-height", math.MaxUint16)
	hertz, _ = number(n, mdss+"panel-framerate", math.MaxUint16)
	return width, height, hertz
}

func hasSizeAndRate(n *tree.Node, m panel.Mode) bool {
	width, height, hertz := qualcommSizeAndRate(n)
	return width == m.H.Active && height == m.V.Active && hertz == int(unit.Div(m.Refresh(), unit.Hz))
}

// onComparedTimings returns a panel once for each of its timings that a counterpart is for, or else as it is.
func (d *document) onComparedTimings(p *panelNode) []*panelNode {
	if p.form != qualcommProperties || len(p.timings) < 2 || d.in.Sequence != "" {
		return []*panelNode{p}
	}
	var chosen []*panelNode
	for _, other := range d.in.Counterparts {
		n := d.timingFor(p, other)
		isChosen := func(c *panelNode) bool { return c.chosenTiming == n }
		if n != nil && !slices.ContainsFunc(chosen, isChosen) {
			chosen = append(chosen, p.onTiming(n, other))
		}
	}
	if chosen == nil {
		return []*panelNode{p}
	}
	return chosen
}

func (p *panelNode) onTiming(n *tree.Node, counterpart *panel.Panel) *panelNode {
	own := *p
	own.chosenTiming = n
	own.counterpart = counterpart
	return &own
}

// timingFor returns the timing with the size and the rate of another panel's first mode, or nil.
// Of several, it takes the one that is most like that panel, and then the default one.
func (d *document) timingFor(p *panelNode, other *panel.Panel) (best *tree.Node) {
	const mostTried = 64 // each try reads the panel
	if len(other.Modes) == 0 {
		return nil
	}
	bestLikeness := -1
	for _, n := range p.timings[:min(len(p.timings), mostTried)] {
		if !hasSizeAndRate(n, other.Modes[0]) {
			continue
		}
		r := &reader{panelNode: p.onTiming(n, other), doc: d, spec: panel.New()}
		r.out = source.Result{Panel: r.spec, Ledger: source.NewLedger(nil)}
		r.readQualcomm()
		if own := likeness(r.spec, other); own > bestLikeness || own == bestLikeness && n.Has(qualcommDefault) {
			best = n
			bestLikeness = own
		}
	}
	return best
}

// likeness counts the parts that two panels share, of those in which timings differ.
func likeness(a, b *panel.Panel) (count int) {
	sameCommand := func(x, y panel.Command) bool { return x.String() == y.String() }
	for _, isSame := range []bool{
		len(a.Modes) > 0 && a.Modes[0].H == b.Modes[0].H && a.Modes[0].V == b.Modes[0].V,
		a.DSI.Mode == b.DSI.Mode,
		a.DSI.Flags == b.DSI.Flags,
		a.DSI.DSC == b.DSI.DSC,
		slices.EqualFunc(a.Control.On, b.Control.On, sameCommand),
		slices.EqualFunc(a.Control.Off, b.Control.Off, sameCommand),
	} {
		if isSame {
			count++
		}
	}
	return count
}
