package dsi

import (
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
)

// FormatName returns the format's name in Linux and U-Boot.
func FormatName(f panel.PixelFormat) string { return linuxdefs.DSIFormatName(max(0, FormatCode(f))) }

// FormatCode returns the value of FormatName.
func FormatCode(f panel.PixelFormat) int { return int(f - panel.PixelRGB888) }

// joinFlags writes flags as an expression, one a line.
func joinFlags(names []string, indent string) string {
	if len(names) == 0 {
		return "0"
	}
	return strings.Join(names, " |\n"+indent)
}

// standardName names the four commands that start and stop a panel. Others get no
// name, since after a vendor's page switch their numbers can be other registers.
func standardName(c panel.Command) (prose, helper string) {
	if c.Kind != panel.DCSWrite || len(c.Data) != 1 {
		return "", ""
	}
	switch c.Data[0] {
	case linuxdefs.DCSSleepIn:
		return "sleep in", "mipi_dsi_dcs_enter_sleep_mode_multi"
	case linuxdefs.DCSSleepOut:
		return "sleep out", "mipi_dsi_dcs_exit_sleep_mode_multi"
	case linuxdefs.DCSDisplayOff:
		return "display off", "mipi_dsi_dcs_set_display_off_multi"
	case linuxdefs.DCSDisplayOn:
		return "display on", "mipi_dsi_dcs_set_display_on_multi"
	}
	return "", ""
}
