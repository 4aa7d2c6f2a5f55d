package verify

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/testkit"
)

// stated is dualLink with all of its board's wiring.
var stated = dualLink.and(`[board.nodes]
light = { pwms = "<&pwm 0 50000 0>" }
reg3v3 = { gpio = "&gpio2 1 0", vin-supply = "&reg5v" }
reg5v = {}
"/soc/pwm" = {}
`)

func TestTheWiringOfOtherNodes(t *testing.T) {
	stated.try(t,
		override{`&reg3v3 { gpio = <&gpio2 2 0>; };`, "2 0>, but a.toml has <&gpio2 1 0>"},
		override{`&reg3v3 { gpio = <&gpio2 1 1>; };`, ""},
		override{`&reg3v3 { /delete-property/ enable-active-high; };`, "1 1>, but a.toml has <&gpio2 1 0>"},
		override{`&reg3v3 { /delete-property/ gpio; };`, "error: /regulator-b: gpio is absent"},
		override{`&reg3v3 { /delete-property/ vin-supply; };`,
			"error: /regulator-b: vin-supply is absent, but a.toml has <&reg5v>"},
		override{`&light { pwms = <&pwm 0 50000 1>; };`, "but a.toml has <&pwm 0 50000 0>"},
		override{`/delete-node/ &pwm; / { pwm: other { compatible = "acme,pwm"; #pwm-cells = <3>; }; };`,
			"the tree has no /soc/pwm"},
	)
}

func TestOneLabelCannotBeTwoNodes(t *testing.T) {
	e := dualLink.and("[board.nodes]\nlight = { enable-gpios = '&gpio1 3 0' }")
	text := devices + e.tree + `&light { enable-gpios = <&gpio2 3 0>; };`
	expect(t, "without labels", e.complaints(t, compile(t, text)), "has &gpio1, which elsewhere is /soc/gpio@1")
}

// withKernel returns the example with a kernel that has all of its drivers.
func (e example) withKernel(t *testing.T) example {
	t.Helper()
	e.linux = kernelWith(t, "panel-simple", "")
	var table string
	for _, chip := range strings.Fields("gpio pwm pinctrl phy i2c expander lcdc encoder spi") {
		table += fmt.Sprintf("{ .compatible = \"acme,%s\" },\n", chip)
	}
	for name, text := range map[string]string{
		"drivers/soc/acme.c":               table,
		"drivers/regulator/Makefile":       "obj-y += fixed.o",
		"drivers/video/backlight/Makefile": "obj-y += pwm_bl.o",
		"drivers/gpu/drm/tiny/Makefile":    "obj-y += panel-mipi-dbi.o",
	} {
		testkit.Write(t, e.linux, name, text)
	}
	return e
}

func TestAWellDescribedBoardPassesStrict(t *testing.T) {
	e := stated.withKernel(t)
	findings := e.findings(t, true, compile(t, devices+e.tree, "-@"))
	if len(findings) != 1 || findings[0].Rule != proof.RuleEstablished {
		t.Errorf("want only the first line, got %v", findings)
	}
}

func TestWhateverIsNotEstablishedFailsStrict(t *testing.T) {
	e := stated.withKernel(t)
	for amendment, says := range map[string]string{
		`&light { power-supply = <&reg5v>; };`:                                             "&light: the wiring (state it in board.nodes",
		`&reg5v { gpio = <&gpio1 1 1>; };`:                                                 "&reg5v: the wiring",
		`&mux { bus: bus { }; }; &i2c { pinctrl-names = "default"; pinctrl-0 = <&bus>; };`: "&i2c: the wiring",
		`&lcd { reset-gpios = <&gpio1 3 0>; };`:                                            "&lcd: that reset-gpios is right (state board.reset_gpio)",
		`&phy { compatible = "other,phy"; };`:                                              "&phy: a driver",
	} {
		text := devices + e.tree + amendment
		expect(t, amendment, e.complaints(t, text), "")
		expect(t, amendment, e.open(t, text), says)
		if !diag.Reaches(e.findings(t, true, text), diag.Error) {
			t.Errorf("%s passes --strict", amendment)
		}
	}
}

func TestWiringThatTheSpecLeavesOutIsNotEstablished(t *testing.T) {
	for wiring, says := range map[string]string{
		``:                             "&lcd: that it is lit, since it names no backlight",
		`enable-gpios = <&gpio1 3 0>;`: "(state board.enable_gpio)",
		`backlight = <&light>;`:        "&light and &pwm: the wiring",
		`power-supply = <&reg5v>;`:     "&lcd: the supply's voltage (state supply.voltage_v)",
		`power-supply = <&reg3v3>;`:    "&reg3v3 and &reg5v: the wiring",
	} {
		expect(t, wiring, parallel.open(t, devices+parallel.tree+"&lcd { "+wiring+" };"), says)
	}
}

