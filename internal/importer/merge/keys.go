package merge

import (
	"strings"

	"github.com/panelgen/panelgen/internal/spec/edit"
)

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
