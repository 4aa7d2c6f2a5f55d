package driver

import (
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
	kind, payload, result := panel.DCSWrite, c.arguments[1:], number(0)
	if strings.HasPrefix(helper, "generic_") {
		kind = panel.GenericWrite
	}
	switch helper {
	case "turn_on_peripheral":
		kind, payload = panel.PeripheralOn, nil
	case "shutdown_peripheral":
		kind, payload = panel.PeripheralOff, nil
	case "dcs_write_seq", "generic_write_seq", "dcs_write_var_seq", "generic_write_var_seq":
	case "dcs_write_buffer", "generic_write":
		payload = m.bytesAt(c.argument(1), c.argument(2))
	case "dcs_write":
		payload = append([]value{c.argument(1)}, m.bytesAt(c.argument(2), c.argument(3))...)
	default:
		if payload, ok = namedCommand(strings.TrimPrefix(helper, "dcs_"), c); !ok {
			return value{}, m.refuseHelper(helper, c)
		}
	}
	// The plain writes return what the host does, which is a length on most.
	if strings.Contains(helper, "write") && !strings.HasSuffix(c.name, "_chatty") {
		result = number(int64(len(payload)))
	}
	switch {
	case slices.ContainsFunc(payload, func(v value) bool { return v.kind != integer || v.counted }):
		m.refuse(c.At, "the bytes of this %s are computed, or defined in another file", c.name)
	case len(payload) > panel.MaxPayload || len(payload) == 0 && kind == panel.DCSWrite:
		m.refuse(c.At, "this %s has %d bytes, which is no packet", c.name, len(payload))
	default:
		command := panel.Command{Kind: kind}
		for _, v := range payload {
			command.Data = append(command.Data, byte(v.n))
		}
		m.write(command, c.At)
	}
	return result, true
}

// refuseHelper reports whether a helper does something on the link that a spec cannot say.
func (m *machine) refuseHelper(helper string, c call) bool {
	switch {
	case strings.Contains(helper, "read") || strings.HasPrefix(helper, "dcs_get_"):
		m.refuse(c.At, "%s reads from the panel, and reads are not supported", c.name)
	case strings.HasPrefix(helper, "compression_mode") || helper == "picture_parameter_set":
		m.refuse(c.At, "%s sets up compression (DSC), which is not supported", c.name)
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
		return command(0x00)
	case "soft_reset":
		return command(0x01)
	case "enter_sleep_mode":
		return command(0x10)
	case "exit_sleep_mode":
		return command(0x11)
	case "set_display_off":
		return command(0x28)
	case "set_display_on":
		return command(0x29)
	case "set_column_address":
		return command(0x2a, high(first), first, high(second), second)
	case "set_page_address":
		return command(0x2b, high(first), first, high(second), second)
	case "set_tear_off":
		return command(0x34)
	case "set_tear_on":
		return command(0x35, first)
	case "set_pixel_format":
		return command(0x3a, first)
	case "set_tear_scanline":
		return command(0x44, high(first), first)
	case "set_display_brightness":
		return command(linuxdefs.DCSSetBrightness, first, high(first))
	case "set_display_brightness_large":
		return command(linuxdefs.DCSSetBrightness, high(first), first)
	}
	return nil, false
}

// bytesAt returns the bytes that a pointer leads to. Any that is not known is unknown.
func (m *machine) bytesAt(start, size value) (bytes []value) {
	if size.kind != integer || size.n < 0 || size.n > panel.MaxPayload {
		return []value{{}}
	}
	for i := int64(0); int64(len(bytes)) < size.n && m.err == nil; i++ {
		bytes = m.flatten(bytes, start.target().neighbour(i))
	}
	return bytes[:min(len(bytes), int(size.n))]
}

// flatten appends the bytes of a cell.
func (m *machine) flatten(bytes []value, c *cell) []value {
	if m.spend(1); isByte(c.typ) {
		return append(bytes, c.value)
	}
	if size := m.sizeOf(c.typ); size.kind != integer || size.n == 0 || size.n > panel.MaxPayload {
		return append(bytes, value{})
	}
	n, _ := c.length()
	for i := range n {
		bytes = m.flatten(bytes, c.element(i))
	}
	for _, field := range m.file.Layout(c.typ) {
		bytes = m.flatten(bytes, m.member(c, field.Name))
	}
	return bytes
}
