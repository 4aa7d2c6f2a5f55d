//go:build consumers

package consumers

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// The decoders below share no code with panelgen. Each returns steps for wanted.

func packet(speed string, dataType byte, payload []byte) string {
	return fmt.Sprintf("packet %s %02x [%x]", speed, dataType, payload)
}

// typeByLength is the choice of the helpers in Linux's drm_mipi_dsi.c.
func typeByLength(dcs bool, payload []byte) byte {
	if dcs {
		return []byte{0, 0x05, 0x15, 0x39}[min(len(payload), 3)]
	}
	return []byte{0x03, 0x13, 0x23, 0x29}[min(len(payload), 3)]
}

func bracketed(text, name string) string {
	return regexp.MustCompile(`(?s)\s` + name + ` = \[(.*?)\]`).FindStringSubmatch(text)[1]
}

func decodeSpec(text, key string) (steps []string) {
	for _, m := range regexp.MustCompile(`"(\w+) (.*?)( ms)?"`).FindAllStringSubmatch(bracketed(text, key), -1) {
		if m[1] == "delay" {
			steps = append(steps, "wait "+m[2]+"000")
		} else {
			payload := testkit.Unhex(m[2])
			steps = append(steps, packet("lp", typeByLength(m[1] == "dcs", payload), payload))
		}
	}
	return steps
}

// decodeRockchip follows that kernel, which takes only the family from a record's type.
func decodeRockchip(data []byte, speed string) (steps []string) {
	for len(data) > 0 {
		payload := data[3 : 3+int(data[2])]
		dcs := data[0] == 0x05 || data[0] == 0x15 || data[0] == 0x39
		steps = append(steps, packet(speed, typeByLength(dcs, payload), payload), fmt.Sprint("wait ", 1000*int(data[1])))
		data = data[3+len(payload):]
	}
	return steps
}

// decodeQualcomm keeps a record's type, and of a short packet the bytes that it can carry.
func decodeQualcomm(data []byte, speed string) (steps []string) {
	for len(data) > 0 {
		payload := data[7 : 7+int(data[5])<<8+int(data[6])]
		sent := payload
		if data[0] == 0x05 || data[0] == 0x13 {
			sent = payload[:1]
		}
		steps = append(steps, packet(speed, data[0], sent), fmt.Sprint("wait ", 1000*int(data[4])))
		data = data[7+len(payload):]
	}
	return steps
}

// dsiPanel is the generated files of a DSI panel, and what they must do.
type dsiPanel struct {
	name, spec, linux, uboot string
	bench
	want trace
}

func generatedDSI(t *testing.T, name, spec string) dsiPanel {
	t.Helper()
	dir := t.TempDir()
	testkit.Run(t, dir, panelgen, "generate", "-t", "linux,u-boot", testkit.Write(t, dir, name+".toml", spec))
	p := dsiPanel{name: name, spec: spec}
	p.linux = testkit.Read(t, dir, "out/linux/panel-"+name+".c")
	p.uboot = testkit.Read(t, dir, "out/u-boot", name+".c")
	p.node = testkit.Read(t, dir, "out/linux", name+".dtsi")
	return p
}

// driverFor returns the panel's driver for a version of Linux.
func (p dsiPanel) driverFor(t *testing.T, version string) string {
	t.Helper()
	dir := t.TempDir()
	spec := testkit.Write(t, dir, p.name+".toml", p.spec)
	testkit.Run(t, dir, panelgen, "generate", "-t", "linux", "--linux-version", version, spec)
	return testkit.Read(t, dir, "out/linux/panel-"+p.name+".c")
}

// asModule returns a panel of the vendor "example" under another vendor, and the folder of its module.
func (p dsiPanel) asModule(t *testing.T) (renamed dsiPanel, folder string) {
	t.Helper()
	dir := t.TempDir()
	spec := testkit.Replace(t, p.spec, `vendor = "example"`, `vendor = "module"`)
	testkit.Run(t, dir, panelgen, "generate", "-t", "linux-module", testkit.Write(t, dir, "lcd.toml", spec))
	p.name += "-module"
	p.node = testkit.Replace(t, p.node, `"example,`, `"module,`)
	return p, filepath.Join(dir, "out/linux-module/lcd")
}

