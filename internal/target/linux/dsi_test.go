package linux_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

const source = "panel-lcd.c"

// fullDSI has all that a driver can be asked for.
var fullDSI = targettest.DSISpec(targettest.Sequences, targettest.Power, targettest.DSIBoard)

func TestDSIDriver(t *testing.T) {
	r := targettest.Render(t, linux.Target, fullDSI)
	r.Expect(source,
		`{ "vio", "v-pos", };`,
		"gpiod_set_value_cansleep(ctx->enable_gpio, 1); msleep(21); gpiod_set_value_cansleep(ctx->reset_gpio, 1); "+
			"usleep_range(10, 20); gpiod_set_value_cansleep(ctx->reset_gpio, 0); msleep(21);",
		"mipi_dsi_generic_write_multi(&dsi_ctx, NULL, 0); mipi_dsi_generic_write_seq_multi(&dsi_ctx, 0x11); "+
			"mipi_dsi_dcs_write_seq_multi(&dsi_ctx, 0x35); mipi_dsi_dcs_write_seq_multi(&dsi_ctx, 0x11, 0x00); "+
			"mipi_dsi_usleep_range(&dsi_ctx, 300, 600); mipi_dsi_dcs_exit_sleep_mode_multi(&dsi_ctx); "+
			"mipi_dsi_msleep(&dsi_ctx, 120); mipi_dsi_dcs_set_display_on_multi(&dsi_ctx); "+
			"mipi_dsi_dcs_write_seq_multi(&dsi_ctx, 0x00, 0x01, ",
		"0x07, 0x08, 0x09, ", "0x0f, 0x10);",
		"mipi_dsi_dcs_set_display_off_multi(&dsi_ctx); mipi_dsi_usleep_range(&dsi_ctx, 19000, 20000); "+
			"mipi_dsi_dcs_enter_sleep_mode_multi(&dsi_ctx);",
		"mode_flags &= ~MIPI_DSI_MODE_LPM; acme_ab7_off(ctx); ctx->dsi->mode_flags |= MIPI_DSI_MODE_LPM; msleep(24);",
		"_enable(struct drm_panel *panel) { msleep(22);", "_disable(struct drm_panel *panel) { msleep(23);",
		"supplies[i]); msleep(25);",
		".clock = 33300, .hdisplay = 800, .hsync_start = 800 + 40, .hsync_end = 800 + 40 + 48, "+
			".htotal = 800 + 40 + 48 + 88, .vdisplay = 480, .vsync_start = 480 + 13,",
		"DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC, .width_mm = 152, .height_mm = 91,", "bpc = 6;",
		"lanes = 2; dsi->format = MIPI_DSI_FMT_RGB666_PACKED; "+
			"dsi->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_SYNC_PULSE | MIPI_DSI_MODE_VIDEO_NO_HSA | "+
			"MIPI_DSI_MODE_NO_EOT_PACKET | MIPI_DSI_MODE_LPM | MIPI_DSI_HS_PKT_END_ALIGNED;",
		"drm_connector_set_panel_orientation(conn, ctx->orientation);",
		`devm_gpiod_get(dev, "reset", GPIOD_OUT_HIGH)`, `.compatible = "acme,ab7"`, "!rounded", "!Note:")
	if _, written := r.Files[entry]; written {
		t.Error("a panel with commands gets an entry for panel-simple")
	}
	r.Expect("lcd.dtso", "/plugin/;", "&dsi0 {")
	targettest.Compile(t, targettest.BaseTree, r.File(node)).Expect("/dsi/panel@2",
		"compatible=acme,ab7", "reg=2", "vio-supply=11", "v-pos-supply=12", "power-supply=absent", "reset-gpios=13 5 1", "rotation=90")
}

