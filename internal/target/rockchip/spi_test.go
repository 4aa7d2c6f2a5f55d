package rockchip_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/target/rockchip"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestSPI(t *testing.T) {
	spec := targettest.SPISpec(`on = ["delay 3 ms", "dcs b0 01 02", "delay 5 ms", "dcs 11", "delay 120 ms"]`)
	targettest.Render(t, rockchip.Target, spec).Expect("lcd.dtsi", `"simple-panel-spi", "acme,ab7"`, "init-delay-ms = <3>",
		"[ 00 00 01 b0 01 05 02 01 02 00 78 01 11 ]")
	targettest.Render(t, rockchip.Target, spec+"dc_line = true").ExpectOmitted("lcd.dtsi", "9-bit")
	targettest.Render(t, rockchip.Target, spec+"mode = 1").ExpectOmitted("lcd.dtsi", "other edge")
}

func TestCompression(t *testing.T) {
	spec := targettest.DSISpec(targettest.Compression)
	targettest.Render(t, rockchip.Target, spec).Expect("lcd.dtsi", "compressed-data;", "version-minor = <2>",
		"0a 00 80 12 00 00 89 30 80 01 e0 03 20 00 14 01 90", "07 00 01 01", "07 00 01 00")
	for _, c := range []struct{ old, replacement, says string }{
		{`"pps", `, "", `add "pps"`},
		{"compression-on", "compression-on selector 1", "selector"},
		{"per_pixel = 8", "per_pixel = 12", "write the bytes"},
	} {
		targettest.Render(t, rockchip.Target, testkit.Replace(t, spec, c.old, c.replacement)).ExpectOmitted("lcd.dtsi", c.says)
	}
}
