package driver

import (
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
)

// compress knows the helpers that set up Display Stream Compression.
func (m *machine) compress(c call) (value, bool) {
	switch strings.TrimSuffix(c.name, "_multi") {
	case "drm_dsc_pps_payload_pack":
		m.packedPPS = nil
		if c.argument(1).equals(m.member(m.dsi, "dsc").value) {
			m.packedPPS = c.argument(0).target()
			m.packedPPS.forget()
		}
	case "mipi_dsi_picture_parameter_set":
		// A member or an element comes into being when the driver changes it.
		if pps := c.argument(1).target(); pps != m.packedPPS || pps.members != nil || pps.elements != nil {
			m.refuse(c.At, "this picture parameter set is not the one of the device's settings")
			break
		}
		m.write(panel.Command{Kind: panel.PPS}, c.At)
	case "mipi_dsi_compression_mode":
		m.switchCompression(c.argument(1), number(0), number(0), c)
	case "mipi_dsi_compression_mode_ext":
		m.switchCompression(c.argument(1), c.argument(2), c.argument(3), c)
	default:
		return value{}, false
	}
	return number(0), true
}

func (m *machine) switchCompression(on, algorithm, selector value, c call) {
	command, ok := panel.Compression(on.isTrue(), int(selector.n))
	if !ok || on.kind != integer || selector.kind != integer || !algorithm.equals(number(0)) {
		m.refuse(c.At, "this %s is computed, or asks for another compression than DSC", c.name)
		return
	}
	m.write(command, c.At)
	m.keepTruth(on)
	m.keep(selector)
}
