package uboot_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/target/uboot"
	"github.com/panelgen/panelgen/internal/testkit"
)

const source = "lcd.c"

func renderDSI(t *testing.T, lines ...string) *targettest.Result {
	t.Helper()
	return targettest.Render(t, uboot.Target, targettest.DSISpec(lines...))
}

func TestDSIDriver(t *testing.T) {
	r := renderDSI(t, targettest.Sequences, targettest.Power, targettest.DSIBoard)
	r.Expect(source,
		`{ "vio-supply", "v-pos-supply", };`,
		"mdelay(21); dm_gpio_set_value(&priv->reset, 1); udelay(10); dm_gpio_set_value(&priv->reset, 0); mdelay(21);",
		"{ .kind = STEP_GENERIC }, GENERIC(0x11), DCS(0x35), DCS(0x11, 0x00), DELAY_MS(1), DCS(0x11), /* sleep out */ DELAY_MS(120),",
		"mdelay(23); if (plat->device) { plat->device->mode_flags &= ~MIPI_DSI_MODE_LPM; "+
			"send_steps(dev, off_steps, ARRAY_SIZE(off_steps)); } mdelay(24);",
		".pixelclock.typ = 33300000, .hactive.typ = 800, .hfront_porch.typ = 40, .hsync_len.typ = 48, .hback_porch.typ = 88, "+
			".vactive.typ = 480, .vfront_porch.typ = 13, .vsync_len.typ = 3, .vback_porch.typ = 29,",
		"MIPI_DSI_MODE_VIDEO_HSA | MIPI_DSI_MODE_EOT_PACKET | MIPI_DSI_MODE_LPM;", "no flag for aligned-packet-ends", "channel = 2;")
	targettest.Compile(t, targettest.BaseTree, r.File(node)).Expect("/dsi/panel@2",
		"compatible=acme,ab7", "reg=2", "vio-supply=11", "v-pos-supply=12", "power-supply=absent", "reset-gpios=13 5 1", "rotation=90")
}

func TestWhatTheDesignWareHostIgnoresIsNamed(t *testing.T) {
	renderDSI(t, `flags = ["non-continuous-clock"]`).Expect(source, "never sends EoT packets, and ignores non-continuous-clock.")
	renderDSI(t, `flags = ["no-eot-packet", "low-power-commands"]`).Expect(source, "!never sends", "!ignores")
}

func TestTheSpecChoosesTheOrder(t *testing.T) {
	renderDSI(t, targettest.SplitSequences).Expect(source,
		"on_video_steps[] = { DCS(0x51, 0x80), DCS(0x29),", "after video-on are sent", "sent in one piece")

	const reset, release = "reset = [{ asserted = false, hold_ms = 9 }]", "dm_gpio_set_value(&priv->reset, 0); mdelay(9);"
	renderDSI(t, reset, "host_first = true").Expect(source, release+" /* The hosts", "!"+release+" return 0;")
	renderDSI(t, reset).Expect(source, release+" return 0;")
}

func TestPeripheralAndBrightness(t *testing.T) {
	renderDSI(t, targettest.Peripheral, "max_brightness = 256").Expect(source,
		"on_steps[] = { { .kind = STEP_TURN_ON }, };", "off_steps[] = { { .kind = STEP_SHUT_DOWN }, };",
		"percent * 256 / BACKLIGHT_MAX;", "BRIGHTNESS, level >> 8, level & 0xff };")
}

func TestTextStaysTextInADriver(t *testing.T) {
	spec := testkit.Replace(t, targettest.DSISpec(), `"AB7"`, `"A */ #error"`)
	targettest.Render(t, uboot.Target, spec).Expect(source, "A * / #error", "!*/ #error")
}
