// Package merge adds what imported files state to one spec. It changes the spec's text only
// by whole statements, and holds each change against the rules before it keeps it.
package merge

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer/blanks"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/edit"
)

// RuleConflict is for a value that contradicts the spec or another file.
const RuleConflict = "import-conflict"

// Outcome is a spec after a merge.
type Outcome struct {
	Text string
	// Panel is nil if the spec could not be read, and nothing is merged.
	Panel *panel.Panel
	// Findings say why, or else are the warnings of the rules that the spec did not have before.
	Findings []diag.Finding
	// Conflicts has the contradictions of each file, with their keys for subjects.
	Conflicts map[*source.Result][]diag.Finding
	// Taken has the keys that each file gave, and Needed those that the targets still lack.
	Taken  [][]string
	Needed []string
}

type merger struct {
	path  string
	force bool
	*state
	// file is the one that is being added, and own are the faults that it has by itself.
	file *File
	own  []rules.Fault
	// claims names the file of this run that has given or confirmed a key.
	claims    map[string]string
	taken     []string
	conflicts []conflict
}

// Into adds files to the text of the spec at a path. The text is empty for a new spec. Of two values,
// the spec's holds, and then the first file's. With force, the last file's does.
func Into(path, text string, files []File, force bool) Outcome {
	if strings.TrimSpace(text) == "" {
		text = fmt.Sprintf("format = %d\n", spec.Format)
	}
	m := merger{path: path, force: force}
	m.state = stateOf(path, edit.Text(strings.TrimSuffix(text, "\n")+"\n"))
	if m.panel == nil {
		return Outcome{Text: text, Findings: m.spec.Findings}
	}
	before := m.state
	out := Outcome{Taken: m.addAll(files)}
	var sheets []*source.Sheet
	for i := range files {
		if out.Taken[i] != nil {
			m.annotate(&files[i])
		}
		if files[i].Sheet != nil {
			sheets = append(sheets, files[i].Sheet)
		}
	}
	if marked := stateOf(path, blanks.Write(m.text, m.panel, sheets...)); marked.panel != nil {
		m.state = marked
	}
	out.Text = string(m.text)
	if m.text == before.text {
		out.Text = text
	}
	out.Panel = m.panel
	out.Conflicts = m.findings()
	out.Findings = m.warningsSince(before)
	for _, need := range blanks.Needed(m.panel, sheets...) {
		out.Needed = append(out.Needed, need.Key)
	}
	return out
}

// addAll returns the keys that each file gives. One file's value may clear the way for another's, so
// it goes over them until nothing changes. That leaves nothing for a second run.
func (m *merger) addAll(files []File) [][]string {
	const mostPasses = 4 // two are the rule, the second of which finds nothing
	taken := make([][]string, len(files))
	for range mostPasses {
		start := m.text
		m.claims = map[string]string{}
		m.conflicts = slices.DeleteFunc(m.conflicts, func(c conflict) bool { return !c.replaced })
		for n := range files {
			i := n
			if m.force {
				i = len(files) - 1 - n
			}
			taken[i] = append(taken[i], m.add(&files[i], files)...)
		}
		if m.text == start {
			break
		}
	}
	return taken
}

// add takes what it can from a file, and returns the keys.
func (m *merger) add(f *File, all []File) []string {
	p := withSharedSignals(f.Panel)
	if f.Wiring != nil {
		p.Board = panel.Board{} // that belongs in a board's spec
	}
	m.file = f
	m.own = faultsOf(f.Panel)
	m.taken = nil
	modesSuit := m.addModes(p)
	hasMode := len(m.panel.Modes) > 0 || slices.ContainsFunc(all, func(o File) bool { return statedModes(o.Panel) != nil })
	var unwanted []string
	if f.Sheet != nil && hasMode {
		unwanted = append(unwanted, f.Sheet.Assumed...)
	}
	if f.Sheet == nil && f.Vendor == "" && f.Scope&(panel.HasEDID|panel.HasDevice) == 0 {
		unwanted = append(unwanted, "panel.model") // it is only the name of a mode
	}
	if !modesSuit {
		unwanted = append(unwanted, signalKeys...)
	}
	// One panel's maker and another's model would make a compatible that no panel has.
	otherModel := p.Model != "" && m.panel.Model != "" && squeeze(p.Model) != squeeze(m.panel.Model)
	if otherModel && m.panel.Vendor == "" && !m.mayReplace("panel.model") {
		unwanted = append(unwanted, "panel.vendor", "panel.compatible")
	}
	for _, table := range f.tablesOf(p) {
		table = slices.DeleteFunc(table, func(e entry) bool { return slices.Contains(unwanted, e.path) })
		if len(table) > 0 && table[0].table == "timing" {
			m.addTiming(table)
		} else {
			m.addTable(table)
		}
	}
	if f.StatesEDID && modesSuit {
		m.addEDID()
	}
	if m.taken != nil {
		m.addAllowances()
	}
	return m.taken
}

