package devicetree_test

import (
	"strings"
	"testing"
)

func rockchip(properties string) string {
	return `&dsi { panel@0 { compatible = "simple-panel-dsi"; dsi,lanes = <4>; dsi,format = <2>; dsi,flags = <0x803>; TIMING }; };
		&dsi { panel@0 { ` + properties + ` }; };`
}

const rockchipLink = "type = dsi; lanes = 4; pixel_format = rgb666-packed; mode = video-burst; flags = [low-power-commands]"

// qualcommNumbers gives numbers at 60 Hz. Q stands for the properties' prefix.
const qualcommNumbers = `Qpanel-width = <800>; Qh-front-porch = <40>; Qh-pulse-width = <48>; Qh-back-porch = <88>;
	Qpanel-height = <480>; Qv-front-porch = <13>; Qv-pulse-width = <3>; Qv-back-porch = <29>; Qpanel-framerate = <60>; `

func qualcomm(properties string) string {
	node := `&mdp { qcom,mdss_dsi_a { Qbpp = <24>; Qlane-0-state; Qlane-1-state; ` +
		`Qtraffic-mode = "burst_mode"; ` + properties + ` }; };`
	return strings.ReplaceAll(node, "Q", "qcom,mdss-dsi-")
}

const (
	qualcommLink  = "type = dsi; lanes = 2; clock_mhz = 30.744; pixel_format = rgb888; mode = video-burst; "
	qualcommFlags = "flags = [no-eot-packet, non-continuous-clock, low-power-commands]; "
	sleepOut      = "Qon-command = [05 01 00 00 00 00 01 11]; "
)

func allwinner(properties string) string {
	return `&lcd { compatible = "allwinner,panel-dsi"; dsi,lanes = <2>; dsi,format = <0>; dsi,flags = <1>; ` +
		`TIMING }; &lcd { ` + properties + ` };`
}

