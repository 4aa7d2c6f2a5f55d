package all_test

import (
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/target/uboot"
	"github.com/panelgen/panelgen/internal/testkit"
	"github.com/panelgen/panelgen/templates"
)

// notForCoreboot lets every target run on a spec with packets that coreboot lacks.
const notForCoreboot = "[allow]\ncoreboot-cannot-hold = \"Not for coreboot.\""

// wiredSpecs reach every shape of device-tree file.
var wiredSpecs = []string{
	targettest.Spec(signals, `type = "lvds"`, `data_mapping = "jeida-24"`, "links = 2", targettest.Mode,
		"[board]", `ldb = "ldb"`, `supply = "vcc"`, `endpoints = ["a", "b"]`, `pinctrl = ["p", "q"]`),
	targettest.Spec(targettest.Signals(0), `type = "lvds"`, `data_mapping = "vesa-24"`, "[board]", `ldb = "ldb"`, `supply = "vcc"`),
	targettest.Spec(signals, `type = "dpi"`, `data_mapping = "rgb888"`, "[board]", `zephyr_controller = "my_ltdc"`),
	targettest.Spec(signals, `type = "edp"`),
	targettest.Spec(signals, `type = "edp"`, "[board]", `edp_controller = "edp"`, `endpoints = ["out"]`),
	targettest.Spec(signals, `type = "dsi"`, "lanes = 2", "[dsi]", `pixel_format = "rgb888"`, `mode = "video-burst"`,
		targettest.Sequences, targettest.DSIBoard, notForCoreboot),
	targettest.SPISpec(`on = ["dcs 11"]`, "[board]", `spi_host = "spi0"`, `endpoints = ["out"]`),
}

// The device-tree templates run only where a user has replaced them, each alone or all together.
func TestACopyOfTheTemplatesChangesNothing(t *testing.T) {
	whole := t.TempDir()
	if err := os.CopyFS(whole, templates.FS); err != nil {
		t.Fatal(err)
	}
	folders := []string{whole}
	for _, name := range testkit.Must(fs.Glob(templates.FS, "*/*.dtsi.tmpl")) {
		dir := t.TempDir()
		testkit.Write(t, dir, name, testkit.Read(t, whole, name))
		folders = append(folders, dir)
	}
	for _, spec := range wiredSpecs {
		for _, chosen := range all.Targets() {
			want := targettest.Render(t, chosen, spec).Files
			for _, dir := range folders {
				if diff := cmp.Diff(want, targettest.RenderWith(t, chosen, targettest.Settings(dir), spec).Files); diff != "" {
					t.Errorf("%s differs (-built in +copied):\n%s", chosen.Name, diff)
				}
			}
		}
	}
}

func TestEveryTemplateCanBeReplaced(t *testing.T) {
	// These two serve panelgen patch, which takes no templates.
	notGenerated := map[string]bool{"linux/binding.yaml.tmpl": true, "linux/dsi-binding.yaml.tmpl": true}
	dir := t.TempDir()
	names := testkit.Must(fs.Glob(templates.FS, "*/*.tmpl"))
	for _, name := range names {
		text := string(testkit.Must(fs.ReadFile(templates.FS, name)))
		text = strings.Replace(text, `{{define "module"}}`, `{{define "module"}}[`+name+"]", 1)
		text = strings.Replace(text, `{{define "u-boot timing"}}`, `{{define "u-boot timing"}}[`+name+"]", 1)
		testkit.Write(t, dir, name, "["+name+"]"+text)
	}
	var written strings.Builder
	specs := append([]string{targettest.DSISpec(targettest.Power, "[allow]", `zephyr-polarity = "Not for Zephyr."`)}, wiredSpecs...)
	for _, spec := range specs {
		for _, chosen := range all.Targets() {
			for _, text := range targettest.RenderWith(t, chosen, targettest.Settings(dir), spec).Files {
				written.WriteString(text)
			}
		}
	}
	for _, name := range names {
		if !notGenerated[name] && !strings.Contains(written.String(), "["+name+"]") {
			t.Errorf("no file shows the user's %s", name)
		}
	}
}

func TestATimingKeepsItsLabelWhateverItsTemplate(t *testing.T) {
	dir := t.TempDir()
	testkit.Write(t, dir, "linux/timing.dtsi.tmpl", "panel-timing { /* {{.Name}} */ };\n")
	targettest.RenderWith(t, linux.Target, targettest.Settings(dir), wiredSpecs[0]).
		Expect("lcd.dtsi", "lcd_timing: panel-timing { /* panel-timing */ };")
}

// The fields are those that the first templates of both drivers used.
func TestAnEarlierDriverTemplateGetsTheWholeSequence(t *testing.T) {
	const shared = `{{.Comment}}{{.Compatible}}{{.Prefix}}{{.Name}}{{.Lanes}}{{.Format}}{{.Flags}}{{.Supplies}}{{.Enable}}{{.Reset}}
{{.NeedsReset}}{{.OnSpeed}}{{.OffSpeed}}{{.BeforeReset}}{{.BeforeBacklight}}{{.AfterBacklight}}{{.AfterOff}}{{.AfterAll}}
{{.MaxBrightness}}{{.BrightnessBytes}} {{len .On}} on, {{len .Off}} off `
	dir := t.TempDir()
	testkit.Write(t, dir, "linux/dsi-driver.c.tmpl", shared+"{{.Module}}{{.Description}}{{.Author}}{{.Mode}}{{.Bits}}")
	testkit.Write(t, dir, "u-boot/dsi-driver.c.tmpl", shared+"{{.Timing}}{{.Channel}}{{.Peripheral}}")
	spec := targettest.DSISpec(targettest.SplitSequences)
	targettest.RenderWith(t, linux.Target, targettest.Settings(dir), spec).Expect("panel-lcd.c", " 4 on, 2 off ")
	targettest.RenderWith(t, uboot.Target, targettest.Settings(dir), spec).Expect("lcd.c", " 4 on, 2 off ")
}
