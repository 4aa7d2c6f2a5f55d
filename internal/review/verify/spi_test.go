package verify

import (
	"context"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/testkit"
)

var display = example{
	spec: `format = 1
panel = { vendor = "acme", model = "AB7", active_area_mm = [152, 91] }
interface = { type = "dbi" }
timing = { h_active = 240, v_active = 320 }
supply = { voltage_v = { typ = 5 } }
spi = { max_clock_mhz = 40, dc_line = true, on = ["dcs 11", "dcs 29"] }
[board]
spi_host = "spi"
dc_gpio = { controller = "gpio1", line = 2 }
supply = "reg5v"
backlight = "light"
`,
	tree: `&soc { spi: spi { compatible = "acme,spi"; cs-gpios = <&gpio1 6 1>; lcd: panel@0 {
		compatible = "acme,ab7", "panel-mipi-dbi-spi"; reg = <0>; spi-max-frequency = <40000000>; ` + size + `
		dc-gpios = <&gpio1 2 0>; power-supply = <&reg5v>; backlight = <&light>;
		panel-timing {
			clock-frequency = <0>; hactive = <240>; hfront-porch = <0>; hsync-len = <0>; hback-porch = <0>;
			vactive = <320>; vfront-porch = <0>; vsync-len = <0>; vback-porch = <0>;
		};
	}; }; };`,
}

func TestADBINode(t *testing.T) {
	display.try(t,
		override{`&spi { status = "disabled"; };`, "does not drive it"},
		override{`&spi { /delete-property/ compatible; };`, "error: /soc/spi: compatible is absent"},
		override{`&spi { cs-gpios = <&gpio1 2 1>; };`, "is the same line as"},
		override{`&pwm { status = "disabled"; };`, `error: /soc/pwm has the status "disabled"`},
		override{`&lcd { reg = <1>; };`, "is chip select 1, but a.toml has chip select 0"},
		override{`&lcd { /delete-property/ reg; };`, "reg is absent"},
		override{`&lcd { /delete-property/ dc-gpios; };`, "dc-gpios is absent"},
		override{`&lcd { spi-max-frequency = <50000000>; };`, "is 50, but a.toml has 40"},
		override{`&lcd { power-supply = <&reg3v3>; };`, "which gives exactly 3.3 V"},
	)
	taken := strings.Replace(display.tree, "lcd: panel@0", `flash@0 { compatible = "acme,flash"; reg = <0>; }; lcd: panel@0`, 1)
	expect(t, "a taken chip select", display.complaints(t, devices+taken), "reg is that of /soc/spi/flash@0")
}

func TestADBINodeWithItsFirmwarePassesStrict(t *testing.T) {
	e := display.and("[board.nodes]\nlight = { pwms = '&pwm 0 50000 0' }\npwm = {}\nreg5v = {}\nspi = { cs-gpios = '&gpio1 6 1' }").withKernel(t)
	const firmware = "MIPI DBI\x00\x00\x00\x00\x00\x00\x00\x01\x11\x00\x29\x00"
	dir := t.TempDir()
	specs := []string{testkit.Write(t, dir, "a.toml", e.spec)}
	board := testkit.Write(t, dir, "a.dts", devices+e.tree)
	for name, passes := range map[string]bool{"acme,ab7.bin": true, "other.bin": false} {
		built := []string{board, testkit.Write(t, t.TempDir(), name, firmware)}
		options := Options{Strict: true, Sources: source.Options{Linux: e.linux}}
		findings := testkit.Must(Paths(context.Background(), specs, built, nil, options))
		if diag.Reaches(findings, diag.Error) == passes {
			t.Errorf("with %s, got %v", name, findings)
		}
	}
}

func TestWriteOnlyInAPartOfATree(t *testing.T) {
	e := display
	e.spec = testkit.Replace(t, e.spec, "dc_line = true", "dc_line = true, write_only = true")
	expect(t, "a board", e.complaints(t, devices+e.tree), "error: /soc/spi/panel@0: write-only is absent")
	expect(t, "a part", e.complaints(t, e.tree), "warning: &soc/spi/panel@0: write-only is absent")
}

func TestRockchipsMCUPanel(t *testing.T) {
	text := devices + `/ { rgb { compatible = "rockchip,rk3308-rgb"; mcu-panel {
		panel-init-sequence = [00 00 01 e0 01 00 01 00]; display-timings { t { ` + counts + ` }; }; }; }; };`
	got := parallel.complaints(t, text)
	expect(t, "the cause", got, "error: /rgb/mcu-panel is a panel on Rockchip's MCU bus")
	if strings.Contains(got, "\n") {
		t.Errorf("want one error, got %s", got)
	}
}
