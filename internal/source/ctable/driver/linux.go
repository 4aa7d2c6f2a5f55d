package driver

import (
	"cmp"
	"maps"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cparse"
)

// followLinux traces probe, get_modes, and for DSI and SPI the panel's way up and down.
func (m *machine) followLinux() {
	members := &cell{}
	m.fill(m.member(members, "probe"), m.driver.Get("probe"))
	m.Takes.Whole = true
	m.callMember(members, "probe", pointerTo(m.dsi))
	if m.onSPI() {
		m.takeBus()
	}
	if m.pipe != nil {
		m.followPipe()
		return
	}
	if m.panel == nil {
		m.fail(m.driver.At, "probe does not come to drm_panel_init in this file")
	}
	m.Takes.Whole = m.Takes.Whole && m.err == nil
	if m.DSI && !m.hasSettings {
		m.takeSettings(m.driver.At)
	}
	m.checkRegistration()
	m.listModes()
	if !m.hasSequence() && !m.followsPower {
		m.tryStarting()
		return
	}
	if m.DSI {
		m.readOrder()
	}
	for _, p := range []phase{preparing, enabling, disabling, unpreparing} {
		m.callPanel(p)
		m.endPhase()
		if p == enabling && m.err == nil {
			m.takeLevels()
		}
	}
	m.readDimmer()
	if m.err == nil {
		m.fill(m.member(members, "remove"), cmp.Or(m.driver.Get("remove"), cparse.Number(0, m.driver.At)))
		m.passOver(members, "remove", pointerTo(m.dsi))
		m.passOver(m.member(m.panel, "funcs").target(), "get_orientation", pointerTo(m.panel))
	}
	if !m.hasSequence() {
		m.takeWaits()
	}
}

// followCleanups accounts for the functions that probe has registered with devm_add_action.
func (m *machine) followCleanups() {
	for _, c := range m.cleanups {
		owner := &cell{}
		m.member(owner, "action").value = c.argument(1)
		if m.err != nil || !m.passOver(owner, "action", c.argument(2)) {
			m.skip(c.At)
		}
	}
}

// passOver counts a callback as followed, if it does nothing to the panel, and reports whether that is so.
func (m *machine) passOver(owner *cell, name string, argument value) bool {
	trial := m.trial()
	trial.callMember(owner, name, argument)
	if trial.Refusal != nil || trial.Steps != nil || trial.pauses != nil || trial.Skipped != nil {
		return false
	}
	maps.Copy(m.Followed, trial.Followed)
	return true
}

// readOrder notes whether the driver asks the host to start first.
func (m *machine) readOrder() {
	if m.panel == nil {
		return
	}
	// prepare_upstream_first is the name in Raspberry Pi's 6.1.
	for _, name := range []string{"prepare_prev_first", "prepare_upstream_first"} {
		switch flag := m.member(m.panel, name); {
		case flag.written == nil:
		case flag.kind != integer:
			m.refuse(*flag.written, "whether the host starts first depends on the running system")
		case flag.isTrue():
			m.keepTruth(flag.value)
			m.mark("dsi.host_first", name, *flag.written)
			return
		}
	}
	m.PanelFirst = true
}

// tryStarting finds the levels at which a driver without a sequence leaves its GPIOs.
func (m *machine) tryStarting() {
	if m.err != nil || m.lines == nil {
		return
	}
	trial := m.trial()
	trial.lenient = true
	trial.callPanel(preparing)
	trial.callPanel(enabling)
	if trial.err == nil {
		m.takeLevels()
	}
}

func (m *machine) takeLevels() {
	for i, line := range m.lines {
		if line.kind == integer {
			level := line.isTrue()
			m.Takes.Lines[i].Running = &level
		}
	}
}

func (m *machine) callPanel(p phase, arguments ...value) (status value) {
	m.phase = p
	if m.err != nil {
		return value{}
	}
	functions := m.member(m.panel, "funcs").target()
	return m.callMember(functions, string(p), append([]value{pointerTo(m.panel)}, arguments...)...)
}

func (m *machine) listModes() {
	if m.err != nil {
		return
	}
	m.requireCallback(m.member(m.panel, "funcs").target(), "get_modes", "the panel offers no mode")
	connector := &cell{}
	m.member(m.panel, "connector").value = pointerTo(connector) // where older kernels keep it
	info := m.member(connector, "display_info")
	m.member(info, "bus_flags").value = number(0)
	var count value
	// The modes can be had from the tables, and the sequence does not depend on them.
	if !m.attempt(func() { count = m.callPanel(listing, pointerTo(connector)) }) {
		return
	}
	if count.kind == integer && count.n == int64(len(m.offered)) {
		m.keep(count)
	}
	for _, member := range m.export(info, m.Settings.At).Members {
		if _, err := m.file.Eval(member.Tokens); err == nil {
			m.Settings.Set(member.Name, member.Value)
		}
	}
	if m.modesUnsure || slices.ContainsFunc(m.offered, func(mode *cell) bool { return mode.source == nil }) {
		return
	}
	for _, mode := range m.offered {
		m.spend(len(mode.source.Members))
		if m.err == nil {
			m.Modes = append(m.Modes, m.exportMode(mode))
		}
	}
}

// exportMode leaves out a type that get_modes sets from named flags. It ranks the mode, and says nothing of the panel.
func (m *machine) exportMode(mode *cell) *cparse.Value {
	if kind := m.member(mode, "type"); kind.kind == integer && m.tokensOf(kind.value) == nil {
		kind.written = nil
	}
	return m.export(mode, mode.source.At)
}

// attempt follows code that the sequence can do without, and reports whether it came to its end. If it
// did not, the code counts as not followed. An #if that is open, or a command, still stops the machine.
func (m *machine) attempt(follow func()) bool {
	refusal := m.Refusal
	followed := maps.Clone(m.Followed)
	commands := len(m.Control.On)
	follow()
	if m.err == nil {
		return true
	}
	if m.err.At.OpenBranch() == nil && len(m.Control.On) == commands {
		m.err = nil
		m.Refusal = refusal
		m.Followed = followed
	}
	return false
}
