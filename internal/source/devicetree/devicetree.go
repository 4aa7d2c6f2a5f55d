// Package devicetree reads panels from device trees, source or compiled.
//
// Package tree parses. This one finds the nodes that describe a panel, and reads each with
// the common bindings and the vendors' dialects, a file a dialect. What no dialect marks in
// the ledger is reported as unread.
package devicetree

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

// document is one file on its way to a Reading.
type document struct {
	source.Reading
	in   *source.Input
	tree *tree.Tree
	// dropped is the text under an #if that a build may take. The first panel answers for it.
	dropped []cpp.Token
	// panels are the nodes that describe one, in the tree's order.
	panels []*panelNode
	byNode map[*tree.Node]*panelNode
	// withoutTiming are the nodes that look like a panel's, or amend one, and have no mode.
	withoutTiming []*tree.Node
	graph         graph
	// explained holds the nodes whose flaws were reported with a panel.
	explained map[*tree.Node]bool
	// described holds the nodes that are in the scope of a panel's ledger.
	described map[*tree.Node]bool
	// leansOnIncludes is set if a panel may have more to it than the opened files show.
	leansOnIncludes bool
}

func readCompiled(_ context.Context, in *source.Input) source.Reading {
	t, err := tree.Decode(in.Data, displayBindings)
	if err != nil {
		return refuse(err)
	}
	return newDocument(in, t).read()
}

func readSource(_ context.Context, in *source.Input) (r source.Reading) {
	if in.Walked && !mayHavePanel(in) {
		r.Report(0, diag.Error, source.RuleNoPanel, "panelgen found no timing in the file's own text")
		return r
	}
	// A board's includes are many times its size, so in a folder they are opened only on need.
	if in.Walked {
		if d, err := parse(in, skipAll); err == nil {
			r = d.read()
			if d.standsAlone() {
				return r
			}
		}
	}
	d, err := parse(in, nil)
	if err != nil {
		return refuse(err)
	}
	return d.read()
}

func refuse(err error) source.Reading {
	var at tree.Position
	if fault := new(tree.Error); errors.As(err, &fault) {
		at = fault.Position
	}
	return source.Reading{Findings: []diag.Finding{finding(at, diag.Error, source.RuleUnreadable, "%v", err)}}
}

func newDocument(in *source.Input, t *tree.Tree) *document {
	d := &document{in: in, tree: t, byNode: map[*tree.Node]*panelNode{}, explained: map[*tree.Node]bool{}}
	d.findPanels()
	return d
}

// maxPanels is far above the few dozen that a phone's tree offers.
const maxPanels = 1000

func (d *document) read() source.Reading {
	if len(d.panels) > maxPanels {
		const message = "the tree has %d panels, and the limit is %d"
		return refuse(diag.Errorf(message, len(d.panels), maxPanels).WithRemedy("check that this is the right file"))
	}
	d.graph = newGraph(d.tree)
	d.described = map[*tree.Node]bool{}
	var named []*panelNode
	for _, p := range d.panels {
		switch {
		case d.in.Walked && !p.inOwnFile():
		case p.form == onlyCompatible && d.in.Linux == "" && !d.in.Verifying:
			named = append(named, p)
		default:
			d.readPanel(p)
		}
	}
	d.reportCompatibles(named)
	if len(d.Results) > 0 {
		d.reportOtherFlaws()
		d.reportParameters()
		d.addSurroundings()
	} else if !diag.Reaches(d.Findings, diag.Error) {
		d.reportNoPanel()
	}
	return d.Reading
}

// reportCompatibles names the panels whose figures are in a driver.
func (d *document) reportCompatibles(panels []*panelNode) {
	severity := diag.Note
	if len(d.Results) == 0 && !diag.Reaches(d.Findings, diag.Error) {
		severity = diag.Error
	}
	for _, p := range panels {
		compatible := p.Get("compatible")
		if own := ownCompatibles(p.Node); own != nil {
			d.report(compatible.Position, severity, source.RuleNoPanel,
				"panelgen found no timing in %s, only the compatible %.80q", p.Title(), own[0]).
				remedy("add --linux DIR to look it up in a kernel's source")
		} else {
			d.report(compatible.Position, severity, source.RuleNoPanel, "%v", timingElsewhere(p.Node))
		}
	}
}

func timingElsewhere(n *tree.Node) error {
	return diag.Errorf("panelgen found no timing in %s, and %.80q names only a driver", n.Title(), n.Get("compatible").Text()).
		WithRemedy("import the panel's EDID, or the file that adds the timing")
}

func (d *document) reportNoPanel() {
	// A node that was passed over is the better reason.
	passesOver := func(f diag.Finding) bool { return f.Rule == source.RuleNoPanel }
	if i := slices.IndexFunc(d.Findings, passesOver); i >= 0 {
		d.Findings[i].Severity = diag.Error
		return
	}
	if choices := d.dormantPanels(); choices != nil {
		d.report(tree.Position{}, diag.Error, source.RuleNoPanel,
			"panelgen found no timing in the overlay, and its parameters choose a compatible (%.200s)",
			strings.Join(choices, " or ")).
			remedy("import one of those with --linux DIR")
		return
	}
	const most = 3
	var names []string
	for _, include := range d.tree.Unopened {
		if include.HoldsNodes() && len(names) < most && !slices.Contains(names, include.Name) {
			names = append(names, include.Name)
		}
	}
	remedy := "check that this is the right file"
	if names != nil {
		remedy = fmt.Sprintf("it may be in an include that was not opened (%.200s), so %s",
			strings.Join(names, ", "), openIncludes)
	}
	d.report(tree.Position{}, diag.Error, source.RuleNoPanel,
		"panelgen found no panel in the tree: no timing node, no panel node, and no vendor's timing that it reads").
		remedy("%s", remedy)
}
