package verify

import (
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestADeviceThatNamesThePanelIsNoControllerForThat(t *testing.T) {
	const (
		touch  = `&i2c { touchscreen@5d { compatible = "acme,t1"; reg = <0x5d>; panel = <&lcd>; }; };`
		splash = `/ { chosen { framebuffer@0 { compatible = "simple-framebuffer"; panel = <&lcd>; }; }; };`
		off    = `&bridge { status = "disabled"; };`
	)
	parallel.try(t,
		override{touch, ""},
		override{splash, ""},
		override{touch + off, `error: /encoder has the status "disabled"`},
		override{splash + off, `error: /encoder has the status "disabled"`},
	)
}

func TestTheNodeThatGathersTheControllers(t *testing.T) {
	const (
		allwinner = `/ { de: display-engine { compatible = "allwinner,sun8i-v3s-display-engine"; status = "disabled"; }; };`
		tcon      = `&bridge { compatible = "allwinner,sun8i-v3s-tcon"; };`
		imx       = `/ { display-subsystem { compatible = "fsl,imx-display-subsystem"; status = "disabled"; }; };`
	)
	parallel.try(t,
		override{allwinner + tcon, `error: /display-engine has the status "disabled"`},
		override{allwinner + tcon + `&de { status = "okay"; };`, ""},
		override{imx + `&engine { compatible = "fsl,imx6q-ipu"; };`, `error: /display-subsystem has the status "disabled"`},
		override{imx + `&engine { compatible = "fsl,imx6sx-lcdif"; };`, ""},
	)
}

func TestTheConfigurationHasTheChipsOnTheWay(t *testing.T) {
	const table = `static const struct of_device_id ids[] = { { .compatible	= "acme,lcdc" }, { } };`
	for config, says := range map[string]string{
		"CONFIG_ACME=y\nCONFIG_ACME_CORE=m\nCONFIG_ACME_LCDC=y\n":         "",
		"CONFIG_ACME=y\nCONFIG_ACME_CORE=m\nCONFIG_ACME_OLD=y\n":          "",
		"CONFIG_ACME=y\nCONFIG_OTHER=y\n":                                 "",
		"CONFIG_ACME=y\nCONFIG_ACME_CORE=m\n# CONFIG_ACME_OLD is not set": "CONFIG_ACME_OLD or CONFIG_OTHER is not set",
		"CONFIG_ACME=y\nCONFIG_ACME_LCDC=y\nCONFIG_ACME_OLD=y\n":          "CONFIG_ACME_CORE or CONFIG_OTHER is not set",
		"CONFIG_ACME_CORE=m\nCONFIG_ACME_LCDC=y\n":                        "so the kernel has no driver for /display@1000",
	} {
		e := parallel
		e.linux = kernelWith(t, "panel-simple", "")
		for name, text := range map[string]string{
			".config":                         "CONFIG_MINE=y\n" + config,
			"drivers/gpu/drm/Makefile":        "obj-$(CONFIG_ACME) += acme/\n",
			"drivers/gpu/drm/acme/lcdc/drv.c": table,
			"drivers/gpu/drm/acme/Makefile": "obj-$(CONFIG_ACME_CORE) += acme.o\n" +
				"acme-$(CONFIG_ACME_LCDC) += lcdc/drv.o\nacme-$(CONFIG_ACME_OLD) += lcdc/drv.o\n",
			"drivers/video/other.c":  table,
			"drivers/video/Makefile": "obj-$(CONFIG_OTHER) += other.o\n",
		} {
			testkit.Write(t, e.linux, name, text)
		}
		expect(t, config, e.complaints(t, devices+e.tree), says)
		if says == "" {
			expect(t, config, e.open(t, devices+e.tree), "beyond verify: that the kernel has a driver for /encoder;")
		}
	}
}

func TestWiringThatTheSpecLeavesOutIsNotEstablished(t *testing.T) {
	e := parallel
	e.linux = kernelWith(t, "panel-simple", "")
	for wiring, says := range map[string]string{
		`enable-gpios = <&gpio1 3 0>;`: "(state board.enable_gpio)",
		`backlight = <&light>;`:        "(state board.backlight)",
		`power-supply = <&reg5v>;`:     "the supply's voltage (state supply.voltage_v); that power-supply is right (state board.supply)",
		`power-supply = <&reg3v3>;`:    "that the right line turns on &reg3v3 (state board.switches)",
	} {
		text := devices + e.tree + "&lcd { " + wiring + " };"
		expect(t, wiring, e.open(t, text), says)
		if !diag.Reaches(e.findings(t, true, text), diag.Error) {
			t.Errorf("%s passes --strict", wiring)
		}
	}
}

func TestAWellDescribedBoardPassesStrict(t *testing.T) {
	e := dualLink.and(`backlight_pwm = { controller = "pwm", cells = [0, 50000, 0] }
switches = { reg3v3 = { controller = "gpio2", line = 1 } }`)
	e.linux = kernelWith(t, "panel-simple", "")
	testkit.Write(t, e.linux, "drivers/regulator/Makefile", "obj-y += fixed.o\n")
	testkit.Write(t, e.linux, "drivers/video/backlight/Makefile", "obj-y += pwm_bl.o\n")
	text := compile(t, devices+e.tree, "-@")
	if findings := e.findings(t, true, text); diag.Reaches(findings, diag.Warning) {
		t.Error(findings)
	}
	expect(t, "the limits", e.open(t, text), "what the pin groups set")
}
