package devicetree_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	head       = "/dts-v1/;\n"
	plainPanel = "/ { panel { t: panel-timing { NUMBERS }; }; };\n"
	frontPorch = "h = { active = 800, front_porch = 99, sync = 48, back_porch = 88 }"
)

func TestSourceIsReadAsItIsCompiled(t *testing.T) {
	checkSource(t, []example{
		{
			name: "dead code",
			tree: head + "/ { panel { compatible = \"panel-lvds\";\n#if 0\ndata-mirror; old { hactive = <1>; " +
				"};\n#else\nTIMING\n#endif\n}; };", spec: "type = lvds",
		},
		{
			name: "comments between cells", tree: head + plainPanel + "&t { vsync-len = <2/*min*/3/*typ*/7>; };",
			spec: "v_sync = { min = 2, typ = 3, max = 7 }",
		},
		{
			name: "own macros",
			tree: head + "#define PORCH(x) (33 * x)\n" + plainPanel + "&t { hfront-porch = <PORCH(3)>; };",
			spec: frontPorch,
		},
		{
			name: "deleted by path",
			tree: head + plainPanel + "&t { de-active = <1>; }; / { panel { TIMING }; }; " +
				"/delete-node/ &{/panel/panel-timing};",
		},
		{
			name: "omitted",
			tree: head + "/ { panel { display-timings { /omit-if-no-ref/ a { hactive = <1>; }; b { NUMBERS }; }; }; };",
		},
		{
			name: "includes before",
			tree: head + "#include \"soc.dtsi\"\n" + plainPanel + "#include <pins.h>\n&uart { a = <PIN>;\n" +
				"#include \"uart.dtsi\"\n};",
		},
		{
			name: "include behind", tree: head + plainPanel + `/include/ "late.dtsi"`,
			says: []string{"warning: late.dtsi was not opened"},
		},
		{
			name: "include inside", tree: head + "/ { panel {\n#include \"size.h\"\nTIMING }; };",
			says: []string{"warning: size.h was not opened"},
		},
		{
			name: "node of an include", tree: "#include \"soc.dtsi\"\n&panel { TIMING };",
			says: []string{"note: defined in an include"},
		},
		{
			name: "macro in the timing", tree: head + plainPanel + "&t { hactive = <WIDTH>; };", refused: true,
			says: []string{"error: hactive uses WIDTH"},
		},
		{
			name: "macro in the size", tree: "panel { width-mm = <MM(4)>; TIMING };", refused: true,
			says: []string{"error: width-mm uses MM"},
		},
		{name: "macro in the wiring", tree: "panel { reset-gpios = <&pio PH 3 0>; TIMING };", leftOut: "(reset-gpios)"},
		{
			name: "macro in a setting", tree: "panel { bus-format = <FORMAT>; TIMING };",
			leftOut: "bus-format=<FORMAT>", says: []string{"warning: bus-format uses FORMAT"},
		},
		{name: "macro as a statement", tree: "panel { MORE(1)\nTIMING };", says: []string{"warning: \"MORE(1)\" is a macro"}},
		{
			name: "unsettled #if",
			tree: head + "#include \"config.h\"\n" + plainPanel + "#ifdef WIDE\n&t { hactive = <1024>; " +
				"};\n#else\n&t { hfront-porch = <99>; };\n#endif", spec: frontPorch,
			says: []string{"warning: depends on WIDE"}, leftOut: "=&t { hactive = <1024>; };",
		},
		{
			name: "unsettled deletion", tree: head + plainPanel + "#ifdef CONFIG_A\n/delete-node/ &t;\n#endif",
			says: []string{"warning: depends on CONFIG_A"}, leftOut: "=/delete-node/ &t;",
		},
		{
			name: "unsettled #if elsewhere", tree: head + plainPanel + "#ifdef CONFIG_CAMERA\n/ { camera { }; };\n#endif",
			leftOut: "=/ { camera { }; };",
		},
		{
			name: "panel behind #if", tree: head + "#ifdef CONFIG_VIDEO\n" + plainPanel + "#endif",
			says: []string{"warning: exists only in this branch"},
		},
		{
			name:    "panel and values behind #if",
			tree:    head + "#ifdef CONFIG_A\n" + plainPanel + "#ifdef CONFIG_B\n&t { hactive = <8>; };\n#endif\n#endif",
			refused: true, says: []string{"error: depends on #if CONFIG_B"},
		},
		{
			name: "no semicolon", tree: head + "/ { panel { width-mm = <1>\nTIMING }; };", refused: true,
			says: []string{"error: lacks its semicolon"},
		},
		{
			name: "a fault elsewhere", tree: head + plainPanel + "&uart { a = <1>\n};",
			says: []string{"warning: lacks its semicolon"},
		},
		{
			name: "no panel", tree: head + "#include \"lcd.dtsi\"\n/ { };", refused: true,
			says: []string{"error: not opened (lcd.dtsi)"},
		},
		{
			name: "nothing but includes", tree: "#include \"board.dtsi\"\n", refused: true,
			says: []string{"error: not opened (board.dtsi)"},
		},
		{
			name: "only a compatible",
			tree: head + `/ { panel { compatible = "acme,ab12"; }; ` +
				`panel-supply { compatible = "regulator-fixed"; }; };`, refused: true,
			says: []string{`error: "acme,ab12"; add --linux`},
		},
		{
			name: "only a driver", tree: head + `/ { panel { compatible = "edp-panel"; }; };`, refused: true,
			says: []string{"error: import the panel's EDID"},
		},
	})
}

