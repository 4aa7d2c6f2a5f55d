#include <mipi/panel.h>

#define PAGE(n) PANEL_DCS(0xff, 0x98, n)

struct panel_serializable_data ACME_AB101 = {
	.edid = {
		.ascii_string = "AB",
		.manufacturer_name = "ACM",
		.panel_bits_per_color = 8,
		.panel_bits_per_pixel = 24,
		.link_clock = 5,
		.mode = {
			.pixel_clock = 70270,
			.lvds_dual_channel = 0,
			.refresh = 60,
			.ha = 800, .hbl = 88, .hso = 40, .hspw = 8,
			.va = 1280, .vbl = 39, .vso = 20, .vspw = 4,
			.phsync = '-', .pvsync = '+',
			.x_mm = 135, .y_mm = 216,
		},
	},
	.init = {
		PANEL_DELAY(12),
		PAGE(3),
		PANEL_GENERIC(0xb0, 0x04),
		PANEL_DCS(MIPI_DCS_EXIT_SLEEP_MODE),
		PANEL_DELAY(120),
		PANEL_DCS(0x29),
		PANEL_END,
		PANEL_DCS(0x35, 0x00),
	},
	.poweroff = {
		PANEL_DCS(0x28),
		PANEL_DELAY(20),
		PANEL_END,
	},
};
