//go:build consumers

package consumers

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// moduleSpec has a mapping that Linux 6.1 has no name for, and that panel-dpi cannot state.
const moduleSpec = `format = 1
panel = { vendor = "example", model = "parallel", active_area_mm = [32, 40] }
mode = [{ modeline = "9 320 340 346 368 400 407 410 419 -hsync +vsync" }]
interface = { type = "dpi", data_mapping = "bgr666", de_polarity = "positive", sample_edge = "rising" }
board = { supply = "vcc" }
`

// TestAParallelPanelsModule builds the folder, and boots with its overlay.
func TestAParallelPanelsModule(t *testing.T) {
	t.Parallel()
	testkit.Need(t, "dtc", "fdtoverlay")
	for _, series := range []string{"6.1", "6.12"} {
		dir := t.TempDir()
		testkit.Run(t, dir, panelgen, "generate", "-t", "linux-module", testkit.Write(t, dir, "lcd.toml", moduleSpec))
		folder := filepath.Join(dir, "out/linux-module/lcd")
		k := arm64Build(t, series)
		modules := k.buildAll(t, map[string]string{"report": testkit.Read(t, "testdata/report.c")})
		modules["lcd"] = k.buildFolder(t, folder)

		// The phandle is one that QEMU's own nodes leave free.
		const board = `/dts-v1/; / { vcc: vcc { compatible = "regulator-fixed"; regulator-name = "vcc"; phandle = <1>; }; };`
		testkit.Quiet(t, dir, "dtc", "-@", "-o", "board.dtb", testkit.Write(t, dir, "board.dts", board))
		testkit.Quiet(t, dir, "fdtoverlay", "-i", "board.dtb", "-o", "both.dtb", filepath.Join(folder, "lcd.dtbo"))
		nodes := strings.TrimPrefix(testkit.Run(t, dir, "dtc", "-q", "-Idtb", "-Odts", "both.dtb"), "/dts-v1/;")

		// The values are from drm_mode.h, media-bus-format.h and drm_connector.h.
		const want = "panel-lcd by panel-example-parallel: 320 340 346 368 400 407 410 419 9000 kHz, " +
			"sync 6, 32x40 mm, 6 bits, format 1023, bus 8a"
		if log := k.bootWith(t, modules, nodes, ""); !strings.Contains(log, want) || strings.Contains(log, "WARNING") {
			t.Errorf("%s: want no WARNING, and %q in\n%s", series, want, log)
		}
	}
}
