package changes

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
)

// Findings says which findings came, went or were allowed. Each list has all of a
// spec's findings, and those that it accepts have their Reason.
func Findings(before, after []diag.Finding) (sentences []string) {
	gone := slices.Clone(before)
	take := func(matches func(diag.Finding) bool) (old diag.Finding, found bool) {
		i := slices.IndexFunc(gone, matches)
		if i < 0 {
			return old, false
		}
		old = gone[i]
		gone = slices.Delete(gone, i, i+1)
		return old, true
	}
	var others []diag.Finding
	for _, f := range after {
		old, found := take(func(old diag.Finding) bool { return old.Rule == f.Rule && old.Message == f.Message })
		switch {
		case !found:
			others = append(others, f)
		case isAllowed(old) != isAllowed(f):
			sentences = append(sentences, sentence(stateOf(f, &old), f))
		}
	}
	// A message holds figures, so one of the same rule is the same finding with other values.
	for _, f := range others {
		old, found := take(func(old diag.Finding) bool { return old.Rule == f.Rule && old.Subject == f.Subject })
		if found {
			sentences = append(sentences, sentence(stateOf(f, &old), f))
		} else {
			sentences = append(sentences, sentence(stateOf(f, nil), f))
		}
	}
	for _, f := range gone {
		f.Reason = ""
		sentences = append(sentences, sentence("gone", f))
	}
	return sentences
}

func isAllowed(f diag.Finding) bool { return f.Reason != "" }

// stateOf says what has become of a finding. old is nil for one that is new.
func stateOf(f diag.Finding, old *diag.Finding) string {
	switch {
	case old == nil && isAllowed(f):
		return "new, and allowed"
	case old == nil:
		return "new " + f.Severity.String()
	case isAllowed(f) && isAllowed(*old):
		return "changed, and still allowed"
	case isAllowed(f):
		return "now allowed"
	case isAllowed(*old):
		return f.Severity.String() + " that is no longer allowed"
	}
	return "changed " + f.Severity.String()
}

func sentence(state string, f diag.Finding) string {
	text := fmt.Sprintf("%s: %s [%s]", state, f.Problem(), f.Rule)
	if isAllowed(f) {
		text += fmt.Sprintf(", for the reason %q", f.Reason)
	}
	return text
}
