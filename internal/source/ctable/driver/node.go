package driver

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
)

// node knows how a driver of Linux or U-Boot reads its node in the device tree.
func (m *machine) node(c call) (value, bool) {
	switch {
	case c.name == "of_drm_get_panel_orientation", c.name == "drm_of_get_panel_orientation":
		m.Takes.Rotation = true
		m.step("the node's rotation is read")
		orientation := value{}
		if m.lacks("rotation", c) {
			orientation = number(linuxdefs.Known("DRM_MODE_PANEL_ORIENTATION_UNKNOWN"))
		}
		m.store(c.argument(1).target(), orientation, c.At)
		return number(0), true
	case c.name == "drm_connector_set_panel_orientation":
		return number(0), true
	case c.name == "of_parse_phandle", strings.HasPrefix(c.name, "of_get_") && c.argument(1).name() != "":
		m.Takes.Properties = append(m.Takes.Properties, c.argument(1).name())
		return m.unknownAnswer(c), true
	case c.startsWith("of_property_", "device_property_", "fwnode_property_", "dev_read_"):
		return m.readProperty(c), true
	}
	return value{}, false
}

func (m *machine) readProperty(c call) value {
	name := c.argument(1).name()
	if name != "" {
		m.Takes.Properties = append(m.Takes.Properties, name)
	}
	m.skip(c.At)
	switch {
	case name == "" || !m.lacks(name, c):
		return m.unknownAnswer(c)
	case strings.HasSuffix(c.name, "_bool"), strings.HasSuffix(c.name, "_present"):
		return number(0)
	case strings.HasSuffix(c.name, "_default"):
		return c.argument(-1)
	case c.name == "dev_read_string":
		return number(0)
	}
	return number(-errInvalid)
}

// lacks reports whether the node is taken to lack a property, and notes that.
func (m *machine) lacks(property string, c call) bool {
	if !m.bareNode || slices.Contains(m.required, property) || len(m.Absent) == maxRemarks {
		return false
	}
	m.Absent = slices.DeleteFunc(m.Absent, func(r Remark) bool { return r.Text == property })
	m.Absent = append(m.Absent, Remark{At: c.At, Text: property})
	return true
}