// addTable adds the new keys of a table together, since some make sense only with others. If that
// fails, it finds out which of them are at fault.
func (m *merger) addTable(entries []entry) {
	var fresh []entry
	for _, e := range entries {
		if old := m.value(e.path); old == nil {
			fresh = append(fresh, e)
		} else {
			m.settle(e)
		}
	}
	if fresh == nil {
		return
	}
	if next := stateOf(m.path, withRows(m.text, fresh)); next.panel != nil && next.newError(m.state, m.own) == nil {
		m.state = next
		for _, e := range fresh {
			m.take(e.path)
		}
		return
	}
	for _, e := range fresh {
		m.try(e.path, e.value.String(), m.text.Add(e.table, e.lines))
	}
}

// settle deals with a key that the spec has already.
func (m *merger) settle(e entry) {
	old := m.value(e.path)
	c := m.conflictOver(e.path, e.value.String(), e.path)
	c.old = old.String()
	c.relation = relate(e.path, old, e.value)
	if c.relation == agrees {
		m.claim(e.path)
		return
	}
	if m.mayReplace(e.path) {
		text := m.text.Replace(e.table, e.path, e.lines)
		// A mode's own polarity, for one, outlasts a new line under [interface].
		next := stateOf(m.path, text)
		if next.panel == nil || relate(e.path, next.value(e.path), e.value) != agrees {
			c.stuck = true
		} else {
			c.replaced = m.try(e.path, c.value, text)
		}
	}
	m.conflicts = append(m.conflicts, c)
}

func (m *merger) mayReplace(path string) bool { return m.force && m.claimOn(path) == "" }

// try keeps a text that has a new key, unless that breaks a rule together with an older key. With
// force, the older key gives way.
func (m *merger) try(path, value string, text edit.Text) bool {
	var retired []conflict
	for {
		next := stateOf(m.path, text)
		if next.panel == nil {
			c := m.conflictOver(path, value, path)
			c.reason = next.firstError()
			c.stuck = true
			m.conflicts = append(m.conflicts, c)
			return false
		}
		fault := next.newError(m.state, m.own)
		if fault == nil {
			m.state = next
			m.take(path)
			m.conflicts = append(m.conflicts, retired...)
			return true
		}
		other := otherKey(fault, path)
		c := m.conflictOver(path, value, other)
		c.reason = next.problemOf(fault)
		if edit.Under(other, "mode") {
			other = "mode" // a mode goes whole
		}
		without := text.Retire(other)
		if other == "" || !m.mayReplace(other) || without == text {
			c.stuck = m.mayReplace(other)
			m.conflicts = append(m.conflicts, c)
			return false
		}
		c.replaced = true
		retired = append(retired, c)
		text = without
	}
}

func (m *merger) take(path string) {
	m.taken = append(m.taken, path)
	m.claim(path)
}

func (m *merger) claim(path string) {
	if m.claims[path] == "" {
		m.claims[path] = m.file.origin(path)
	}
}

// claimOn returns the place in a file of this run that gives a key, or a table around it, or "".
func (m *merger) claimOn(path string) string {
	for ; path != ""; path = path[:max(0, strings.LastIndexByte(path, '.'))] {
		if claim := m.claims[path]; claim != "" {
			return claim
		}
	}
	return ""
}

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
