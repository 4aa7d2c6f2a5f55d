package rules_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/testkit"
)

// on returns the edit that names a controller, followed by the given ones.
func on(host string, edits ...string) []string {
	return append([]string{"", "[host]\ncontroller = \"" + host + "\"\n"}, edits...)
}

// longWrite is the edit that starts the on sequence with a write of so many bytes.
func longWrite(size int, edits ...string) []string {
	return append(edits, "on = [", `on = ["dcs`+strings.Repeat(" ab", size)+`",`)
}

func TestDSIOnControllers(t *testing.T) {
	const (
		outside = "error mode-outside-host-limits"
		packet  = "error host-refuses-packet"
	)
	const pulse = "video-sync-pulse"
	// On two lanes, the PLL makes 40 MHz from 24 MHz, as 960 Mbit/s halved.
	stm32 := func(edits ...string) []string {
		return on("stm32", append([]string{"lanes = 4", "lanes = 2", "= 71", "= 40"}, edits...)...)
	}
	checkEdits(t, new(rules.Validator), soundDSI, []editCase{
		{edit: on("allwinner", `"dcs 29"`, `"dcs 29", "generic b0 04", "dcs b0 01 02"`)},
		{on("allwinner", `"dcs 29"`, `"dcs 29", "generic b0 04 00", "generic 01 02 03"`), packet, "generic", "1 more cannot be sent"},
		{on("allwinner", "on = [", "off = [\"generic b0\"]\non = ["), packet, "off =", "type 0x13 (sun6i_dsi_transfer in Linux 6.12)"},
		{edit: on("allwinner", longWrite(1018)...)},
		{on("allwinner", longWrite(1019)...), packet, "ab ab", "1018 bytes"},
		{on("allwinner", pulse, "command"), "warning host-quirk", "command", "sends video anyway"},
		{edit: on("allwinner", pulse, "command-burst")},
		{on("allwinner", "rgb888", "rgb666-packed"), "warning host-quirk", "rgb666", "284 Mbit/s"},
		{on("allwinner", `"dcs 29"`, `"video-on", "dcs 29"`), "note host-quirk", "video-on", "only after"},
		{on("allwinner", "[dsi]", "[dsi]\nhost_first = false"), "note host-quirk", "host_first", "anyway"},

		// 70.1 MHz counts as 71, which gives 71 * 6 * 10 / 8 = 532 and 71 * 6 * 10 / 9 = 473.
		{edit: on("rockchip", "= 71", "= 70.1", "[dsi]", "[dsi]\nmax_lane_rate_mbps = 532")},
		{on("rockchip", "= 71", "= 70.1", "[dsi]", "[dsi]\nmax_lane_rate_mbps = 531"), "error dsi-lane-rate", "clock_mhz",
			"532 Mbit/s with"},
		{on("rockchip-bsp", "[dsi]", "[dsi]\nmax_lane_rate_mbps = 450"), "error dsi-lane-rate", "clock_mhz", "473 Mbit/s"},
		{edit: on("rockchip-bsp", "[dsi]", "[dsi]\nmax_lane_rate_mbps = 450", pulse, "video-burst", "", "lane_rate_mbps = 440")},
		{edit: on("rockchip-bsp", "", "lane_rate_mbps = 440")},
		{on("rockchip-bsp", "", "lane_rate_mbps = 425"), outside, "clock_mhz", "exactly 425"},
		{edit: on("samsung", "", "lane_rate_mbps = 891")},
		{edit: on("rockchip-bsp-dsi2", "[dsi]", "[dsi]\nmax_lane_rate_mbps = 426")},
		{on("rockchip", "= 71", "= 199"), "note mode-outside-host-limits", "clock_mhz", "PX30"},
		{edit: on("rockchip", "= 71", "= 199", "", "lane_rate_mbps = { max = 1499 }")},
		{on("rockchip", "= 71", "= 199.01"), outside, "clock_mhz", "1500 Mbit/s"},
		{edit: on("rockchip-bsp", "= 71", "= 200", "", "lane_rate_mbps = { max = 1200 }")},
		{on("rockchip-bsp", "= 71", "= 251"), outside, "clock_mhz", "1506 Mbit/s"},

		{on("raspberry-pi", pulse, "command-burst"), "error host-mismatch", "command-burst", "only video modes"},
		{edit: on("raspberry-pi", longWrite(1023)...)},
		{on("raspberry-pi", longWrite(1024)...), packet, "ab ab", "1023 bytes"},
		{on("raspberry-pi", "[dsi]", "[dsi]\nmax_lane_rate_mbps = 500"), "note host-quirk", "clock_mhz", "raises the clock"},

		{edit: stm32()},
		{on("stm32", pulse, "video-burst", "= 71", "= 40"), "error host-mismatch", "lanes = 4", "has 2"},
		{stm32("= 40", "= 40.01"), "warning mode-outside-host-limits", "clock_mhz", "use 40 MHz or"},
		{stm32("= 40", "= 40.01", "", "pll_reference_mhz = 24"), outside, "clock_mhz", "from 24 MHz"},
		{edit: stm32("= 40", "= 40.01", pulse, "video-burst", "", "lane_rate_mbps = { max = 500 }")},
		{stm32("sync = 32", "sync = 1"), outside, "h = {", "needs 2"},
		{stm32("porch = 48", "porch = 26", "porch = 80", "porch = 28"), outside, "h = {", "front porch of 27 or a back porch of 29"},
		{edit: stm32("porch = 48", "porch = 26", "porch = 80", "porch = 29")},

		{on("samsung", "porch = 48", "porch = 47"), "note host-quirk", "h = {", "50 in place of 47"},
		{on("samsung", pulse, "command"), "note host-quirk", "command", "te-gpios"},
		{edit: on("qualcomm", longWrite(3836)...)},
		{on("qualcomm", longWrite(3837)...), packet, "ab ab", "3836 bytes"},
		{edit: on("qualcomm", longWrite(4092, pulse, "command")...)},
		{on("qualcomm", longWrite(4093, pulse, "command")...), packet, "ab ab", "4092 bytes"},
		{on("qualcomm", "lanes = 4", ""), "note host-unchecked", "qualcomm", "not fully stated"},
		{on("renesas-ra"), "note host-unchecked", "renesas", "no limit"},
		{[]string{"", "[host]\npll_reference_mhz = 24"}, "note host-unchecked", "pll_", "no effect"},
	})
}

