package catalogue

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/testkit"
)

func kernel(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	testkit.Write(t, dir, panelFolder+"/panel-simple.c", `
static const struct drm_display_mode mode = { 33300, 800, 1010, 1016, 1056, 0, 480, 502, 505, 525 };
static const struct drm_display_mode broken = { KHZ, 800, 1010, 1016, 1056, 0, 480, 502, 505, 525 };
static const struct panel_desc good = { .modes = &mode, .num_modes = 1 }, bad = { .modes = &broken, .num_modes = 1 };
static const struct of_device_id match[] = {
	{ .compatible = "acme,wv70", .data = &good }, { .compatible = "acme,wv50", .data = &bad },
	{ .compatible = "zeta,xg-wv70a-long", .data = &good }, { .compatible = "other,any" },
};`)
	return dir
}

func of(linux string) Catalogue { return Of(source.Options{Linux: linux, Cache: new(source.Cache)}) }

func TestRead(t *testing.T) {
	linux := kernel(t)
	c := of(linux)
	r := testkit.Must(c.Read("acme,wv70")).Results[0]
	if got := testkit.Brief(r.Modes[0].Mode); got != "33.300 MHz 800/210/6/40 480/22/3/20" || r.Name != "acme-wv70" {
		t.Errorf("%s is %s", r.Name, got)
	}
	if place := r.Places["mode.0.clock_mhz"]; place.File != filepath.Join(linux, panelFolder, "panel-simple.c") || place.Line != 2 {
		t.Errorf("the clock is at %v", place)
	}
	r.Modes[0].Clock = 1
	r.Bits = 6
	if again := testkit.Must(c.Read("acme,wv70")).Results[0]; again.Modes[0].Clock == 1 || again.Bits == 6 {
		t.Error("two callers share a panel")
	}
}

func TestCaseIsIgnored(t *testing.T) {
	if got := testkit.Must(of(kernel(t)).Read("ACME,WV70")).Results[0].DeviceCompatible(); got != "acme,wv70" {
		t.Errorf("the panel is %s", got)
	}
}

func TestTwoDriversOfOneCompatible(t *testing.T) {
	linux := kernel(t)
	testkit.Write(t, linux, panelFolder+"/a-generic.c", `struct of_device_id match[] = { { .compatible = "acme,wv70" } };`)
	simple := testkit.Read(t, linux, panelFolder, "panel-simple.c")
	testkit.Write(t, linux, panelFolder+"/vendor/panel.c", strings.Replace(simple, "33300", "30000", 1))
	r := testkit.Must(of(linux).Read("acme,wv70"))
	const warning = "panel.c:6:1: warning: this driver has acme,wv70 too"
	if r.Results[0].Modes[0].Clock != 33_300_000 || len(r.Findings) != 1 || !strings.Contains(r.Findings[0].String(), warning) {
		t.Errorf("%s, with %v", r.Results[0].Modes[0], r.Findings)
	}
}

func TestFailures(t *testing.T) {
	linux := kernel(t)
	for _, c := range []struct {
		compatible, says string
		isUnknown        bool
	}{
		{"acme,wv50", "panel-simple.c:3:1: acme,wv50: clock cannot be read", false},
		{"other,any", "found no fixed mode for other,any", false},
		{"acme,wv71", "the nearest: acme,wv70 or acme,wv50", true},
		{"wv70", "the nearest: acme,wv70 or zeta,xg-wv70a-long", true},
		{"foo,bar", `"foo,bar"; import the panel's datasheet`, true},
		{"acme,wv70a", "the nearest: zeta,xg-wv70a-long or acme,wv70 or", true},
	} {
		_, err := of(linux).Read(c.compatible)
		var notFound *NotFoundError
		if err == nil || !strings.Contains(err.Error(), c.says) || errors.As(err, &notFound) != c.isUnknown {
			t.Errorf("%s: got %v, want %q", c.compatible, err, c.says)
		}
		if diag.At(0, diag.Error, "rule", "%v", err).Remedy == "" {
			t.Errorf("%s: the remedy of %q is no field", c.compatible, err)
		}
	}
	if _, err := of(t.TempDir()).Read("acme,wv70"); !errors.Is(err, ErrNoKernel) {
		t.Errorf("an empty folder gives %v", err)
	}
}

func TestIsCompatible(t *testing.T) {
	for argument, want := range map[string]bool{"auo,b101aw03": true, "a/b,c": false, "panel.c": false, "auo,": false} {
		if IsCompatible(argument) != want {
			t.Errorf("IsCompatible(%q) is not %t", argument, want)
		}
	}
}

func TestMayBeAsked(t *testing.T) {
	for argument, want := range map[string]bool{"auo,b101uan08.3": true, "b101aw03": true, "board.dts": false, "a/b": false, "-": false} {
		if MayBeAsked(argument) != want {
			t.Errorf("MayBeAsked(%q) is not %t", argument, want)
		}
	}
}

func TestAKernelInMemory(t *testing.T) {
	const path = "linux/" + panelFolder + "/panel-acme.c"
	files := fstest.MapFS{path: {Data: []byte(`static const struct drm_panel_funcs funcs = { };
static int probe(struct platform_device *pdev) { devm_regulator_get(&pdev->dev, "vdd"); drm_panel_add(&panel); return 0; }
static const struct of_device_id ids[] = { { .compatible = "acme,any" } };
static struct platform_driver driver = { .probe = probe, .driver = { .of_match_table = ids } };`)}}
	drivers := testkit.Must(Of(source.Options{Linux: "linux", FS: files}).Drivers("acme,any"))
	if d := drivers[0]; d.Path != path || d.Results != nil || !slices.Equal(d.Takes.Supplies, []source.Supply{{Name: "vdd"}}) {
		t.Errorf("a driver without a mode gives %+v, and takes %+v", d, d.Takes)
	}
}

func TestNothingOutlivesARun(t *testing.T) {
	linux := kernel(t)
	testkit.Must(of(linux).Read("acme,wv70"))
	const name = panelFolder + "/panel-simple.c"
	testkit.Write(t, linux, name, testkit.Replace(t, testkit.Read(t, linux, name), "33300", "30000"))
	if got := testkit.Must(of(linux).Read("acme,wv70")).Results[0].Modes[0].Clock; got != 30_000_000 {
		t.Errorf("after a change of the driver the clock is %s", got)
	}
}
