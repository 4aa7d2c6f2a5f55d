package drift

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/testkit"
	"github.com/panelgen/panelgen/internal/workspace"
)

// folder has a DSI panel's spec as lcd.toml, and its output in out.
type folder struct {
	*testing.T
	dir string
}

func newFolder(t *testing.T, targets ...string) folder {
	f := folder{t, t.TempDir()}
	testkit.Write(t, f.dir, "lcd.toml", testkit.Read(t, testkit.Path("panels/example-dsi.toml")))
	f.generate(targets...)
	return f
}

func (f folder) run(targets []string) *output.Run {
	w := testkit.Must(workspace.Load(textfile.Disk{}, []string{f.dir}, workspace.Options{Targets: targets}))
	return testkit.Must(w.Run(filepath.Join(f.dir, "out")))
}

func (f folder) generate(targets ...string) {
	testkit.Must(f.run(targets).Write(output.WriteOptions{}))
}

func (f folder) edit(name, old, replacement string) {
	testkit.Write(f, f.dir, name, testkit.Replace(f, testkit.Read(f, f.dir, name), old, replacement))
}

func (f folder) wantSummary(targets []string, words ...string) {
	f.Helper()
	run := f.run(targets)
	got := fmt.Sprint(Summarize(run, testkit.Must(run.Check(nil))))
	for _, word := range words {
		if !strings.Contains(got, word) {
			f.Errorf("with the targets %v, want %q in %s", targets, word, got)
		}
	}
}

func TestAModeAndACommandAreBothReported(t *testing.T) {
	for _, targets := range [][]string{nil, {"c"}, {"go"}} {
		f := newFolder(t, targets...)
		f.edit("lcd.toml", "64.8", "65")
		f.edit("lcd.toml", "generic b0 04", "generic b0 03")
		f.wantSummary(targets, "pixel clock 64.8 → 65 MHz", `"generic b0 04" → "generic b0 03"`)
	}
}

func TestARecordWithoutValuesIsReadBack(t *testing.T) {
	f := newFolder(t)
	record := testkit.Read(t, f.dir, "out/.panelgen-files")
	testkit.Write(t, f.dir, "out/.panelgen-files", regexp.MustCompile(`(?m)^#= .*\n`).ReplaceAllString(record, ""))
	f.edit("lcd.toml", "64.8", "65")
	f.edit("lcd.toml", "generic b0 04", "generic b0 03")
	f.wantSummary(nil, "pixel clock 64.8 → 65 MHz", `"generic b0 04" → "generic b0 03"`)
}

func TestTargetsThatWereLeftBehindKeepTheirValues(t *testing.T) {
	f := newFolder(t)
	f.edit("lcd.toml", "64.8", "65")
	f.generate("c", "edid")
	f.wantSummary(nil, "pixel clock 64.8 → 65 MHz")
}

func TestFilesThatChangedWithoutTheirSpec(t *testing.T) {
	f := newFolder(t)
	f.edit("out/c/lcd.h", "#define", "/* edited */ #define")
	f.wantSummary(nil, "no change that the spec's values show")
	if err := os.Truncate(filepath.Join(f.dir, "out/edid/lcd.bin"), 100); err != nil {
		t.Fatal(err)
	}
	f.wantSummary(nil, "damaged")
	testkit.Write(t, f.dir, "other.toml", "format = 1\n[[mode]]\nvic = 4\n")
	f.wantSummary(nil, "new: other: 1280x720")
}
