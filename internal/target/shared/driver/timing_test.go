package driver_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/target/uboot"
)

func load(t *testing.T, lines ...string) *target.Input {
	t.Helper()
	return targettest.Load(t, uboot.Target, "lcd", targettest.Spec(lines...)).Input()
}

func TestFlagsNameOnlyStatedSignals(t *testing.T) {
	for m, want := range map[timing.Mode][]string{
		{}: nil,
		{H: timing.Axis{Polarity: timing.Positive}, SampleEdge: timing.Falling}: {"DISPLAY_FLAGS_HSYNC_HIGH", "DISPLAY_FLAGS_PIXDATA_POSEDGE"},
		{V: timing.Axis{Polarity: timing.Negative}, SampleEdge: timing.Rising}:  {"DISPLAY_FLAGS_VSYNC_LOW", "DISPLAY_FLAGS_PIXDATA_NEGEDGE"},
		{DE: timing.Negative}: {"DISPLAY_FLAGS_DE_LOW"},
	} {
		if got := driver.DisplayFlags(m); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestTheClocksRangeFits32Bits(t *testing.T) {
	if got := driver.Triples(load(t, "[timing]", "clock_mhz = { max = 5000 }"))[0].Value; got != "{ 33300000, 33300000, 4294967295 }" {
		t.Errorf("got %s", got)
	}
}

func TestSharedRangesNote(t *testing.T) {
	for row, want := range map[string]bool{
		"v_total = { max = 600 }": true, "h_blanking = { min = 100 }": true,
		"v_total = 525": false, "v_sync = { min = 1, max = 9 }": false, "": false,
	} {
		if got := driver.SharedRangesNote(load(t, "[timing]", row)); (got != "") != want {
			t.Errorf("%s: got %q", row, got)
		}
	}
}

func TestARangeOutOfOrderStaysAsStated(t *testing.T) {
	p := load(t)
	back := p.Modes[0].H.BackPorch
	p.Timing.HBackPorch.Range = unit.Range[int]{Min: unit.Ptr(back + 9), Typ: &back, Max: unit.Ptr(1)}
	want := driver.Member{Name: "hback_porch", Value: fmt.Sprintf("{ %d, %d, 1 }", back+9, back)}
	if got := driver.Triples(p); !slices.Contains(got, want) {
		t.Errorf("got %v, want %v among them", got, want)
	}
}
