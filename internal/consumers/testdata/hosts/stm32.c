/* Prints the status that the STM32's DSI host, version 1.31, gives each mode. */
#include "kernel.h"

#define DRM_WARN(...)

enum drm_mode_status {
	MODE_OK, MODE_BAD, MODE_CLOCK_HIGH, MODE_CLOCK_LOW, MODE_CLOCK_RANGE, MODE_ERROR, MODE_HSYNC, MODE_HSYNC_NARROW
};

struct dw_mipi_dsi_stm {
	unsigned long pllref_clk;
	int lane_min_kbps, lane_max_kbps;
};

struct dw_mipi_dsi_dphy_timing {
	unsigned short data_hs2lp, data_lp2hs, clk_hs2lp, clk_lp2hs;
};

#include "driver.c"

int main(void)
{
	FILE *file = fopen("questions", "r");
	struct question q;

	while (next_question(file, &q)) {
		struct dw_mipi_dsi_stm dsi = { q.reference_khz * 1000UL, 2 * LANE_MIN_KBPS, 2 * LANE_MAX_KBPS };

		printf("%d\n", dw_mipi_dsi_stm_mode_valid(&dsi, &q.mode, q.flags, q.lanes, q.bpp));
	}
	return 0;
}
