package linux_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestDBIFirmware(t *testing.T) {
	r := targettest.Render(t, linux.Target, targettest.DBISpec(`on = ["dcs 11", "delay 510.2 ms", "dcs 3a 55", "dcs 00", "dcs 29"]`))
	const want = "4d 49 50 49 20 44 42 49 00 00 00 00 00 00 00 01 " + "11 00 00 01 ff 00 01 ff 00 01 01 3a 01 55 00 00 29 00"
	if got := fmt.Sprintf("% x", r.File("lcd.bin")); got != want {
		t.Errorf("the file has\n%s, want\n%s", got, want)
	}
	r.Expect("lcd.dtsi", "/lib/firmware/acme,ab7.bin", "SPI clock of 10 MHz", "!write-only", "!format =")
}

func TestDBINode(t *testing.T) {
	r := targettest.Render(t, linux.Target, targettest.DBISpec(`max_clock_mhz = 62.5
mode = 2
dc_line = true
offset = [35, 20]
supplies = ["vci", "vddi"]
on = ["dcs 0c 01", "dcs 3a 66"]
[board]
spi_host = "spi1"
spi_chip_select = 10
supplies = { vci = "high", vddi = "low" }
dc_gpio = { controller = "gpio", line = 25 }
reset_gpio = { controller = "gpio", line = 27, active_low = true }`))
	const board = `/ {
		spi1: spi {};
		high: high { phandle = <7>; };
		low: low { phandle = <8>; };
		gpio: gpio { phandle = <9>; gpio-controller; #gpio-cells = <2>; };
	};`
	tree := targettest.Compile(t, board, r.File("lcd.dtsi"))
	tree.Expect("/spi/panel@a", "compatible=acme,ab7 panel-mipi-dbi-spi", "reg=10", "spi-max-frequency=62500000",
		"spi-cpol=", "spi-cpha=absent", "write-only=", "format=b6x2g6x2r6x2", "power-supply=7", "io-supply=8",
		"dc-gpios=9 25 0", "reset-gpios=9 27 0", "width-mm=28")
	tree.Expect("/spi/panel@a/panel-timing", "hactive=240", "vactive=280", "hback-porch=35", "vback-porch=20", "hsync-len=0")
	r.Expect("lcd.dtso", "/plugin/;")
}

func TestDBIObstacles(t *testing.T) {
	plain := targettest.DBISpec(`on = ["dcs 3a 55"]`)
	for _, c := range []struct{ version, spec, says string }{
		{"6.12", targettest.DBISpec(), "add spi.on"},
		{"6.12", targettest.DBISpec(`on = ["dcs 00 05"]`), "takes for a wait"},
		{"6.12", testkit.Replace(t, plain, "AB7", strings.Repeat("a", 31)), "over 35 characters"},
		{"6.12", plain + `supplies = ["a", "b", "c"]`, "two supplies"},
		{"6.6", targettest.DBISpec(`on = ["dcs 3a 66"]`), "only rgb565"},
		{"5.15", plain, "no panel-mipi-dbi"},
	} {
		r := targettest.RenderFor(t, linux.Target, c.version, c.spec)
		r.ExpectOmitted("lcd.bin", c.says)
		r.ExpectOmitted("lcd.dtsi", c.says)
	}
}

func TestSPIDriverAvoidsTheHelperForCommand2C(t *testing.T) {
	plain := targettest.Render(t, linux.Target, targettest.SPISpec(`on = ["dcs 2c", "dcs 0c 01"]`))
	plain.Expect("panel-lcd.c", "mipi_dbi_spi_init", "read_commands = NULL", "!spi_setup")
	paged := targettest.Render(t, linux.Target, targettest.SPISpec(`on = ["dcs 2c 01"]`))
	paged.Expect("panel-lcd.c", "spi_sync_transfer", "!mipi_dbi")
}

func TestCompressionInEachVersion(t *testing.T) {
	spec := targettest.DSISpec(targettest.Compression)
	targettest.RenderFor(t, linux.Target, "5.15", spec).ExpectOmitted("panel-lcd.c", "6.1 or later")
	targettest.RenderFor(t, linux.Target, "6.6", spec).Expect("panel-lcd.c", "mipi_dsi_compression_mode(dsi, false)", "slice_count = 2;")

	selected := testkit.Replace(t, spec, "compression-on", "compression-on selector 1")
	targettest.RenderFor(t, linux.Target, "6.6", selected).ExpectOmitted("panel-lcd.c", "selector")
	targettest.Render(t, linux.Target, selected).Expect("panel-lcd.c", "true, MIPI_DSI_COMPRESSION_DSC, 1);")
}
