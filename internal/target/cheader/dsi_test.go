package cheader_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/target/cheader"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestDSITables(t *testing.T) {
	testkit.Need(t, "gcc", "g++")
	dir := t.TempDir()
	testkit.Write(t, dir, "lcd.h", targettest.Render(t, cheader.Target, targettest.DSISpec(targettest.Sequences)).File("lcd.h"))
	testkit.Write(t, dir, "main.c", `#include <stdio.h>
#include "lcd.h"
int main(void)
{
	printf("%d %d %x %d %d %lld %d;", LCD_DSI_FORMAT, LCD_DSI_WIRE_BITS, LCD_DSI_MODE_FLAGS,
	       LCD_DSI_ON_LOW_POWER, LCD_DSI_OFF_LOW_POWER, LCD_DSI_LANE_RATE_BPS, LCD_DSI_OFF_COUNT);
	for (int i = 0; i < LCD_DSI_RESET_COUNT; i++)
		printf(" %d:%lu", lcd_dsi_reset[i].asserted, lcd_dsi_reset[i].hold_us);
	for (int i = 0; i < LCD_DSI_ON_COUNT; i++) {
		printf(" %02x:%lu:", lcd_dsi_on[i].type, lcd_dsi_on[i].delay_us);
		for (int j = 0; j < lcd_dsi_on[i].size; j++)
			printf("%02x", (unsigned char)lcd_dsi_on[i].data[j]);
	}
}
`)
	const want = "2 18 1a85 1 0 299700000 3; 1:10 0:20500 03:0: 13:0:11 05:0:35 15:0:1100 " +
		"00:300: 00:0: 05:0:11 00:120000: 05:0:29 39:0:000102030405060708090a0b0c0d0e0f10"
	for _, compiler := range [][]string{{"gcc", "-std=c99"}, {"g++", "-xc++"}} {
		testkit.Quiet(t, dir, append(compiler, "-Wall", "-Wextra", "-pedantic", "main.c")...)
		if got := testkit.Run(t, dir, "./a.out"); got != want {
			t.Errorf("%s: got\n%s, want\n%s", compiler[0], got, want)
		}
	}
}

func TestTheLanesLimitIsDefinedOnlyIfStated(t *testing.T) {
	targettest.Render(t, cheader.Target, targettest.DSISpec("max_lane_rate_mbps = 500")).Expect("lcd.h", "LCD_DSI_LANE_MAX_BPS 500000000LL")
	targettest.Render(t, cheader.Target, targettest.DSISpec()).Expect("lcd.h", "!LANE_MAX_BPS", "!MAX_BRIGHTNESS")
}

func TestPeripheralAndBrightness(t *testing.T) {
	targettest.Render(t, cheader.Target, targettest.DSISpec(targettest.Peripheral, "max_brightness = 256")).
		Expect("lcd.h", `{ 0x32, 0, "", 0 },`, `{ 0x22, 0, "", 0 },`, "LCD_DSI_MAX_BRIGHTNESS 256", "!WITH_VIDEO", "!HOST_FIRST")
}

func TestTheOrderIsInMacros(t *testing.T) {
	targettest.Render(t, cheader.Target, targettest.DSISpec(targettest.SplitSequences, "host_first = false")).Expect("lcd.h",
		"LCD_DSI_ON_COUNT 4", "LCD_DSI_ON_WITH_VIDEO 2", "LCD_DSI_OFF_COUNT 2", "LCD_DSI_OFF_WITH_VIDEO 1", "LCD_DSI_HOST_FIRST 0")
}
