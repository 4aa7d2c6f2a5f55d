static const struct display_timing wide_timing = {
	.pixelclock = { 26400000, 33300000, 46800000 },
	.hactive = { 800, 800, 800 },
	.hfront_porch = { 16, 210, 354 },
	.hback_porch = { 40, 40, 40 },
	.hsync_len = { 1, 6, 40 },
	.vactive = { 480, 480, 480 },
	.vfront_porch = { 7, 22, 147 },
	.vback_porch = { 20, 20, 20 },
	.vsync_len = { 1, 3, 20 },
};

static const struct panel_desc wide = {
	.timings = &wide_timing,
	.num_timings = 1,
	.bpc = 8,
	.size = { .width = 154, .height = 86 },
	.delay = { .prepare = 10, .reset = 15 },
};