func TestParallelOnControllers(t *testing.T) {
	const outside = "error mode-outside-host-limits"
	const dpi = `format = 1
[interface]
type = "dpi"
data_mapping = "rgb888"
[[mode]]
` + numbers
	checkEdits(t, new(rules.Validator), dpi, []editCase{
		{edit: on("raspberry-pi")},
		{on("raspberry-pi", "rgb888", "rgb101010"), "error host-mismatch", "rgb101010", "rgb565-padded"},
		{edit: on("allwinner", "1280", "2047")},
		{on("allwinner", "1280", "2048"), outside, "2048", "at most 2047"},
		{edit: on("stm32", "= 71", "= 90")},
		{on("stm32", "= 71", "= 91"), "note mode-outside-host-limits", "= 91", "90 MHz"},
		{on("stm32", "= 71", "= 151"), outside, "= 151", "150 MHz"},
		{on("qualcomm"), "note host-unchecked", "qualcomm", "DPI"},
	})
}

func TestEveryControllerIsDocumented(t *testing.T) {
	page := testkit.Read(t, testkit.Path("docs/hosts.md"))
	for _, id := range controller.All() {
		if name := id.Facts().Name; !strings.Contains(page, "| `"+name+"` |") {
			t.Errorf("docs/hosts.md has no row for %s", name)
		}
	}
}
