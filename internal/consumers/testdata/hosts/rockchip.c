/* Prints the lane rate that Rockchip's host aims at for each mode, or 0 if it logs an error. */
#include "kernel.h"

static int logged_error;

#define DRM_DEV_ERROR(...) (logged_error = 1)
#define phy_mipi_dphy_get_default_config(...)

struct dw_mipi_dsi_rockchip {
	int phy; /* with one, the function returns its aim before any PLL rounds it */
	unsigned int format, lane_mbps, input_div, feedback_div, pllref_clk;
};

static const struct {
	unsigned int max_mbps;
} dppa_map[] = { { 1500 } };

#include "driver.c"

int main(void)
{
	FILE *file = fopen("questions", "r");
	struct question q;

	while (next_question(file, &q)) {
		struct dw_mipi_dsi_rockchip dsi = { .phy = 1 };
		unsigned int mbps;

		logged_error = 0;
		dw_mipi_dsi_get_lane_mbps(&dsi, &q.mode, q.flags, q.lanes, q.bpp, &mbps);
		printf("%u\n", logged_error ? 0 : mbps);
	}
	return 0;
}
