package merge

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec/edit"
)

// addAllowances accepts the defects that the file has by itself, as a plain import does.
func (m *merger) addAllowances() {
	for _, rule := range slices.Sorted(maps.Keys(m.file.Allow)) {
		fires := slices.ContainsFunc(m.faults, func(f rules.Fault) bool { return f.Rule.Name == rule })
		if !fires || m.panel.Allow[rule] != "" || len(m.panel.Modes) == 0 && rule == noModeRule {
			continue
		}
		allowing := panel.New()
		allowing.Allow = map[string]string{rule: m.file.Allow[rule]}
		_, line, _ := strings.Cut(m.file.group(allowing, "allow", 0), "\n")
		if next := stateOf(m.path, m.text.Add("allow", line)); next.panel != nil {
			m.state = next
		}
	}
}

// annotate adds what there is to check in a file to the spec's header, and its proposal to the spec's end.
func (m *merger) annotate(f *File) {
	const mostFindings = 20 // the terminal has them all
	lines := []string{fmt.Sprintf("Imported from %s, %s.", f.Origin, f.name())}
	if f.Sheet != nil && f.Sheet.DriverChip != "" {
		lines = append(lines, "The driver chip is "+f.Sheet.DriverChip+".")
	}
	if m.modeRefused[f] {
		lines = append(lines, "  - its mode contradicts this spec and is not taken, so check that its other values are for this panel")
	}
	open := slices.DeleteFunc(slices.Clone(f.Findings), func(found diag.Finding) bool {
		return found.Subject == source.SubjectMode || found.Rule == source.RuleCut || found.Rule == source.RuleRepaired
	})
	for _, found := range open[:min(len(open), mostFindings)] {
		if found.Line > 0 {
			found.Message = fmt.Sprintf("line %d: %s", found.Line, found.Message)
		}
		lines = append(lines, "  - "+found.Message)
	}
	if len(open) > mostFindings {
		lines = append(lines, fmt.Sprintf("  - and %d more, which panelgen import prints", len(open)-mostFindings))
	}
	if heading := comments(lines); !strings.Contains(string(m.text), heading) {
		m.text = m.text.AddHeading(heading)
	}
	if proposal := comments(f.Proposal); !strings.Contains(string(m.text), proposal) {
		m.text += edit.Text("\n" + proposal)
	}
}

func comments(lines []string) string {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString("# " + diag.OneLine(line) + "\n")
	}
	return text.String()
}
