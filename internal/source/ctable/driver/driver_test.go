package driver_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	drmMode = `static const struct drm_display_mode wvga = {
	.clock = 33300,
	.hdisplay = 800, .hsync_start = 800 + 210, .hsync_end = 800 + 210 + 6, .htotal = 800 + 210 + 6 + 40,
	.vdisplay = 480, .vsync_start = 480 + 22, .vsync_end = 480 + 22 + 3, .vtotal = 480 + 22 + 3 + 20,
};
`
	wvga = "33.300 MHz 800/210/6/40 480/22/3/20"
)

var edit = sourcetest.Edit

// unread is the start of the finding about lines that were not read.
func unread(lines string) string { return "did not read all of " + lines + "," }

func one(part string) []string { return []string{part} }

const dsiDriver = `#include <drm/drm_mipi_dsi.h>
struct acme { struct drm_panel panel; struct mipi_dsi_device *dsi; struct regulator_bulk_data supplies[2];
	struct gpio_desc *reset; const struct acme_desc *desc; bool on; };
struct acme_desc { const struct drm_display_mode *mode; int lanes; void (*init)(struct mipi_dsi_multi_context *); };
static const struct { u8 cmd; u8 data[2]; } table[] = { { 0xb0, { 1, 2 } }, { 0xb1, { 3 } } };
` + drmMode + `
static void init(struct mipi_dsi_multi_context *c)
{
	mipi_dsi_dcs_write_seq_multi(c, MIPI_DCS_SET_ADDRESS_MODE, BIT(3) | 2);
	/* more */
}
static int prepare(struct drm_panel *panel)
{
	struct acme *ctx = container_of(panel, struct acme, panel);
	struct mipi_dsi_multi_context c = { .dsi = ctx->dsi };
	int i, ret;

	if (ctx->on)
		return 0;
	ret = regulator_bulk_enable(ARRAY_SIZE(ctx->supplies), ctx->supplies);
	if (ret < 0)
		goto fail;
	msleep(5);
	gpiod_set_value_cansleep(ctx->reset, 1);
	usleep_range(1500, 2000);
	gpiod_set_value_cansleep(ctx->reset, 0);
	msleep(20);
	ctx->desc->init(&c);
	mipi_dsi_dcs_exit_sleep_mode_multi(&c);
	mipi_dsi_msleep(&c, 120);
	mipi_dsi_dcs_set_display_on_multi(&c);
	if (c.accum_err)
		goto fail;
	ctx->on = true;
	return 0;
fail:
	mipi_dsi_dcs_soft_reset(ctx->dsi);
	return -EIO;
}
static int unprepare(struct drm_panel *panel)
{
	struct acme *ctx = container_of(panel, struct acme, panel);

	ctx->dsi->mode_flags &= ~MIPI_DSI_MODE_LPM;
	mipi_dsi_dcs_enter_sleep_mode(ctx->dsi);
	msleep(60);
	gpiod_set_value_cansleep(ctx->reset, 1);
	regulator_bulk_disable(2, ctx->supplies);
	msleep(100);
	return 0;
}
static int get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_display_mode *mode = drm_mode_duplicate(connector->dev, container_of(panel, struct acme, panel)->desc->mode);

	connector->display_info.width_mm = 154;
	connector->display_info.height_mm = 86;
	drm_mode_probed_add(connector, mode);
	return 1;
}
static const struct drm_panel_funcs funcs = { .prepare = prepare, .unprepare = unprepare, .get_modes = get_modes };
static int probe(struct mipi_dsi_device *dsi)
{
	struct acme *ctx = devm_kzalloc(&dsi->dev, sizeof(*ctx), GFP_KERNEL);
	int ret;

	ctx->dsi = dsi;
	ctx->desc = of_device_get_match_data(&dsi->dev);
	ctx->supplies[0].supply = "vddio";
	ctx->supplies[1].supply = "avdd";
	ret = something_else(&dsi->dev);
	if (ret)
		return ret;
	ctx->reset = devm_gpiod_get(&dsi->dev, "reset", GPIOD_OUT_HIGH);
	dsi->lanes = ctx->desc->lanes;
	dsi->format = MIPI_DSI_FMT_RGB888;
	dsi->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_LPM;
	drm_panel_init(&ctx->panel, &dsi->dev, &funcs, DRM_MODE_CONNECTOR_DSI);
	drm_panel_add(&ctx->panel);
	return mipi_dsi_attach(dsi);
}
static const struct acme_desc desc = { &wvga, 2, init };
static const struct of_device_id match[] = { { .compatible = "acme,dsi70", .data = &desc }, { } };
static struct mipi_dsi_driver driver = { .probe = probe, .driver = { .of_match_table = match } };
`

