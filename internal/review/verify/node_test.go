package verify

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

func TestAGPIOBacklightNeedsNoDefaultOn(t *testing.T) {
	dualLink.try(t, override{`&light { compatible = "gpio-backlight"; /delete-property/ pwms; gpios = <&gpio1 1 0>; };`, ""})
}

func TestWhatPanelLVDSRequires(t *testing.T) {
	dualLink.try(t,
		override{`&lcd { /delete-property/ data-mapping; };`,
			"error: /panel: data-mapping is absent, and panel-lvds refuses"},
		override{`&lcd { data-mapping = "vesa"; };`, `error: /panel: data-mapping is "vesa", which panel-lvds refuses`},
		override{`&lcd { /delete-property/ height-mm; };`, "error: /panel: height-mm is absent"},
		override{`&lcd { /delete-node/ panel-timing; display-timings { t { ` + counts + ` }; }; };`,
			"error: /panel: panel-timing is absent"},
		override{`&lcd { rotation = <45>; };`, "error: /panel: rotation is <45>, which panel-lvds refuses"},
		override{`&lcd { compatible = "acme,ab7"; };`, "which names no generic driver"},
		override{`&lcd { /delete-property/ compatible; };`, "error: /panel has no compatible"},
		override{`&lcd { status = "okey"; };`, "does not drive it"},
		override{`&lcd { reset-gpios = <&gpio1 1 1>; };`,
			"error: /panel: reset-gpios is active low, and panel-lvds runs the panel with it set"},
		override{`&lcd { reset-gpios = <&gpio1 1 0>; };`, ""},
		override{`&timing { interlaced = <0>; };`, "Linux takes it as set"},
	)
}

func TestTheWiringOfABoard(t *testing.T) {
	dualLink.try(t,
		override{`&lcd { /delete-property/ backlight; };`, "error: /panel: backlight is absent, but a.toml has &light"},
		override{`&lcd { /delete-property/ pinctrl-0; };`, "error: /panel: pinctrl-0 is absent"},
		override{`&lcd { pinctrl-names = "sleep"; };`, `the state "default" of pinctrl-names is absent`},
		override{`&lcd { pinctrl-0 = <&pins>; };`, "error: /panel: pinctrl-0 is a list of 1, but a.toml has 2 pin groups"},
		override{`&mux { more: more { }; }; &lcd { pinctrl-0 = <&power &more &pins>; };`, ""},
		override{`&lcd { /delete-property/ power-supply; };`, "error: /panel: power-supply is absent"},
		override{`&lcd { /delete-property/ power-supply; vcc-supply = <&reg3v3>; };`,
			"error: /panel: vcc-supply is no supply that panel-lvds takes"},
		override{`&lcd { /delete-property/ power-supply; vcc-supply = <&reg3v3>; }; &reg3v3 { regulator-always-on; };`, ""},
		override{`&lcd { enable-gpios = <&gpio1 12 0>; };`,
			"error: /panel: enable-gpios is </soc/gpio@1 12 0>, but a.toml has <&gpio1 12 1>"},
		override{`&lcd { /delete-property/ rotation; };`, "error: /panel: rotation is absent, but a.toml has 180"},
		override{`&lcd { rotation = <0>; };`, "error: /panel: rotation is 0, but a.toml has 180"},
		override{`&lcd { rotation = <90>; };`, "is 90, but a.toml has 180"},
		override{`&first { status = "disabled"; };`, ""},
		override{`&in0 { remote-endpoint = <999>; };`, ""},
		override{`&first { status = "disabled"; }; &bridge { compatible = "rockchip,lvds"; };`, "interface.links is 1"},
		override{`&even { /delete-property/ dual-lvds-even-pixels; };`,
			"error: /panel: one port needs dual-lvds-odd-pixels"},
		override{`&in1 { /delete-property/ remote-endpoint; }; &out1 { /delete-property/ remote-endpoint; };`,
			"of link 2 is absent, but a.toml has &out1"},
	)
}

