package spec

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

func TestModesAreCompleted(t *testing.T) {
	const (
		dual = "interface = { type = \"lvds\", links = 2 }\n"
		h    = "h = { active = 960, front_porch = 44, sync = 22, back_porch = 74 }\n"
		v    = "v = { active = 1080, front_porch = 4, sync = 5, back_porch = 36 }\n"
	)
	for _, c := range []struct{ what, text, want string }{
		{"a mode per link", dual + "[[mode]]\nper_link = true\nclock_mhz = 74.25\n" + h + v, "148.500 MHz 1920/88/44/148 1080/4/5/36"},
		{"a table per link", dual + "timing.clock_mhz = { typ = 74.25, per_link = true }\n[[mode]]\n" + h + v,
			"148.500 MHz 960/44/22/74 1080/4/5/36"},
		{"the mode's rate before the table's clock", "timing.clock_mhz = 60\n[[mode]]\nrefresh_hz = 60\n" + h + v,
			"74.250 MHz 960/44/22/74 1080/4/5/36"},
		{
			"the clock of CTA-861's 1080i",
			"[[mode]]\nrefresh_hz = 60\ninterlaced = true\n" +
				"h = { active = 1920, front_porch = 88, sync = 44, back_porch = 148 }\n" +
				"v = { active = 1080, front_porch = 2, sync = 5, back_porch = 15 }",
			"74.250 MHz 1920/88/44/148 1080/2/5/15 interlaced",
		},
		{
			"a back porch that includes the sync",
			"timing = { h_active = 800, h_front_porch = 210, h_sync = 20, h_sync_and_back_porch = 46 }\n[[mode]]\nclock_mhz = 33\n" + v,
			"33.000 MHz 800/210/20/26 1080/4/5/36",
		},
		{
			"the rest of the total",
			"timing = { h_active = 800, h_total = 1056, h_sync.min = 20, h_sync.max = 20, " +
				"h_sync_and_back_porch = 46 }\n[[mode]]\nclock_mhz = 33\n" + v,
			"33.000 MHz 800/210/20/26 1080/4/5/36",
		},
	} {
		s := Parse("p.toml", []byte("format = 1\n"+c.text))
		if s.Findings != nil {
			t.Errorf("%s: %v", c.what, s.Findings)
		} else if got := testkit.Brief(s.Panel.Modes[0].Mode); got != c.want {
			t.Errorf("%s: got %s, want %s", c.what, got, c.want)
		}
	}
}

func TestOnlyAnEDIDMayLackAMode(t *testing.T) {
	for text, opens := range map[string]bool{
		"edid.year = 2020": true, "panel.model = \"A\"": false, "edid.year = 2020\ntiming.h_active = 800": false,
	} {
		if s := Parse("p.toml", []byte("format = 1\n"+text)); (s.Findings == nil) != opens {
			t.Errorf("%q gives %v", text, s.Findings)
		}
	}
}

func TestWhatIsDerivedIsListed(t *testing.T) {
	s := Parse("p.toml",
		[]byte(testkit.Replace(t, minimal, "front_porch = 48, sync = 32, back_porch = 80", "sync = 32, total = 1440")))
	if got := strings.Join(s.Panel.Modes[0].Derived, ", "); got != "horizontal front porch, horizontal back porch" {
		t.Errorf("got %q", got)
	}
}

func TestTheTypicalModeIsPlacedInItsTable(t *testing.T) {
	const table = "format = 1\n[timing]\nclock_mhz = 33\nh_active = 800\nh_total = 1056\nv_active = 480\nv_total = 525\n"
	for text, want := range map[string]int{table: 3, table + "[[mode]]\nclock_mhz = 30": 9} {
		if at, _ := Parse("p.toml", []byte(text)).Locate("mode.0.clock_mhz"); at.Line != want {
			t.Errorf("the clock is on line %d, want %d, of\n%s", at.Line, want, text)
		}
	}
}