// importedDSI returns the spec of a file's one panel, without the board's wiring.
func importedDSI(t *testing.T, path string) string {
	t.Helper()
	dir := t.TempDir()
	testkit.Run(t, "", panelgen, "import", path, "-o", filepath.Join(dir, "lcd.toml"))
	return regexp.MustCompile(`(?m)^\[board.*\n(?:[^\[].*\n)*`).ReplaceAllString(testkit.Read(t, dir, "lcd.toml"), "")
}

func steps(text string) []string { return strings.Split(text, ", ") }

func exampleDSI(t *testing.T) dsiPanel {
	t.Helper()
	spec := testkit.Read(t, testkit.Path("panels/example-dsi.toml"))
	p := generatedDSI(t, "example", spec)
	p.supplies = []string{"avdd", "vddio"}
	p.lines = []string{"reset"}
	p.want = wanted("4 lanes, format 0, flags a03", "64800 kHz 720/48/8/40 1280/24/4/16",
		steps("vddio 1, avdd 1, wait 10000, reset 1, wait 2000, reset 0, wait 20000"),
		decodeSpec(spec, "on"),
		steps("wait 40000, started"),
		decodeSpec(spec, "off"),
		steps("reset 1, avdd 0, vddio 0, wait 100000, stopped"))
	return p
}

func rockchipDSI(t *testing.T) dsiPanel {
	t.Helper()
	const file = "testdata/rockchip-dsi.dtsi"
	records := func(property string) []string {
		return decodeRockchip(testkit.Unhex(bracketed(testkit.Read(t, file), property)), "lp")
	}
	p := generatedDSI(t, "rockchip", importedDSI(t, file))
	p.supplies = []string{"power"}
	p.lines = []string{"reset"}
	p.want = wanted("2 lanes, format 2, flags a45", "27500 kHz 480/30/10/32 800/14/2/15",
		steps("power 1, wait 31000, reset 1, wait 12000, reset 0, wait 43000"),
		records("panel-init-sequence"),
		steps("wait 24000, started, wait 35000"),
		records("panel-exit-sequence"),
		steps("reset 1, power 0, wait 26000, stopped"))
	return p
}

func qualcommDSI(t *testing.T) dsiPanel {
	t.Helper()
	const file = "testdata/qualcomm-dsi.dtsi"
	records := func(property, speed string) []string {
		return decodeQualcomm(testkit.Unhex(bracketed(testkit.Read(t, file), property)), speed)
	}
	p := generatedDSI(t, "qualcomm", importedDSI(t, file))
	p.supplies = []string{"power"}
	p.lines = []string{"reset"}
	p.want = wanted("3 lanes, format 0, flags c00", "36000 kHz 540/28/8/24 960/20/4/16",
		steps("power 1, reset 0, wait 21000, reset 1, wait 2000, reset 0, wait 33000"),
		records("qcom,mdss-dsi-on-command", "lp"),
		steps("started"),
		records("qcom,mdss-dsi-off-command", "hs"),
		steps("reset 1, power 0, stopped"))
	return p
}

// oddDSI has what the vendors' panels lack.
func oddDSI(t *testing.T) dsiPanel {
	t.Helper()
	p := generatedDSI(t, "odd", plainDSI("an odd panel with a very long name", `on = ["peripheral-on"]
off = ["generic 10", "peripheral-off"]
off_speed = "low-power"
max_brightness = 1023
[power]
video_off_to_supply_off_ms = { min = 45 }
[board]
dsi_channel = 2
enable_gpio = { controller = "unused", line = 0 }`))
	p.node = regexp.MustCompile(`enable-gpios.*`).ReplaceAllString(p.node, "")
	p.supplies = []string{"power"}
	p.lines = []string{"enable"}
	p.want = wanted(plainLink, plainMode,
		steps("power 1, enable 1, packet hs b2 [0000], packet hs b9 [5103ff], started"),
		steps("packet hs b9 [510000], packet lp 93 [10], packet lp a2 [0000], wait 45000, enable 0, power 0, stopped"))
	return p
}

