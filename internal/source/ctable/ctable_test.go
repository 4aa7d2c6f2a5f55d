package ctable_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	positions = `	.clock = 33300,
	.hdisplay = 800, .hsync_start = 800 + 210, .hsync_end = 800 + 210 + 6, .htotal = 800 + 210 + 6 + 40,
	.vdisplay = 480, .vsync_start = 480 + 22, .vsync_end = 480 + 22 + 3, .vtotal = 480 + 22 + 3 + 20,
`
	drmMode = "static const struct drm_display_mode wvga = {\n" + positions + "};\n"
	wvga    = "33.300 MHz 800/210/6/40 480/22/3/20"
	// wvgaLow has both syncs negative.
	wvgaLow = "33.300 MHz 800/210/6/40- 480/22/3/20-"

	displayTiming = `static const struct display_timing wvga = {
	.pixelclock = { 26400000, 33300000, 46800000 },
	.hactive = { 800, 800, 800 }, .hfront_porch = { 16, 210, 354 }, .hback_porch = { 40, 40, 40 }, .hsync_len = { 1, 6, 40 },
	.vactive = { 480, 480, 480 }, .vfront_porch = { 7, 22, 147 }, .vback_porch = { 20, 20, 20 }, .vsync_len = { 1, 3, 20 },
	.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH | DISPLAY_FLAGS_PIXDATA_POSEDGE,
};
`
	margins = `.xres = 800, .yres = 480, .pixclock = 30030, .left_margin = 40, .right_margin = 210, ` +
		`.upper_margin = 20, .lower_margin = 22, .hsync_len = 6, .vsync_len = 3`
	rounded = "note: wvga: the period of 30030 ps is a rounded figure"
)

var edit = sourcetest.Edit

// unread is the start of the finding about lines that were not read.
func unread(lines string) string { return "did not read all of " + lines + "," }

func one(part string) []string { return []string{part} }

func withFlags(flags string) string { return edit(drmMode, "};", ".flags = "+flags+" };") }

