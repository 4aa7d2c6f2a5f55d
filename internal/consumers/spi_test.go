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

// spiSteps returns a sequence of a spec as steps for wanted.
func spiSteps(spec, key string) (steps []string) {
	if !strings.Contains(spec, "\n"+key+" = [") {
		return nil
	}
	for _, m := range regexp.MustCompile(`"(dcs|delay) (.*?)( ms)?"`).FindAllStringSubmatch(bracketed(spec, key), -1) {
		var ms float64
		if _, err := fmt.Sscan(m[2], &ms); err == nil && m[1] == "delay" {
			steps = append(steps, fmt.Sprintf("wait %.0f", 1000*ms))
		} else {
			steps = append(steps, "packet "+m[2])
		}
	}
	return steps
}

// generate runs a target on a spec called lcd, and returns that target's folder.
func generate(t *testing.T, spec, target string, flags ...string) string {
	t.Helper()
	dir := t.TempDir()
	testkit.Run(t, dir, append([]string{panelgen, "generate", "-t", target, testkit.Write(t, dir, "lcd.toml", spec)}, flags...)...)
	return filepath.Join(dir, "out", target)
}

// spiRun collects drivers and benches for one boot.
type spiRun struct {
	t              *testing.T
	drivers, built map[string]string
	benches        []spiBench
	want           map[string]trace
}

func newSPIRun(t *testing.T) *spiRun {
	return &spiRun{t: t, drivers: map[string]string{}, built: map[string]string{}, want: map[string]trace{}}
}

func (r *spiRun) add(b spiBench, want trace) {
	r.benches = append(r.benches, b)
	r.want[b.name] = want
}

// addDBI takes the example through the stock driver, with a D/C line and with 9-bit words.
func (r *spiRun) addDBI() {
	r.drivers["panel-mipi-dbi"] = testkit.Read(r.t, drmSource(r.t, "tiny/panel-mipi-dbi.c"))
	// Command 0c would be a read, and the wait is longer than one record.
	example := testkit.Replace(r.t, testkit.Read(r.t, testkit.Path("panels/example-dbi.toml")), `"dcs 29",`, `"dcs 0c 55", "delay 300 ms", "dcs 29",`)
	// The bench's line is active high, as the node has one that resets when low.
	want := wanted("", "", steps("power 1, reset 0, wait 20, reset 1, wait 120000, packet 01, wait 5000"), spiSteps(example, "on"),
		steps("packet 2a 00 00 00 ef, packet 2b 00 14 01 2b, packet 2c"))
	want.settings = []string{"link mode 0, 40000000 Hz"}

	nineBits := testkit.Replace(r.t, example, "dc_line = true", "")
	for name, spec := range map[string]string{
		"dbi": example, "dbi-nine": nineBits, "dbi-packed": nineBits, "dbi-changed": testkit.Replace(r.t, example, "04 21 1e", "04 21 1f"),
	} {
		dir := generate(r.t, testkit.Replace(r.t, spec, "DBI 240x280", name), "linux")
		b := spiBench{name: name, onlyBytes: name == "dbi-packed", firmware: testkit.Read(r.t, dir, "lcd.bin")}
		b.bench = bench{node: testkit.Read(r.t, dir, "lcd.dtsi"), supplies: []string{"power"}, lines: []string{"reset"}}
		if spec != nineBits {
			b.lines = append(b.lines, "dc")
		}
		r.add(b, want)
	}
}

// rgbVariants returns the example, and what takes the drivers' other ways of sending.
func rgbVariants(t *testing.T) map[string]string {
	t.Helper()
	example := testkit.Read(t, testkit.Path("panels/example-spi-rgb.toml"))
	paged := testkit.Replace(t, example, `"dcs 0c 3b",`, `"dcs 0c 3b", "dcs 00 17", "dcs 2c 01 02 03", "dcs b5 01 02 03 04 05 06 07",`)
	return map[string]string{
		"rgb":         example,
		"rgb-dc":      testkit.Replace(t, example, "mode = 3", "mode = 3\ndc_line = true"),
		"rgb-own":     paged,
		"rgb-own-dc":  testkit.Replace(t, paged, "mode = 3", "mode = 3\ndc_line = true"),
		"rgb-changed": testkit.Replace(t, example, "2d 36 3f", "2d 37 3f"),
	}
}

