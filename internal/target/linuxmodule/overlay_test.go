package linuxmodule_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/linuxmodule"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

// stockTree is like a Raspberry Pi's: the outputs are off, and have no ports.
const stockTree = `/dts-v1/;
/ { low: a { }; dpi_18bit_gpio0: pins { }; dsi1: dsi { status = "disabled"; }; dpi: dpi { status = "disabled"; }; };`

func TestTheOverlayAppliesToARaspberryPisOwnTree(t *testing.T) {
	testkit.Need(t, "dtc", "fdtoverlay", "fdtget")
	const board = "[host]\ncontroller = \"raspberry-pi\"\n[board]\nsupply = \"low\"\nendpoints = [\"out\"]"
	for _, c := range []struct{ spec, host, panel string }{
		{targettest.DSISpec(board, `dsi_host = "dsi1"`), "/dsi", "/dsi/panel@0"},
		{targettest.Spec(`type = "dpi"`, `data_mapping = "rgb666"`, targettest.Signals(4), board), "/dpi", "/panel-lcd"},
	} {
		dir := t.TempDir()
		overlay := targettest.Render(t, linuxmodule.Target, c.spec).File("lcd/overlay.dtso")
		testkit.Run(t, dir, "dtc", "-q", "-@", "-o", "stock.dtb", testkit.Write(t, dir, "stock.dts", stockTree))
		testkit.Run(t, dir, "dtc", "-q", "-@", "-o", "lcd.dtbo", testkit.Write(t, dir, "lcd.dts", overlay))
		testkit.Run(t, dir, "fdtoverlay", "-i", "stock.dtb", "-o", "both.dtb", "lcd.dtbo")
		get := func(node, property string) string {
			return strings.TrimSpace(testkit.Run(t, dir, "fdtget", "both.dtb", node, property))
		}

		if status := get(c.host, "status"); status != "okay" {
			t.Errorf("%s is %s", c.host, status)
		}
		out, in := c.host+"/port/endpoint", c.panel+"/port/endpoint"
		if get(out, "remote-endpoint") != get(in, "phandle") || get(in, "remote-endpoint") != get(out, "phandle") {
			t.Errorf("%s and %s are not linked", out, in)
		}
		if c.host == "/dpi" && get(c.host, "pinctrl-0") != get("/pins", "phandle") {
			t.Error("the DPI output does not take its pins")
		}
	}
}

func TestOnlyTheOverlayEnablesTheHost(t *testing.T) {
	r := targettest.Render(t, linuxmodule.Target, wiredDSI)
	r.Expect("lcd/overlay.dtso", `#size-cells = <0>; status = "okay";`, "&out { remote-endpoint")
	r.Expect("lcd/node.dtsi", "!status")
}
