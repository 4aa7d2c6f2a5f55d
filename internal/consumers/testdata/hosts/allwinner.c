/* Prints what Allwinner's host returns for a packet of each type. */
#include <video/mipi_display.h>

#include "kernel.h"

#define host_to_sun6i_dsi(host) NULL
#define regmap_write(...)
#define sun6i_dsi_inst_abort(dsi)
#define sun6i_dsi_inst_wait_for_completion(dsi) 0
#define sun6i_dsi_dcs_write_short(dsi, msg) 0
#define sun6i_dsi_dcs_write_long(dsi, msg) 0
#define sun6i_dsi_dcs_read(dsi, msg) 0

struct mipi_dsi_host;

struct mipi_dsi_msg {
	int type, rx_len;
};

#include "driver.c"

int main(void)
{
	FILE *file = fopen("questions", "r");
	struct mipi_dsi_msg msg = { 0 };

	while (fscanf(file, "%d", &msg.type) == 1)
		printf("%zd\n", sun6i_dsi_transfer(NULL, &msg));
	return 0;
}
