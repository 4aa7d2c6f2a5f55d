package driver

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// recorder sorts what a driver does into a spec's order: supplies, reset, on, off.
type recorder struct {
	resetName string
	resetLine *cell
	// pulsed names the first other GPIO that changes its level while the panel starts.
	pulsed string
	// waits are those since the last thing that was recorded.
	waits []unit.Microseconds
	// wroteIn is the phase of the latest write.
	wroteIn phase
	// cut is set once the driver has ended the off sequence with the reset line or a supply.
	cut bool
}

// certain reports whether something that the driver does belongs in the sequence for sure.
func (m *machine) certain(what string, at cpp.Token) bool {
	if m.unsure > 0 {
		m.refuse(at, "whether this %s happens depends on the running system", what)
	}
	return m.unsure == 0
}

func (m *machine) stopping() bool { return m.phase == disabling || m.phase == unpreparing }

func (m *machine) mark(key, what string, at cpp.Token) {
	if _, marked := m.Places[key]; !marked {
		m.Places[key] = source.Place{Name: what, File: at.File(), Line: int(at.Line)}
	}
}

func (m *machine) wait(length unit.Microseconds, at cpp.Token) {
	if m.certain("wait", at) {
		m.waits, m.idle = append(m.waits, length), m.idle+length
	}
}

// takeWaits returns the time since the last thing that was recorded.
func (m *machine) takeWaits() (total unit.Microseconds) {
	for _, length := range m.waits {
		total += length
	}
	m.waits = nil
	return total
}

// flushWaits ends the list that is being recorded with the waits.
func (m *machine) flushWaits() {
	list := &m.Control.On
	switch last := len(m.Control.Reset) - 1; {
	case len(m.waits) == 0:
	case m.cut:
		extend(&m.Power.Off, m.takeWaits())
	case m.stopping():
		list = &m.Control.Off
	case m.Control.On != nil:
	case last >= 0:
		m.Control.Reset[last].Hold, m.waits = m.Control.Reset[last].Hold+m.waits[0], m.waits[1:]
	case m.Control.Supplies != nil:
		extend(&m.Power.SupplyToVideo, m.waits[0])
		m.waits = m.waits[1:]
	}
	for _, length := range m.waits {
		*list = append(*list, panel.Command{Kind: panel.Wait, Delay: length})
	}
	m.waits = nil
}

func extend(interval *panel.Interval, by unit.Microseconds) {
	if by > 0 {
		interval.Min = unit.Ptr(unit.Or(interval.Min, 0) + by)
	}
}

// endPhase files the last waits of a callback. An enable or a disable that only
// waits keeps the backlight apart from the video.
func (m *machine) endPhase() {
	m.stepIdle()
	switch {
	case m.phase == enabling && m.wroteIn != enabling:
		extend(&m.Power.VideoToBacklight, m.takeWaits())
	case m.phase == disabling && m.wroteIn != disabling && !m.cut:
		extend(&m.Power.BacklightToVideo, m.takeWaits())
	}
	m.flushWaits()
}

func (m *machine) write(command panel.Command, at cpp.Token) {
	switch {
	case !m.switching():
		m.refuse(at, "the driver sends this command outside prepare, enable, disable and unprepare")
	case m.cut:
		m.refuse(at, "this command follows the panel's reset or the end of its power")
	case m.certain("command", at):
		m.flushWaits()
		key, list, speed := "dsi.on", &m.Control.On, &m.OnSpeed
		if m.stopping() {
			key, list, speed = "dsi.off", &m.Control.Off, &m.OffSpeed
		}
		if m.phase == enabling && m.wroteIn != enabling {
			m.leaveOut(at, "the wait for the video to start before %.14q", command.String())
		}
		m.stepCommand(command, m.noteSpeed(speed, at))
		m.mark(key, string(m.phase), at)
		*list, m.wroteIn = append(*list, command), m.phase
	}
}

