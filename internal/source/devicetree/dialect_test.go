package devicetree_test

import "testing"

const zephyrTiming = `display-timings { compatible = "zephyr,panel-timing"; hfront-porch = <40>;
			hsync-len = <48>; hback-porch = <88>;
	vfront-porch = <13>; vsync-len = <3>; vback-porch = <29>; `

// screen returns a tree for Rockchip's frame-buffer driver.
func screen(properties string) string {
	return "/ { display-timings { timing0 { NUMBERS " + properties + " }; }; };"
}

// onDPI returns a panel-dpi and its controller, each with more properties.
func onDPI(ofController, ofPanel string) string {
	return `&dpi { ` + ofController + ` port { out: endpoint { remote-endpoint = <&in>; }; }; };
		&lcd { compatible = "panel-dpi"; ` + ofPanel + ` TIMING port { in: endpoint { remote-endpoint = <&out>; }; }; };`
}

var dialects = []example{
	{
		name: "everything is kept or named",
		tree: `&lcd { compatible = "acme,ab12", "acme,ab10", "panel-lvds"; data-mapping = "vesa-99"; data-mirror;
			label = "front"; width-mm = <154>;
			rotation = <45>; power-supply = <&vcc>; enable-gpios = <&gpio 1 0>; status = "okay";
			TIMING extra { a = [01]; }; touch { compatible = "b"; c; }; };`,
		spec: "vendor = acme; model = AB12; type = lvds; data_mirror = true",
		leftOut: `compatible="acme,ab12", "acme,ab10", "panel-lvds" data-mapping="vesa-99" label="front" ` +
			`width-mm=<154> rotation=<45> (power-supply) (enable-gpios) (status) extra/a=[01] (touch/compatible) (touch/c)`,
	},
	{
		name: "crossed links",
		tree: `&lcd { TIMING ports { port@0 { dual-lvds-even-pixels; }; port@1 { dual-lvds-odd-pixels; }; }; };`,
		spec: "type = lvds; links = 2", leftOut: "ports/port@0/dual-lvds-even-pixels=",
		says: []string{"warning: takes the even pixels"},
	},
	{
		name: "one marked link", tree: `&lcd { TIMING ports { port@0 { dual-lvds-odd-pixels; }; port@1 { }; }; };`,
		spec: "type = lvds; links = 2", leftOut: "ports/port@0/dual-lvds-odd-pixels=",
		says: []string{"warning: check the marks of both ports"},
	},
	{
		name: "links in another order",
		tree: `&lcd { TIMING ports { port@1 { dual-lvds-even-pixels; }; port@0 { dual-lvds-odd-pixels; }; }; };`,
		spec: "type = lvds; links = 2",
	},
	{
		name: "eDP",
		tree: `&lcd { compatible = "edp-panel"; hpd-absent-delay-ms = <200>; hpd-reliable-delay-ms = <15>; TIMING };`,
		spec: "type = edp; supply_to_hpd_ms = { max = 200 }; supply_to_hpd_reliable_ms = { max = 15 }",
	},
	{
		name: "Rockchip LVDS",
		tree: `&lcd { compatible = "simple-panel"; bus-format = <0x1012>; bpc = <8>; prepare-delay-ms = <1>;
			enable-delay-ms = <2>; disable-delay-ms = <3>;
			unprepare-delay-ms = <4>; reset-delay-ms = <5>; TIMING };`,
		spec: "type = lvds; data_mapping = jeida-24; supply_to_video_ms = { min = 1 }; " +
			"video_to_backlight_on_ms = { min = 2 }; " +
			"backlight_off_to_video_off_ms = { min = 3 }; supply_off_ms = { min = 4 }",
		leftOut: "reset-delay-ms=<5>",
	},
	{
		name: "Rockchip's older properties",
		tree: `&lcd { rockchip,output = "duallvds"; rockchip,data-mapping = "vesa"; rockchip,data-width = <24>; ` +
			`TIMING };`, spec: "type = lvds; links = 2; data_mapping = vesa-24",
	},
	{
		name: "Rockchip with 18 bits",
		tree: `&lcd { rockchip,data-mapping = "vesa"; rockchip,data-width = <18>; TIMING };`,
		spec: "type = lvds; data_mapping = jeida-18",
	},
	{
		name: "Rockchip without a width", tree: `&lcd { rockchip,data-mapping = "jeida"; TIMING };`,
		spec: "type = lvds; data_mapping = jeida-24", says: []string{"warning: no rockchip,data-width"},
	},
	{
		name: "Rockchip eDP",
		tree: `&lcd { compatible = "simple-panel", "acme,e1"; connector-type = <14>; bus-format = <0x1009>; TIMING };`,
		spec: "vendor = acme; model = E1; bits_per_color = 6; type = edp",
	},
	{
		name: "Rockchip's own code", tree: `&lcd { compatible = "simple-panel"; bus-format = <0x1022>; TIMING };`,
		leftOut: "bus-format=<4130>", says: []string{"warning: 30-bit LVDS"},
	},
	{
		name: "Rockchip RGB with another side channel", tree: `&lcd { compatible = "simple-panel"; bus-format = <0x1009>;
			rockchip,output = "rgb"; rockchip,data-mapping = "vesa";
			rockchip,data-width = <18>; panel-init-sequence = [00 00 01 e0 01]; TIMING };`,
		spec:    "type = dpi; data_mapping = rgb666",
		leftOut: `rockchip,data-mapping="vesa" panel-init-sequence=[00 00 01 e0 01]`,
		says:    []string{"warning: goes over a side channel that is not SPI"},
	},
	{
		name: "Rockchip's older delays",
		tree: `&lcd { compatible = "simple-panel"; delay,prepare = <1>; delay,enable = <9>; enable-delay-ms = <2>; ` +
			`TIMING };`,
		spec: "supply_to_video_ms = { min = 1 }; video_to_backlight_on_ms = { min = 2 }", leftOut: "delay,enable=<9>",
	},
	{
		name: "Rockchip's older reset", tree: `&lcd { dsi,lanes = <4>; delay,reset = <3>; delay,init = <4>; TIMING };`,
		spec: "type = dsi; lanes = 4; reset = [; { asserted = true, hold_ms = 3 }; { asserted = false, hold_ms = 4 }",
	},
	{
		name: "Rockchip ignores DE",
		tree: `&lcd { compatible = "simple-panel"; bus-format = <0x1011>; ` +
			`panel-timing { NUMBERS de-active = <0>; }; };`,
		spec: "type = lvds; data_mapping = vesa-24; de_polarity = negative", says: []string{"warning: sends DE active high"},
	},
	{
		name: "other chips do not",
		tree: `&lcd { compatible = "panel-dpi"; panel-timing { NUMBERS de-active = <0>; }; };`,
		spec: "type = dpi; de_polarity = negative",
	},
	{
		name: "Rockchip's frame buffer",
		tree: screen("screen-type = <3>; lvds-format = <1>; out-face = <0>; color-mode = <0>; " +
			"swap-rb = <1>; swap-rg = <0>; screen-width = <154>; screen-hight = <86>;"),
		spec: "active_area_mm = [154, 86]; type = lvds; links = 2; data_mapping = jeida-24", leftOut: "mode 1/swap-rb=<1>",
	},
	{
		name: "its third LVDS order", tree: screen("screen-type = <2>; lvds-format = <2>; out-face = <0>;"),
		spec: "bits_per_color = 8; type = lvds", leftOut: "mode 1/lvds-format=<2>",
	},
	{
		name: "its 18 bits on 24 lines", tree: screen("screen-type = <1>; out-face = <0x21>;"),
		spec: "bits_per_color = 6; type = dpi", leftOut: "mode 1/out-face=<33>",
	},
	{
		name: "its clock edge", tree: screen("screen-type = <1>; out-face = <2>; pixelclk-active = <1>;"),
		spec: "type = dpi; data_mapping = rgb565; sample_edge = falling", says: []string{"warning: check sample_edge"},
	},
	{name: "its eDP", tree: screen("screen-type = <9>; out-face = <1>;"), spec: "bits_per_color = 6; type = edp"},
	{name: "its DSI", tree: screen("screen-type = <7>;"), spec: "type = dsi", says: []string{"warning: nodes of their own"}},
	{name: "only a name", tree: `&panel_lvds { TIMING };`, spec: "type = lvds", says: []string{"note: from the node's name"}},
	{name: "a longer name", tree: `&edp2lvds_panel { TIMING };`},
	{
		name: "a camera is no panel",
		tree: `&phy { format-config-0 { data-type = <0x2b>; hactive = <1920>; vactive = <1080>; }; }; &lcd { TIMING };`,
	},
	{
		name: "an SPI display without its firmware file",
		tree: `&spi { lcd@0 { compatible = "acme,ab12", "panel-mipi-dbi-spi"; panel-timing { hactive = <240>; ` +
			`vactive = <135>; hback-porch = <40>; }; }; };`,
		spec: "vendor = acme; model = AB12; type = dbi; h_active = 240; v_active = 135; pixel_format = rgb565; offset = [40, 0]",
		says: []string{"note: check spi.dc_line", "warning: found no acme,ab12.bin"},
	},
	{
		name: "LDB",
		tree: `&ldb { fsl,dual-channel; lvds-channel@0 { fsl,data-mapping = "spwg"; fsl,data-width = <18>; ` +
			`crtc = "ipu1"; TIMING }; };`, spec: "type = lvds; links = 2; data_mapping = jeida-18", leftOut: `crtc="ipu1"`,
	},
	{
		name: "LDB with a width alone", tree: `&ldb { lvds-channel@0 { fsl,data-width = <24>; TIMING }; };`,
		spec: "bits_per_color = 8; type = lvds",
	},
	{
		name: "LCDIF",
		tree: `&lcdif { display = <&d>; d: display { bits-per-pixel = <16>; bus-width = <24>; TIMING }; };`,
		spec: "type = dpi; data_mapping = rgb888", leftOut: "bits-per-pixel=<16>",
	},
	{
		name: "parallel display",
		tree: `&disp { compatible = "fsl,imx-parallel-display"; interface-pix-fmt = "lvds666"; TIMING };`,
		spec: "type = dpi; data_mapping = rgb666-padded",
	},
	{
		name: "tilcdc",
		tree: `&lcd { compatible = "ti,tilcdc,panel"; panel-info { bpp = <16>; sync-ctrl = <1>; sync-edge = <1>; }; ` +
			`TIMING };`,
		spec: "type = dpi; data_mapping = rgb565; sample_edge = falling; sync_sample_edge = rising",
		says: []string{"note: follows from the frame buffer's depth"},
	},
	{
		name: "tilcdc with 32 bits",
		tree: `&lcd { compatible = "ti,tilcdc,panel"; panel-info { bpp = <32>; }; TIMING };`,
		spec: "type = dpi; data_mapping = rgb888", says: []string{"note: rgb888 follows"},
	},
	{name: "tilcdc's first compatible", tree: `&lcd { compatible = "tilcdc,panel"; TIMING };`, spec: "type = dpi"},
	{
		name: "tilcdc with a palette",
		tree: `&lcd { compatible = "ti,tilcdc,panel"; panel-info { bpp = <8>; }; TIMING };`, spec: "type = dpi",
		leftOut: "panel-info/bpp=<8>",
	},
	{
		name: "tilcdc inverted with 0",
		tree: `&lcd { panel-info { invert-pxl-clk = <0>; }; panel-timing { NUMBERS pixelclk-active = <1>; }; };`,
		spec: "sample_edge = rising", leftOut: "mode 1/pixelclk-active=<1>",
		says: []string{"warning: inverts the clock", "warning: contradicts panel-info"},
	},
	{
		name: "Zephyr",
		tree: `&lcdif { width = <800>; height = <480>; pixel-format = <16>; ` +
			`data-bus-width = "16-bit"; ` + zephyrTiming + `clock-frequency = <33000000>; de-active = <1>; }; };`,
		spec: "type = dpi; data_mapping = rgb565; de_polarity = positive", leftOut: "(pixel-format)",
	},
	{
		name: "Zephyr without a clock", tree: `&lcdif { width = <800>; height = <480>; ` + zephyrTiming + `}; };`,
		spec: "clock_mhz = 30.744", says: []string{"warning: no clock-frequency"},
	},
	{
		name: "Zephyr without a size", tree: `&ltdc { ` + zephyrTiming + `}; };`, refused: true,
		says: []string{"error: found no width or height"},
	},
	{
		name: "Zephyr DSI", tree: `&lcdif { width = <800>; height = <480>;
			data-bus-width = "24-bit"; ` + zephyrTiming + `clock-frequency = <33000000>; }; };
			&mipi_dsi { dpi-video-mode = "burst"; ab12@0 { compatible = "acme,ab12"; reg = <0>; data-lanes = <2>;
			pixel-format = <3>; width = <800>; height = <481>; }; };`,
		spec:    "vendor = acme; model = AB12; type = dsi; lanes = 2; pixel_format = rgb565; mode = video-burst",
		leftOut: `(data-bus-width) (panel/reg) panel/height=<481>`, says: []string{"warning: in its driver"},
	},
	{
		name: "Zephyr on an STM32",
		tree: `&ltdc { width = <800>; height = <480>; ` +
			`def-back-color-red = <255>; ` + zephyrTiming + `clock-frequency = <33000000>; de-active = <0>; }; };`,
		spec: "de_polarity = positive", leftOut: "(def-back-color-red)",
		says: []string{"note: the spec has what the panel gets"},
	},
	{
		name: "Zephyr on a Renesas chip",
		tree: `&lcdif { width = <800>; height = <480>; input-pixel-format = <16>; ` +
			`output-pixel-format = <1>; ` + zephyrTiming + `clock-frequency = <33000000>; }; };`,
		spec: "type = dpi; data_mapping = rgb888", leftOut: "(input-pixel-format)",
		says: []string{"warning: porches of 88 and 40 pixels, and 16 and 26 lines"},
	},
	{
		name: "Renesas's own signals", tree: `&lcdif { width = <800>; height = <480>; input-pixel-format = <16>;
			output-pixel-format = <1>; output-color-oder = "GBR"; ` +
			zephyrTiming + `clock-frequency = <33000000>; pixelclk-active = <1>; }; };`,
		spec: "sample_edge = falling", leftOut: `(input-pixel-format) output-pixel-format=<1> output-color-oder="GBR"`,
		says: []string{
			"warning: counts the sync into the back porch",
			`warning: de_polarity = "positive" and sample_edge = "rising"`,
		},
	},
	{
		name: "a known Renesas controller",
		tree: `&lcdif { compatible = "renesas,ra-glcdc"; width = <800>; height = <480>; def-back-color-red = <1>;
			output-signal-sync-edge = "RISING"; ` + zephyrTiming + `clock-frequency = <33000000>; de-active = <0>; }; };`,
		spec: "h = { active = 800, front_porch = 88, sync = 48, back_porch = 40 }; " +
			"v = { active = 480, front_porch = 16, sync = 3, back_porch = 26 }; de_polarity = positive; sample_edge = falling",
		leftOut: "(compatible) (def-back-color-red)", says: []string{"note: the spec has what the panel gets"},
	},
	{
		name: "Zephyr with pins", tree: `&lcdc { width = <800>; height = <480>;
			pinctrl-0 = <&pins>; ` + zephyrTiming + `clock-frequency = <33000000>; }; };
			&dsi_i2c { status = "okay"; }; &mipi_dsi { ab12@0 { compatible = "acme,ab12"; data-lanes = <2>;
			pixel-format = <0>; status = "disabled"; }; };`,
		spec: "type = dpi", leftOut: "(pinctrl-0)",
		says: []string{"note: since the controller has pins", "note: only the compatible"},
	},
	{
		name: "Zephyr DSI with the panel in another file",
		tree: `&lcdif { width = <800>; height = <480>;
			data-bus-width = "24-bit"; ` + zephyrTiming + `clock-frequency = <33000000>; }; };
			&zephyr_mipi_dsi { status = "okay"; dpi-video-mode = "burst"; };`,
		spec: "type = dsi; mode = video-burst", leftOut: `data-bus-width="24-bit"`,
		says: []string{"warning: since the file enables"},
	},
	{
		name: "NXP's host chooses the packets", tree: `&lcdif { width = <800>;
			height = <480>; ` + zephyrTiming + `clock-frequency = <33000000>; }; };
			&mipi_dsi { dpi-pixel-packet = "24-bit"; ab12@0 { compatible = "acme,ab12"; data-lanes = <2>;
			pixel-format = <3>; }; };`,
		spec:    "vendor = acme; model = AB12; type = dsi; lanes = 2; pixel_format = rgb888",
		leftOut: "panel/pixel-format=<3>", says: []string{"warning: what the host sends", "warning: in its driver"},
	},
	{
		name: "Zephyr DSI with the timing twice", tree: `&lcdif { width = <800>;
			height = <480>; ` + zephyrTiming + `clock-frequency = <33000000>; }; };
			&mipi_dsi { ab12@0 { compatible = "acme,ab12"; data-lanes = <2>;
			pixel-format = <0>; ` + zephyrTiming + `clock-frequency = <30000000>; }; }; };`,
		spec:    "vendor = acme; model = AB12; type = dsi; lanes = 2; pixel_format = rgb888",
		leftOut: "panel/display-timings/clock-frequency=<30000000>", says: []string{"warning: in its driver"},
	},
	{
		name: "Zephyr DSI with its own timing",
		tree: `&mipi_dsi { ab12@0 { compatible = "acme,ab12"; data-lanes = <1>; pixel-format = <3>; width = <800>; ` +
			`height = <480>; ` + zephyrTiming + `clock-frequency = <33000000>; }; }; };`,
		spec: "vendor = acme; model = AB12; type = dsi; lanes = 1; pixel_format = rgb565",
		says: []string{"warning: in its driver"},
	},
	{
		name: "Raspberry Pi overlay",
		tree: `/ { fragment@0 { target-path = "/"; __overlay__ { panel { compatible = "panel-dpi";
			bus-format = <0x1022>; width-mm = <0>; height-mm = <0>; t: panel-timing { NUMBERS }; }; }; };
			fragment@1 { target = <&t>; __dormant__ { hactive = <640>; }; }; __overrides__ { hactive = <&t>, "hactive:0"; }; };`,
		spec: "type = dpi; data_mapping = rgb565-padded", says: []string{"note: config.txt"},
	},
	{
		name: "an overlay that offers compatibles",
		tree: `/ { fragment@0 { target-path = "/panel"; __dormant__ { compatible = "acme,ab12", "simple-panel"; ` +
			`}; }; };`,
		refused: true, says: []string{"error: its parameters choose a compatible (acme,ab12)"},
	},
	{
		name: "the Pi's colour order", tree: onDPI(`rgb_order = "rgb";`, "bus-format = <0x1013>;"),
		spec: "type = dpi; data_mapping = rgb888", leftOut: "(port/endpoint/remote-endpoint)",
	},
	{
		name: "an order without a mapping", tree: onDPI(`rgb_order = "grb";`, "bus-format = <0x1013>;"), spec: "type = dpi",
		leftOut:  `bus-format=<4115> (port/endpoint/remote-endpoint) controller/rgb_order="grb"`,
		says:     []string{"warning: the mapping is left unstated"},
		settings: `&dpi: rgb_order is "grb": interface.data_mapping = grb888`,
	},
	{
		name: "the i.MX 93's parallel output", tree: onDPI(`fsl,interface-pix-fmt = "rgb666";`, ""),
		spec:    "type = dpi; data_mapping = rgb666",
		leftOut: "(port/endpoint/remote-endpoint)", says: []string{"note: fsl,interface-pix-fmt"},
		settings: `&dpi: fsl,interface-pix-fmt is "rgb666": interface.data_mapping = rgb666`,
	},
	{
		name: "tilcdc without its compatible", tree: `&lcd { panel-info { ac-bias = <255>; bpp = <16>; }; TIMING };`,
		spec: "type = dpi; data_mapping = rgb565", leftOut: "panel-info/ac-bias=<255>",
		says: []string{"note: follows from the frame buffer's depth"},
	},
	{
		name: "TI's bridge",
		tree: `&bridge { compatible = "ti,sn65dsi83"; ti,dsi-lanes = <4>; ti,lvds-bpp = <24>; ti,lvds-format = <1>; ` +
			`ti,lvds-channels = <2>; ti,width-mm = <154>; ti,height-mm = <86>; TIMING };`,
		spec:    "active_area_mm = [154, 86]; type = lvds; links = 2; data_mapping = jeida-24",
		leftOut: "(compatible) ti,dsi-lanes=<4>",
	},
	{
		name: "Allwinner",
		tree: `&lcd0 { lcd_used = <1>; lcd_driver_name = "default_lcd"; lcd_if = <3>; lcd_x = <800>;
			lcd_y = <480>; lcd_dclk_freq = <33>; lcd_ht = <976>; lcd_hbp = <136>;
			lcd_hspw = <48>; lcd_vt = <525>; lcd_vbp = <32>; lcd_vspw = <3>; lcd_lvds_if = <1>;
			lcd_lvds_colordepth = <0>; lcd_lvds_mode = <1>;
			lcd_gpio_0 = <&pio 7 1 0>; pinctrl-0 = <&pins>; };`,
		spec: "type = lvds; links = 2; data_mapping = jeida-24", leftOut: `(lcd_driver_name) (lcd_gpio_0) (pinctrl-0)`,
	},
	{
		name: "Allwinner's LVDS driver",
		tree: `&lcd { compatible = "sunxi-lvds"; power0-supply = <&a>; power1-supply = <&b>; enable0-gpios = <&pio ` +
			`1 0>; power-delay-ms = <100>; enable-delay-ms = <20>; reset-delay-ms = <3>; TIMING };`,
		spec:    "type = lvds; supply_to_video_ms = { min = 223 }",
		leftOut: "(power0-supply) (power1-supply) (enable0-gpios)", says: []string{"note: waits their sum"},
	},
	{
		name: "Allwinner's eDP driver",
		tree: `&lcd { compatible = "edp-general-panel"; power-delay-ms = <1>; disable-delay-ms = <2>; TIMING };`,
		spec: "type = edp; supply_to_video_ms = { min = 1 }; supply_off_ms = { min = 2 }",
	},
	{
		name: "Allwinner's SPI panel", tree: `&lcd_fb0 { lcd_x = <240>; lcd_y = <135>; }; &lcd { TIMING };`,
		says: []string{"note: as for an SPI panel"},
	},
	{
		name: "Allwinner turned off", tree: `&lcd0 { lcd_used = <0>; lcd_x = <800>; };`, refused: true,
		says: []string{"error: lcd_used is 0"},
	},
}

