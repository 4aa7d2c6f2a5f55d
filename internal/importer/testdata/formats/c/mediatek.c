#define REGFLAG_DELAY 0xFFFC
static struct LCM_setting_table start_rows[] = {
	{0xB9, 2, {0x12, 0x34}},
	{0x11, 0, {}},
	{REGFLAG_DELAY, 120, {}},
	{0x29, 1, {0x00}},
};

static void get_params(struct LCM_PARAMS *p)
{
	p->dsi.LANE_NUM = LCM_TWO_LANE;
	p->dsi.PLL_CLOCK = 170;
	p->dsi.ssc_range = 4;
	p->dsi.horizontal_active_pixel = 480;
	p->dsi.horizontal_frontporch = 30;
	p->dsi.horizontal_sync_active = 8;
	p->dsi.horizontal_backporch = 40;
	p->dsi.vertical_active_line = 800;
	p->dsi.vertical_frontporch = 16;
	p->dsi.vertical_sync_active = 4;
	p->dsi.vertical_backporch = 12;
}

static void lcm_init(void)
{
	unsigned int data_array[4];

	SET_RESET_PIN(0);
	MDELAY(10);
	SET_RESET_PIN(1);
	MDELAY(50);
	data_array[0] = 0x00033902;
	data_array[1] = 0x005678b1;
	dsi_set_cmdq(data_array, 2, 1);
	push_table(start_rows, ARRAY_SIZE(start_rows), 1);
}