func TestTimingNodes(t *testing.T) {
	with := func(properties string) string {
		return "&{/} { panel { t: panel-timing { NUMBERS }; }; }; &t { " + properties + " };"
	}
	second := "clock_mhz = 40"
	two := func(first, other string) string {
		return "&lcd { display-timings { " + first + " a: a { NUMBERS }; b: b { NUMBERS }; }; }; " +
			"&b { clock-frequency = <40000000>; }; " + other
	}
	checkBoth(t, []example{
		{
			name: "largest", tree: with("hfront-porch = <65535>;"),
			spec: "h = { active = 800, front_porch = 65535, sync = 48, back_porch = 88 }",
		},
		{name: "too large", tree: with("hfront-porch = <65536>;"), refused: true, says: []string{"error: the most is 65535"}},
		{name: "two cells", tree: with("hactive = <1 800>;"), refused: true, says: []string{"error: has 2 cells"}},
		{
			name: "incomplete", tree: "&lcd { panel-timing { hactive = <800>; }; };", refused: true,
			says: []string{"error: found no clock-frequency, vactive"},
		},
		{name: "interlaced", tree: with("interlaced;"), refused: true, says: []string{"error: interlaced is set"}},
		{
			name: "interlaced with 0", tree: with("interlaced = <0>;"), leftOut: "mode 1/interlaced=<0>",
			says: []string{"warning: take it as set"},
		},
		{
			name: "flag of 2", tree: with("de-active = <2>;"), spec: "de_polarity = positive",
			says: []string{"warning: de-active is 2"}, leftOut: "mode 1/de-active=<2>",
		},
		{
			name: "edges", tree: with("pixelclk-active = <0>; syncclk-active = <1>; swap-rb = <0>;"),
			spec: "sample_edge = rising; sync_sample_edge = falling", leftOut: "mode 1/swap-rb=<0>",
		},
		{
			name: "ranges of a second mode", tree: two("", "&b { vsync-len = <1 3 5>; };"), spec: second,
			leftOut: "mode 2/vsync-len=<1 … 5>", says: []string{"warning: one set of limits"},
		},
		{
			name: "ranges against a second mode", tree: two("", "&a { clock-frequency = <1 33000000 34000000>; };"),
			spec: second, leftOut: "mode 1/clock-frequency=<1 … 34000000>",
			says: []string{"warning: exclude the panel's other modes"},
		},
		{
			name: "native mode elsewhere", tree: two("native-mode = <&c>;", ""), spec: second,
			leftOut: "display-timings/native-mode=<&c>", says: []string{"warning: native-mode names none"},
		},
	})
	const both = `&lcd { compatible = "%s"; panel-timing { NUMBERS de-active = <1>; }; TIMING };`
	for compatible, statesDE := range map[string]bool{"panel-dpi": true, "simple-panel": false} {
		modes := read(fmt.Sprintf(both, compatible)).Results[0].Modes
		if len(modes) != 2 || (modes[0].DE != 0) != statesDE {
			t.Errorf("%s has the modes %+v", compatible, modes)
		}
	}
}