func TestDriver(t *testing.T) {
	sourcetest.Run(t, []sourcetest.Case{
		{
			Name:     "DSI",
			Findings: one(unread("lines 2, 5, 30")),
			Text:     dsiDriver,
			Modes:    wvga,
			Spec: []string{
				`type = "dsi"`, "lanes = 2", "[154, 86]", `mode = "video-sync-event"`,
				`["low-power-commands"]`, `off_speed = "high-speed"`, `supplies = ["vddio", "avdd"]`,
				"supply_to_video_ms = { min = 5 }", "supply_off_ms = { min = 100 }",
				"{ asserted = true, hold_ms = 1.5 },\n  { asserted = false, hold_ms = 20 },",
				"on = [\n  \"dcs 36 0a\",\n  \"dcs 11\",\n  \"delay 120 ms\",\n  \"dcs 29\",\n]",
				"off = [\n  \"dcs 10\",\n  \"delay 60 ms\",\n]",
			},
		},
		{
			Name:     "mode changed by code",
			Findings: one(unread("lines 2, 5, 30")),
			Text:     edit(dsiDriver, "\tdrm_mode_probed_add", "mode->clock /= 2;\n\tdrm_mode_probed_add"),
			Modes:    "16.650 MHz 800/210/6/40 480/22/3/20",
		},
		{
			Name: "reset the other way round",
			Text: edit(dsiDriver,
				"reset, 1);\n\tusleep", "reset, 0);\n\tusleep",
				"reset, 0);\n\tmsleep(20)", "reset, 1);\n\tmsleep(20)",
			),
			Modes:    wvga,
			Findings: []string{unread("lines 2, 5, 30"), "runs the panel with its reset GPIO at 1"},
			Spec:     one("{ asserted = true, hold_ms = 1.5 },\n  { asserted = false, hold_ms = 20 },"),
		},
		{
			Name:     "reset by another name",
			Text:     edit(dsiDriver, `"reset"`, `"enable"`),
			Modes:    wvga,
			Findings: []string{unread("lines 2, 5, 30"), "the name of the reset line, enable-gpios, is not"},
			Spec:     one("hold_ms = 1.5"),
		},
		{
			Name:     "link started before the reset",
			Text:     edit(dsiDriver, "msleep(5);", "msleep(5); mdelay(1); mipi_dsi_dcs_nop(ctx->dsi); mdelay(2);"),
			Modes:    wvga,
			Findings: []string{unread("lines 2, 5, 30"), "the no-operation command"},
			Spec:     []string{"supply_to_video_ms = { min = 8 }", "hold_ms = 1.5", "on = [\n  \"dcs 36 0a\","},
		},
		{
			Name:     "dimmed by DCS",
			Findings: one(unread("lines 2, 5, 30")),
			Text:     dimmed("mipi_dsi_dcs_set_display_brightness_large(dsi, level)"),
			Modes:    wvga,
			Spec:     one("max_brightness = 1023"),
		},
		{
			Name:     "dimmed with the low byte first",
			Text:     dimmed("mipi_dsi_dcs_set_display_brightness(dsi, level)"),
			Modes:    wvga,
			Findings: []string{unread("lines 2, 5, 30"), "the driver's own dimming"},
		},
		{
			Name:     "dimmed on a curve",
			Text:     dimmed("mipi_dsi_dcs_set_display_brightness_large(dsi, level * level / 1023)"),
			Modes:    wvga,
			Findings: []string{unread("lines 2, 5, 30"), "the driver's own dimming"},
		},
		{
			Name:     "lanes from the tree",
			Text:     edit(dsiDriver, "dsi->lanes = ctx->desc->lanes;", "read_u32(&dsi->lanes);"),
			Modes:    wvga,
			Findings: []string{unread("lines 2, 5, 30"), "lanes = lanes at run time is not"},
		},
		{
			Name:     "ends after probe",
			Findings: one(unread("lines 2, 5, 30")),
			Modes:    wvga,
			Spec:     []string{`"dcs 36 0a"`, "lanes = 2"},
			Text:     edit(driverUpTo("static const struct of_device_id"), "of_device_get_match_data(&dsi->dev)", "&desc"),
		},
		{
			Name:     "the shared half of an SPI driver",
			Modes:    wvga,
			Findings: one(unread("line 4")),
			Text: `static const struct drm_display_mode mode = { .clock = 33300,
			.hdisplay = 800, .hsync_start = 1010, .hsync_end = 1016, .htotal = 1056,
			.vdisplay = 480, .vsync_start = 502, .vsync_end = 505, .vtotal = 525 };
			static const struct drm_panel_funcs funcs = { .prepare = prepare };`,
		},
		{
			Name: "SPI",
			Text: edit(dsiDriver,
				"struct mipi_dsi_driver", "struct spi_driver",
				"CONNECTOR_DSI", "CONNECTOR_DPI",
				"return mipi_dsi_attach(dsi)", "return 0",
			),
			Modes:    wvga,
			Findings: one("note: panelgen did not read all of lines 2, 5, 30, 53,"),
			Spec:     []string{`type = "dpi"`, "[154, 86]"},
		},
	})
}

