package importer_test

import (
	"context"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/testkit"
)

const resetBoard = `/dts-v1/; / {
	gpio: gpio { gpio-controller; #gpio-cells = <2>; };
	panel {
		compatible = "acme,ab7"; reset-gpios = <&gpio 5 0>;
		panel-timing {
			clock-frequency = <33300000>; hactive = <800>; hfront-porch = <40>; hsync-len = <48>; hback-porch = <88>;
			vactive = <480>; vfront-porch = <13>; vsync-len = <3>; vback-porch = <29>;
		};
	};
};`

// offeredBoard returns the board's spec of resetBoard on one line.
func offeredBoard(t *testing.T, linux string) string {
	t.Helper()
	f := importer.Parse(context.Background(), "a.dts", []byte(resetBoard), source.Options{Linux: linux})
	if len(f.Results) != 1 {
		t.Fatal(f.Findings)
	}
	return strings.Join(strings.Fields(string(importer.BoardSpec("a.dts", &f.Results[0], nil, "a.toml"))), " ")
}

func TestABoardsSpecSaysWhenResetsLevelIsUnknown(t *testing.T) {
	if got := offeredBoard(t, ""); !strings.Contains(got, "reset_gpio has the tree's flag") {
		t.Error(got)
	}
}

func TestABoardsResetFollowsTheDriverOfANodeWithTimings(t *testing.T) {
	const driver = `struct ab7 { struct drm_panel panel; struct gpio_desc *reset; };
static int ab7_prepare(struct drm_panel *panel) {
	struct ab7 *ctx = container_of(panel, struct ab7, panel);
	gpiod_set_value(ctx->reset, !RUNNING);
	msleep(5);
	gpiod_set_value(ctx->reset, RUNNING);
	return 0;
}
static const struct drm_panel_funcs ab7_funcs = { .prepare = ab7_prepare };
static int ab7_probe(struct spi_device *spi) {
	struct ab7 *ctx = devm_kzalloc(&spi->dev, sizeof(*ctx), GFP_KERNEL);
	ctx->reset = devm_gpiod_get(&spi->dev, "reset", GPIOD_OUT_HIGH);
	drm_panel_init(&ctx->panel, &spi->dev, &ab7_funcs, DRM_MODE_CONNECTOR_DPI);
	drm_panel_add(&ctx->panel);
	return 0;
}
static const struct of_device_id ab7_ids[] = { { .compatible = "acme,ab7" }, { } };
static struct spi_driver ab7_driver = { .probe = ab7_probe, .driver = { .of_match_table = ab7_ids } };
module_spi_driver(ab7_driver);`
	for running, want := range map[string]string{
		"0": `reset_gpio = { controller = "gpio", line = 5 }`,
		"1": `reset_gpio = { controller = "gpio", line = 5, active_low = true }`,
	} {
		linux := t.TempDir()
		testkit.Write(t, linux, "drivers/gpu/drm/panel/panel-ab7.c", strings.ReplaceAll(driver, "RUNNING", running))
		if got := offeredBoard(t, linux); !strings.Contains(got, want) || strings.Contains(got, "has the tree's flag") {
			t.Errorf("want %s, got %s", want, got)
		}
	}
}
