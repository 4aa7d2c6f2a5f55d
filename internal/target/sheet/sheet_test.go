package sheet_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/sheet"
	"github.com/panelgen/panelgen/internal/target/targettest"
)

const page = "lcd.md"

func render(t *testing.T, lines ...string) *targettest.Result {
	t.Helper()
	return targettest.Render(t, sheet.Target, targettest.Spec(lines...))
}

func TestPage(t *testing.T) {
	r := render(t, `type = "dpi"`, `data_mapping = "rgb888"`, `vsync_polarity = "positive"`, `hsync_polarity = "negative"`, `sample_edge = "rising"`,
		"[timing]", "v_total = { min = 500, max = 600 }", "[connector]", `pins = ["VCC", "GND", "A|B"]`)
	r.Expect(page, "| Vertical total | **525** | 500 | | 600 | lines |", "| Horizontal back porch | **88** | | | | pixels |", "| EDID identity |",
		"VSYNC is active high.", "data on the rising edge", `| 1 | VCC | 3 | A\|B | | 2 | GND | | |`, "!Power sequence", "!LVDS", "!Clock on the wire")
	r.Expect("lcd-frame.svg", `"M142 362H150V382H240V362H700"`, ">active low<", ">polarity unstated<")
}

func TestASerialMappingHasAFasterClock(t *testing.T) {
	r := render(t, `type = "dpi"`, `data_mapping = "rgb888-serial"`)
	r.Expect(page, "| Pixel clock | 33.3 MHz |", "| Clock on the wire | 99.9 MHz (3 clocks a pixel) |")
}

func TestWithoutAnEDID(t *testing.T) {
	targettest.Render(t, sheet.Target, strings.Replace(targettest.Spec(), "152.4, 91.44", "3000, 1800", 1)).Expect(page, "| EDID | none (", "!EDID identity")
}

func TestLanesFollowTheBitOrder(t *testing.T) {
	for mirror, want := range map[string]string{"false": "G2 R7 R6 R5 R4 R3 R2", "true": "R2 R3 R4 R5 R6 R7 G2"} {
		picture := render(t, `type = "lvds"`, `data_mapping = "jeida-24"`, "data_mirror = "+mirror).File("lcd-lvds.svg")
		var bits []string
		for _, m := range regexp.MustCompile(`<text x="40" y="22">(\w+)<`).FindAllStringSubmatch(picture, 7) {
			bits = append(bits, m[1])
		}
		if got := strings.Join(bits, " "); got != want {
			t.Errorf("mirror %s: lane 0 has %s, want %s", mirror, got, want)
		}
	}
}

func TestPowerSequence(t *testing.T) {
	r := render(t, "[power]", "supply_rise_ms = { min = 0.5, max = 10 }", "supply_to_video_ms = { min = 20 }")
	r.Expect(page, "| `prepare` | supply on to video | 30 ms |", "!`enable`")
	r.Expect("lcd-power.svg", ">0.5 to 10 ms<", ">≥ 20 ms<", ">unstated<")
}

func TestALoneLimitKeepsItsDirection(t *testing.T) {
	render(t, "[power]", "supply_rise_ms = { max = 10 }", "supply_to_video_ms = { typ = 20 }").Expect("lcd-power.svg", ">≤ 10 ms<", ">typ 20 ms<", "!≥")
}

func TestAnAcceptedFindingIsShownWithItsReason(t *testing.T) {
	spec := targettest.Spec(`type = "dpi"`, `data_mapping = "rgb888"`, "[allow]", `depth-mismatch = "The low bits are not wired."`)
	targettest.Render(t, sheet.Target, strings.Replace(spec, "[panel]", "[panel]\nbits_per_color = 6", 1)).
		Expect(page, "`depth-mismatch`: The low bits are not wired.")
}

func TestBoardNodesAreLeftOut(t *testing.T) {
	render(t, "[board]", `supply = "vcc"`, "[board.nodes]", `vcc = { gpio = "&gpio7 4 0" }`).Expect(page, "| vcc |", "!gpio7")
}
