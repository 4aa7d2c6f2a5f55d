package edidfit

import (
	"fmt"
	"maps"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
)

// sizeRule holds the screen's size against the first mode, which it takes for the screen's own.
const sizeRule = "size-mismatch"

// UpdateAllowances removes the entries of [allow] that only the original panel needed. It adds
// one if the new preferred mode does not suit the screen's size, which stays true.
func (r Result) UpdateAllowances(v *rules.Validator, original *panel.Panel) {
	before, after := brokenRules(v, original), brokenRules(v, r.Panel)
	allow := map[string]string{}
	maps.Copy(allow, original.Allow)
	if !original.Extends {
		maps.DeleteFunc(allow, func(rule, _ string) bool { return before[rule] && !after[rule] })
	}
	if after[sizeRule] && !before[sizeRule] && allow[sizeRule] == "" && len(original.Modes) > 0 {
		allow[sizeRule] = fmt.Sprintf("The screen has %s pixels, and the first mode is one that the host takes.",
			original.Modes[0].Resolution())
	}
	if len(allow) == 0 {
		allow = nil
	}
	r.Panel.Allow = allow
}

// brokenRules returns the names of the rules that warn of a panel, or would without [allow].
func brokenRules(v *rules.Validator, p *panel.Panel) map[string]bool {
	open, accepted := v.ApplyAllow(v.Check(p, p.Encode()), p.Allow, rules.Everywhere(diag.Position{}))
	names := map[string]bool{}
	for _, finding := range accepted {
		names[finding.Rule] = true
	}
	for _, finding := range open {
		if finding.Severity != diag.Note {
			names[finding.Rule] = true
		}
	}
	return names
}
