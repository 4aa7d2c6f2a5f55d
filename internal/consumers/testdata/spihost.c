// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * An SPI host that logs each transfer. Writing to its file "run" adds its device,
 * and then starts and stops that panel. The GPIOs are those of dsihost.c.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>

#include "bench.h"

#define LONGEST_LOGGED 288

static struct spi_device *added;

static int setup(struct spi_device *spi)
{
	added = spi;
	return 0;
}

static int transfer(struct spi_controller *host, struct spi_message *message)
{
	static char digits[2 * LONGEST_LOGGED + 1];
	struct spi_transfer *t;
	bool is_read = false;

	list_for_each_entry(t, &message->transfers, transfer_list) {
		if (t->rx_buf)
			memset(t->rx_buf, 0, t->len);
		is_read |= !!t->rx_buf;
		message->actual_length += t->len;
	}
	list_for_each_entry(t, &message->transfers, transfer_list) {
		if (is_read || !t->tx_buf)
			continue;
		*bin2hex(digits, t->tx_buf, min(t->len, LONGEST_LOGGED)) = '\0';
		event("words %d %s", t->bits_per_word, digits);
	}
	message->status = 0;
	spi_finalize_current_message(host);
	return 0;
}

/* A DBI driver is a whole DRM device, which sends when its pipe is enabled. */
static int show_a_frame(struct drm_device *drm)
{
	if (!drm || !drm->fb_helper)
		return -ENODEV;

	drm_atomic_helper_shutdown(drm);
	event("probed");
	if (drm_client_modeset_commit(&drm->fb_helper->client))
		return -EIO;
	event("started");
	return 0;
}

static ssize_t run_store(struct device *dev, struct device_attribute *attr, const char *text, size_t size)
{
	struct spi_controller *host = devm_spi_alloc_host(dev, 0);
	struct drm_connector *connector;
	struct drm_panel *panel;

	if (!host)
		return -ENOMEM;
	host->dev.of_node = dev->of_node;
	host->num_chipselect = 1;
	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_3WIRE;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	if (!of_property_read_bool(dev->of_node, "only-bytes"))
		host->bits_per_word_mask |= SPI_BPW_MASK(9) | SPI_BPW_MASK(16);
	host->setup = setup;
	host->transfer_one_message = transfer;
	added = NULL;
	if (devm_spi_register_controller(dev, host) || !added || !added->dev.driver)
		return -ENODEV;

	event("link mode %lu, %u Hz", added->mode & SPI_MODE_X_MASK, added->max_speed_hz);
	panel = of_drm_find_panel(added->dev.of_node);
	if (IS_ERR(panel))
		return show_a_frame(spi_get_drvdata(added)) ?: size;

	connector = log_modes(dev, panel);
	if (!connector)
		return -ENOMEM;
	event("fact bus %x", connector->display_info.num_bus_formats ? connector->display_info.bus_formats[0] : 0);
	event("probed");
	start_and_stop(panel);
	return size;
}
static DEVICE_ATTR_WO(run);

static int probe(struct platform_device *pdev)
{
	return device_create_file(&pdev->dev, &dev_attr_run);
}

static const struct of_device_id matches[] = { { .compatible = "test,spi" }, { } };

static struct platform_driver host_driver = {
	.probe = probe,
	.driver = { .name = "test-spi", .of_match_table = matches },
};
module_platform_driver(host_driver);

MODULE_DESCRIPTION("An SPI host for tests");
MODULE_LICENSE("Dual MIT/GPL");
