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
	if _, report := compared(t, spec, firmware); !strings.Contains(report, "the off sequence") || strings.Contains(report, "→") {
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
