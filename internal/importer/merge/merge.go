// Package merge adds what imported files state to one spec. It changes the spec's text only
// by whole statements, and holds each change against the rules before it keeps it.
package merge

import (
	"fmt"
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
	claims      map[string]string
	modeRefused map[*File]bool
	// taken are the keys that the file has given.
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
	out.Findings = append(m.warningsSince(before), m.changeOfEDID(before, slices.Concat(out.Taken...))...)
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
		m.modeRefused = map[*File]bool{}
		m.conflicts = slices.DeleteFunc(m.conflicts, func(c conflict) bool { return !c.replaced })
		// An EDID comes last, since the other keys decide what it must spell out.
		for _, step := range []func(*File){func(f *File) { m.add(f, files) }, m.finish} {
			for n := range files {
				i := n
				if m.force {
					i = len(files) - 1 - n
				}
				m.file = &files[i]
				m.own = faultsOf(m.file.Panel)
				m.taken = taken[i]
				step(m.file)
				taken[i] = m.taken
			}
		}
		if m.text == start {
			break
		}
	}
	return taken
}

// add takes what it can of a file's modes and tables.
func (m *merger) add(f *File, all []File) {
	p := withSharedSignals(f.Panel)
	if f.Wiring != nil {
		p.Board = panel.Board{} // that belongs in a board's spec
	}
	m.modeRefused[f] = !m.addModes(p)
	hasMode := len(m.panel.Modes) > 0 || slices.ContainsFunc(all, func(o File) bool { return statedModes(o.Panel) != nil })
	var unwanted []string
	if f.Sheet != nil && hasMode {
		unwanted = append(unwanted, f.Sheet.Assumed...)
	}
	if f.Sheet == nil && f.Vendor == "" && f.Scope&(panel.HasEDID|panel.HasDevice) == 0 {
		unwanted = append(unwanted, "panel.model") // it is only the name of a mode
	}
	if m.modeRefused[f] {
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
}

// finish takes a file's EDID, and accepts its defects.
func (m *merger) finish(f *File) {
	if f.StatesEDID && !m.modeRefused[f] {
		m.addEDID()
	}
	if m.taken != nil {
		m.addAllowances()
	}
}