// noteSpeed follows drivers that switch MIPI_DSI_MODE_LPM around their commands, and returns the present speed.
func (m *machine) noteSpeed(ofSequence *panel.Speed, at cpp.Token) panel.Speed {
	flags, speed := m.member(m.dsi, "mode_flags").value, panel.HighSpeed
	if panel.DSIFlags(flags.n)&panel.LowPowerCommands != 0 {
		speed = panel.LowPower
	}
	switch *ofSequence = cmp.Or(*ofSequence, speed); {
	case flags.kind != integer:
		m.refuse(at, "the link's mode_flags are computed")
	case speed != *ofSequence:
		m.leaveOut(at, "the change of MIPI_DSI_MODE_LPM within %s", m.phase)
	}
	return speed
}

func (m *machine) switchSupply(name string, on bool, at cpp.Token) {
	if on {
		m.step("%s-supply on", name)
	} else {
		m.step("%s-supply off", name)
	}
	switch {
	case !m.certain("switching of a supply", at):
	case name == "":
		m.refuse(at, "the name of this supply is computed")
	case m.stopping():
		m.cutPower(at)
	case !on:
		m.refuse(at, "the driver switches %s off while it starts the panel", name)
	case !slices.Contains(m.Control.Supplies, name):
		released := slices.ContainsFunc(m.Control.Reset, func(step panel.ResetStep) bool { return !step.Asserted })
		if m.wroteIn != "" || released {
			m.leaveOut(at, "the late start of %s-supply, after the reset,", name)
		} else if len(m.waits) > 0 && m.Control.Supplies != nil {
			// The wait still counts, but then comes behind all supplies.
			m.leaveOut(at, "the gap of %s before %s-supply", m.waits[len(m.waits)-1], name)
		}
		if m.Control.Reset == nil && m.wroteIn == "" {
			extend(&m.Power.SupplyToVideo, m.takeWaits())
		}
		m.mark("dsi.supplies", name, at)
		m.Control.Supplies = append(m.Control.Supplies, name)
	}
}

// cutPower ends the off sequence.
func (m *machine) cutPower(at cpp.Token) {
	if !m.cut {
		m.flushWaits()
	}
	if m.cut = true; len(m.waits) > 0 {
		m.leaveOut(at, "the wait of %s within the power-off", m.takeWaits())
	}
}

func (m *machine) setLine(line *cell, level value, at cpp.Token) {
	m.step("%s-gpios to %s", line.text, describe(level))
	switch {
	case line.text == "":
		m.refuse(at, "it is not known which GPIO this is")
	case line != m.resetLine:
		m.leaveOut(at, "the switching of %s-gpios", line.text)
		if m.switching() && !m.stopping() {
			if line.kind == integer && line.value != level {
				m.pulsed = cmp.Or(m.pulsed, line.text)
			}
			line.value = level
		}
	case !m.certain("switching of the reset line", at):
	case level.kind != integer:
		m.refuse(at, "the level of the reset line is computed")
	case m.stopping():
		m.cutPower(at)
	case slices.ContainsFunc(m.Control.On, hasEffect):
		m.refuse(at, "the driver switches the reset line between commands")
	case m.switching():
		m.dropWakeUp(at)
		m.resetStep(level.isTrue(), at)
	}
}

func hasEffect(command panel.Command) bool {
	const nop = 0x00
	return command.Kind != panel.Wait && (command.Kind != panel.DCSWrite || !slices.Equal(command.Data, []byte{nop}))
}

// dropWakeUp takes back the DCS no-operations that a driver has sent before the reset. They
// only make the host start the link, which the generated drivers ask for by prepare_prev_first.
func (m *machine) dropWakeUp(at cpp.Token) {
	if m.wroteIn != "" {
		m.leaveOut(at, "the no-operation command that starts the link before the reset")
	}
	for _, command := range m.Control.On {
		m.waits = append(m.waits, command.Delay)
	}
	m.Control.On, m.OnSpeed, m.wroteIn = nil, 0, ""
	delete(m.Places, "dsi.on")
}

func (m *machine) resetStep(asserted bool, at cpp.Token) {
	if last := len(m.Control.Reset) - 1; last >= 0 {
		m.Control.Reset[last].Hold += m.takeWaits()
	} else {
		extend(&m.Power.SupplyToVideo, m.takeWaits())
	}
	m.mark("dsi.reset", "reset-gpios", at)
	m.Control.Reset = append(m.Control.Reset, panel.ResetStep{Asserted: asserted})
}
