package driver_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable"
	"github.com/panelgen/panelgen/internal/testkit"
)

func read(edits ...string) source.Reading {
	return ctable.Read(&source.Input{Text: edit(dsiDriver, edits...)})
}

// losses returns what a panel's driver does and its spec cannot say.
func losses(r source.Result) (names []string) {
	for _, rest := range r.Unread() {
		if rest.IsProperty() {
			names = append(names, rest.Name)
		}
	}
	return names
}

func TestWhoStartsFirst(t *testing.T) {
	for code, want := range map[string]bool{
		"":                                       false,
		"ctx->panel.prepare_prev_first = false;": false,
		"ctx->panel.prepare_prev_first = true;":  true,
		"ctx->panel.prepare_upstream_first = 1;": true,
	} {
		got := read("drm_panel_add(", code+" drm_panel_add(").Results[0]
		if got.DSI.HostStartsFirst() != want || got.Control.On == nil {
			t.Errorf("with %q the host starts first: %t, and the commands are %v", code, !want, got.Control.On)
		}
	}
	if got := read("msleep(5);", "mipi_dsi_dcs_nop(ctx->dsi);").Results[0]; !got.DSI.HostStartsFirst() {
		t.Error("a driver that wakes the link before its reset needs the host first")
	}
}

func TestCommandsThatWaitForTheVideo(t *testing.T) {
	got := read("static const struct drm_panel_funcs funcs = {", `
static int enable(struct drm_panel *panel) { msleep(7); return mipi_dsi_dcs_set_tear_off(0); }
static int disable(struct drm_panel *panel) { mipi_dsi_dcs_set_display_off(0); msleep(9); return 0; }
static const struct drm_panel_funcs funcs = { .enable = enable, .disable = disable,`,
		"ctx->dsi->mode_flags &= ~MIPI_DSI_MODE_LPM;", "").Results[0]
	const want = "[dcs 36 0a dcs 11 delay 120 ms dcs 29 video-on delay 7 ms dcs 34] [dcs 28 delay 9 ms video-off dcs 10 delay 60 ms]"
	if sequences := fmt.Sprint(got.Control.On, got.Control.Off); sequences != want || losses(got) != nil {
		t.Errorf("got %s, losing %q; want %s", sequences, losses(got), want)
	}
}

func TestSuppliesAndTheReset(t *testing.T) {
	const enable = "regulator_enable(devm_regulator_get(0, \"late\"));"
	inverted := []string{"reset, 1);\n\tusleep", "reset, 0);\n\tusleep", "reset, 0);\n\tmsleep(20)", "reset, 1);\n\tmsleep(20)"}
	for _, polarity := range [][]string{nil, inverted} {
		for before, late := range map[string]bool{"usleep_range(1500": false, "msleep(20)": true} {
			got := losses(read(append(slices.Clone(polarity), before, enable+before)...).Results[0])
			if slices.Contains(got, "the late start of late-supply, after the reset,") != late {
				t.Errorf("inverted: %t; a supply before %s loses %q", polarity != nil, before, got)
			}
		}
	}
}

func TestOptionalPropertiesAreTakenAsAbsent(t *testing.T) {
	const probe = `
	ctx->flip = device_property_read_bool(&dsi->dev, "flip");
	if (of_property_read_u32(np, "needed", &ctx->needed))
		return -EINVAL;
	of_drm_get_panel_orientation(np, &ctx->orientation);
	drm_panel_add(`
	const branch = `if (ctx->flip || ctx->orientation == DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP) mdelay(1); else mdelay(2);`
	r := read("drm_panel_add(", probe, "ctx->desc->init(&c);", branch)
	if got := fmt.Sprint(r.Results[0].Control.On); !strings.Contains(got, "delay 2 ms") {
		t.Errorf("the commands are %s", got)
	}
	if len(r.Findings) != 1 || !strings.Contains(r.Findings[0].Message, "a node without flip or rotation;") {
		t.Errorf("the findings are %v", r.Findings)
	}
	if r := read("drm_panel_add(", probe); r.Findings != nil {
		t.Errorf("properties on which nothing depends give %v", r.Findings)
	}
	if r := read("drm_panel_add(", probe, "ctx->desc->init(&c);", "mdelay(ctx->needed);"); r.Results[0].Control.On != nil {
		t.Errorf("a wait that a required property gives is imported: %v", r.Results[0].Control.On)
	}
}

func TestAReadForTheLogIsLeftOut(t *testing.T) {
	got := read("/* more */", `u8 id; mipi_dsi_dcs_read(0, 4, &id, 1); dev_info(0, "%d", id);`).Results[0]
	if lost := losses(got); got.Control.On == nil || len(lost) != 1 || !strings.Contains(lost[0], "the read from the panel") {
		t.Errorf("got %v, losing %q", got.Control.On, lost)
	}
}

func TestCodeBesideAHeaderIsFollowed(t *testing.T) {
	dir := t.TempDir()
	testkit.Write(t, dir, "core.h", "void core_wait(void);")
	testkit.Write(t, dir, "core.c", "void core_wait(void) { mdelay(3); }")
	text := "#include \"core.h\"\n" + edit(dsiDriver, "/* more */", "core_wait();")
	in := &source.Input{Options: source.Options{Folders: []string{dir}}, Path: filepath.Join(dir, "dsi.c"), Text: text}
	if got := fmt.Sprint(ctable.Read(in).Results[0].Control.On); !strings.Contains(got, "delay 3 ms") {
		t.Errorf("the commands are %s", got)
	}
}

func TestTakes(t *testing.T) {
	low, high := false, true
	want := &source.Takes{
		Bus:      "mipi_dsi_driver",
		Whole:    true,
		Supplies: []source.Supply{{Name: "vddio"}, {Name: "avdd"}},
		Lines: []source.Line{
			{Name: "reset", Running: &low, IsReset: true}, {Name: "enable", Optional: true, Running: &high}, {Name: "te"},
		},
		Backlight: true, AddsPanel: true, Attaches: true,
		Properties: []string{"flip"},
	}
	edits := []string{"something_else(&dsi->dev)", "devm_regulator_bulk_get(&dsi->dev, 2, ctx->supplies)", "drm_panel_add(", `
	devm_gpiod_get_optional(&dsi->dev, "enable", GPIOD_OUT_HIGH);
	devm_gpiod_get(&dsi->dev, "te", GPIOD_IN);
	of_property_read_bool(np, "flip");
	drm_panel_of_backlight(&ctx->panel);
	drm_panel_add(`}
	if diff := cmp.Diff(want, read(edits...).Results[0].Takes); diff != "" {
		t.Errorf("DSI (-want +got):\n%s", diff)
	}
	want.Bus = "spi_driver"
	want.Attaches = false
	edits = append(edits, "struct mipi_dsi_driver", "struct spi_driver", "mipi_dsi_attach(dsi)", "0", "/* more */", "spi_write(0);")
	if diff := cmp.Diff(want, read(edits...).Results[0].Takes); diff != "" {
		t.Errorf("SPI (-want +got):\n%s", diff)
	}
	if read().Results[0].Takes.Whole {
		t.Error("a driver that gives its device to another file's function is taken as whole")
	}
}