var modeCases = []sourcetest.Case{
	{
		Name:  "drm_display_mode",
		Text:  withFlags("DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_PVSYNC, .width_mm = 154, .height_mm = 86"),
		Modes: "33.300 MHz 800/210/6/40- 480/22/3/20+",
		Spec:  one("active_area_mm = [154, 86]"),
	},
	{
		Name:  "defines, enums and constants",
		Modes: wvga,
		Text: "#define SUM(a, b) ((a) + (b))\nenum { V = 479, LINES };\nstatic const int khz = 333 * 100;\n" +
			edit(drmMode, "33300", "khz", "800 + 210,", "SUM(800, 210),", "480,", "LINES,"),
	},
	{Name: "dead code", Text: edit(drmMode, "};", "#if 0\n.clock = 1,\n#endif\n// .clock = 2,\n};"), Modes: wvga},
	{
		Name:  "DRM_MODE",
		Modes: wvgaLow,
		Text: `struct drm_display_mode all[] = { { },
		{ DRM_MODE("a", 0, 33300, 800, 1010, 1016, 1056, 0, 480, 502, 505, 525, 0, DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC) } };`,
	},
	{
		Name:  "positional drm_display_mode",
		Text:  "struct drm_display_mode m = { 33300, 800, 1010, 1016, 1056, 0, 480, 502, 505, 525, 0, 10 };",
		Modes: wvgaLow,
	},
	{
		Name:  "interlace",
		Modes: "74.250 MHz 1920/88/44/148 1080/2/5/15 interlaced",
		Text:  "struct drm_display_mode m = { 74250, 1920, 2008, 2052, 2200, 0, 1080, 1084, 1094, 1125, 0, DRM_MODE_FLAG_INTERLACE };",
	},
	{
		Name:     "odd interlace",
		Modes:    "13.500 MHz 720/12/64/68 576/2/3/19 interlaced",
		Findings: one("warning: m: a spec counts an interlaced"),
		Text:     "struct drm_display_mode m = { 13500, 720, 732, 796, 864, 0, 576, 581, 586, 625, 0, DRM_MODE_FLAG_INTERLACE };",
	},
	{
		Name:     "flags without a key",
		Text:     withFlags("DRM_MODE_FLAG_CSYNC | MY_FLAG | DRM_MODE_FLAG_NHSYNC, .hskew = 4"),
		Modes:    "33.300 MHz 800/210/6/40- 480/22/3/20",
		Findings: []string{"flags = MY_FLAG is not", "flags = DRM_MODE_FLAG_CSYNC is not", "hskew = 4 is not"},
	},
	{
		Name:     "opposite flags",
		Text:     withFlags("DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NHSYNC"),
		Modes:    wvga,
		Findings: []string{"PHSYNC is not", "NHSYNC is not"},
	},
	{
		Name:     "double scan",
		Text:     withFlags("DRM_MODE_FLAG_DBLSCAN"),
		Findings: one("error: wvga: DRM_MODE_FLAG_DBLSCAN repeats"),
	},
	{Name: "repeated lines", Text: withFlags("0, .vscan = 2"), Findings: one("vscan repeats lines")},
	{
		Name:     "a size without porches",
		Text:     drmMode + "struct drm_display_mode spi = { DRM_SIMPLE_MODE(320, 240, 58, 43) };",
		Modes:    wvga,
		Findings: []string{"spi is not imported: DRM_SIMPLE_MODE gives a size", unread("line 6")},
	},
	{
		Name:     "code changes the mode",
		Text:     drmMode + "void f(void) { if (revision > 2) wvga.clock = 25000; }",
		Modes:    wvga,
		Findings: []string{"warning: wvga: code changes wvga.clock here", unread("line 6")},
	},
	{
		Name:     "code changes an entry",
		Text:     "struct drm_display_mode all[] = { {" + positions + "} };\nvoid f(int i) { all[i + 1].flags |= 1; }",
		Modes:    wvga,
		Findings: []string{"code changes all[i + 1].flags", unread("line 5")},
	},
	{
		Name:     "code reads the mode",
		Findings: one(unread("line 6")),
		Text:     drmMode + "void f(void) { if (wvga.clock == 1) x.wvga.clock = wvga.htotal; }",
		Modes:    wvga,
	},
	{
		Name:     "unknown macro",
		Text:     edit(drmMode, "33300", "KHZ"),
		Findings: one("2:1: error: wvga: clock cannot be read: the value of KHZ is not known"),
	},
	{Name: "porches for positions", Text: edit(drmMode, "800 + 210,", "210,"), Findings: one("the positions must rise")},
	{
		Name:  "largest count",
		Text:  edit(drmMode, "800 + 210 + 6 + 40", "65535"),
		Modes: "33.300 MHz 800/210/6/64519 480/22/3/20",
	},
	{
		Name:     "count too large",
		Text:     edit(drmMode, "800 + 210 + 6 + 40", "65536"),
		Findings: one("65536 is not from 0 to 65535"),
	},
	{
		Name:     "one bad of two",
		Text:     edit(drmMode, "33300", "1 / 0", "wvga", "bad") + drmMode,
		Modes:    wvga,
		Findings: []string{"error: bad: clock cannot be read: it divides by zero", unread("lines 2-4")},
	},

	{
		Name:  "display_timing",
		Text:  displayTiming,
		Modes: wvgaLow,
		Spec: []string{
			"clock_mhz = { min = 26.4, typ = 33.3, max = 46.8 }",
			"h_sync = { min = 1, typ = 6, max = 40 }",
			`sample_edge = "falling"`,
			`de_polarity = "positive"`,
		},
	},
	{
		Name:  "typical column alone",
		Modes: wvga,
		Text: `struct display_timing t = { .pixelclock.typ = 33300000, .hactive.typ = 800, .hfront_porch.typ = 210,
		.hback_porch.typ = 40, .hsync_len.typ = 6,
		.vactive.typ = 480, .vfront_porch.typ = 22, .vback_porch.typ = 20, .vsync_len.typ = 3 };`,
	},
	{
		Name:     "number for a range",
		Text:     edit(displayTiming, "{ 800, 800, 800 }", "800"),
		Findings: one("which C takes for the minimum"),
	},
	{
		Name:  "positional videomode",
		Text:  "struct videomode v = { 33300000, 800, 210, 40, 6, 480, 22, 20, 3, DISPLAY_FLAGS_SYNC_NEGEDGE };",
		Modes: wvga,
		Spec:  one(`sync_sample_edge = "rising"`),
	},
	{
		Name:     "assignments",
		Modes:    wvga,
		Findings: one("note: vm: the text has only part"),
		Text: `void f(struct videomode *vm) { vm->pixelclock = 33300000; vm->hactive = 800; vm->hfront_porch = 210;
		vm->hback_porch = 40; vm->hsync_len = 6; vm->vactive = 480; vm->vfront_porch = 22; vm->vback_porch = 20; vm->vsync_len = 3; }`,
	},
	{
		Name:     "a conditional assignment",
		Findings: one("no mode with constant numbers"),
		Text: `void f(struct videomode *vm) { vm->pixelclock = 33300000; vm->hactive = 800; vm->hfront_porch = 210;
		vm->hback_porch = 40; vm->hsync_len = 6; vm->vactive = 480; vm->vfront_porch = 22; vm->vback_porch = 20; vm->vsync_len = 3;
		if (wide) vm->hactive = 854; }`,
	},

	{
		Name:     "fb_videomode",
		Text:     "struct fb_videomode wvga = { " + margins + ", .sync = FB_SYNC_VERT_HIGH_ACT | FB_SYNC_CLK_LAT_FALL | FB_SYNC_OE_LOW_ACT };",
		Modes:    "33.300 MHz 800/210/6/40- 480/22/3/20+",
		Findings: one(rounded),
		Spec:     []string{`sample_edge = "falling"`, `de_polarity = "negative"`},
	},
	{
		Name:     "positional fb_videomode",
		Text:     `struct fb_videomode all[] = { { "wvga", 60, 800, 480, 30030, 40, 210, 20, 22, 6, 3, 0, 0 } };`,
		Modes:    "33.300 MHz 800/210/6/40- 480/22/3/20-",
		Findings: one(rounded),
		Spec:     one("refresh_hz = 60"),
	},
	{
		Name: "barebox",
		Text: "struct fb_videomode wvga = { " + edit(margins, ".pixclock", ".pixclock.ps") +
			", .display_flags = DISPLAY_FLAGS_DE_LOW | DISPLAY_FLAGS_PIXDATA_NEGEDGE };",
		Modes:    wvgaLow,
		Findings: one(rounded),
		Spec:     []string{`sample_edge = "rising"`, `de_polarity = "negative"`},
	},
	{
		Name:     "barebox by position",
		Text:     `struct fb_videomode all[] = { { "wvga", 0, 800, 480, {30030}, 40, 210, 20, 22, 6, 3, 0, 0 } };`,
		Modes:    wvgaLow,
		Findings: one(rounded),
	},
	{
		Name:     "unknown sync word",
		Text:     "struct fb_videomode wvga = { " + margins + ", .sync = BOARD_SYNC };",
		Modes:    "33.300 MHz 800/210/6/40 480/22/3/20",
		Findings: []string{rounded, "sync = BOARD_SYNC"},
	},
	{
		Name:     "display_info_t",
		Modes:    "33.300 MHz 800/210/6/40- 480/22/3/20-",
		Findings: []string{rounded, "not in the spec: bus, enable"},
		Spec:     one("bits_per_color = 6"),
		Text: `struct display_info_t const displays[] = {{ .bus = 2, .pixfmt = IPU_PIX_FMT_RGB666, .detect = NULL, ` +
			`.enable = on, .mode = { .name = "wvga", ` + margins + " } } };",
	},

	{
		Name:     "bare members in prose",
		Text:     "Here's what I've tried in panel/*.c (no luck:\n" + edit(positions, "20,\n", "20\n") + "Any idea?",
		Modes:    wvga,
		Findings: one("note: the text has only part"),
	},
	{Name: "some lines of a diff", Text: strings.ReplaceAll(drmMode, "\n\t", "\n+\t"), Modes: wvga},
	{
		Name:     "ends after the timing",
		Text:     edit(drmMode, "};\n", "\t.flags = DRM_MODE_FLAG_NHSYNC |"),
		Modes:    wvga,
		Findings: []string{"note: wvga: the text has only part", unread("line 5")},
	},
	{
		Name:     "ends inside a number",
		Text:     edit(drmMode, "3 + 20,\n};\n", "3 + 2"),
		Findings: one("error: wvga: panelgen found no vtotal in the text"),
	},
	{
		Name:     "unclosed before a whole one",
		Text:     "struct drm_display_mode cut = { .clock = 1, .hdisplay = 2,\n" + drmMode,
		Modes:    wvga,
		Findings: []string{"note: cut: panelgen found no hsync_start in the text", unread("line 1")},
	},
	{
		Name:     "two hunks are not joined",
		Findings: one("panelgen found no vdisplay in the text"),
		Text: "--- a/p.c\n+++ b/p.c\n@@ -1,3 +1,3 @@\n " + edit(strings.ReplaceAll(drmMode, "\n\t", "\n \t"),
			" \t.vdisplay", "@@ -50,1 +50,1 @@ struct drm_display_mode other = {\n \t.vdisplay",
			".vsync_start = 480 + 22, .vsync_end = 480 + 22 + 3, .vtotal = 480 + 22 + 3 + 20,\n};\n", "\n"),
	},
	{
		Name:     "no panel",
		Text:     "#include <x.h>\nint width(struct drm_display_mode *m) { int w = m->hdisplay; return w; }",
		Findings: one("import-no-panel"),
	},
}