// dimmed returns the driver with a backlight of its own, which makes the given call.
func dimmed(call string) string {
	return edit(dsiDriver, "static int probe(", `static int update(struct backlight_device *bl)
{
	struct mipi_dsi_device *dsi = bl_get_data(bl);
	u16 level = backlight_get_brightness(bl);

	return `+call+`;
}
static const struct backlight_ops ops = { .update_status = update };
static const struct backlight_properties props = { .brightness = 1023, .max_brightness = 1023 };
static int probe(`, "ctx->dsi = dsi;", `ctx->dsi = dsi; devm_backlight_device_register(&dsi->dev, "bl", &dsi->dev, dsi, &ops, &props);`)
}

func readWith(code string) source.Reading {
	return ctable.Read(&source.Input{Text: edit(dsiDriver, "/* more */", code)})
}

func TestCommands(t *testing.T) {
	for code, want := range map[string]string{
		"mipi_dsi_shutdown_peripheral(c->dsi); mipi_dsi_turn_on_peripheral_multi(c);":                        "peripheral-off peripheral-on",
		"mipi_dsi_generic_write_seq_multi(c, 0xb0, 4);":                                                      "generic b0 04",
		"mipi_dsi_dcs_write(c->dsi, 0x51, (u8[]){ 0x1ff, 2 }, 2);":                                           "dcs 51 ff 02",
		`mipi_dsi_dcs_write_buffer(c->dsi, "\xb9\x01", 2);`:                                                  "dcs b9 01",
		"mipi_dsi_dcs_set_column_address_multi(c, 1, 0x31f);":                                                "dcs 2a 00 01 03 1f",
		"mipi_dsi_dcs_set_display_brightness(c->dsi, 0x0102);":                                               "dcs 51 02 01",
		"mipi_dsi_dcs_set_display_brightness_large(c->dsi, 0x0102);":                                         "dcs 51 01 02",
		"mipi_dsi_dcs_set_tear_on(c->dsi, MIPI_DSI_DCS_TEAR_MODE_VHBLANK); udelay(50);":                      "dcs 35 01 delay 0.05 ms",
		"for (int i = 0; i < ARRAY_SIZE(table); i++) mipi_dsi_generic_write(0, &table[i], 3);":               "generic b0 01 02 generic b1 03 00",
		"({ static const u8 d[] = { 1, 2 }; mipi_dsi_generic_write(0, d, sizeof(d)); });":                    "generic 01 02",
		"switch (2) { case 1: mdelay(1); case 2: mdelay(2); case 3: mdelay(3); break; default: mdelay(4); }": "delay 2 ms delay 3 ms",
		"do { mdelay(1); continue; mdelay(2); } while (0); goto end; mdelay(3); end: mdelay(4);":             "delay 1 ms delay 4 ms",
		"for (int i = 0; i < 2; i++) mipi_dsi_dcs_write(0, 0xc0 + i, 0, 0);":                                 "dcs c0 dcs c1",
		"const u8 *p = (const u8 *)table; mipi_dsi_generic_write(0, &p[2], 2);":                              "generic 02 b1",
		"static const u8 t[][2] = { { 1, 2 }, { 3, 4 } }; u8 *p = t; mipi_dsi_generic_write(0, p + 2, 2);":   "generic 03 04",
		"switch (5) { case 1 ... 4: mdelay(1); break; case 5 ... 9: mdelay(2); }":                            "delay 2 ms",
		"mdelay(DIV_ROUND_CLOSEST(clamp(900, 1, 250), 100)); mdelay(min_t(unsigned int, 7, 9));":             "delay 3 ms delay 7 ms",
		`if (id != 7) { dev_err(0, "wrong"); return; } mdelay(1);`:                                           "delay 1 ms",
		"if (unknown) return -EIO; if (unknown && 0) mdelay(1); else mdelay(2);":                             "delay 2 ms",
	} {
		r := readWith(code)
		if got := fmt.Sprint(r.Results[0].Control.On); got != "[dcs 36 0a "+want+" dcs 11 delay 120 ms dcs 29]" || r.Findings != nil {
			t.Errorf("%s gives %s, %v; want %s", code, got, r.Findings, want)
		}
	}
}

