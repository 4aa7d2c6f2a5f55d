package proof

import (
	"testing"

	"github.com/panelgen/panelgen/internal/source"
)

func TestAFaultCountsOnceWithOrWithoutARemedy(t *testing.T) {
	var p Proof
	at := source.Place{Name: "/panel"}
	p.Blame(at, RuleAbsent, "is off")
	p.Blame(at, RuleAbsent, "has no reg").Remedy("add it")
	p.Blame(at, RuleAbsent, "has no reg").Remedy("add it")
	if p.Errors() != 2 || p.Findings[1].Message != "/panel has no reg; add it" {
		t.Errorf("got %v", p.Findings)
	}
}