// splitDSI has commands on both sides of the video's start and stop, and is mounted upside down.
func splitDSI(t *testing.T) dsiPanel {
	t.Helper()
	p := generatedDSI(t, "split", plainDSI("split", `on = ["dcs 11", "delay 120 ms", "video-on", "dcs 53 2c", "dcs 29"]
off = ["dcs 28", "video-off", "dcs 10"]
host_first = false
[board]
rotation_deg = 180`))
	p.supplies = []string{"power"}
	p.want = wanted(plainLink, plainMode,
		steps("power 1, packet hs 05 [11], wait 120000, packet hs 15 [532c], packet hs 05 [29], started"),
		steps("packet hs 05 [28], packet hs 05 [10], power 0, stopped"))
	return p
}

const (
	plainLink = "1 lanes, format 3, flags 1"
	plainMode = "9000 kHz 320/20/6/22 400/7/3/9"
)

// plainDSI returns a spec without commands. The rest goes on from the keys of [dsi].
func plainDSI(model, rest string) string {
	return `format = 1
panel = { vendor = "example", model = "` + model + `", active_area_mm = [32, 40] }
interface = { type = "dsi", lanes = 1 }
mode = [{ modeline = "9 320 340 346 368 400 407 410 419" }]
[dsi]
pixel_format = "rgb565"
mode = "video-sync-event"
` + rest + "\n"
}

// TestDSIInLinux holds each version's drivers, and the module, to the same traces.
func TestDSIInLinux(t *testing.T) {
	t.Parallel()
	for _, series := range []string{"6.1", "6.12"} {
		t.Run(series, func(t *testing.T) {
			t.Parallel()
			testDSIInLinux(t, series)
		})
	}
}

func testDSIInLinux(t *testing.T, series string) {
	k := arm64Build(t, series)
	example := exampleDSI(t)
	odd := oddDSI(t)
	split := splitDSI(t)
	oneByte := strings.NewReplacer("DSI 720x1280", "changed", " 6c 75 ", " 6c 76 ")
	changed := generatedDSI(t, "changed", oneByte.Replace(example.spec))
	changed.supplies = example.supplies
	changed.lines = example.lines

	panels := []dsiPanel{changed, example, odd, split, rockchipDSI(t), qualcommDSI(t)}
	drivers := map[string]string{}
	for _, p := range panels {
		drivers["panel-"+p.name] = p.driverFor(t, series)
	}

	plain := generatedDSI(t, "plain", plainDSI("plain", ""))
	plain.want = wanted(plainLink, plainMode, steps("started, stopped"))
	tree, _ := simple.patched(t, series, testkit.Write(t, t.TempDir(), "plain.toml", plain.spec))
	drivers["panel-plain"] = testkit.Read(t, tree, driver)

	// A refused packet must end the sequence, and leave the panel off.
	failing := example
	failing.name = "failing"
	failing.failing = 2
	switchesOff := wanted("", "", steps("reset 1, avdd 0, vddio 0, failed"))
	failing.want.events = slices.Concat(example.want.events[:5], switchesOff.events)
	panels = append(panels, plain, failing)

	modules := map[string]string{}
	for _, p := range []dsiPanel{example, odd, split} {
		renamed, folder := p.asModule(t)
		modules[renamed.name] = k.buildFolder(t, folder)
		panels = append(panels, renamed)
	}
	failingModule, _ := failing.asModule(t)
	panels = append(panels, failingModule)

	var benches []bench
	for _, p := range panels {
		benches = append(benches, p.bench)
	}
	for i, got := range runInLinux(t, k, drivers, modules, benches) {
		name := panels[i].name
		if name == changed.name {
			if fault := got.differs(example.want); !strings.Contains(fault, "6c76") {
				t.Errorf("a changed byte gives %q", fault)
			}
		} else if fault := got.differs(panels[i].want); fault != "" {
			t.Errorf("%s: %s", name, fault)
		}
		checkOrder(t, series, strings.TrimSuffix(name, "-module"), got)
	}
}

// checkOrder checks what the example leaves at its default and splitDSI states.
func checkOrder(t *testing.T, series, name string, got trace) {
	t.Helper()
	var facts, withVideo []string
	switch name {
	case "example":
		facts = steps("orientation -1, host first 1")
	case "split":
		facts = steps("orientation 1, host first 0")
		withVideo = steps("packet hs 15 [532c], packet hs 05 [29], packet hs 05 [28]")
	default:
		return
	}
	if series == "6.1" {
		facts = facts[:1] // it has no prepare_prev_first
	}
	if !slices.Equal(got.facts, facts) || !slices.Equal(got.withVideo, withVideo) {
		t.Errorf("%s has %q and with video sends %q, want %q and %q", name, got.facts, got.withVideo, facts, withVideo)
	}
}

