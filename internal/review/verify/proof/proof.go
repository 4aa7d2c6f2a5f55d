// Package proof collects what verifying one built panel comes to.
package proof

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
)

// The rules under which verify reports.
const (
	RuleDiffers     = "verify-differs"
	RuleController  = "verify-controller"
	RuleWiring      = "verify-wiring"
	RuleDriver      = "verify-driver"
	RuleAbsent      = "verify-absent"
	RuleUnread      = "verify-unread"
	RuleEstablished = "verify-established"
	RuleNotCompared = "verify-not-compared"
)

// Proof is the outcome of some checks.
type Proof struct {
	// Findings are errors and warnings. One without a file is about the built file.
	Findings []diag.Finding
	// Established are noun phrases for what was shown to hold.
	Established []string
	// Open is what could not be.
	Open []Gap
}

// Fault is a finding that was just added to a proof.
type Fault struct {
	proof *Proof
	// index is -1 if the proof had that finding already.
	index int
}

// Reporter is [Proof.Fail] or [Proof.Warn].
type Reporter func(at source.Place, rule, format string, args ...any) Fault

// Fail adds an error.
func (p *Proof) Fail(at source.Place, rule, format string, args ...any) Fault {
	return p.Report(at, diag.Error, rule, format, args...)
}

// Blame is Fail for a message whose subject is the place, as in Blame(at, rule, "is empty").
func (p *Proof) Blame(at source.Place, rule, format string, args ...any) Fault {
	return p.Fail(at, rule, "%s %s", at.Name, fmt.Sprintf(format, args...))
}

// Warn adds a warning, for what is wrong on most boards but may be meant.
func (p *Proof) Warn(at source.Place, rule, format string, args ...any) Fault {
	return p.Report(at, diag.Warning, rule, format, args...)
}

// Report adds a finding of any severity.
func (p *Proof) Report(at source.Place, severity diag.Severity, rule, format string, args ...any) Fault {
	f := diag.At(at.Line, severity, rule, format, args...).About(at.Name)
	f.File = at.File
	isSame := func(earlier diag.Finding) bool {
		return earlier.Position == f.Position && earlier.Severity == severity && earlier.Problem() == f.Message
	}
	if slices.ContainsFunc(p.Findings, isSame) {
		return Fault{p, -1}
	}
	p.Findings = append(p.Findings, f)
	return Fault{p, len(p.Findings) - 1}
}

// Remedy ends the finding with what to do.
func (f Fault) Remedy(format string, args ...any) {
	if f.index >= 0 {
		f.proof.Findings[f.index] = f.proof.Findings[f.index].WithRemedy(format, args...)
	}
}

// Establish notes something that was shown to hold.
func (p *Proof) Establish(format string, args ...any) {
	p.Established = appendNew(p.Established, fmt.Sprintf(format, args...))
}

// Merge adds all of another proof.
func (p *Proof) Merge(other *Proof) {
	p.Findings = appendNew(p.Findings, other.Findings...)
	p.Established = appendNew(p.Established, other.Established...)
	p.Open = appendNew(p.Open, other.Open...)
}

// Errors counts the findings that fail the proof.
func (p *Proof) Errors() (count int) {
	for _, f := range p.Findings {
		if f.Severity == diag.Error {
			count++
		}
	}
	return count
}

func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
