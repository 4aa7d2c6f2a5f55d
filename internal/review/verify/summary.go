package verify

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// summaries says of each pair what was established, and what could not be.
func summaries(pairs []*pair, strict bool) (findings []diag.Finding) {
	for _, p := range pairs {
		established := diag.At(0, diag.Note, proof.RuleEstablished, "established for %s: %s", p.spec.Path, strings.Join(p.Established, "; "))
		findings = append(findings, placed(established, p.built))
		open := p.openBeside(pairs)
		// No board could pass if what is beyond verify counted.
		fails := strict && len(open) > 0
		if len(p.Beyond) > 0 {
			open = append(open, "beyond verify: "+strings.Join(p.Beyond, "; "))
		}
		if len(open) == 0 {
			continue
		}
		rest := diag.At(0, diag.Note, proof.RuleNotCompared, "not established for %s: %s", p.spec.Path, strings.Join(open, "; "))
		if fails {
			rest.Severity = diag.Error
		}
		findings = append(findings, placed(rest, p.built))
	}
	return findings
}

// openBeside returns what a pair leaves open. An eDP panel's node and its EDID each have what the other lacks.
func (p *pair) openBeside(pairs []*pair) []string {
	open := slices.Clone(p.Open)
	for _, other := range pairs {
		switch {
		case other.spec != p.spec:
		case p.modeIsInEDID() && other.isEDID():
			open = slices.DeleteFunc(open, func(item string) bool { return slices.Contains(other.Established, item) })
		case p.isEDID() && other.modeIsInEDID():
			return nil
		}
	}
	return open
}

func (p *pair) isEDID() bool { return p.built.Scope&panel.HasEDID != 0 }
