package kernelapi

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestParseVersion(t *testing.T) {
	for text, want := range map[string]string{
		"6.6": "6.6", "v5.10.160": "5.10", "6.1.0-18-arm64": "6.1", "6.12.20+rpt-rpi-v8": "6.12", "7.4-rc1": "7.4", "8.0": "8.0",
		"5.4": "too old", "0.0": "too old", "6.60": "ended at 6.19", "6": "like 6.6", "": "like 6.6", "6.6x": "like 6.6",
	} {
		v, err := ParseVersion(text)
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && v.String() != want {
			t.Errorf("%q gives %v, %v; want %s", text, v, err, want)
		}
	}
}

func FuzzParseVersion(f *testing.F) {
	f.Add("6.1.0-18-arm64")
	f.Fuzz(func(t *testing.T, text string) {
		v, err := ParseVersion(text)
		if err != nil {
			return
		}
		if again, err := ParseVersion(v.String()); err != nil || again != v || v.before(Oldest) {
			t.Errorf("%q gives %v, and that gives %v, %v", text, v, again, err)
		}
	})
}

func TestOnlyALaterVersionHasANote(t *testing.T) {
	later := Version{Newest.Major, Newest.Minor + 1}
	if Newest.Note() != "" || (Version{}).Note() != "" || !strings.Contains(later.Note(), "forms of "+Newest.String()) {
		t.Errorf("the notes are %q and %q", Newest.Note(), later.Note())
	}
}

func TestLacks(t *testing.T) {
	const code = `/* drm_panel_init */ puts("drm_panel_init"); x = MIPI_DSI_MODE_NO_EOT_PACKET | MIPI_DSI_MODE_VSYNC_FLUSH;
		of_drm_get_panel_orientation(ctx->prepared);`
	for v, want := range map[Version]string{
		{5, 10}: "[MIPI_DSI_MODE_NO_EOT_PACKET]",
		{}:      "[]",
		{7, 3}:  "[MIPI_DSI_MODE_VSYNC_FLUSH of_drm_get_panel_orientation]",
	} {
		if got := fmt.Sprint(Kernel{Version: v}.Lacks(code, "lcd")); got != want {
			t.Errorf("%s lacks %s, want %s", v, got, want)
		}
	}
}

func read(t *testing.T, files map[string]string, drivers ...string) Kernel {
	t.Helper()
	tree := fstest.MapFS{}
	for name, text := range files {
		tree[name] = &fstest.MapFile{Data: []byte(text)}
	}
	k, err := Read(tree, drivers)
	if err != nil {
		t.Fatal(err)
	}
	return k
}

func TestHeadersCountAndNotTheVersion(t *testing.T) {
	k := read(t, map[string]string{
		"Makefile":  "VERSION = 6\nPATCHLEVEL = 1\n",
		panelHeader: "/** drm_panel_init() is static now */\n#define devm_drm_panel_alloc(dev) 0\nvoid drm_panel_add_all(void);",
		dsiHeader:   "struct mipi_dsi_driver { int(*remove)(struct mipi_dsi_device *dsi); };",
	})
	if !k.Has(PanelAlloc, FixedMode) || k.Has(PanelInit) || k.Has(VoidRemove) || k.Has(EDPTable) {
		t.Errorf("the kernel is read as %v", k.declared)
	}
	want := []string{"drm_panel_add", "mipi_dsi_attach"}
	if got := k.Lacks("drm_panel_add(); mipi_dsi_attach(); mipi_dsi_lcd_on(); msleep(1);", "mipi_dsi_lcd"); !slices.Equal(got, want) {
		t.Errorf("it lacks %q, want %q", got, want)
	}
}

func TestAPartialTreeShowsItsAgeInItsDrivers(t *testing.T) {
	for driver, want := range map[string]Version{
		"struct of_device_id id; bool prepared;": Oldest,
		"struct mipi_dsi_multi_context ctx;":     {6, 12},
		"/* mipi_dsi_multi_context */":           Oldest,
	} {
		if k := read(t, nil, driver); k.Version != want || k.HasHeaders() {
			t.Errorf("%s gives %s, want %s", driver, k.Version, want)
		}
	}
}
