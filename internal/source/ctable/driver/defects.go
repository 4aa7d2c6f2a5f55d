package driver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// This file finds what keeps a driver from showing a picture, though its values and its sequence may be right.

func (m *machine) defect(at cpp.Token, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	isKnown := slices.ContainsFunc(m.Defects, func(r Remark) bool { return r.Text == text })
	if !isKnown && m.unsure == 0 && m.err == nil {
		m.Defects = append(m.Defects, Remark{At: at, Text: text})
	}
}

// knowsAll reports whether no call so far may have set something unseen.
func (m *machine) knowsAll() bool { return m.Takes.Whole && m.Skipped == nil }

// requireCallback is for a structure of functions, which counts only if the text has all of it.
func (m *machine) requireCallback(functions *cell, name, consequence string) {
	if functions.source.Braced() && m.member(functions, name).equals(number(0)) {
		m.defect(functions.source.At, "the driver has no %s, so %s", name, consequence)
	}
}

// checkRegistration looks at the structure by which Linux finds the driver.
func (m *machine) checkRegistration() {
	isDriver := func(v *cparse.Variable) bool { return v.Type.Name == m.driver.Type.Name && v.Braced() && v.Whole() }
	hasTable := slices.ContainsFunc(m.file.Variables, func(v *cparse.Variable) bool { return v.Type.Name == "of_device_id" })
	i := slices.IndexFunc(m.file.Variables, isDriver)
	if i < 0 || slices.ContainsFunc(m.file.Variables[i+1:], isDriver) {
		return
	}
	registration := m.file.Variables[i]
	if registration.Get("probe") == nil {
		m.defect(registration.At, "%s has no probe, so the driver never starts", registration.Name)
	}
	if hasTable && registration.Get("driver.of_match_table") == nil && registration.Get("id_table") == nil {
		m.defect(registration.At, "%s has no of_match_table, so the driver takes no node", registration.Name)
	}
}

// requireDevice looks at the first argument of a helper that sends: the device, or a context that has it.
func (m *machine) requireDevice(c call) {
	device := c.argument(0)
	if strings.HasPrefix(c.name, "mipi_dsi_") && strings.HasSuffix(c.name, "_multi") {
		device = m.member(device.target(), "dsi").value
	}
	if m.knowsAll() && device.equals(number(0)) {
		m.defect(c.At, "the driver sends to a device that is NULL, since probe does not store it")
	}
}
