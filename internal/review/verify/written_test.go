package verify

import (
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestTheWaitsThatADriverMayChange(t *testing.T) {
	const backlight = "\n[power]\nvideo_to_backlight_on_ms = { min = 19.5 }"
	const afterSupply = "\n[power]\nsupply_to_video_ms = { min = 5 }"
	on := func(last string) string { return `on = ["dcs 11", "delay 120 ms", "dcs 29", "delay ` + last + ` ms"]` }
	reset := func(hold string) string {
		return "reset = [{ asserted = true, hold_ms = " + hold + " }, { asserted = false, hold_ms = 20 }]\n" + on("5")
	}
	for _, c := range []struct {
		what, spec, built string
		passes            bool
	}{
		{"a hold that is rounded up", reset("1.2"), reset("2"), true},
		{"a hold that is rounded down", reset("1.2"), reset("1"), false},
		{"a longer hold", reset("1.2"), reset("3"), false},
		{"the backlight's wait joined to the last", on("5") + backlight, on("25"), true},
		{"the two waits apart", on("5") + backlight, on("5") + backlight, true},
		{"a joined wait that is too short", on("5") + backlight, on("24"), false},
		{"the backlight's wait twice", on("5") + backlight, on("25") + backlight, false},
		{"a first wait that is lost", `on = ["delay 5 ms", "dcs 11"]`, `on = ["dcs 11"]`, false},
		{"a first wait after the supply", `on = ["delay 5 ms", "dcs 11"]`, `on = ["dcs 11"]` + afterSupply, true},
		{"too little after the supply", `on = ["delay 6 ms", "dcs 11"]`, `on = ["dcs 11"]` + afterSupply, false},
		{"a longer wait for no reason", on("5"), on("25"), false},
	} {
		built := read(t, dsiPanel(c.built), "")[0]
		want := asWritten(spec.Parse("a.toml", []byte(dsiPanel(c.spec))).Panel, built).Control
		firstWait, _ := splitFirstWait(want.On)
		same := firstWait == 0 && slices.Equal(want.Reset, built.Control.Reset) && finalWait(want.On) == finalWait(built.Control.On)
		if same != c.passes {
			t.Errorf("%s: %v and %v are expected of the driver", c.what, want.Reset, want.On)
		}
	}
}

func TestARotationThatAWiredSpecLacks(t *testing.T) {
	upright := example{spec: testkit.Replace(t, dualLink.spec, "rotation_deg = 180", "")}
	expect(t, "rotated", upright.complaints(t, devices+dualLink.tree), "rotation is 180, but a.toml has 0")
	expect(t, "upright", upright.complaints(t, devices+dualLink.tree+"&lcd { /delete-property/ rotation; };"), "")
}

func TestEachNamedSupplyIsCompared(t *testing.T) {
	b := example{spec: dsiPanel("supplies = [\"vio\", \"avdd\"]\n[board]\nsupplies = { vio = \"reg3v3\", avdd = \"reg5v\" }")}
	for properties, says := range map[string]string{
		"vio-supply = <&reg3v3>; avdd-supply = <&reg5v>;": "",
		"vio-supply = <&reg5v>; avdd-supply = <&reg3v3>;": "avdd-supply is &reg3v3, but a.toml has &reg5v",
		"vio-supply = <&reg3v3>;":                         "avdd-supply is absent",
		"power-supply = <&reg3v3>;":                       "",
	} {
		tree := `&host { panel@0 { compatible = "acme,ab7", "panel-dsi"; reg = <0>; ` + properties + " panel-timing { " + counts + " }; }; };"
		expect(t, properties, b.complaints(t, devices+tree), says)
	}
}

func TestOnlyALoneMaximumStandsForARange(t *testing.T) {
	edp := func(hpd string) string {
		return head + "[interface]\ntype = \"edp\"\n[power]\nsupply_to_hpd_ms = " + hpd
	}
	b := example{spec: edp("{ min = 10, max = 199.5 }")}
	for built, passes := range map[string]bool{
		"{ max = 200 }": true, "{ min = 10, max = 199.5 }": true,
		"{ max = 199 }": false, "{ min = 20, max = 199.5 }": false, "{ min = 200 }": false,
	} {
		if got := b.complaints(t, edp(built)); (got == "") != passes {
			t.Errorf("%s: got %q", built, got)
		}
	}
}
