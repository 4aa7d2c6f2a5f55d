package verify

import (
	"testing"

	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/target/uboot"
	"github.com/panelgen/panelgen/internal/target/zephyr"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestAFlagThatTheKernelLacksIsLeftOpen(t *testing.T) {
	flagged := example{spec: targettest.DSISpec(`flags = ["vsync-flush", "aligned-packet-ends"]`, targettest.SplitSequences)}
	plain := targettest.DSISpec(targettest.SplitSequences)
	for version, lost := range map[string]string{"5.15": "aligned-packet-ends", "6.18": "vsync-flush"} {
		fresh := targettest.RenderFor(t, linux.Target, version, flagged.spec).File("panel-lcd.c")
		expect(t, version, flagged.complaints(t, fresh), "")
		expect(t, version, flagged.open(t, fresh), lost+", which the file's version of Linux does not have")

		stale := targettest.RenderFor(t, linux.Target, version, plain).File("panel-lcd.c")
		expect(t, version+", stale", flagged.complaints(t, stale), "DSI flags")
	}
}

func TestEachDriverKeepsTheWaits(t *testing.T) {
	for _, sequences := range []string{
		`on = ["delay 500 us", "dcs 11", "delay 20.5 ms", "dcs 35", "delay 1 us", "delay 2 us", "dcs 29", "delay 1.5 ms"]`,
		`on = ["dcs 11", "delay 7 ms", "video-on", "delay 0.5 ms"]` + "\n" + `off = ["delay 30 ms", "video-off", "dcs 10"]`,
		`on = ["delay 0.5 ms", "video-on", "dcs 11"]` + "\n" + `off = ["delay 30 ms", "video-off", "delay 1.5 ms"]`,
	} {
		e := example{spec: targettest.DSISpec(sequences)}
		for _, version := range []string{"5.10", "6.6", "7.3"} {
			expect(t, version+" "+sequences, e.complaints(t, targettest.RenderFor(t, linux.Target, version, e.spec).File("panel-lcd.c")), "")
		}
	}
}

func TestAWaitIsRoundedUpAndNoMore(t *testing.T) {
	e := example{spec: targettest.DSISpec(`on = ["dcs 11", "delay 2.5 ms", "dcs 29"]`)}
	driver := targettest.Render(t, uboot.Target, e.spec).File("lcd.c")
	expect(t, "rounded up", e.complaints(t, driver), "")
	for _, wrong := range []string{"2", "4"} {
		edited := testkit.Replace(t, driver, "DELAY_MS(3)", "DELAY_MS("+wrong+")")
		expect(t, wrong, e.complaints(t, edited), "is delay "+wrong+" ms")
	}
}

func TestAZephyrOverlayIsJudgedForTheSpecsController(t *testing.T) {
	unnamed := targettest.Spec(`type = "dpi"`, `data_mapping = "rgb888"`, targettest.Signals(4))
	byTheBinding := targettest.Render(t, zephyr.Target, unnamed).File("lcd.overlay")
	expect(t, "no controller", example{spec: unnamed}.complaints(t, byTheBinding), "")

	stm32 := example{spec: unnamed + "\n[host]\ncontroller = \"stm32\"\n"}
	expect(t, "not inverted", stm32.complaints(t, byTheBinding), "de-active")
	own := targettest.Render(t, zephyr.Target, stm32.spec).File("lcd.overlay")
	expect(t, "its own", stm32.complaints(t, own), "")
	expect(t, "a shield", stm32.complaints(t, testkit.Replace(t, own, "&ltdc", "&zephyr_lcd_controller")), "")

	renesas := example{spec: unnamed + "\n[host]\ncontroller = \"renesas-ra\"\n"}
	expect(t, "porches not moved", renesas.complaints(t, byTheBinding), "hback-porch")
}
