static const acme_lcd_init_cmd_t start[] = {
	{0xB9, (uint8_t []){0xF1, 0x12, 0x83}, 3, 0},
	{0x36, (uint8_t []){0x04}, 1, 5},
	{0x11, (uint8_t []){0x00}, 0, 120},
	{0x29, NULL, 0, 0},
};