func TestModes(t *testing.T) { sourcetest.Run(t, modeCases) }

const descriptor = `static const struct panel_desc acme = {
	.modes = &wvga, .num_modes = 1, .bpc = 8, .size = { .width = 154, .height = 86 },
	.delay = { .prepare = 10, .enable = 20, .disable = 30, .unprepare = 40 },
	.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.connector_type = DRM_MODE_CONNECTOR_LVDS,
};
static const struct of_device_id match[] = { { .compatible = "acme,wv70", .data = &acme }, { } };
`

func TestDescriptors(t *testing.T) {
	simple := drmMode + descriptor
	two := "static const struct drm_display_mode wvga[] = { {" + positions + "}," +
		"{ .type = DRM_MODE_TYPE_PREFERRED," + edit(positions, "33300", "27750") + "} };\n"
	dsi := edit(descriptor, "panel_desc acme = {", "panel_desc_dsi acme = { .desc = {",
		"\t.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,\n\t.bus_flags = DRM_BUS_FLAG_DE_HIGH,\n", "",
		"LVDS,\n", "DSI }, .flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_BURST | MIPI_DSI_MODE_EOT_PACKET, "+
			".format = MIPI_DSI_FMT_RGB666_PACKED, .lanes = 2\n",
		"bpc = 8", "bpc = 6")
	sourcetest.Run(t, []sourcetest.Case{
		{
			Name:  "panel_desc",
			Text:  simple,
			Modes: wvga,
			Spec: []string{
				`vendor = "acme"`, `model = "WV70"`, "[154, 86]", "bits_per_color = 8",
				`type = "lvds"`, `"jeida-24"`, `de_polarity = "positive"`,
				"supply_to_video_ms = { min = 10 }", "video_to_backlight_on_ms = { min = 20 }",
				"backlight_off_to_video_off_ms = { min = 30 }", "supply_off_ms = { min = 40 }",
			},
		},
		{
			Name:  "two compatibles",
			Text:  edit(simple, "{ } }", `{ .compatible = "acme,wv70_b", .data = &acme } }`),
			Modes: wvga + " | " + wvga,
			Spec:  one(`compatible = "acme,wv70_b"`),
		},
		{
			Name:  "size by position",
			Text:  edit(simple, ".width = 154, .height = 86", "154, 86"),
			Modes: wvga,
			Spec:  one("active_area_mm = [154, 86]"),
		},
		{
			Name:  "data by device name",
			Text:  edit(simple, ", .data = &acme", "") + `struct spi_device_id ids[] = { { "wv70", (kernel_ulong_t)&acme }, { } };`,
			Modes: wvga,
			Spec:  one(`model = "WV70"`),
		},
		{Name: "mirror", Text: edit(simple, "DE_HIGH", "DATA_LSB_TO_MSB"), Modes: wvga, Spec: one("data_mirror = true")},
		{
			Name:  "serial RGB",
			Text:  edit(simple, "1X7X4_JEIDA", "3X8", "LVDS", "DPI", "DE_HIGH", "PIXDATA_SAMPLE_POSEDGE"),
			Modes: wvga,
			Spec:  []string{`"rgb888-serial"`, `sample_edge = "rising"`},
		},
		{
			Name:  "what has no key",
			Text:  edit(simple, "RGB888_1X7X4_JEIDA", "UYVY8_1X16", "DE_HIGH", "SHARP_SIGNALS", ".prepare", ".reset"),
			Modes: wvga,
			Findings: []string{
				"delay.reset = 10 is not",
				"bus_format = MEDIA_BUS_FMT_UYVY8_1X16 is not",
				"SHARP_SIGNALS is not",
			},
		},
		{
			Name:     "bus flags win",
			Text:     displayTiming + edit(descriptor, ".modes", ".timings", "num_modes", "num_timings", "DE_HIGH", "DE_LOW"),
			Modes:    wvgaLow,
			Findings: one("warning: acme,wv70: the DE polarity is negative by bus_flags and positive"),
			Spec:     one(`de_polarity = "negative"`),
		},
		{Name: "contradiction", Text: edit(simple, "bpc = 8", "bpc = 6"), Modes: wvga, Spec: one("depth-mismatch")},
		{
			Name:  "preferred first",
			Text:  two + edit(descriptor, "&wvga", "wvga", "num_modes = 1", "num_modes = ARRAY_SIZE(wvga)"),
			Modes: "27.750 MHz 800/210/6/40 480/22/3/20; " + wvga,
		},
		{
			Name:     "fewer counted",
			Findings: one(unread("lines 4-6")),
			Text:     two + edit(descriptor, "&wvga", "wvga"),
			Modes:    wvga,
		},
		{
			Name:     "more counted",
			Text:     edit(simple, "num_modes = 1", "num_modes = 2"),
			Findings: one("num_modes is 2, but the text has 1"),
		},
		{
			Name:     "none counted",
			Text:     edit(simple, ".num_modes = 1,", ""),
			Modes:    wvga,
			Findings: one("Linux offers none"),
		},
		{
			Name:     "no mode",
			Text:     edit(descriptor, ".modes = &wvga, .num_modes = 1,", ""),
			Findings: one("error: acme,wv70: panelgen found no mode in its descriptor"),
		},
		{Name: "mode elsewhere", Text: descriptor, Findings: one("its modes, &wvga, are not in the text")},
		{
			Name:  "DSI",
			Text:  drmMode + dsi,
			Modes: wvga,
			Spec:  []string{"lanes = 2", `"rgb666-packed"`, `mode = "video-burst"`, `["no-eot-packet"]`},
		},
		{
			Name: "eDP",
			Text: drmMode + edit(descriptor, ".prepare", ".hpd_absent",
				"\t.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,\n", "",
				"\t.connector_type = DRM_MODE_CONNECTOR_LVDS,\n", ""),
			Modes: wvga,
			Spec:  []string{`type = "edp"`, "supply_to_hpd_ms = { max = 10 }"},
		},
		{
			Name:     "a controller is no panel",
			Findings: one(unread("line 6")),
			Text: drmMode + `struct hdmi_data d = { .fallback = &wvga }; ` +
				`struct of_device_id m[] = { { .compatible = "acme,hdmi", .data = &d } };`,
			Modes: wvga,
		},
	})
}

