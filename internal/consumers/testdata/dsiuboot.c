// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Starts and stops the panel driver called DRIVER, and logs what it does as
 * dsihost.c would. U-Boot's own mipi_dsi.c makes the packets; the driver model,
 * the lines and the clock are stand-ins. The argument is the kind of host:
 *
 *   attach     as stm32_dsi.c, which starts the video after its only call
 *   no-attach  as tegra/dsi.c, which calls set_backlight once the video runs
 *   no-device  as rk3399_mipi.c, which leaves the panel's device null
 */

#include "ubootbench.h"

static int attach(struct mipi_dsi_host *host, struct mipi_dsi_device *device) { return 0; }

static ssize_t transfer(struct mipi_dsi_host *host, const struct mipi_dsi_msg *msg)
{
	struct mipi_dsi_packet packet;

	if (mipi_dsi_create_packet(&packet, msg))
		return -EIO;

	printf("event %lu packet %s %02x [", now_us, msg->flags & MIPI_DSI_MSG_USE_LPM ? "lp" : "hs", packet.header[0]);
	for (size_t i = 0; i < msg->tx_len; i++)
		printf("%02x", ((const u8 *)msg->tx_buf)[i]);
	printf("]\n");
	return msg->tx_len;
}

int main(int argc, char **argv)
{
	const bool attaches = !strcmp(argv[1], "attach"), has_device = strcmp(argv[1], "no-device");
	const struct mipi_dsi_host_ops host_ops = { .attach = attaches ? attach : NULL, .transfer = transfer };
	struct mipi_dsi_host host = { .ops = &host_ops };
	struct mipi_dsi_device device = { .host = &host };
	const struct driver *driver = DRIVER_NAMED(DRIVER);
	const struct panel_ops *ops = driver->ops;
	struct udevice *dev = named("panel");
	struct display_timing t;

	dev->driver = driver;
	if (driver->id != UCLASS_PANEL || driver->plat_auto != sizeof(plat) || driver->priv_auto > sizeof(priv))
		return 1;
	if (driver->of_to_plat(dev) || driver->probe(dev) || ops->get_display_timing(dev, &t))
		return 1;

	plat.device = has_device ? &device : NULL;
	device.mode_flags = plat.mode_flags;
	event("link %u lanes, format %d, flags %lx", plat.lanes, plat.format, plat.mode_flags);
	log_timing(t);
	if (ops->enable_backlight(dev)) {
		event("failed");
		return 0;
	}
	event("video on");
	if (has_device && !attaches && ops->set_backlight(dev, BACKLIGHT_DEFAULT))
		return 1;
	event("started");
	event("video off");
	if (driver->remove(dev))
		return 1;
	event("stopped");
	return 0;
}