func TestWhatThePanelDependsOn(t *testing.T) {
	off := func(label, path string) override {
		return override{"&" + label + ` { status = "disabled"; };`, "error: " + path + ` has the status "disabled"`}
	}
	dualLink.try(t,
		off("light", "/backlight"), off("pwm", "/soc/pwm"), off("reg3v3", "/regulator-b"), off("reg5v", "/regulator-a"),
		off("gpio1", "/soc/gpio@1"), off("i2c", "/soc/i2c"), off("mux", "/soc/pinctrl"), off("soc", "/soc"),
		off("bridge", "/encoder"), off("phy", "/soc/phy"), off("engine", "/display@1000"),
		override{`&pmic { status = "disabled"; }; &pins { status = "disabled"; };`, ""},
		override{`&reg3v3 { vin-supply = <&ldo>; };`, ""},
		override{`&reg3v3 { vin-supply = <&ldo>; }; &pmic { /delete-property/ compatible; };`,
			"error: /soc/i2c/pmic@30: compatible is absent"},
		override{`&gpio2 { /delete-property/ reg; };`, "error: /soc/i2c/gpio@20: reg is absent"},
		override{`&soc { /delete-property/ compatible; };`, "error: /soc: compatible is absent"},
		override{`&reg3v3 { /delete-property/ regulator-name; };`, "error: /regulator-b: regulator-name is absent"},
		override{`&reg3v3 { regulator-max-microvolt = <3400000>; };`, "refuses a fixed regulator with a range"},
		override{`&reg3v3 { /delete-property/ enable-active-high; };`, "error: /regulator-b: gpio is marked active high"},
		override{`&reg3v3 { vin-supply = <&light>; };`, "error: /backlight: it is no regulator"},
		override{`&reg5v { vin-supply = <&reg3v3>; };`, "feeds itself"},
		override{`&reg3v3 { gpio = <&gpio1 12 0>; };`, "is the same line as"},
		override{`&gpio1 { hog { gpio-hog; gpios = <12 0>; output-low; }; };`,
			"error: /panel: enable-gpios is the same line as /soc/gpio@1/hog"},
		override{`&gpio1 { ngpios = <12>; };`, "is line 12, but /soc/gpio@1 has 12 lines"},
		override{`&gpio1 { #gpio-cells = <3>; };`, "has too few cells"},
		override{`&light { /delete-property/ pwms; };`, "error: /backlight: pwms is absent"},
		override{`&light { pwms = <&pwm 0 0 0>; };`, "has a period of 0"},
		override{`&light { brightness-levels = <0 9>; };`, "error: /backlight: default-brightness-level is absent"},
		override{`&light { brightness-levels = <0 9>; default-brightness-level = <0>; };`,
			"error: /backlight: default-brightness-level selects no light"},
		override{`&lcd { backlight = <&pwm>; };`, "error: /soc/pwm: it is no backlight"},
		override{`&lcd { backlight = <999>; };`, "leads to no node"},
		override{`&lcd { pinctrl-0 = <&pins &light>; };`, "error: /backlight: it is no group of a pin controller"},
		override{`&i2c { pinctrl-names = "default"; pinctrl-0 = <&pins>; };`, "both have /soc/pinctrl/pins"},
		override{`&first { reg = <3>; };`, "error: /encoder/ports/port@1 has the number 3"},
		override{`&bridge { ports { port@0 { reg = <1>; }; }; };`,
			"error: /encoder/ports/port@0 has the number of /encoder/ports/port@1"},
		override{`&bridge_in { remote-endpoint = <&pwm>; };`, "error: /encoder/ports/port@0/endpoint leads to /soc/pwm"},
		override{`&bridge_in { remote-endpoint = <&out0>; };`,
			"warning: /encoder/ports/port@0/endpoint leads to /encoder/ports/port@1"},
		override{`&engine_out { /delete-property/ remote-endpoint; };`, "so the controller does not find /encoder"},
	)
}

func TestABacklightOfLEDs(t *testing.T) {
	leds := dualLink
	leds.tree += `/ { leds { compatible = "gpio-leds"; own: led-0 { gpios = <&gpio1 4 0>; }; other: led-1 { gpios = <&gpio1 5 0>; }; }; };
		&light { compatible = "led-backlight"; /delete-property/ pwms; leds = <&own>; default-brightness-level = <1>; };`
	leds.try(t,
		override{`&other { /delete-property/ gpios; };`, "so the driver refuses all of /leds"},
		override{`&other { /delete-property/ gpios; status = "disabled"; };`, ""},
		override{`&light { leds = <&reg5v>; };`, "error: /regulator-a: it is no LED"},
		override{`&light { default-brightness-level = <2>; };`, "selects no light"},
		override{`&light { /delete-property/ default-brightness-level; };`, "selects no light"},
		override{`&light { /delete-property/ default-brightness-level; }; &own { default-state = "on"; };`, ""},
	)
}

