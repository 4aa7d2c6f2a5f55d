package verify

import (
	"path"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/source"
)

// unread returns an error for what keeps a file from being read whole.
func unread(panels []*load.Panel) (findings []diag.Finding) {
	for _, p := range panels {
		for _, f := range p.Findings {
			if hidesSomething(f, p) {
				f.Severity = diag.Error
				findings = append(findings, f)
			}
		}
	}
	node := nodeOf(panels[0])
	if findings != nil || node == nil {
		return findings
	}
	var gaps proof.Proof
	reportFirstGap(&gaps, node.Tree)
	for _, f := range gaps.Findings {
		findings = append(findings, placed(f, panels[0]))
	}
	return findings
}

// hidesSomething reports whether a finding says that a part of the file was lost or guessed.
func hidesSomething(f diag.Finding, p *load.Panel) bool {
	switch f.Rule {
	case source.RuleRepaired:
		return f.Severity >= diag.Warning
	case source.RuleCut:
		// What is cut from an EDID is padding, and from a tree's commands what the driver drops too.
		return p.Scope&panel.HasEDID == 0 && nodeOf(p) == nil
	}
	// A rule that a built panel breaks is a fact about it, and the spec has answered for it.
	return f.Severity == diag.Error && (p.Panel == nil || p.IsSpec() || rules.Named(f.Rule) == nil)
}

// reportFirstGap looks at all of a tree, since any part of it may override a panel or disable what it needs.
func reportFirstGap(p *proof.Proof, t *tree.Tree) {
	const remedy = "name the folders of its includes with -I, or verify the .dtb"
	at := func(position tree.Position) source.Place {
		return source.Place{File: position.File, Line: position.Line}
	}
	// A header has only macros, and one that is missed shows below.
	if i := slices.IndexFunc(t.Unopened, func(include tree.Include) bool { return !isHeader(include.Name) }); i >= 0 {
		p.Fail(at(t.Unopened[i].Position), proof.RuleUnread, "%.100s was not opened, so the tree is not read whole",
			t.Unopened[i].Name).
			Remedy(remedy)
		return
	}
	for n := range t.Top.All() {
		if len(n.Flaws) > 0 {
			p.Fail(at(n.Flaws[0].Position), proof.RuleUnread, "%s, so the tree is not read whole", n.Flaws[0].Message).
				Remedy(remedy)
			return
		}
		for _, property := range n.Properties {
			if property.Fault != "" {
				p.Blame(board.AtProperty(property), proof.RuleUnread, "%s", property.Fault).Remedy(remedy)
				return
			}
		}
	}
	if t.HasOpenBranch {
		p.Fail(source.Place{}, proof.RuleUnread, "the tree has an #if that the opened files do not settle").
			Remedy(remedy)
	}
}

func isHeader(name string) bool { return path.Ext(name) == ".h" }

// checkRemainders is for what the reader left of a panel's description. A described driver is known to ignore that.
func (p *pair) checkRemainders() {
	isDescribed := p.driver != nil && !p.driver.Partial
	isReported := p.node != nil && drivers.IsMCUPanel(p.node.Panel)
	if p.built.Source == nil || isDescribed || isReported {
		return
	}
	for _, rest := range p.built.Source.Unread() {
		switch rest.Topic {
		case source.TopicWiring:
		case source.TopicLink, source.TopicSequence:
			at := source.Place{Name: rest.Name, File: rest.Lines[0].File, Line: rest.Lines[0].First}
			p.Fail(at, proof.RuleUnread, "%.80s is part of the link or the sequence, and could not be read",
				rest.What()).
				Remedy("verify a file that panelgen reads whole")
		default:
			p.LeaveOpen("what panelgen show lists as not read").Settle("read those lines yourself")
		}
	}
}
