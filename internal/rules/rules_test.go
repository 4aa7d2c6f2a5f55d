package rules_test

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/rules/conformance"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

// sound has no findings. Each case breaks it in one way.
const sound = `format = 1
[panel]
vendor = "acme"
model = "AB101"
active_area_mm = [216.96, 135.6]
[interface]
type = "lvds"
data_mapping = "vesa-24"
[[mode]]
` + numbers

const numbers = `clock_mhz = 71
h = { active = 1280, front_porch = 48, sync = 32, back_porch = 80 }
v = { active = 800, front_porch = 3, sync = 6, back_porch = 14 }
`

const wired = "[board]\nsupply = \"vcc\"\nbacklight = \"bl\"\nendpoints = [\"out\"]\n"

// cases replace old with new, or append new. The finding must be on the line that holds at.
var cases = []struct{ rule, old, new, at, says string }{
	{"syntax", "= 71", "= 71,1", "71,1", "decimal comma"},
	{"unknown-key", "clock_mhz", "clock_mhz = 71\nrefresh_khz", "refresh_khz", "refresh_hz"},
	{"missing-key", "clock_mhz = 71\n", "", "[[mode]]", "clock"},
	{"bad-value", `"lvds"`, `"hdmi"`, "hdmi", "lvds"},
	{"extends", "[panel]", "extends = \"none.toml\"\n[panel]", "extends", "does not exist"},
	{"allow-unused", "", "[allow]\nzero-porch = \"Why not.\"", "zero-porch", "remove the entry"},
	{"allow-invalid", "", "[allow]\nedid-field = \"Please.\"", "edid-field", "cannot be allowed"},
	{"allow-invalid", "", "[allow]\nzero-poarch = \"Typo.\"", "zero-poarch", `"zero-porch"`},
	{"allow-invalid", "", "[allow]\nzero-porch = \" \"", "zero-porch", "without a reason"},
	{"range-order", "", "[supply]\nvoltage_v = { min = 3.6, typ = 3.3 }", "voltage_v", "min 3.6, typ 3.3 V"},
	{"refresh-mismatch", "= 71", "= 71\nrefresh_hz = 50", "refresh_hz", "59.91 Hz"},
	{"refresh-mismatch", "= 71", "= 35.5\nrefresh_hz = 60", "refresh_hz", "per-link"},
	{"refresh-mismatch", "= 71", "= 71\nrefresh_hz = 40", "refresh_hz", "check the clock and the totals"},
	{"blanking-mismatch", "= 80 }", "= 80, total = 1444 }", "1444", "1440"},
	{"blanking-mismatch", "", "[timing]\nh_blanking = 160\nh_front_porch = 48\nh_sync = 32\nh_back_porch = 112",
		"h_front_porch", "include the sync"},
	{"clock-zero", "= 71", "= 0", "clock_mhz", "71.1072 MHz"},
	{"implausible-mode", "= 71", "= 0.071", "0.071", "in MHz"},
	{"sync-overruns-blanking", "= 80 }", "= -8 }", "-8", "8 past"},
	{"zero-porch", "= 3,", "= 0,", "v = {", "vertical front porch"},
	{"odd-on-dual-link", "[[mode]]\nclock_mhz = 71\nh = { active = 1280, front_porch = 48",
		"links = 2\n[[mode]]\nclock_mhz = 71\nh = { active = 1280, front_porch = 47", "47", "46 or 48"},
	{"interlace-rounded", numbers, `modeline = "13.5 720 739 801 858 480 489 495 525 interlace"`, "modeline", "480 488 494 525"},
	{"no-mode", "[[mode]]\n" + numbers, "[edid]\nyear = 2020", "[edid]", "add a [[mode]]"},
	{"mode-outside-limits", "", "[timing]\nclock_mhz = { min = 60, max = 70 }", "= 71", "60 to 70 MHz"},
	{"mode-outside-host-limits", "", "[host]\nh_sync = { min = 40 }", "h = {", "at least 40"},
	{"host-mismatch", "", "[timing]\nclock_mhz = { min = 27.0, max = 35.7 }\n[host]\nclock_mhz = 40.5", "40.5", "27 to 35.7 MHz"},
	{"interface-mismatch", "vesa-24", "rgb888", "rgb888", "DPI"},
	{"depth-mismatch", "[interface]", "bits_per_color = 6\n[interface]", "vesa-24", "8 bits"},
	{"size-mismatch", "216.96, 135.6", "135.6, 216.96", "135.6", "from square"},
	{"size-mismatch", "[interface]", "diagonal_in = 10.4\n[interface]", "diagonal_in", "10.07 in"},
	{"power-sequence", "",
		"[power]\nsupply_rise_ms = { min = 0.5, max = 30 }\nsupply_to_video_ms = { min = 30, max = 50 }",
		"supply_to_video", "59.5 ms"},
	{"edid-field", "", "[edid]\nproduct_code = 0x10000", "product_code", "65535"},
	{"edid-left-out", "216.96, 135.6", "2880, 1800", "format", "288"},
	{"edid-checksum", "", "[edid]\nchecksum = 1", "checksum", "Linux refuses"},
	{"edid-block-count", "", "[edid]\nextension_count = 1", "extension_count", "block is missing"},
	{"edid-version", "", "[edid]\nversion = \"2.0\"", "version", "1.4"},
	{"edid-size-mismatch", "", "[edid]\nsize_cm = [22, 13]", "size_cm", "22 x 14 cm"},
	{"edid-identity-mismatch", "", "[edid]\nmanufacturer = \"AUO\"", "manufacturer", "acme"},
	{"edid-name-shortened", "AB101", "AB101-REVISION-2", "AB101", `"AB101-REVISIO"`},
	{"edid-text-format", "", "[[edid.descriptor]]\ntype = \"name\"\ntext = \"AB101 \"", "text =", "ends in a space"},
	{"chromaticity-outside-tolerance", "",
		"[color]\nred_x = { min = 0.55, max = 0.6 }\n[edid.chromaticity]\nred = [0.61, 0.33]", "red =", "0.55 to 0.6"},
	{"chromaticity-truncated", "", "[edid.chromaticity]\nrounding = \"down\"", "rounding", "cut off"},
	{"range-excludes-mode", "",
		"[[edid.descriptor]]\ntype = \"range-limits\"\nrefresh_hz = [61, 75]\nline_rate_khz = [30, 80]\nmax_clock_mhz = 80",
		"[61", "59.91 Hz"},
	{"descriptor-links", "", "[[edid.descriptor]]\ntype = \"apple\"\nlinks = 2", "links", "interface has 1"},
	{"linux-drops-mode", "sync = 6", "sync = 0", "v = {", "sync is 0"},
	{"linux-ignores-border", "= 80 }", "= 80, border = 8 }", "border", "border of 8"},
	{"linux-infers-modes", "", "[edid]\nfeatures = [\"preferred-timing\", \"continuous\"]\nversion = \"1.3\"", "features",
		"continuous"},
	{"linux-edid-quirk", "", "[edid]\nmanufacturer = \"LPL\"", "manufacturer", "size"},
	{"linux-snaps-clock", numbers, `modeline = "74.18 1280 1390 1430 1650 720 725 730 750 +hsync +vsync"`, "[[mode]]", "74.176 MHz"},
	{"no-preferred-timing", "", "[edid]\nfeatures = []", "features", "U-Boot"},
	{"u-boot-needs-digital", "", "[edid]\nanalog = { level = \"0.700/0.300\" }", "analog", "digital"},
	{"mode-in-displayid", "= 3,", "= 64,", "[[mode]]", "64 is above 63"},
	{"clock-rounded", "= 71", "= 71.107", "71.107", "71.11 MHz"},
	{"wiring-mismatch", "", strings.Replace(wired, `"out"`, `"a", "b"`, 1), "endpoints", "2 endpoints"},
	{"wiring-incomplete", "", "[board]\nsupply = \"vcc\"\nendpoints = [\"out\"]", "[board]", "backlight"},
	{"linux-reset-gpio", "", wired + `reset_gpio = { controller = "gpio1", line = 2 }`, "reset_gpio", "never releases"},
}

