package rockchip_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/target/rockchip"
	"github.com/panelgen/panelgen/internal/target/targettest"
)

const signals = `hsync_polarity = "positive"
vsync_polarity = "negative"
de_polarity = "negative"
sample_edge = "falling"`

const power = `[power]
supply_to_video_ms = { min = 21 }
video_to_backlight_on_ms = { min = 22 }
backlight_off_to_video_off_ms = { min = 23 }
supply_off_ms = { min = 24 }`

// dsiSpec returns a DSI panel's spec. The lines go on from the header of [dsi].
func dsiSpec(lines ...string) string {
	return targettest.Spec(append([]string{`type = "dsi"`, "lanes = 2", signals, "[dsi]", `pixel_format = "rgb565"`, `mode = "video-burst"`}, lines...)...)
}

const base = `/ { vcc: a { phandle = <11>; }; bl: b { }; gpio: c { gpio-controller; #gpio-cells = <2>; }; dsi0: dsi { }; d { port { out: endpoint { }; }; }; };`

func TestNodes(t *testing.T) {
	for _, c := range []struct {
		name, spec, node string
		properties       []string
	}{
		{
			"lvds",
			targettest.Spec(`type = "lvds"`, "links = 2", `data_mapping = "jeida-24"`, signals, power),
			"/panel-lcd",
			[]string{"bus-format=4114", "bpc=8", "connector-type=absent"},
		},
		{
			"rgb",
			targettest.Spec(`type = "dpi"`, `data_mapping = "rgb666-padded"`, signals, power),
			"/panel-lcd",
			[]string{"bus-format=4117", "bpc=6", "connector-type=17"},
		},
		{"edp", targettest.Spec(`type = "edp"`, signals, power), "/panel-lcd", []string{"bus-format=absent", "connector-type=14"}},
		{"dsi", dsiSpec(`flags = ["no-eot-packet", "low-power-commands"]`,
			"reset = [{ asserted = true, hold_ms = 3 }, { asserted = false, hold_ms = 30 }]",
			`on = ["generic b0 04", "dcs c0`+strings.Repeat(" 5a", 17)+`", "dcs 11", "delay 255 ms", "dcs 29"]`,
			`off = ["dcs 28", "delay 16 ms", "generic 10"]`, power,
			"[board]", `dsi_host = "dsi0"`, `supply = "vcc"`, `backlight = "bl"`, `endpoints = ["out"]`,
			`reset_gpio = { controller = "gpio", line = 2, active_low = true }`),
			"/dsi/panel@0", []string{"dsi,lanes=2", "dsi,format=3", "dsi,flags=2563", "reset-delay-ms=3", "init-delay-ms=30", "power-supply=11"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := targettest.Render(t, rockchip.Target, c.spec)
			r.Golden("lcd.dtsi", c.name+".dtsi")
			tree := targettest.Compile(t, base, r.File("lcd.dtsi"))
			common := []string{"prepare-delay-ms=21", "enable-delay-ms=22", "disable-delay-ms=23", "unprepare-delay-ms=24", "width-mm=152"}
			tree.Expect(c.node, append(c.properties, common...)...)
			tree.Expect(c.node+"/display-timings/timing0", "hsync-active=1", "vsync-active=0", "de-active=0", "pixelclk-active=1", "hback-porch=88")

			reading := sourcetest.Read("lcd.dtsi", []byte(r.File("lcd.dtsi")))
			if len(reading.Results) != 1 {
				t.Fatalf("the import gives %+v", reading)
			}
			if diff := cmp.Diff(essence(r.Panel.Panel), essence(reading.Results[0].Panel)); diff != "" {
				t.Errorf("the import differs (-spec +import):\n%s", diff)
			}
		})
	}
}

func essence(p *panel.Panel) []any {
	return []any{p.DeviceFacts(), p.Modes[0].Mode, p.Power.Delays(), p.DSI, p.Control}
}

func TestSequences(t *testing.T) {
	render := func(lines ...string) *targettest.Result {
		return targettest.Render(t, rockchip.Target, dsiSpec(lines...))
	}
	const on = `on = ["delay 300 ms", "generic", "dcs 36 0a", "delay 0.1 ms", "dcs 11", "delay 200 ms", "delay 55 ms"]`
	render(on, `off = ["delay 7 ms", "generic 01 02 03"]`).Expect("lcd.dtsi",
		"init-delay-ms = <300>;", "disable-delay-ms = <7>;",
		"init-sequence = [ 03 00 00 15 01 02 36 0a 05 ff 01 11 ];", "exit-sequence = [ 29 00 03 01 02 03 ];")
	render(`on = ["delay 5 ms"]`).Expect("lcd.dtsi", "init-delay-ms = <5>;", "!-sequence")
	render(`on = ["dcs`+strings.Repeat(" 01", 255)+`"]`).Expect("lcd.dtsi", "[ 39 00 ff"+strings.Repeat(" 01", 255)+" ]")
	render(`on = ["dcs`+strings.Repeat(" 01", 256)+`"]`).ExpectOmitted("lcd.dtsi", "line 1 of dsi.on has 256 bytes")
	render(`off = ["dcs 28", "dcs 10", "delay 200 ms", "delay 55.001 ms"]`).ExpectOmitted("lcd.dtsi", "line 2 of dsi.off is followed by a wait of 255.001 ms")
	render(`on = ["peripheral-on"]`).ExpectOmitted("lcd.dtsi", "line 1 of dsi.on is peripheral-on")
	render(`off = ["generic", "delay 1 ms"]`).ExpectOmitted("lcd.dtsi", "no bytes")
	render(`off = ["dcs 10"]`, `off_speed = "low-power"`).Expect("lcd.dtsi", "both sequences in high-speed mode")

	const low, high = "{ asserted = true, hold_ms = 2 }, ", "{ asserted = false, hold_ms = 10 }, "
	render("reset = ["+high+low+low+high+"]", power).Expect("lcd.dtsi",
		"prepare-delay-ms = <31>; reset-delay-ms = <4>; init-delay-ms = <10>;",
		"part of prepare-delay-ms")
	render("reset = ["+high+"]").Expect("lcd.dtsi", "init-delay-ms = <10>;", "!reset-delay-ms", "!prepare-delay-ms")
	render("reset = ["+low+high+low+high+"]").ExpectOmitted("lcd.dtsi", "not one pulse")
}