var fragments = []example{
	{name: "bare numbers", tree: "NUMBERS"},
	{name: "prose around", tree: "Here's mine, it won't work:\npanel {\nTIMING\n};\nAny ideas? Thanks"},
	{
		name: "ends early",
		tree: "My node:\nlvds-channel@1 {\nfsl,data-mapping = \"jeida\"; " +
			"fsl,data-width = <24>;\ndisplay-timings {\n.....\nt { NUMBERS };",
		spec: "type = lvds; data_mapping = jeida-24", says: []string{"note: dots stand for", "note: ends early"},
	},
	{
		name: "ends in a second timing", tree: "display-timings { a { NUMBERS };\nb { hactive = <640>; vactive = <4",
		leftOut: "display-timings/b/hactive=<640> display-timings/b/vactive=<4",
		says:    []string{"note: vactive is cut short", "note: ends early", "warning: the timing b is cut off"},
	},
	{
		name: "ends in the only timing", tree: "t { hactive = <640>;", refused: true,
		says: []string{"error: found no clock-frequency"},
	},
	{
		name: "starts inside", tree: "NUMBERS }; }; width-mm = <154>; height-mm = <86>; };",
		spec: "active_area_mm = [154, 86]", says: []string{"note: starts inside"},
	},
	{
		name: "no semicolon", tree: "panel { rotation = <180>\nTIMING };", spec: "rotation_deg = 180",
		says: []string{"warning: rotation lacks its semicolon"},
	},
	{
		name: "two attempts", tree: "t { NUMBERS };\nand then\nt { hfront-porch = <99>; };", spec: frontPorch,
		says: []string{"warning: t is defined twice"},
	},
	{
		name: "a patch",
		tree: "@@ -1,2 +1,9 @@ &ldb {\nt { NUMBERS\n@@ -50,1 +57,2 @@ &i2c1 {\nclock-frequency = <100000>;\n};",
		says: []string{"note: ends early"},
	},
	{
		name: "shortened sequence",
		tree: "panel { dsi,lanes = <4>; panel-init-sequence = [05 00 01 11\n...\n]; TIMING };", refused: true,
		says: []string{"error: is shortened with dots"},
	},
}

func TestFragments(t *testing.T) { checkSource(t, fragments) }

func TestIncludes(t *testing.T) {
	dir := t.TempDir()
	testkit.Write(t, dir, "late.dtsi", "\n&t { hfront-porch = <99>; };")
	testkit.Write(t, dir, "lcd.dtsi", expand(plainPanel))
	in := source.Input{Options: source.Options{Folders: []string{dir}}, Path: filepath.Join(dir, "board.dts")}
	in.Data = []byte(head + "#include \"lcd.dtsi\"\n/include/ \"late.dtsi\"\n")
	r := readInput(in)
	example{name: "opened", spec: frontPorch}.check(t, "source", r)
	if got := r.Results[0].Places["mode.0.h.front_porch"]; filepath.Base(got.File) != "late.dtsi" || got.Line != 2 {
		t.Errorf("the porch is at %v", got)
	}
	testkit.Write(t, dir, "ldb.dtsi", "&ldb { fsl,dual-channel; lvds-channel@0 {"+outPort+"}; };")
	lvds := in
	lvds.Walked = true
	lvds.Data = []byte(expand("#include \"ldb.dtsi\"\n" + linked(lvdsPanel)))
	if links := readInput(lvds).Results[0].Interface.Links; links != 2 {
		t.Errorf("a folder's panel has %d links, but its include sets two", links)
	}
	// In a folder, each include is imported in its own turn.
	in.Walked = true
	for addition, panels := range map[string]int{"": 0, "// hactive": 0, "&t { vfront-porch = <5>; };": 1} {
		walked := in
		walked.Data = []byte(string(in.Data) + addition)
		r := readInput(walked)
		isRefused := len(r.Results) == 0 && !r.Empty() && r.Findings[0].Rule != source.RuleNoPanel
		if len(r.Results) != panels || isRefused {
			t.Errorf("with %q: %d panels and %v", addition, len(r.Results), r.Findings)
		}
	}
}

func TestAModeInBothKindsOfNodeCountsOnce(t *testing.T) {
	for _, compatible := range []string{"simple-panel", "panel-dpi"} {
		r := read(`&lcd { compatible = "` + compatible + `"; display-timings { a { NUMBERS }; b { NUMBERS de-active = <1>; }; };
			panel-timing { NUMBERS }; };`)
		if modes := r.Results[0].Modes; len(modes) != 2 {
			t.Errorf("%s has the modes %v", compatible, modes)
		}
	}
}
