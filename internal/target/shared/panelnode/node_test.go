package panelnode_test

import (
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
	"github.com/panelgen/panelgen/internal/target/targettest"
)

func lvds(mapping string) string { return "type = \"lvds\"\ndata_mapping = \"" + mapping + "\"" }

func render(t *testing.T, lines ...string) *targettest.Result {
	t.Helper()
	return targettest.Render(t, linux.Target, targettest.Spec(lines...))
}

func TestANodeHasTheBoardsWiring(t *testing.T) {
	render(t, lvds("jeida-24"), `hsync_polarity = "positive"`, `vsync_polarity = "negative"`, "[board]", `supply = "reg"`, `backlight = "light"`,
		`enable_gpio = { controller = "gpio1", line = 4, active_low = true }`, `pinctrl = ["a", "b"]`, "rotation_deg = 90", `endpoints = ["out"]`).
		Expect("lcd.dtsi",
			`compatible = "acme,ab7", "panel-lvds";`,
			"power-supply = <&reg>;",
			"backlight = <&light>;",
			"enable-gpios = <&gpio1 4 1 ",
			"!reset-gpios",
			"pinctrl-0 = <&a>, <&b>;",
			"rotation = <90>;",
			"remote-endpoint = <&out>;",
			"width-mm = <152>; height-mm = <91>;",
			`data-mapping = "jeida-24";`,
			"hsync-active = <1>; vsync-active = <0>;",
			"!The board adds",
			"!two links")
	render(t, `type = "dpi"`, `data_mapping = "rgb888"`).Expect("lcd.dtsi", "!<&", "!rotation", "!pinctrl", "!data-mapping", "The board adds")
}

func TestTheFirstLinkHasTheOddPixels(t *testing.T) {
	in := render(t, lvds("vesa-24"), "links = 2", "[board]", `endpoints = ["out0", "out1"]`).Input()
	want := []panelnode.Endpoint{{Label: "lcd_in0", Pixels: "odd", Remote: "out0"}, {Label: "lcd_in1", Reg: 1, Pixels: "even", Remote: "out1"}}
	if got := panelnode.New(in, "a").Endpoints; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	want = []panelnode.Endpoint{{Label: "lcd_in"}}
	if got := panelnode.New(render(t, lvds("vesa-24")).Input(), "a").Endpoints; !slices.Equal(got, want) {
		t.Errorf("a single link has %v, want %v", got, want)
	}
}

func TestAnLDBChannelHasTheDriversNamesForAMapping(t *testing.T) {
	for mapping, want := range map[string][]string{
		"jeida-18": {`fsl,data-mapping = "spwg";`, "fsl,data-width = <18>;"},
		"vesa-24":  {`fsl,data-mapping = "spwg";`, "fsl,data-width = <24>;"},
		"jeida-24": {`fsl,data-mapping = "jeida";`, "fsl,data-width = <24>;"},
	} {
		r := render(t, lvds(mapping), "[board]", `ldb = "ldb"`)
		r.Expect("lcd.dtsi", want...)
		r.Expect("lcd.ldb.dtsi", append(want, "hactive = <800>;", "/delete-property/ fsl,dual-channel;", "!rotation")...)
	}
	render(t, lvds("vesa-24"), "links = 2", "[board]", `ldb = "ldb"`).Expect("lcd.ldb.dtsi", "; fsl,dual-channel;", "each of the two links carries half")
}

func TestAnUnstatedMappingIsNoProperty(t *testing.T) {
	want := []panelnode.Pair{{Name: "width-mm", Value: "152"}, {Name: "height-mm", Value: "91"}}
	if got := panelnode.Pairs(panelnode.Description(render(t, `type = "lvds"`).Panel.Panel)); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAnLDBWithoutTimingsLosesANegativeDE(t *testing.T) {
	const board, note = "[board]\nldb = \"ldb\"", "DE is active low"
	r := render(t, lvds("vesa-24"), `de_polarity = "negative"`, board)
	r.Expect("lcd.dtsi", note)
	r.Expect("lcd.ldb.dtsi", "de-active = <0>;", "!"+note)
	render(t, lvds("vesa-24"), `de_polarity = "positive"`, board).Expect("lcd.dtsi", "!"+note)
}