func TestDialects(t *testing.T) { checkBoth(t, dialects) }

func TestWellKnownMacros(t *testing.T) {
	checkSource(t, []example{
		{
			name: "bus format", tree: "panel { bus-format = <MEDIA_BUS_FMT_RGB888_1X7X4_SPWG>; TIMING };",
			spec: "type = lvds; data_mapping = vesa-24",
		},
		{
			name: "Rockchip's frame buffer",
			tree: screen("screen-type = <SCREEN_LVDS>; lvds-format = <LVDS_6BIT>; " +
				"out-face = <OUT_D888_P666>; color-mode = <COLOR_RGB>;"),
			spec: "type = lvds; data_mapping = jeida-18",
		},
		{
			name: "Zephyr's",
			tree: "&lcdif { width = <800>; height = <480>; pixel-format = " +
				"<PANEL_PIXEL_FORMAT_BGR_565>; " + zephyrTiming + "clock-frequency = <(DT_FREQ_M(30) + " +
				"DT_FREQ_K(3000))>; }; };",
			leftOut: "(pixel-format)",
		},
		{
			name: "Rockchip's own", tree: "panel { bus-format = <MEDIA_BUS_FMT_RGB666_1X7X3_JEIDA>; TIMING };",
			spec: "type = lvds; data_mapping = jeida-18",
		},
		{
			name: "an old name turns EoT off",
			tree: "panel { dsi,flags = <(MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_EOT_PACKET)>; TIMING };",
			spec: "type = dsi; mode = video-sync-event; flags = [no-eot-packet]",
		},
	})
}