func driverUpTo(text string) string {
	start, _, _ := strings.Cut(dsiDriver, text)
	return start
}

func TestSequencesAreNeverHalfImported(t *testing.T) {
	texts := map[string]string{
		driverUpTo("mipi_dsi_msleep"): "not a whole driver",
		edit(dsiDriver, "ctx->dsi = dsi;", "mipi_dsi_device_register_full(h, &i);"): "dual DSI",
		edit(dsiDriver, "ctx->dsi = dsi;", "of_find_mipi_dsi_device_by_node(np);"):  "dual DSI",
		edit(dsiDriver, ".prepare = prepare", ".prepare = elsewhere"):               "which function is the driver's prepare",
		edit(dsiDriver, "ctx->on = true;", "gpiod_set_value(ctx->reset, 1);"):       "between commands",
		edit(dsiDriver, "ctx->dsi = dsi;", "ctx->dsi = dsi; read_bool(&ctx->on);"):  "depends on the running system",
		edit(dsiDriver, "msleep(100);", "mipi_dsi_dcs_nop(ctx->dsi);"):              "follows the panel's reset",
	}
	for code, want := range map[string]string{
		"mipi_dsi_dcs_write_seq_multi(c, ELSEWHERE);":                                           "computed, or defined in another file",
		"mipi_dsi_generic_write(0, &table[1], 4);":                                              "are computed",
		"msleep(get_delay);":                                                                    "length of this msleep",
		"msleep(60001);":                                                                        "more than a minute",
		"if (revision) mipi_dsi_dcs_nop(0);":                                                    "depends on the running system",
		"if (revision) return; mipi_dsi_dcs_nop(0);":                                            "depends on the running system",
		"while (busy) mipi_dsi_dcs_nop(0);":                                                     "depends on the running system",
		"u8 x = 1; if (revision) x = 2; mipi_dsi_dcs_write(0, x, 0, 0);":                        "are computed",
		"vendor_init(c);":                                                                       "calls vendor_init",
		"u8 id = 0; mipi_dsi_dcs_read(0, 4, &id, 1); if (id) mipi_dsi_dcs_nop(0);":              "depends on the running system",
		"u8 id[2] = { 0 }; mipi_dsi_dcs_read(0, 4, id, 2); mipi_dsi_dcs_write(0, id[1], 0, 0);": "are computed",
		"u8 id; mipi_dsi_generic_read(0, 0, 0, &id, 1);":                                        "reads are not supported",
		"u8 *p = (u8 *)table; p[0] = 1;":                                                        "also reads as bytes",
		strings.Repeat("?", 1<<20) + ";":                                                        "not one that panelgen can read",
		"x = " + strings.Repeat("1 ? ", 1<<12) + ";":                                            "not one that panelgen can read",
		"mipi_dsi_set_maximum_return_packet_size(0, 1);":                                        "neither a DCS write",
		"for_each_page(p) { mipi_dsi_dcs_nop(0); }":                                             "not one that panelgen can read",
		"for (;;) ;": "steps",
		"init(c);":   "nests",
	} {
		texts[edit(dsiDriver, "/* more */", code)] = want
	}
	for text, want := range texts {
		r := ctable.Read(&source.Input{Text: text})
		if len(r.Findings) != 1 || !strings.Contains(r.Findings[0].String(), "error") || !strings.Contains(r.Findings[0].Message, want) {
			t.Errorf("want an error with %q, got %v", want, r.Findings)
		}
		got := r.Results[0]
		if sourcetest.Modes(r) != wvga || got.Control.Stated() || got.Interface.Type != 0 {
			t.Errorf("%s: want the timing alone, got %+v", want, got.DSI)
		}
	}
}

func TestUBootSuppliesByTheirPhandles(t *testing.T) {
	generated := testkit.Read(t, testkit.Path("out/u-boot/example-dsi.c"))
	text := edit(generated, "device_get_supply_regulator(dev,", "uclass_get_device_by_phandle(UCLASS_REGULATOR, dev,")
	if got := ctable.Read(&source.Input{Text: text}).Results[0].Control.Supplies; fmt.Sprint(got) != "[vddio avdd]" {
		t.Errorf("the supplies are %v", got)
	}
}

