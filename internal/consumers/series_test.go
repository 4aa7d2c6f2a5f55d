//go:build consumers

package consumers

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

var mailed = route{name: "series", flags: []string{
	"--format", "mbox", "--signoff",
	"--author", "Zoë N. Example <zoe@example.org>",
	"--vendor-name", "Example Displays Ltd.",
}}

// newEDP needs a struct panel_delay of its own, and is of a maker that the table has.
const newEDP = `format = 1
panel = { vendor = "boe", model = "X1", active_area_mm = [293.76, 165.24], bits_per_color = 8 }
interface = { type = "edp" }
mode = [{ cvt = "1920x1080@60", reduced_blanking = 1 }]
edid = { manufacturer = "BOE", product_code = 0x0777 }
power = { supply_to_hpd_ms = { max = 150 }, supply_to_video_ms = { min = 60 }, video_to_backlight_on_ms = { min = 70 }, supply_off_ms = { min = 600 } }
`

// gitTree returns a repository with the files that patches concern, which checkpatch takes for a kernel.
func gitTree(t *testing.T) (dir string, git func(...string) string) {
	t.Helper()
	testkit.Need(t, "git", "perl")
	source, dir := linuxSource(t, "6.12"), t.TempDir()
	for _, folder := range []string{bindings, filepath.Dir(driver)} {
		if err := os.CopyFS(filepath.Join(dir, folder), os.DirFS(filepath.Join(source, folder))); err != nil {
			t.Fatal(err)
		}
	}
	testkit.Write(t, dir, "MAINTAINERS", testkit.Read(t, source, "MAINTAINERS"))
	for _, name := range strings.Fields("COPYING CREDITS Kbuild Makefile README arch/x include/x fs/x init/x ipc/x kernel/x lib/x scripts/x") {
		testkit.Write(t, dir, name, "")
	}
	git = func(args ...string) string {
		const command = "git -c user.name=Test -c user.email=test@example.org -c commit.gpgsign=false -c gc.auto=0"
		return testkit.Run(t, dir, append(strings.Fields(command), args...)...)
	}
	git("init")
	git("add", ".")
	git("commit", "-m", "Start")
	return dir, git
}

func TestSeries(t *testing.T) {
	t.Parallel()
	tree, git := gitTree(t)
	specs := t.TempDir()
	testkit.Write(t, specs, "edp.toml", newEDP)
	testkit.Write(t, specs, "plain.toml", plainDSI("plain", ""))
	testkit.Write(t, specs, "long.toml", plainDSI("a panel with quite a long name", `supplies = ["a-supply-with-a-long-nam"]
on = ["generic", "delay 0.1 ms", "generic`+strings.Repeat(" 00", 8)+`", "generic`+strings.Repeat(" 00", 40)+`"]
off = ["dcs 10", "peripheral-off"]
max_brightness = 4095
off_speed = "low-power"
[board]
enable_gpio = { controller = "gpio", line = 0 }`))
	text, messages, err := mailed.patch(tree, ".", specs)
	if err != nil {
		t.Fatal(err, messages)
	}
	mails, box := t.TempDir(), testkit.Write(t, specs, "series.mbox", text)
	git("mailsplit", "-o"+mails, box)
	git("am", "--whitespace=error", box)
	checkpatch := func(args ...string) (string, error) {
		return testkit.Try(tree, append([]string{"perl", filepath.Join(linuxSource(t, "6.12"), "scripts/checkpatch.pl"), "--root=.", "--strict"}, args...)...)
	}
	// An eDP or DBI panel has one patch, any other two, and the vendor one.
	if report, err := checkpatch(glob(mails, "*")...); err != nil || strings.Count(report, "0 errors, 0 warnings, 0 checks") != 2*(len(panels)+3)-3+1 {
		t.Errorf("%v\n%s", err, report)
	}
	first := testkit.Read(t, mails, "0001")
	for says, wrong := range map[string]string{
		"Missing Signed-off-by": testkit.Replace(t, first, "Signed-off-by: Zoë N. Example <zoe@example.org>\n", ""),
		"trailing whitespace":   testkit.Replace(t, first, "panel\n+", "panel \n+"),
	} {
		if report, err := checkpatch(testkit.Write(t, specs, "wrong.patch", wrong)); err == nil || !strings.Contains(report, says) {
			t.Errorf("want %q, got %s", says, report)
		}
	}
	t.Run("Kconfig", func(t *testing.T) { selectsTheDriver(t, tree) })
	t.Run("bindings", func(t *testing.T) { validatesDSINodes(t, tree) })
}

