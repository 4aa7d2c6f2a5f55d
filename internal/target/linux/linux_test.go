package linux_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/targettest"
)

const (
	lvds = "type = \"lvds\"\ndata_mapping = \"vesa-24\""
	dpi  = "type = \"dpi\"\ndata_mapping = \"rgb888\""

	node, timings, entry = "lcd.dtsi", "lcd-timing.dtsi", "lcd-panel-simple.c"
)

func render(t *testing.T, lines ...string) *targettest.Result {
	t.Helper()
	return targettest.Render(t, linux.Target, targettest.Spec(lines...))
}

func TestNode(t *testing.T) {
	r := render(t, lvds, "data_mirror = true",
		`hsync_polarity = "positive"`, `vsync_polarity = "negative"`, `de_polarity = "negative"`, `sample_edge = "falling"`)
	tree := targettest.Compile(t, r.File(node))
	tree.Expect("/panel-lcd", "compatible=acme,ab7 panel-lvds", "width-mm=152", "height-mm=91", "data-mapping=vesa-24", "data-mirror=", "rotation=absent")
	tree.Expect("/panel-lcd/panel-timing", "clock-frequency=33300000", "hactive=800", "hfront-porch=40", "hsync-len=48", "hback-porch=88",
		"vactive=480", "vfront-porch=13", "vsync-len=3", "vback-porch=29",
		"hsync-active=1", "vsync-active=0", "de-active=0", "pixelclk-active=1", "syncclk-active=absent")
	r.Expect(node, "only R-Car's")
}

func TestDualLinkHasOddPixelsFirst(t *testing.T) {
	tree := targettest.Compile(t, render(t, lvds, "links = 2").File(node))
	tree.Expect("/panel-lcd/ports/port@0", "dual-lvds-odd-pixels=", "dual-lvds-even-pixels=absent")
	tree.Expect("/panel-lcd/ports/port@1", "dual-lvds-even-pixels=", "dual-lvds-odd-pixels=absent")
}

func TestEntryFlags(t *testing.T) {
	const signals = "de_polarity = \"negative\"\nsample_edge = \"rising\""
	render(t, dpi, signals).Expect(entry, ".flags = DISPLAY_FLAGS_DE_LOW | DISPLAY_FLAGS_PIXDATA_NEGEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE,",
		".bus_flags = DRM_BUS_FLAG_DE_LOW | DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE | DRM_BUS_FLAG_SYNC_DRIVE_NEGEDGE,", "DRM_MODE_CONNECTOR_DPI")
	// A clock edge makes the driver warn on LVDS.
	render(t, lvds, signals).Expect(entry, ".bus_flags = DRM_BUS_FLAG_DE_LOW,", ".bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,")
}

func TestEntryDepth(t *testing.T) {
	sixBits := func(link string) *targettest.Result {
		spec := targettest.Spec(link, "[allow]", `depth-mismatch = "The low bits are not wired."`)
		return targettest.Render(t, linux.Target, strings.Replace(spec, "[panel]", "[panel]\nbits_per_color = 6", 1))
	}
	sixBits(dpi).Expect(entry, ".bpc = 6,")
	sixBits(lvds).Expect(entry, ".bpc = 8,")
}

func TestSharedRangesAreExplained(t *testing.T) {
	const note = "a share of the range of the total"
	render(t, lvds, "de_only = true", "[timing]", "h_total = { min = 900, max = 1100 }").Expect(entry, note, "!.hfront_porch = { 40, 40, 40 }")
	render(t, lvds, "[timing]", "h_front_porch = { min = 10, max = 90 }").Expect(entry, "!"+note, ".hfront_porch = { 10, 40, 90 }")
}

func TestPanelDPISaysWhatItDrops(t *testing.T) {
	const syncs = "hsync_polarity = \"negative\"\nvsync_polarity = \"negative\""
	for _, c := range []struct{ lines, rule, want string }{
		{dpi, "linux-dpi-mapping", "cannot say rgb888"},
		{`type = "dpi"`, "linux-dpi-mapping", ""},
		{lvds, "linux-dpi-mapping", ""},
		{dpi, "linux-unstated-polarity", "add interface.hsync_polarity, interface.vsync_polarity, interface.de_polarity"},
		{dpi + "\n" + syncs, "linux-unstated-polarity", "DE as active low; add interface.de_polarity"},
		{dpi + "\nde_only = true", "linux-unstated-polarity", "DE as active low; add interface.de_polarity"},
		{dpi + "\nde_polarity = \"positive\"\n" + syncs, "linux-unstated-polarity", ""},
		{lvds, "linux-unstated-polarity", ""},
	} {
		r := render(t, c.lines)
		if got := targettest.Finding(r.Panel, c.rule); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%s: %s is %q, want %q", c.lines, c.rule, got, c.want)
		}
		r.Expect(node, c.want)
	}
}

func TestOtherLossesAreNamed(t *testing.T) {
	r := targettest.Render(t, linux.Target, strings.Replace(targettest.Spec(lvds, targettest.Mode), "33.3", "33.3005", 1))
	for _, name := range []string{node, timings, entry} {
		r.Expect(name, "Only the first of the spec's 2 modes", "cuts the clock of 33.3005 MHz")
		render(t, lvds).Expect(name, "!Only the first", "!cuts the clock")
		render(t, `type = "dpi"`, `data_mapping = "rgb888-serial"`).Expect(name, "each takes 3 clocks")
	}
}

func TestObstacles(t *testing.T) {
	render(t).ExpectOmitted(node, "interface.type")
	render(t, `type = "lvds"`).ExpectOmitted(node, "data_mapping")
	render(t, `type = "dpi"`).ExpectOmitted(entry, "data_mapping")
	render(t, `type = "edp"`).ExpectOmitted(entry, "edp-panel")
	interlaced := targettest.Render(t, linux.Target, strings.Replace(targettest.Spec(lvds), "[[mode]]", "[[mode]]\ninterlaced = true", 1))
	interlaced.ExpectOmitted(timings, "interlaced")
}

func TestHotPlugDelaysAreTheLongest(t *testing.T) {
	r := render(t, `type = "edp"`, "[power]", "supply_to_hpd_ms = { typ = 100, max = 200 }", "supply_to_hpd_reliable_ms = { min = 5, typ = 15.5 }")
	tree := targettest.Compile(t, "/ { edp {", r.File(node), "}; };")
	tree.Expect("/edp/aux-bus/panel", "compatible=edp-panel", "hpd-absent-delay-ms=200", "hpd-reliable-delay-ms=16")
}

func TestEntryDelaysAreRoundedUp(t *testing.T) {
	render(t, lvds, "[power]", "supply_rise_ms = { max = 10 }", "supply_to_video_ms = { min = 0.5 }", "supply_off_ms = { min = 500 }").
		Expect(entry, ".prepare = 11,", ".unprepare = 500,", "!.enable =", "!.disable =")
}

func TestALateCutOfTheSupplyIsNamed(t *testing.T) {
	const note = "cuts the supply about a second after"
	render(t, lvds, "[power]", "video_off_to_supply_off_ms = { max = 999 }").Expect(entry, note)
	render(t, lvds, "[power]", "video_off_to_supply_off_ms = { max = 1000 }").Expect(entry, "!"+note)
}

func TestOneOpenSyncIsEnoughForVC4ToDropIt(t *testing.T) {
	const h, v, note = `hsync_polarity = "positive"`, `vsync_polarity = "positive"`, "vc4 turns off a sync"
	render(t, dpi, h).Expect(node, note)
	render(t, dpi, v).Expect(node, note)
	render(t, dpi, h, v).Expect(node, "!"+note)
}
