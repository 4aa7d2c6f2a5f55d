package cheader_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/cheader"
	"github.com/panelgen/panelgen/internal/target/targettest"
)

func render(t *testing.T, lines ...string) *targettest.Result {
	t.Helper()
	return targettest.Render(t, cheader.Target, targettest.Spec(lines...))
}

func TestMacros(t *testing.T) {
	r := render(t, `type = "dpi"`, `data_mapping = "bgr666"`, `hsync_polarity = "positive"`, `vsync_polarity = "negative"`, `sample_edge = "rising"`,
		"[power]", "supply_to_video_ms = 20", "supply_off_ms = 0.5", "[board]", "rotation_deg = 90")
	r.Expect("lcd.h", "LCD_CLOCK_HZ 33300000 ", "LCD_BITS_PER_COLOR 6 ", "LCD_BUS_FORMAT 0x1023 ", "LCD_ROTATION_CCW_DEG 90 ",
		"LCD_HACTIVE_PX 800 ", "LCD_HFRONT_PORCH_PX 40 ", "LCD_HSYNC_LEN_PX 48 ", "LCD_HBACK_PORCH_PX 88 ", "LCD_HTOTAL_PX 976 ", "LCD_VTOTAL_LINES 525 ",
		"LCD_HSYNC_POLARITY 1 ", "LCD_VSYNC_POLARITY 0 ", "!DE_POLARITY", "LCD_DATA_ON_RISING_EDGE 1 ", "!SYNC_ON",
		"LCD_PREPARE_DELAY_MS 20 ", "LCD_UNPREPARE_DELAY_MS 1 ", "!ENABLE_DELAY", "LCD_EDID_SIZE 128 ")
	r.Expect("panels.h", "lcd_edid, sizeof(lcd_edid), 33300000, { 800, 40, 48, 88, 1 }, { 480, 13, 3, 29, -1 },")
	render(t, `type = "lvds"`, "data_mirror = true").Expect("lcd.h", "LCD_DATA_MIRROR 1 ", "!BUS_FORMAT")
}

func TestWithoutAnEDID(t *testing.T) {
	r := targettest.Render(t, cheader.Target, strings.Replace(targettest.Spec(), "152.4, 91.44", "3000, 1800", 1))
	r.Expect("lcd.h", "no EDID", "LCD_EDID_SIZE 0 ", "!lcd_edid", "!negative horizontal", "LCD_WIDTH_MM 3000 ")
	r.Expect("panels.h", `"lcd", "", 0, 0, 33300000,`)
}

func TestAnInterlacedModeWithItsOwnSyncEdge(t *testing.T) {
	targettest.Render(t, cheader.Target, "format = 1\n[[mode]]\nvic = 5\nsample_edge = \"rising\"\nsync_sample_edge = \"falling\"\n").
		Expect("lcd.h",
			"LCD_INTERLACED 1 ",
			"LCD_VTOTAL_LINES 1125 ",
			"LCD_VSYNC_LEN_LINES 5 ",
			"LCD_DATA_ON_RISING_EDGE 1 ",
			"LCD_SYNC_ON_RISING_EDGE 0 ",
			"!WIDTH_MM")
}

func TestALimitBeyond31BitsIsLongLong(t *testing.T) {
	render(t, "[timing]", "clock_mhz = { max = 2147.483647 }").Expect("lcd.h", "LCD_CLOCK_MAX_HZ 2147483647 ", "!CLOCK_MIN")
	render(t, "[timing]", "clock_mhz = { max = 2147.483648 }").Expect("lcd.h", "LCD_CLOCK_MAX_HZ 2147483648LL ")
}
