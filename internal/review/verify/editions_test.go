package verify

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

const readsMapping = `
static int override_mapping(struct device *dev) { return drm_of_lvds_get_data_mapping(dev->of_node); }`

func TestAnOlderPanelSimpleIgnoresTheNodesMapping(t *testing.T) {
	entry := strings.NewReplacer("X4_SPWG", "X4_JEIDA", "20, 60, 90", "20, 40, 90").Replace(rangedEntry)
	withTiming := devices + simple.tree + `&lcd { data-mapping = "vesa-24"; };`
	for _, text := range []string{withTiming, withTiming + "&lcd { /delete-node/ panel-timing; };"} {
		e := simple
		e.linux = kernelWith(t, "panel-simple", entry)
		expect(t, "older", e.complaints(t, text), "jeida-24, but a.toml has vesa-24")
		e.linux = kernelWith(t, "panel-simple", entry+readsMapping)
		expect(t, "newer", e.complaints(t, text), "")
	}
}

func TestAnOlderPanelSimpleDrivesEDPPanels(t *testing.T) {
	const forEDP = `
static int get_hpd(struct device *dev) { return !devm_gpiod_get_optional(dev, "hpd", GPIOD_IN); }
static int start(void) { return dp_aux_dp_driver_register(&aux_driver); }`
	entry := testkit.Replace(t, rangedEntry, "20, 60, 90", "20, 40, 90")
	text := devices + `&bridge { aux-bus { panel { compatible = "acme,ab7"; hpd-gpios = <&gpio1 1 0>; ` + oneLink
	text = strings.Replace(text, "}; }; }; &out0", "}; }; }; }; &out0", 1)
	e := simple
	e.linux = kernelWith(t, "panel-simple", entry+forEDP)
	expect(t, "older", e.complaints(t, text), "")
	e.linux = kernelWith(t, "panel-simple", entry)
	expect(t, "newer", e.complaints(t, text), "is under an aux-bus, but panel-simple")
}

func TestAVendorsPanelDPITakesAResetLine(t *testing.T) {
	const takesReset = `static int get(struct device *dev) { return !devm_gpiod_get_optional(dev, "reset", GPIOD_ASIS); }`
	text := devices + parallel.tree + `&lcd { compatible = "panel-dpi"; reset-gpios = <&gpio1 1 1>; };`
	e := parallel
	e.linux = kernelWith(t, "panel-simple", takesReset)
	expect(t, "a vendor's", e.complaints(t, text), "")
	e.linux = kernelWith(t, "panel-simple", "")
	expect(t, "mainline", e.complaints(t, text), "is no line that panel-dpi takes")
}

func TestThePinOfRockchipsPWM(t *testing.T) {
	const pwm = `&mux { m0: m0 { }; m1: m1 { }; };
		&pwm { compatible = "rockchip,rk3328-pwm"; pinctrl-names = "active"; pinctrl-0 = <&m0>; };`
	const renamed = `&pwm { pinctrl-names = "default"; };`
	e := dualLink.and("[board.nodes]\npwm = { pinctrl-0 = '&m0' }").withKernel(t)
	e.tree += pwm
	if got := NodesOf(read(t, devices+e.tree, "")[0].Source)["pwm"]["pinctrl-0"]; got != "&m0" {
		t.Errorf("import gives the pin group %q", got)
	}
	expect(t, "another pad", e.complaints(t, devices+e.tree+`&pwm { pinctrl-0 = <&m1>; };`), "is &m1, but a.toml has &m0")

	testkit.Write(t, e.linux, "drivers/pwm/pwm-rockchip.c", `pinctrl_lookup_state(pins, "active");`)
	e.try(t, override{renamed, `error: /soc/pwm has no state "active"`})

	testkit.Write(t, e.linux, "drivers/pwm/pwm-rockchip.c", "")
	expect(t, "mainline", e.complaints(t, devices+e.tree), `warning: /soc/pwm has its pin in the state "active"`)
	expect(t, "mainline", e.complaints(t, devices+e.tree+renamed), "")
}

func TestASpecWithoutMarksAgainstADriverThatSendsWithTheVideo(t *testing.T) {
	driver := testkit.Replace(t, dsiDriver, "static const struct drm_panel_funcs ab7_funcs = {", `
static int ab7_enable(struct drm_panel *panel)
{
	struct ab7 *p = container_of(panel, struct ab7, panel);
	return mipi_dsi_dcs_set_display_on(p->dsi);
}
static const struct drm_panel_funcs ab7_funcs = { .enable = ab7_enable,`)
	for on, says := range map[string]string{
		`"dcs 11", "video-on", "dcs 29"`: "",
		`"dcs 11", "dcs 29"`:             "warning: some commands are sent while the video runs",
		`"video-on", "dcs 11", "dcs 29"`: "error: ",
		`"dcs 11", "dcs 28"`:             "error: ",
	} {
		e := serial
		e.spec = testkit.Replace(t, e.spec, `"dcs 11"`, on)
		e.linux = kernelWith(t, "panel-ab7", driver)
		got := e.complaints(t, devices+e.tree)
		expect(t, on, got, says)
		if strings.Contains(got, "error") != strings.Contains(says, "error") {
			t.Errorf("%s: got %s", on, got)
		}
	}
}

func TestATimingForADriverOfAKernelThatIsNotNamed(t *testing.T) {
	text := devices + simple.tree
	if got := simple.complaints(t, text); !strings.HasPrefix(got, "warning: /panel names no generic") || strings.Contains(got, "error") {
		t.Errorf("got %s", got)
	}
	expect(t, "what is open", simple.open(t, text), "what its driver requires")
	if got := simple.findings(t, false, text); strings.Contains(fmt.Sprint(got), "takes the node") {
		t.Errorf("no driver was read, but got %v", got)
	}
	expect(t, "a dark one", simple.complaints(t, text+`&engine { status = "disabled"; };`), "error: /display@1000 has the status")

	const lost = `&lcd { compatible = "acme,ab7"; };`
	dualLink.try(t, override{lost, `error: /panel: compatible is "acme,ab7", which names no generic driver`})
	parallel.try(t, override{lost + "&lcd { /delete-property/ width-mm; /delete-property/ height-mm; };", "error: /panel: compatible"})
}

func TestAPanelsDriverInAnotherFolder(t *testing.T) {
	const table = `static const struct of_device_id ids[] = {
		{ .compatible = "acme,ab7" }, { } };`
	const probe = "\nstatic int probe(struct drm_panel *panel) { drm_panel_add(panel); }"
	for _, c := range []struct{ driver, option, says string }{
		{table + probe, "CONFIG_MINE", ""},
		{table + probe, "CONFIG_OTHER", "error: CONFIG_OTHER is not set"},
		{table, "CONFIG_MINE", "which no panel driver of the kernel has"},
	} {
		e := simple
		e.linux = kernelWith(t, "panel-simple", "")
		testkit.Write(t, e.linux, "drivers/mfd/far-panel.c", c.driver)
		testkit.Write(t, e.linux, "drivers/mfd/Makefile", "obj-$("+c.option+") += far-panel.o")
		expect(t, c.says, e.complaints(t, devices+e.tree), c.says)
	}
}