func TestTheSupplysVoltage(t *testing.T) {
	const twelve = `regulator-min-microvolt = <12000000>; regulator-max-microvolt = <12000000>;`
	const none = `/delete-property/ regulator-min-microvolt; /delete-property/ regulator-max-microvolt;`
	dualLink.try(t,
		override{`&reg3v3 { ` + twelve + ` };`, "error: /panel: power-supply is /regulator-b, which gives exactly 12 V"},
		override{`&reg3v3 { ` + none + ` };`, "which gives exactly 5 V"},
	)
	adjustable := `&reg3v3 { compatible = "regulator-gpio"; regulator-min-microvolt = <1800000>; };`
	expect(t, "a range", dualLink.open(t, devices+dualLink.tree+adjustable), "the supply's voltage")

	typical := parallel.and("[supply]\nvoltage_v = { typ = 3.1 }")
	typical.try(t,
		override{`&lcd { power-supply = <&reg3v3>; };`, ""},
		override{`&lcd { power-supply = <&reg5v>; };`, "which gives exactly 5 V"},
	)
}

func TestAnLDBChannel(t *testing.T) {
	channel.try(t,
		override{`&channel { reg = <1>; };`, "is channel 1, but a.toml has channel 0"},
		override{`&channel { /delete-property/ fsl,data-mapping; };`, "fsl,data-mapping is absent"},
		override{`&channel { /delete-property/ fsl,data-width; };`, `fsl,data-mapping is "spwg" with a width of 0`},
		override{`&channel { fsl,data-mapping = "jeida"; };`, `fsl,data-mapping is "jeida" with a width of 18`},
		override{`&channel { fsl,data-mapping = "SPWG"; };`, ""},
		override{`&ldb { status = "disabled"; };`, "does not drive it"},
		override{`&channel { port { out: endpoint { remote-endpoint = <&in>; }; }; };
			/ { panel { compatible = "acme,other"; port { in: endpoint { remote-endpoint = <&out>; }; }; }; };`, "from the connected panel, /panel"},
	)
}

func TestAParallelPanel(t *testing.T) {
	const oldPanel = `/ { old { compatible = "acme,old"; backlight = <&light>; port { old_in: endpoint { remote-endpoint = <&out0>; }; }; }; };`
	parallel.try(t,
		override{`&lcd { rotation = <90>; };`, ""},
		override{`&lcd { /delete-property/ width-mm; };`,
			"error: panel-dpi gets 0 for the size, which the file lacks, but a.toml has 152 x 91 mm"},
		override{`&lcd { reset-gpios = <&gpio1 1 0>; };`, "error: /panel: reset-gpios is no line that panel-dpi takes"},
		override{`&lcd { stby-gpios = <&gpio1 1 0>; };`, "warning: /panel: stby-gpios is no line that panel-dpi takes"},
		override{`&timing { hsync-active = <0>; de-active = <1>; pixelclk-active = <0>; };`, ""},
		override{`&timing { de-active = <0>; };`, "is negative, but a.toml has unstated"},
		override{`&out0 { status = "disabled"; };`, ""},
		override{oldPanel, ""},
		override{oldPanel + `&out0 { remote-endpoint = <&old_in>; };`,
			"port@1/endpoint: remote-endpoint leads to /old/port/endpoint, and not to /panel"},
		override{`&out0 { /delete-property/ remote-endpoint; };`,
			"error: /encoder/ports/port@1/endpoint: remote-endpoint is absent"},
		override{`&in { /delete-property/ remote-endpoint; };`, ""},
		override{`&out0 { /delete-property/ remote-endpoint; }; &in { /delete-property/ remote-endpoint; };`,
			"error: /panel: no endpoint or property"},
		override{`&lcd { /delete-node/ panel-timing; };`, `has no timing, and no driver's entry for "acme,ab7" was read`},
		override{`&lcd { compatible = "acme,old"; /delete-node/ panel-timing; };`, "is acme,old, but a.toml has acme,ab7"},
		override{`&lcd { compatible = "panel-dpi"; /delete-node/ panel-timing; };`,
			"has no timing, and no compatible of its own"},
	)
	// The node has the wait, and the driver does not read it.
	waits := parallel.and("[power]\nsupply_to_video_ms = { min = 20 }")
	expect(t, "a wait", waits.open(t, devices+parallel.tree+`&lcd { prepare-delay-ms = <20>; };`), "the waits")
}

