package edidfile_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/generator"
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/edidfile"
	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	edp        = "[interface]\ntype = \"edp\"\n"
	continuous = "[edid]\nfeatures = [\"preferred-timing\", \"continuous\"]\n"
	// copied makes a spec look like the import of a real display's EDID.
	copied = "[edid]\nmanufacturer = \"AUO\"\ndescriptor = []\nchromaticity.white = [0.3125, 0.329]\n"
	block  = "[[edid.extension.block]]\n"
	cta    = "[[edid.extension]]\ntype = \"cta\"\n" + block
	hdmi   = cta + "type = \"hdmi\"\nphysical_address = \"1.0.0.0\"\n"
	forum  = block + "type = \"hdmi-forum\"\n"
)

func vic(code int) string { return fmt.Sprintf("[[mode]]\nvic = %d\n", code) }

func modeline(numbers string) string { return "[[mode]]\nmodeline = \"" + numbers + "\"\n" }

func TestConsumers(t *testing.T) {
	const none = diag.Severity(-1)
	const displayID = "[[edid.extension]]\ntype = \"displayid\"\n"
	const dynamicRange = displayID + block + "type = \"dynamic-range\"\nmin_clock_mhz = 1\nmax_clock_mhz = 2\nmax_refresh_hz = 360\n"
	rates := func(lineKHz string) string {
		return "[[edid.descriptor]]\ntype = \"range-limits\"\nrefresh_hz = [48, 60]\nmax_clock_mhz = 150\nline_rate_khz = " + lineKHz + "\n"
	}
	for _, c := range []struct {
		rule, text string
		want       diag.Severity
		says       string
	}{
		{"linux-drops-mode", modeline("10 64 70 80 90 64 70 72 80"), none, ""},
		{"linux-drops-mode", modeline("10 63 70 80 90 64 70 72 80"), diag.Warning, "size is 63"},
		{"linux-drops-mode", vic(16) + `edid.stereo = "field-left"`, none, ""},
		{"linux-drops-mode", vic(16) + `edid.stereo = "field-right"`, diag.Warning, "stereo"},
		{"linux-infers-modes", edp + vic(16) + continuous + rates("[64, 68]"), diag.Warning, "such as 1280x1024 at 60.02 Hz"},
		{"linux-infers-modes", edp + vic(16) + continuous + rates("[66, 68]"), none, ""},
		{"linux-infers-modes", edp + vic(16) + continuous + rates("[66, 68]") + "default_gtf = true", diag.Warning, "formula"},
		{"linux-infers-modes", edp + vic(16) + rates("[64, 68]"), none, ""},
		{"linux-infers-modes", vic(16) + continuous + rates("[64, 68]"), none, ""},
		{"linux-misreads-interlace", vic(5) + vic(6) + vic(25), none, ""},
		{"linux-misreads-interlace", "[[mode]]\ndmt = 0x0f\n", diag.Warning, "as 1024x384i"},
		{"linux-misreads-interlace", "[[mode]]\ndmt = 0x0f\n" + copied, diag.Note, "as 1024x384i"},
		{"linux-misreads-interlace", modeline("74.25 1920 3020 3040 3100 1080 1084 1094 1125 interlace"), diag.Warning, "DisplayID"},
		{"mode-above-tmds-limit", vic(95) + hdmi + "max_tmds_mhz = 300", none, ""},
		{"mode-above-tmds-limit", vic(95) + hdmi + "max_tmds_mhz = 295", diag.Warning, "raise max_tmds_mhz"},
		{"mode-above-tmds-limit", vic(97) + hdmi, none, ""},
		{"mode-above-tmds-limit", vic(97) + hdmi + "max_tmds_mhz = 300", diag.Warning, "max_tmds_mhz = 600"},
		{"mode-above-tmds-limit", vic(97) + copied + hdmi + "max_tmds_mhz = 300", diag.Note, "594 MHz"},
		{"mode-above-tmds-limit", vic(97) + hdmi + "max_tmds_mhz = 300\n" + forum + "max_tmds_mhz = 595", none, ""},
		{"mode-above-tmds-limit", vic(97) + hdmi + "max_tmds_mhz = 300\n" + block + "type = \"ycbcr420-video\"\nvics = [97]", none, ""},
		{"mode-above-tmds-limit", vic(118) + hdmi + forum + "max_tmds_mhz = 600", diag.Warning, "max_frl"},
		{"mode-above-tmds-limit", vic(118) + hdmi + forum + "max_tmds_mhz = 600\nmax_frl = \"10g-4-lanes\"", none, ""},
		{"linux-assumes-dvi", modeline("165 1920 2008 2052 2200 1080 1084 1089 1125"), none, ""},
		{"linux-assumes-dvi", modeline("165.01 1920 2008 2052 2200 1080 1084 1089 1125"), diag.Note, "165 MHz"},
		{"linux-assumes-dvi", vic(97) + hdmi, none, ""},
		{"linux-assumes-dvi", edp + vic(97), none, ""},
		{"edid-deprecated-speakers", vic(16) + cta + "type = \"speakers\"\nspeakers = [\"bl-br\", \"tpfc\"]", none, ""},
		{"edid-deprecated-speakers", vic(16) + cta + "type = \"speakers\"\nspeakers = [\"bl-br\", \"ls-rs\"]", diag.Note, `speakers ["ls-rs"]`},
		{"edid-range-revision", vic(16) + dynamicRange, none, ""},
		{"edid-range-revision", vic(16) + copied + dynamicRange, diag.Note, "read as 104"},
		{"mode-in-displayid", vic(118) + vic(16), diag.Warning, "above 655.35 MHz"},
		{"mode-in-displayid", vic(16) + vic(118), none, ""},
		{
			"range-excludes-mode",
			vic(118) + "[edid]\nversion = \"1.3\"\n" + strings.NewReplacer("60]", "120]", "150", "1190").Replace(rates("[30, 255]")),
			diag.Note,
			"all that their field holds",
		},
		{"range-excludes-mode", vic(118) + strings.NewReplacer("60]", "120]", "150", "1190").Replace(rates("[30, 255]")), diag.Warning, "widen"},
		{"edid-size-mismatch", "panel.active_area_mm = [768, 432]\n" + vic(16) + "[edid]\nsize_cm = [34, 19]", diag.Warning,
			"edid.size_cm is 34 x 19 cm, but panel.active_area_mm, 768 mm by 432 mm, rounds to 77 x 43 cm, and either may be wrong"},
	} {
		p := testkit.Must(load.Spec(testkit.Write(t, t.TempDir(), "p.toml", "format = 1\n"+c.text), all.Validator(edidfile.Target)))
		got := diag.Finding{Severity: none}
		if at := slices.IndexFunc(p.Findings, func(f diag.Finding) bool { return f.Rule == c.rule }); at >= 0 {
			got = p.Findings[at]
		}
		if p.Bytes == nil || got.Severity != c.want || !strings.Contains(got.Message, c.says) {
			t.Errorf("%s: want severity %d saying %q, got %v from\n%s", c.rule, c.want, c.says, p.Findings, c.text)
		}
	}
}

func TestFilesHoldTheSameBytes(t *testing.T) {
	testkit.Need(t, "objcopy")
	dir := t.TempDir()
	set := testkit.Must(generator.Load([]string{testkit.Path("docs/examples/hdr-tv.toml")}, generator.Options{Targets: []string{"edid"}}))
	testkit.Must(set.Write(dir, generator.WriteOptions{}))
	want := testkit.Read(t, dir, "edid", "hdr-tv.bin")
	testkit.Quiet(t, dir, "objcopy", "-I", "ihex", "-O", "binary", "edid/hdr-tv.ihex", "ihex.bin")
	dump := regexp.MustCompile(`#.*`).ReplaceAllString(testkit.Read(t, dir, "edid", "hdr-tv.hex"), "")
	if len(want) != 256 || testkit.Read(t, dir, "ihex.bin") != want || string(testkit.Unhex(dump)) != want {
		t.Errorf("the files differ from the %d bytes of the .bin", len(want))
	}
}
