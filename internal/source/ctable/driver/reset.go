package driver

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
)

// lateSupply is a supply that starts after some steps of the reset waveform, or after commands.
type lateSupply struct {
	name          string
	at            cpp.Token
	afterSteps    int
	afterCommands bool
}

func (m *machine) setLine(line *cell, level value, at cpp.Token) {
	if line == m.dcLine {
		m.store(line, level, at)
		m.keepTruth(level)
		return
	}
	m.step("%s-gpios to %s", line.text, describe(level))
	before := line.value
	m.store(line, level, at)
	switch {
	case line.text == "":
		m.refuse(at, "it is not known which GPIO this is")
	case line != m.resetLine && m.isPlainEnable(line, level):
		m.keepTruth(level)
	case line != m.resetLine:
		m.lose(at, "the switching of %s-gpios", line.text)
		m.watchForPulse(line, before)
	case !m.certain("switching of the reset line", at):
	case level.kind != integer:
		m.refuse(at, "the level of the reset line is computed")
	case m.stopping():
		m.endWithReset(level, at)
	case slices.ContainsFunc(m.Control.On, hasEffect):
		m.refuse(at, "the driver switches the reset line between commands")
	case m.switching():
		m.dropWakeUp(at)
		m.resetStep(level, at)
	}
}

// watchForPulse notes a line that the panel's start sets to both levels.
func (m *machine) watchForPulse(line *cell, before value) {
	switch {
	case !m.switching() || m.stopping():
	case !slices.Contains(m.switched, line):
		m.switched = append(m.switched, line)
	case before.kind == integer && !before.equals(line.value):
		m.pulsed = cmp.Or(m.pulsed, line.text)
	}
}

// endWithReset ends the off sequence. A generated driver only asserts the line there, so other levels are not kept.
func (m *machine) endWithReset(level value, at cpp.Token) {
	m.cutPower(at)
	if last := len(m.Control.Reset) - 1; last >= 0 && m.Control.Reset[last].Asserted != level.isTrue() {
		m.keepTruth(level)
	} else {
		m.skip(at)
	}
}

func hasEffect(command panel.Command) bool {
	isNop := command.Kind == panel.DCSWrite && slices.Equal(command.Data, []byte{linuxdefs.DCSNop})
	return command.IsPacket() && !isNop
}

// dropWakeUp takes back the DCS no-operations that a driver has sent before the reset. They
// only make the host start the link, which a spec says by having the host start first.
func (m *machine) dropWakeUp(at cpp.Token) {
	if m.wroteIn != "" {
		m.lose(at, "the no-operation command that starts the link before the reset")
		m.PanelFirst = false
	}
	for _, command := range m.Control.On {
		m.pauses = append(m.pauses, pause{length: command.Delay})
	}
	m.Control.On = nil
	m.OnSpeed = 0
	m.wroteIn = ""
	delete(m.Places, m.controlKey("on"))
}

func (m *machine) resetStep(level value, at cpp.Token) {
	m.notePowering(at)
	if last := len(m.Control.Reset) - 1; last >= 0 {
		m.Control.Reset[last].Hold += m.takePauses()
	} else {
		extend(&m.Power.SupplyToVideo, m.takePauses())
	}
	m.keepTruth(level)
	m.mark(m.controlKey("reset"), "reset-gpios", at)
	m.Control.Reset = append(m.Control.Reset, panel.ResetStep{Asserted: level.isTrue()})
}

// finishReset takes the level at which the panel runs for the released one. Only then is it
// known which supplies start after a release.
func (m *machine) finishReset() {
	steps := m.Control.Reset
	m.InvertedReset = len(steps) > 0 && steps[len(steps)-1].Asserted
	for i := range steps {
		steps[i].Asserted = steps[i].Asserted != m.InvertedReset
	}
	for _, supply := range m.lateSupplies {
		released := slices.ContainsFunc(steps[:supply.afterSteps], func(step panel.ResetStep) bool { return !step.Asserted })
		if released || supply.afterCommands {
			m.lose(supply.at, "the late start of %s-supply, after the reset,", supply.name)
		}
	}
}
