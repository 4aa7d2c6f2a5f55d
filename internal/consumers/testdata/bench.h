/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What the stub hosts share: their log, and how they start and stop a panel. */

#include <linux/version.h>

#include <drm/drm_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#define event(format, ...) pr_info("event %lld " format "\n", ktime_to_us(ktime_get()), ##__VA_ARGS__)

static const struct drm_driver drm_driver = { .name = "test", .driver_features = DRIVER_MODESET };
static const struct drm_connector_funcs connector_funcs = { .destroy = drm_connector_cleanup };

/* Returns the connector that has the panel's modes, or null. */
static struct drm_connector *log_modes(struct device *dev, struct drm_panel *panel)
{
	struct drm_connector *connector = kzalloc(sizeof(*connector), GFP_KERNEL);
	struct drm_device *drm = drm_dev_alloc(&drm_driver, dev);
	struct drm_display_mode *m;

	if (!connector || IS_ERR(drm) || drmm_mode_config_init(drm) ||
	    drm_connector_init(drm, connector, &connector_funcs, panel->connector_type))
		return NULL;

	mutex_lock(&drm->mode_config.mutex);
	drm_panel_get_modes(panel, connector);
	mutex_unlock(&drm->mode_config.mutex);

	/* Like Allwinner's and Tegra's, this host does not call get_orientation */
	event("fact orientation %d", connector->display_info.panel_orientation);
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 3, 0)
	event("fact host first %d", panel->prepare_prev_first);
#endif

	list_for_each_entry(m, &connector->probed_modes, head)
		event("mode %d kHz %d/%d/%d/%d %d/%d/%d/%d", m->clock,
		      m->hdisplay, m->hsync_start - m->hdisplay, m->hsync_end - m->hsync_start, m->htotal - m->hsync_end,
		      m->vdisplay, m->vsync_start - m->vdisplay, m->vsync_end - m->vsync_start, m->vtotal - m->vsync_end);
	return connector;
}

static void start_and_stop(struct drm_panel *panel)
{
	if (drm_panel_prepare(panel)) {
		event("failed");
		return;
	}
	event("video on");
	if (drm_panel_enable(panel))
		event("failed");
	else
		event("started");
	drm_panel_disable(panel);
	event("video off");
	drm_panel_unprepare(panel);
	event("stopped");
}
