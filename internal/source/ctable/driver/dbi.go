package driver

import (
	"cmp"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// dbi knows Linux's include/drm/drm_mipi_dbi.h, and what the drivers of drm/tiny use beside it.
func (m *machine) dbi(c call) (value, bool) {
	if !m.onSPI() {
		return value{}, false
	}
	switch c.name {
	case "mipi_dbi_spi_init":
		m.initHelper(c)
	case "mipi_dbi_command":
		m.sendCommand(c.arguments[min(1, len(c.arguments)):], c)
	case "mipi_dbi_command_buf", "mipi_dbi_command_stackbuf":
		m.keep(c.argument(2), c.argument(3))
		m.sendCommand(append([]value{c.argument(1)}, m.bytesAt(c.argument(2), c.argument(3))...), c)
	case "mipi_dbi_command_read":
		m.passOverRead(c.argument(2), c)
	case "mipi_dbi_spi_transfer":
		m.sendWords(c.argument(3), c.argument(4), c.argument(2), c)
	case "mipi_dbi_spi_cmd_max_speed", "to_drm_shadow_plane_state":
		return value{}, true
	case "mipi_dbi_hw_reset":
		m.pulseReset(c)
	case "mipi_dbi_poweron_reset", "mipi_dbi_poweron_conditional_reset":
		m.powerOn(c)
	case "devm_drm_dev_alloc":
		return m.allocateDevice(c), true
	case "mipi_dbi_dev_init":
		m.initDevice(c.argument(0), c.argument(2), c.argument(3))
		m.pipe = c.argument(1).target()
	case "mipi_dbi_dev_init_with_formats":
		m.initDevice(c.argument(0), c.argument(4), c.argument(5))
		m.pipe = c.argument(1).target()
		m.SPI.OwnPixels = &c.At
	case "drm_mipi_dbi_dev_init": // Linux 7.1, whose drivers have a CRTC in place of the pipe
		m.initDevice(c.argument(0), c.argument(1), c.argument(3))
		if bufferSize := c.argument(4); !bufferSize.equals(number(0)) {
			m.SPI.OwnPixels = &c.At
		}
	case "drm_crtc_helper_add":
		if m.dbiDevice != nil {
			m.pipe = c.argument(1).target()
		}
	case "drm_to_mipi_dbi_dev":
		return pointerTo(m.dbiDevice), m.dbiDevice != nil
	case "drm_dev_enter":
		return number(1), true
	case "drm_dev_register":
		m.Takes.AddsPanel = true // as a display device of its own
	case "drm_dev_exit", "mipi_dbi_enable_flush", "drm_mode_config_init", "drm_mode_config_reset":
	case "drmm_mode_config_init", "drm_universal_plane_init", "drm_crtc_init_with_planes", "drm_encoder_init",
		"drm_connector_init", "drm_connector_attach_encoder":
	default:
		return value{}, false
	}
	return number(0), true
}

func (m *machine) initHelper(c call) {
	m.helper = c.argument(1).target()
	m.member(m.helper, "spi").value = pointerTo(m.dsi)
	m.member(m.helper, "dc").value = c.argument(2)
	m.SPI.DCLine = c.argument(2).isTrue()
	if !m.SPI.DCLine {
		m.SPI.OptionalDC = nil
	}
	if m.SPI.OptionalDC == nil {
		m.mark("spi.dc_line", c.name, c.At)
	}
}

// readsOn reports whether the helper turns a command into a read.
func (m *machine) readsOn(command byte) bool {
	list := m.member(m.helper, "read_commands")
	if list.written == nil {
		return linuxdefs.IsDBIRead(command)
	}
	for i := int64(0); list.kind == pointer && i < 0xff; i++ {
		row := list.cell.neighbour(i).value
		if row.kind != integer || row.n == 0 {
			break
		}
		if row.n == int64(command) {
			return true
		}
	}
	return false
}

func (m *machine) sendCommand(payload []value, c call) {
	isUnknown := func(v value) bool { return v.kind != integer }
	if m.helper == nil {
		m.refuse(c.At, "it is not known how %s reaches the panel", c.name)
		return
	}
	switch ownSender := m.member(m.helper, "command"); {
	case len(payload) == 0 || len(payload) > panel.MaxPayload || slices.ContainsFunc(payload, isUnknown):
		m.refuse(c.At, computedBytes, c.name)
	case ownSender.written == nil && m.readsOn(byte(payload[0].n)):
		m.skip(c.At)
		m.lose(c.At, "command %02x, which the helper turns into a read,", byte(payload[0].n))
	default:
		if ownSender.written != nil && !m.sendsPlainly(payload) {
			m.noteOwnFraming(ownSender.written)
		}
		command := panel.Command{Kind: panel.DCSWrite}
		for _, v := range payload {
			command.Data = append(command.Data, byte(v.n))
		}
		m.write(command, c.At)
		m.keep(payload...)
	}
}

// noteOwnFraming refuses a panel's driver, since a generated one would send its commands plainly.
// The spec of a DBI driver can go without an interface instead.
func (m *machine) noteOwnFraming(at *cpp.Token) {
	m.SPI.OwnFraming = at
	if m.pipe == nil {
		m.refuseFeature(*at, "the driver frames each command itself, and a spec has only plain bytes")
	}
}

// sendsPlainly reports whether the function that a driver has put in place of the helper's sends a command as that would.
func (m *machine) sendsPlainly(payload []value) bool {
	var want []byte
	bytes := &cell{typ: cparse.Type{Name: "u8", Lengths: []int{len(payload)}}}
	for i, v := range payload {
		bytes.element(i).value = number(int64(byte(v.n)))
		want = append(want, byte(v.n))
	}
	trial := m.trial()
	trial.dcLine = m.member(m.helper, "dc").cell
	parameters := number(int64(len(payload) - 1))
	trial.callMember(m.helper, "command", pointerTo(m.helper), pointerTo(bytes.element(0)), pointerTo(bytes.element(1)), parameters)
	sent := trial.Control.On
	return trial.Refusal == nil && trial.pauses == nil && len(sent) == 1 && slices.Equal(sent[0].Data, want)
}

// drawsFrame knows a function with which a DBI driver sends pixels.
func (m *machine) drawsFrame(f *cparse.Function) bool {
	isFrame := func(p cparse.Field) bool { return p.Type.Name == "drm_framebuffer" }
	return m.pipe != nil && slices.ContainsFunc(f.Parameters, isFrame)
}

func (m *machine) allocateDevice(c call) value {
	const typeOperand = 3
	device := m.allocate()
	if len(c.Operands) > typeOperand {
		device.cell.typ = m.file.TypeOf(c.Operands[typeOperand])
	}
	return device
}

func (m *machine) initDevice(device, mode, rotation value) {
	m.dbiDevice = device.target()
	m.member(m.dbiDevice, "rotation").value = rotation
	if size := mode.target(); size.source != nil {
		m.SPI.Size = m.export(size, size.source.At)
	}
}

// pulseReset follows mipi_dbi_hw_reset.
func (m *machine) pulseReset(c call) {
	const pulse, recovery = 20 * microsecond, 120 * unit.Millisecond
	if m.helper == nil || m.member(m.helper, "reset").kind != pointer {
		return
	}
	line := m.member(m.helper, "reset").cell
	m.setLine(line, number(0), c.At)
	m.wait(pause{length: pulse}, c.At)
	m.setLine(line, number(1), c.At)
	m.wait(pause{length: recovery}, c.At)
}

// powerOn follows mipi_dbi_poweron_reset, for a panel that is off. Its soft reset stays out of the
// sequence, since panel-mipi-dbi calls the same helper.
func (m *machine) powerOn(c call) {
	for _, name := range []string{"regulator", "io_regulator"} {
		if supply := m.member(c.argument(0).target(), name); supply.kind == pointer {
			m.switchSupply(supply.cell.text, true, c.At)
		}
	}
	m.pulseReset(c)
	m.flushPauses()
	if m.Control.On == nil {
		m.Control.On = []panel.Command{} // a further wait follows the soft reset, and not the pulse
	}
	m.lose(c.At, "the soft reset of %s, which panel-mipi-dbi sends too,", c.name)
}

// followPipe traces the one callback in which a DBI driver starts its panel.
func (m *machine) followPipe() {
	for axis, name := range []string{"left_offset", "top_offset"} {
		switch offset := m.member(m.dbiDevice, name); {
		case offset.written == nil:
		case offset.kind != integer || offset.n < 0 || offset.n > math.MaxUint16:
			m.refuse(*offset.written, "%s is computed", name)
		default:
			m.SPI.Offset[axis] = int(offset.n)
			m.keep(offset.value)
			m.mark("spi.offset", name, *offset.written)
		}
	}
	if m.helper != nil {
		reads := m.member(m.helper, "read_commands")
		m.SPI.WriteOnly = reads.written != nil && !reads.isTrue()
		m.SPI.OwnPixels = cmp.Or(m.SPI.OwnPixels, m.member(m.helper, "command").written)
	}
	if update := m.member(m.pipe, "update"); update.kind == function {
		m.SPI.OwnPixels = cmp.Or(m.SPI.OwnPixels, &update.function.At)
	}
	m.phase = preparing
	m.callMember(m.pipe, "enable", pointerTo(m.member(m.dbiDevice, "pipe")), value{}, value{})
	m.callMember(m.pipe, "atomic_enable", pointerTo(&cell{}), value{})
	m.endPhase()
	m.takeLevels()
}

// noteDCLine knows the GPIO that tells commands from parameters.
func (m *machine) noteDCLine(line *cell, at cpp.Token, optional bool) {
	m.dcLine = line
	if optional {
		m.SPI.OptionalDC = &at
	}
}
