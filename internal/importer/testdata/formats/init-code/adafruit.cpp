#define GAMMA 0xE0
static const uint8_t start[] = {
	3,
	GAMMA, 2, 0x12, 0x34,
	ST77XX_SLPOUT, ST_CMD_DELAY, 120,
	0x29, 0,
};
