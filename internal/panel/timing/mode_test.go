package timing_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestFiguresAgreeWithinOnePerCent(t *testing.T) {
	if !timing.Agree(1000, 990) || !timing.Agree(990, 1000) || timing.Agree(1000, 989) || timing.Agree(989, 1000) {
		t.Error("the limit is 1% of the larger figure, in either order")
	}
}

func TestRates(t *testing.T) {
	for vic, want := range map[int]string{
		16: "1920x1080 at 60.00 Hz", 5: "1920x1080i at 60.00 Hz", 39: "1920x1080i at 50.00 Hz", 1: "640x480 at 59.94 Hz",
	} {
		if got := testkit.Must(timing.VIC(vic)).String(); got != want {
			t.Errorf("VIC %d is %s, want %s", vic, got, want)
		}
	}
}

func TestBordersBecomePorches(t *testing.T) {
	bordered := testkit.Must(timing.DMT(0x04))
	if got := bordered.WithoutBorders(); got.H.String() != "640/16/96/48" || got.V.Total() != 525 {
		t.Errorf("the borders do not become porches: %s", testkit.Brief(got))
	}
}
