// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Starts and stops the panel driver called DRIVER, on an SPI host that sends bytes and logs as spihost.c would. */

#include "ubootbench.h"

#include <spi.h>

static bool claimed, selected;

int dm_spi_claim_bus(struct udevice *dev) { claimed = true; return 0; }
void dm_spi_release_bus(struct udevice *dev) { claimed = false; }

int dm_spi_xfer(struct udevice *dev, unsigned int bits, const void *out, void *in, unsigned long flags)
{
	if (!claimed || bits % 8 || selected == !!(flags & SPI_XFER_BEGIN))
		return -EINVAL;
	selected = !(flags & SPI_XFER_END);

	printf("event %lu words 8 ", now_us);
	for (int i = 0; i < bits / 8; i++)
		printf("%02x", ((const u8 *)out)[i]);
	printf("\n");
	return 0;
}

int main(void)
{
	const struct driver *driver = DRIVER_NAMED(DRIVER);
	const struct panel_ops *ops = driver->ops;
	struct udevice *dev = named("panel");
	struct display_timing t;

	dev->driver = driver;
	event("probed");
	if (driver->id != UCLASS_PANEL || driver->priv_auto > sizeof(priv) || driver->of_to_plat(dev) || driver->probe(dev))
		return 1;
	if (ops->get_display_timing(dev, &t) || ops->enable_backlight(dev))
		return 1;
	log_timing(t);
	event("started");
	if (driver->remove(dev) || selected)
		return 1;
	event("stopped");
	return 0;
}