func TestEachVersionGetsItsOwnForms(t *testing.T) {
	for version, phrases := range map[string][]string{
		"5.10": {
			"GENERIC(0x11), DCS(0x35),", "MIPI_DSI_MODE_VIDEO_HSA | MIPI_DSI_MODE_EOT_PACKET | MIPI_DSI_MODE_LPM;",
			"without MIPI_DSI_HS_PKT_END_ALIGNED, which Linux 5.10 does not have", "cannot ask that the host starts first",
			"static int acme_ab7_remove(", "drm_mode_duplicate", "if (ctx->prepared) return 0;", "!get_orientation",
		},
		"6.1":  {"GENERIC(0x11),", "static void acme_ab7_remove(", "MIPI_DSI_HS_PKT_END_ALIGNED;", "get_modes_fixed"},
		"6.6":  {"mipi_dsi_generic_write_seq(dsi, 0x11);", "prepare_prev_first = true;", "!ctx->prepared", "!Note:"},
		"6.18": {"devm_drm_panel_alloc(", "!drm_panel_init", ".remove ="},
		"7.3": {
			"devm_drm_panel_add(", "devm_mipi_dsi_attach(", "drm_of_get_panel_orientation(", "<drm/drm_of.h>",
			"!remove", "!mod_devicetable", "!Note:",
		},
		"8.0": {"devm_drm_panel_add(", "gets the forms of 7.3"},
	} {
		targettest.RenderFor(t, linux.Target, version, fullDSI).Expect(source, append(phrases, "!#if")...)
	}
	// Linux 6.1 has the macro for DCS writes alone.
	targettest.RenderFor(t, linux.Target, "6.1", targettest.DSISpec(targettest.SplitSequences)).
		Expect(source, "mipi_dsi_dcs_write_seq(dsi, 0x51, 0x80);", "!struct step")
}

func TestNoFileUsesWhatItsVersionLacks(t *testing.T) {
	specs := []string{
		fullDSI,
		targettest.DSISpec(targettest.Peripheral, "max_brightness = 255", `flags = ["vsync-flush"]`),
		targettest.DSISpec(`flags = ["no-front-porch-packets", "no-back-porch-packets", "aligned-packet-ends"]`),
		targettest.Spec(`type = "dpi"`, `data_mapping = "bgr666"`),
	}
	for _, version := range targettest.LinuxVersions() {
		k := kernelapi.Kernel{Version: version}
		for _, spec := range specs {
			for name, text := range targettest.RenderFor(t, linux.Target, version.String(), spec).Files {
				if lacking := k.Lacks(text, "acme_ab7"); lacking != nil {
					t.Errorf("%s for %s uses %q", name, version, lacking)
				}
			}
		}
	}
}

func TestOldKernelsHaveOtherEntries(t *testing.T) {
	bgr := targettest.Spec(`type = "dpi"`, `data_mapping = "bgr666"`)
	targettest.RenderFor(t, linux.Target, "6.1", bgr).ExpectOmitted(entry, "Linux 6.1 lacks MEDIA_BUS_FMT_BGR666_1X18")
	targettest.RenderFor(t, linux.Target, "6.6", bgr).Expect(entry, "MEDIA_BUS_FMT_BGR666_1X18")

	r := targettest.RenderFor(t, linux.Target, "5.15", targettest.Spec(`type = "edp"`, "[power]", "supply_to_hpd_ms = { max = 200 }"))
	r.ExpectOmitted(node, "no driver for edp-panel")
	r.Expect(entry, ".hpd_absent_delay = 200,", "DRM_MODE_CONNECTOR_eDP")
}

func TestTheSpecChoosesTheOrder(t *testing.T) {
	targettest.Render(t, linux.Target, targettest.DSISpec(targettest.SplitSequences, "host_first = false", targettest.Power)).Expect(source,
		"_on(struct acme_ab7 *ctx) { struct mipi_dsi_multi_context dsi_ctx = { .dsi = ctx->dsi }; "+
			"mipi_dsi_dcs_exit_sleep_mode_multi(&dsi_ctx); mipi_dsi_msleep(&dsi_ctx, 120); return",
		"ret = acme_ab7_on_video(ctx); if (ret) return ret; msleep(22);",
		"msleep(23); acme_ab7_off_video(ctx);", "!prepare_prev_first", "!enable has returned")
	targettest.Render(t, linux.Target, targettest.DSISpec("[host]", `controller = "allwinner"`)).
		Expect(source, "starts the video only after enable has returned")
}

func TestPeripheralAndBrightness(t *testing.T) {
	spec := targettest.DSISpec(targettest.Peripheral, "max_brightness = 255")
	targettest.Render(t, linux.Target, spec).Expect(source, "mipi_dsi_turn_on_peripheral_multi(&dsi_ctx);",
		"if (!dsi_ctx.accum_err) dsi_ctx.accum_err = mipi_dsi_shutdown_peripheral(dsi_ctx.dsi);",
		"BRIGHTNESS, level };", ".max_brightness = 255,")
	targettest.RenderFor(t, linux.Target, "7.2", spec).Expect(source, "mipi_dsi_shutdown_peripheral_multi(&dsi_ctx);")
}