var dsiPanels = []example{
	{
		name: "Rockchip",
		tree: rockchip(`power-supply = <&vcc>; prepare-delay-ms = <5>; reset-delay-ms = <10>;
			init-delay-ms = <20>; rotation = <270>;
			panel-init-sequence = [39 00 03 b9 f1 12  23 00 02 b0 04  05 78 01 11]; panel-exit-sequence = [05 00 01 28];`),
		spec: "type = dsi; lanes = 4; supply_to_video_ms = { min = 5 }; pixel_format = rgb666-packed; " +
			"mode = video-burst; flags = [low-power-commands]; " +
			"reset = [; { asserted = true, hold_ms = 10 }; { asserted = false, hold_ms = 20 }; on = [; " +
			"dcs b9 f1 12; generic b0 04; dcs 11; delay 120 ms; off = [; dcs 28; rotation_deg = 270",
		leftOut: "(power-supply)",
	},
	{
		name: "Rockchip sends the whole payload", tree: rockchip("panel-init-sequence = [05 00 02 11 00];"),
		spec: rockchipLink + "; on = [; dcs 11 00", says: []string{"note: does not suit the length in 1 record"},
	},
	{
		name: "Rockchip's default format",
		tree: `&dsi { panel@0 { compatible = "simple-panel-dsi"; dsi,lanes = <4>; dsi,flags = <1>; TIMING }; };`,
		spec: "type = dsi; lanes = 4; pixel_format = rgb888; mode = video-sync-event", says: []string{"note: RGB888 is taken"},
	},
	{
		name: "a length past the end", tree: rockchip("panel-init-sequence = [05 00 01 11 15 00 02 36];"),
		refused: true, says: []string{"error: record 2 runs past the end"},
	},
	{
		name: "a last record without payload", tree: rockchip("panel-init-sequence = [05 00 01 11 03 00 00];"),
		refused: true, says: []string{"error: record 2 runs past the end"},
	},
	{
		name: "an empty DCS write", tree: rockchip("panel-init-sequence = [05 78 00 05 00 01 11];"), refused: true,
		says: []string{"error: without a command"},
	},
	{
		name: "an unknown type", tree: rockchip("panel-exit-sequence = [ff 00 01 11];"), refused: true,
		says: []string{"error: record 1 has the type 0xff"},
	},
	{
		name: "a switch of compression", tree: rockchip("panel-init-sequence = [07 00 01 01];"),
		spec: rockchipLink + "; on = [; compression-on",
	},
	{name: "DSC", tree: rockchip("compressed-data;"), refused: true, says: []string{"error: no parameter set"}},
	{
		name: "a read", tree: rockchip("panel-init-sequence = [06 00 01 0a];"), refused: true,
		says: []string{"error: reads are not supported"},
	},
	{name: "five lanes", tree: rockchip("dsi,lanes = <5>;"), refused: true, says: []string{"error: dual DSI"}},
	{
		name: "two hosts", tree: rockchip("") + "&dsi { rockchip,dual-channel = <&dsi1>; };", refused: true,
		says: []string{"error: dual DSI"},
	},
	{name: "unknown flags", tree: rockchip("dsi,flags = <0x8803>;"), spec: rockchipLink, leftOut: "dsi,flags=<34819>"},
	{
		name: "Allwinner",
		tree: `&lcd { compatible = "allwinner,panel-dsi"; dsi,lanes = <2>; dsi,format = <0>; dsi,flags = <1>;
			avdd-supply = <&c>; power1-supply = <&b>; power0-supply = <&a>;
			power-delay-ms = <10>; enable0-gpios = <&pio 1 2 0>; enable-delay-ms = <7>; reset-num = <1>;
			reset-delay-ms = <20>; panel-init-sequence = [05 00 01 29]; TIMING };`,
		spec: "type = dsi; lanes = 2; supply_to_video_ms = { min = 37 }; pixel_format = rgb888; " +
			"mode = video-sync-event; supplies = [power0, power1, avdd]; " +
			"reset = [; { asserted = true, hold_ms = 20 }; { asserted = false, hold_ms = 20 }; on = [; dcs 29",
		leftOut: "(avdd-supply) (power1-supply) (power0-supply) (enable0-gpios)",
		says:    []string{"note: their sum, 37 ms", "note: with the value 0"},
	},
	{
		name: "Allwinner's reset sequence",
		tree: allwinner("reset-on-sequence = <1 10>, <0 20>, <1 100>; reset-off-sequence = <0 5>; reset-num = <1>;"),
		spec: "type = dsi; lanes = 2; pixel_format = rgb888; mode = video-sync-event; " +
			"reset = [; { asserted = false, hold_ms = 10 }; { asserted = true, hold_ms = 20 }; " +
			"{ asserted = false, hold_ms = 100 }",
		leftOut: "reset-off-sequence=<0 5> reset-num=<1>", says: []string{"note: with the value 0"},
	},
	{name: "Allwinner's DSC", tree: allwinner(`dsc,status = "okay";`), refused: true, says: []string{"error: (DSC)"}},
	{
		name: "Allwinner's dual DSI", tree: allwinner("dsi,flags = <0x400001>;"), refused: true,
		says: []string{"error: dual DSI"},
	},
	{
		name: "Rockchip turns no peripheral on", tree: rockchip("panel-init-sequence = [32 00 02 00 00];"),
		refused: true, says: []string{"error: the driver gives up"},
	},
	{
		name: "Raspberry Pi",
		tree: `&dsi1 { panel@0 { compatible = "Generic,panel-dsi", "panel-dsi"; power-supply = <0>;
			dsi-color-format = "RGB565"; mode = "MODE_VIDEO", "MODE_VIDEO_SYNC_PULSE", "MODE_LPM";
			port { endpoint { data-lanes = <1 2 3>; }; }; TIMING }; };`,
		spec:    "type = dsi; lanes = 3; pixel_format = rgb565; mode = video-sync-pulse; flags = [low-power-commands]",
		leftOut: "(power-supply)",
	},
	{
		name: "Qualcomm",
		tree: qualcomm(qualcommNumbers + `Qpanel-name = "ab12 video"; Qh-sync-pulse = <1>; Qtx-eot-append;
			Qforce-clock-lane-hs; Qhfp-power-mode; Qt-clk-pre = <27>;
			Qpanel-clockrate = <368928000>; qcom,mdss-pan-physical-width-dimension = <154>;
			qcom,mdss-pan-physical-height-dimension = <86>;
			Qreset-sequence = <1 20>, <0 2>, <1 30>; Qon-command = [29 01 00 00 00 00 03 ff 01 02  05 01 00 00 78 00 01 11];
			Qoff-command = <0x15010000 0x00000228 0x01050100 0x00000001 0x10050100 0x00000001>, [11];
			Qoff-command-state = "dsi_hs_mode";`),
		spec: "model = ab12 video; active_area_mm = [154, 86]; " + qualcommLink +
			"flags = [hsync-end-packets, no-front-porch-packets, low-power-commands]; " +
			"reset = [; { asserted = false, hold_ms = 20 }; { asserted = true, hold_ms = 2 }; " +
			"{ asserted = false, hold_ms = 30 }; " +
			"on = [; generic ff 01 02; dcs 11; delay 120 ms; off = [; dcs 28 01; dcs 10; dcs 11; off_speed = high-speed",
		leftOut: "(qcom,mdss-dsi-t-clk-pre)",
	},
	{
		name:    "Qualcomm cuts a short packet",
		tree:    qualcomm(qualcommNumbers + "Qon-command = [05 01 00 00 00 00 02 11 00  13 01 00 00 00 00 03 b0 04 05];"),
		spec:    qualcommLink + qualcommFlags + "on = [; dcs 11; generic b0 04",
		says:    []string{"note: and so does the spec, in 2 records", "note: the length in 1 record"},
		leftOut: "qcom,mdss-dsi-on-command=[… 05]",
	},
	{
		name: "Qualcomm's null packet", tree: qualcomm(qualcommNumbers + "Qon-command = [09 01 00 00 05 00 00];"),
		spec:    qualcommLink + qualcommFlags + "on = [; delay 5 ms",
		leftOut: "qcom,mdss-dsi-on-command=[09 01 00 00 … 00 00]", says: []string{"warning: null packets"},
	},
	{
		name: "Qualcomm's listed timings",
		tree: qualcomm(`Qpanel-type = "dsi_cmd_mode"; Qdisplay-timings { timing@0 { ` + qualcommNumbers + sleepOut + `};
			timing@1 { ` + qualcommNumbers + sleepOut + `Qtiming-default; Qpanel-clockrate = <5>; }; };`),
		spec: "type = dsi; lanes = 2; clock_mhz = 30.744; clock_mhz = 30.744; pixel_format = rgb888; " +
			"mode = command; " + qualcommFlags + "on = [; dcs 11", leftOut: "mode 1/qcom,mdss-dsi-panel-clockrate=<5>",
	},
	{
		name: "Qualcomm's newer driver goes by the type",
		tree: qualcomm("Qdisplay-timings { timing@0 { " + qualcommNumbers + "Qon-command = [13 01 00 00 00 00 02 b0 04]; }; };"),
		spec: qualcommLink + qualcommFlags + "on = [; generic b0",
		says: []string{"note: and so does the spec, in 1 record"}, leftOut: "mode 1/qcom,mdss-dsi-on-command=[… 04]",
	},
	{
		name: "Qualcomm's steps around the main one",
		tree: qualcomm(qualcommNumbers + sleepOut + `Qinit-delay-us = <1500>;
			Qpre-on-command = [32 01 00 00 00 00 02 00 00]; samsung,display_on_tx_cmds_revA = [05 01 00 00 00 00 01 29];
			Qpost-off-command = [22 01 00 00 00 00 02 00 00]; Qpost-off-command-state = "dsi_hs_mode";
			Qpre-off-command = [05 01 00 00 00 00 01 28];`),
		spec: qualcommLink + qualcommFlags + "on = [; delay 1.5 ms; peripheral-on; dcs 11; dcs 29; off = [; " +
			"dcs 28; video-off; peripheral-off",
		leftOut: `qcom,mdss-dsi-post-off-command-state="dsi_hs_mode"`,
		says: []string{
			"note: pre-on-command is sent", "note: revA is sent", "note: pre-off-command is sent",
			"note: post-off-command is sent",
		},
	},
	{
		name: "Qualcomm's waits at the supplies",
		tree: qualcomm(qualcommNumbers + sleepOut + `qcom,mdss-force-clk-lane-hs = <1>; qcom,panel-supply-entries {
			a { qcom,supply-name = "vddio"; qcom,supply-post-on-sleep = <20>; qcom,supply-post-off-sleep = <6>; };
			b { qcom,supply-name = "vsp"; qcom,supply-pre-on-sleep = <1>; }; };`),
		spec: "type = dsi; lanes = 2; clock_mhz = 30.744; supply_to_video_ms = { min = 21 }; " +
			"supply_off_ms = { min = 6 }; pixel_format = rgb888; mode = video-burst; " +
			"flags = [no-eot-packet, low-power-commands]; supplies = [vddio, vsp]; on = [; dcs 11",
		says: []string{"note: the sum, 21 ms"},
	},
	{
		name: "Qualcomm dims by DCS",
		tree: qualcomm(qualcommNumbers + sleepOut + `Qbl-pmic-control-type = "bl_ctrl_dcs"; Qbl-max-level = <2047>; Qbl-inverted-dbv;`),
		spec: qualcommLink + qualcommFlags + "on = [; dcs 11; max_brightness = 2047",
	},
	{
		name:    "Qualcomm dims with the low byte first",
		tree:    qualcomm(qualcommNumbers + sleepOut + `Qbl-pmic-control-type = "bl_ctrl_dcs"; Qbl-max-level = <2047>;`),
		spec:    qualcommLink + qualcommFlags + "on = [; dcs 11",
		leftOut: "(qcom,mdss-dsi-bl-pmic-control-type) (qcom,mdss-dsi-bl-max-level)",
		says:    []string{"warning: may stay dark"},
	},
	{
		name: "Qualcomm's reset cut short", tree: qualcomm(qualcommNumbers + sleepOut + "Qreset-sequence = <1 20 0>;"),
		refused: true, says: []string{"error: pairs of a level and a time"},
	},
	{
		name: "a driver of its own", tree: `&dsi { panel@0 { compatible = "acme,d1"; TIMING }; };`,
		spec: "vendor = acme; model = D1; type = dsi", says: []string{"note: in the panel's driver"},
	},
	{
		name: "Qualcomm cut short", tree: qualcomm(qualcommNumbers + "Qon-command = [39 01 00 00 00 01 02 11 00];"),
		refused: true, says: []string{"error: record 1 runs past the end"},
	},
	{
		name: "Qualcomm without a parameter",
		tree: qualcomm(qualcommNumbers + "Qon-command = [15 01 00 00 00 00 01 11];"), refused: true,
		says: []string{"error: no parameter"},
	},
	{
		name: "Qualcomm to another channel",
		tree: qualcomm(qualcommNumbers + "Qon-command = [05 01 01 00 00 00 01 11];"), refused: true,
		says: []string{"error: virtual channel 1"},
	},
	{
		name: "Qualcomm's other compression", tree: qualcomm(qualcommNumbers + `qcom,compression-mode = "vdc";`), refused: true,
		says: []string{"error: another compression than DSC"},
	},
	{
		name: "Qualcomm dual DSI", tree: qualcomm(qualcommNumbers + "qcom,dsi-ctrl-num = <0 1>;"), refused: true,
		says: []string{"error: dual DSI"},
	},
	{
		name: "Qualcomm without porches", tree: qualcomm("Qpanel-width = <800>;"), refused: true,
		says: []string{"error: found no qcom,mdss-dsi-h-front-porch"},
	},
}

func TestDSI(t *testing.T) { checkBoth(t, dsiPanels) }
