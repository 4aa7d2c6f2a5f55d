package generator_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"go/format"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/generator"
	"github.com/panelgen/panelgen/internal/testkit"
)

func glob(dir, pattern string) []string {
	return testkit.Must(filepath.Glob(filepath.Join(dir, pattern)))
}

// runGo runs a program from testdata against the generated package.
func runGo(t *testing.T, out, program string) string {
	t.Helper()
	for _, path := range glob(out, "go/*.go") {
		if text := testkit.Read(t, path); string(testkit.Must(format.Source([]byte(text)))) != text || strings.Contains(text, "\nimport") {
			t.Errorf("%s is not formatted, or has an import", path)
		}
	}
	testkit.Write(t, out, "go.mod", "module firmware\n\ngo 1.16\n")
	testkit.Write(t, out, "main.go", testkit.Read(t, "testdata", program))
	testkit.Quiet(t, out, "go", "vet", ".", "./go")
	return testkit.Run(t, out, "go", "run", ".")
}

// runC checks each header alone, then runs a program from testdata as C and as C++.
func runC(t *testing.T, out, program string) (printed [2]string) {
	t.Helper()
	testkit.Need(t, "gcc", "g++")
	strict := []string{"-Wall", "-Wextra", "-Werror", "-pedantic", "-Ic"}
	var units []string
	for i, header := range glob(out, "c/*.h") {
		includesTwice := fmt.Sprintf("#include \"%s\"\n#include \"%[1]s\"\ntypedef int not_empty;\n", filepath.Base(header))
		units = append(units, testkit.Write(t, out, fmt.Sprint("unit", i, ".c"), includesTwice))
	}
	testkit.Quiet(t, out, slices.Concat([]string{"gcc", "-std=c99", "-ffreestanding", "-nostdinc", "-fsyntax-only"}, strict, units)...)
	units = append(units, testkit.Write(t, out, "main.c", testkit.Read(t, "testdata", program)))
	for i, compiler := range [][]string{{"gcc", "-std=c99"}, {"g++", "-xc++"}} {
		testkit.Quiet(t, out, slices.Concat(compiler, strict, units, []string{"-o", "program"})...)
		printed[i] = testkit.Run(t, out, "./program")
	}
	return printed
}

func compileTrees(t *testing.T, out string) {
	t.Helper()
	testkit.Need(t, "dtc")
	paths := append(glob(out, "linux/*.dtsi"), glob(out, "u-boot/*.dtsi")...)
	for _, path := range paths {
		text := testkit.Read(t, path)
		switch name, merges := strings.CutSuffix(filepath.Base(path), ".merge.dtsi"); {
		case merges:
			text = "/ { parent {\n" + testkit.Read(t, out, "linux", name+".dtsi") + "}; };\n" + text
		case strings.Contains(text, "\n/ {"):
		case strings.Contains(text, "@0 {"):
			text = "/ { host { #address-cells = <1>; #size-cells = <0>;\n" + text + "}; };"
		default:
			text = "/ { parent {\n" + text + "}; };"
		}
		testkit.Quiet(t, out, "dtc", "-o", "tree.dtb", testkit.Write(t, out, "tree.dts", "/dts-v1/;\n"+text))
	}
	if len(paths) == 0 {
		t.Error("there is no device tree")
	}
}

func TestGeneratedCodeRuns(t *testing.T) {
	// A second spec of one panel shares its EDID identity.
	twin := testkit.Replace(t, testkit.Read(t, panels, "auo-b154ew01-v8.toml"), "[panel]", "[panel]\ncompatible = \"auo,twin\"")
	// The lookups must pass over a panel that is too large for an EDID.
	const wall = "format = 1\npanel = { active_area_mm = [3200, 1800] }\n[[mode]]\ncvt = \"1920x1080@60\"\n"
	dir := t.TempDir()
	out := generate(t, panels, testkit.Write(t, dir, "twin.toml", twin), testkit.Write(t, dir, "wall.toml", wall))
	want := ""
	for _, name := range []string{"auo-b150pg01-v0", "auo-b154ew01-v8", "auo-b154pw04-v6", "auo-b154sw01-v1"} {
		want += fmt.Sprintf("%s %s %x\n", name, testkit.Datasheet[name], testkit.Read(t, out, "edid", name+".bin"))
	}
	want += "found auo-b154ew01-v8\nfound twin\nmax 120400000 Hz, enable 200 ms\n"
	t.Run("Go", func(t *testing.T) {
		if diff := cmp.Diff(want, runGo(t, out, "lookup.go")); diff != "" {
			t.Error(diff)
		}
	})
	t.Run("C", func(t *testing.T) {
		if diff := cmp.Diff([2]string{want, want}, runC(t, out, "lookup.c")); diff != "" {
			t.Error(diff)
		}
	})
	t.Run("device trees", func(t *testing.T) { compileTrees(t, out) })
}

