// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * A DSI host and a GPIO chip that log all that a panel's driver does to them.
 * Writing N to the host's file "run" starts and stops its panel, and makes the
 * Nth packet fail, unless N is 0.
 */

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_mipi_dsi.h>

#include "bench.h"
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 12, 0)
#include "ratecontrol.h"
#endif

struct host {
	struct mipi_dsi_host base;
	struct mipi_dsi_device *device;
	int countdown;
};

static int attach(struct mipi_dsi_host *base, struct mipi_dsi_device *device)
{
	container_of(base, struct host, base)->device = device;
	return 0;
}

static ssize_t transfer(struct mipi_dsi_host *base, const struct mipi_dsi_msg *msg)
{
	static char digits[2 * U16_MAX + 1];
	struct mipi_dsi_packet packet;

	if (mipi_dsi_create_packet(&packet, msg) || !--container_of(base, struct host, base)->countdown)
		return -EIO;

	*bin2hex(digits, msg->tx_buf, msg->tx_len) = '\0';
	event("packet %s %02x [%s]", msg->flags & MIPI_DSI_MSG_USE_LPM ? "lp" : "hs", packet.header[0], digits);
	return msg->tx_len;
}

static const struct mipi_dsi_host_ops host_ops = { .attach = attach, .transfer = transfer };

/* Completes a panel's compression with the helpers that Qualcomm's host calls, for its first mode. */
static int complete_dsc(struct drm_dsc_config *dsc, struct drm_connector *connector)
{
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 12, 0)
	struct drm_display_mode *mode = list_first_entry(&connector->probed_modes, struct drm_display_mode, head);

	event("fact %d slices", dsc->slice_count);
	dsc->pic_width = mode->hdisplay;
	dsc->pic_height = mode->vdisplay;
	return complete_rate_control(dsc);
#else
	return 0;
#endif
}

static ssize_t run_store(struct device *dev, struct device_attribute *attr, const char *text, size_t size)
{
	struct host *host = dev_get_drvdata(dev);
	struct mipi_dsi_device *device = host->device;
	struct drm_panel *panel = device ? of_drm_find_panel(device->dev.of_node) : ERR_PTR(-ENODEV);
	struct drm_connector *connector;

	if (IS_ERR(panel) || kstrtoint(text, 10, &host->countdown))
		return -ENODEV;

	event("link %u lanes, format %d, flags %lx", device->lanes, device->format, device->mode_flags);
	connector = log_modes(dev, panel);
	if (!connector || (device->dsc && complete_dsc(device->dsc, connector)))
		return -EINVAL;
	start_and_stop(panel);
	return size;
}
static DEVICE_ATTR_WO(run);

static void set_line(struct gpio_chip *chip, unsigned int line, int level)
{
	const char *name = "unnamed";

	of_property_read_string_index(chip->parent->of_node, "gpio-line-names", line, &name);
	event("%s %d", name, level);
}

static int make_output(struct gpio_chip *chip, unsigned int line, int level)
{
	set_line(chip, line, level);
	return 0;
}

static int probe_lines(struct device *dev)
{
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;
	*chip = (struct gpio_chip){
		.label = dev_name(dev), .parent = dev, .base = -1, .set = set_line, .direction_output = make_output,
		.ngpio = of_property_count_strings(dev->of_node, "gpio-line-names"),
	};
	return devm_gpiochip_add_data(dev, chip, NULL);
}

static int probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct host *host;

	if (of_device_is_compatible(dev->of_node, "test,lines"))
		return probe_lines(dev);

	host = devm_kzalloc(dev, sizeof(*host), GFP_KERNEL);
	if (!host)
		return -ENOMEM;
	host->base = (struct mipi_dsi_host){ .dev = dev, .ops = &host_ops };
	dev_set_drvdata(dev, host);
	return device_create_file(dev, &dev_attr_run) ?: mipi_dsi_host_register(&host->base);
}

static const struct of_device_id matches[] = { { .compatible = "test,dsi" }, { .compatible = "test,lines" }, { } };

static struct platform_driver host_driver = {
	.probe = probe,
	.driver = { .name = "test-dsi", .of_match_table = matches },
};
module_platform_driver(host_driver);

MODULE_DESCRIPTION("A DSI host for tests");
MODULE_LICENSE("Dual MIT/GPL");
