package rules_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

func has(findings []diag.Finding, rule string) bool {
	return slices.ContainsFunc(findings, func(f diag.Finding) bool { return f.Rule == rule })
}

// TestBothSidesOfEachLimit replaces old with new in the sound spec, or appends new.
// The ? in it is first the last value that passes, then the first that does not.
func TestBothSidesOfEachLimit(t *testing.T) {
	for _, c := range []struct{ rule, old, new, inside, outside string }{
		{"mode-outside-limits", "", "[timing]\nclock_mhz.max = ?", "71", "70.999"},
		{"mode-outside-limits", "", "[timing]\nclock_mhz.min = ?", "71", "71.001"},
		{"mode-outside-limits", "", "[timing]\nline_rate_khz.max = ?", "49.31", "49.3"},
		{"mode-outside-limits", "", "[timing]\nrefresh_hz.max = ?", "60", "59"},
		{"mode-outside-limits", "", "[timing]\nv_total.min = ?", "823", "824"},
		{"mode-outside-limits", "", "[timing]\nh_blanking.max = ?", "160", "159"},
		{"mode-outside-limits", "", "[timing]\nh_sync_and_back_porch.max = ?", "112", "111"},
		{"mode-outside-host-limits", "", "[host]\nclock_mhz.max = ?", "71", "70.999"},
		{"mode-outside-host-limits", "", "[host]\nv_back_porch.max = ?", "14", "13"},
		{"mode-outside-host-limits", "[[mode]]\n" + numbers,
			"[host]\neven_horizontal = true\n[[mode]]\n" + strings.Replace(numbers, "32", "?", 1), "32", "33"},
		{"host-mismatch", "[[mode]]", "links = 2\n[host]\nlinks = ?\n[[mode]]", "2", "1"},
		{"implausible-mode", "= 71", "= ?", "1185.12", "1185.13"},
		{"implausible-mode", "= 71", "= ?", "11.8512", "11.85"},
		{"blanking-mismatch", "= 80 }", "= 80, blanking = ? }", "160", "161"},
		{"blanking-mismatch", "", "[timing]\nh_active = 1280\nh_blanking.max = 200\nh_total.max = ?", "1480", "1481"},
		{"blanking-mismatch", "", "[timing]\nh_sync = 32\nh_back_porch = 80\nh_sync_and_back_porch = ?", "112", "113"},
		{"refresh-mismatch", "", "[timing]\nclock_mhz = 71\nh_total = 1440\nline_rate_khz = ?", "49.3", "50.3"},
		{"range-order", "", "[supply]\nvoltage_v = { min = ?, max = 3.3 }", "3.3", "3.301"},
		{"size-mismatch", "[interface]", "pixel_pitch_mm = [0.1695, ?]\n[interface]", "0.1695", "0.173"},
		{"size-mismatch", "216.96", "?", "227.8", "227.9"},
		{"interface-mismatch", "", "[timing]\nh_sync = { typ = 32, per_link = ? }", "false", "true"},
		{"interface-mismatch", "[[mode]]", "?\n[[mode]]", "data_mirror = true", "lanes = 2"},
		{"power-sequence", "",
			"[power]\nsupply_rise_ms = { min = 1, max = 10 }\nsupply_to_video_ms = { min = 30, max = ? }", "39", "38"},
	} {
		text := sound + c.new
		if c.old != "" {
			text = testkit.Replace(t, sound, c.old, c.new)
		}
		for value, want := range map[string]bool{c.inside: false, c.outside: true} {
			if got := findings(t, strings.Replace(text, "?", value, 1)); has(got, c.rule) != want {
				t.Errorf("%q with %s: %s is wanted: %t; got %v", c.new, value, c.rule, want, got)
			}
		}
	}
}

func TestAFirmRuleCannotBeAllowed(t *testing.T) {
	text := testkit.Replace(t, sound, "= 71", "= 0") + "[allow]\nclock-zero = \"Please.\""
	if got := findings(t, text); !has(got, "clock-zero") {
		t.Errorf("got %v", got)
	}
}

func TestAConsumersRuleNeedsItsTarget(t *testing.T) {
	path := testkit.Write(t, t.TempDir(), "p.toml", sound+wired+`reset_gpio = { controller = "gpio1", line = 2 }`)
	for _, target := range all.Defaults() {
		got := testkit.Must(load.Spec(path, all.Validator(target))).Findings
		if has(got, "linux-reset-gpio") != (target.Name == "linux") {
			t.Errorf("%s gives %v", target.Name, got)
		}
	}
}

func TestRangeLimitsIncludeTheirEnds(t *testing.T) {
	// The mode has 70 MHz, 59.07 Hz and 48.61 kHz.
	spec := testkit.Replace(t, sound, "= 71", "= 70") +
		"[[edid.descriptor]]\ntype = \"range-limits\"\nrefresh_hz = [59, 59]\nline_rate_khz = [49, 49]\nmax_clock_mhz = 70\n"
	if got := findings(t, spec); got != nil {
		t.Errorf("a mode at the ends gives %v", got)
	}
	for _, edit := range [][2]string{
		{"[59, 59]", "[50, 58]"}, {"[59, 59]", "[60, 61]"}, {"[49, 49]", "[40, 48]"}, {"\nclock_mhz = 70", "\nclock_mhz = 70.01"},
	} {
		got := findings(t, testkit.Replace(t, spec, edit[0], edit[1]))
		if len(got) != 1 || got[0].Rule != "range-excludes-mode" {
			t.Errorf("%q gives %v", edit[1], got)
		}
	}
}

func TestPerLinkIsSuggestedOnlyWhereItApplies(t *testing.T) {
	const (
		wide = "[timing]\nh_active = 1280\nh_blanking = 160\nh_total = 720"
		tall = "[timing]\nv_active = 800\nv_blanking = 23\nv_total = 824"
	)
	dual := testkit.Replace(t, sound, "[[mode]]", "links = 2\n[[mode]]")
	for spec, want := range map[string]bool{dual + wide: true, dual + tall: false, sound + wide: false} {
		if got := findings(t, spec); len(got) != 1 || strings.Contains(got[0].Message, "per_link") != want {
			t.Errorf("%s\ngives %v", spec, got)
		}
	}
}
