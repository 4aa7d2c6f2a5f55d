package ctable_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/sourcetest"
)

const (
	defines = `#define ACME_WIDTH ((uint16_t)800)
#define ACME_HEIGHT 480
#define ACME_HSYNC 6
#define ACME_HBP 40
#define ACME_HFP 210
#define ACME_VSYNC 3
#define ACME_VBP 20
#define ACME_VFP 22
#define ACME_PIXEL_CLOCK 33300000
`
	byName = "note: ACME: the numbers are taken for what their names say"

	espTiming = `#define H_RES 800
void init(void) {
	esp_lcd_rgb_panel_config_t config = {
		.timings = {
			.pclk_hz = 33.3 * 1000 * 1000 + 0.1, .h_res = H_RES, .v_res = 480,
			.hsync_pulse_width = 6, .hsync_back_porch = 40, .hsync_front_porch = 210,
			.vsync_pulse_width = 3, .vsync_back_porch = 20, .vsync_front_porch = 22,
			.flags.pclk_active_neg = true,
		},
	};
}`
	sunxi = `CONFIG_VIDEO_LCD_MODE="x:800,y:480,depth:18,pclk_khz:33300,le:40,ri:210,up:20,lo:22,hs:6,vs:3,sync:3,vmode:0"
CONFIG_VIDEO_LCD_POWER="PH7"
`
)

