package golang_test

import (
	"go/format"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/golang"
	"github.com/panelgen/panelgen/internal/target/targettest"
)

func render(t *testing.T, spec string) *targettest.Result {
	t.Helper()
	r := targettest.Render(t, golang.Target, spec)
	for name, text := range r.Files {
		if formatted, err := format.Source([]byte(text)); err != nil || string(formatted) != text {
			t.Errorf("%s is not as gofmt leaves it (%v):\n%s", name, err, text)
		}
	}
	return r
}

func TestFields(t *testing.T) {
	spec := targettest.Spec(`type = "dpi"`, `data_mapping = "rgb565"`, `hsync_polarity = "positive"`, `de_polarity = "negative"`, `sample_edge = "rising"`,
		"[timing]", "v_total = { min = 500, max = 600 }", "h_sync = { min = 1, typ = 48 }",
		"[power]", "video_to_backlight_on_ms = 200",
		"[board]", "rotation_deg = 270")
	render(t, strings.Replace(spec, "[[mode]]", "[[mode]]\nsync_sample_edge = \"falling\"", 1)).Expect("lcd.go",
		`Interface: "dpi", DataMapping: "rgb565", Links: 1, BitsPerColor: 6, WidthMM: 152, HeightMM: 91, RotationDeg: 270,`,
		"H: Axis{Active: 800, FrontPorch: 40, Sync: 48, BackPorch: 88, Polarity: Positive},", "V: Axis{Active: 480, FrontPorch: 13, Sync: 3, BackPorch: 29},",
		`DE: Negative, SampleEdge: "rising", SyncEdge: "falling",`, "HSync: Range{Min: 1, Typ: 48}, VTotal: Range{Min: 500, Max: 600},",
		"Delays: Delays{ EnableMS: 200, },", "EDID: []byte{ 0x00, 0xff,")
}

func TestWithoutAnEDID(t *testing.T) {
	render(t, strings.Replace(targettest.Spec(), "152.4, 91.44", "3000, 1800", 1)).
		Expect("lcd.go", "no EDID", "![]byte", "!Manufacturer", "!ProductCode", "WidthMM: 3000,")
}

func TestWithoutAMode(t *testing.T) {
	render(t, "format = 1\n[edid]\nyear = 2020\n").Expect("lcd.go", "!Modes", "EDID: []byte{")
}

func TestSeveralModes(t *testing.T) {
	render(t, targettest.Spec(strings.Replace(targettest.Mode, "33.3", "30", 1))).Expect("lcd.go", "}, { ClockHz: 30000000,")
}

func TestDSI(t *testing.T) {
	const on = `on = ["dcs 11", "delay 120 ms", "dcs 29"]`
	render(t, targettest.Spec(`type = "dsi"`, "lanes = 2", "[dsi]", `pixel_format = "rgb888"`, `mode = "video-burst"`, on)).
		Expect("lcd.go", "Lanes: 2,", "DSI: &DSILink{", "{DelayUS: 120000},")
}

// gofmt rewrites quotes and some other marks in a doc comment.
func TestTheDocCommentIsAsGofmtLeavesIt(t *testing.T) {
	filler := strings.Repeat("w", 60)
	for _, model := range []string{
		"7'' ``wide''",
		filler + " - item",
		filler + " 1. item",
		filler + " # heading",
		filler + " [a]: http://b",
		filler + " go:generate x",
	} {
		render(t, strings.Replace(targettest.Spec(), "AB7", model, 1))
	}
}

func TestFieldsAreExplained(t *testing.T) {
	render(t, targettest.Spec()).Expect("panels.go", "RotationDeg int // counter-clockwise")
}