func TestRowsWithoutAMode(t *testing.T) {
	const uboot = `struct udevice_id ids[] = { { .compatible = "acme,wv70", .data = (ulong)&data }, { .compatible = "acme,xga" }, { } };
U_BOOT_DRIVER(panel) = { .id = UCLASS_PANEL, .of_match = ids };`
	sourcetest.Run(t, []sourcetest.Case{
		{
			Name:     "the only mode is for all",
			Findings: one(unread("line 7")),
			Text:     drmMode + edit(uboot, ", .data = (ulong)&data", ""),
			Modes:    wvga + " | " + wvga,
		},
		{
			Name:     "the only mode is another row's",
			Text:     drmMode + "struct panel_data data = { .modes = &wvga };\n" + uboot,
			Modes:    wvga,
			Findings: []string{"found no mode for acme,xga", unread("lines 7-8")},
		},
		{
			Name: "commands by their helpers",
			Text: drmMode + "int on(void) { return mipi_dsi_dcs_exit_sleep_mode(0); }\n" +
				edit(uboot, `, { .compatible = "acme,xga" }`, ""),
			Modes:    wvga,
			Findings: []string{"warning: acme,wv70: the DSI sequence cannot be imported", unread("lines 6-8")},
		},
		{
			Name:     "panels by EDID",
			Text:     drmMode + descriptor + "struct edp_panel_entry edp_panels[] = { EDP_PANEL_ENTRY('A', 'C', 'M', 1, &delay) };",
			Modes:    wvga,
			Findings: []string{"the panels of edp_panels are not imported", unread("line 14")},
		},
	})
}

