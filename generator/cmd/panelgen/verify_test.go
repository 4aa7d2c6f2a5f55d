package main

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

// specsWithJoinedWaits returns DSI specs whose waits and marks some targets must move or drop.
func specsWithJoinedWaits(t *testing.T) (paths []string) {
	t.Helper()
	const head = `format = 1
panel = { vendor = "acme", model = "AB3", active_area_mm = [32, 40] }
interface = { type = "dsi", lanes = 1 }
mode = [{ modeline = "9 320 340 346 368 400 407 410 419" }]
[dsi]
pixel_format = "rgb565"
mode = "video-burst"
`
	for _, rest := range []string{
		`on = ["delay 5 ms", "dcs 11", "video-on", "dcs 29"]
		off = ["dcs 28", "video-off", "dcs 10"]
		[power]
		supply_to_video_ms = { min = 10 }
		video_off_to_supply_off_ms = { min = 45 }`,
		`reset = [{ asserted = true, hold_ms = 1 }, { asserted = false, hold_ms = 20 }]
		on = ["delay 5 ms", "dcs 11"]
		off = ["delay 7 ms", "dcs 10"]`,
	} {
		paths = append(paths, testkit.Write(t, t.TempDir(), "lcd.toml", head+rest))
	}
	return paths
}

// TestFreshOutputIsVerified keeps verify from calling any target's own files stale.
func TestFreshOutputIsVerified(t *testing.T) {
	panels := testkit.Must(filepath.Glob(testkit.Path("panels/*.toml")))
	examples := testkit.Must(filepath.Glob(testkit.Path("docs/examples/*.toml")))
	specs := slices.Concat(panels, examples, specsWithJoinedWaits(t))
	for _, target := range all.Targets() {
		if target.Name == "sheet" { // which no reader takes
			continue
		}
		verified := 0
		for _, spec := range specs {
			dir := t.TempDir()
			var out bytes.Buffer
			if run([]string{"generate", spec, "-t", target.Name, "-o", dir}, nil, &out, &out) != exitDone {
				continue // a target that is asked for may need more than an example states
			}
			pattern := "*"
			switch target.Name {
			case "linux-module":
				pattern = "*/driver.c" // the rest of the folder builds it and binds it
			case "coreboot":
				pattern = "*.c" // the rest builds it
			}
			files := testkit.Must(filepath.Glob(filepath.Join(dir, target.Name, pattern)))
			for _, file := range files {
				out.Reset()
				code := run([]string{"verify", spec, file}, nil, &out, &out)
				// A table has no timing, and neither has a node whose driver holds it.
				needsKernel := strings.Contains(out.String(), "with --linux DIR") && strings.Count(out.String(), ": error: ") == 1
				// Without board.dc_gpio, the user must add that line to config.txt.
				needsWiring := strings.Contains(out.String(), "has no D/C line") && strings.Count(out.String(), ": error: ") == 1
				if strings.HasPrefix(filepath.Base(file), "panels.") || needsKernel || needsWiring {
					continue
				}
				verified++
				if code != exitDone {
					t.Errorf("status %d:\n%s", code, &out)
				}
			}
		}
		if verified == 0 {
			t.Errorf("no file of %s was verified", target.Name)
		}
	}
}
