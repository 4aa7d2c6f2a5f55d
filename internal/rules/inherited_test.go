package rules_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

const gpio = wired + "enable_gpio = { controller = \"gpio1\", line = 12, active_low = true }\n"

// family loads specs of which each extends the one before, and returns the last.
func family(t *testing.T, parent string, children ...string) *load.Panel {
	t.Helper()
	dir := t.TempDir()
	path := testkit.Write(t, dir, "0.toml", parent)
	for i, child := range children {
		text := fmt.Sprintf("format = 1\nextends = \"%d.toml\"\n%s", i, child)
		path = testkit.Write(t, dir, fmt.Sprint(i+1, ".toml"), text)
	}
	return testkit.Must(load.Spec(path, all.Validator(all.Defaults()...)))
}

func TestExtendsChangesNothingUnnoticed(t *testing.T) {
	const (
		signals  = "de_polarity = \"negative\"\n"
		offTime  = "[power]\nsupply_off_ms = { typ = 500 }\n"
		slowSync = "[host]\nh_sync = { min = 40 }\n[allow]\nmode-outside-host-limits = \"32 works.\"\n"
		narrow   = "[[edid.descriptor]]\ntype = \"range-limits\"\nrefresh_hz = [61, 75]\nline_rate_khz = [30, 50]\n" +
			"max_clock_mhz = 80\n[allow]\nrange-excludes-mode = \"As shipped.\"\n"
	)
	faster := "[[mode]]\n" + strings.Replace(numbers, "71", "74", 1)
	for _, c := range []struct {
		what, parent string
		children     []string
		want         string // each finding's severity and rule
	}{
		{"a minimum cuts the delay", offTime, []string{"power.supply_off_ms.min = 499"}, "warning extends-weakens-limit"},
		{"a minimum keeps the delay", offTime, []string{"power.supply_off_ms.min = 500"}, ""},
		{"the parent cut it", offTime, []string{"power.supply_off_ms.min = 1", ""}, "warning extends-weakens-limit"},
		{"the width gains a range", "[timing]\nh_active = { typ = 1280 }\n", []string{"timing.h_active.min = 1024"},
			"warning extends-weakens-limit"},
		{"the host's clock widens", "[host]\nclock_mhz.max = 80\n", []string{"host.clock_mhz.max = 80.1"},
			"note extends-weakens-limit"},
		{"the host's clock narrows", "[host]\nclock_mhz.max = 80\n", []string{"host.clock_mhz = 71"}, ""},
		{"the host's sync widens", "[host]\nv_sync.min = 2\n", []string{"host.v_sync.min = 1"}, "note extends-weakens-limit"},
		{"odd values are let in", "[host]\neven_horizontal = true\n", []string{"host.even_horizontal = false"},
			"note extends-weakens-limit"},
		{"a bare number drops a rating", "[backlight]\ncurrent_ma.max = 20\n", []string{"backlight.current_ma = 18"},
			"note extends-weakens-limit"},
		{"a colour's tolerance widens", "[color]\nwhite_y.max = 0.36\n", []string{"color.white_y.max = 0.37"},
			"note extends-weakens-limit"},
		{"a mode has another size", "",
			[]string{"[[mode]]\n" + strings.Replace(numbers, "active = 800", "active = 798", 1)}, "note extends-weakens-limit"},
		{"the table has only the width", "[timing]\nh_active = 1280\n",
			[]string{"[[mode]]\n" + strings.Replace(numbers, "active = 800", "active = 798", 1)}, "note extends-weakens-limit"},
		{"a mode loses DE", signals, []string{faster}, "warning extends-loses-signal"},
		{"a mode repeats DE", signals, []string{faster + signals}, ""},
		{"the interface states DE", signals, []string{"[interface]\n" + signals + faster}, ""},
		{"the mode overrides the board", signals, []string{`interface.de_polarity = "positive"`}, "warning extends-keeps-value"},
		{"the board fills a gap", "", []string{`interface.de_polarity = "positive"`}, ""},
		{"an allowed finding is inherited", slowSync, []string{"", ""}, ""},
		{"another limit of the board", slowSync, []string{"host.clock_mhz = { max = 30 }"}, "error mode-outside-host-limits"},
		{"another limit of the parent", slowSync, []string{"host.clock_mhz = { max = 30 }", ""}, "error mode-outside-host-limits"},
		{"the board tightens the limit", slowSync, []string{"host.h_sync.min = 64"}, "error mode-outside-host-limits"},
		{"the board allows its own", slowSync, []string{"host.h_sync.min = 64\nallow.mode-outside-host-limits = \"Measured.\""}, ""},
		{"the board's mode breaks more", narrow, []string{faster}, "note range-excludes-mode"},
		{"a GPIO moves and keeps its level", gpio, []string{"board.enable_gpio.line = 3"}, "note extends"},
	} {
		var got []string
		for _, f := range family(t, sound+c.parent, c.children...).Findings {
			got = append(got, f.Severity.String()+" "+f.Rule)
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %q, want %q", c.what, got, c.want)
		}
	}
}

