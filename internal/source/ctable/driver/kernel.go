package driver

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// call is a call of a function that the file does not define.
type call struct {
	*cpp.Expression
	name      string
	arguments []value
}

// argument counts from 0, or from the end if negative. One that is missing is unknown.
func (c call) argument(i int) value {
	if i < 0 {
		i += len(c.arguments)
	}
	if i < 0 || i >= len(c.arguments) {
		return value{}
	}
	return c.arguments[i]
}

func (m *machine) call(e *cpp.Expression) value {
	callee := m.evaluate(e.Operands[0])
	c := call{Expression: e, name: e.At.Text, arguments: make([]value, 0, len(e.Operands)-1)}
	for _, operand := range e.Operands[1:] {
		c.arguments = append(c.arguments, m.evaluate(operand))
	}
	if callee.kind == function && m.drawsFrame(callee.function) {
		m.skip(c.At)
		m.lose(c.At, "the first frame, which %s sends,", c.name)
		return value{}
	}
	if callee.kind == function {
		return m.invoke(callee.function, c.arguments...)
	}
	// Each model knows the helpers of one subject.
	models := [...]func(*machine, call) (value, bool){
		(*machine).compress, (*machine).spi, (*machine).ubootSPI, (*machine).dbi,
		(*machine).send, (*machine).delay, (*machine).regulator, (*machine).gpio, (*machine).binding, (*machine).backlight,
		(*machine).display, (*machine).uboot, (*machine).node, (*machine).clock, (*machine).general,
	}
	for _, model := range models {
		if result, known := model(m, c); known {
			return result
		}
	}
	// A function of another file that gets the device may ask more of its node.
	if slices.ContainsFunc(c.arguments, m.isDevice) && !c.startsWith("of_", "pm_runtime_", "spi_") {
		m.Takes.Whole = false
	}
	return m.unknownCall(c)
}

func (m *machine) isDevice(v value) bool { return v.cell == m.dsi || v.target().parent == m.dsi }

// unknownCall stands for a function whose effect is not known.
func (m *machine) unknownCall(c call) value {
	switch {
	case !m.switching() || m.lenient:
	case m.onSPI() && c.startsWith("regmap_"):
		m.fail(c.At, "the driver has registers in place of commands, and reaches them with %s", c.name)
	default:
		m.fail(c.At, "it calls %s, which this file does not define", c.name)
	}
	return m.unknownAnswer(c)
}

// unknownAnswer stands for a function that may fill in what it is given the address of.
func (m *machine) unknownAnswer(c call) value {
	m.skip(c.At)
	for i, operand := range c.Operands[1:] {
		if target := c.arguments[i].target(); operand.At.Is("&") && target.members == nil {
			target.forget()
			target.written = &c.At
		}
	}
	return value{}
}

// startsWith reports whether a helper's name has one of some prefixes.
func (c call) startsWith(prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(c.name, prefix) })
}

// binding knows how a driver finds its device and its data.
func (m *machine) binding(c call) (value, bool) {
	switch {
	case strings.HasSuffix(c.name, "get_match_data"):
		return m.matchData, true
	case c.name == "of_match_device", c.name == "of_match_node":
		row := &cell{}
		m.member(row, "data").value = m.matchData
		return pointerTo(row), true
	case c.name == "of_device_is_compatible" || c.name == "device_is_compatible":
		return truth(c.argument(1).name() == m.compatible), true
	case strings.HasSuffix(c.name, "_set_drvdata"):
		m.driverData = c.argument(1)
	case strings.HasSuffix(c.name, "_get_drvdata"):
		return m.driverData, true
	case c.startsWith("devm_add_action"):
		m.cleanups = append(m.cleanups, c)
	case c.name == "to_mipi_dsi_device":
		return pointerTo(m.dsi), true
	case c.name == "mipi_dsi_attach", c.name == "devm_mipi_dsi_attach":
		m.attach(c)
		if m.lacksAttach {
			return number(-errNotImplemented), true
		}
	case strings.HasSuffix(c.name, "mipi_dsi_device_register_full"):
		m.DSI = true
		m.refuseFeature(c.At, "the driver registers a DSI device of its own, as for dual DSI, which is not supported")
		return m.allocate(), true
	case c.name == "of_find_mipi_dsi_device_by_node":
		m.refuseFeature(c.At, "the driver looks for another DSI link, as for dual DSI, which is not supported")
		return m.allocate(), true
	default:
		return value{}, false
	}
	return number(0), true
}

