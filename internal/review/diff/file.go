package diff

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/source"
)

// File is one side of a comparison.
type File struct {
	// used are the panels that the file drives, or all if it drives none.
	used, unused []namedPanel
	// unsettled is set if a reader had to choose a way to read a sequence, and asks the user to settle it.
	unsettled bool
}

// namedPanel is a panel, and what the report calls it.
type namedPanel struct {
	*load.Panel
	name string
}

// NewFile takes the panels of a file. If name is not empty, the report calls them that. If a
// panel was not read well enough to be compared, there is no File, and the findings say why.
func NewFile(panels []*load.Panel, name string) (*File, []diag.Finding) {
	f := new(File)
	used := load.InUse(panels)
	for i, p := range used {
		if !p.Comparable() && !hasUnsettledSequence(p) {
			return nil, p.Findings
		}
		f.unsettled = f.unsettled || !p.Comparable()
		own := p.Display()
		if len(used) > 1 {
			own += fmt.Sprintf(" (%s)", cmp.Or(p.Label, fmt.Sprint("panel ", i+1)))
		}
		f.used = append(f.used, namedPanel{p, cmp.Or(name, own)})
	}
	for _, p := range panels {
		if p.Unused() != "" && len(used) < len(panels) {
			f.unused = append(f.unused, namedPanel{p, fmt.Sprintf("%s (%s, not in use)", p.Display(), p.Label)})
		}
	}
	return f, nil
}

func hasUnsettledSequence(p *load.Panel) bool {
	isUnreadable := func(f diag.Finding) bool { return f.Rule == source.RuleUnreadable }
	return p.Source != nil && p.Panel != nil && p.Control.On != nil && !slices.ContainsFunc(p.Findings, isUnreadable)
}

// openPoints returns the messages of what the file leaves to settle.
func (f *File) openPoints() (messages []string) {
	for _, p := range f.used {
		for _, finding := range p.Findings {
			if finding.Rule == source.RuleUnsettled {
				messages = append(messages, finding.Message)
			}
		}
	}
	return messages
}

// findingsToShow returns the findings that bear on a comparison: a spec's errors, and for another
// file its defects and what its reader was not sure of or had to skip, as warnings.
// The defects of a panel that is not compared do not bear on it.
func findingsToShow(p *load.Panel, compared bool) (findings []diag.Finding) {
	for _, f := range p.Findings {
		isDefect := f.Severity == diag.Error && compared
		if f.Severity == diag.Note || !isDefect && !isUncertainReading(f) {
			continue
		}
		if !p.IsSpec() {
			f.Severity = diag.Warning
		}
		findings = append(findings, f)
	}
	return findings
}

func isUncertainReading(f diag.Finding) bool {
	switch f.Rule {
	case source.RuleAssumed, source.RuleUnsettled:
		return true
	case source.RuleLeftOut:
		return !source.RepeatsAccount(f)
	}
	return false
}
