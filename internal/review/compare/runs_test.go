package compare_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/source"
)

func TestRuns(t *testing.T) {
	const (
		lvds = "interface = { type = \"lvds\", data_mapping = \"vesa-24\" }\n"
		dpi  = "interface = { type = \"dpi\", data_mapping = \"rgb888\" }\n"
		dsi  = "interface = { type = \"dsi\", lanes = 4 }\n" +
			"dsi = { pixel_format = \"rgb888\", mode = \"video-burst\", on = [\"dcs 11\"] }\n"
		clock   = "timing.clock_mhz = { min = 40.8, max = 67.2 }\n"
		totals  = "timing.h_total = { min = 1114, max = 1400 }\ntiming.v_total = { min = 610, max = 800 }\n"
		syncs   = "timing.h_sync = { min = 1, max = 140 }\n"
		minimal = "timing = { clock_mhz.min = 40.8, h_total.min = 1114, v_total.min = 610 }\n"
	)
	const (
		named = "[edid]\nestablished_timings = [\"800x600@60\"]\nstandard_timings = [\"1280x1024@60\"]\n" +
			"[[edid.extension]]\ntype = \"cta\"\n[[edid.extension.block]]\ntype = \"video\"\nvics = [4]\n"
		analog = "[edid]\nanalog.level = \"0.700/0.300\"\n"
	)
	with := func(property string) string { return edit(t, tree, "panel-timing", property+" panel-timing") }
	sent := func(edits ...string) string { return edit(t, mode, edits...) }
	for _, c := range []struct {
		a, b string
		want compare.Answer
		why  string
	}{
		{mode, mode, compare.Yes, "own modes"},
		{lvds + mode, lvds + sent("51.2", "60") + mode, compare.Yes, "own modes"},
		{sent("51.2", "60"), clock + sent("600", "576") + mode, compare.Yes, "within the limits"},
		{sent("600", "576"), mode, compare.No, "resolution is 1024x576"},
		{sent("600", "576"), "timing.h_active = 1024\n" + mode, compare.No, "resolution is 1024x576"},
		{sent("1024", "1000"), clock + totals + mode, compare.No, "resolution is 1000x600"},
		{sent("600", "590"), "timing.v_active = { min = 576, typ = 600 }\n" + totals + mode, compare.Yes, "within the limits"},
		{mode + "interlaced = true", mode, compare.No, "1024x600i"},

		{sent("51.2", "67.2"), clock + mode, compare.Yes, "within the limits"},
		{sent("51.2", "67.21"), clock + mode, compare.No, "40.8 to 67.2 MHz"},
		{sent("51.2", "40.8"), minimal + mode, compare.Yes, "within the limits"},
		{sent("51.2", "40.79"), minimal + mode, compare.No, "at least 40.8 MHz"},
		{sent("51.2", "204.8"), minimal + mode, compare.Unknown, "no maximum"},
		{sent("51.2", "45"), "timing.clock_mhz.max = 67.2\n" + mode, compare.Unknown, "no minimum"},
		{sent("51.2", "45"), "timing.refresh_hz.min = 50\n" + mode, compare.Yes, "within the limits"},
		{sent("51.2", "52", "160", "216"), totals + "timing.refresh_hz.min = 50\n" + mode, compare.Unknown, "clock of 52 MHz is above"},
		{sent("160", "216"), "timing.h_blanking.max = 376\n" + mode, compare.Yes, "within the limits"},
		{sent("160", "216"), totals + mode, compare.Yes, "within the limits"},
		{sent("160", "217"), totals + mode, compare.No, "horizontal total is 1401"},
		{sent("160", "200"), minimal + mode, compare.Unknown, "horizontal total of 1384 is above"},
		{sent("12", "13"), clock + mode, compare.Unknown, "vertical total of 636 is above"},
		{sent("160", "150", "140", "150"), totals + mode, compare.Yes, "within the limits"},
		{sent("160", "150", "140", "150"), totals + syncs + mode, compare.Unknown, "back porch of 150"},
		{sent("160", "150", "140", "150"), "interface.de_only = true\n" + totals + syncs + mode, compare.Yes, "within the limits"},
		{sent("160", "150", "20", "30"), totals + syncs + mode, compare.Yes, "within the limits"},
		{sent("160", "150", "20", "30"), mode, compare.Unknown, "sync of 30"},

		{lvds + mode, dpi + mode, compare.No, "interface is LVDS"},
		{"interface.links = 2\n" + mode, lvds + mode, compare.No, "link count is 2"},
		{lvds + mode, edit(t, lvds, "vesa", "jeida") + mode, compare.No, "mapping is vesa-24"},
		{edit(t, lvds, " }", ", links = 2 }") + mode, lvds + mode, compare.No, "link count is 2"},
		{edit(t, lvds, " }", ", data_mirror = true }") + mode, lvds + mode, compare.No, "bit order is mirrored"},
		{"panel.bits_per_color = 8\n" + mode, "panel.bits_per_color = 6\n" + mode, compare.No, "depth is 8"},
		{lvds + mode, "interface.type = \"lvds\"\npanel.bits_per_color = 8\n" + mode, compare.Unknown,
			"mapping is vesa-24, and the panel states none"},
		{"interface.type = \"lvds\"\n" + mode, "interface.type = \"lvds\"\n" + mode, compare.Unknown,
			"neither states the data mapping"},
		{lvds + mode, edidOf(t, lvds+mode), compare.Yes, "not compared, so check: interface"},
		{dsi + mode, dsi + mode, compare.Yes, "own modes"},
		{dsi + mode, edit(t, dsi, "4", "2") + mode, compare.No, "lane count is 4"},
		{dsi + mode, edit(t, dsi, "11", "29") + mode, compare.No, "on sequence"},
		{dsi + mode, edit(t, dsi, "on =", "max_lane_rate_mbps = 308, on =") + mode, compare.Yes, "own modes"},
		{dsi + mode, clock + edit(t, dsi, "on =", "max_lane_rate_mbps = 307, on =") + sent("51.2", "50"), compare.No, "at most 307"},
		{edidOf(t, mode), edidOf(t, mode+analog), compare.No, "signal is digital"},
		{lvds + mode, edidOf(t, mode+analog), compare.No, "signal is digital"},
		{mode, edidOf(t, mode+analog), compare.Yes, "own modes"},

		{"[[mode]]\nvic = 4", edidOf(t, mode+named), compare.Yes, "own modes, VIC 4"},
		{"[[mode]]\nvic = 19", edidOf(t, mode+named), compare.Unknown, "horizontal total of 1980"},
		{"[[mode]]\nvic = 16", edidOf(t, mode+named), compare.No, "resolution"},
		{"[[mode]]\ndmt = 0x09", edidOf(t, mode+named), compare.Yes, "VESA timing"},
		{"[[mode]]\ndmt = 0x23", edidOf(t, mode+named), compare.Yes, "VESA timing"},
		{mode, sent("51.2", "60") + mode, compare.Yes, "own modes, mode 2"},

		{tree, with("acme,swap-lanes;"), compare.Unknown, "does not understand: acme,swap-lanes"},
		{with("acme,order = <1>;"), with("acme,order = <2>;"), compare.Unknown, "does not understand: acme,order"},
		{with("acme,order = <1>;"), with("acme,order = <1>; power-supply = <&vcc>;"), compare.Yes, "own modes"},
		{lvds + mode, with("acme,swap-lanes;"), compare.Yes, "so check: acme,swap-lanes"},

		{dpi + mode + `sample_edge = "rising"`, dpi + mode + `sample_edge = "falling"`, compare.No, "sample edge is rising"},
		{dpi + mode + `sync_sample_edge = "rising"`, dpi + mode + `sample_edge = "falling"`, compare.No, "sync sample edge is rising"},
		{dpi + mode, dpi + mode + `sample_edge = "falling"`, compare.Unknown, "sample edge is falling"},
		{lvds + mode + `de_polarity = "negative"`, lvds + mode, compare.Unknown, "DE polarity"},
		{lvds + mode + `de_polarity = "positive"`, lvds + mode, compare.Yes, "own modes"},
		{"interface.vsync_polarity = \"positive\"\n" + mode, "interface.vsync_polarity = \"negative\"\n" + mode,
			compare.No, "vertical sync polarity"},
		{"interface.vsync_polarity = \"positive\"\n" + mode,
			"interface = { vsync_polarity = \"negative\", de_only = true }\n" + mode, compare.Yes, "own modes"},
	} {
		if got, why := compare.Runs(side(t, c.a), side(t, c.b)); got != c.want || !strings.Contains(strings.Join(why, "\n"), c.why) {
			t.Errorf("got %s, %q; want %s, %q, for\n%q\n%q", got, why, c.want, c.why, c.a, c.b)
		}
	}
}

