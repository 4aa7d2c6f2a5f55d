package verify

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// summaries says of each pair what was established, and what could not be.
func summaries(pairs []*pair, strict bool) (findings []diag.Finding) {
	severity := diag.Note
	if strict {
		severity = diag.Error
	}
	for _, p := range pairs {
		established := strings.Join(p.Established, "; ")
		first := diag.At(0, diag.Note, proof.RuleEstablished, "established for %s: %s", p.spec.Path, established)
		findings = append(findings, placed(first, p.built))
		if gaps := p.openBeside(pairs); len(gaps) > 0 {
			second := diag.At(0, severity, proof.RuleNotCompared, "not established for %s: %s",
				p.spec.Path, p.describe(gaps))
			findings = append(findings, placed(second, p.built))
		}
	}
	return findings
}

// describe writes gaps as in "&a and &b: the wiring (state it)". Those that differ only in their node make one item.
func (p *pair) describe(gaps []proof.Gap) string {
	var kinds []proof.Gap
	nodes := map[proof.Gap][]string{}
	for _, gap := range gaps {
		kind := proof.Gap{What: gap.What, Remedy: gap.Remedy}
		if !slices.Contains(kinds, kind) {
			kinds = append(kinds, kind)
		}
		if gap.Node == "" && p.node != nil {
			gap.Node = board.Ref(p.node.Panel)
		}
		if gap.Node != "" && !slices.Contains(nodes[kind], gap.Node) {
			nodes[kind] = append(nodes[kind], gap.Node)
		}
	}
	items := make([]string, len(kinds))
	for i, kind := range kinds {
		items[i] = fmt.Sprintf("%s (%s)", kind.What, kind.Remedy)
		if nodes[kind] != nil {
			items[i] = prose.List(nodes[kind]) + ": " + items[i]
		}
	}
	return strings.Join(items, "; ")
}

// openBeside returns what a pair leaves open. A node and its module, or the EDID or firmware file
// that its driver reads, each have what the other lacks.
func (p *pair) openBeside(pairs []*pair) []proof.Gap {
	gaps := slices.Clone(p.Open)
	for _, other := range pairs {
		switch {
		case other.spec != p.spec:
		case p.reads(other):
			isSettled := func(gap proof.Gap) bool {
				return gap.What == theFirmware || slices.Contains(other.Established, gap.What)
			}
			gaps = slices.DeleteFunc(gaps, isSettled)
		case other.reads(p):
			return nil
		}
	}
	return gaps
}

// reads reports whether the driver of a pair's node takes values from another pair's file.
func (p *pair) reads(other *pair) bool {
	switch {
	case p.modeIsInEDID() && other.built.Scope&panel.HasEDID != 0:
		return true
	case p.node == nil || p.driver == nil || other.node != nil:
		return false
	case p.driver.IsDisplay:
		return filepath.Base(other.built.Path) == drivers.FirmwareName(p.node.Panel)
	}
	return p.driver.File == other.built.Path
}
