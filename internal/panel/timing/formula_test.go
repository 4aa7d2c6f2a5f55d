package timing_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/testkit"
)

func request(width, height, hz int) timing.Request {
	return timing.Request{Width: width, Height: height, Refresh: unit.Millihertz(hz) * unit.Hz}
}

// Many of VESA's monitor timings were made by CVT, so the two must meet.
func TestCVTGivesTheStandardsOwnTimings(t *testing.T) {
	for _, c := range []struct{ dmt, width, height, hz, reduced int }{
		{0x1b, 1280, 800, 60, 1}, {0x1c, 1280, 800, 60, 0}, {0x2a, 1400, 1050, 60, 0}, {0x44, 1920, 1200, 60, 1},
		{0x45, 1920, 1200, 60, 0}, {0x4c, 2560, 1600, 60, 1}, {0x57, 4096, 2160, 60, 2},
	} {
		got, want := testkit.Must(timing.CVT(request(c.width, c.height, c.hz), c.reduced)), testkit.Must(timing.DMT(c.dmt))
		if got != want {
			t.Errorf("DMT 0x%02x is %s, but CVT gives %s", c.dmt, testkit.Brief(want), testkit.Brief(got))
		}
	}
}

func TestGTF(t *testing.T) {
	got, want := testkit.Brief(testkit.Must(timing.GTF(request(1024, 768, 60)))), "64.109 MHz 1024/56/104/160- 768/1/3/23+"
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, err := timing.GTF(request(1366, 768, 60)); err == nil || !strings.Contains(err.Error(), "1368") {
		t.Errorf("a width that is no multiple of 8 gives %v", err)
	}
}

func TestRequestLimits(t *testing.T) {
	for text, ok := range map[string]bool{
		"8x1@1": true, "7x1@1": false, "8x0@1": false, "8x1@0.999": false, "65535x1@1000": true, "65536x1@60": false,
		"8x1@1000.001": false, "8x1": false,
	} {
		if err := new(timing.Request).UnmarshalText([]byte(text)); (err == nil) != ok {
			t.Errorf("%s gives %v", text, err)
		}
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
	if !timing.Agree(9900, 10000) || timing.Agree(9899, 10000) {
		t.Error("figures agree within 1%, and no further")
	}
	bordered := testkit.Must(timing.DMT(0x04))
	if got := bordered.WithoutBorders(); got.H.String() != "640/16/96/48" || got.V.Total() != 525 {
		t.Errorf("the borders do not become porches: %s", testkit.Brief(got))
	}
}

func TestNearVIC(t *testing.T) {
	m := testkit.Must(timing.VIC(4))
	for clock, want := range map[unit.Hertz]unit.Hertz{74_255_000: 74_250_000, 74_255_001: 0, 74_171_000: 74_176_000, 74_170_999: 0} {
		m.Clock = clock
		if _, got, _ := timing.NearVIC(m, 5*unit.KHz); got != want {
			t.Errorf("%s snaps to %s, want %s", clock, got, want)
		}
	}
}

func TestNominalRefreshLimitsHaveAMargin(t *testing.T) {
	table := timing.Table{Refresh: unit.Range[unit.Millihertz]{
		Min: unit.Ptr(50 * unit.Hz), Typ: unit.Ptr(60 * unit.Hz), Max: unit.Ptr(60 * unit.Hz),
	}}
	if got := table.RefreshBounds().String(); got != "50 to 60.6 Hz" {
		t.Errorf("got %s", got)
	}
}
