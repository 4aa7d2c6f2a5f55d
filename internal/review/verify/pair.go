package verify

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// pair is a spec with a built panel that may be meant to carry it, and what checking them found.
type pair struct {
	proof.Proof
	spec, built *load.Panel
	file        *file
	// node is nil unless the built panel is one of a device tree.
	node *source.Node
	// driver is the one that takes the panel, or nil if the file does not say.
	driver *drivers.Driver
}

func newPair(spec, built *load.Panel, f *file) *pair {
	p := &pair{spec: spec, built: built, file: f, node: nodeOf(built)}
	p.checkController(p.checkValues(p.onItsPlatform()))
	if p.node != nil {
		p.checkNode()
	} else {
		p.checkOtherFile()
	}
	p.checkRemainders()
	return p
}

// checkOtherFile is for a file that is no device tree.
func (p *pair) checkOtherFile() {
	p.requireUse()
	p.checkDriverSource()
	p.driver = drivers.OfFile(p.built.Path, p.built.Source)
	p.checkEachValue(p.built)
	if p.driver != nil && !p.driver.IsDisplay { // a display's file is its firmware
		p.checkDriverFile()
	}
	if p.built.Source != nil && p.built.Source.Boot != nil {
		p.checkBootSettings()
	}
	if p.spec.Board.Wired() && !p.built.IsSpec() {
		p.LeaveOpen(theWiring).Settle(board.WholeTree)
	}
}

// requireUse fails a panel that its file has, and does not drive.
func (p *pair) requireUse() {
	if why := p.built.Unused(); why != "" {
		p.Fail(source.Place{}, proof.RuleAbsent, "the file has the panel, but does not drive it: %s", why).
			Remedy("change that, or remove the panel")
	}
}

// differs reports a value that is not the spec's.
func (p *pair) differs(at source.Place, rule, what, built, want string) {
	p.Fail(at, rule, "%s is %.200s, but %s has %.200s", what, built, p.spec.Path, want).
		Remedy("generate and build again, and look for a later override")
}

func (p *pair) findings() (findings []diag.Finding) {
	for _, f := range p.Findings {
		findings = append(findings, placed(f, p.built))
	}
	return findings
}
