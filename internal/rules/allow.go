package rules

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
)

var (
	allowUnused  = NewFirm("allow-unused", diag.Warning, Everything)
	allowInvalid = NewFirm("allow-invalid", diag.Error, Everything)
)

// Locator tells where a key was set, and how many extends away that file is.
type Locator func(path string) (at diag.Position, depth int)

// Everywhere returns a Locator that puts every key at one place, for a panel that is in no file.
func Everywhere(at diag.Position) Locator {
	return func(string) (diag.Position, int) { return at, 0 }
}

// finding returns the fault at its place, and the depth of the nearest file that has a part in it.
func (locate Locator) finding(f Fault) (_ diag.Finding, depth int) {
	at, depth := locate(f.Path)
	if f.Against != "" {
		_, limitDepth := locate(f.Against)
		depth = min(depth, limitDepth)
	}
	return f.At(at), depth
}

// ApplyAllow divides faults into findings and those that allow accepts. It leaves out
// the findings that do not concern the run.
func (v *Validator) ApplyAllow(
	faults []Fault, allow map[string]string, locate Locator,
) (findings, accepted []diag.Finding) {
	for _, fault := range faults {
		f, depth := locate.finding(fault)
		if reason, listed := allow[f.Rule]; listed && !fault.Rule.Firm {
			// What a panel's spec accepts does not cover what a board sets.
			_, allowDepth := locate(record.Join("allow", f.Rule))
			switch {
			case allowDepth > depth: // a nearer spec has a part in the fault
			case allowDepth > 0 && fault.NewInChild && f.Severity < diag.Error:
				f.Severity = diag.Note
			case allowDepth > 0 && fault.NewInChild: // an error stays one
			default:
				f.Reason = reason
				accepted = append(accepted, f)
				continue
			}
		}
		if v.has(fault.Rule.Concern) {
			findings = append(findings, f)
		}
	}
	return findings, accepted
}

// markNewInChild marks the faults that a parent's [allow] cannot have meant, since
// they arise only together with the values of a spec that extends it.
func (v *Validator) markNewInChild(p *panel.Panel, faults []Fault) {
	if len(faults) == 0 || len(p.Ancestors) == 0 {
		return
	}
	parent := *p.Ancestors[0]
	if len(parent.Allow) == 0 || len(parent.Modes) == 0 {
		return
	}
	parent.Ancestors = p.Ancestors[1:]
	type place struct {
		rule *Rule
		path string
	}
	known := map[place]bool{}
	for _, f := range v.Check(&parent, parent.Encode()) {
		// A fault that is new in the parent is known only if the parent gives a reason of its own.
		name := f.Rule.Name
		known[place{f.Rule, f.Path}] = !f.NewInChild || parent.Allow[name] != parent.Ancestors[0].Allow[name]
	}
	for i, f := range faults {
		faults[i].NewInChild = !known[place{f.Rule, f.Path}]
	}
}

// CheckAllow returns what is wrong with a spec's [allow] table itself, given what it accepted.
func CheckAllow(allow map[string]string, accepted []diag.Finding, locate Locator) (findings []diag.Finding) {
	for _, name := range slices.Sorted(maps.Keys(allow)) {
		used := slices.ContainsFunc(accepted, func(f diag.Finding) bool { return f.Rule == name })
		rule, message := checkAllowed(name, allow[name], used)
		if rule == nil {
			continue
		}
		fault := Fault{Rule: rule, Severity: rule.Severity, Path: record.Join("allow", name), Message: message}
		f, depth := locate.finding(fault)
		// A board may well mend what its panel's spec had to accept.
		if depth == 0 || rule != allowUnused {
			findings = append(findings, f)
		}
	}
	return findings
}

func checkAllowed(name, reason string, used bool) (broken *Rule, message string) {
	switch r := Named(name); {
	case r == nil:
		names := make([]string, len(Catalog))
		for i, r := range Catalog {
			names[i] = r.Name
		}
		return allowInvalid, fmt.Sprintf("there is no rule %.60q; the nearest is %q", name, record.Nearest(name, names))
	case r.Firm:
		return allowInvalid, name + " cannot be allowed; remove the entry, and mend what the rule reports"
	case strings.TrimSpace(reason) == "":
		return allowInvalid, name + " is allowed without a reason; say why the finding is acceptable"
	case !used && r != CompatibleCollision: // which depends on the other specs of a run
		return allowUnused, name + " is allowed, but the spec has no such finding; remove the entry"
	}
	return nil, ""
}