func TestUnsettledConditions(t *testing.T) {
	const slow = "27.750 MHz 800/210/6/40 480/22/3/20"
	choice := func(condition string) string {
		return edit(drmMode, "\t.clock = 33300,\n", "#if "+condition+"\n.clock = 27750,\n#else\n.clock = 33300,\n#endif\n")
	}
	sourcetest.Run(t, []sourcetest.Case{
		{Name: "settled", Text: choice("defined(SLOW)"), Modes: wvga, Findings: one(unread("line 3"))},
		{
			Name:     "open",
			Text:     choice("CONFIG_SLOW"),
			Modes:    slow + " | " + wvga,
			Findings: []string{"the panel if CONFIG_SLOW", "the panel if not CONFIG_SLOW"},
		},
		{
			Name:     "after a header",
			Text:     "#include \"board.h\"\n" + choice("SLOW"),
			Modes:    slow + " | " + wvga,
			Findings: []string{"the panel if SLOW", "the panel if not SLOW"},
		},
		{Name: "of no consequence", Text: edit(choice("CONFIG_SLOW"), "27750", "33300"), Modes: wvga},
		{
			Name:  "whole entry",
			Text:  "#ifdef CONFIG_LCD\n" + drmMode + "#endif",
			Modes: wvga,
			Spec:  one("depends on CONFIG_LCD"),
		},
	})
}

