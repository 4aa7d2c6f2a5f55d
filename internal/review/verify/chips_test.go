package verify

import (
	"strings"
	"testing"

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
			expect(t, config, e.open(t, devices+e.tree), "&bridge and &phy: a driver, since no file that is built")
		}
	}
}

func TestWhatAControllerWaitsFor(t *testing.T) {
	e := parallel
	e.tree += `/ {
		clocks { osc: osc { compatible = "fixed-clock"; #clock-cells = <0>; }; };
		spare: spare { compatible = "acme,clock"; #clock-cells = <0>; status = "disabled"; };
		ccu: ccu { compatible = "acme,ccu"; #clock-cells = <1>; #reset-cells = <1>; clocks = <&osc &spare>; resets = <&root>; };
		root: root { compatible = "acme,reset"; #reset-cells = <0>; };
		pmu: pmu { compatible = "acme,pmu"; domain: video { #power-domain-cells = <0>; domain-supply = <&ldo>; }; };
		intc: intc { compatible = "acme,intc"; interrupt-controller; #interrupt-cells = <1>; };
		mmu: mmu { compatible = "acme,iommu"; #iommu-cells = <0>; power-domains = <&domain>; };
		noc: noc { compatible = "acme,noc"; #interconnect-cells = <1>; };
	};
	&engine { clocks = <&ccu 3 &osc>; interrupt-parent = <&intc>; iommus = <&mmu>; interconnects = <&noc 1 &noc 2>; };`
	off := func(label, path string) override {
		return override{"&" + label + ` { status = "disabled"; };`, "error: " + path + ` has the status "disabled"`}
	}
	e.try(t,
		off("osc", "/clocks/osc"), off("ccu", "/ccu"), off("root", "/root"), off("pmu", "/pmu"), off("intc", "/intc"),
		off("noc", "/noc"), off("i2c", "/soc/i2c"),
		override{`&mmu { status = "disabled"; };`, "warning: /display@1000: iommus is /mmu, which is disabled"},
		override{`&engine { clocks = <&pwm 3>; };`, "error: /soc/pwm: #clock-cells is absent"},
		override{`&domain { domain-supply = <&pwm>; };`, "error: /soc/pwm: it is no regulator"},
		override{`&engine { /delete-property/ reg; };`, "error: /display@1000: reg is absent"},
		override{`&engine { reset-names = "core"; };`, "error: /display@1000: resets is absent, but reset-names is there"},
		override{`&ccu { /delete-property/ compatible; };`, "error: /ccu: compatible is absent"},
		override{`&gpio2 { reg = <0x30>; };`, "error: /soc/i2c/pmic@30: reg is that of /soc/i2c/gpio@20"},
	)
}

func TestTheBlocksBeforeAnOutput(t *testing.T) {
	e := parallel
	e.tree += `&bridge { compatible = "mediatek,mt8183-dsi"; }; / {
		ovl1: ovl@2000 { reg = <0x2000>; compatible = "mediatek,mt8183-disp-ovl"; };
		ovl0: ovl@1000 { reg = <0x1000>; compatible = "mediatek,mt8183-disp-ovl"; };
		mutex: mutex@3000 { reg = <0x3000>; compatible = "mediatek,mt8183-disp-mutex"; phys = <&lock>; };
		small: ovl@4000 { reg = <0x4000>; compatible = "mediatek,mt8183-disp-ovl-2l"; };
		lock: lock { compatible = "acme,lock"; #phy-cells = <0>; };
	};`
	e.spec = dsiPanel("")
	e.tree = strings.Replace(e.tree, `"acme,ab7", "panel-dpi"`, `"panel-dpi"`, 1)
	for amendment, says := range map[string]string{
		`&mutex { status = "disabled"; };`: `/mutex@3000 has the status "disabled", but /encoder needs it`,
		`&small { status = "disabled"; };`: `/ovl@4000 has the status "disabled"`,
		`&lock { status = "disabled"; };`:  `/lock has the status "disabled"`,
		`&ovl0 { status = "disabled"; };`:  `/ovl@1000 has the status "disabled"`,
	} {
		expect(t, amendment, e.complaints(t, devices+e.tree+amendment), says)
	}
	if got := e.complaints(t, devices+e.tree+`&ovl1 { status = "disabled"; };`); strings.Contains(got, "disabled") {
		t.Errorf("the second overlay is for another output, but got %s", got)
	}
}
