package rules_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/target/all"
)

// soundDSI has no findings, and a lane rate of 426 Mbit/s.
const soundDSI = `format = 1
[panel]
model = "D1"
[[mode]]
` + numbers + `[interface]
type = "dsi"
lanes = 4
[dsi]
pixel_format = "rgb888"
mode = "video-sync-pulse"
supplies = ["vio", "vdd"]
reset = [{ asserted = true, hold_ms = 1 }, { asserted = false, hold_ms = 5 }]
on = [
  "dcs 11",
  "delay 120 ms",
  "dcs 29",
]
`

const wiredDSI = `[board]
dsi_host = "dsi0"
supplies = { vio = "a", vdd = "b" }
backlight = "bl"
endpoints = ["out"]
reset_gpio = { controller = "gpio", line = 1 }
`

func TestDSIRules(t *testing.T) {
	checkEdits(t, all.Validator(all.Defaults()...), soundDSI, []editCase{
		{edit: []string{"", wiredDSI}},
		{edit: []string{"", "max_lane_rate_mbps = 426\n[host]\nlanes = 4\nlane_rate_mbps = { min = 426, max = 426 }"}},
		{[]string{"", "max_lane_rate_mbps = 425.9"}, "error dsi-lane-rate", "clock_mhz", "426 Mbit/s"},
		{[]string{"", "max_lane_rate_mbps = 500\n[host]\nlane_margin_percent = 25"}, "error dsi-lane-rate", "clock_mhz",
			"532.5 Mbit/s with the host's margin"},
		{[]string{"lanes = 4", "lanes = 1", "= 71", "= 105"}, "note dsi-lane-rate", "clock_mhz", "DSC"},
		{edit: []string{"lanes = 4", "lanes = 1", "= 71", "= 104"}},
		{[]string{"", "[host]\nlane_rate_mbps = { max = 425 }"}, "error mode-outside-host-limits", "clock_mhz", "at most 425"},
		{[]string{"", "[host]\nlane_rate_mbps = { min = 427 }"}, "error mode-outside-host-limits", "clock_mhz", "at least 427"},
		{edit: []string{"sync-pulse", "burst", "", "[host]\nlane_rate_mbps = { min = 427 }"}},
		{[]string{"sync-pulse", "burst", "", "max_lane_rate_mbps = 500\n[host]\nlane_rate_mbps = 501"},
			"error host-mismatch", "501", "at most 500"},
		{[]string{"", "[host]\nlanes = 3"}, "error host-mismatch", "lanes = 3", "needs 4 lanes"},
		{[]string{"[[mode]]", "bits_per_color = 6\n[[mode]]"}, "error depth-mismatch", "pixel_format", "carries 8"},
		{edit: []string{"[[mode]]", "bits_per_color = 6\n[[mode]]", "rgb888", "rgb666"}},

		{[]string{`"dcs 11"`, `"dcs 11 01"`}, "warning dsi-sleep-out", "on = [", "no sleep-out"},
		{edit: []string{`"dcs 11"`, `"generic 11 00"`}},
		{[]string{`"dcs 11"`, `"dcs ff 98 81 01", "dcs 11 00", "dcs ff 98 81 00"`}, "warning dsi-sleep-out", "on = [", "no sleep-out"},
		{edit: []string{`"dcs 11"`, `"dcs 11 00", "dcs 11"`, `"dcs 29"`, `"dcs 11 00", "dcs 29"`}},
		{edit: []string{`"dcs 11",`, "", `"dcs 29",`, ""}},
		{[]string{`"dcs 29",`, ""}, "warning dsi-display-on", "on = [", "dcs 29"},
		{[]string{`"delay 120 ms"`, `"delay 4.9 ms", "dcs 35 00", "delay 120 ms"`}, "warning dsi-sleep-out-wait", "dcs 11", "4.9 ms"},
		{edit: []string{`"delay 120 ms"`, `"delay 5 ms", "dcs 35 00", "delay 115 ms"`}},
		{edit: []string{`"dcs 11",`, `"generic b0 04",`, `"dcs 29",`, `"peripheral-on",`}},
		{[]string{"120 ms", "119 ms"}, "note dsi-sleep-out-wait", "dcs 11", "119 ms"},
		{[]string{"= false", "= true"}, "error dsi-reset", "reset =", "never starts"},

		{[]string{"hold_ms = 5", "hold_ms = 60001"}, "error bad-value", "reset =", "minute"},
		{[]string{`"vdd"`, `"vio"`}, "error bad-value", "supplies", "twice"},
		{[]string{`"vdd"`, `"vdd-supply"`}, "error bad-value", "supplies", "name of a supply"},
		{[]string{`"vdd"`, `'v"; x'`}, "error bad-value", "supplies", "name of a supply"},
		{[]string{"", "[board]\ndsi_channel = 4"}, "error bad-value", "dsi_channel", "0 to 3"},
		{edit: []string{"", "[board]\ndsi_channel = 3"}},
		{[]string{"", "[board.nodes]\nvcc = { gpio = '&gpio 0x100000000' }"}, "error bad-value", "vcc", "32 bits"},
		{[]string{"", "[board.nodes]\nreg-vcc = { gpio = '&gpio 1 0' }"}, "error board-value", "reg-vcc", "is no node"},
		{[]string{"", "[board.nodes]\n'/soc//vcc' = {}"}, "error board-value", "/soc//vcc", "is no node"},
		{[]string{"", "[board.nodes]\nvcc = { gpio = '&gpio 1_0' }"}, "error bad-value", "vcc", "is not a cell"},
		{[]string{"", "[board.nodes]\nvcc = { 'a b' = '1' }"}, "error board-value", "vcc", "no name of a property"},
		{[]string{"", "[board.nodes]\nvcc = {}\n'&vcc' = {}"}, "error board-value", "vcc = {}", "with and without"},
		{edit: []string{"", "[board.nodes]\nvcc = { gpio = '<&{/soc/gpio@0} 0xb 0>', enable-active-high = '' }"}},
		{[]string{"", "max_brightness = 65536"}, "error bad-value", "max_brightness", "two bytes"},
		{edit: []string{"", "max_brightness = 65535\n" + wiredDSI, `backlight = "bl"`, ""}},
		{[]string{"", "slice_width = 540"}, "error unknown-key", "slice", "[dsi.dsc]"},
		{[]string{"", "dual_link = true"}, "error unknown-key", "dual_link", "dual DSI is not supported"},
		{[]string{"[interface]", "[interface]\nlinks = 2"}, "error interface-mismatch", "links", "dual DSI is not supported"},
		{[]string{"[interface]", "[interface]\ndual = true"}, "error unknown-key", "dual", "dual DSI is not supported"},
		{[]string{`"dsi"`, `"dual-dsi"`}, "error bad-value", "dual-dsi", "dual DSI is not supported"},
		{[]string{"", "c_phy = true"}, "error unknown-key", "c_phy", "C-PHY is not supported"},
		{[]string{"[interface]", "[interface]\ntrios = 3"}, "error unknown-key", "trios", "C-PHY is not supported"},
		{[]string{`"dsi"`, `"C-PHY"`}, "error bad-value", "C-PHY", "C-PHY is not supported"},
		{[]string{`"dcs 29"`, `"dcs 29", "read 0a"`}, "error bad-value", "read", "reads are not supported"},

		{[]string{"", wiredDSI, `, vdd = "b"`, ""}, "warning wiring-incomplete", `vio = "a"`, "supply vdd"},
		{[]string{"", wiredDSI, `vdd = "b"`, `vdd = "b", vcc = "c"`}, "error wiring-mismatch", "vcc", `no supply "vcc"`},
		{[]string{"", wiredDSI + `supply = "c"`}, "error wiring-mismatch", `"c"`, "2 supplies"},
		{[]string{"", wiredDSI, `dsi_host = "dsi0"`, ""}, "warning wiring-incomplete", "[board]", "dsi_host"},
		{[]string{"", wiredDSI, "reset_gpio", "enable_gpio"}, "warning wiring-incomplete", "[board]", "reset_gpio"},
		{[]string{"", wiredDSI, "reset = ", "# "}, "warning wiring-incomplete", "reset_gpio", "dsi.reset"},

		{edit: []string{`"dcs 29",`, `"video-on", "dcs 29",`, "", `off = ["dcs 28", "video-off", "dcs 10"]`}},
		{edit: []string{`"dcs 11",`, `"dcs 11", "video-on",`}},
		{[]string{`"dcs 29",`, `"video-off", "dcs 29",`}, "error bad-value", "video-off", "no place"},
		{[]string{"", `off = ["video-off", "video-off"]`}, "error bad-value", "video-off", "twice"},
	})
}
