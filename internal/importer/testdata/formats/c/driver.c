#include <drm/drm_mipi_dsi.h>

#define PAGE(n) 0xff, 0x98, n
#define UNUSED_REGISTER 0x42

struct acme { struct drm_panel panel; struct mipi_dsi_device *dsi; struct gpio_desc *reset; struct regulator *vdd; };
struct row { u8 length; u8 data[3]; };

static const struct row rows[] = {
	{ 3, { PAGE(1) } },
	{ 2, { 0xb0, 0x11, 0x22 } },
};

static const struct drm_display_mode mode = {
	.clock = 62500,
	.hdisplay = 720, .hsync_start = 720 + 40, .hsync_end = 720 + 40 + 20, .htotal = 720 + 40 + 20 + 24,
	.vdisplay = 1280, .vsync_start = 1280 + 8, .vsync_end = 1280 + 8 + 2, .vtotal = 1280 + 8 + 2 + 16,
	.width_mm = 62, .height_mm = 110,
};

static int prepare(struct drm_panel *panel)
{
	struct acme *ctx = container_of(panel, struct acme, panel);
	int i, ret = regulator_enable(ctx->vdd);

	if (ret < 0)
		return ret;
	gpiod_set_value_cansleep(ctx->reset, 1);
	usleep_range(1000, 2000);
	gpiod_set_value_cansleep(ctx->reset, 0);
	msleep(20);
	for (i = 0; i < ARRAY_SIZE(rows); i++)
		mipi_dsi_dcs_write_buffer(ctx->dsi, rows[i].data, rows[i].length);
	mipi_dsi_dcs_exit_sleep_mode(ctx->dsi);
	msleep(120);
	return 0;
}

static int enable(struct drm_panel *panel)
{
	return mipi_dsi_dcs_set_display_on(container_of(panel, struct acme, panel)->dsi);
}

static int unprepare(struct drm_panel *panel)
{
	struct acme *ctx = container_of(panel, struct acme, panel);

	mipi_dsi_dcs_enter_sleep_mode(ctx->dsi);
	msleep(60);
	gpiod_set_value_cansleep(ctx->reset, 1);
	msleep(5);
	return regulator_disable(ctx->vdd);
}

static int get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	connector->display_info.bpc = 8;
	drm_mode_probed_add(connector, drm_mode_duplicate(connector->dev, &mode));
	return 1;
}

static const struct drm_panel_funcs funcs = {
	.prepare = prepare, .enable = enable, .unprepare = unprepare, .get_modes = get_modes,
};

static int probe(struct mipi_dsi_device *dsi)
{
	struct acme *ctx = devm_kzalloc(&dsi->dev, sizeof(*ctx), GFP_KERNEL);

	ctx->dsi = dsi;
	ctx->vdd = devm_regulator_get(&dsi->dev, "vdd");
	ctx->reset = devm_gpiod_get(&dsi->dev, "reset", GPIOD_OUT_HIGH);
	dsi->lanes = 2;
	dsi->lp_rate = 9000000;
	dsi->mode_flags = MIPI_DSI_MODE_VIDEO;
	drm_panel_init(&ctx->panel, &dsi->dev, &funcs, DRM_MODE_CONNECTOR_DSI);
	drm_panel_add(&ctx->panel);
	return mipi_dsi_attach(dsi);
}

static const struct of_device_id ids[] = { { .compatible = "acme,tall" }, { } };
static struct mipi_dsi_driver driver = { .probe = probe, .driver = { .of_match_table = ids } };