func TestDSIInUBoot(t *testing.T) {
	t.Parallel()
	example := exampleDSI(t)
	waitForVideo := map[string][]string{
		"odd":   {"packet hs b9 [5103ff]"},
		"split": {"packet hs 15 [532c]", "packet hs 05 [29]"},
	}
	for _, p := range []dsiPanel{example, oddDSI(t), splitDSI(t), rockchipDSI(t), qualcommDSI(t)} {
		run := buildForUBoot(t, p.uboot)
		for _, host := range []string{withAttach, withoutAttach} {
			if fault := run(host).differs(p.want); fault != "" {
				t.Errorf("%s on the host %s: %s", p.name, host, fault)
			}
		}
		if got := run(withoutAttach).withVideo; !slices.Equal(got, waitForVideo[p.name]) {
			t.Errorf("%s sends %q with video, want %q", p.name, got, waitForVideo[p.name])
		}
		if got := run(withoutDevice).events; got[len(got)-1].what != "failed" {
			t.Errorf("%s without a device gives %v", p.name, got)
		}
	}
	silent := generatedDSI(t, "silent", plainDSI("silent", "off = [\"dcs 10\"]\nmax_brightness = 255"))
	want := wanted(plainLink, plainMode, steps("power 1, started, power 0, stopped"))
	if fault := buildForUBoot(t, silent.uboot)(withoutDevice).differs(want); fault != "" {
		t.Errorf("a panel that starts without commands, and without a device: %s", fault)
	}
	for _, c := range []struct{ old, changed, says string }{
		{"0x75", "0x76", "6c76"},
		{"DELAY_MS(120)", "DELAY_MS(119)", "after 119000"},
	} {
		fault := runInUBoot(t, testkit.Replace(t, example.uboot, c.old, c.changed)).differs(example.want)
		if !strings.Contains(fault, c.says) {
			t.Errorf("%s in place of %s gives %q", c.changed, c.old, fault)
		}
	}
}

// TestDSIControl holds a regenerated driver against the kernel's own.
func TestDSIControl(t *testing.T) {
	t.Parallel()
	const compatible = "boe,tv101wum-ll2"
	path := filepath.Join(linuxSource(t, "6.12"), "drivers/gpu/drm/panel/panel-boe-tv101wum-ll2.c")
	again := generatedDSI(t, "again", importedDSI(t, path))
	again.supplies = []string{"vsp", "vsn"}
	again.lines = []string{"reset"}
	// All three drivers are loaded at once, so the copies get other names.
	rename := func(text, model string) string { return strings.ReplaceAll(text, "tv101wum-ll2", model) }
	drivers := map[string]string{
		"original": testkit.Read(t, path),
		"again":    rename(again.linux, "again"),
		"changed":  rename(testkit.Replace(t, again.linux, "0x6d, 0x12", "0x6d, 0x13"), "changed"),
	}
	if !strings.Contains(again.node, compatible) {
		t.Fatalf("the node is\n%s", again.node)
	}
	benches := []bench{again.bench, again.bench, again.bench}
	benches[1].node = rename(again.node, "again")
	benches[2].node = rename(again.node, "changed")
	traces := runInLinux(t, linuxBuild(t, "arm64"), drivers, nil, benches)
	original, regenerated, changed := traces[0], traces[1], traces[2]
	sameMode := regenerated.settings[1] == original.settings[1]
	if len(original.packets()) < 10 || !slices.Equal(regenerated.packets(), original.packets()) || !sameMode {
		t.Errorf("the kernel's driver gives\n%v, and the regenerated one\n%v", original, regenerated)
	}
	if got := runInUBoot(t, again.uboot).packets(); !slices.Equal(got, original.packets()) {
		t.Errorf("the kernel's driver sends\n%q, and the one for U-Boot\n%q", original.packets(), got)
	}
	if len(changed.packets()) != len(original.packets()) || slices.Equal(changed.packets(), original.packets()) {
		t.Errorf("a changed byte gives %q", changed.packets())
	}
}