func findings(t *testing.T, text string) []diag.Finding {
	t.Helper()
	path := testkit.Write(t, t.TempDir(), "p.toml", text)
	return testkit.Must(load.Spec(path, all.Validator(all.Defaults()...))).Findings
}

func expect(t *testing.T, text, rule, at, says string) {
	t.Helper()
	lines := strings.Split(text, "\n")
	isWanted := func(f diag.Finding) bool {
		return f.Rule == rule && strings.Contains(f.Message, says) && strings.Contains(lines[f.Line-1], at)
	}
	if got := findings(t, text); !slices.ContainsFunc(got, isWanted) {
		t.Errorf("want %s at %q, saying %q; got %v", rule, at, says, got)
	}
}

func TestRules(t *testing.T) {
	if got := findings(t, sound+wired); got != nil {
		t.Fatalf("the sound spec has findings: %v", got)
	}
	for _, c := range cases {
		text := sound + c.new
		if c.old != "" {
			text = testkit.Replace(t, sound, c.old, c.new)
		}
		expect(t, text, c.rule, c.at, c.says)
	}
}

var collisions = []struct{ rule, first, second, model string }{
	{"name-collision", "a/lcd", "b/LCD", "AB102"},
	{"name-collision", "lcd", "lcd-timing", "AB102"},
	{"name-collision", "lcd", "panels", "AB102"},
	{"identifier-collision", "lcd-1", "lcd_1", "AB102"},
	{"identifier-collision", "lcd", "lcd.in", "AB102"},
	{"compatible-collision", "one", "two", "ab101"},
}

