package driver

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
)

// dimmer is a backlight device that a Linux driver registers itself.
type dimmer struct {
	at           cpp.Token
	device, data value
	ops          *cell
	// properties are the device's struct backlight_properties.
	properties *cell
}

// backlight knows the helpers of Linux's include/linux/backlight.h.
func (m *machine) backlight(c call) (value, bool) {
	switch {
	case strings.HasSuffix(c.name, "backlight_device_register"):
		return m.registerDimmer(c), true
	case c.name == "bl_get_data" && m.dimmer != nil:
		return m.dimmer.data, true
	case c.name == "backlight_get_brightness" && m.dimmer != nil:
		if power := m.member(m.dimmer.properties, "power").value; power.isTrue() {
			return value{}, true
		}
		return m.member(m.dimmer.properties, "brightness").value, true
	case c.name == "devm_of_find_backlight", c.name == "of_find_backlight_by_node":
		m.takeBacklight()
		return m.allocate(), true
	case c.name == "drm_panel_of_backlight":
		m.takeBacklight()
		return number(0), true
	case c.name == "backlight_enable", c.name == "backlight_disable":
		m.step("%s", c.name)
		return number(0), true
	}
	return value{}, false
}

func (m *machine) takeBacklight() {
	m.Takes.Backlight = true
	m.step("the node's backlight is taken")
}

func (m *machine) registerDimmer(c call) value {
	m.Takes.OwnBacklight = true
	device := m.allocate()
	m.dimmer = &dimmer{
		at: c.At, device: device, data: c.argument(-3), ops: c.argument(-2).target(),
		properties: m.member(device.cell, "props"),
	}
	if given := c.argument(-1); given.isTrue() {
		m.copyInto(m.dimmer.properties, given.target())
	}
	return device
}

// readDimmer keeps the highest brightness, if the driver dims just as a generated one would.
func (m *machine) readDimmer() {
	if m.dimmer == nil || m.Refusal != nil {
		return
	}
	if m.onSPI() {
		m.lose(m.dimmer.at, "the driver's own dimming")
		return
	}
	most := m.member(m.dimmer.properties, "max_brightness").value
	first := m.member(m.dimmer.properties, "brightness").value
	inRange := most.kind == integer && most.n >= 1 && most.n <= math.MaxUint16
	if inRange && !m.dimsPlainly(1, most.n) {
		// Before Linux 6.6 a driver has a flag of its own that says whether the panel runs.
		restart := m.trial()
		restart.callPanel(preparing)
		restart.callPanel(enabling)
	}
	if !inRange || !m.dimsPlainly(1, most.n) || !m.dimsPlainly(most.n, most.n) {
		m.lose(m.dimmer.at, "the driver's own dimming, for which dsi.max_brightness may do,")
		return
	}
	m.MaxBrightness = int(most.n)
	m.keep(most)
	if first.equals(number(0)) {
		m.defect(m.dimmer.at, "the backlight starts at a brightness of 0")
	}
	if first.kind == integer && first.n == most.n {
		m.keep(first) // a generated driver starts at the highest level too
	}
	m.mark("dsi.max_brightness", "max_brightness", m.dimmer.at)
}

// dimsPlainly reports whether a level makes the running panel get one DCS command, with that level.
func (m *machine) dimsPlainly(level, most int64) bool {
	m.member(m.dimmer.properties, "brightness").value = number(level)
	m.member(m.dimmer.properties, "power").value = number(0)
	m.member(m.panel, "prepared").value = number(1)
	flags := m.member(m.dsi, "mode_flags")
	flagsSetAt := flags.written
	trial := m.trial()
	trial.callMember(m.dimmer.ops, "update_status", m.dimmer.device)

	want := []byte{linuxdefs.DCSSetBrightness, byte(level)}
	if most > math.MaxUint8 {
		want = []byte{linuxdefs.DCSSetBrightness, byte(level >> 8), byte(level)}
	}
	sent := trial.Control.On
	if trial.Refusal != nil || trial.Lost != nil || len(sent) != 1 {
		return false
	}
	if sent[0].Kind != panel.DCSWrite || !slices.Equal(sent[0].Data, want) {
		return false
	}
	if flags.written != flagsSetAt && m.OnSpeed != 0 && trial.OnSpeed != m.OnSpeed {
		m.lose(*flags.written, "the speed of the brightness command, %s,", record.Name(trial.OnSpeed))
	}
	if level == most {
		maps.Copy(m.Followed, trial.Followed)
		m.Kept = append(m.Kept, trial.Kept...)
		m.Computed = append(m.Computed, trial.Computed...)
	}
	return true
}