func TestWhatTheNodeCannotSay(t *testing.T) {
	render := func(lines ...string) *targettest.Result {
		return targettest.Render(t, rockchip.Target, targettest.Spec(lines...))
	}
	render().ExpectOmitted("lcd.dtsi", "interface.type")
	render(`type = "lvds"`).ExpectOmitted("lcd.dtsi", "data_mapping")
	render(`type = "dsi"`).ExpectOmitted("lcd.dtsi", "interface.lanes")
	render(`type = "lvds"`, `data_mapping = "vesa-24"`, "data_mirror = true").ExpectOmitted("lcd.dtsi", "mirrored")
	render(`type = "edp"`, power, "supply_to_hpd_ms = { max = 200 }").Expect("lcd.dtsi", "prepare-delay-ms = <200>;")

	r := render(`type = "dpi"`, `data_mapping = "rgb888"`)
	r.Expect("lcd.dtsi", "hsync-active = <0>; vsync-active = <0>; de-active = <1>; pixelclk-active = <0>;", "Derived, since")
	if !strings.Contains(targettest.Finding(r.Panel, "rockchip-polarity"), "rising edge") {
		t.Errorf("open signals give %v", r.Findings)
	}
	r = render(`type = "lvds"`, `data_mapping = "vesa-24"`, `de_polarity = "negative"`)
	r.Expect("lcd.dtsi", "ignore de-active")
	if targettest.Finding(r.Panel, "rockchip-de") == "" {
		t.Errorf("a low DE gives %v", r.Findings)
	}
	r = render(`type = "lvds"`, `data_mapping = "jeida-18"`)
	r.Expect("lcd.dtsi", "<0x1010 ", "vesa-18")
	if r.Findings != nil {
		t.Errorf("LVDS gives %v", r.Findings)
	}

	r = targettest.Render(t, rockchip.Target, dsiSpec(`supplies = ["vio", "vdd"]`, "[board]", `supplies = { vio = "first", vdd = "second" }`))
	r.Expect("lcd.dtsi", "power-supply = <&second>;", "!&first")
	if !strings.Contains(targettest.Finding(r.Panel, "rockchip-supplies"), "2 supplies") {
		t.Errorf("two supplies give %v", r.Findings)
	}
}

func TestTheHostsLaneRate(t *testing.T) {
	// 16 bits on two lanes need 267 Mbit/s, and the host makes 34 * 8 * 10 / 9 of them.
	fourLanes := strings.NewReplacer("lanes = 2", "lanes = 4", "rgb565", "rgb666-packed", "33.3", "36")
	for spec, want := range map[string]string{
		dsiSpec("max_lane_rate_mbps = 301"): "at 302 Mbit/s, above the panel's 301 Mbit/s, where 267 Mbit/s would do",
		dsiSpec("max_lane_rate_mbps = 302"): "",
		fourLanes.Replace(dsiSpec()):        "at 160 Mbit/s, but the pixels need 162",
	} {
		got := targettest.Finding(targettest.Load(t, rockchip.Target, "lcd", spec), "rockchip-lane-rate")
		if !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTheDriverDimsAPanelWithoutABacklight(t *testing.T) {
	const fixed = `on = ["dcs 51 80"]`
	for lines, want := range map[string]string{
		fixed:                   "overwrites the brightness",
		"max_brightness = 1023": "the panel's go up to 1023",
		"max_brightness = 255":  "",
	} {
		r := targettest.Render(t, rockchip.Target, dsiSpec(lines))
		r.Expect("lcd.dtsi", "sends 51 ff 00 on each enable", want)
		if got := targettest.Finding(r.Panel, "rockchip-brightness"); !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	targettest.Render(t, rockchip.Target, dsiSpec(fixed, "[board]", `backlight = "bl"`)).Expect("lcd.dtsi", "!51 ff 00")
}

func TestTheOrderAndAFlagThatAreLost(t *testing.T) {
	targettest.Render(t, rockchip.Target, dsiSpec(targettest.SplitSequences, "host_first = false")).Expect("lcd.dtsi",
		"has video-on in it", "has video-off in it", "dsi.host_first", "[ 05 78 01 11 15 00 02 51 80 05 00 01 29 ]")

	aligned := dsiSpec(`flags = ["aligned-packet-ends"]`)
	targettest.Render(t, rockchip.Target, aligned).Expect("lcd.dtsi", "dsi,flags = <0x1003 ", "--linux-version 5.10")
	targettest.RenderFor(t, rockchip.Target, "5.10", aligned).Expect("lcd.dtsi", "dsi,flags = <0x3 ", "left out")
}
