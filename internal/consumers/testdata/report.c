// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Asks each bound panel for its modes, as a display controller would, and logs them. */

#include <linux/module.h>
#include <linux/of.h>

#include <drm/drm_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

static const struct drm_driver host_driver = { .name = "report", .driver_features = DRIVER_MODESET };
static const struct drm_connector_funcs connector_funcs = { .destroy = drm_connector_cleanup };

static int report(struct drm_device *host, struct device_node *node, struct drm_panel *panel)
{
	struct drm_connector *connector = kzalloc(sizeof(*connector), GFP_KERNEL);
	const struct drm_display_info *info;
	struct drm_display_mode *m;

	if (!connector || drm_connector_init(host, connector, &connector_funcs, panel->connector_type))
		return -ENOMEM;

	mutex_lock(&host->mode_config.mutex);
	drm_panel_get_modes(panel, connector);
	mutex_unlock(&host->mode_config.mutex);

	info = &connector->display_info;
	list_for_each_entry(m, &connector->probed_modes, head)
		pr_info("%pOFn by %s: %u %u %u %u %u %u %u %u %d kHz, sync %x, %ux%u mm, %u bits, format %x, bus %x\n",
			node, dev_driver_string(panel->dev),
			m->hdisplay, m->hsync_start, m->hsync_end, m->htotal,
			m->vdisplay, m->vsync_start, m->vsync_end, m->vtotal, m->clock, m->flags,
			info->width_mm, info->height_mm, info->bpc,
			info->num_bus_formats ? info->bus_formats[0] : 0, info->bus_flags);
	return 0;
}

static int __init report_all(void)
{
	struct drm_device *host = drm_dev_alloc(&host_driver, root_device_register("report"));
	struct device_node *node;
	int err = IS_ERR(host) ? PTR_ERR(host) : drmm_mode_config_init(host);

	wait_for_device_probe();
	for_each_node_with_property(node, "compatible") {
		struct drm_panel *panel = of_drm_find_panel(node);

		if (!err && !IS_ERR(panel))
			err = report(host, node, panel);
	}
	return err;
}
module_init(report_all);

MODULE_DESCRIPTION("Logs the modes of all panels");
MODULE_LICENSE("Dual MIT/GPL");