func TestAnEmbeddedDisplayPortPanel(t *testing.T) {
	embedded.try(t,
		override{`&lcd { hpd-absent-delay-ms = <100>; };`, "hpd-absent-delay-ms"},
		override{`&lcd { /delete-property/ hpd-absent-delay-ms; };`, "panel-edp gets 0 for supply_to_hpd_ms"},
		override{`&out0 { data-lanes = <0 1 2 3>; };`, "data-lanes"},
		override{`&bridge { status = "disabled"; };`, "does not drive it"},
	)
	expect(t, "another interface", parallel.complaints(t, devices+embedded.tree), "is eDP, but a.toml has DPI")
}

func TestTilcdc(t *testing.T) {
	tilcdc := example{spec: parallel.spec, tree: `/ {
		lcdc: lcdc { compatible = "ti,am33xx-tilcdc"; };
		panel {
			compatible = "ti,tilcdc,panel";
			info: panel-info {
				ac-bias = <255>; ac-bias-intrpt = <0>; dma-burst-sz = <16>; bpp = <16>; fdd = <128>;
				sync-edge = <1>; sync-ctrl = <1>; raster-order = <0>; fifo-th = <0>; invert-pxl-clk;
			};
			display-timings { t { ` + counts + ` }; };
		}; };`}
	tilcdc.try(t,
		override{`&lcdc { status = "disabled"; };`, `error: /lcdc has the status "disabled"`},
		override{`/delete-node/ &lcdc;`, "no endpoint or property of a controller leads to it"},
		override{`&info { /delete-property/ fdd; };`, "error: /panel/panel-info: fdd is absent"},
	)
}

func TestAControllerThatReadsAnyNodesTimings(t *testing.T) {
	pxa := example{spec: parallel.spec, tree: `&bridge { compatible = "marvell,pxa2xx-lcdc"; };
		/ { panel { compatible = "acme,ab7"; display-timings { t { ` + counts + ` }; }; ` + oneLink}
	pxa.try(t, override{`&bridge { compatible = "acme,lcdc"; };`, "names no generic driver"})
}

func TestRockchipsNode(t *testing.T) {
	rockchip := example{
		spec: dsiPanel("max_lane_rate_mbps = 550\non = [\"dcs 11\"]\n[power]\nsupply_to_video_ms = { min = 20 }"),
		tree: `&host { lcd: panel@0 {
			compatible = "simple-panel-dsi"; reg = <0>; ` + size + ` power-supply = <&reg3v3>; prepare-delay-ms = <20>;
			dsi,lanes = <2>; dsi,format = <0>; dsi,flags = <3>; panel-init-sequence = [05 00 01 11];
			display-timings { t { ` + counts + ` }; };
		}; }; / { compatible = "rockchip,rk3568"; };`,
	}
	without := func(name string) string { return "&lcd { /delete-property/ " + name + "; };" }
	rockchip.try(t,
		override{without("dsi,flags"), "gets 0 for the link's mode and flags"},
		override{without("dsi,lanes"), "gets 0 for the lanes"},
		override{without("dsi,format"), ""},
		override{without("prepare-delay-ms"), "gets 0 for the prepare delay"},
		override{without("panel-init-sequence"), "dcs 11"},
		override{without("reg"), "error: /dsi/panel@0: reg is absent, so the DSI host skips the node"},
		override{`&lcd { reg = <4>; };`, "the last DSI channel is 3"},
		override{`&lcd { reg = <1>; };`, "is channel 1, but the node's name says 0"},
		override{`&lcd { compatible = "simple-panel"; };`,
			"error: /dsi/panel@0 is under a DSI host, but Rockchip's simple-panel takes only"},
		override{`&lcd { power-invert; };`, "error: /dsi/panel@0: power-invert is set"},
		override{`&host { rockchip,lane-rate = <500>; };`, ""},
		override{`&host { rockchip,lane-rate = <500000>; };`, ""},
		override{`&host { rockchip,lane-rate = <1000>; };`, "takes at most 550"},
		override{`&host { rockchip,lane-rate = <200>; };`, "needs 399.6"},
		override{`&host { samsung,burst-clock-frequency = <891000000>; };`, "takes at most 550"},
	)
}

