package rules_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// TestDatasheetsAsPrinted types each sheet as it is printed: the shipped spec
// without its [allow], and without the corrections that it makes.
func TestDatasheetsAsPrinted(t *testing.T) {
	printedEDID := []string{"[supply]", `[[mode]]
clock_mhz = 108
h = { active = 1400, front_porch = 48, sync = 112, back_porch = 80 }
v = { active = 1050, front_porch = 1, sync = 3, back_porch = 11 }
[supply]`, "year = 2002", "year = 2002\nchecksum = 0x00"}
	for _, c := range []struct {
		spec, what     string
		edits          []string
		rule, at, says string
	}{
		{"b154ew01-v8", "the part number ends in a space", nil, "edid-text-format", "B154EW01 V8 ", "ends in a space"},
		{"b154sw01-v1", "the table is read as whole-panel", []string{", per_link = true", ""}, "refresh-mismatch", "59.5", "per-link"},
		{"b154sw01-v1", "the table is read as per link",
			[]string{"h_active   = 1680", "h_active = { typ = 1680, per_link = true }"}, "mode-outside-limits", "h = {", "3360"},
		{"b154sw01-v1", "section 6.2 has another clock", []string{"typ = 59.5", "typ = 64.9"}, "refresh-mismatch", "64.9", "65.32 Hz"},
		{"b154sw01-v1", "the EDID names another maker", nil, "edid-identity-mismatch", "QDS", "QDS"},
		{"b154sw01-v1", "the EDID names another part", nil, "edid-identity-mismatch", "model", "QD15AL013"},
		{"b154sw01-v1", "207 mm is given as 20 cm", nil, "edid-size-mismatch", "size_cm", "33 x 21 cm"},
		{"b154sw01-v1", "the chromaticities are cut off", nil, "chromaticity-truncated", "rounding", "cut off"},
		{"b154sw01-v1", "the range descriptor excludes the mode", nil, "range-excludes-mode", "[70, 510]", "1120"},
		{"b154pw04-v6", "the per-link clock is taken as it stands", []string{"clock_mhz = 96.3", "clock_mhz = 48.2"},
			"mode-outside-limits", "[[mode]]", "30.03 Hz"},
		{"b154pw04-v6", "the per-link width is taken as it stands", []string{"{ typ = 720, per_link = true }", "720"},
			"mode-outside-limits", "h = {", "per-link"},
		{"b154pw04-v6", "the EDID names another maker", nil, "edid-identity-mismatch", "APP", "APP"},
		{"b154pw04-v6", "the EDID names another part", nil, "edid-identity-mismatch", "model", "B154PW04 V0"},
		{"b154pw04-v6", "blue y is out of tolerance", nil, "chromaticity-outside-tolerance", "blue =", "0.1 to 0.14"},
		{"b150pg01-v0", "the printed blanking is too short", printedEDID, "mode-outside-limits", "[[mode]]", "61.83 Hz"},
		{"b150pg01-v0", "the printed checksum is wrong", printedEDID, "edid-checksum", "checksum", "0x32"},
		{"b150pg01-v0", "7E is solved from the checksum", []string{"year = 2002", "year = 2002\nextension_count = 50"},
			"edid-block-count", "= 50", "missing"},
		{"b150pg01-v0", "the strings are padded with NULs", nil, "edid-text-format", "[[edid.descriptor]]", "AUO"},
		{"b150pg01-v0", "the range descriptor counts per link", []string{"per_link = true\nh_sync = [", "h_sync = ["},
			"descriptor-links", "[80, 324]", "per-link"},
	} {
		t.Run(c.spec+": "+c.what, func(t *testing.T) {
			text := testkit.Read(t, testkit.Path(filepath.Join("panels", "auo-"+c.spec+".toml")))
			text = regexp.MustCompile(`(?s)\n\[allow\].*`).ReplaceAllString(text, "")
			for edit := range slices.Chunk(c.edits, 2) {
				text = testkit.Replace(t, text, edit[0], edit[1])
			}
			expect(t, text, c.rule, c.at, c.says)
		})
	}
}