func TestEDIDDecodeAgrees(t *testing.T) {
	testkit.Need(t, "edid-decode", "objcopy")
	modes := func(count int) string {
		return "format = 1\n" + strings.Repeat("[[mode]]\ncvt = \"1280x800@60\"\n", count)
	}
	dir := t.TempDir()
	out := generate(t, panels, "testdata/displayid.toml", testkit.Path("docs/examples/hdr-tv.toml"), testkit.Write(t, dir, "least.toml", modes(1)),
		testkit.Write(t, dir, "many.toml", modes(12)+"[edid]\nestablished_timings = [\"640x480@60\"] # as CTA-861 requires\n"))
	const cvt = "83.500 MHz 1280/72/128/200- 800/3/6/22+"
	conforming := map[string][]string{
		"example-dpi":     {"51.200 MHz 1024/160/20/140- 600/12/3/20-"},
		"example-dsi":     {"64.800 MHz 720/48/8/40- 1280/24/4/16-"},
		"example-dsc":     {"334.080 MHz 1080/32/8/24- 2400/20/2/12-"},
		"example-spi-rgb": {"16.800 MHz 480/24/8/32- 480/16/4/14-"},
		"example-edp":     {"138.500 MHz 1920/48/32/80+ 1080/3/5/23-"},
		"hdr-tv":          {"594.000 MHz 3840/176/88/296+ 2160/8/10/72+", "148.500 MHz 1920/88/44/148+ 1080/4/5/36+"},
		"least":           {cvt},
		"many":            slices.Repeat([]string{cvt}, 12),
	}
	// The vendors' EDIDs have their faults, and a bare DisplayID section describes no product.
	others := map[string][]string{"displayid": {"1306.206 MHz 3840/8/32/40+ 2160/140/8/6-", "712.750 MHz 3840/320/416/736- 2160/3/5/69+"}}
	for name, mode := range testkit.Datasheet {
		others[name] = []string{mode}
	}
	for _, path := range glob(out, "edid/*.bin") {
		name := strings.TrimSuffix(filepath.Base(path), ".bin")
		printed, err := testkit.Try(out, "edid-decode", "--check", "-L", path)
		want, conforms := conforming[name]
		if !conforms {
			want = others[name]
		}
		if got := testkit.Decoded(printed, "DTD"); !slices.Equal(got, want) || conforms && err != nil {
			t.Errorf("%s: want %q, got\n%s", name, want, printed)
		}
		testkit.Quiet(t, out, "objcopy", "-Iihex", "-Obinary", "edid/"+name+".ihex", "eeprom")
		if testkit.Read(t, out, "eeprom") != testkit.Read(t, path) {
			t.Errorf("%s.ihex differs from the .bin", name)
		}
	}
}

func TestOverlayApplies(t *testing.T) {
	testkit.Need(t, "dtc", "fdtoverlay", "fdtget")
	out := generate(t, testkit.Path("docs/examples/example-board.toml"))
	base := testkit.Read(t, "testdata/base.dts")
	testkit.Quiet(t, out, "dtc", "-@", "-o", "base.dtb", testkit.Write(t, out, "base.dts", base))
	testkit.Quiet(t, out, "dtc", "-@", "-Wno-graph_port", "-Wno-graph_endpoint", "-o", "panel.dtbo", "linux/example-board.dtso")
	testkit.Quiet(t, out, "fdtoverlay", "-i", "base.dtb", "-o", "applied.dtb", "panel.dtbo")
	for i, name := range []string{"linux/example-board.dtsi", "u-boot/example-board.dtsi"} {
		testkit.Quiet(t, out, "dtc", "-o", fmt.Sprint(i, ".dtb"), testkit.Write(t, out, "whole.dts", base+testkit.Read(t, out, name)))
	}
	for _, tree := range []string{"applied.dtb", "0.dtb", "1.dtb"} {
		get := func(node, property string) string {
			return strings.TrimSpace(testkit.Run(t, out, "fdtget", tree, node, property))
		}
		const (
			panel  = "/panel-example-board"
			input  = "/panel-example-board/port/endpoint"
			output = "/lvds/port/endpoint"
		)
		for _, c := range [][3]string{
			{panel + "/panel-timing", "clock-frequency", "71100000"},
			{panel, "power-supply", get("/regulator", "phandle")},
			{panel, "backlight", get("/backlight", "phandle")},
			{panel, "enable-gpios", get("/gpio", "phandle") + " 12 0"},
			{input, "remote-endpoint", get(output, "phandle")},
			{output, "remote-endpoint", get(input, "phandle")},
		} {
			if got := get(c[0], c[1]); got != c[2] {
				t.Errorf("%s: %s of %s is %s, want %s", tree, c[1], c[0], got, c[2])
			}
		}
	}
}

