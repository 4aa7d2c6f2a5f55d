package rules_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/rules"
)

func TestTheClockThatARaspberryPiDrives(t *testing.T) {
	const outside = "error mode-outside-host-limits"
	pi := func(pll string, edits ...string) []string {
		return on("raspberry-pi", append([]string{"", "pll_reference_mhz = " + pll}, edits...)...)
	}
	// Each of four lanes carries six bits of a pixel, so 2000 MHz / 5 gives 66.666 MHz, and 2000 MHz / 4 gives 83.333.
	checkEdits(t, new(rules.Validator), soundDSI, []editCase{
		{pi("2000"), "note host-quirk", "clock_mhz", "from 71 MHz to 83.333 MHz"},
		{pi("3000"), "note host-quirk", "clock_mhz", "from 71 MHz to 71.428 MHz"},
		{edit: pi("3000", "= 71", "= 62.5")},
		{pi("2000", "[dsi]", "[dsi]\nmax_lane_rate_mbps = 499"), outside, "clock_mhz", "use 66.666 MHz, or"},
		{pi("2000", "[dsi]", "[dsi]\nmax_lane_rate_mbps = 500"), "note host-quirk", "clock_mhz", "83.333 MHz"},
		{pi("400"), outside, "clock_mhz", "more than"},
	})
}

func TestAFastLinkOnAHostWithoutAKnownLimit(t *testing.T) {
	for _, host := range []string{"allwinner", "raspberry-pi", "qualcomm"} {
		checkEdits(t, new(rules.Validator), soundDSI, []editCase{
			{edit: on(host, "= 71", "= 166")},
			{on(host, "= 71", "= 167"), "note host-unchecked", "clock_mhz", "1002 Mbit/s"},
			{edit: on(host, "= 71", "= 167", "", "lane_rate_mbps = { max = 1500 }")},
		})
	}
}
