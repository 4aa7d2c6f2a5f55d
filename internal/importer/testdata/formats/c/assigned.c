#define COLUMNS 800
#define PAUSE 0xfffc

static struct LCM_setting_table start[] = {
	{ 0xb1, 2, { 0x31, 0x00 } },
	{ PAUSE, 100, { } },
};

static void get_params(struct LCM_PARAMS *params)
{
	params->dsi.LANE_NUM = 3;
	params->dsi.PLL_CLOCK = 230;
	params->dsi.horizontal_active_pixel = COLUMNS;
	params->dsi.horizontal_frontporch = 24;
	params->dsi.horizontal_sync_active = 4;
	params->dsi.horizontal_backporch = 36;
	params->dsi.vertical_active_line = 1280;
	params->dsi.vertical_frontporch = 12;
	params->dsi.vertical_sync_active = 2;
	params->dsi.vertical_backporch = 10;
}
