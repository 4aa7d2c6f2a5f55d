package main

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// generateOne returns the path of one file of a target.
func generateOne(t *testing.T, spec, target, pattern string) string {
	t.Helper()
	dir := t.TempDir()
	_, output := runQuietly("generate", spec, "-t", target, "-o", dir)
	files := testkit.Must(filepath.Glob(filepath.Join(dir, target, pattern)))
	if len(files) != 1 {
		t.Fatalf("%s gives %v:\n%s", target, files, output)
	}
	return files[0]
}

// Each edit removes a part without which the file still compiles, and the panel stays dark.
func TestVerifyFailsADriverThatLacksAPart(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ example, target, part, says string }{
		{"dsc", "linux", `\.get_modes = .*`, "has no get_modes"},
		{"dsc", "linux", `\.probe = .*`, "has no probe"},
		{"dsc", "linux", `\.of_match_table = .*`, "has no of_match_table"},
		{"dsc", "linux", `ctx->dsi = dsi;`, "a device that is NULL"},
		{"dsc", "linux", `dsi->lanes = 4;`, "without setting the lanes"},
		{"dsc", "linux", `\.brightness = .*`, "a brightness of 0"},
		{"dsc", "linux", `\.update_status = .*`, "lacks the dimming"},
		{"dsc", "linux", `if \(ret\) \{\s+drm_panel_remove`, "removes the panel again"},
		{"spi-rgb", "linux", `usleep_range\(10000.*`, "lacks the wait after the supplies"},
		{"spi-rgb", "linux", `\.flags = DRM_MODE.*`, "lacks a sync polarity"},
		{"spi-rgb", "linux-module", `ctx->spi = spi;`, "a device that is NULL"},
		{"spi-rgb", "u-boot", `mdelay\(10\);`, "lacks the wait after the supplies"},
		{"spi-rgb", "u-boot", `\.enable_backlight\s.*`, "has no enable_backlight"},
		{"spi-rgb", "u-boot", `\.get_display_timing\s.*`, "has no get_display_timing"},
		{"spi-rgb", "u-boot", `\.priv_auto.*`, "has no priv_auto"},
		{"spi-rgb", "u-boot", `\.id\s.*`, "none uses its timing"},
		{"dpi", "linux", `\.timings = .*`, "none uses its timing"},
		{"dpi", "linux", `\.bus_format = .*`, "gets 0 for the data mapping"},
	} {
		spec := testkit.Path("panels/example-" + c.example + ".toml")
		pattern := "*.c"
		if c.target == "linux-module" {
			pattern = "*/driver.c"
		}
		file := generateOne(t, spec, c.target, pattern)
		// Of a condition, only the test goes.
		edited := regexp.MustCompile(c.part).ReplaceAllStringFunc(testkit.Read(t, file), func(part string) string {
			if body, isCondition := strings.CutPrefix(part, "if (ret)"); isCondition {
				return body
			}
			return ""
		})
		code, output := runQuietly("verify", spec, testkit.Write(t, t.TempDir(), filepath.Base(file), edited))
		if code == exitDone || !strings.Contains(output, c.says) {
			t.Errorf("%s of %s without %s gives status %d, want %q:\n%s", c.target, c.example, c.part, code, c.says, output)
		}
	}
}

func TestRockchipsNodeVerifiesWithoutAFirstRelease(t *testing.T) {
	example := testkit.Read(t, testkit.Path("panels/example-dsc.toml"))
	withRelease := func(ms string) string {
		text := testkit.Replace(t, example, "reset = [", "reset = [{ asserted = false, hold_ms = "+ms+" },")
		return testkit.Write(t, t.TempDir(), "a.toml", text)
	}
	node := generateOne(t, withRelease("5"), "rockchip", "*.dtsi")
	for ms, passes := range map[string]bool{"5": true, "6": false} {
		if code, output := runQuietly("verify", withRelease(ms), node); (code == exitDone) != passes {
			t.Errorf("a release of %s ms gives status %d:\n%s", ms, code, output)
		}
	}
}

func TestALackingDCLineHasItsOwnRemedy(t *testing.T) {
	spec := testkit.Write(t, t.TempDir(), "a.toml", `format = 1
panel = { vendor = "acme", model = "A1", active_area_mm = [28, 33] }
interface = { type = "dbi" }
timing = { h_active = 240, v_active = 280 }
spi = { dc_line = true, on = ["dcs 11", "delay 120 ms", "dcs 3a 55", "dcs 29"] }
`)
	code, output := runQuietly("verify", spec, generateOne(t, spec, "raspberry-pi", "*-config.txt"))
	if code == exitDone || !strings.Contains(output, "name it in board.dc_gpio") {
		t.Errorf("verify gives status %d:\n%s", code, output)
	}
}

func TestARefusedInterfaceIsReportedByName(t *testing.T) {
	_, output := runQuietly("import", "--interface", "QSPI", "a.txt")
	if !strings.Contains(output, "QSPI is not supported") {
		t.Error(output)
	}
}
