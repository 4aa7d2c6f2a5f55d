//go:build consumers

package consumers

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// newEDP needs a struct panel_delay of its own, and is of a maker that the table has.
const newEDP = `format = 1
panel = { vendor = "boe", model = "X1", active_area_mm = [293.76, 165.24], bits_per_color = 8 }
interface = { type = "edp" }
mode = [{ cvt = "1920x1080@60", reduced_blanking = 1 }]
edid = { manufacturer = "BOE", product_code = 0x0777 }
[power]
supply_to_hpd_ms = { max = 150 }
supply_to_video_ms = { min = 60 }
video_to_backlight_on_ms = { min = 70 }
supply_off_ms = { min = 600 }
`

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
		nodes += inEDPController(name, []byte(edid), node)
	}
	log := bootArm64(t, map[string]string{
		"panel-edp": testkit.Read(t, tree, filepath.Dir(driver), "panel-edp.c"),
		"edp":       testkit.Read(t, "testdata/edp.c"),
		"report":    testkit.Read(t, "testdata/report.c"),
	}, nodes, "")
	want := []string{
		"Detected LNX eDP 1920x1080 (0x0000)",
		"Detected BOE X1 (0x0777)",
		"Unknown panel BOE 0x0778, using conservative timings",
	}
	bound := strings.Count(log, "panel by panel-simple-dp-aux: 1920 ")
	if lost := missing(log, want); len(lost) > 0 || strings.Count(log, "WARNING") != 1 || bound != 3 {
		t.Errorf("want three bound panels, a WARNING for the one without a row alone, and %q in\n%s", lost, log)
	}
}