func TestDefines(t *testing.T) {
	const sixty = "33.264 MHz 800/210/6/40 480/22/3/20"
	noClock := edit(defines, "#define ACME_PIXEL_CLOCK 33300000\n", "")
	sourcetest.Run(t, []sourcetest.Case{
		{Name: "short names", Text: defines, Modes: wvga, Findings: one(byName)},
		{Name: "kHz by size", Text: edit(defines, "33300000", "33300"), Modes: wvga, Findings: one(byName)},
		{
			Name:     "MHz by name",
			Text:     edit(defines, "CLOCK 33300000", "CLOCK_MHZ 33.3"),
			Modes:    wvga,
			Findings: one(byName),
		},
		{Name: "Hz is no kHz", Text: edit(defines, "PIXEL_CLOCK", "PCLK_HZ"), Modes: wvga, Findings: one(byName)},
		{
			Name:     "no clock",
			Text:     noClock,
			Modes:    sixty,
			Findings: []string{"warning: ACME: panelgen could read no pixel clock", byName},
			Spec:     one("assumed for 60 Hz"),
		},
		{
			Name:     "refresh rate",
			Text:     noClock + "#define ACME_FPS 50",
			Modes:    "27.720 MHz 800/210/6/40 480/22/3/20",
			Findings: []string{"worked out from the refresh rate", byName},
		},
		{
			Name:     "a bare frequency",
			Text:     noClock + "#define ACME_FREQ 60",
			Modes:    sixty,
			Findings: []string{"no pixel clock", byName, "ACME_FREQ = 60 is not"},
		},
		{Name: "pins beside widths", Modes: sixty, Findings: []string{unread("lines 3-4"), "no pixel clock", byName},
			Text: edit(noClock, "ACME_HSYNC", "ACME_HSYNC 39\n#define ACME_PCLK 21\n#define ACME_HSYNC_PULSE_WIDTH")},
		{
			Name:     "pins alone",
			Text:     defines + "#define ACME_DE 40",
			Findings: one("no name for the h.sync beside ACME_HBP; add one, such as ACME_H_SYNC_LEN"),
		},
		{
			Name:     "size under another stem",
			Text:     edit(defines, "ACME_WIDTH", "ACME_PANEL_WIDTH", "ACME_HEIGHT", "CAMERA_HEIGHT 240\n#define LCD_V_RES"),
			Modes:    wvga,
			Findings: []string{unread("line 2"), byName},
		},
		{
			Name:     "size of a demo's panel",
			Text:     edit(defines, "ACME_WIDTH", "DEMO_PANEL_WIDTH", "ACME_HEIGHT", "ACME_LPP"),
			Modes:    wvga,
			Findings: one(byName),
		},
		{
			Name:     "size of a picture",
			Text:     edit(defines, "ACME_WIDTH", "APP_IMG_WIDTH"),
			Modes:    wvga,
			Findings: []string{"warning: ACME: no name gives the panel's h.active, so APP_IMG_WIDTH", byName},
		},
		{
			Name:     "a picture beside the size",
			Text:     defines + "#define IMG_WIDTH 64",
			Modes:    wvga,
			Findings: []string{byName, unread("line 10")},
		},
		{
			Name:     "enumerators",
			Text:     "enum {\n" + strings.NewReplacer("#define ", "", "\n", ",\n", " ", " = ").Replace(defines) + "};",
			Modes:    wvga,
			Findings: one(byName),
		},
		{
			Name:     "compiler options",
			Text:     "build_flags =\n" + strings.NewReplacer("#define ", "  -D ", " ", "=").Replace(edit(defines, "((uint16_t)800)", "800")),
			Modes:    wvga,
			Findings: one(byName),
		},
		{
			Name:     "Kconfig",
			Text:     strings.NewReplacer("#define ", "CONFIG_", " ", "=").Replace(edit(defines, "((uint16_t)800)", "800")),
			Modes:    wvga,
			Findings: one("CONFIG_ACME: the numbers"),
		},
		{
			Name:     "defined twice",
			Text:     edit(defines, "HBP 40", "HBP 46") + defines,
			Modes:    wvga,
			Findings: []string{unread("lines 1-9"), byName, "ACME_HBP was defined on line 4 too"},
		},
		{
			Name: "active levels",
			Text: defines + "#define ACME_HSYNC_ACTIVE_LOW 1\n#define ACME_VSYNC_ACTIVE_LOW 0\n" +
				"#define ACME_INVERT_PCLK 1\n#define ACME_GCR_DEPOL 0",
			Modes:    "33.300 MHz 800/210/6/40- 480/22/3/20+",
			Findings: []string{byName, "ACME_INVERT_PCLK = 1 is not", "ACME_GCR_DEPOL = 0 is not"},
		},
		{
			Name:     "levels to choose from",
			Text:     defines + "#define ACME_HSYNC_ACTIVE_LOW 0\n#define ACME_HSYNC_ACTIVE_HIGH 1",
			Modes:    wvga,
			Findings: []string{byName, "LOW = 0 is not", "HIGH = 1 is not"},
		},
		{
			Name:     "two sizes",
			Text:     edit(defines, "ACME_HEIGHT", "TFT_HEIGHT 240\n#define LCD_HEIGHT"),
			Findings: one("both TFT_HEIGHT and LCD_HEIGHT could be the v.active"),
		},
		{
			Name:     "two panels",
			Text:     defines + edit(strings.ReplaceAll(defines, "ACME", "OTHER"), "HBP 40", "HBP 46"),
			Modes:    wvga + " | 33.300 MHz 800/210/6/46 480/22/3/20",
			Findings: []string{byName, "OTHER: the numbers"},
		},
		{Name: "total agrees", Text: defines + "#define ACME_H_TOTAL 1056", Modes: wvga, Findings: one(byName)},
		{
			Name:     "back porch with sync",
			Text:     defines + "#define ACME_H_TOTAL 1050",
			Findings: one("add up to 1056, but ACME_H_TOTAL is 1050"),
		},
		{Name: "registers", Text: edit(defines, "HBP 40", "HBP 0x28"), Findings: one("import-no-panel")},
		{
			Name:     "polarities",
			Modes:    "33.300 MHz 800/210/6/40- 480/22/3/20+",
			Findings: []string{byName, "ACME_DE_POL = 1 is not"},
			Spec:     one(`sample_edge = "falling"`),
			Text: defines + "#define ACME_POL_FLAGS (kELCDIF_HsyncActiveLow | kELCDIF_VsyncActiveHigh | kELCDIF_DriveDataOnRisingClkEdge)\n" +
				"#define ACME_DE_POL 1",
		},
		{
			Name:     "one panel's size never meets another's porch",
			Modes:    wvga + " | 33.300 MHz 854/210/6/46 480/22/3/20",
			Findings: []string{byName, "if (PANEL == A) [", byName, "if (PANEL == B) [", "note: ACME: panelgen found no name"},
			Text: "#include \"board.h\"\n#if (PANEL == A)\n#define ACME_WIDTH 800\n#elif (PANEL == B)\n#define ACME_WIDTH 854\n#endif\n" +
				edit(defines, "#define ACME_WIDTH ((uint16_t)800)\n", "",
					"#define ACME_HBP 40\n", "#if A == PANEL\n#define ACME_HBP 40\n#elif B == PANEL\n#define ACME_HBP 46\n#endif\n"),
		},
		{
			Name:     "a board is yet to be picked",
			Text:     "#ifdef BOARD_A\n" + defines + "#endif",
			Modes:    wvga,
			Findings: []string{byName, "if defined(BOARD_A)"},
		},
	})
}

