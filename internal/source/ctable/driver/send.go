package driver

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
)

// send knows the DSI helpers of Linux's include/drm/drm_mipi_dsi.h.
func (m *machine) send(c call) (value, bool) {
	helper, ok := strings.CutPrefix(c.name, "mipi_dsi_")
	if !ok || len(c.arguments) == 0 {
		return value{}, false
	}
	helper = strings.TrimSuffix(strings.TrimSuffix(helper, "_multi"), "_chatty")
	if helper == "dcs_read" {
		return m.read(c), true
	}
	kind, payload, ok := m.packetOf(helper, c)
	if !ok {
		return value{}, m.refuseHelper(helper, c)
	}
	m.requireDevice(c)
	switch {
	case slices.ContainsFunc(payload, func(v value) bool { return v.kind != integer }):
		m.refuse(c.At, computedBytes, c.name)
	case len(payload) > panel.MaxPayload || len(payload) == 0 && kind == panel.DCSWrite:
		m.refuse(c.At, "this %s has %d bytes, which is no packet", c.name, len(payload))
	default:
		command := panel.Command{Kind: kind}
		for _, v := range payload {
			command.Data = append(command.Data, byte(v.n))
		}
		m.write(command, c.At)
		m.keep(payload...)
	}
	// The plain writes return what the host does, which is a length on most.
	if strings.Contains(helper, "write") && !strings.HasSuffix(c.name, "_chatty") {
		return number(int64(len(payload))), true
	}
	return number(0), true
}

// packetOf returns what a helper sends, if it is one that sends a command.
func (m *machine) packetOf(helper string, c call) (kind panel.CommandKind, payload []value, ok bool) {
	kind = panel.DCSWrite
	if strings.HasPrefix(helper, "generic_") {
		kind = panel.GenericWrite
	}
	switch helper {
	case "turn_on_peripheral":
		return panel.PeripheralOn, nil, true
	case "shutdown_peripheral":
		return panel.PeripheralOff, nil, true
	case "dcs_write_seq", "generic_write_seq", "dcs_write_var_seq", "generic_write_var_seq":
		return kind, c.arguments[1:], true
	case "dcs_write_buffer", "generic_write":
		m.keep(c.argument(2))
		return kind, m.bytesAt(c.argument(1), c.argument(2)), true
	case "dcs_write":
		m.keep(c.argument(3))
		return kind, append([]value{c.argument(1)}, m.bytesAt(c.argument(2), c.argument(3))...), true
	}
	payload, ok = namedCommand(strings.TrimPrefix(helper, "dcs_"), c)
	return kind, payload, ok
}

// read passes over a DCS read, such as that of an ID for the log. The answer is unknown, so
// a sequence that depends on it is refused.
func (m *machine) read(c call) value {
	m.step("DCS read of %s", describe(c.argument(1)))
	m.passOverRead(c.argument(2), c)
	return c.argument(3)
}

// passOverRead makes the buffer of a read unknown.
func (m *machine) passOverRead(into value, c call) {
	buffer := into.target()
	m.firstRead = cmp.Or(m.firstRead, &c.At)
	m.lose(c.At, "the read from the panel, on whose answer no command depends,")
	m.store(buffer, value{}, c.At)
	if buffer.parent != nil && buffer.parent.elements[buffer.index] == buffer {
		buffer.parent.forget()
	}
}

// refuseHelper reports whether a helper does something on the link that a spec cannot say.
func (m *machine) refuseHelper(helper string, c call) bool {
	switch {
	case strings.Contains(helper, "read") || strings.HasPrefix(helper, "dcs_get_"):
		m.refuse(c.At, "%s reads from the panel, and reads are not supported", c.name)
	case helper == "set_maximum_return_packet_size":
		m.refuse(c.At, "%s sends a packet that is neither a DCS write nor a generic one", c.name)
	case strings.HasPrefix(helper, "dual"):
		m.refuse(c.At, "%s drives two links, and dual DSI is not supported", c.name)
	default:
		return false
	}
	return true
}

// namedCommand returns the payload of a helper for one DCS command (drivers/gpu/drm/drm_mipi_dsi.c).
func namedCommand(helper string, c call) ([]value, bool) {
	first, second := c.argument(1), c.argument(2)
	high := func(v value) value { return arithmetic(">>", v, number(8)) }
	command := func(code int64, parameters ...value) ([]value, bool) {
		return append([]value{number(code)}, parameters...), true
	}
	switch helper {
	case "nop":
		return command(linuxdefs.DCSNop)
	case "soft_reset":
		return command(linuxdefs.DCSSoftReset)
	case "enter_sleep_mode":
		return command(linuxdefs.DCSSleepIn)
	case "exit_sleep_mode":
		return command(linuxdefs.DCSSleepOut)
	case "set_display_off":
		return command(linuxdefs.DCSDisplayOff)
	case "set_display_on":
		return command(linuxdefs.DCSDisplayOn)
	case "set_column_address":
		return command(linuxdefs.DCSSetColumns, high(first), first, high(second), second)
	case "set_page_address":
		return command(linuxdefs.DCSSetPages, high(first), first, high(second), second)
	case "set_tear_off":
		return command(linuxdefs.DCSTearOff)
	case "set_tear_on":
		return command(linuxdefs.DCSTearOn, first)
	case "set_pixel_format":
		return command(linuxdefs.DCSSetPixelFormat, first)
	case "set_tear_scanline":
		return command(linuxdefs.DCSTearScanline, high(first), first)
	case "set_display_brightness":
		return command(linuxdefs.DCSSetBrightness, first, high(first))
	case "set_display_brightness_large":
		return command(linuxdefs.DCSSetBrightness, high(first), first)
	}
	return nil, false
}
