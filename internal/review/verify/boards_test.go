package verify

import (
	"context"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	head = `format = 1
panel = { vendor = "acme", model = "AB7", active_area_mm = [152, 91] }
[[mode]]
clock_mhz = 33.3
h = { active = 800, front_porch = 40, sync = 48, back_porch = 88 }
v = { active = 480, front_porch = 13, sync = 3, back_porch = 29 }
`
	counts = `clock-frequency = <33300000>; hactive = <800>; hfront-porch = <40>; hsync-len = <48>; hback-porch = <88>;
		vactive = <480>; vfront-porch = <13>; vsync-len = <3>; vback-porch = <29>;`
	size    = `width-mm = <152>; height-mm = <91>;`
	devices = `/dts-v1/; / {
		compatible = "acme,board";
		soc: soc {
			compatible = "simple-bus";
			gpio1: gpio@1 { compatible = "acme,gpio"; gpio-controller; #gpio-cells = <2>; ngpios = <16>; };
			pwm: pwm { compatible = "acme,pwm"; #pwm-cells = <3>; };
			mux: pinctrl { compatible = "acme,pinctrl"; pins: pins { }; power: power { }; };
			phy: phy { compatible = "acme,phy"; #phy-cells = <0>; };
			i2c: i2c {
				compatible = "acme,i2c";
				gpio2: gpio@20 { compatible = "acme,expander"; reg = <0x20>; gpio-controller; #gpio-cells = <2>; };
				pmic: pmic@30 { compatible = "acme,pmic"; reg = <0x30>; regulators { ldo: ldo1 { }; }; };
			};
		};
		reg5v: regulator-a {
			compatible = "regulator-fixed"; regulator-name = "a"; regulator-min-microvolt = <5000000>; regulator-max-microvolt = <5000000>;
		};
		reg3v3: regulator-b {
			compatible = "regulator-fixed"; regulator-name = "b"; regulator-min-microvolt = <3300000>; regulator-max-microvolt = <3300000>;
			gpio = <&gpio2 1 0>; enable-active-high; vin-supply = <&reg5v>;
		};
		light: backlight { compatible = "pwm-backlight"; pwms = <&pwm 0 50000 0>; };
		engine: display@1000 {
			compatible = "acme,lcdc"; reg = <0x1000>; interrupts = <1>;
			port { engine_out: endpoint { remote-endpoint = <&bridge_in>; }; };
		};
		bridge: encoder { compatible = "acme,encoder"; phys = <&phy>; ports {
			port@0 { reg = <0>; bridge_in: endpoint { remote-endpoint = <&engine_out>; }; };
			first: port@1 { reg = <1>; out0: endpoint { }; };
			port@2 { reg = <2>; out1: endpoint { }; };
		}; };
		host: dsi { compatible = "acme,dsi"; };
		ldb: ldb { compatible = "fsl,imx6q-ldb"; };
	};`
	oneLink = `port { in: endpoint { remote-endpoint = <&out0>; }; }; }; }; &out0 { remote-endpoint = <&in>; };`
)

// example is a spec with the part of a tree that carries it, and perhaps a kernel.
type example struct{ spec, tree, linux string }