func TestSDKs(t *testing.T) {
	sourcetest.Run(t, []sourcetest.Case{
		{
			Name:  "ESP-IDF",
			Text:  espTiming,
			Modes: wvgaLow,
			Spec:  []string{`sample_edge = "falling"`, `de_polarity = "positive"`, `type = "dpi"`},
		},
		{
			Name:  "ESP-IDF idle levels",
			Text:  edit(espTiming, ".flags.pclk_active_neg = true", ".flags = { .hsync_idle_low = 1, .de_idle_high = 1 }"),
			Modes: "33.300 MHz 800/210/6/40+ 480/22/3/20-",
			Spec:  []string{`sample_edge = "rising"`, `de_polarity = "negative"`},
		},
		{
			Name:     "ESP-IDF in C++",
			Findings: one(unread("line 4")),
			Text:     edit(espTiming, ".timings = {", ".refresh = Bus::Config{", "flags.pclk", "flags_pclk"),
			Modes:    wvgaLow,
			Spec:     one(`sample_edge = "falling"`),
		},
		{
			Name:     "ESP-IDF changed by code",
			Text:     edit(espTiming, "\t};\n", "};\nconfig.flags.fb_in_psram = 1; config.timings.flags.hsync_idle_low = 1;"),
			Modes:    wvgaLow,
			Findings: []string{"code changes config.timings.flags.hsync_idle_low", unread("line 11")},
		},
		{
			Name:     "vidinfo_t",
			Modes:    wvga,
			Findings: []string{"taken for what their names say", "vl_sync = INVERTED is not"},
			Text: `vidinfo_t panel_info = { .vl_col = 800, .vl_row = 480, .vl_clk = 33300000,
			.vl_hsync_len = 6, .vl_left_margin = 40, .vl_right_margin = 210,
			.vl_vsync_len = 3, .vl_upper_margin = 20, .vl_lower_margin = 22, .vl_sync = INVERTED };`,
		},
		{
			Name:     "polarities beside the timing",
			Modes:    wvga,
			Findings: []string{"taken for what their names say", `line 2, starting with "l: .inv_hsync = 1`},
			Text: `struct lcd l = { .width = 800, .height = 480, .pclk = 33300000,
			.timing = { .h_fp = 210, .h_bp = 40, .h_sw = 6, .v_fp = 22, .v_bp = 20, .v_sw = 3 }, .polarity = { .inv_hsync = 1 } };`,
		},
		{
			Name:     "assigned porches without a size",
			Findings: one("no name for the h.active beside hbp"),
			Text:     "void f(void) { l.hsw = 6; l.hbp = 40; l.hfp = 210; l.vsw = 3; l.vbp = 20; l.vfp = 22; }",
		},
		{
			Name:     "ESP-IDF macro for DSI",
			Findings: one(unread("line 1")),
			Modes:    wvga,
			Text: `#define CONFIG(format) { .dpi_clock_freq_mhz = 33.3, .pixel_format = format, .video_timing = { .h_size = 800, .v_size = 480, \
			.hsync_pulse_width = 6, .hsync_back_porch = 40, .hsync_front_porch = 210, \
			.vsync_pulse_width = 3, .vsync_back_porch = 20, .vsync_front_porch = 22 } }`,
		},
		{
			Name:     "STM32",
			Modes:    "33.264 MHz 800/210/6/40- 480/22/3/20+",
			Findings: one("no pixel clock"),
			Text: `void f(void) { h.Init.HSPolarity = LTDC_HSPOLARITY_AL; h.Init.VSPolarity = LTDC_VSPOLARITY_AH;
			h.Init.HorizontalSync = 5; h.Init.VerticalSync = 2; h.Init.AccumulatedHBP = 45; h.Init.AccumulatedVBP = 22;
			h.Init.AccumulatedActiveW = 845; h.Init.AccumulatedActiveH = 502; h.Init.TotalWidth = 1055; h.Init.TotalHeigh = 524; }`,
		},
		{
			Name:     "Arduino_GFX",
			Findings: one(unread("lines 1-2")),
			Modes:    wvgaLow,
			Spec:     one(`sample_edge = "falling"`),
			Text: "Bus *bus = new Arduino_ESP32RGBPanel(" + strings.Repeat("9, ", 20) + "1, 210, 6, 40, 1, 22, 3, 20, 1, 33300000);\n" +
				"Gfx *gfx = new Arduino_RGB_Display(800, 480, bus);",
		},
		{
			Name:     "LovyanGFX",
			Modes:    wvga,
			Findings: []string{unread("lines 1-2"), "taken for what their names say"},
			Text: `LGFX(void) { { auto cfg = panel.config(); cfg.panel_width = 800; cfg.panel_height = 480; }
			{ auto cfg = bus.config(); cfg.pin_hsync = 39; cfg.pin_pclk = 42; cfg.freq_write = 33300000;
			cfg.hsync_front_porch = 210; cfg.hsync_pulse_width = 6; cfg.hsync_back_porch = 40;
			cfg.vsync_front_porch = 22; cfg.vsync_pulse_width = 3; cfg.vsync_back_porch = 20; } }`,
		},
	})
}