func TestLabels(t *testing.T) {
	const swapped = `&in0 { remote-endpoint = <&out1>; }; &in1 { remote-endpoint = <&out0>; };
		&out0 { remote-endpoint = <&in1>; }; &out1 { remote-endpoint = <&in0>; };`
	for _, o := range []override{
		{`&lcd { power-supply = <&ldo>; };`, "power-supply is &ldo, but a.toml has &reg3v3"},
		{`&mux { more: more { }; }; &lcd { pinctrl-0 = <&pins &more>; };`, "pinctrl-0 is &more, but a.toml has &power"},
		{`&lcd { enable-gpios = <&gpio2 12 1>; };`, "enable-gpios is &gpio2, but a.toml has &gpio1"},
		{swapped, "remote-endpoint is &out1, but a.toml has &out0"},
	} {
		text := devices + dualLink.tree + o.text
		expect(t, o.text, dualLink.complaints(t, text), o.says)
		expect(t, "with symbols: "+o.text, dualLink.complaints(t, compile(t, text, "-@")), o.says)
		expect(t, "without: "+o.text, dualLink.open(t, compile(t, text)), "dtc -@")
	}
	named := devices + dualLink.tree + `&reg3v3 { regulator-name = "REG3V3"; }; &lcd { power-supply = <&ldo>; };`
	expect(t, "by its name", dualLink.complaints(t, compile(t, named)), "which by its name is /regulator-b")
}

func TestAPartOfATreeMayLeaveTheWiringToTheBoard(t *testing.T) {
	include := testkit.Replace(t, dualLink.tree, "backlight = <&light>;", "")
	expect(t, "an include", dualLink.complaints(t, include), "")
	expect(t, "an include", dualLink.open(t, include), "the rest of the board")
}

func TestOnlyASketchMayHaveStandIns(t *testing.T) {
	text := `/dts-v1/; / { vdd: vdd { compatible = "regulator-fixed"; }; lcdc { port { out0: endpoint { }; }; }; };` +
		parallel.tree + `&lcd { power-supply = <&vdd>; };`
	expect(t, "a sketch", parallel.complaints(t, text), "")
	expect(t, "a sketch", parallel.open(t, text), "&vdd and /lcdc: the device, for which the node only stands in")
	expect(t, "a board", parallel.complaints(t, text+`/ { model = "A board"; };`), "regulator-name is absent")
}

func TestATreeThatIsNotReadWholeFails(t *testing.T) {
	for rest, says := range map[string]string{
		"\n#include \"late.dtsi\"\n":                                 "late.dtsi was not opened",
		"\n#include <macros.h>\n":                                    "",
		"\n#include <macros.h>\n&pwm { clocks = <SOME_CLOCK>; };":    "SOME_CLOCK",
		"\n#include <macros.h>\n#if LATE\n&pwm { late; };\n#endif\n": "#if",
		"&pwm { status = disabled };":                                "error: ",
		"&pwm { late;":                                               "error: ",
	} {
		expect(t, rest, parallel.complaints(t, devices+parallel.tree+rest), says)
	}
	blob := compile(t, devices+parallel.tree)
	expect(t, "cut off", parallel.complaints(t, blob[:len(blob)-20]), "error: ")
}

// FuzzTree requires that no tree passes in silence.
func FuzzTree(f *testing.F) {
	for _, e := range []example{dualLink, channel, embedded, serial} {
		f.Add(devices + e.tree)
		f.Add(e.tree)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if len(dualLink.findings(t, false, text)) == 0 {
			t.Error("there is no finding")
		}
	})
}

func TestTheLaneRateOfACompressedMode(t *testing.T) {
	e := example{
		spec: dsiPanel("[dsi.dsc]\nversion = \"1.1\"\nslice_width = 400\nslice_height = 40\nbits_per_component = 8\nbits_per_pixel = 8"),
		tree: `&host { panel@0 { compatible = "simple-panel-dsi"; reg = <0>; display-timings { t { ` + counts + ` }; }; }; };`,
	}
	const tooSlow = "Mbit/s, but the mode of a.toml needs"
	expect(t, "too slow", e.complaints(t, devices+e.tree+"&host { rockchip,lane-rate = <100>; };"), tooSlow)
	if got := e.complaints(t, devices+e.tree+"&host { rockchip,lane-rate = <200>; };"); strings.Contains(got, tooSlow) {
		t.Errorf("half of the plain rate is enough, but got %s", got)
	}
}
