package devicetree

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// standsAlone reports whether a file that was read without its includes needs none of them.
func (d *document) standsAlone() bool {
	if d.tree.Unopened == nil {
		return true
	}
	wantsIncludes := func(f diag.Finding) bool { return f.Subject == subjectIncludes }
	return len(d.Results) > 0 && !d.leansOnIncludes && !slices.ContainsFunc(d.Findings, wantsIncludes)
}

// leansOnIncludes is for a panel that the file only adds to, and for an LVDS panel whose
// mapping or controller it does not show.
func (r *reader) leansOnIncludes() bool {
	if in := r.spec.Interface; in.Type == panel.LVDS {
		isBareLabel := func(c controller) bool { return c.endpoint.Elsewhere() }
		return r.Elsewhere() || in.Mapping == 0 || slices.ContainsFunc(r.doc.graph.controllersOf(r.panelNode), isBareLabel)
	}
	return r.Elsewhere() || !r.Has("compatible") && r.spec.Interface.Type == 0
}

// reportIncludes names the first unopened file that could change the panel.
func (r *reader) reportIncludes() {
	for _, include := range r.doc.tree.Unopened {
		inside := include.In != nil && slices.Contains(r.parts(), include.In)
		around := include.In == nil || r.Within(include.In)
		if inside || around && include.HoldsNodes() && include.Order > r.firstStatement() {
			r.report(include.Position, diag.Warning, source.RuleAssumed,
				"%.100s was not opened, and could change the panel's values", include.Name).
				needsIncludes("")
			return
		}
	}
	if r.Elsewhere() && !r.Has("compatible") && slices.ContainsFunc(r.doc.tree.Unopened, tree.Include.HoldsNodes) {
		r.report(r.Position, diag.Note, source.RuleAssumed,
			"the node is defined in an include that was not opened, which may say more of the panel").
			needsIncludes("")
	}
}

// firstStatement is the place in the file from which on a later statement could override one of the panel's.
func (p *panelNode) firstStatement() int {
	if len(p.timings) > 0 && (p.Name == "/" || p.Name == "") {
		return p.timings[0].Order
	}
	return p.Order
}

// reportFlaws says what dtc would refuse in the panel's nodes. A whole file must be
// right there; a fragment gives what is complete.
func (r *reader) reportFlaws() {
	whole := r.doc.tree.Whole
	var cut *tree.Flaw
	for _, n := range r.parts() {
		r.doc.explained[n] = true
		for _, f := range n.Flaws {
			switch {
			case f.Kind == tree.Syntax && whole:
				r.fail(f.Position, "%s, so dtc refuses the file", f.Message).
					remedy("correct it")
			case f.Kind == tree.Syntax && n.Name == "" && len(n.Properties) == 0: // prose around a fragment
			case f.Kind == tree.Syntax:
				r.report(f.Position, diag.Warning, source.RuleRepaired, "%s", f.Message).
					remedy("check that nothing of the panel is lost there")
			case f.Kind == tree.MacroCall:
				r.report(f.Position, diag.Warning, source.RuleAssumed,
					"%s, and could change the panel's values", f.Message).
					needsIncludes("")
			case f.Kind == tree.Elision:
				r.report(f.Position, diag.Note, source.RuleAssumed, "%s; the spec has only what is there", f.Message)
			case cut == nil:
				cut = &f
			}
		}
	}
	if cut != nil && cut.Kind == tree.Unclosed {
		r.report(cut.Position, diag.Note, source.RuleAssumed,
			"%s, so the text ends early; the spec has only what is there", cut.Message)
	} else if cut != nil {
		r.report(cut.Position, diag.Note, source.RuleAssumed, "%s; the spec has only what is there", cut.Message)
	}
}

// reportOtherFlaws names the first flaw outside the panels that could reach into one.
func (d *document) reportOtherFlaws() {
	for n := range d.tree.Top.All() {
		for _, f := range n.Flaws {
			atTop := n.Name == "" || n.Name == "/"
			switch {
			case d.explained[n]:
			case f.Kind == tree.MacroCall && atTop && (d.tree.Whole || d.tree.Unopened != nil):
				d.report(f.Position, diag.Note, source.RuleAssumed, "%s, and is skipped", f.Message).
					needsIncludes("if it changes a panel, ")
				return
			case (f.Kind == tree.Syntax || f.Kind == tree.Unclosed) && d.tree.Whole:
				d.report(f.Position, diag.Warning, source.RuleRepaired,
					"%s, so dtc refuses the file; the panels are read all the same", f.Message)
				return
			}
		}
	}
}