var hostile = []string{
	`a */ int x; /* b`, `"quoted" and \`, "two\nlines\r\n#error injected\nCONFIG_X=y",
	`<script>alert(1)</script> --> ]]> &`, `a | b $(reboot) ${HOME} ` + "`id`",
	`../../up`, `15inch`, `func`, `int`, `??/`, `panel_test`, `x_linux`,
	`Ünïcödé` + "\u202e\u2028", `{{.Name}} %s%n`, `[a](http://b) ![c](d)`,
	strings.Repeat("w ", 25) + "+build ignore", `_`, `-`, `All`, `main`, `init`, `NULL`,
}

func TestTextStaysText(t *testing.T) {
	dir := t.TempDir()
	template := testkit.Read(t, panels, "auo-b154ew01-v8.toml")
	var want []string
	for i, text := range hostile {
		quoted := fmt.Sprintf("%q", text)
		spec := testkit.Replace(t, template, `model = "B154EW01 V8"`, fmt.Sprintf("model = %s\ncompatible = \"auo,p%d\"", quoted, i))
		spec = strings.NewReplacer(`"GND"`, quoted, `"The vendor's part number ends in a space, on real panels too."`, quoted).Replace(spec)
		name := strings.ReplaceAll(text, "/", "_")
		if strings.HasPrefix(name, ".") || strings.Trim(name, "_-?") == "" {
			name += fmt.Sprint(i)
		}
		want = append(want, fmt.Sprintf("%x", name))
		testkit.Write(t, dir, name+".toml", spec)
	}
	slices.Sort(want)
	out := generate(t, glob(dir, "*")...)
	for path, text := range render(t, glob(dir, "*")...) {
		if folder, name := filepath.Split(path); !slices.Contains(generator.Targets(), filepath.Clean(folder)) || name[0] == '.' {
			t.Errorf("%q is outside its folder, or hidden", path)
		}
		checkText(t, path, text)
	}
	t.Run("Go", func(t *testing.T) {
		if diff := cmp.Diff(want, strings.Fields(runGo(t, out, "names.go"))); diff != "" {
			t.Error(diff)
		}
	})
	t.Run("C", func(t *testing.T) {
		if diff := cmp.Diff(want, strings.Fields(runC(t, out, "names.c")[0])); diff != "" {
			t.Error(diff)
		}
	})
	t.Run("device trees", func(t *testing.T) { compileTrees(t, out) })
}

var (
	kconfigLine = regexp.MustCompile(`^(#.*[^\\]|#|CONFIG_VIDEO_LCD_\w+=(y|"[\w:,]+"))$`)
	liveMarkup  = regexp.MustCompile(`<[a-zA-Z/]|[^\\]\]\(http`)
)

func checkText(t *testing.T, path, text string) {
	t.Helper()
	lines := strings.Split(strings.TrimSpace(text), "\n")
	switch filepath.Ext(path) {
	case ".config":
		isUnsound := func(line string) bool { return !kconfigLine.MatchString(line) || strings.Contains(line, "$(") }
		if i := slices.IndexFunc(lines, isUnsound); i >= 0 {
			t.Errorf("%s has the line %q", path, lines[i])
		}
	case ".md":
		if strings.Count(lines[0], "--") != 2 || liveMarkup.MatchString(strings.Join(lines[1:], "\n")) {
			t.Errorf("%s has live markup:\n%s", path, text)
		}
		for i, line := range lines[1:] {
			bars := func(s string) int { return strings.Count(strings.NewReplacer(`\\`, "", `\|`, "").Replace(s), "|") }
			if strings.HasPrefix(line, "|") && strings.HasPrefix(lines[i], "|") && bars(line) != bars(lines[i]) {
				t.Errorf("%s has a broken table at %q", path, line)
			}
		}
	case ".svg":
		for d := xml.NewDecoder(strings.NewReader(text)); ; {
			token, err := d.Token()
			if start, ok := token.(xml.StartElement); ok && start.Name.Local == "script" || err != nil && !errors.Is(err, io.EOF) {
				t.Errorf("%s: %v, %v", path, token, err)
			}
			if err != nil {
				break
			}
		}
	}
}
