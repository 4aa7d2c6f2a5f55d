package repair

import (
	"testing"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/edidtest"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestThresholdsOfTheBase(t *testing.T) {
	isUsual := func(keys string) bool {
		odd, _ := oddities(testkit.Must(edidtest.Encode(edidtest.Start + "[edid]\n" + keys)))
		return odd == nil
	}
	testkit.Threshold(t, "lastWeek", "week = 54", "week = 55", isUsual)
	testkit.Threshold(t, "firstYear", "week = 1\nyear = 1994", "week = 1\nyear = 1993", isUsual)
	testkit.Threshold(t, "lastYear", "year = 2040", "year = 2041", isUsual)
	testkit.Threshold(t, "leastGamma", "gamma = 1.8", "gamma = 1.79", isUsual)
	testkit.Threshold(t, "mostGamma", "gamma = 3", "gamma = 3.01", isUsual)
	testkit.Threshold(t, "nearChroma", "chromaticity.red = [0.5, 0.33]", "chromaticity.red = [0.48, 0.33]", isUsual)
}

func TestThresholdsOfModes(t *testing.T) {
	// A frame has a million clocks, so each kilohertz gives a millihertz.
	isUsual := func(clock unit.Hertz, widthMM int) bool {
		axis := timing.Axis{Active: 800, FrontPorch: 100, Sync: 50, BackPorch: 50}
		m := descriptor.Detailed{Mode: timing.Mode{Clock: clock, H: axis, V: axis}}
		m.SizeMM = &[2]int{widthMM, 300}
		var l oddityList
		l.mode("", m, [2]int{30, 30})
		return l == nil
	}
	testkit.Threshold(t, "nearWithin", 60_300*unit.KHz, 60_400*unit.KHz, func(clock unit.Hertz) bool {
		return isUsual(clock, 300)
	})
	testkit.Threshold(t, "mmInCM", 310, 311, func(widthMM int) bool { return isUsual(60*unit.MHz, widthMM) })
	testkit.Threshold(t, "cell", 272, 274, isUsualSize)
	testkit.Threshold(t, "decade", 1030, 1035, isUsualSize)
	testkit.Threshold(t, "wideXGA", 1366, 1365, isUsualSize)
}
