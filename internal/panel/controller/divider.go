package controller

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// highestDivider ends the search in vc4_dsi_bridge_mode_fixup.
const highestDivider = 255

// DividedClocks returns the pixel clocks of a host that divides a PLL by a whole number
// to get its lane rate. They are cut to whole kHz, and in rising order.
func DividedClocks(link Link, pll unit.Hertz) (clocks []unit.Hertz) {
	bitsOnLane := unit.Hertz(link.BitsPerPixel / link.Lanes)
	for divider := unit.Hertz(highestDivider); divider > 0 && bitsOnLane > 0; divider-- {
		if clock := pll / divider / bitsOnLane / unit.KHz * unit.KHz; clock > 0 {
			clocks = append(clocks, clock)
		}
	}
	return slices.Compact(clocks)
}
