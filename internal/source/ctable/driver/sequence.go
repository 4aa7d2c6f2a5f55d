package driver

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// recorder sorts what a driver does into a spec's order: supplies, reset, on, off.
type recorder struct {
	resetLine *cell
	// pulsed names the first other GPIO that changes its level while the panel starts.
	pulsed string
	// switched are the other GPIOs that the panel's start has set so far.
	switched []*cell
	// lateSupplies start after the reset waveform has begun.
	lateSupplies []lateSupply
	// pauses are those since the last thing that was recorded.
	pauses []pause
	// wroteIn is the phase of the latest write, and poweredIn that of the latest supply or reset step.
	wroteIn, poweredIn phase
	// firstRead is the first call that reads from the panel, or nil.
	firstRead *cpp.Token
	// cut is set once the driver has ended the off sequence with the reset line or a supply.
	cut bool
}

// pause is one wait, with the argument that gave its length.
type pause struct {
	length unit.Microseconds
	count  value
}

// certain reports whether something that the driver does belongs in the sequence for sure.
func (m *machine) certain(what string, at cpp.Token) bool {
	switch {
	case m.unsure > 0 && m.firstRead != nil:
		const reason = "whether this %s happens depends on the running system, such as on the panel's answer to the read in line %d"
		m.refuse(at, reason, what, m.firstRead.Line)
	case m.unsure > 0:
		m.refuse(at, "whether this %s happens depends on the running system", what)
	}
	return m.unsure == 0
}

func (m *machine) stopping() bool { return m.phase == disabling || m.phase == unpreparing }

// mark makes a token the place of a key, unless the key has one.
func (m *machine) mark(key, what string, at cpp.Token) {
	if _, marked := m.Places[key]; !marked {
		m.Places[key] = source.Place{Name: what, File: at.File(), Line: int(at.Line)}
	}
}

func (m *machine) wait(p pause, at cpp.Token) {
	if m.certain("wait", at) {
		m.pauses = append(m.pauses, p)
		m.idle += p.length
	}
}

// takePause returns the first of the pauses, for the sequence.
func (m *machine) takePause() unit.Microseconds {
	first := m.pauses[0]
	m.pauses = m.pauses[1:]
	m.keep(first.count)
	return first.length
}

// takePauses returns the time since the last thing that was recorded, for the sequence.
func (m *machine) takePauses() (total unit.Microseconds) {
	for len(m.pauses) > 0 {
		total += m.takePause()
	}
	return total
}

// flushPauses ends the list that is being recorded with the pauses.
func (m *machine) flushPauses() {
	list := &m.Control.On
	switch last := len(m.Control.Reset) - 1; {
	case len(m.pauses) == 0:
	case m.cut:
		extend(&m.Power.Off, m.takePauses())
	case m.stopping():
		list = &m.Control.Off
	case m.Control.On != nil:
	case last >= 0:
		m.Control.Reset[last].Hold += m.takePause()
	case m.Control.Supplies != nil:
		extend(&m.Power.SupplyToVideo, m.takePause())
	}
	for len(m.pauses) > 0 {
		*list = append(*list, panel.Command{Kind: panel.Wait, Delay: m.takePause()})
	}
}

func extend(interval *panel.Interval, by unit.Microseconds) {
	if by > 0 {
		interval.Min = unit.Ptr(unit.Or(interval.Min, 0) + by)
	}
}

// endPhase files the last pauses of a callback. An enable or a disable that only
// waits keeps the backlight apart from the video.
func (m *machine) endPhase() {
	m.stepIdle()
	switch {
	case m.phase == enabling && m.wroteIn != enabling:
		extend(&m.Power.VideoToBacklight, m.takePauses())
	case m.phase == disabling && m.wroteIn != disabling && !m.cut:
		extend(&m.Power.BacklightToVideo, m.takePauses())
	}
	m.flushPauses()
	if m.phase == disabling && m.wroteIn == disabling {
		m.Control.Off = append(m.Control.Off, panel.Command{Kind: panel.VideoOff})
	}
}

