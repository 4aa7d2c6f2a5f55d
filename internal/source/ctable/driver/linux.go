package driver

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cparse"
)

// followLinux traces probe, get_modes, and for DSI the panel's way up and down.
func (m *machine) followLinux(driver *cparse.Variable) {
	members := &cell{}
	m.fill(m.member(members, "probe"), driver.Get("probe"))
	if m.callMember(members, "probe", pointerTo(m.dsi)); m.panel == nil {
		m.fail(driver.At, "probe does not come to drm_panel_init in this file")
	}
	if m.DSI && !m.attached {
		m.takeSettings(driver.At)
	}
	if m.panel != nil && m.member(m.panel, "prepare_prev_first").isTrue() {
		m.step("prepare_prev_first set")
	}
	m.listModes()
	if !m.DSI {
		return
	}
	for _, p := range []phase{preparing, enabling, disabling, unpreparing} {
		m.callPanel(p)
		m.endPhase()
	}
	m.readDimmer()
}

func (m *machine) callPanel(p phase, arguments ...value) {
	if m.phase = p; m.err == nil {
		m.callMember(m.member(m.panel, "funcs").target(), string(p), append([]value{pointerTo(m.panel)}, arguments...)...)
	}
}

func (m *machine) listModes() {
	if m.err != nil {
		return
	}
	connector := &cell{}
	m.member(m.panel, "connector").value = pointerTo(connector) // where older kernels keep it
	info := m.member(connector, "display_info")
	m.member(info, "bus_flags").value = number(0)
	refusal := m.Refusal
	if m.callPanel(listing, pointerTo(connector)); m.err != nil && m.err.At.OpenBranch() == nil {
		// The modes can be had from the tables, and the sequence does not depend on them.
		m.err, m.Refusal = nil, refusal
		return
	}
	for _, member := range info.export(m.Settings.At).Members {
		if _, err := m.file.Eval(member.Tokens); err == nil {
			m.Settings.Set(member.Name, member.Value)
		}
	}
	if m.modesUnsure || slices.ContainsFunc(m.offered, func(mode *cell) bool { return mode.source == nil }) {
		return
	}
	for _, mode := range m.offered {
		if m.spend(len(mode.source.Members)); m.err == nil {
			m.Modes = append(m.Modes, mode.export(mode.source.At))
		}
	}
}
