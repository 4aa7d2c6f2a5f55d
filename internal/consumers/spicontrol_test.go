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

// benchOfOriginal returns a node that any of the kernel's drivers takes.
func benchOfOriginal(compatible, spec string) spiBench {
	port := "port { };"
	if strings.Contains(spec, `type = "dbi"`) {
		port = ""
	}
	b := spiBench{name: compatible}
	b.node = fmt.Sprintf(`panel@0 { compatible = %q; reg = <0>; spi-max-frequency = <1000000>; %s };`, compatible, port)
	b.lines = []string{"reset"}
	if strings.Contains(spec, "dc_line = true") {
		b.lines = append(b.lines, "dc")
	}
	return b
}

// TestSPIControl runs the kernel's own drivers, and holds their imports to what they send.
// nv3052c is also generated again, and must then do the same.
func TestSPIControl(t *testing.T) {
	t.Parallel()
	r := newSPIRun(t)
	specs := map[string]string{}
	for _, name := range strings.Fields(`panel/panel-newvision-nv3052c panel/panel-ilitek-ili9341 panel/panel-samsung-db7430
		panel/panel-samsung-s6d27a1 panel/panel-sitronix-st7701 panel/panel-sitronix-st7789v panel/panel-tpo-td028ttec1
		tiny/hx8357d tiny/ili9163 tiny/mi0283qt tiny/st7735r`) {
		path := drmSource(t, name+".c")
		r.drivers["own-"+filepath.Base(name)] = testkit.Read(t, path)
		for compatible, spec := range importedSPI(t, path) {
			specs[compatible] = spec
			r.benches = append(r.benches, benchOfOriginal(compatible, spec))
		}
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

	const commandsOfAFrame = 3
	for compatible, spec := range specs {
		got := traces[compatible]
		want := wanted("", "", spiSteps(spec, "on"), spiSteps(spec, "off")).packets()
		if strings.Contains(spec, `type = "dbi"`) {
			got.events = firstFrame(got.events)
			got.events = got.events[:len(got.events)-commandsOfAFrame]
			want = append([]string{"packet 01"}, want...)
		}
		if !slices.Equal(got.packets(), want) {
			t.Errorf("%s sends\n%q, but its import has\n%q", compatible, got.packets(), want)
		}
	}
	t.Logf("%d panels", len(specs))

	original := traces[control]
	sent := original.packets()
	if got := traces["again"]; len(sent) < 150 || !slices.Equal(got.packets(), sent) || !slices.Equal(got.settings, original.settings[:len(got.settings)]) {
		t.Errorf("the kernel's driver gives\n%v, and the regenerated one\n%v", original, got)
	}
	b := spiBench{bench: bench{node: "port { };"}}
	if got := runSPIInUBoot(t, b, testkit.Read(t, generate(t, again, "u-boot"), "lcd.c")).packets(); !slices.Equal(got, sent) {
		t.Errorf("the kernel's driver sends\n%q, and the one for U-Boot\n%q", sent, got)
	}
	if got := traces["changed"].packets(); len(got) != len(sent) || slices.Equal(got, sent) {
		t.Errorf("a changed byte gives %q", got)
	}
}
