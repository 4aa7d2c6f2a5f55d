/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Stand-ins for U-Boot's driver model, lines and clock, which log as the stub hosts for Linux do. */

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

static void log_timing(struct display_timing t)
{
	event("mode %u kHz %u/%u/%u/%u %u/%u/%u/%u", (t.pixelclock.typ + 500) / 1000,
	      t.hactive.typ, t.hfront_porch.typ, t.hsync_len.typ, t.hback_porch.typ,
	      t.vactive.typ, t.vfront_porch.typ, t.vsync_len.typ, t.vback_porch.typ);
}
