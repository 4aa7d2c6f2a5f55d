package raspberrypi_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/target/raspberrypi"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestDBI(t *testing.T) {
	spec := targettest.DBISpec(`max_clock_mhz = 40
mode = 3
dc_line = true
offset = [0, 20]
on = ["dcs 3a 55"]
[board]
spi_host = "spi1"
spi_chip_select = 2
dc_gpio = { controller = "gpio", line = 25 }
reset_gpio = { controller = "gpio", line = 27, active_low = true }`)
	r := targettest.Render(t, raspberrypi.Target, spec)
	r.Expect("lcd-config.txt", "/lib/firmware/lcd.bin",
		`dtoverlay=mipi-dbi-spi,spi1-2`,
		`dtparam=compatible=lcd\0panel-mipi-dbi-spi`,
		`dtparam=speed=40000000,cpol,cpha`,
		`dtparam=width=240,height=280,x-offset=0,y-offset=20`,
		`dtparam=width-mm=28,height-mm=33`,
		`dtparam=reset-gpio=27`,
		`dtparam=dc-gpio=25`)
	r.Expect("lcd.bin", "\x01\x3a\x01\x55")

	for _, c := range []struct{ old, replacement, says string }{
		{"spi1", "spi0", "two chip selects"},
		{", active_low = true", "", "active low"},
		{"3a 55", "3a 66", "rgb666"},
	} {
		targettest.Render(t, raspberrypi.Target, testkit.Replace(t, spec, c.old, c.replacement)).ExpectOmitted("lcd-config.txt", c.says)
	}
}
