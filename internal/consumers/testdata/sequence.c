// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Runs a DSI panel driver in user space for the compatible in argv[1], and prints what
 * it does. Its node lacks the properties that argv[2] names. It is linked with the driver
 * and with drm_mipi_dsi.c.
 */

#include <drm/drm_mipi_dsi.h>

#include "panelstubs.h"

static struct mipi_dsi_driver *driver;

int __wrap_mipi_dsi_driver_register_full(struct mipi_dsi_driver *d, struct module *owner) { driver = d; return 0; }

static int attach(struct mipi_dsi_host *host, struct mipi_dsi_device *dsi)
{
	printf("link %u %d %lu\n", dsi->lanes, dsi->format, dsi->mode_flags);
	return 0;
}

void drm_dsc_pps_payload_pack(void *pps, const void *config)
{
	memset(pps, 0, 128);
}

static ssize_t transfer(struct mipi_dsi_host *host, const struct mipi_dsi_msg *msg)
{
	if (msg->rx_len) {
		memset(msg->rx_buf, 0x5a, msg->rx_len);
		return msg->rx_len;
	}
	printf("packet %d %02x", !!(msg->flags & MIPI_DSI_MSG_USE_LPM), msg->type);
	for (size_t i = 0; i < msg->tx_len; i++)
		printf(" %02x", ((const u8 *)msg->tx_buf)[i]);
	printf("\n");
	return msg->tx_len;
}

int main(int argc, char **argv)
{
	static const struct mipi_dsi_host_ops ops = { .attach = attach, .transfer = transfer };
	static struct mipi_dsi_host host = { .ops = &ops };
	static struct mipi_dsi_device dsi = { .host = &host };

	absent = argv[2];
	init_module();
	for (row = driver->driver.of_match_table; strcmp(row->compatible, argv[1]); row++)
		;
	if (driver->probe(&dsi))
		return 1;
	printf("host-first %d\non\n", panel->prepare_prev_first);
	return start_and_stop();
}
