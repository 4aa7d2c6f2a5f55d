package timing_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestParseModeline(t *testing.T) {
	const (
		counts = " 640 656 752 800 480 490 492 525"
		vga    = "25.175 MHz 640/16/96/48 480/10/2/33"
	)
	for line, want := range map[string]string{
		"25.175" + counts:                            vga,
		"vga 25.175" + counts:                        "vga " + vga,
		"Modeline vga 25.175" + counts + " # a note": "vga " + vga,
		`Modeline "V G A"x60.0 25.175` + counts:      "V G A " + vga,
		"25.175" + counts + " –HSync +VSync":         "25.175 MHz 640/16/96/48- 480/10/2/33+",
		"":                                           "has 0 values",
		"25.175 640 656 752 800 480 490 492":         "has 8 values",
		"25175000" + counts:                          "it is in MHz",
		"25,175" + counts:                            "a point for decimals",
	} {
		name, m, err := timing.ParseModeline(line)
		if got := strings.TrimSpace(name + " " + testkit.Brief(m)); got != want && !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %s and %v, want %s", line, got, err, want)
		}
	}
}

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
	_, m, err := timing.ParseModeline("25.175 640 640 752 800 480 490 492 525 (31.5 kHz e)")
	if err != nil || m.H.String() != "640/0/112/48" {
		t.Errorf("got %s and %v", m.H, err)
	}
}

func FuzzModeline(f *testing.F) {
	f.Add(`Modeline "a" 146.77 1280 1314 1574 1728 960 961 964 1011 +HSync +VSync`)
	f.Add(`74.25 1920 2008 2052 2200 1080 1084 1094 1125 interlace -hsync`)
	f.Fuzz(func(t *testing.T, line string) {
		_, m, err := timing.ParseModeline(line)
		if err != nil {
			return
		}
		if _, again, err := timing.ParseModeline(m.Modeline()); err != nil || again != m {
			t.Errorf("%q reads as %v, but %q as %v, %v", line, m, m.Modeline(), again, err)
		}
	})
}
