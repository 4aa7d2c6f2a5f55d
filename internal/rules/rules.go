// Package rules is the validator, with the rules on what is wrong with a panel
// itself, a file a family. Targets bring the rules of their own consumers.
package rules

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
)

// Family is some rules that are checked together.
type Family struct {
	Check func(*Checker)
	// OnRequest, if set, is the concern of all its rules. The family is then
	// skipped unless the run has that concern, or the spec allows one of the rules.
	OnRequest Concern
}

// Validator is the rules of one run.
type Validator struct {
	// Families are checked after this package's own.
	Families []Family
	Concerns []Concern
	// EDIDRequired is set if the run writes nothing for a panel that has no EDID.
	EDIDRequired bool
	// Files and Identifiers are what the targets name after a spec, with NAME in its place.
	Files, Identifiers []string
}

// Check applies every rule that concerns a single panel.
func (v *Validator) Check(p *panel.Panel, encoded panel.Encoded) []Fault {
	faults := v.check(p, encoded)
	v.markNewInChild(p, faults)
	return faults
}

func (v *Validator) check(p *panel.Panel, encoded panel.Encoded) []Fault {
	c := &Checker{Panel: p, Encoded: encoded, EDIDRequired: v.EDIDRequired || p.StatesEDID}
	c.table()
	c.modes()
	c.limits()
	c.physical()
	c.edid()
	c.descriptors()
	c.board()
	c.control()
	c.dsi()
	c.compression()
	c.spi()
	c.controller()
	c.offers()
	c.inherited()
	for _, family := range v.Families {
		if v.has(family.OnRequest) || allowsAny(p, family.OnRequest) {
			family.Check(c)
		}
	}
	return c.faults
}

func (v *Validator) has(concern Concern) bool {
	return concern == Everything || slices.Contains(v.Concerns, concern)
}

func allowsAny(p *panel.Panel, concern Concern) bool {
	for name := range p.Allow {
		if r := Named(name); r != nil && r.Concern == concern {
			return true
		}
	}
	return false
}
