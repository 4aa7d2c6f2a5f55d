//go:build consumers

package consumers

import (
	"fmt"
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

// gitTree returns a repository with the files that patches concern, which checkpatch takes for a kernel.
func gitTree(t *testing.T) (dir string, git func(...string) string) {
	t.Helper()
	testkit.Need(t, "git", "perl")
	dir = copyPanelFolders(t, "6.12")
	testkit.Write(t, dir, "MAINTAINERS", testkit.Read(t, linuxSource(t, "6.12"), "MAINTAINERS"))
	const signsOfAKernel = "COPYING CREDITS Kbuild Makefile README " +
		"arch/x include/x fs/x init/x ipc/x kernel/x lib/x scripts/x"
	for _, name := range strings.Fields(signsOfAKernel) {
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
	mails := t.TempDir()
	box := testkit.Write(t, specs, "series.mbox", text)
	git("mailsplit", "-o"+mails, box)
	git("am", "--whitespace=error", box)
	script := filepath.Join(linuxSource(t, "6.12"), "scripts/checkpatch.pl")
	checkpatch := func(args ...string) (string, error) {
		return testkit.Try(tree, append([]string{"perl", script, "--root=.", "--strict"}, args...)...)
	}
	// A panel has a patch for its binding and one for its driver, but an eDP or DBI panel needs only one.
	const (
		ownSpecs = 3
		edpOrDBI = 3
		vendors  = 1
	)
	patches := 2*(len(panels)+ownSpecs) - edpOrDBI + vendors
	report, err := checkpatch(glob(mails, "*")...)
	if err != nil || strings.Count(report, "0 errors, 0 warnings, 0 checks") != patches {
		t.Errorf("%v\n%s", err, report)
	}
	first := testkit.Read(t, mails, "0001")
	for says, wrong := range map[string]string{
		"Missing Signed-off-by": testkit.Replace(t, first, "Signed-off-by: Zoë N. Example <zoe@example.org>\n", ""),
		"trailing whitespace":   testkit.Replace(t, first, "panel\n+", "panel \n+"),
	} {
		report, err := checkpatch(testkit.Write(t, specs, "wrong.patch", wrong))
		if err == nil || !strings.Contains(report, says) {
			t.Errorf("want %q, got %s", says, report)
		}
	}
	t.Run("Kconfig", func(t *testing.T) { selectsTheDriver(t, tree) })
	t.Run("bindings", func(t *testing.T) { validatesDSINodes(t, tree) })
}

// selectsTheDriver runs the kernel's own Kconfig and make on the new lines.
func selectsTheDriver(t *testing.T, tree string) {
	dir := t.TempDir()
	top := "config MODULES\n\tdef_bool y\n\tmodules\n"
	for _, symbol := range strings.Fields("DRM DRM_PANEL OF DRM_MIPI_DSI SPI BACKLIGHT_CLASS_DEVICE") {
		top += "config " + symbol + "\n\tdef_bool y\n"
	}
	folder := filepath.Join(tree, filepath.Dir(driver))
	conf := filepath.Join(linuxBuild(t, "amd64").headers, "scripts/kconfig/conf")
	kconfig := testkit.Write(t, dir, "Kconfig", top+testkit.Read(t, folder, "Kconfig"))
	testkit.Quiet(t, dir, conf, "-s", "--allmodconfig", kconfig)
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
	const board = `/ { vcc: regulator { compatible = "regulator-fixed"; regulator-name = "vcc"; };
		gpio: gpio { gpio-controller; #gpio-cells = <2>; };
		backlight: light { }; out { port { dsi_out: endpoint { remote-endpoint = <&panel_in>; }; }; };`
	host := func(name, node, wiring string) string {
		return fmt.Sprintf("/ { %s { #address-cells = <1>; #size-cells = <0>;\n%s }; }; %s\n", name, node, wiring)
	}
	// The nodes are the generated ones, and the binding's own example.
	binding := testkit.Read(t, tree, bindings, "display/panel/example,dsi-720x1280.yaml")
	_, example, _ := strings.Cut(binding, "gpio.h>")
	onBoard := strings.NewReplacer("GPIO_ACTIVE_LOW", "1", "reg_vddio", "vcc", "reg_avdd", "vcc", "...", "};")
	const exampleWiring = `&example {
		vddio-supply = <&vcc>; avdd-supply = <&vcc>; reset-gpios = <&gpio 1 1>; rotation = <90>; };`
	nodes := board + onBoard.Replace(example) +
		host("first", exampleDSI(t).node, exampleWiring) +
		host("second", generatedDSI(t, "plain", plainDSI("plain", "")).node, "&plain { power-supply = <&vcc>; };")
	if got := validate(t, tree, nodes); got != "" {
		t.Error(got)
	}
	misnamed := testkit.Replace(t, nodes, "avdd-supply", "vdd-supply")
	if got := validate(t, tree, misnamed); !strings.Contains(got, "'avdd-supply' is a required") {
		t.Errorf("a wrong supply gives %q", got)
	}
	changed := glob(tree, bindings+"vendor-prefixes.yaml", bindings+"display/panel/example,*.yaml")
	testkit.Quiet(t, tree, append([]string{"dt-doc-validate", "-u", bindings}, changed...)...)
}
