package diff_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/review/diff"
	"github.com/panelgen/panelgen/internal/review/explain"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

const timing = `panel-timing {
	clock-frequency = <33000000>; hactive = <800>; hfront-porch = <40>; hsync-len = <48>; hback-porch = <88>;
	vactive = <480>; vfront-porch = <13>; vsync-len = <3>; vback-porch = <29>; };`

const board = `/dts-v1/;
/ {
	model = "Acme 1";
	gpio: gpio@100 { #gpio-cells = <2>; ngpios = <2>;
		enable { gpio-hog; gpios = <9 0>; };
		lcd_pins: group-a { conf { drive = <8>; }; };
		eth_pins: group-b { conf { drive = <4>; }; };
	};
	bus { clock-frequency = <400000>;
		pmic { compatible = "acme,pmic"; vin: ldo { regulator-min-microvolt = <5000000>; }; buck { regulator-boot-on; }; };
	};
	vcc: vcc { compatible = "regulator-fixed"; vin-supply = <&vin>; gpio = <&gpio 3 0>; };
	pwm: pwm { #pwm-cells = <2>; acme,prescale = <16>; };
	syscon: misc { acme,bits = <5>; };
	light: light { compatible = "acme,light"; pwms = <&pwm 0 25000>; acme,partner = <7 &syscon>; };
	scanout { compatible = "acme,scanout"; acme,fifo = <64>; port { out: endpoint { remote-endpoint = <&bridge_in>; }; }; };
	bridge { compatible = "acme,bridge"; acme,sysreg = <&vcc 4>;
		ports {
			port@0 { bridge_in: endpoint { remote-endpoint = <&out>; }; };
			port@1 { bridge_out: endpoint { remote-endpoint = <&in>; }; };
		};
	};
	logo { connect = <&out>; acme,mode = <6>; };
	ethernet { pinctrl-0 = <&eth_pins>; max-speed = <100>; reset-gpios = <&gpio 12 1>; };
	panel { compatible = "panel-dpi"; backlight = <&light>; power-supply = <&vcc>; pinctrl-0 = <&lcd_pins>;
		` + timing + `
		port { in: endpoint { remote-endpoint = <&bridge_out>; }; };
	};
};
`

const overlay = `/dts-v1/;
/plugin/;
#include "base.dtsi"
/ {
	fragment@0 { target = <&lcd>; __overlay__ { /delete-property/ enable-gpios; native: ` + timing + ` }; };
	fragment@1 { target = <&i2c1>; __overlay__ { touch@38 { reg = <0x38>; }; }; };
	fragment@2 { target = <&pwm>; __dormant__ { pwms = <&pwm 0 5000 INVERTED>; }; };
	__overrides__ { hfp = <&native>, "hfront-porch:0"; dimmed = <0>, "+2"; };
};
`

const fex = "[disp_init]\nscreen0_output_type = 1\n[emac_para]\nemac_used = 1\n[lcd0_para]\nlcd_used = 1\nlcd_x = 800\n" +
	"lcd_y = 480\nlcd_dclk_freq = 33\nlcd_hbp = 46\nlcd_ht = 1055\nlcd_vbp = 23\nlcd_vt = 1050\nlcd_hv_hspw = 0\n"

const config = "dtoverlay=touch\ndtparam=swap\ndtoverlay=vc4-kms-v3d\n[pi4]\narm_boost=1\n[all]\n" +
	"hdmi_group=2\nhdmi_mode=87\nhdmi_cvt 800 480 60\n"

func open(t *testing.T, name, text string) []*load.Panel {
	t.Helper()
	path := testkit.Write(t, t.TempDir(), name, text)
	return testkit.Must(load.Any(context.Background(), path, nil, source.Options{}, all.Validator()))
}

// compared returns the verdict on two texts, and the report.
func compared(t *testing.T, a, b string) (agree bool, text string) {
	t.Helper()
	file := func(name, text string) *diff.File {
		f, refusal := diff.NewFile(open(t, name, text), name)
		if f == nil {
			t.Fatalf("%s cannot be compared: %v", name, refusal)
		}
		return f
	}
	report := testkit.Must(diff.Files(file("a", a), file("b", b)))
	return report.Agree, fmt.Sprint(report.Sections)
}

