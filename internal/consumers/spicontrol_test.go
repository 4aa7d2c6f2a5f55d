//go:build consumers

package consumers

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// importedSPI returns the specs of a driver's panels on SPI, by compatible. Its other panels may fail.
func importedSPI(t *testing.T, path string) map[string]string {
	t.Helper()
	dir := t.TempDir()
	messages, _ := testkit.Try("", panelgen, "import", path, "-o", dir)
	specs := map[string]string{}
	for _, file := range glob(dir, "*.toml") {
		if spec := testkit.Read(t, file); strings.Contains(spec, "\n[spi]") {
			shown, _ := testkit.Try("", panelgen, "show", file)
			specs[regexp.MustCompile(`compatible +(\S+)`).FindStringSubmatch(shown)[1]] = spec
		}
	}
	if len(specs) == 0 {
		t.Errorf("%s gives no panel on SPI:\n%s", path, messages)
	}
	return specs
}

// withShortestSleeps ends each of a driver's sleeps at the start of its range, which is all that the panel needs.
// Otherwise a sleep of 10 to 1000 µs is measured as either, as the kernel's tick happens to fall.
func withShortestSleeps(driver string) string {
	return regexp.MustCompile(`usleep_range\((\d+), \d+\)`).ReplaceAllString(driver, "usleep_range($1, $1)")
}

// TestSPIControl runs the kernel's nv3052c driver, and holds the import of each panel to what it sends.
// One is also generated again, and must then do the same.
func TestSPIControl(t *testing.T) {
	t.Parallel()
	r := newSPIRun(t)
	path := drmSource(t, "panel/panel-newvision-nv3052c.c")
	r.drivers["original"] = withShortestSleeps(testkit.Read(t, path))
	specs := importedSPI(t, path)
	for compatible := range specs {
		node := fmt.Sprintf(`panel@0 { compatible = %q; reg = <0>; spi-max-frequency = <1000000>; port { }; };`, compatible)
		r.benches = append(r.benches, spiBench{name: compatible, bench: bench{node: node, lines: []string{"reset"}}})
	}

	const control = "leadtek,ltk035c5444t"
	again := testkit.Replace(t, specs[control], `model = "`, `model = "again `)
	changed := strings.NewReplacer(`"again `, `"changed `, `"dcs e3 00"`, `"dcs e3 01"`).Replace(again)
	for name, spec := range map[string]string{"again": again, "changed": changed} {
		dir := generate(t, spec, "linux")
		r.drivers["panel-"+name] = testkit.Read(t, dir, "panel-lcd.c")
		r.benches = append(r.benches, spiBench{name: name, bench: bench{node: testkit.Read(t, dir, "lcd.dtsi"), lines: []string{"reset"}}})
	}
	traces := runOnSPI(t, r.drivers, nil, r.benches)

	for compatible, spec := range specs {
		got := traces[compatible]
		want := wanted("", "", spiSteps(spec, "on"), spiSteps(spec, "off")).packets()
		if !slices.Equal(got.packets(), want) {
			t.Errorf("%s sends\n%q, but its import has\n%q", compatible, got.packets(), want)
		}
	}

	original := traces[control]
	sent := original.packets()
	if fault := traces["again"].strays(original); fault != "" || len(sent) < 150 {
		t.Errorf("of %d commands: %s", len(sent), fault)
	}
	if fault := traces["changed"].strays(original); !strings.Contains(fault, "e3 01") {
		t.Errorf("a changed byte gives %q", fault)
	}
	inUBoot := func(spec string) []string {
		b := spiBench{bench: bench{node: "port { };"}}
		return runSPIInUBoot(t, b, testkit.Read(t, generate(t, spec, "u-boot"), "lcd.c")).packets()
	}
	if got := inUBoot(again); !slices.Equal(got, sent) {
		t.Errorf("the kernel's driver sends\n%q, and the one for U-Boot\n%q", sent, got)
	}
	if slices.Equal(inUBoot(changed), sent) {
		t.Error("a changed byte does not show in U-Boot")
	}
}
