package espidf_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/espidf"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

// program declares the fields of esp_lcd's structs in their order, and prints what a header puts into them.
const program = `#include <stddef.h>
#include <stdio.h>
#include "lcd.h"

struct row { int cmd; const void *data; size_t data_bytes; unsigned delay_ms; };
struct rgb_timing {
	unsigned pclk_hz, h_res, v_res;
	unsigned hsync_pulse_width, hsync_back_porch, hsync_front_porch, vsync_pulse_width, vsync_back_porch, vsync_front_porch;
	struct { unsigned hsync_idle_low : 1, vsync_idle_low : 1, de_idle_high : 1, pclk_active_neg : 1; } flags;
};
static const struct row rows[] = LCD_ESP_INIT_CMDS;
static const struct rgb_timing t = LCD_ESP_RGB_TIMING;

int main(void)
{
	printf("%u %u %u %u %u", t.pclk_hz, t.h_res, t.hsync_front_porch, t.hsync_pulse_width, t.vsync_back_porch);
	printf(" %d%d%d%d; %d", t.flags.hsync_idle_low, t.flags.vsync_idle_low, t.flags.de_idle_high, t.flags.pclk_active_neg, LCD_ESP_INIT_WAIT_MS);
	for (size_t i = 0; i < sizeof(rows) / sizeof(*rows); i++) {
		printf("; %02x", rows[i].cmd);
		for (size_t j = 0; j < rows[i].data_bytes; j++)
			printf(" %02x", ((const unsigned char *)rows[i].data)[j]);
		printf(" +%u", rows[i].delay_ms);
	}
	return 0;
}
`

func TestHeaderInCAndCPlusPlus(t *testing.T) {
	testkit.Need(t, "gcc", "g++")
	long := "b0" + strings.Repeat(" 00 af", 10)
	r := targettest.Render(t, espidf.Target, targettest.SPISpec(`on = ["delay 5 ms", "dcs `+long+`", "dcs 11", "delay 100 ms", "delay 20.5 ms"]`))
	dir := t.TempDir()
	testkit.Write(t, dir, "lcd.h", r.File("lcd.h"))
	testkit.Write(t, dir, "main.c", program)
	want := "33300000 800 40 48 29 0011; 5; " + long + " +0; 11 +121"
	for _, compiler := range []string{"gcc", "g++"} {
		testkit.Quiet(t, dir, compiler, "-Wall", "-Werror", "-o", "main", "main.c")
		if got := testkit.Run(t, dir, "./main"); got != want {
			t.Errorf("with %s the program prints\n%s, want\n%s", compiler, got, want)
		}
	}
}

func TestWhatESPLCDWouldRefuse(t *testing.T) {
	spec := targettest.SPISpec("max_clock_mhz = 2", `on = ["dcs 11"]`)
	targettest.Render(t, espidf.Target, spec).Expect("lcd.h", "!ESP_DATA_WIDTH", "refuses 18 bits", "above 500 kHz")
	spec = strings.NewReplacer("rgb666", "rgb565", "max_clock_mhz = 2", "max_clock_mhz = 0.4").Replace(spec)
	targettest.Render(t, espidf.Target, spec).Expect("lcd.h", "LCD_ESP_DATA_WIDTH 16", "!refuses")
}

func TestTheLanesCarryAClockThatIsRoundedUp(t *testing.T) {
	spec := testkit.Replace(t, targettest.DSISpec(`on = ["dcs 11"]`), "33.3", "33.6")
	// 34 MHz of 18 bits, on two lanes.
	targettest.Render(t, espidf.Target, spec).Expect("lcd.h", "LCD_ESP_LANE_RATE_MBPS 306", "LCD_ESP_DPI_CLOCK_MHZ 34")
}

func TestDSI(t *testing.T) {
	r := targettest.Render(t, espidf.Target, targettest.DSISpec(`on = ["dcs 11"]`))
	r.Expect("lcd.h", "LCD_ESP_LANE_RATE_MBPS 300", "LCD_ESP_DPI_CLOCK_MHZ 33", "rounded to MHz", ".h_size = 800,")
	targettest.Render(t, espidf.Target, targettest.DSISpec(`on = ["generic b0 01"]`)).ExpectOmitted("lcd.h", "only DCS")
	targettest.Render(t, espidf.Target, targettest.DSISpec(targettest.Compression)).ExpectOmitted("lcd.h", "compression")
}