func TestTextStaysTextInADriver(t *testing.T) {
	spec := testkit.Replace(t, fullDSI, `"AB7"`, `"A */ #error \" ??/ \n%s \\"`)
	targettest.Render(t, linux.Target, spec).Expect(source,
		"!*/ #error :", "A * / #error", `the ACME A */ #error \042 \077\077/ \012%s \134 panel");`)
}

func TestWhatASpecLeavesOpen(t *testing.T) {
	r := targettest.Render(t, linux.Target, targettest.Spec(`type = "dsi"`, "[dsi]", `mode = "command"`))
	r.ExpectOmitted("panel-lcd.c", "add interface.lanes and dsi.pixel_format")

	r = targettest.Render(t, linux.Target, strings.NewReplacer(`vendor = "acme"`, "", "33.3", "33.3335").Replace(targettest.DSISpec(targettest.Sequences)))
	r.Expect("panel-lcd.c", `.compatible = "unknown,lcd"`, "is a stand-in", ".clock = 33334,", "rounded to kHz", "!enable_gpio")
	r.Expect("lcd.dtsi", "adds vio-supply, v-pos-supply, reset-gpios and backlight", "inside the DSI host's node")
	targettest.Compile(t, "/ { dsi { #address-cells = <1>; #size-cells = <0>;", r.File("lcd.dtsi"), "}; };").Expect("/dsi/panel@0", "compatible=unknown,lcd")

	oneSupply := targettest.DSISpec(`supplies = ["vcc"]`, "reset = [{ asserted = false, hold_ms = 30 }]", "[board]", `supply = "low"`)
	r = targettest.Render(t, linux.Target, oneSupply)
	r.Expect("panel-lcd.c", `devm_regulator_get(dev, "vcc")`, `devm_gpiod_get_optional(dev, "reset"`)
	r.Expect("lcd.dtsi", "vcc-supply = <&low>;", "!power-supply")
	r.ExpectOmitted("lcd.dtso", "board.dsi_host")
}

func TestDSIInPanelSimple(t *testing.T) {
	r := targettest.Render(t, linux.Target, targettest.DSISpec(targettest.Power))
	r.Expect("lcd-panel-simple.c",
		"struct panel_desc_dsi lcd = {",
		".bpc = 6, .size = { .width = 152, .height = 91, }, .delay = { .prepare = 21, .enable = 22, .disable = 23, .unprepare = 25, },",
		".flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_SYNC_PULSE, .format = MIPI_DSI_FMT_RGB666_PACKED, .lanes = 2,", "dsi_of_match")
	r.Expect("lcd-panel-simple.dtsi", "panel@0")
	for _, need := range []string{`off = ["dcs 10"]`, `on = ["delay 1 ms"]`, `supplies = ["vdd"]`, "reset = [{ asserted = false }]",
		"host_first = true", "[board]\nreset_gpio = { controller = \"g\", line = 1 }"} {
		if _, written := targettest.Render(t, linux.Target, targettest.DSISpec(need)).Files["lcd-panel-simple.c"]; written {
			t.Errorf("panel-simple gets a panel with %s", need)
		}
	}
}

func TestABindingListsTheLinesThatTheDriverAsksFor(t *testing.T) {
	const reset = "reset = [{ asserted = false, hold_ms = 30 }]"
	for _, c := range []struct{ lines, has, lacks string }{
		{"", "- power-supply", "-gpios"},
		{"", "rotation: true", "te-gpios"},
		{reset, "- reset-gpios", "enable-gpios"},
		{reset + "\n[board]\nsupply = \"low\"", "reset-gpios: true", "- reset-gpios"},
		{"[board]\nenable_gpio = { controller = \"gpio\", line = 4 }", "enable-gpios: true", "reset-gpios"},
	} {
		o := &target.Output{Settings: targettest.Settings("")}
		got := linux.DriverBinding(o, targettest.Load(t, linux.Target, "lcd", targettest.DSISpec(c.lines)).Input(), "A panel", "Nobody")
		if !strings.Contains(got, c.has) || strings.Contains(got, c.lacks) {
			t.Errorf("%s: want %q and not %q in\n%s", c.lines, c.has, c.lacks, got)
		}
	}
}

func TestACommandModePanelMayHaveATearingLine(t *testing.T) {
	spec := testkit.Replace(t, fullDSI, "video-sync-pulse", "command")
	o := &target.Output{Settings: targettest.Settings("")}
	r := targettest.Render(t, linux.Target, spec)
	r.Expect(node, "te-gpios")
	if got := linux.DriverBinding(o, r.Input(), "A panel", "Nobody"); !strings.Contains(got, "  te-gpios: true\n") {
		t.Errorf("want te-gpios in\n%s", got)
	}
}
