package timing_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestAnInterlacedModelineCountsTheLinesOfAFrame(t *testing.T) {
	const line = "74.25 1920 2008 2052 2200 1080 1084 1094 1125 +hsync +vsync interlace"
	want := testkit.Must(timing.VIC(5))
	if _, got, err := timing.ParseModeline(line); err != nil || got != want {
		t.Errorf("got %s and %v", testkit.Brief(got), err)
	}
	if got := want.Modeline(); got != line {
		t.Errorf("got %s", got)
	}
}

func TestAModelineThatAModeCannotHoldIsRefused(t *testing.T) {
	for _, line := range []string{
		"74.25 1920 2008 2052 2200 1080 1084 1094 1124 interlace",
		"74.25 1920 2008 2052 2200 1080 1084 1093 1125 interlace",
		"25.175 640 656 752 800 480 490 492 525 doublescan",
		"25.175 640 16 96 48 480 10 2 33",
		"25.175 640 656 752 800 480 490 489 525",
		"25.175 640 656 752 65536 480 490 492 525",
	} {
		if _, m, err := timing.ParseModeline(line); err == nil {
			t.Errorf("%s gives %s", line, testkit.Brief(m))
		}
	}
}

func TestAModelineMayHaveNoFrontPorch(t *testing.T) {
	if _, m, err := timing.ParseModeline("25.175 640 640 752 800 480 490 492 525 (31.5 kHz e)"); err != nil ||
		m.H.String() != "640/0/112/48" {
		t.Errorf("got %s and %v", m.H, err)
	}
}

func TestFiguresAgreeWithinOnePerCent(t *testing.T) {
	if !timing.Agree(1000, 990) || !timing.Agree(990, 1000) || timing.Agree(1000, 989) || timing.Agree(989, 1000) {
		t.Error("the limit is 1% of the larger figure, in either order")
	}
}

func TestTheLimitsOfARequest(t *testing.T) {
	for text, valid := range map[string]bool{
		"8x1@1": true, "1280X720@1000": true, "1280x720@59.94": true,
		"7x720@60": false, "1280x0@60": false, "1280x720@0.9": false, "1280x720@1001": false,
		"65536x720@60": false, "1280x65536@60": false, "1280x720": false,
	} {
		if err := new(timing.Request).UnmarshalText([]byte(text)); (err == nil) != valid {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestAVICMustMatchOnBothAxes(t *testing.T) {
	hd := testkit.Must(timing.VIC(4))
	if vic, _, _ := timing.NearVIC(hd, 0); vic != 4 {
		t.Errorf("VIC 4 is taken for %d", vic)
	}
	wider, taller, interlaced := hd, hd, hd
	wider.H.Sync++
	taller.V.Sync++
	interlaced.Interlaced = true
	for _, m := range []timing.Mode{wider, taller, interlaced} {
		if vic, _, ok := timing.NearVIC(m, 0); ok {
			t.Errorf("%s is taken for VIC %d", testkit.Brief(m), vic)
		}
	}
}
