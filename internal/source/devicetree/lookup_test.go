package devicetree_test

import (
	"path/filepath"
	"testing"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/testkit"
)

const driver = `
static const struct drm_display_mode ab12_mode = {
	.clock = 33000,
	.hdisplay = 800, .hsync_start = 840, .hsync_end = 888, .htotal = 976,
	.vdisplay = 480, .vsync_start = 493, .vsync_end = 496, .vtotal = 525,
};
static const struct panel_desc ab12 = {
	.modes = &ab12_mode, .num_modes = 1, .bpc = 8,
	.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, .connector_type = DRM_MODE_CONNECTOR_LVDS,
};
static const struct of_device_id platform_of_match[] = { { .compatible = "acme,ab12", .data = &ab12 }, { } };
`

func TestCompatibleIsLookedUp(t *testing.T) {
	linux := t.TempDir()
	testkit.Write(t, linux, filepath.Join("drivers/gpu/drm/panel", "panel-simple.c"), driver)
	node := func(properties string) string { return head + "/ { panel { " + properties + " }; };" }
	const identity = "vendor = acme; model = AB12; "
	for _, e := range []example{
		{
			name: "found", tree: node(`compatible = "acme,ab12"; rotation = <90>; backlight = <&b>;`),
			spec: identity + "bits_per_color = 8; " + vesa + "; rotation_deg = 90", leftOut: "(backlight)",
		},
		{
			name: "the node's mapping", tree: node(`compatible = "acme,ab12"; data-mapping = "jeida-18";`),
			spec: identity + "type = lvds; data_mapping = jeida-18",
		},
		{
			name: "a fallback", tree: node(`compatible = "acme,ab13", "acme,ab12";`),
			spec:    "vendor = acme; model = AB13; bits_per_color = 8; " + vesa,
			leftOut: `compatible="acme,ab13", "acme,ab12"`,
		},
		{name: "own timings", tree: node(`compatible = "acme,ab12"; TIMING`), spec: identity + "compatible = acme,ab12"},
		{
			name: "a near miss", tree: node(`compatible = "acme,ab21";`), refused: true,
			says: []string{"error: the nearest: acme,ab12"},
		},
		{
			name: "a stale channel",
			tree: node(`compatible = "acme,ab12";`) + `&ldb { lvds-channel@0 { fsl,data-width = <18>; ` +
				`fsl,panel = <&{/panel}>; }; };`,
			spec: identity + "bits_per_color = 8; " + vesa, says: []string{"warning: is not the panel's"},
			leftOut:  "controller/fsl,data-width=<18>",
			settings: "&ldb/lvds-channel@0: fsl,data-width is <18>: panel.bits_per_color = 6 | " + channel + " | " + notDual,
		},
	} {
		e.check(t, "source", readInput(source.Input{Options: source.Options{Linux: linux}, Data: []byte(expand(e.tree))}))
	}
	emptyFolder := source.Options{Linux: t.TempDir()}
	noKernel := readInput(source.Input{Options: emptyFolder, Data: []byte(node(`compatible = "acme,ab12";`))})
	example{name: "no kernel", refused: true, says: []string{"error: not the top of a Linux source tree"}}.check(t, "source", noKernel)
}
