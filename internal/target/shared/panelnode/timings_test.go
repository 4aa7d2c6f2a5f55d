package panelnode_test

import (
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/target/uboot"
)

func TestAnEdgeIsTheOneThatTheHostDrives(t *testing.T) {
	for _, c := range []struct {
		data, sync timing.Edge
		want       []panelnode.Pair
	}{
		{timing.Falling, timing.Rising, []panelnode.Pair{{"pixelclk-active", "1"}, {"syncclk-active", "0"}}},
		{timing.Rising, timing.Falling, []panelnode.Pair{{"pixelclk-active", "0"}, {"syncclk-active", "1"}}},
		{0, 0, nil},
	} {
		const numbers = 9
		got := panelnode.Pairs(panelnode.Timing(timing.Mode{SampleEdge: c.data, SyncEdge: c.sync}))[numbers:]
		if !slices.Equal(got, c.want) {
			t.Errorf("data on %s, syncs on %s: got %v, want %v", c.data, c.sync, got, c.want)
		}
	}
}

func TestAModeThatIsLeftOutIsNamed(t *testing.T) {
	spec := targettest.Spec(targettest.Mode, "interlaced = true", targettest.Mode)
	targettest.Render(t, uboot.Target, spec).Expect("lcd-timing.dtsi", "Mode 2 is left out: the mode is interlaced", "timing1 {", "!timing2")
}

func TestOnlyALimitedPartGetsThreeCells(t *testing.T) {
	render(t, "[timing]", "h_front_porch = { min = 10 }", "h_sync = { max = 60 }", "v_sync = { min = 3, max = 3 }", "v_total = { max = 600 }").
		Expect("lcd-timing.dtsi", "hfront-porch = <10 40 40>; hsync-len = <48 48 60>; hback-porch = <88>;", "vsync-len = <3>; vback-porch = <29>;")
}