func (m *machine) write(command panel.Command, at cpp.Token) {
	switch {
	case m.phase == probing && m.onSPI():
		m.writeInProbe(at)
	case !m.switching():
		m.refuse(at, "the driver sends this command outside prepare, enable, disable and unprepare")
	case m.cut:
		m.refuse(at, "this command follows the panel's reset or the end of its power")
	case !m.certain("command", at):
	case m.stopping():
		m.flushPauses()
		m.stepCommand(command, m.noteSpeed(&m.OffSpeed, at))
		m.mark(m.controlKey("off"), string(m.phase), at)
		m.Control.Off = append(m.Control.Off, command)
		m.wroteIn = m.phase
	default:
		m.markVideoStart()
		m.flushPauses()
		m.stepCommand(command, m.noteSpeed(&m.OnSpeed, at))
		m.mark(m.controlKey("on"), string(m.phase), at)
		m.Control.On = append(m.Control.On, command)
		m.wroteIn = m.phase
	}
}

// markVideoStart puts the mark before the first command of enable.
func (m *machine) markVideoStart() {
	if m.phase != enabling || m.wroteIn == enabling {
		return
	}
	if m.poweredIn == enabling {
		m.flushPauses() // they belong to the supply or the reset
	}
	m.Control.On = append(m.Control.On, panel.Command{Kind: panel.VideoOn})
}

// noteSpeed follows drivers that switch MIPI_DSI_MODE_LPM around their commands, and returns the present speed.
func (m *machine) noteSpeed(ofSequence *panel.Speed, at cpp.Token) panel.Speed {
	flags := m.member(m.dsi, "mode_flags").value
	speed := panel.HighSpeed
	if flags.n&linuxdefs.DSILowPower != 0 {
		speed = panel.LowPower
	}
	*ofSequence = cmp.Or(*ofSequence, speed)
	switch {
	case flags.kind != integer:
		m.refuse(at, "the link's mode_flags are computed")
	case speed != *ofSequence:
		m.lose(at, "the change of MIPI_DSI_MODE_LPM within %s", m.phase)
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
	case !on && m.phase == probing && m.onSPI():
		m.switchOffInProbe(name)
	case !on:
		m.refuse(at, "the driver switches %s off while it starts the panel", name)
	case !slices.Contains(m.Control.Supplies, name):
		m.startSupply(name, at)
	}
}

func (m *machine) startSupply(name string, at cpp.Token) {
	m.notePowering(at)
	if m.wroteIn != "" || m.Control.Reset != nil {
		late := lateSupply{name: name, at: at, afterSteps: len(m.Control.Reset), afterCommands: m.wroteIn != ""}
		m.lateSupplies = append(m.lateSupplies, late)
	}
	if m.wroteIn == "" && len(m.pauses) > 0 && m.Control.Supplies != nil {
		// The wait still counts, but then comes after all supplies.
		m.lose(at, "the gap of %s before %s-supply", m.pauses[len(m.pauses)-1].length, name)
	}
	if m.Control.Reset == nil && m.wroteIn == "" {
		extend(&m.Power.SupplyToVideo, m.takePauses())
	}
	m.mark(m.controlKey("supplies"), name, at)
	m.Control.Supplies = append(m.Control.Supplies, name)
}

// notePowering precedes a supply or a reset step, which a spec always has before the video.
func (m *machine) notePowering(at cpp.Token) {
	m.poweredIn = m.phase
	if m.phase == enabling {
		m.lose(at, "the wait for the video before a supply or the reset")
	}
}

// cutPower ends the off sequence.
func (m *machine) cutPower(at cpp.Token) {
	if !m.cut {
		m.flushPauses()
	}
	m.cut = true
	if m.phase == disabling {
		m.lose(at, "the reset or the end of a supply while the video still runs")
	}
	var lost unit.Microseconds
	for _, p := range m.pauses {
		lost += p.length
	}
	m.pauses = nil
	if lost > 0 {
		m.lose(at, "the wait of %s within the power-off", lost)
	}
}
