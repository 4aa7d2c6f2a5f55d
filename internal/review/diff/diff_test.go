package diff_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/sourcetest"
)

func TestFirmwareFileHasNoPlaceForAnOffSequence(t *testing.T) {
	const spec = `format = 1
interface = { type = "dbi" }
timing = { h_active = 240, v_active = 320 }
spi = { on = ["dcs 11"], off = ["dcs 10"] }
`
	const firmware = "MIPI DBI\x00\x00\x00\x00\x00\x00\x00\x01" + "\x11\x00"
	if agree, report := compared(t, spec, firmware); !agree || !strings.Contains(report, "the off sequence") {
		t.Errorf("the same on sequence gives %s", report)
	}
	if _, report := compared(t, spec, sourcetest.Edit(firmware, "\x11", "\x29")); !strings.Contains(report, "dcs 11 → dcs 29") {
		t.Errorf("another on sequence gives %s", report)
	}
}

const modeInC = `struct drm_display_mode mode = { .clock = 33000,
	.hdisplay = 800, .hsync_start = 840, .hsync_end = 888, .htotal = 976,
	.vdisplay = 480, .vsync_start = 493, .vsync_end = 496, .vtotal = 525 };
`

const initCode = `static struct LCM_setting_table lcm_initialization_setting[] = {
	{0xB9, 3, {0xFF, 0x83, 0x94}},
	{0xB1, 2, {0x01, 0x02}},
	{0x11, 0, {}},
	{REGFLAG_DELAY, 120, {}},
	{0x29, 0, {}},
};
static void lcm_get_params(LCM_PARAMS *params) {
	params->type = LCM_TYPE_DSI;
}
`

func TestOnlyWhatNoBuildCompilesIsDead(t *testing.T) {
	const function = "void bias(void) { i2c_write(0x3e, 77); }"
	for _, file := range []struct{ text, statement string }{
		{modeInC, function},
		{modeInC, "#define BIAS 77"},
		{initCode, function},
		{initCode, "#define BIAS 77"},
		{"#include <lcm.h>\n" + modeInC + initCode, function},
		{"/dts-v1/; / { panel { " + timing + " }; };\n", "&{/panel} { acme,bias = <77>; };"},
	} {
		for around, isDead := range map[string]bool{
			"#ifdef BUILD_LK\n@\n#endif":                              false,
			"#ifndef BUILD_LK\n#else\n#if REV > 1\n@\n#endif\n#endif": false,
			"#if 0\n#elif defined(BUILD_LK)\n@\n#endif":               false,
			"#if 0\n#ifdef BUILD_LK\n@\n#endif\n#endif":               true,
			"#define FAST 0\n#if FAST\n@\n#endif":                     true,
		} {
			text := file.text + strings.Replace(around, "@", file.statement, 1) + "\n"
			if agree, report := compared(t, text, sourcetest.Edit(text, "77", "78")); agree != isDead {
				t.Errorf("%s\ngives %s", text, report)
			}
		}
	}
}

func TestUnsettledInitCodeIsComparedWithItsLike(t *testing.T) {
	short := sourcetest.Edit(initCode, "0xB1, 2", "0xB1, 1")
	if agree, report := compared(t, short, short); !agree {
		t.Errorf("against itself it gives %s", report)
	}
	agree, report := compared(t, short, sourcetest.Edit(short, "0x83", "0x84"))
	if agree || !strings.Contains(report, "ff 83 94 → generic b9 ff 84 94") || strings.Contains(report, "run on") {
		t.Errorf("another byte gives %s", report)
	}
	if agree, report := compared(t, short, sourcetest.Edit(short, "0x01, 0x02", "0x01")); agree {
		t.Errorf("the mended row gives %s", report)
	}
	const spec = `format = 1
interface = { type = "dsi", lanes = 4 }
mode = [{ vic = 4 }]
dsi = { pixel_format = "rgb888", mode = "video-burst", on = ["generic b9 ff 83 94", "generic b1 01", "dcs 11", "delay 120 ms", "dcs 29"] }
`
	if agree, report := compared(t, spec, short); agree || report != "[]" {
		t.Errorf("against a spec there must be no verdict, but there is %s", report)
	}
}

func TestUnreadMacrosMayHideALinkOrASequence(t *testing.T) {
	const spec = `format = 1
interface = { type = "dsi", lanes = 2 }
dsi = { pixel_format = "rgb888", mode = "video-burst", on = ["dcs 11", "delay 120 ms", "dcs 29"] }
[[mode]]
clock_mhz = 33
h = { active = 800, front_porch = 40, sync = 48, back_porch = 88 }
v = { active = 480, front_porch = 13, sync = 3, back_porch = 29 }
`
	for macro, want := range map[string]bool{
		"#define LCD_INIT_CMDS { PAGE(1), WAKE }\n": false,
		"#define LCD_DATA_LANES LANES_FOUR\n":       false,
		"#define LCD_SPI_CS_PIN 5\n":                true,
	} {
		if agree, report := compared(t, spec, macro+modeInC); agree != want {
			t.Errorf("%q gives %s", macro, report)
		}
	}
}

func TestWhatASequenceOnlyRestatesIsComparedInOrder(t *testing.T) {
	const queue = `static void lcm_init(void) {
	words[0] = 0x00043902; words[1] = 0x9483FFB9;
	dsi_set_cmdq(words, 2, 1);
	words[0] = 0x00110500;
	dsi_set_cmdq(words, 1, 1);
	MDELAY(120);
	words[0] = 0x00290500;
	dsi_set_cmdq(words, 1, 1);
	words[0] = 0x00380500;
	dsi_set_cmdq(words, 1, 0);
}
`
	if agree, report := compared(t, queue, sourcetest.Edit(queue, "1, 1)", "1, 0)")); agree {
		t.Errorf("another flag gives %s", report)
	}
	table := sourcetest.Edit(initCode, "{REGFLAG_DELAY, 120, {}},", "{REGFLAG_DELAY,100,{0}},\n{REGFLAG_DELAY, 20, {0}},")
	if agree, report := compared(t, table, strings.ReplaceAll(table, ", ", ",\n")); !agree {
		t.Errorf("other line breaks give %s", report)
	}
}
