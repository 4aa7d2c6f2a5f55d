package linuxdefs

// families are the constants that files use without defining them. The headers are Linux's, unless said.
var families = []family{
	// uapi/linux/media-bus-format.h
	{"MEDIA_BUS_FMT_", []constant{
		{"FIXED", 0x0001}, {"RGB444_2X8_PADHI_BE", 0x1001}, {"RGB444_2X8_PADHI_LE", 0x1002},
		{"RGB555_2X8_PADHI_BE", 0x1003}, {"RGB555_2X8_PADHI_LE", 0x1004}, {"BGR565_2X8_BE", 0x1005},
		{"BGR565_2X8_LE", 0x1006}, {"RGB565_2X8_BE", 0x1007}, {"RGB565_2X8_LE", 0x1008}, {"RGB666_1X18", BusRGB666},
		{"RGB888_1X24", BusRGB888}, {"RGB888_2X12_BE", 0x100b}, {"RGB888_2X12_LE", 0x100c}, {"RBG888_1X24", 0x100e},
		{"RGB888_1X32_PADHI", 0x100f}, {"RGB666_1X7X3_SPWG", BusRGB666SPWG}, {"RGB888_1X7X4_SPWG", BusRGB888SPWG},
		{"RGB888_1X7X4_JEIDA", BusRGB888JEIDA}, {"BGR888_1X24", BusBGR888}, {"GBR888_1X24", 0x1014},
		{"RGB666_1X24_CPADHI", BusRGB666Padded}, {"RGB444_1X12", 0x1016}, {"RGB565_1X16", BusRGB565},
		{"RGB101010_1X30", BusRGB101010}, {"RGB121212_1X36", 0x1019}, {"RGB161616_1X48", 0x101a},
		{"BGR888_3X8", 0x101b}, {"RGB888_3X8", BusRGB888Serial}, {"RGB888_3X8_DELTA", BusRGB888SerialDelta},
		{"RGB666_1X30_CPADLO", 0x101e}, {"RGB888_1X30_CPADLO", 0x101f}, {"RGB666_1X36_CPADLO", 0x1020},
		{"RGB888_1X36_CPADLO", 0x1021}, {"RGB565_1X24_CPADHI", BusRGB565Padded}, {"BGR666_1X18", BusBGR666},
		{"BGR666_1X24_CPADHI", BusBGR666Padded}, {"RGB666_2X9_BE", 0x1025}, {"RGB101010_1X7X5_SPWG", 0x1026},
		{"RGB101010_1X7X5_JEIDA", 0x1027}, {"Y8_1X8", BusY8}, {"UYVY8_1X16", 0x200f}, {"YUV8_1X24", 0x2025},
	}},
	// dt-bindings/gpio/gpio.h, pwm/pwm.h and interrupt-controller/irq.h
	{"GPIO_", []constant{
		{"ACTIVE_HIGH", 0}, {"ACTIVE_LOW", 1}, {"PUSH_PULL", 0}, {"SINGLE_ENDED", 2}, {"LINE_OPEN_SOURCE", 0},
		{"LINE_OPEN_DRAIN", 4}, {"OPEN_SOURCE", 2}, {"OPEN_DRAIN", 6}, {"PERSISTENT", 0}, {"TRANSITORY", 8},
		{"PULL_UP", 16}, {"PULL_DOWN", 32}, {"PULL_DISABLE", 64},
	}},
	{"PWM_POLARITY_", []constant{
		{"NORMAL", 0}, {"INVERTED", 1},
	}},
	{"IRQ_TYPE_", []constant{
		{"NONE", 0}, {"EDGE_RISING", 1}, {"EDGE_FALLING", 2}, {"EDGE_BOTH", 3}, {"LEVEL_HIGH", 4}, {"LEVEL_LOW", 8},
	}},
	// drm/drm_mipi_dsi.h
	{"MIPI_DSI_", []constant{
		{"MODE_VIDEO", DSIVideo}, {"MODE_VIDEO_BURST", DSIBurst}, {"MODE_VIDEO_SYNC_PULSE", DSISyncPulse},
		{"MODE_VIDEO_AUTO_VERT", DSIAutoVertical}, {"MODE_VIDEO_HSE", DSIHSyncEnd},
		{"MODE_VIDEO_NO_HFP", DSINoFrontPorch}, {"MODE_VIDEO_NO_HBP", DSINoBackPorch},
		{"MODE_VIDEO_NO_HSA", DSINoHSync}, {"MODE_VSYNC_FLUSH", DSIVSyncFlush},
		{"MODE_NO_EOT_PACKET", DSINoEOTPacket}, {"CLOCK_NON_CONTINUOUS", DSINonContinuousClock},
		{"MODE_LPM", DSILowPower}, {"HS_PKT_END_ALIGNED", DSIAlignedPacketEnds},
	}},
	// Allwinner's dt-bindings/display/sunxi-lcd.h
	{"MIPI_DSI_", []constant{
		{"EN_3DFIFO", 1 << 21}, {"SLAVE_MODE", 1 << 22}, {"MODE_VRR", 1 << 24}, {"SYNC_INCELL", 1 << 25},
		{"ASYNC_INCELL", 1 << 26},
	}},
	// The older names, which U-Boot and Rockchip keep. They lack the NO_ and mean the same.
	{"MIPI_DSI_MODE_", []constant{
		{"VIDEO_HFP", DSINoFrontPorch}, {"VIDEO_HBP", DSINoBackPorch}, {"VIDEO_HSA", DSINoHSync},
		{"EOT_PACKET", DSINoEOTPacket},
	}},
	{"MIPI_DSI_FMT_", []constant{
		{"RGB888", 0}, {"RGB666", 1}, {"RGB666_PACKED", 2}, {"RGB565", 3},
	}},
	{"MIPI_DSI_DCS_TEAR_MODE_", []constant{
		{"VBLANK", 0}, {"VHBLANK", 1},
	}},
	// Zephyr's dt-bindings/mipi_dsi/mipi_dsi.h
	{"MIPI_DSI_PIXFMT_", []constant{
		{"RGB888", 0}, {"RGB666", 1}, {"RGB666_PACKED", 2}, {"RGB565", 3},
	}},
	// video/mipi_display.h
	{"MIPI_DCS_", []constant{
		{"NOP", DCSNop}, {"SOFT_RESET", DCSSoftReset}, {"ENTER_SLEEP_MODE", DCSSleepIn},
		{"EXIT_SLEEP_MODE", DCSSleepOut}, {"ENTER_PARTIAL_MODE", 0x12}, {"ENTER_NORMAL_MODE", 0x13},
		{"EXIT_INVERT_MODE", 0x20}, {"ENTER_INVERT_MODE", 0x21}, {"SET_GAMMA_CURVE", 0x26},
		{"SET_DISPLAY_OFF", DCSDisplayOff}, {"SET_DISPLAY_ON", DCSDisplayOn}, {"SET_COLUMN_ADDRESS", DCSSetColumns},
		{"SET_PAGE_ADDRESS", DCSSetPages}, {"WRITE_MEMORY_START", 0x2c}, {"WRITE_LUT", 0x2d},
		{"SET_PARTIAL_ROWS", 0x30}, {"SET_PARTIAL_COLUMNS", 0x31}, {"SET_SCROLL_AREA", 0x33},
		{"SET_TEAR_OFF", DCSTearOff}, {"SET_TEAR_ON", DCSTearOn}, {"SET_ADDRESS_MODE", DCSSetAddressMode},
		{"SET_SCROLL_START", 0x37}, {"EXIT_IDLE_MODE", 0x38}, {"ENTER_IDLE_MODE", 0x39},
		{"SET_PIXEL_FORMAT", DCSSetPixelFormat}, {"WRITE_MEMORY_CONTINUE", 0x3c}, {"SET_3D_CONTROL", 0x3d},
		{"SET_VSYNC_TIMING", 0x40}, {"SET_TEAR_SCANLINE", DCSTearScanline},
		{"SET_DISPLAY_BRIGHTNESS", DCSSetBrightness}, {"WRITE_CONTROL_DISPLAY", 0x53}, {"WRITE_POWER_SAVE", 0x55},
		{"SET_CABC_MIN_BRIGHTNESS", 0x5e}, {"SET_PARTIAL_AREA", 0x30}, {"GET_COMPRESSION_MODE", 0x03},
		{"GET_DISPLAY_ID", 0x04}, {"GET_ERROR_COUNT_ON_DSI", 0x05}, {"GET_RED_CHANNEL", 0x06},
		{"GET_GREEN_CHANNEL", 0x07}, {"GET_BLUE_CHANNEL", 0x08}, {"GET_DISPLAY_STATUS", 0x09},
		{"GET_POWER_MODE", 0x0a}, {"GET_ADDRESS_MODE", 0x0b}, {"GET_PIXEL_FORMAT", 0x0c}, {"GET_DISPLAY_MODE", 0x0d},
		{"GET_SIGNAL_MODE", 0x0e}, {"GET_DIAGNOSTIC_RESULT", 0x0f}, {"GET_IMAGE_CHECKSUM_RGB", 0x14},
		{"GET_IMAGE_CHECKSUM_CT", 0x15}, {"READ_MEMORY_START", 0x2e}, {"READ_MEMORY_CONTINUE", 0x3e},
		{"GET_3D_CONTROL", 0x3f}, {"GET_SCANLINE", 0x45}, {"GET_DISPLAY_BRIGHTNESS", 0x52},
		{"GET_CONTROL_DISPLAY", 0x54}, {"GET_POWER_SAVE", 0x56}, {"GET_CABC_MIN_BRIGHTNESS", 0x5f},
		{"READ_DDB_START", 0xa1}, {"READ_PPS_START", 0xa2}, {"READ_DDB_CONTINUE", 0xa8}, {"READ_PPS_CONTINUE", 0xa9},
	}},
	{"MIPI_DCS_PIXEL_FMT_", []constant{
		{"3BIT", 1}, {"8BIT", 2}, {"12BIT", 3}, {"16BIT", 5}, {"18BIT", 6}, {"24BIT", 7},
	}},
	// uapi/drm/drm_mode.h
	{"DRM_MODE_FLAG_", []constant{
		{"PHSYNC", ModePositiveHSync}, {"NHSYNC", ModeNegativeHSync}, {"PVSYNC", ModePositiveVSync},
		{"NVSYNC", ModeNegativeVSync}, {"INTERLACE", ModeInterlace}, {"DBLSCAN", ModeDoubleScan}, {"CSYNC", 1 << 6},
		{"PCSYNC", 1 << 7}, {"NCSYNC", 1 << 8}, {"HSKEW", 1 << 9}, {"BCAST", 1 << 10}, {"PIXMUX", 1 << 11},
		{"DBLCLK", 1 << 12}, {"CLKDIV2", 1 << 13},
	}},
	{"DRM_MODE_TYPE_", []constant{
		{"BUILTIN", 1 << 0}, {"PREFERRED", 1 << 3}, {"DEFAULT", 1 << 4}, {"USERDEF", 1 << 5}, {"DRIVER", 1 << 6},
	}},
	{"DRM_MODE_CONNECTOR_", []constant{
		{"Unknown", 0}, {"VGA", 1}, {"DVII", 2}, {"DVID", 3}, {"DVIA", 4}, {"Composite", 5}, {"SVIDEO", 6},
		{"LVDS", ConnectorLVDS}, {"Component", 8}, {"9PinDIN", 9}, {"DisplayPort", 10}, {"HDMIA", 11}, {"HDMIB", 12},
		{"TV", 13}, {"eDP", ConnectorEDP}, {"VIRTUAL", 15}, {"DSI", ConnectorDSI}, {"DPI", ConnectorDPI},
		{"WRITEBACK", 18}, {"SPI", ConnectorSPI}, {"USB", 20},
	}},
	// drm/drm_connector.h, and its older names
	{"DRM_BUS_FLAG_", []constant{
		{"DE_LOW", 1 << 0}, {"DE_HIGH", 1 << 1}, {"PIXDATA_DRIVE_POSEDGE", 1 << 2},
		{"PIXDATA_DRIVE_NEGEDGE", 1 << 3}, {"DATA_MSB_TO_LSB", 1 << 4}, {"DATA_LSB_TO_MSB", 1 << 5},
		{"SYNC_DRIVE_POSEDGE", 1 << 6}, {"SYNC_DRIVE_NEGEDGE", 1 << 7}, {"SHARP_SIGNALS", 1 << 8},
		{"PIXDATA_SAMPLE_NEGEDGE", 1 << 2}, {"PIXDATA_SAMPLE_POSEDGE", 1 << 3}, {"SYNC_SAMPLE_NEGEDGE", 1 << 6},
		{"SYNC_SAMPLE_POSEDGE", 1 << 7}, {"PIXDATA_POSEDGE", 1 << 2}, {"PIXDATA_NEGEDGE", 1 << 3},
		{"SYNC_POSEDGE", 1 << 6}, {"SYNC_NEGEDGE", 1 << 7},
	}},
	{"DRM_MODE_PANEL_ORIENTATION_", []constant{
		{"UNKNOWN", -1}, {"NORMAL", 0}, {"BOTTOM_UP", 1}, {"LEFT_UP", 2}, {"RIGHT_UP", 3},
	}},
	// linux/backlight.h, and the names from uapi/linux/fb.h that it had before
	{"BACKLIGHT_POWER_", []constant{
		{"ON", 0}, {"REDUCED", 1}, {"OFF", 4},
	}},
	{"FB_BLANK_", []constant{
		{"UNBLANK", 0}, {"NORMAL", 1}, {"POWERDOWN", 4},
	}},
	// video/display_timing.h
	{"DISPLAY_FLAGS_", []constant{
		{"HSYNC_LOW", 1 << 0}, {"HSYNC_HIGH", 1 << 1}, {"VSYNC_LOW", 1 << 2}, {"VSYNC_HIGH", 1 << 3},
		{"DE_LOW", 1 << 4}, {"DE_HIGH", 1 << 5}, {"PIXDATA_POSEDGE", 1 << 6}, {"PIXDATA_NEGEDGE", 1 << 7},
		{"INTERLACED", 1 << 8}, {"DOUBLESCAN", 1 << 9}, {"DOUBLECLK", 1 << 10}, {"SYNC_POSEDGE", 1 << 11},
		{"SYNC_NEGEDGE", 1 << 12},
	}},
	// uapi/linux/fb.h and linux/fb.h
	{"FB_SYNC_", []constant{
		{"HOR_HIGH_ACT", 1 << 0}, {"VERT_HIGH_ACT", 1 << 1}, {"EXT", 1 << 2}, {"COMP_HIGH_ACT", 1 << 3},
		{"BROADCAST", 1 << 4}, {"ON_GREEN", 1 << 5},
	}},
	{"FB_VMODE_", []constant{
		{"NONINTERLACED", 0}, {"INTERLACED", 1}, {"DOUBLE", 2}, {"ODD_FLD_FIRST", 4},
	}},
	{"FB_MODE_IS_", []constant{
		{"UNKNOWN", 0}, {"DETAILED", 1}, {"STANDARD", 2}, {"VESA", 4}, {"CALCULATED", 8},
	}},
	// NXP's additions, in U-Boot's drivers/video/imx/mxcfb.h
	{"FB_SYNC_", []constant{
		{"SWAP_RGB", 1 << 26}, {"SHARP_MODE", 1 << 27}, {"CLK_IDLE_EN", 1 << 28}, {"DATA_INVERT", 1 << 29},
		{"CLK_LAT_FALL", 1 << 30}, {"OE_LOW_ACT", 1 << 31},
	}},
	// linux/stddef.h, linux/units.h and vdso/time64.h
	{"", []constant{
		{"false", 0}, {"true", 1}, {"NULL", 0}, {"HZ_PER_KHZ", 1e3}, {"KHZ_PER_MHZ", 1e3}, {"HZ_PER_MHZ", 1e6},
		{"MSEC_PER_SEC", 1e3}, {"USEC_PER_MSEC", 1e3},
	}},
}
