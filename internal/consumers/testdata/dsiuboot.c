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

#include <common.h>
#include <backlight.h>
#include <dm.h>
#include <mipi_dsi.h>
#include <panel.h>
#include <asm/gpio.h>
#include <linux/delay.h>
#include <power/regulator.h>

#define event(format, ...) printf("event %lu " format "\n", now_us, ##__VA_ARGS__)
#define DRIVER_NAMED(name) DM_DRIVER_GET(name)

static unsigned long now_us;
static struct mipi_dsi_panel_plat plat;
static long priv[256];

void udelay(unsigned long us) { now_us += us; }
void *dev_get_plat(const struct udevice *dev) { return &plat; }
void *dev_get_priv(const struct udevice *dev) { return priv; }
int backlight_enable(struct udevice *dev) { return 0; }
int backlight_set_brightness(struct udevice *dev, int percent) { return 0; }

int uclass_get_device_by_phandle(enum uclass_id id, struct udevice *parent, const char *name, struct udevice **found)
{
	return -ENOENT;
}

/* A regulator or a line is a device that has the name of its property. */
static struct udevice *named(const char *name)
{
	static struct udevice devices[32];
	static int count;

	devices[count].name = name;
	return &devices[count++];
}

static int set(const struct udevice *dev, int level)
{
	event("%.*s %d", (int)(strrchr(dev->name, '-') - dev->name), dev->name, level);
	return 0;
}

int device_get_supply_regulator(struct udevice *dev, const char *name, struct udevice **found)
{
	*found = named(name);
	return 0;
}

int gpio_request_by_name(struct udevice *dev, const char *name, int index, struct gpio_desc *line, int flags)
{
	line->dev = named(name);
	return 0;
}

int regulator_set_enable_if_allowed(struct udevice *dev, bool on) { return set(dev, on); }
int dm_gpio_set_value(const struct gpio_desc *line, int level) { return set(line->dev, level); }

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
	event("mode %u kHz %u/%u/%u/%u %u/%u/%u/%u", (t.pixelclock.typ + 500) / 1000,
	      t.hactive.typ, t.hfront_porch.typ, t.hsync_len.typ, t.hback_porch.typ,
	      t.vactive.typ, t.vfront_porch.typ, t.vsync_len.typ, t.vback_porch.typ);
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
