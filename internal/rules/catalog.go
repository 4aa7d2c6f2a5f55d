package rules

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/spec"
)

// Rule is a kind of finding.
type Rule struct {
	Name     string
	Severity diag.Severity
	// Firm rules cannot be accepted under [allow].
	Firm    bool
	Concern Concern
}

// Concern is the part of the output that a rule is about. A run reports a rule
// only if one of its targets has that concern. A target may have one of its own.
type Concern string

// The concerns that several targets share.
const (
	Everything  Concern = ""
	EDID        Concern = "EDID"
	Identifiers Concern = "identifiers"
	Wiring      Concern = "wiring"
)

// Catalog lists every rule. The manual explains each.
var Catalog []*Rule

// Named returns the rule of that name, or nil.
func Named(name string) *Rule {
	for _, r := range Catalog {
		if r.Name == name {
			return r
		}
	}
	return nil
}

// New adds a rule to the Catalog. It is for a package's variable declarations.
func New(name string, severity diag.Severity, concern Concern) *Rule {
	r := &Rule{Name: name, Severity: severity, Concern: concern}
	Catalog = append(Catalog, r)
	return r
}

// NewFirm is New for a rule that cannot be allowed.
func NewFirm(name string, severity diag.Severity, concern Concern) *Rule {
	r := New(name, severity, concern)
	r.Firm = true
	return r
}

// Package spec reports these while it reads.
var (
	_        = NewFirm(spec.RuleSyntax, diag.Error, Everything)
	_        = NewFirm(spec.RuleUnknownKey, diag.Error, Everything)
	_        = NewFirm(spec.RuleMissingKey, diag.Error, Everything)
	badValue = NewFirm(spec.RuleBadValue, diag.Error, Everything)
	_        = NewFirm(spec.RuleExtends, diag.Error, Everything)
)
