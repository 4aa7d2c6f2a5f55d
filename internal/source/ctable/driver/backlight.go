package driver

import (
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
)

// dimmer is a backlight device that a Linux driver registers itself.
type dimmer struct {
	at            cpp.Token
	device, data  value
	ops           *cell
	maxBrightness value
	// level is unknown but while readDimmer tries one out.
	level value
}

// backlight knows the helpers of Linux's include/linux/backlight.h.
func (m *machine) backlight(c call) (value, bool) {
	trying := m.dimmer != nil && m.dimmer.level.kind == integer
	switch {
	case strings.HasSuffix(c.name, "backlight_device_register"):
		m.dimmer = &dimmer{
			at: c.At, device: m.allocate(), data: c.argument(-3), ops: c.argument(-2).target(),
			maxBrightness: m.member(c.argument(-1).target(), "max_brightness").value,
		}
		return m.dimmer.device, true
	case c.name == "bl_get_data" && trying:
		return m.dimmer.data, true
	case c.name == "backlight_get_brightness" && trying:
		return m.dimmer.level, true
	case c.name == "drm_panel_of_backlight", c.name == "backlight_enable", c.name == "backlight_disable":
		return number(0), true
	}
	return value{}, false
}

// readDimmer keeps the highest brightness, if the driver dims just as a generated one would.
func (m *machine) readDimmer() {
	if m.dimmer == nil || m.Refusal != nil {
		return
	}
	most := m.dimmer.maxBrightness
	if most.kind != integer || most.n < 1 || most.n > math.MaxUint16 || !m.dimsPlainly(1, most.n) || !m.dimsPlainly(most.n, most.n) {
		m.leaveOut(m.dimmer.at, "the driver's own dimming, for which dsi.max_brightness may do,")
		return
	}
	m.MaxBrightness = int(most.n)
	m.mark("dsi.max_brightness", "max_brightness", m.dimmer.at)
}

// dimsPlainly reports whether a level makes the running panel get one DCS command, with that level.
func (m *machine) dimsPlainly(level, most int64) bool {
	m.dimmer.level = number(level)
	m.member(m.member(m.dimmer.device.cell, "props"), "brightness").value = number(level)
	m.member(m.panel, "prepared").value = number(1)
	trial := m.try(m.dimmer.ops, "update_status", m.dimmer.device)

	want := []byte{linuxdefs.DCSSetBrightness, byte(level)}
	if most > math.MaxUint8 {
		want = []byte{linuxdefs.DCSSetBrightness, byte(level >> 8), byte(level)}
	}
	sent := trial.Control.On
	return trial.Refusal == nil && trial.LeftOut == nil && len(sent) == 1 && sent[0].Kind == panel.DCSWrite && slices.Equal(sent[0].Data, want)
}