// A form without an interface or an exact clock must raise no doubts of its own.
func TestRunsGivesOnlyTrueReasons(t *testing.T) {
	const rgb = "interface = { type = \"dpi\", data_mapping = \"rgb888\" }\n"
	sender := side(t, edit(t, mode, "clock_mhz = 51.2", "clock_mhz = 51.200655"))
	sender.Modes[0].H.Sync += 2
	sender.Modes[0].H.FrontPorch -= 2
	sender.Scope = 0
	sender.Source = &source.Result{ClockInPicoseconds: true}
	answer, reasons := compare.Runs(sender, side(t, rgb+mode))
	if answer != compare.Unknown || len(reasons) != 1 || !strings.Contains(reasons[0], "horizontal sync of") {
		t.Errorf("%s: %q", answer, reasons)
	}
}

func TestAnEDIDWithoutAModeGivesNoAnswer(t *testing.T) {
	with, without := side(t, mode), side(t, mode)
	without.Modes = nil
	for _, sides := range [][2]compare.Side{{with, without}, {without, with}} {
		if got, why := compare.Runs(sides[0], sides[1]); got != compare.Unknown {
			t.Errorf("got %s, %q", got, why)
		}
	}
}

func TestAnotherInterfaceIsTheOnlyReason(t *testing.T) {
	lvds := side(t, "interface = { type = \"lvds\", data_mapping = \"vesa-24\" }\n"+mode)
	dpi := side(t, "interface = { type = \"dpi\", data_mapping = \"rgb888\" }\n"+mode)
	if _, why := compare.Runs(lvds, dpi); len(why) != 1 {
		t.Errorf("got %q", why)
	}
}