// rgbBench returns the bench of a variant, and what its drivers must do. The changed one is held to the example.
func rgbBench(t *testing.T, name, spec, node string) (spiBench, trace) {
	t.Helper()
	b := spiBench{name: name, bench: bench{node: node, supplies: []string{"vci", "iovcc"}, lines: []string{"reset"}}}
	if strings.Contains(spec, "dc_line") {
		b.lines = append(b.lines, "dc")
	}
	on := spiSteps(strings.Replace(spec, "2d 37 3f", "2d 36 3f", 1), "on")
	return b, wanted("mode 3, 5000000 Hz", "16800 kHz 480/24/8/32 480/16/4/14",
		steps("iovcc 1, vci 1, wait 10000, reset 1, wait 2000, reset 0, wait 20000"), on, steps("wait 40000, started"),
		spiSteps(spec, "off"), steps("reset 1, vci 0, iovcc 0, stopped"))
}

// addRGB takes each variant through the generated driver, and one through the module.
func (r *spiRun) addRGB() {
	for name, spec := range rgbVariants(r.t) {
		dir := generate(r.t, testkit.Replace(r.t, spec, "RGB 480x480", name), "linux")
		r.drivers["panel-"+name] = testkit.Read(r.t, dir, "panel-lcd.c")
		b, want := rgbBench(r.t, name, spec, testkit.Read(r.t, dir, "lcd.dtsi"))
		r.add(b, want)
		if !b.hasDCLine() {
			b.name += "-packed"
			b.onlyBytes = true
			r.add(b, want)
		}
	}
	example := rgbVariants(r.t)["rgb"]
	folder := filepath.Join(generate(r.t, example, "linux-module"), "lcd")
	r.built["rgb-module"] = linuxBuild(r.t, "arm64").buildFolder(r.t, folder)
	r.add(rgbBench(r.t, "rgb-module", example, testkit.Read(r.t, folder, "node.dtsi")))
}

// checkChanged is for a bench whose spec has another byte than what is wanted of it.
func checkChanged(t *testing.T, name, fault string) {
	t.Helper()
	if !strings.Contains(fault, "21 1f") && !strings.Contains(fault, "2d 37") {
		t.Errorf("%s: a changed byte gives %q", name, fault)
	}
}

func TestSPIInLinux(t *testing.T) {
	t.Parallel()
	r := newSPIRun(t)
	r.addDBI()
	r.addRGB()
	for name, got := range runOnSPI(t, r.drivers, r.built, r.benches) {
		if strings.HasPrefix(name, "dbi") {
			got.events = firstFrame(got.events)
		}
		switch fault := got.differs(r.want[name]); {
		case strings.Contains(name, "changed"):
			checkChanged(t, name, fault)
		case fault != "":
			t.Errorf("%s: %s", name, fault)
		}
	}
}

// firstFrame returns what a DBI driver does from switching the panel on to its first pixels. It may have flushed a frame before.
func firstFrame(events []event) []event {
	isFrame := func(e event) bool {
		return slices.Contains([]string{"2a", "2b", "2c"}, strings.Fields(e.what + " .")[1])
	}
	for len(events) > 0 && isFrame(events[0]) {
		events = events[1:]
	}
	return events[:1+slices.IndexFunc(events, func(e event) bool { return e.what == "packet 2c" })]
}

func TestSPIInUBoot(t *testing.T) {
	t.Parallel()
	for name, spec := range rgbVariants(t) {
		dir := generate(t, spec, "u-boot")
		b, want := rgbBench(t, name, spec, testkit.Read(t, dir, "lcd.dtsi"))
		want.settings = want.settings[1:] // U-Boot's core takes the bus from the node
		switch fault := runSPIInUBoot(t, b, testkit.Read(t, dir, "lcd.c")).differs(want); {
		case strings.Contains(name, "changed"):
			checkChanged(t, name, fault)
		case fault != "":
			t.Errorf("%s: %s", name, fault)
		}
	}
}

// The oldest of Debian's kernels has other forms of the drivers.
func TestSPIAndDSCBuildForLinux61(t *testing.T) {
	t.Parallel()
	k := arm64Build(t, "6.1")
	compressed := testkit.Read(t, testkit.Path("panels/example-dsc.toml"))
	specs := []string{rgbVariants(t)["rgb-dc"], compressed, testkit.Replace(t, compressed, "dcs c2", "generic c2")}
	for _, spec := range specs {
		source := testkit.Read(t, generate(t, spec, "linux", "--linux-version", "6.1"), "panel-lcd.c")
		if _, log, err := k.build(t, "lcd.o", map[string]string{"lcd": source}); err != nil || log != "" {
			t.Errorf("%v\n%s", err, log)
		}
	}
	for _, spec := range specs[:2] {
		k.buildFolder(t, filepath.Join(generate(t, spec, "linux-module"), "lcd"))
	}
}