func (m *machine) attach(c call) {
	m.Takes.Attaches = true
	m.step("the device attaches to its host")
	if c.argument(-1).cell != m.dsi || m.unsure > 0 {
		m.refuse(c.At, "it is not certain which DSI device the driver attaches")
		return
	}
	if m.knowsAll() && m.member(m.dsi, "lanes").written == nil {
		m.defect(c.At, "the driver attaches without setting the lanes, so the host gets 0")
	}
	m.takeSettings(c.At)
}

// takeSettings reads the link's settings as the host would.
func (m *machine) takeSettings(at cpp.Token) {
	m.hasSettings = true
	settings := m.export(m.dsi, at)
	for _, name := range []string{"lanes", "format", "mode_flags", "hs_rate", "lp_rate"} {
		if v := settings.Get(name); v != nil {
			m.Settings.Set(name, v)
		} else if name == "format" || name == "mode_flags" {
			m.Settings.Set(name, cparse.Number(0, at))
		}
	}
	if lanes := m.member(m.dsi, "lanes"); lanes.written != nil && !lanes.isTrue() {
		m.refuse(*lanes.written, "the driver asks for 0 lanes")
	}
	switch config := m.member(m.dsi, "dsc"); {
	case config.written == nil || !config.isTrue():
	case config.kind != pointer:
		m.refuse(*config.written, "whether the video is compressed depends on the running system")
	default:
		m.Compression = m.export(config.cell, *config.written)
	}
}

// display knows how a driver registers its panel and offers its modes.
func (m *machine) display(c call) (value, bool) {
	switch c.name {
	case "devm_drm_panel_alloc":
		const typeOperand, memberOperand = 2, 3
		owner := m.allocate()
		if len(c.Operands) > memberOperand {
			owner.cell.typ = m.file.TypeOf(c.Operands[typeOperand])
			m.initPanel(m.member(owner.cell, c.Operands[memberOperand].At.Text), c)
		}
		return owner, true
	case "drm_panel_init":
		m.initPanel(c.argument(0).target(), c)
	case "drm_panel_add", "devm_drm_panel_add":
		m.panel = c.argument(-1).target()
		m.Takes.AddsPanel = true
		m.step("the panel is added")
	case "drm_panel_remove":
		if m.phase == probing {
			m.defect(c.At, "probe removes the panel again although nothing has failed")
		}
	case "drm_mode_duplicate":
		mode := &cell{}
		m.copyInto(mode, c.argument(1).target())
		return pointerTo(mode), true
	case "drm_mode_copy":
		m.copyInto(c.argument(0).target(), c.argument(1).target())
	case "drm_mode_probed_add", "drm_connector_helper_get_modes_fixed":
		m.step("a mode is offered")
		m.offered = append(m.offered, c.argument(1).target())
		m.modesUnsure = m.modesUnsure || m.unsure > 0
		return number(1), true
	case "drm_display_info_set_bus_formats":
		m.busFormats(c)
	case "drm_mode_set_name", "drm_mode_vrefresh":
		return value{}, true
	default:
		return value{}, false
	}
	return number(0), true
}

// initPanel reads a call that ends with the panel's functions and, since Linux 5.5, its connector's type.
func (m *machine) initPanel(panel *cell, c call) {
	const withFunctions, withConnector = 3, 4 // arguments
	m.panel = panel
	if len(c.arguments) < withFunctions { // older kernels leave the rest to the driver
		return
	}
	functions := c.argument(-1)
	if len(c.arguments) >= withConnector {
		functions = c.argument(-2)
		if connector := c.argument(-1); connector.kind == integer {
			m.Settings.Set("connector_type", m.exportNumber(connector, c.At))
		}
	}
	m.member(panel, "funcs").value = functions
	m.member(panel, "dev").value = pointerTo(m.member(m.dsi, "dev"))
}

// busFormats keeps the first, which is the one that hosts take.
func (m *machine) busFormats(c call) {
	if first := c.argument(1).target(); first.kind == integer && m.unsure == 0 && c.argument(2).isTrue() {
		m.Settings.Set("bus_format", m.exportNumber(first.value, c.At))
	}
	if count := c.argument(2); count.n > 1 {
		m.skip(c.At) // any format after the first
	} else {
		m.keepTruth(count)
	}
}