var (
	dualLink = example{spec: head + `[interface]
type = "lvds"
links = 2
data_mapping = "vesa-24"
[supply]
voltage_v = { min = 3.0, typ = 3.3, max = 3.6 }
[board]
supply = "reg3v3"
backlight = "light"
enable_gpio = { controller = "gpio1", line = 12, active_low = true }
pinctrl = ["pins", "power"]
endpoints = ["out0", "out1"]
rotation_deg = 180
`, tree: `/ { lcd: panel {
		compatible = "acme,ab7", "panel-lvds"; data-mapping = "vesa-24"; ` + size + ` rotation = <180>;
		power-supply = <&reg3v3>; backlight = <&light>; enable-gpios = <&gpio1 12 1>;
		pinctrl-names = "default"; pinctrl-0 = <&pins>, <&power>;
		timing: panel-timing { ` + counts + ` };
		ports {
			odd: port@0 { dual-lvds-odd-pixels; in0: endpoint { remote-endpoint = <&out0>; }; };
			even: port@1 { dual-lvds-even-pixels; in1: endpoint { remote-endpoint = <&out1>; }; };
		};
	}; }; &out0 { remote-endpoint = <&in0>; }; &out1 { remote-endpoint = <&in1>; };`}

	channel = example{
		spec: head + "[interface]\ntype = \"lvds\"\ndata_mapping = \"jeida-18\"\n[board]\nldb = \"ldb\"",
		tree: `&ldb { channel: lvds-channel@0 {
			reg = <0>; fsl,data-mapping = "spwg"; fsl,data-width = <18>; display-timings { timing0 { ` + counts + ` }; };
		}; };`,
	}

	parallel = example{
		spec: head + "[interface]\ntype = \"dpi\"\n",
		tree: `/ { lcd: panel { compatible = "acme,ab7", "panel-dpi"; ` + size + ` timing: panel-timing { ` + counts + ` }; ` + oneLink,
	}

	embedded = example{
		spec: head + "[interface]\ntype = \"edp\"\nlanes = 2\n[power]\nsupply_to_hpd_ms = { typ = 100, max = 199.5 }",
		tree: `&bridge { aux-bus { lcd: panel {
			compatible = "edp-panel"; hpd-absent-delay-ms = <200>; port { in: endpoint { remote-endpoint = <&out0>; }; };
		}; }; }; &out0 { remote-endpoint = <&in>; data-lanes = <0 1>; };`,
	}
)

// dsiPanel returns a spec with these lines under [dsi].
func dsiPanel(lines string) string {
	return head + "[interface]\ntype = \"dsi\"\nlanes = 2\n[dsi]\npixel_format = \"rgb888\"\nmode = \"video-burst\"\n" + lines + "\n"
}

// and returns the example with more lines at the end of its spec.
func (e example) and(lines string) example {
	e.spec += lines
	return e
}

func read(t *testing.T, contents, linux string) []*load.Panel {
	t.Helper()
	path := testkit.Write(t, t.TempDir(), "built", contents)
	return testkit.Must(load.Any(context.Background(), path, nil, source.Options{Verifying: true, Linux: linux}, new(rules.Validator)))
}

// findings verifies built files against the example's spec.
func (e example) findings(t *testing.T, strict bool, built ...string) []diag.Finding {
	t.Helper()
	s := spec.Parse("a.toml", []byte(e.spec))
	if diag.Reaches(s.Findings, diag.Error) {
		t.Fatal(s.Findings)
	}
	var files [][]*load.Panel
	for _, contents := range built {
		files = append(files, read(t, contents, e.linux))
	}
	specs := []*load.Panel{{Panel: s.Panel, Path: "a.toml", Scope: panel.HasAll}}
	return Files(specs, files, Options{Sources: source.Options{Linux: e.linux}, Strict: strict})
}

// complaints returns the errors and warnings about a built file.
func (e example) complaints(t *testing.T, built string) string {
	t.Helper()
	var lines []string
	for _, f := range e.findings(t, false, built) {
		if f.Severity != diag.Note {
			lines = append(lines, f.Severity.String()+": "+f.Message)
		}
	}
	return strings.Join(lines, "\n")
}

// open returns the lines of what was not established.
func (e example) open(t *testing.T, built ...string) (lines string) {
	t.Helper()
	for _, f := range e.findings(t, false, built...) {
		if f.Rule == proof.RuleNotCompared || f.Severity == diag.Error {
			lines += f.Message + "\n"
		}
	}
	return lines
}

// expect requires that a text has some words, or is empty if there are none.
func expect(t *testing.T, what, got, says string) {
	t.Helper()
	if (got == "") != (says == "") || !strings.Contains(got, says) {
		t.Errorf("%s:\ngot  %q\nwant %q", what, got, says)
	}
}

func compile(t *testing.T, text string, flags ...string) string {
	t.Helper()
	testkit.Need(t, "dtc")
	dir := t.TempDir()
	return testkit.Run(t, dir, append([]string{"dtc", "-q", "-Odtb", testkit.Write(t, dir, "a.dts", text)}, flags...)...)
}

// override is an amendment to an example's tree, and what verify says of it.
type override struct{ text, says string }

// try requires that the example passes, and that each override gets its answer, in source and compiled.
func (e example) try(t *testing.T, overrides ...override) {
	t.Helper()
	for _, o := range append(overrides, override{}) {
		text := devices + e.tree + o.text
		expect(t, o.text, e.complaints(t, text), o.says)
		expect(t, "compiled: "+o.text, e.complaints(t, compile(t, text)), o.says)
	}
}
