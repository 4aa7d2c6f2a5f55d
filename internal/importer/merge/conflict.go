package merge

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/source"
)

// conflict is a file's value that does not go with one that is there.
type conflict struct {
	file *File
	// key and value are the file's.
	key, value string
	relation   relation
	// other is the spec's key, and claim its place in another file of this run, if it has one.
	other, claim string
	// old is the spec's value for the same key. For another key, reason is what a rule says of the two.
	old, reason string
	// stuck is set if not even force can put the value into the spec.
	replaced, stuck bool
}

func (m *merger) conflictOver(key, value, other string) conflict {
	return conflict{file: m.file, key: key, value: value, relation: contradicts, other: other, claim: m.claimOn(other)}
}

func (s *state) firstError() string {
	for _, f := range s.spec.Findings {
		if f.Severity == diag.Error {
			return f.Problem()
		}
	}
	return ""
}

// findings words the conflicts, with the lines that the spec has in the end.
func (m *merger) findings() map[*source.Result][]diag.Finding {
	const longestValue = 80
	findings := map[*source.Result][]diag.Finding{}
	for _, c := range m.conflicts {
		at, _ := m.spec.Locate(cmp.Or(c.other, c.key))
		there := cmp.Or(c.claim, fmt.Sprintf("%s, line %d", at.File, at.Line))
		if c.replaced {
			there = fmt.Sprintf("%s, near line %d", at.File, at.Line)
		}
		here := c.file.origin(c.key)
		value := prose.Abridge(c.value, longestValue)
		problem := fmt.Sprintf("%s is %s in %s, but %s in %s", c.key, value, here, prose.Abridge(c.old, longestValue), there)
		if c.reason != "" {
			problem = fmt.Sprintf("%s is %s in %s, which does not go with %s: %s", c.key, value, here, there, c.reason)
		}
		severity, remedy := m.verdict(c)
		f := diag.At(0, severity, RuleConflict, "%s", problem).About(c.key).WithRemedy("%s", remedy)
		f.Position = c.file.position(c.key)
		findings[c.file.Result] = append(findings[c.file.Result], f)
	}
	return findings
}

func (m *merger) verdict(c conflict) (severity diag.Severity, remedy string) {
	switch {
	case c.replaced:
		return diag.Warning, "the spec now has the first, and keeps the old lines as comments"
	case c.relation == refines && m.force:
		return diag.Note, "the two suit each other, and the spec keeps the second"
	case c.relation == refines:
		return diag.Note, "the two suit each other, and the spec keeps the second unless you add --force"
	case c.stuck:
		return diag.Error, "it is not added, so change the spec by hand"
	case m.force:
		return diag.Warning, "the spec has the second, since its file is named later"
	}
	return diag.Error, "the spec keeps the second, so check which is right, and take the first with --force"
}
