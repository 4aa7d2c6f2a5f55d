package rules_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/all"
)

func TestCompressionRules(t *testing.T) {
	// A third of 1280 pixels is 427, and the blanking has 160 more, so the lanes run at 587/1440 of 426 Mbit/s.
	sound := strings.Replace(soundDSI, `"dcs 11",`, "\"pps\",\n\"compression-on\",\n\"dcs 11\",", 1) + `[dsi.dsc]
version = "1.1"
slice_width = 640
slice_height = 16
bits_per_component = 8
bits_per_pixel = 8
`
	stated := func(height string) []string {
		return []string{`"pps"`, `"pps 11 00 00 89 10 80 03 20 05 00 00 ` + height + " 02 80" + strings.Repeat(" 00", 74) + `"`}
	}
	checkEdits(t, all.Validator(all.Defaults()...), sound, []editCase{
		{edit: []string{"[dsi]", "[dsi]\nmax_lane_rate_mbps = 173.7"}},
		{[]string{"[dsi]", "[dsi]\nmax_lane_rate_mbps = 173.6"}, "error dsi-lane-rate", "clock_mhz", "173.65"},
		{[]string{"= 640", "= 600"}, "error dsc-slices", "slice_width", "do not fill a line"},
		{[]string{"", "slices_per_packet = 4"}, "error dsc-slices", "slices_per", "2 slices"},
		{[]string{"height = 16", "height = 30"}, "warning dsc-slices", "slice_height", "frame of 800"},
		{[]string{"= 640", "= 0"}, "error bad-value", "[dsi.dsc]", "not possible"},
		{[]string{"component = 8", "component = 6"}, "error bad-value", "component", "one colour"},
		{[]string{"pixel = 8", "pixel = 8.1"}, "error bad-value", "per_pixel", "sixteenths"},
		{edit: []string{"pixel = 8", "pixel = 8.0625"}},
		{edit: stated("10")},
		{stated("20"), "error dsc-sequence", "pps 11", "slices of 640x32"},
		{[]string{`"pps"`, `"pps 11 00"`}, "error bad-value", "pps 11", "88 to 128"},
		{[]string{`"compression-on",`, ""}, "note dsc-sequence", "on = [", "compression-on"},
		{[]string{"compression-on", "compression-on selector 4"}, "error bad-value", "selector", "0 to 3"},
		{[]string{"[dsi]", "[dsi]\nhost_first = false"}, "warning dsc-sequence", "pps", "video-on"},
		{[]string{"", "[host]\ncontroller = \"rockchip-bsp\""}, "error dsc-host", "[dsi.dsc]", "does not compress"},
		{[]string{"component = 8", "component = 10", "", "[host]\ncontroller = \"qualcomm\""}, "warning dsc-host", "[dsi.dsc]", "only 8 bits"},
	})
	expect(t, strings.Replace(soundDSI, `"dcs 11",`, `"pps", "dcs 11",`, 1), "bad-value", "pps", "no [dsi.dsc]")
}
