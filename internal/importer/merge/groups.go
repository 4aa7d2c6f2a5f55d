package merge

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/edit"
)

// statedModes returns the modes that a panel has beside its table's typical column.
func statedModes(p *panel.Panel) []panel.Mode {
	if len(p.Modes) == 0 || p.Modes[0].Derived != nil || p.Interface.Type.Traits().Untimed {
		return nil
	}
	return p.Modes
}

func describe(m panel.Mode) string { return fmt.Sprintf("%s, h %s, v %s", m.Clock, m.H, m.V) }

// addModes adds the modes that the spec lacks. It reports false if the first contradicts the spec.
func (m *merger) addModes(p *panel.Panel) bool {
	theirs := statedModes(p)
	ours := m.panel.Modes
	if theirs == nil {
		return true
	}
	isKnown := func(mode panel.Mode) bool {
		return slices.ContainsFunc(ours, func(known panel.Mode) bool { return m.file.sameMode(known, mode) })
	}
	value := describe(theirs[0])
	all := m.file.group(p, "mode", 0)
	switch {
	case m.statedModes() && isKnown(theirs[0]):
		m.claim("mode")
		for i, mode := range theirs {
			if !isKnown(mode) {
				further := *p
				further.Modes = theirs[i : i+1]
				m.try("mode", describe(mode), m.text.AddTables("mode", m.file.group(&further, "mode", i)))
			}
		}
		return true
	case len(theirs) == 1 && isKnown(theirs[0]) && ours[0].Derived == nil:
		return true // the table's typical column says all of it
	case len(ours) == 0, !m.statedModes() && m.file.completes(ours[0], theirs[0]):
		return m.try("mode", value, m.text.AddTables("mode", all))
	}
	c := m.conflictOver("mode", value, "mode.0")
	c.old = describe(ours[0])
	if !m.statedModes() {
		c.claim = m.claimOn("timing")
	}
	if m.mayReplace("mode") && c.claim == "" {
		c.replaced = m.try("mode", value, m.text.Retire("mode").AddTables("mode", all))
	}
	m.conflicts = append(m.conflicts, c)
	return c.replaced
}

// addTiming takes a timing table's rows together or not at all. Rows of two tables would make a mode that neither gives.
func (m *merger) addTiming(rows []entry) {
	var fresh, known, opposed []entry
	for _, e := range rows {
		switch old := m.value(e.path); {
		case old == nil:
			fresh = append(fresh, e)
		case relate(e.path, old, e.value) == contradicts:
			opposed = append(opposed, e)
		default:
			known = append(known, e)
		}
	}
	const value = "a table"
	if opposed == nil {
		if fresh != nil && !m.try("timing", value, withRows(m.text, fresh)) {
			return
		}
		for _, e := range known {
			m.settle(e)
		}
		m.claim("timing")
		return
	}
	var conflicts []conflict
	for _, e := range opposed {
		c := m.conflictOver(e.path, e.value.String(), e.path)
		c.old = m.value(e.path).String()
		conflicts = append(conflicts, c)
	}
	replaced := m.mayReplace("timing") && m.try("timing", value, withRows(m.text.Retire("timing"), rows))
	for _, c := range conflicts {
		c.replaced = replaced
		m.conflicts = append(m.conflicts, c)
	}
}

func withRows(text edit.Text, rows []entry) edit.Text {
	for _, e := range rows {
		text = text.Add(e.table, e.lines)
	}
	return text
}

// addEDID takes [edid] whole. Its defaults come from the other tables, so it is written for the spec as that is now.
func (m *merger) addEDID() {
	with := *m.panel
	with.EDID = m.file.EDID
	with.StatesEDID = true
	lines := m.file.group(&with, "edid", 0)
	const value = "an EDID"
	if m.spec.Stated("edid") == nil {
		m.try("edid", value, m.text.AddTables("edid", lines))
		return
	}
	if spec.Values(&with).Get("edid").String() == spec.Values(m.panel).Get("edid").String() {
		m.claim("edid")
		return
	}
	c := m.conflictOver("edid", value, "edid")
	c.old = "another one"
	if m.mayReplace("edid") {
		c.replaced = m.try("edid", value, m.text.Retire("edid").AddTables("edid", lines))
	}
	m.conflicts = append(m.conflicts, c)
}

// changeOfEDID warns if the new keys have changed the spec's own EDID, which takes its defaults from them.
func (m *merger) changeOfEDID(before *state, taken []string) []diag.Finding {
	if !before.panel.StatesEDID || slices.Contains(taken, "edid") {
		return nil
	}
	if bytes.Equal(before.panel.Encode().Bytes, m.panel.Encode().Bytes) {
		return nil
	}
	f := diag.At(0, diag.Warning, RuleConflict, "the new keys change the bytes of the spec's EDID").About("edid").
		WithRemedy("if it must stay as it was, name its file too, with --force")
	f.Position, _ = m.spec.Locate("edid")
	return []diag.Finding{f}
}
