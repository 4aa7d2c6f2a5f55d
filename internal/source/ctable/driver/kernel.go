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
	if callee.kind == function {
		return m.invoke(callee.function, c.arguments...)
	}
	for _, model := range []func(*machine, call) (value, bool){(*machine).send, (*machine).power, (*machine).device, (*machine).backlight, (*machine).display, (*machine).uboot, (*machine).macro} {
		if result, known := model(m, c); known {
			return result
		}
	}
	if m.switching() {
		m.fail(e.At, "it calls %s, which this file does not define", c.name)
	}
	// It may have filled in what it was given the address of.
	for i, operand := range e.Operands[1:] {
		if target := c.arguments[i].target(); operand.At.Is("&") && target.members == nil {
			target.forget()
			target.written = &e.At
		}
	}
	return value{}
}

func hasPrefix(name string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

// macro knows the kernel's general helpers.
func (m *machine) macro(c call) (value, bool) {
	switch c.name {
	case "ARRAY_SIZE":
		if array := c.argument(0).target().parent; array != nil {
			if n, ok := array.length(); ok {
				return number(int64(n)), true
			}
		}
		return value{}, true
	case "container_of":
		return m.container(c), true
	case "IS_ERR", "PTR_ERR", "PTR_ERR_OR_ZERO":
		return number(0), true
	case "IS_ERR_OR_NULL":
		return arithmetic("==", c.argument(0), number(0)), true
	case "likely", "unlikely", "WARN_ON", "WARN_ON_ONCE", "of_match_ptr":
		return c.argument(0), true
	case "dev_err_probe":
		return c.argument(1), true
	case "memcpy":
		m.copyBytes(c)
		return c.argument(0), true
	case "devm_kzalloc", "kzalloc", "devm_kcalloc", "kcalloc", "devm_kmalloc_array":
		return m.allocate(), true
	}
	if hasPrefix(c.name, "dev_err", "dev_warn", "dev_info", "dev_dbg", "dev_name", "dev_notice", "pr_", "printk", "DRM_", "drm_dbg", "drm_err", "mutex_", "BUILD_BUG_ON", "kfree") {
		return value{}, true
	}
	var numbers []int64
	counted := false
	for _, v := range c.arguments {
		numbers, counted = append(numbers, v.n), counted || v.counted
	}
	n, err := cpp.CallKnown(c.name, numbers...)
	if slices.ContainsFunc(c.arguments, func(v value) bool { return v.kind != integer }) {
		return value{}, err == nil
	}
	return value{kind: integer, n: n, counted: counted}, err == nil
}

// allocate returns zeroed memory, which may serve as an array.
func (m *machine) allocate() value {
	return pointerTo((&cell{zeroed: true}).element(0))
}

func (m *machine) container(c call) value {
	inner := c.argument(0).target()
	for member := c.Operands[len(c.Operands)-1]; inner.parent != nil; member = member.Operands[0] {
		if inner = inner.parent; member.Kind != cpp.Select {
			return pointerTo(inner)
		}
	}
	return value{}
}

func (m *machine) copyBytes(c call) {
	to, size := c.argument(0).target(), c.argument(2)
	if size.kind != integer || !isByte(to.typ) {
		m.store(to, m.load(c.argument(1).target()), c.At)
		if isByte(to.typ) && to.parent != nil {
			to.parent.forget()
		}
		return
	}
	for i, v := range m.bytesAt(c.argument(1), size) {
		m.store(to.neighbour(int64(i)), v, c.At)
	}
}

// device knows how a driver finds its device and its data.
func (m *machine) device(c call) (value, bool) {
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
	case c.name == "to_mipi_dsi_device":
		return pointerTo(m.dsi), true
	case c.name == "mipi_dsi_attach", c.name == "devm_mipi_dsi_attach":
		m.attach(c)
	case strings.HasSuffix(c.name, "mipi_dsi_device_register_full"):
		m.DSI = true
		m.refuse(c.At, "the driver registers a DSI device of its own, as for dual DSI, which is not supported")
		return m.allocate(), true
	case c.name == "of_find_mipi_dsi_device_by_node":
		m.refuse(c.At, "the driver looks for another DSI link, as for dual DSI, which is not supported")
		return m.allocate(), true
	default:
		return value{}, false
	}
	return number(0), true
}

func (m *machine) attach(c call) {
	if c.argument(-1).cell != m.dsi || m.unsure > 0 {
		m.refuse(c.At, "it is not certain which DSI device the driver attaches")
		return
	}
	m.takeSettings(c.At)
}

// takeSettings reads the link's settings as the host would.
func (m *machine) takeSettings(at cpp.Token) {
	m.attached = true
	settings := m.dsi.export(at)
	for _, name := range []string{"lanes", "format", "mode_flags", "hs_rate", "lp_rate"} {
		if v := settings.Get(name); v != nil {
			m.Settings.Set(name, v)
		} else if name == "format" || name == "mode_flags" {
			m.Settings.Set(name, cparse.Number(0, at))
		}
	}
	if v := settings.Get("dsc"); v != nil {
		m.refuse(v.At, "the panel takes compressed video (DSC), which is not supported")
	}
}

// display knows how a driver registers its panel and offers its modes.
func (m *machine) display(c call) (value, bool) {
	switch c.name {
	case "devm_drm_panel_alloc":
		owner := m.allocate()
		if len(c.Operands) > 3 {
			owner.cell.typ = m.file.TypeOf(c.Operands[2])
			m.initPanel(m.member(owner.cell, c.Operands[3].At.Text), c)
		}
		return owner, true
	case "drm_panel_init":
		m.initPanel(c.argument(0).target(), c)
	case "drm_panel_add", "devm_drm_panel_add":
		m.panel = c.argument(-1).target()
	case "drm_mode_duplicate":
		mode := &cell{}
		m.copyInto(mode, c.argument(1).target())
		return pointerTo(mode), true
	case "drm_mode_copy":
		m.copyInto(c.argument(0).target(), c.argument(1).target())
	case "drm_mode_probed_add", "drm_connector_helper_get_modes_fixed":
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

func (m *machine) initPanel(panel *cell, c call) {
	if m.panel = panel; len(c.arguments) < 3 { // older kernels leave the rest to the driver
		return
	}
	functions := c.argument(-1)
	if connector := c.argument(-1); len(c.arguments) > 3 {
		if functions = c.argument(-2); connector.kind == integer {
			m.Settings.Set("connector_type", cparse.Number(connector.n, c.At))
		}
	}
	m.member(panel, "funcs").value, m.member(panel, "dev").value = functions, pointerTo(m.member(m.dsi, "dev"))
}

// busFormats keeps the first, which is the one that hosts take.
func (m *machine) busFormats(c call) {
	if first := c.argument(1).target(); first.kind == integer && m.unsure == 0 {
		m.Settings.Set("bus_format", cparse.Number(first.n, c.At))
	}
	if count := c.argument(2); count.n > 1 {
		m.leaveOut(c.At, "any bus format after the first")
	}
}
