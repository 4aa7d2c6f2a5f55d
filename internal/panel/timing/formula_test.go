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
		got := testkit.Must(timing.CVT(request(c.width, c.height, c.hz), c.reduced))
		want := testkit.Must(timing.DMT(c.dmt))
		if got != want {
			t.Errorf("DMT 0x%02x is %s, but CVT gives %s", c.dmt, testkit.Brief(want), testkit.Brief(got))
		}
	}
}

func TestGTF(t *testing.T) {
	const want = "64.109 MHz 1024/56/104/160- 768/1/3/23+"
	got := testkit.Brief(testkit.Must(timing.GTF(request(1024, 768, 60))))
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, err := timing.GTF(request(1366, 768, 60)); err == nil || !strings.Contains(err.Error(), "1368") {
		t.Errorf("a width that is no multiple of 8 gives %v", err)
	}
}

func TestTheLimitsOfARequest(t *testing.T) {
	for text, valid := range map[string]bool{
		"8x1@1": true, "65535X720@1000": true, "1280x720@59.94": true,
		"7x720@60": false, "1280x0@60": false, "1280x720@0.999": false, "1280x720@1000.001": false,
		"65536x720@60": false, "1280x65536@60": false, "1280x720": false,
	} {
		if err := new(timing.Request).UnmarshalText([]byte(text)); (err == nil) != valid {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