func TestModeStrings(t *testing.T) {
	const wiring = "not in the spec: CONFIG_VIDEO_LCD_POWER"
	const environment = `"videomode=video=ctfb:x:800,y:480,depth:24,pclk:30030,le:040,ri:210,up:20,lo:22,hs:6,vs:3,sync:1,vmode:0\0" \`
	const ofEnvironment = "33.300 MHz 800/210/6/40+ 480/22/3/20-"
	sourcetest.Run(t, []sourcetest.Case{
		{
			Name:     "parallel",
			Text:     sunxi,
			Modes:    wvgaLow,
			Findings: one(wiring),
			Spec:     []string{`type = "dpi"`, "bits_per_color = 6"},
		},
		{
			Name:     "LVDS",
			Text:     edit(sunxi, "depth:18", "depth:24") + "CONFIG_VIDEO_LCD_PANEL_LVDS=y",
			Modes:    "33.300 MHz 800/210/6/40+ 480/22/3/20+",
			Findings: one(wiring),
			Spec:     one(`"vesa-24"`),
		},
		{
			Name:     "the line alone",
			Text:     strings.Split(sunxi, "\n")[0],
			Modes:    wvgaLow,
			Findings: one("taken for parallel RGB"),
		},
		{
			Name:     "commented out",
			Text:     "# " + edit(sunxi, "le:40", "le:41") + sunxi,
			Modes:    wvgaLow,
			Findings: one(wiring),
		},
		{Name: "environment", Text: environment, Modes: ofEnvironment, Findings: one("30030 ps")},
		{
			Name:     "wrapped",
			Text:     edit(environment, "up:20,", "up:20,\" \\\n\t\""),
			Modes:    ofEnvironment,
			Findings: one("30030 ps"),
		},
		{
			Name:     "wrapped inside a number",
			Text:     edit(environment, "ri:210,", "ri:21\" \\\n\t\"0,"),
			Modes:    ofEnvironment,
			Findings: one("30030 ps"),
		},
		{
			Name:     "the next variable",
			Text:     environment + "\n\t\"sync:0,up:1\\0\"",
			Modes:    ofEnvironment,
			Findings: []string{"30030 ps", unread("line 2")},
		},
		{
			Name:     "hexadecimal",
			Text:     edit(environment, "sync:1", "sync:0x40000001"),
			Modes:    ofEnvironment,
			Findings: one("30030 ps"),
			Spec:     one(`sample_edge = "falling"`),
		},
		{
			Name:     "cut inside a number",
			Text:     strings.Split(sunxi, ",sync")[0],
			Findings: one("no whole vs:"),
		},
		{Name: "option missing", Text: edit(environment, "ri:210,", ""), Findings: one("no whole ri:")},
	})
}

func TestLastSunxiModeWins(t *testing.T) {
	const replaced = "line 3 sets CONFIG_VIDEO_LCD_MODE again"
	for appended, want := range map[string][]string{
		"":                            {""},
		sunxi:                         {""},
		edit(sunxi, "le:40", "le:41"): {replaced, ""},
		`CONFIG_VIDEO_LCD_MODE=""`:    {replaced},
	} {
		var got []string
		for _, r := range sourcetest.Read("defconfig", []byte(sunxi+appended)).Results {
			got = append(got, r.Unused)
		}
		if !slices.Equal(got, want) {
			t.Errorf("with %q appended, the panels are unused for %q, want %q", appended, got, want)
		}
	}
}
