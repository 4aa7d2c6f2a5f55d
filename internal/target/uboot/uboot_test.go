package uboot_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/target/uboot"
)

const node, timings, header, sunxi = "lcd.dtsi", "lcd-timing.dtsi", "lcd.h", "lcd-sunxi.config"

func render(t *testing.T, lines ...string) *targettest.Result {
	t.Helper()
	return targettest.Render(t, uboot.Target, targettest.Spec(lines...))
}

func link(bus, mapping string) string {
	return "type = \"" + bus + "\"\ndata_mapping = \"" + mapping + "\""
}

func TestSunxiSetsLinuxsPolarityBits(t *testing.T) {
	for _, c := range []struct{ h, v, parallel, lvds string }{
		{"negative", "negative", "3", "0"},
		{"positive", "negative", "2", "1"},
		{"negative", "positive", "1", "2"},
		{"positive", "positive", "0", "3"},
	} {
		syncs := "hsync_polarity = \"" + c.h + "\"\nvsync_polarity = \"" + c.v + "\""
		render(t, link("dpi", "rgb666"), syncs).Expect(sunxi, "_PANEL_PARALLEL=y",
			`"x:800,y:480,depth:18,pclk_khz:33300,le:88,ri:40,up:29,lo:13,hs:48,vs:3,sync:`+c.parallel+`,vmode:0"`)
		render(t, link("lvds", "vesa-24"), syncs).Expect(sunxi, "_PANEL_LVDS=y", "depth:24,", "sync:"+c.lvds+",")
	}
	render(t, link("dpi", "rgb888")).Expect(sunxi, "sync:3,", "not stated in the spec: negative horizontal sync polarity")
}

func TestSunxiRefusesWhatItCannotSelect(t *testing.T) {
	for _, mapping := range []string{"rgb565", "rgb565-padded", "bgr666", "bgr888", "rgb101010", "rgb888-serial", "y8"} {
		render(t, link("dpi", mapping)).ExpectOmitted(sunxi, "cannot select")
	}
	render(t, link("lvds", "jeida-24")).ExpectOmitted(sunxi, "cannot select")
	render(t, link("lvds", "vesa-24"), "links = 2").ExpectOmitted(sunxi, "dual-link")
	render(t, link("dpi", "rgb888"), `de_polarity = "negative"`).ExpectOmitted(sunxi, "invert DE")
	render(t, `type = "edp"`).ExpectOmitted(sunxi, "eDP")
	render(t, `type = "dsi"`, "lanes = 2", "[dsi]", `pixel_format = "rgb888"`).ExpectOmitted(sunxi, "DSI")
}

func TestVideomodeHasTheEdgeAndDE(t *testing.T) {
	const lowDE, fallingEdge = "0x80000000 /* i.MX: FB_SYNC_OE_LOW_ACT */ |", "0x40000000 /* i.MX: FB_SYNC_CLK_LAT_FALL */ |"
	render(t, `de_polarity = "negative"`, `sample_edge = "rising"`, `hsync_polarity = "positive"`).
		Expect(header, ".sync = FB_SYNC_HOR_HIGH_ACT | "+lowDE+" (board_sync),")
	render(t, `de_polarity = "positive"`, `sample_edge = "falling"`, `vsync_polarity = "positive"`).
		Expect(header, ".sync = FB_SYNC_VERT_HIGH_ACT | "+fallingEdge+" (board_sync),")
	render(t).Expect(header, ".sync = (board_sync),", ".pixclock = 30030,", ".left_margin = 88,", ".lower_margin = 13,")
}

func TestNodeSaysWhatUBootDrops(t *testing.T) {
	render(t, link("lvds", "jeida-24")).Expect(node, "i.MX LDB driver ignores jeida-24")
	render(t, link("lvds", "jeida-18")).Expect(node, "ignore jeida-18")
	render(t, link("lvds", "vesa-24")).Expect(node, "!ignore", "!cannot say", "!power sequence")
	render(t, link("dpi", "bgr888"), "[power]", "supply_to_video_ms = 20", "[board]", "rotation_deg = 180").
		Expect(node, "cannot say bgr888", "ignores rotation", "does not wait for the power sequence")
	edges := strings.Replace(targettest.Spec(`sample_edge = "rising"`), "[[mode]]", "[[mode]]\nsync_sample_edge = \"falling\"", 1)
	for _, name := range []string{node, timings, header} {
		targettest.Render(t, uboot.Target, edges).Expect(name, "another edge than the data")
	}
}

func TestTimingInclude(t *testing.T) {
	const table = "[timing]\nclock_mhz = { min = 26.4, max = 46.8 }\nh_sync = { min = 1, max = 60 }\n[board.timing_include]"
	render(t, table).Expect(timings, "display-timings {", "panel-timing {", "hsync-len = <48>;", "!26400000")
	render(t, table, `u_boot = "panel-timing"`).Expect(timings, "!display-timings {", "panel-timing {")
	render(t, table, `mode_name = "timing@0"`).Expect(timings, "lcd_timings: timing@0 {")
	render(t, table, "clock_range = true").Expect(timings, "clock-frequency = <26400000 33300000 46800000>;", "barebox")
	r := render(t, table, `u_boot = "display-timings"`, "clock_range = true")
	r.Expect(timings, "display-timings {", "!panel-timing {")
	r.Expect(node, "display-timings {", "panel-timing {", "!26400000")
}

// With OF_UPSTREAM, U-Boot's tree is Linux's with additions.
func TestNodesMergeWithLinuxs(t *testing.T) {
	linuxNode := func(lines string) string {
		return targettest.Render(t, linux.Target, targettest.Spec(lines)).File(node)
	}
	lvds := link("lvds", "vesa-24")
	targettest.Compile(t, linuxNode(lvds), render(t, lvds).File(node)).Expect("/panel-lcd", "compatible=acme,ab7 panel-lvds simple-panel")

	const edp = `type = "edp"`
	r := render(t, edp)
	r.Expect(node, "take lcd.merge.dtsi")
	tree := targettest.Compile(t, "/ { edp: edp {", linuxNode(edp), "}; };", r.File("lcd.merge.dtsi"))
	tree.Expect("/edp/aux-bus/panel", "compatible=edp-panel simple-panel", "width-mm=152")
	tree.Expect("/edp/aux-bus/panel/display-timings/timing0", "hactive=800")
	// The other way that the file's comment offers.
	tree = targettest.Compile(t, "/ { edp: edp {", linuxNode(edp), "}; };", "&edp { /delete-node/ aux-bus; };", r.File(node))
	tree.Expect("/panel-lcd", "compatible=acme,ab7 simple-panel")
}

func TestAnEdgeIsNamedOnlyWhereItIsLost(t *testing.T) {
	const rising = `sample_edge = "rising"`
	render(t, rising).Expect(timings, "!another edge")
	render(t, link("dpi", "rgb888"), rising).Expect(sunxi, "samples on the rising edge; choose the phase")
	render(t, link("dpi", "rgb888")).Expect(sunxi, "!choose the phase", "!rounded")
	render(t, link("lvds", "vesa-24"), rising).Expect(sunxi, "!choose the phase")
}
