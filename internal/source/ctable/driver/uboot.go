package driver

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
)

// followUBoot traces a U-Boot driver of the panel class, which powers and resets the panel in probe.
// A DSI host calls enable_backlight before it starts the video, and any other after that.
func (m *machine) followUBoot() {
	// One cell serves as struct mipi_dsi_panel_plat and as its device, whose settings the host copies.
	m.member(m.dsi, "device").value = pointerTo(m.dsi)
	m.DSI = !m.onSPI()
	m.driverData = m.allocate()
	members := &cell{}
	m.fill(members, m.driver.Value)
	operations := m.member(members, "ops").target()
	device := pointerTo(&cell{})
	follow := func(p phase, owner *cell, name string, arguments ...value) {
		m.phase = p
		if m.err == nil {
			m.callMember(owner, name, append([]value{device}, arguments...)...)
		}
	}
	m.requireCallback(operations, "enable_backlight", "U-Boot's displays fail to enable the panel")
	if slices.ContainsFunc(m.file.Variables, func(v *cparse.Variable) bool { return v.Type.Name == "display_timing" }) {
		m.requireCallback(operations, "get_display_timing", "nothing gets its timing")
	}
	follow(probing, members, "of_to_plat")
	follow(probing, members, "ofdata_to_platdata")
	timing := &cell{}
	follow(listing, operations, "get_display_timing", pointerTo(timing))
	if timing.source != nil {
		m.Modes = []*cparse.Value{m.export(timing, timing.source.At)}
	}
	follow(preparing, members, "probe")
	if m.onSPI() {
		m.endPhase()
		follow(enabling, operations, "enable_backlight")
	} else {
		follow(preparing, operations, "enable_backlight")
	}
	m.endPhase()
	if m.err == nil && m.DSI {
		// Tegra's host calls this once the video runs, and some of its panels start only here.
		m.attempt(func() { follow(enabling, operations, "set_backlight", number(defaultBrightness)) })
		m.endPhase()
	}
	if m.DSI && !m.hasSettings {
		m.takeSettings(m.driver.At)
	}
	follow(unpreparing, members, "remove")
	m.endPhase()
}

// uboot knows U-Boot's driver model.
func (m *machine) uboot(c call) (value, bool) {
	switch c.name {
	case "dev_get_priv":
		if m.driver.Whole() && m.driver.Get("priv_auto") == nil && m.driver.Get("priv_auto_alloc_size") == nil {
			m.defect(c.At, "the driver has no priv_auto, so dev_get_priv returns NULL")
		}
		return m.driverData, true
	case "dev_get_plat", "dev_get_platdata":
		return pointerTo(m.dsi), true
	case "dev_get_driver_data":
		return m.matchData, true
	case "CONFIG_IS_ENABLED", "IS_ENABLED":
		// A panel's sequence is the one with its supplies.
		if len(c.Operands) == 2 && strings.HasSuffix(c.Operands[1].At.Text, "DM_REGULATOR") {
			return number(1), true
		}
		return value{}, true
	case "device_get_supply_regulator":
		supply := &cell{text: strings.TrimSuffix(c.argument(1).name(), "-supply")}
		m.store(c.argument(2).target(), pointerTo(supply), c.At)
	case "regulator_set_enable", "regulator_set_enable_if_allowed":
		m.keepTruth(c.argument(1))
		m.switchSupply(c.argument(0).target().text, c.argument(1).isTrue(), c.At)
	case "gpio_request_by_name":
		m.requestLine(c.argument(3).target(), strings.TrimSuffix(c.argument(1).name(), "-gpios"), c)
		if line := c.argument(3).target(); c.argument(2).isTrue() && (line == m.resetLine || line == m.dcLine) {
			m.refuse(c.At, "the driver does not take the first GPIO of %s-gpios", line.text)
		}
	case "dm_gpio_is_valid":
		return number(1), true
	case "dm_gpio_set_value":
		m.setLine(c.argument(0).target(), c.argument(1), c.At)
	case "uclass_get_device_by_phandle":
		if len(c.Operands) > 1 && c.Operands[1].At.Is("UCLASS_PANEL") {
			m.refuseFeature(c.At, "the driver looks for a second panel, as for dual DSI, which is not supported")
		}
		found := m.allocate()
		if supply, ok := strings.CutSuffix(c.argument(-2).name(), "-supply"); ok {
			found.cell.text = supply
		}
		m.store(c.argument(-1).target(), found, c.At)
	case "backlight_set_brightness":
		m.step("%s", c.name)
	default:
		return value{}, false
	}
	return number(0), true
}