const ubootDriver = `static const struct display_timing timing = {
	.pixelclock.typ = 33000000, .hactive.typ = 800, .hfront_porch.typ = 40, .hsync_len.typ = 48, .hback_porch.typ = 88,
	.vactive.typ = 480, .vfront_porch.typ = 13, .vsync_len.typ = 3, .vback_porch.typ = 29,
};
static int enable(struct udevice *dev) { struct mipi_dsi_panel_plat *plat = dev_get_plat(dev); SEND; return 0; }
static int probe(struct udevice *dev) {
	struct mipi_dsi_panel_plat *plat = dev_get_plat(dev);
	plat->lanes = 2; plat->format = MIPI_DSI_FMT_RGB888; plat->mode_flags = MIPI_DSI_MODE_VIDEO;
	return 0;
}
static const struct panel_ops ops = { .enable_backlight = enable };
static const struct udevice_id ids[] = { { .compatible = "acme,ab12" }, { } };
U_BOOT_DRIVER(ab12) = { .id = UCLASS_PANEL, .of_match = ids, .ops = &ops, .probe = probe };
`

func TestUBootDrivers(t *testing.T) {
	for send, want := range map[string]string{
		"": "[]",
		"mipi_dsi_turn_on_peripheral(plat->device)":                           "[peripheral-on]",
		"if (mipi_dsi_attach(plat->device)) return -EIO; mipi_dsi_dcs_nop(0)": "[dcs 00]",
		"mipi_dsi_dcs_exit_sleep_mode(plat->device)":                          "[dcs 11]",
	} {
		got := ctable.Read(&source.Input{Text: strings.Replace(ubootDriver, "SEND", send, 1)}).Results[0]
		if got.Interface.Lanes != 2 || fmt.Sprint(got.Control.On) != want {
			t.Errorf("%q gives %d lanes and %v, want 2 and %s", send, got.Interface.Lanes, got.Control.On, want)
		}
	}
}

func TestUBootCommandsWithTheBacklight(t *testing.T) {
	text := edit(ubootDriver, "SEND", "", "static const struct panel_ops ops = {", `
static int light(struct udevice *dev, int percent) { return percent == BACKLIGHT_OFF ? 0 : mipi_dsi_dcs_nop(0); }
static const struct panel_ops ops = { .set_backlight = light,`)
	if got := ctable.Read(&source.Input{Text: text}).Results[0].Control.On; fmt.Sprint(got) != "[video-on dcs 00]" {
		t.Errorf("the commands are %v", got)
	}
}

func TestUBootTimingChangedByCode(t *testing.T) {
	text := edit(ubootDriver, "SEND", "", "static const struct panel_ops ops = {", `
static int get(struct udevice *dev, struct display_timing *t) { *t = timing; t->pixelclock.typ /= 2; return 0; }
static const struct panel_ops ops = { .get_display_timing = get,`)
	if got := ctable.Read(&source.Input{Text: text}).Results[0].Modes[0].Clock; got != 16_500_000 {
		t.Errorf("the clock is %s", got)
	}
}

func TestUBootHalfOfADualPanelIsRefused(t *testing.T) {
	text := edit(ubootDriver, "SEND", `if (dev_read_bool(dev, "link2"))
		uclass_get_device_by_phandle(UCLASS_PANEL, dev, "link2", &second);
	mipi_dsi_dcs_nop(0)`)
	r := ctable.Read(&source.Input{Text: text})
	if r.Results[0].Interface.Type != 0 || !strings.Contains(fmt.Sprint(r.Findings), "dual DSI") {
		t.Errorf("got %v, with %v", r.Results[0].Control.On, r.Findings)
	}
}

func TestUBootCommandsNeverVanish(t *testing.T) {
	overSPI := edit(ubootDriver, "plat->mode_flags = MIPI_DSI_MODE_VIDEO;", "", "SEND", "dm_spi_xfer(dev, 9, 0x29)")
	sourcetest.Run(t, []sourcetest.Case{
		{
			Name: "over SPI", Text: overSPI, Modes: "33.000 MHz 800/40/48/88 480/13/3/29",
			Findings: one("warning: panelgen did not read all of lines 5, 7-9"),
		},
		{
			Name: "refused", Text: edit(ubootDriver, "SEND", "vendor_init(dev)"), Modes: "33.000 MHz 800/40/48/88 480/13/3/29",
			Findings: []string{"the DSI sequence cannot be imported: it calls vendor_init", "did not read all of lines 5, 7-9"},
		},
	})
}

func FuzzFollow(f *testing.F) { sourcetest.Fuzz(f, sourcetest.Case{Text: dsiDriver}) }