func TestTheNodesOfAnImport(t *testing.T) {
	const amendment = `&pmic { vcc-supply = <&reg3v3>; }; &reg5v { gpio = <&gpio1 2 0>; };
		&bridge { vdd-supply = <&ldo>; }; &lcd { mode-gpios = <&gpio1 1 0>, <0>, <&gpio2 9 1>; };`
	text := devices + dualLink.tree + amendment
	want := panel.Nodes{
		"bridge": {"vdd-supply": "&ldo"},
		"lcd":    {"mode-gpios": "&gpio1 1 0 0 &gpio2 9 1"},
		"light":  {"pwms": "&pwm 0 50000 0"},
		"pmic":   {"vcc-supply": "&reg3v3"},
		"pwm":    {},
		"reg3v3": {"gpio": "&gpio2 1 0", "vin-supply": "&reg5v"},
		"reg5v":  {"gpio": "&gpio1 2 1"},
	}
	for _, file := range []string{text, compile(t, text, "-@")} {
		if got := NodesOf(read(t, file, "")[0].Source); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	unlabelled := NodesOf(read(t, compile(t, text), "")[0].Source)
	if got := unlabelled["/panel"]["enable-gpios"]; got != "/soc/gpio@1 12 1" {
		t.Errorf("without labels, got %v", unlabelled)
	}
}

func TestASecondPanelOfTheSameModel(t *testing.T) {
	e := parallel.and("[board]\nendpoints = ['out0']\nsupply = 'reg5v'")
	e.tree += `&lcd { power-supply = <&reg5v>; }; &out1 { remote-endpoint = <&twin_in>; };
		/ { twin { compatible = "acme,ab7", "panel-dpi"; ` + size + ` panel-timing { ` + counts + ` };
			port { twin_in: endpoint { remote-endpoint = <&out1>; }; }; }; };`
	expect(t, "both", e.complaints(t, devices+e.tree), "")
	expect(t, "neither", e.complaints(t, devices+e.tree+`&lcd { power-supply = <&reg3v3>; };`), "power-supply is &reg3v3")
}

func TestANodeWithAnAddressMayHaveTheLabelOfItsName(t *testing.T) {
	e := parallel.and("[board]\nenable_gpio = { controller = 'gpio', line = 2 }")
	text := devices + e.tree + `&lcd { enable-gpios = <&gpio1 2 0>; }; &pmic { gpio { #gpio-cells = <2>; }; };`
	expect(t, "without labels", e.complaints(t, compile(t, text)), "")
}

func TestLinesThatAreHeldForThePanel(t *testing.T) {
	e := dualLink.and(`[board.nodes]
"/soc/gpio@1/lvds-on-hog" = { gpios = "1 0", output-high = "" }
"/regulator-lcd" = { gpio = "&gpio1 5 1" }`)
	e.tree += `&gpio1 { lvds-on-hog { gpio-hog; gpios = <1 0>; output-high; }; usb-hog { gpio-hog; gpios = <2 0>; output-low; }; };
		/ { held: regulator-lcd { compatible = "regulator-fixed"; regulator-name = "c"; gpio = <&gpio1 5 1>; regulator-always-on; }; };`
	hog := func(change string) string { return "&gpio1 { lvds-on-hog { " + change + " }; };" }
	e.try(t,
		override{hog("gpios = <1 1>;"), "gpios is <1 1>, but a.toml has <1 0>"},
		override{hog("/delete-property/ output-high; output-low;"), "output-high is absent, but a.toml has that flag"},
		override{hog(`status = "disabled";`), `has the status "disabled", but board.nodes needs it`},
		override{`&held { enable-active-high; };`, "but a.toml has <&gpio1 5 1>"},
	)
	imported := NodesOf(read(t, compile(t, devices+e.tree, "-@"), "")[0].Source)
	if got := fmt.Sprint(imported["/soc/gpio@1/lvds-on-hog"], imported["held"]); got != "map[gpios:1 0 output-high:] map[gpio:&gpio1 5 1]" {
		t.Errorf("got %s", got)
	}
	if _, ok := imported["/soc/gpio@1/usb-hog"]; ok {
		t.Error("import takes a hog that is not for the panel")
	}
}