// selectsTheDriver runs the kernel's own Kconfig and make on the new lines.
func selectsTheDriver(t *testing.T, tree string) {
	dir, top := t.TempDir(), "config MODULES\n\tdef_bool y\n\tmodules\n"
	for _, symbol := range strings.Fields("DRM DRM_PANEL OF DRM_MIPI_DSI SPI BACKLIGHT_CLASS_DEVICE") {
		top += "config " + symbol + "\n\tdef_bool y\n"
	}
	folder := filepath.Join(tree, filepath.Dir(driver))
	conf := filepath.Join(linuxBuild(t, "amd64").headers, "scripts/kconfig/conf")
	testkit.Quiet(t, dir, conf, "-s", "--allmodconfig", testkit.Write(t, dir, "Kconfig", top+testkit.Read(t, folder, "Kconfig")))
	testkit.Write(t, dir, "Makefile", "include .config\n"+testkit.Read(t, folder, "Makefile")+"all:\n\t@echo $(obj-m)\n")
	built := testkit.Run(t, dir, "make")
	for _, module := range []string{"panel-example-dsi-720x1280", "panel-example-rgb-480x480"} {
		if !strings.Contains(built, " "+module+".o ") || glob(folder, module+".c") == nil {
			t.Errorf("want %s among %s", module, built)
		}
	}
}

func validatesDSINodes(t *testing.T, tree string) {
	testkit.Need(t, "dt-doc-validate")
	const board = `/ { vcc: regulator { compatible = "regulator-fixed"; regulator-name = "vcc"; }; gpio: gpio { gpio-controller; #gpio-cells = <2>; };
		backlight: light { }; out { port { dsi_out: endpoint { remote-endpoint = <&panel_in>; }; }; };`
	host := func(name, node, wiring string) string {
		return fmt.Sprintf("/ { %s { #address-cells = <1>; #size-cells = <0>;\n%s }; }; %s\n", name, node, wiring)
	}
	// The nodes are the generated ones, and the binding's own example.
	_, example, _ := strings.Cut(testkit.Read(t, tree, bindings, "display/panel/example,dsi-720x1280.yaml"), "gpio.h>")
	nodes := board + strings.NewReplacer("GPIO_ACTIVE_LOW", "1", "reg_vddio", "vcc", "reg_avdd", "vcc", "...", "};").Replace(example) +
		host("first", exampleDSI(t).node, "&example { vddio-supply = <&vcc>; avdd-supply = <&vcc>; reset-gpios = <&gpio 1 1>; rotation = <90>; };") +
		host("second", generatedDSI(t, "plain", plainDSI("plain", "")).node, "&plain { power-supply = <&vcc>; };")
	if got := validate(t, tree, nodes); got != "" {
		t.Error(got)
	}
	if got := validate(t, tree, testkit.Replace(t, nodes, "avdd-supply", "vdd-supply")); !strings.Contains(got, "'avdd-supply' is a required") {
		t.Errorf("a wrong supply gives %q", got)
	}
	changed := glob(tree, bindings+"vendor-prefixes.yaml", bindings+"display/panel/example,*.yaml")
	testkit.Quiet(t, tree, append([]string{"dt-doc-validate", "-u", bindings}, changed...)...)
}

func TestKernelKnowsTheEDPPanels(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	known := testkit.Write(t, dir, "known.toml", newEDP)
	testkit.Write(t, dir, "unknown.toml", strings.NewReplacer("0x0777", "0x0778", "X1", "X2").Replace(newEDP))
	testkit.Run(t, dir, panelgen, "generate", "-t", "linux,edid", ".", testkit.Path("panels/example-edp.toml"))
	tree, _ := simple.patched(t, "6.12", "example-edp.toml", known)
	nodes := ""
	for _, name := range []string{"example-edp", "known", "unknown"} {
		edid := testkit.Read(t, dir, "out/edid", name+".bin")
		node := testkit.Read(t, dir, "out/linux", name+".dtsi")
		nodes += fmt.Sprintf("/ { edp-%s { compatible = \"test,edp\"; test-edid = [%x];\n%s}; };\n", name, edid, node)
	}
	log := bootArm64(t, map[string]string{
		"panel-edp": testkit.Read(t, tree, filepath.Dir(driver), "panel-edp.c"),
		"edp":       testkit.Read(t, "testdata/edp.c"),
		"report":    testkit.Read(t, "testdata/report.c"),
	}, nodes, "")
	want := []string{"Detected LNX eDP 1920x1080 (0x0000)", "Detected BOE X1 (0x0777)", "Unknown panel BOE 0x0778, using conservative timings"}
	if lost := missing(log, want); len(lost) > 0 || strings.Count(log, "WARNING") != 1 || strings.Count(log, "panel by panel-simple-dp-aux: 1920 ") != 3 {
		t.Errorf("want three bound panels, a WARNING for the one without a row alone, and %q in\n%s", lost, log)
	}
}