func TestEditsAroundAPanelDiffer(t *testing.T) {
	for _, c := range []struct{ text, from, to, says string }{
		{board, "0 25000", "0 50000", "/light: pwms <&{/pwm} 0 25000> → <&{/pwm} 0 50000>"},
		{board, "<16>", "<17>", "/pwm: acme,prescale"},
		{board, "<5>", "<4>", "/misc: acme,bits"},
		{board, "&gpio 3 0", "&gpio 3 1", "/vcc: gpio"},
		{board, "<5000000>", "<1800000>", "/bus/pmic/ldo: regulator-min-microvolt"},
		{board, "<400000>;", `<400000>; status = "disabled";`, `/bus: status unstated → "disabled"`},
		{board, "<8>", "<2>", "/gpio@100/group-a/conf: drive"},
		{board, "<9 0>", "<9 1>", "/gpio@100/enable: gpios"},
		{board, "<64>", "<32>", "/scanout: acme,fifo"},
		{board, "<6>", "<7>", "/logo: acme,mode"},
		{board, "panel-timing", "panel-timings", "the timing's node panel-timing → panel-timings"},
		{overlay, "0x38>", "0x39>", "&i2c1/touch@38: reg"},
		{overlay, "0 5000", "0 6000", "/fragment@2/__dormant__: pwms"},
		{overlay, `"+2"`, `"+1"`, `dimmed <0> "+2" → <0> "+1"`},
		{overlay, "<&native>", "<&lcd>", "/__overrides__: hfp"},
		{overlay, "fragment@1", "fragment@3", "/fragment@1: node present → absent"},
		{overlay, "<&lcd>", "<&lcd2>", "&lcd2: node absent → present"},
		{overlay, "enable-gpios", "reset-gpios", "statements /delete-property/ enable-gpios → /delete-property/ reset-gpios"},
		{overlay, "base.dtsi", "other.dtsi", "base.dtsi → other.dtsi"},
		{"&lcd { " + timing + " }; &vop { acme,rate = <1>; }; &mac { speed = <10>; };", "<10>", "<11>", "&mac: speed"},
		{"&mdp { panel { " + timing + " }; };", "&mdp", "&mdp2", "&mdp2: node absent → present"},
		{overlay, `"+2"; `, `"+2"; /delete-property/ hfp; `, "/__overrides__: hfp"},
		{fex, "type = 1", "type = 3", "disp_init/screen0_output_type 1 → 3"},
		{config, "hdmi_mode=87\n", "", "hdmi_mode 87 → unstated"},
		{config, "[pi4]", "[pi5]", "the section of arm_boost [pi4] → [pi5]"},
		{config, "dtparam=swap\ndtoverlay=vc4-kms-v3d", "dtoverlay=vc4-kms-v3d\ndtparam=swap", "touch → vc4-kms-v3d"},
	} {
		agree, report := compared(t, c.text, sourcetest.Edit(c.text, c.from, c.to))
		if agree || !strings.Contains(report, c.says) || strings.Contains(report, "agree") {
			t.Errorf("%q for %q: the report is %s, want %q in it", c.to, c.from, report, c.says)
		}
	}
}

func TestUnrelatedEditsAgreeAndAreReported(t *testing.T) {
	const include = "&mmc0 { status = \"okay\"; bus-width = <4>; }; &lcd { " + timing + " };"
	for _, c := range []struct{ text, from, to, says string }{
		{board, "<100>", "<1000>", "[/ethernet]"},
		{board, "drive = <4>", "drive = <2>", "[/gpio@100/group-b/conf]"},
		{board, "regulator-boot-on", "regulator-always-on", "[/bus/pmic/buck]"},
		{board, "Acme 1", "Acme 2", "[/]"},
		{include, "<4>", "<8>", "[&mmc0]"},
		{fex, "emac_used = 1", "emac_used = 0", "[[emac_para]]"},
	} {
		agree, report := compared(t, c.text, sourcetest.Edit(c.text, c.from, c.to))
		if !agree || !strings.Contains(report, "agree in the panel and in what it depends on") || !strings.Contains(report, c.says) {
			t.Errorf("%q for %q: the report is %s, want %q in it", c.to, c.from, report, c.says)
		}
	}
}