func TestHeadersInsideTheFolders(t *testing.T) {
	dir := t.TempDir()
	testkit.Write(t, dir, "board.h", "#define KHZ 33300\n"+edit(drmMode, "wvga", "theirs", "33300", "1000"))
	in := &source.Input{Path: dir + "/lcd.c", Text: "#include \"board.h\"\n" + edit(drmMode, "33300", "KHZ")}
	if got := sourcetest.Modes(ctable.Read(in)); got != "" {
		t.Errorf("without a folder: %s", got)
	}
	in.Folders = []string{dir}
	if got := sourcetest.Modes(ctable.Read(in)); got != wvga {
		t.Errorf("with its folder: %s", got)
	}
}

func TestPlaces(t *testing.T) {
	r := ctable.Read(&source.Input{Text: drmMode + descriptor}).Results[0]
	for key, want := range map[string]string{
		"mode.0.clock_mhz": "clock:2", "mode.0.v.sync": "vsync_end:4",
		"interface.data_mapping": "bus_format:9", "panel.compatible": "compatible:13",
	} {
		if got := fmt.Sprint(r.Places[key].Name, ":", r.Places[key].Line); got != want {
			t.Errorf("%s is at %s, want %s", key, got, want)
		}
	}
}

func TestPanelLimit(t *testing.T) {
	for count, refused := range map[int]bool{1000: false, 1001: true} {
		r := ctable.Read(&source.Input{Text: "struct drm_display_mode all[] = {" + strings.Repeat("{"+positions+"},", count) + "};"})
		if len(r.Results) < 1000 || (len(r.Findings) > 0) != refused {
			t.Errorf("%d modes give %d panels and %v", count, len(r.Results), r.Findings)
		}
	}
}

func FuzzRead(f *testing.F) {
	others := []sourcetest.Case{{Text: displayTiming + descriptor}, {Text: defines}, {Text: espTiming}, {Text: sunxi}}
	sourcetest.Fuzz(f, slices.Concat(modeCases, others)...)
}

func BenchmarkRead(b *testing.B) {
	in := &source.Input{Text: strings.Repeat(drmMode+descriptor, 200)}
	b.SetBytes(int64(len(in.Text)))
	for range b.N {
		ctable.Read(in)
	}
}