func TestABoardMayNotShortenTheReset(t *testing.T) {
	dsi := testkit.Read(t, testkit.Path("panels/example-dsi.toml"))
	for hold, want := range map[string]bool{"19": true, "20": false} {
		reset := "dsi.reset = [{ asserted = true, hold_ms = 9 }, { asserted = false, hold_ms = " + hold + " }]"
		got := family(t, dsi, reset).Findings
		if strings.Contains(fmt.Sprint(got), "reset is shorter") != want {
			t.Errorf("a wait of %s ms after the reset gives %v", hold, got)
		}
	}
}

func TestABoardMayOnlyLowerTheSPIClock(t *testing.T) {
	for mhz, want := range map[string]bool{"20": false, "40": false, "40.1": true} {
		got := family(t, soundDBI, "spi.max_clock_mhz = "+mhz).Findings
		if has(got, "extends-weakens-limit") != want {
			t.Errorf("%s MHz on a panel of 40 gives %v", mhz, got)
		}
	}
}

func TestAWholeGPIOReplacesTheParents(t *testing.T) {
	replaced := family(t, sound+gpio, `board.enable_gpio = { controller = "gpio4", line = 3 }`)
	if replaced.Board.EnableGPIO.ActiveLow {
		t.Error("a new GPIO inherits the old one's level")
	}
}

func TestANewModelWithTheOldCompatible(t *testing.T) {
	named := testkit.Replace(t, sound, "[interface]", "compatible = \"acme,ab\"\n[interface]")
	if got := family(t, named, `panel.model = "AB102"`).Findings; len(got) != 1 || got[0].Rule != "extends-keeps-value" {
		t.Errorf("a new model with the old compatible gives %v", got)
	}
}

func TestOnlyBoardsOfOnePanelShareItsCompatible(t *testing.T) {
	const identity = "panel = { vendor = \"acme\", model = \"AB101\" }\n"
	for _, c := range []struct {
		inParent, inChildren string
		collide              bool
	}{{identity, "", false}, {identity, identity, false}, {"", identity, true}} {
		dir := t.TempDir()
		testkit.Write(t, dir, "base/lcd.toml", "format = 1\ninterface.type = \"lvds\"\n"+c.inParent)
		for _, size := range []string{"1280x800", "1920x1080"} {
			testkit.Write(t, dir, size+".toml",
				"format = 1\nextends = \"base/lcd.toml\"\n"+c.inChildren+"[[mode]]\ncvt = \""+size+"@60\"")
		}
		panels := testkit.Must(load.Specs([]string{dir}, all.Validator(all.Defaults()...), nil))
		got := fmt.Sprint(slices.Concat(panels[0].Findings, panels[1].Findings))
		if strings.Contains(got, "compatible-collision") != c.collide {
			t.Errorf("%+v: %s", c, got)
		}
	}
}
