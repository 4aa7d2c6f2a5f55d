package linux_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

const ldbBoard = `/ { ldb: ldb { #address-cells = <1>; #size-cells = <0>; fsl,dual-channel;
	lvds-channel@0 { reg = <0>; fsl,data-mapping = "stale"; fsl,data-width = <1>; };
	lvds-channel@1 { reg = <1>; };
}; };`

func TestWiring(t *testing.T) {
	r := render(t, dpi, "[board]", "rotation_deg = 90", `pinctrl = ["pins_a", "&pins_b"]`,
		`enable_gpio = { controller = "pio", cells = [7, 8, 0] }`, `reset_gpio = { controller = "gpio", line = 0, active_low = true }`)
	const board = `/ { pio: pio { phandle = <1>; #gpio-cells = <3>; }; gpio: gpio { phandle = <2>; #gpio-cells = <2>; };
		pins_a: a { phandle = <3>; }; pins_b: b { phandle = <4>; }; };`
	for _, name := range []string{node, "lcd-panel-simple.dtsi"} {
		targettest.Compile(t, board, r.File(name)).
			Expect("/panel-lcd", "rotation=90", "pinctrl-names=default", "pinctrl-0=3 4", "enable-gpios=1 7 8 0", "reset-gpios=2 0 1")
	}
	r.Expect(node, "binding does not list it")
}

func TestTimingInclude(t *testing.T) {
	const table = "[timing]\nclock_mhz = { min = 26.4, max = 46.8 }\nh_sync = { min = 1, max = 60 }"
	compile := func(r *targettest.Result) *targettest.Tree {
		return targettest.Compile(t, "/ { lcd {", r.File(timings), "}; };")
	}
	tree := compile(render(t, lvds, table))
	tree.Expect("/lcd/panel-timing", "clock-frequency=33300000", "hsync-len=1 48 60")
	tree.Expect("/lcd/display-timings", "native-mode=absent")

	r := render(t, lvds, table, targettest.Mode, "[board.timing_include]", `linux = "display-timings"`, `mode_name = "timing1"`, "clock_range = true")
	tree = compile(r)
	tree.Expect("/lcd/display-timings/timing1",
		"clock-frequency=26400000 33300000 46800000",
		"hsync-len=1 48 60",
		"phandle="+tree.Get("/lcd/display-timings", "native-mode"))
	tree.Expect("/lcd/display-timings/timing0", "clock-frequency=33300000")
	tree.Expect("/lcd/panel-timing", "hactive=absent")
	r.Expect(node, "clock-frequency = <33300000>;", "!display-timings")
}

func TestLDBFollowsThePanel(t *testing.T) {
	for _, c := range []struct{ link, mapping, width, dual string }{
		{`data_mapping = "jeida-18"`, "spwg", "18", "absent"},
		{`data_mapping = "jeida-24"`, "jeida", "24", "absent"},
		{"data_mapping = \"vesa-24\"\nlinks = 2", "spwg", "24", ""},
	} {
		r := render(t, `type = "lvds"`, c.link, "[board]", `ldb = "ldb"`)
		for name, width := range map[string]string{node: "absent", "lcd-panel-simple.dtsi": "absent", "lcd.ldb.dtsi": "800"} {
			tree := targettest.Compile(t, ldbBoard, r.File(name))
			tree.Expect("/ldb", "fsl,dual-channel="+c.dual)
			tree.Expect("/ldb/lvds-channel@0", "fsl,data-mapping="+c.mapping, "fsl,data-width="+c.width)
			tree.Expect("/ldb/lvds-channel@0/display-timings/timing0", "hactive="+width)
		}
	}
}

func TestLDBTimingsReplaceTheChannels(t *testing.T) {
	include := render(t, lvds, "[board]", `ldb = "ldb"`).File("lcd.ldb.dtsi")
	const old = `/ { ldb: ldb { lvds-channel@0 { display-timings { old { hactive = <640>; }; timing0 { de-active = <0>; }; }; }; }; };`
	tree := targettest.Compile(t, old, include)
	tree.Expect("/ldb/lvds-channel@0/display-timings/old", "hactive=absent")
	tree.Expect("/ldb/lvds-channel@0/display-timings/timing0", "hactive=800", "de-active=absent")
	targettest.Compile(t, "/ { ldb: ldb { }; };", include).Expect("/ldb/lvds-channel@0/display-timings/timing0", "hactive=800")
}

func TestLDBInAnOverlay(t *testing.T) {
	r := render(t, lvds, `de_polarity = "negative"`, "[board]", `supply = "vcc"`, `ldb = { controller = "ldb", channel = 1 }`)
	r.Expect("lcd.dtso", "lvds-channel@1 {", "fsl,data-width = <24>;", "!/delete-property/", "ignores that the panel's DE is active low")
	testkit.Need(t, "dtc")
	dir := t.TempDir()
	testkit.Quiet(t, dir, "dtc", "-@", "-Wno-graph_port", "-Wno-graph_endpoint", "-o", "lcd.dtbo", testkit.Write(t, dir, "lcd.dtso", r.File("lcd.dtso")))
	r.Expect("lcd.ldb.dtsi", "de-active = <0>;", "!ignores that")
}
