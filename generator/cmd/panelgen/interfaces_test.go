package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/testkit"
)

// interfaceExample is a spec in panels, and what each command must make of its interface.
type interfaceExample struct {
	spec string
	// linuxFile is the output that holds most of the link, and imported is what import prints of it.
	linuxFile, imported string
	// edits are pairs of old and new text, which change values that belong to this interface.
	edits []string
}

// interfaceExamples stops compiling when an interface is added. Its example then leads through the
// commands that have no PerBus table of their own.
var interfaceExamples = panel.PerBus[interfaceExample]([...]interfaceExample{
	panel.LVDS: {"auo-b154pw04-v6", "lcd.dtsi", `type = "lvds"`, []string{"links = 2", "links = 2\ndata_mirror = true"}},
	panel.DPI:  {"example-dpi", "lcd-panel-simple.c", `type = "dpi"`, []string{`"rgb888"`, `"bgr888"`}},
	panel.EDP: {
		"example-edp", "lcd.dtsi", "import the panel's EDID",
		[]string{"max = 200", "max = 300", "[interface]", "[interface]\nlanes = 2"},
	},
	panel.DSI: {"example-dsi", "panel-lcd.c", `type = "dsi"`, []string{`"video-burst"`, `"video-sync-pulse"`}},
	panel.DBI: {"example-dbi", "lcd.dtsi", `type = "dbi"`, []string{"[0, 20]", "[0, 40]"}},
})

func TestEveryInterface(t *testing.T) {
	for _, bus := range panel.Buses() {
		t.Run(bus.String(), func(t *testing.T) { testInterface(t, interfaceExamples[bus]) })
	}
}

func testInterface(t *testing.T, example interfaceExample) {
	text := testkit.Read(t, testkit.Path("panels/"+example.spec+".toml"))
	dir := t.TempDir()
	testkit.Write(t, dir, "lcd.toml", text)
	for edit := range slices.Chunk(example.edits, 2) {
		text = testkit.Replace(t, text, edit[0], edit[1])
	}
	testkit.Write(t, dir, "changed/lcd.toml", text)
	run := func(args ...string) string {
		t.Helper()
		return testkit.Run(t, dir, append([]string{"panelgen"}, args...)...)
	}
	mustFail := func(args ...string) {
		t.Helper()
		printed, err := testkit.Try(dir, append([]string{"panelgen"}, args...)...)
		if fmt.Sprint(err) != "exit status 1" {
			t.Errorf("%q gives %v:\n%s", args, err, printed)
		}
	}

	run("generate", "lcd.toml")
	run("generate", "changed", "-o", "changed/out")
	built := "out/linux/" + example.linuxFile
	// A file may lack what a whole spec needs, so the exit status does not count.
	imported, _ := testkit.Try(dir, "panelgen", "import", built)
	if !strings.Contains(imported, example.imported) {
		t.Errorf("want %q from the import of %s:\n%s", example.imported, built, imported)
	}
	for _, format := range []string{"text", "json"} {
		original := run("show", "--format", format, "lcd.toml")
		changed := run("show", "--format", format, "changed/lcd.toml")
		if original == strings.ReplaceAll(changed, "changed/", "") {
			t.Errorf("show --format %s does not show %q", format, example.edits)
		}
	}
	mustFail("diff", "lcd.toml", "changed/lcd.toml")
	run("verify", "lcd.toml", built)
	mustFail("verify", "lcd.toml", "changed/"+built)
}
