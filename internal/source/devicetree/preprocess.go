package devicetree

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/notation"
)

func skipAll(string) bool { return true }

// parse reads source as cpp and dtc would, if nothing were defined beyond the files at hand.
//
// A first pass reads every branch of an #if that such a definition could turn, and so shows
// which of them touch a panel. Few files have any; they get a second pass, and a warning.
func parse(in *source.Input, skip func(include string) bool) (*document, error) {
	config := cpp.Config{Language: cpp.Tree, Skip: skip}
	if !strings.Contains(in.Text, "/dts-v1/") {
		config.Undefined = cpp.MayBeAnything
	}
	every, err := parseWith(in, config)
	if err != nil || !every.tree.HasOpenBranch {
		return every, err
	}
	branches := every.openBranches()
	d, err := parseWith(in, cpp.Config{Language: cpp.Tree, Skip: skip, Undefined: cpp.IsZero})
	if err == nil && len(d.panels) == 0 && len(branches) > 0 {
		return parseBranch(in, config, branches[0])
	}
	if err != nil {
		return nil, err
	}
	d.tree.HasOpenBranch = true // the second pass only assumes an answer
	for _, branch := range branches {
		d.report(positionOf(branch), diag.Warning, source.RuleAssumed,
			"this #if changes a panel, and depends on %.60s, which is taken as undefined", branch.Macro).
			needsIncludes("if the build defines it, ")
	}
	return d, nil
}

// parseBranch reads a file whose only panels are after an #if.
func parseBranch(in *source.Input, config cpp.Config, branch *cpp.OpenBranch) (*document, error) {
	config.Assume = branch.Assumptions()
	d, err := parseWith(in, config)
	if err != nil {
		return nil, err
	}
	if others := d.openBranches(); len(others) > 0 {
		fault := diag.Errorf("the panel depends on #if %s, which no opened file settles", others[0].Macro)
		return nil, &tree.Error{Position: positionOf(others[0]), Err: fault.WithRemedy(openIncludes)}
	}
	d.report(positionOf(branch), diag.Warning, source.RuleAssumed,
		"the panel exists only in this branch, which depends on %.60s and is taken", branch.Macro).
		remedy("check that the build takes it too")
	return d, nil
}

func positionOf(d *cpp.OpenBranch) tree.Position { return tree.Position{File: d.File, Line: d.Line} }

func parseWith(in *source.Input, config cpp.Config) (*document, error) {
	if strings.Contains(in.Text, "TEGRA_DSI_") {
		config.Predefined = notation.TegraMacros
	}
	tokens := cpp.New(in.Source(), config)
	t, err := tree.Parse(tokens, displayBindings)
	if err != nil {
		return nil, err
	}
	d := newDocument(in, t)
	d.dropped = tokens.Dropped()
	for _, problem := range tokens.Problems() {
		if len(d.panels) > 0 {
			at := tree.Position{File: problem.File, Line: problem.Line}
			d.report(at, diag.Warning, source.RuleAssumed, "%v", &problem)
		}
	}
	return d, nil
}

// openBranches returns the unsettled branches that touch a panel or what drives it, one for each macro.
func (d *document) openBranches() (branches []*cpp.OpenBranch) {
	const most = 10
	d.graph = newGraph(d.tree)
	for _, p := range d.panels[:min(len(d.panels), maxPanels)] {
		if p.form == onlyCompatible && d.in.Linux == "" {
			continue
		}
		nodes := slices.Clone(p.parts())
		for _, c := range d.graph.controllersOf(p) {
			nodes = append(nodes, c.device, c.device.Parent)
		}
		for n := p.Parent; n != nil; n = n.Parent {
			nodes = append(nodes, n)
		}
		for _, n := range nodes {
			sameMacro := func(d *cpp.OpenBranch) bool { return d.Macro == n.OpenBranch.Macro }
			if matters(n.OpenBranch) && len(branches) < most && !isTop(n, p) && !slices.ContainsFunc(branches, sameMacro) {
				branches = append(branches, n.OpenBranch)
			}
		}
	}
	return branches
}

// matters is false for nil, and for a header that only supplies a well-known macro to
// kernels that lack it.
func matters(d *cpp.OpenBranch) bool {
	if d == nil {
		return false
	}
	_, known := linuxdefs.Value(d.Macro)
	return !known || d.Condition != "!defined("+d.Macro+")"
}

// isTop is for the root above a panel, which blocks inside an #if reopen for all kinds of reasons.
func isTop(n *tree.Node, p *panelNode) bool { return n != p.Node && (n.Name == "/" || n.Name == "") }