func TestCollisions(t *testing.T) {
	for _, c := range collisions {
		dir := t.TempDir()
		paths := []string{
			testkit.Write(t, dir, c.first+".toml", sound),
			testkit.Write(t, dir, c.second+".toml", testkit.Replace(t, sound, "AB101", c.model)),
		}
		panels := testkit.Must(load.Specs(paths, all.Validator(all.Defaults()...), nil))
		if got := slices.Concat(panels[0].Findings, panels[1].Findings); len(got) != 1 || got[0].Rule != c.rule {
			t.Errorf("%s and %s: want %s, got %v", c.first, c.second, c.rule, got)
		}
	}
}

func TestEveryRuleIsTestedAndDocumented(t *testing.T) {
	var tests strings.Builder
	for _, dir := range []string{"internal", "generator"} {
		err := filepath.WalkDir(testkit.Path(dir), func(path string, _ fs.DirEntry, err error) error {
			if strings.HasSuffix(path, "_test.go") || strings.HasSuffix(path, ".txtar") {
				tests.WriteString(testkit.Read(t, path))
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	doc := testkit.Manual(t)
	for _, r := range rules.Catalog {
		severity := r.Severity.String()
		if r.Firm {
			severity += ", firm"
		}
		row := "| `" + r.Name + "` | " + severity + " |"
		if r.Concern == conformance.Concern && severity == "warning" {
			row = "`" + r.Name + "`" // their page says once that all are warnings
		}
		if !strings.Contains(tests.String(), r.Name) || !strings.Contains(doc, row) {
			t.Errorf("%s needs a test that names it, and the row %q in the manual", r.Name, row)
		}
	}
}

func TestAllowSilencesOnlyItsRule(t *testing.T) {
	text := strings.NewReplacer("= 3,", "= 0,", "sync = 6", "sync = 0").Replace(sound) +
		"[allow]\nzero-porch = \"The controller can.\""
	if got := findings(t, text); len(got) != 1 || got[0].Rule != "linux-drops-mode" {
		t.Errorf("want linux-drops-mode alone, got %v", got)
	}
}

func TestFindingsHaveASubjectAndARemedy(t *testing.T) {
	// The model's own semicolon must not be taken for the start of the remedy.
	const name = "[[edid.descriptor]]\ntype = \"name\"\ntext = \"a; b c d e f g h\"\n"
	for addition, want := range map[string][2]string{
		"max_brightness = 65536": {"dsi.max_brightness", "use at most 65535"},
		"[supply]\npower_w = -1": {"supply.power_w", "the least allowed is 0"},
		name:                     {"edid.descriptor[1].text", "shorten it"},
	} {
		f := findings(t, soundDSI+addition)[0]
		if f.Subject != want[0] || f.Remedy != want[1] || f.Message != f.Problem()+"; "+f.Remedy {
			t.Errorf("%q gives %#v", addition, f)
		}
	}
}