func TestSourceAgreesWithItsCompiledTree(t *testing.T) {
	testkit.Need(t, "dtc")
	compile := func(text string) string {
		dir := t.TempDir()
		testkit.Write(t, dir, "a.dts", text)
		return testkit.Run(t, dir, "dtc", "-q", "-Odtb", "a.dts")
	}
	compilable := sourcetest.Edit(overlay, `#include "base.dtsi"`, "", "INVERTED", "1")
	withLabels := "/dts-v1/; /plugin/; &lcd { " + timing + " }; &vop { acme,grf = <1 &grf>; };"
	for _, text := range []string{board, compilable, withLabels} {
		if agree, report := compared(t, text, compile(text)); !agree || !strings.Contains(report, "in all that both state") {
			t.Errorf("%s\ngives %s", text, report)
		}
	}
	// Only the source shows that the cell is a phandle, and so that the node counts.
	if agree, report := compared(t, board, compile(sourcetest.Edit(board, "<5>", "<4>"))); agree {
		t.Errorf("an edit before compiling gives %s", report)
	}
	withMacro := sourcetest.Edit(compilable, "5000 1", "5000 INVERTED")
	if agree, report := compared(t, withMacro, compile(compilable)); !agree || !strings.Contains(report, "Not compared") {
		t.Errorf("an unknown macro gives %s", report)
	}
}

func TestShowListsWhatAPanelDependsOn(t *testing.T) {
	listed := map[string]int{}
	for _, passage := range explain.Of(open(t, "board.dts", board)).Unread {
		listed[passage.What] = passage.Line
		if strings.Contains(passage.What, "ethernet") {
			t.Errorf("%v is listed", passage)
		}
	}
	if line := listed["/light: compatible, pwms, acme,partner"]; line != 15 {
		t.Errorf("the backlight is at line %d in %v", line, listed)
	}
}

func TestUnrelatedNodesMayComeAndGo(t *testing.T) {
	for from, to := range map[string]string{"ethernet {": "ethernet@0 {", "buck {": "buck1 { reg = <1>; }; buck {"} {
		if agree, report := compared(t, board, sourcetest.Edit(board, from, to)); !agree {
			t.Errorf("%q for %q gives %s", to, from, report)
		}
	}
}

func TestSourceWithoutItsIncludesAgainstItsCompiledTree(t *testing.T) {
	testkit.Need(t, "dtc")
	const soc = `/ { gpio: gpio { #gpio-cells = <2>; }; lcd: lcdc { compatible = "acme,lcdc"; clocks = <&gpio 1 2>; }; };`
	const text = `/dts-v1/;
#include "soc.dtsi"
/ { panel { compatible = "panel-dpi"; enable-gpios = <&gpio 3 0>; reset-gpios = <&gpio PIN(4) 0>; acme,gamma = <22>;
	` + timing + ` port { in: endpoint { remote-endpoint = <&out>; }; }; }; };
&lcd { port { out: endpoint { remote-endpoint = <&in>; }; }; };
`
	dir := t.TempDir()
	testkit.Write(t, dir, "a.dts", sourcetest.Edit(text, `#include "soc.dtsi"`, soc, "PIN(4)", "4"))
	compiled := testkit.Run(t, dir, "dtc", "-q", "-Odtb", "a.dts")
	if agree, report := compared(t, text, compiled); !agree || !strings.Contains(report, "-I names: enable-gpios, reset-gpios") {
		t.Errorf("the same tree gives %s", report)
	}
	for from, to := range map[string]string{"3 0>": "3 1>", "<22>": "<23>", "acme,gamma = <22>;": "", "<40>": "<41>"} {
		if agree, report := compared(t, sourcetest.Edit(text, from, to), compiled); agree {
			t.Errorf("%q for %q gives %s", to, from, report)
		}
	}
}

func TestPinGroupsAndRegulatorsGoByTheirLabels(t *testing.T) {
	moved := sourcetest.Edit(board, "vcc: vcc {", "vcc: regulator-vcc {",
		"lcd_pins: group-a { conf { drive = <8>; }; };", "lcd { lcd_pins: pins { conf { drive = <8>; }; }; };")
	if agree, report := compared(t, board, moved); !agree {
		t.Errorf("other names give %s", report)
	}
	for from, to := range map[string]string{"<8>": "<2>", "&gpio 3 0": "&gpio 3 1", "vin: ldo": "vin: ldo2", "lcd {": "lcd { a;"} {
		if agree, report := compared(t, board, sourcetest.Edit(moved, from, to)); agree {
			t.Errorf("%q for %q gives %s", to, from, report)
		}
	}
}
