package verify

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/panelgen/panelgen/internal/testkit"
)

const panelFolder = "drivers/gpu/drm/panel/"

// kernelWith returns a kernel that is set to build one panel driver, and panel-lvds.
func kernelWith(t *testing.T, name, text string) string {
	t.Helper()
	linux := t.TempDir()
	testkit.Write(t, linux, panelFolder+name+".c", text)
	testkit.Write(t, linux, panelFolder+"Makefile", "obj-y += panel-lvds.o\nobj-$(CONFIG_MINE) += "+name+".o\n")
	testkit.Write(t, linux, ".config", "CONFIG_MINE=m\n")
	return linux
}

const (
	simpleTable = `
static const struct of_device_id platform_of_match[] = { { .compatible = "acme,ab7", .data = &ab7 }, { } };
static int panel_simple_probe(struct device *dev) { return 0; }`
	simpleMembers = `.bpc = 8, .size = { .width = 152, .height = 91 }, .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
		.bus_flags = DRM_BUS_FLAG_DE_LOW, .connector_type = DRM_MODE_CONNECTOR_LVDS, .delay = { .prepare = 20 }, };`
	rangedEntry = `static const struct display_timing ab7_timing = { .pixelclock = { 30000000, 33300000, 40000000 },
		.hactive = { 800, 800, 800 }, .hfront_porch = { 20, 60, 90 }, .hsync_len = { 48, 48, 48 }, .hback_porch = { 88, 88, 88 },
		.vactive = { 480, 480, 480 }, .vfront_porch = { 13, 13, 13 }, .vsync_len = { 3, 3, 3 }, .vback_porch = { 29, 29, 29 },
		.flags = DISPLAY_FLAGS_DE_LOW };
		static const struct panel_desc ab7 = { .timings = &ab7_timing, .num_timings = 1, ` + simpleMembers + simpleTable
	fixedMode = `static const struct drm_display_mode ab7_mode = { .clock = 33300, .width_mm = 152, .height_mm = 91,
		.hdisplay = 800, .hsync_start = 840, .hsync_end = 888, .htotal = 976,
		.vdisplay = 480, .vsync_start = 493, .vsync_end = 496, .vtotal = 525 };`
	fixedEntry = fixedMode + `static const struct panel_desc ab7 = { .modes = &ab7_mode, .num_modes = 1, ` + simpleMembers + simpleTable
)

var simple = example{
	spec: head + "de_polarity = \"negative\"\n[interface]\ntype = \"lvds\"\ndata_mapping = \"vesa-24\"\n[power]\nsupply_to_video_ms = { min = 20 }",
	tree: `/ { lcd: panel { compatible = "acme,ab7"; timing: panel-timing { ` + counts + ` de-active = <0>; }; ` + oneLink,
}

// edit is a change to a driver's source, and what verify says of it.
type edit struct{ old, new, says string }

func TestAnOverrideOfPanelSimplesEntry(t *testing.T) {
	const rejects = "error: panel-simple rejects /panel/panel-timing, since "
	for _, e := range []edit{
		{"", "", ""},
		{"30000000", "33000000", ""},
		{"{ 20,", "{ 50,", rejects + "its horizontal front porch is outside the entry's range"},
		{"FLAGS_DE_LOW",
			"FLAGS_DE_LOW | DISPLAY_FLAGS_HSYNC_LOW", rejects + "its polarities and edges are not exactly the entry's flags"},
		{"X4_SPWG", "X4_JEIDA", "is jeida-24, but a.toml has vesa-24"},
		{".width = 152", ".width = 150", "is 150 x 91 mm, but a.toml has 152 x 91 mm"},
	} {
		board := simple
		board.linux = kernelWith(t, "panel-simple", testkit.Replace(t, rangedEntry, e.old, e.new))
		expect(t, e.new, board.complaints(t, devices+simple.tree), e.says)
	}
	board := simple
	board.linux = kernelWith(t, "panel-simple", testkit.Replace(t, rangedEntry, "X4_SPWG", "X4_JEIDA")+readsMapping)
	expect(t, "the node's mapping", board.complaints(t, devices+simple.tree+`&lcd { data-mapping = "vesa-24"; };`), "")

	board.linux = kernelWith(t, "panel-simple", fixedEntry)
	expect(t, "the same mode", board.complaints(t, devices+simple.tree), "warning: panel-simple rejects")
	board.linux = kernelWith(t, "panel-simple", testkit.Replace(t, fixedEntry, "976", "1000"))
	expect(t, "another mode", board.complaints(t, devices+simple.tree), rejects+"its entry has a fixed mode")

	both := devices + simple.tree + `&lcd { compatible = "acme,ab7", "panel-lvds"; data-mapping = "vesa-24"; ` + size + ` };`
	expect(t, "two drivers", board.complaints(t, both), "warning: if panel-simple binds before panel-lvds: panel-simple rejects")
}

func TestAMemberThatAnEntryLacksIsZero(t *testing.T) {
	for _, e := range []edit{
		{"", "", ""},
		{".bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,", "", "error: panel-simple gets 0 for the data mapping"},
		{".delay = { .prepare = 20 },", "", "error: panel-simple gets 0 for the prepare delay"},
		{".bus_flags = DRM_BUS_FLAG_DE_LOW,", "", "error: the entry's bus_flags lack DRM_BUS_FLAG_DE_LOW"},
	} {
		entry := testkit.Replace(t, testkit.Replace(t, rangedEntry, "20, 60, 90", "20, 40, 90"), e.old, e.new)
		expect(t, "the file without "+e.old, simple.complaints(t, entry), e.says)
		board := simple
		board.linux = kernelWith(t, "panel-simple", entry)
		expect(t, "a node, without "+e.old, board.complaints(t, devices+simple.tree+"&lcd { /delete-node/ panel-timing; };"), e.says)
	}
}

func TestAParallelOutputOfAnotherWidth(t *testing.T) {
	entry := strings.NewReplacer("1X7X4_SPWG", "1X24", "CONNECTOR_LVDS", "CONNECTOR_DPI").Replace(fixedEntry)
	board := example{
		spec:  head + "de_polarity = \"negative\"\n[interface]\ntype = \"dpi\"\ndata_mapping = \"rgb888\"",
		tree:  `/ { panel { compatible = "acme,ab7"; ` + oneLink,
		linux: kernelWith(t, "panel-simple", entry),
	}
	board.try(t, override{`&out0 { bus-width = <16>; };`, "warning: /encoder/ports/port@1/endpoint: bus-width is <16>"})
}

const dsiDriver = fixedMode + `
struct ab7 { struct drm_panel panel; struct mipi_dsi_device *dsi; struct gpio_desc *reset, *enable; struct regulator *vdd; };
static int ab7_prepare(struct drm_panel *panel)
{
	struct ab7 *p = container_of(panel, struct ab7, panel);
	regulator_enable(p->vdd);
	gpiod_set_value(p->enable, 1);
	gpiod_set_value(p->reset, 1); msleep(5); gpiod_set_value(p->reset, 0);
	msleep(20);
	return mipi_dsi_dcs_exit_sleep_mode(p->dsi);
}
static int ab7_modes(struct drm_panel *panel, struct drm_connector *c) { return drm_connector_helper_get_modes_fixed(c, &ab7_mode); }
static const struct drm_panel_funcs ab7_funcs = { .prepare = ab7_prepare, .get_modes = ab7_modes };
static int ab7_probe(struct mipi_dsi_device *dsi)
{
	struct ab7 *p = devm_kzalloc(&dsi->dev, sizeof(*p), GFP_KERNEL);
	p->dsi = dsi;
	p->vdd = devm_regulator_get(&dsi->dev, "vdd");
	p->reset = devm_gpiod_get(&dsi->dev, "reset", GPIOD_ASIS);
	p->enable = devm_gpiod_get_optional(&dsi->dev, "enable", GPIOD_OUT_LOW);
	dsi->lanes = 2;
	dsi->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_BURST;
	drm_panel_init(&p->panel, &dsi->dev, &ab7_funcs, DRM_MODE_CONNECTOR_DSI);
	p->panel.prepare_prev_first = true;
	drm_panel_of_backlight(&p->panel);
	drm_panel_add(&p->panel);
	return mipi_dsi_attach(dsi);
}
static const struct of_device_id ab7_ids[] = { { .compatible = "acme,ab7" }, { } };
static struct mipi_dsi_driver ab7_driver = { .probe = ab7_probe, .driver = { .name = "ab7", .of_match_table = ab7_ids } };`

var serial = example{
	spec: dsiPanel(`supplies = ["vdd"]
reset = [{ asserted = true, hold_ms = 5 }, { asserted = false, hold_ms = 20 }]
on = ["dcs 11"]
[board]
dsi_host = "host"
supply = "reg3v3"
backlight = "light"
enable_gpio = { controller = "gpio1", line = 2 }
reset_gpio = { controller = "gpio1", line = 3, active_low = true }`),
	tree: `&host { lcd: panel@0 {
		compatible = "acme,ab7"; reg = <0>; vdd-supply = <&reg3v3>; backlight = <&light>;
		enable-gpios = <&gpio1 2 0>; reset-gpios = <&gpio1 3 1>;
	}; };`,
}

func TestATreeAgainstItsDriver(t *testing.T) {
	board := serial
	board.linux = kernelWith(t, "panel-ab7", dsiDriver)
	board.try(t,
		override{`&lcd { /delete-property/ reg; };`, "reg is absent, so the DSI host skips the node"},
		override{`&lcd { reg = <1>; };`, "is channel 1, but a.toml has channel 0"},
		override{`&lcd { /delete-property/ reset-gpios; };`,
			"reset-gpios is absent, and panel-ab7.c refuses a node without it"},
		override{`&lcd { reset-gpios = <&gpio1 3 0>; };`, "but a.toml has <&gpio1 3 1>"},
		override{`&lcd { te-gpios = <&gpio1 9 0>; };`, ""},
		override{`&host { data-lanes = <0 1 2 3>; };`, ""},
		override{`&host { data-lanes = <0>; };`, "the controller's interface.lanes is 1"},
		override{`&host { /delete-property/ compatible; };`, "error: /dsi: compatible is absent"},
	)
	expect(t, "a source", board.open(t, devices+serial.tree), "the driver's binary")
	expect(t, "the root", board.complaints(t, devices+strings.Replace(serial.tree, "&host", "/", 1)), "takes only a node under a DSI host")
}

func TestAStaleDriver(t *testing.T) {
	for _, e := range []edit{
		{`"enable"`, `"standby"`, "error: /dsi/panel@0: enable-gpios is no line that panel-ab7.c takes"},
		{`"reset"`, `"rst"`, "error: /dsi/panel@0: reset-gpios is no line that panel-ab7.c takes"},
		{`"vdd"`, `"vcc"`, "error: /dsi/panel@0: vdd-supply is no supply that panel-ab7.c takes"},
		{"drm_panel_of_backlight(&p->panel);", "", "error: /dsi/panel@0: backlight is not taken by panel-ab7.c"},
		{"mipi_dsi_attach(dsi)", "0", "error: panel-ab7.c never calls mipi_dsi_attach"},
		{"drm_panel_add(&p->panel);", "", "error: panel-ab7.c never calls drm_panel_add"},
		{"gpiod_set_value(p->enable, 1);", "", "runs the panel with /dsi/panel@0: enable-gpios clear"},
	} {
		board := serial
		board.linux = kernelWith(t, "panel-ab7", testkit.Replace(t, dsiDriver, e.old, e.new))
		expect(t, e.old, board.complaints(t, devices+serial.tree), e.says)
	}
	expect(t, "the file", serial.complaints(t, dsiDriver), "")
	expect(t, "the file", serial.complaints(t, testkit.Replace(t, dsiDriver, "mipi_dsi_attach(dsi)", "0")), "never calls mipi_dsi_attach")
	expect(t, "the file", serial.complaints(t, testkit.Replace(t, dsiDriver, `"enable"`, `"standby"`)), "takes no enable-gpios")
}

func TestADriverThatRunsWithResetSet(t *testing.T) {
	board := serial
	inverted := testkit.Replace(t, dsiDriver, "1); msleep(5); gpiod_set_value(p->reset, 0", "0); msleep(5); gpiod_set_value(p->reset, 1")
	board.linux = kernelWith(t, "panel-ab7", inverted)
	expect(t, "active low", board.complaints(t, devices+serial.tree), "error: panel-ab7.c runs the panel with /dsi/panel@0: reset-gpios set")
	expect(t, "active high", board.complaints(t, devices+serial.tree+`&lcd { reset-gpios = <&gpio1 3 0>; };`), "")
}

func TestADriverThatDoesNotAskForTheHostFirst(t *testing.T) {
	older := testkit.Replace(t, dsiDriver, "p->panel.prepare_prev_first = true;", "")
	expect(t, "the file", serial.complaints(t, older), "")
	expect(t, "the file", serial.open(t, older), "prepare_prev_first")
}

func TestOnlyAVendorsKernelHasSimplePanel(t *testing.T) {
	board := parallel
	text := devices + parallel.tree + `&lcd { compatible = "simple-panel"; };`
	expect(t, "no kernel", board.open(t, text), "that the tree is for U-Boot")
	board.linux = kernelWith(t, "panel-simple", fixedEntry)
	expect(t, "mainline", board.complaints(t, text), "which no panel driver of the kernel has")
	expect(t, "U-Boot's tree", board.complaints(t, text+"/ { binman { }; };"), "")
	board.linux = kernelWith(t, "panel-simple", testkit.Replace(t, fixedEntry, "{ } }", `{ .compatible = "simple-panel" }, { } }`))
	expect(t, "a vendor's", board.complaints(t, text), "")
}

func TestTheDriverMustBeBuilt(t *testing.T) {
	const module = "obj-$(CONFIG_MINE) += all.o\nall-y := other.o \\\n\tpanel-ab7.o\n"
	for _, c := range []struct{ file, text, says string }{
		{panelFolder + "Makefile", "# obj-y += panel-ab7.o\nobj-y += panel-ab70.o\n", "error: panel-ab7.c is not in "},
		{panelFolder + "Makefile", module, ""},
		{panelFolder + "Makefile", "obj-$(CONFIG_OTHER) += panel-ab7.o\nobj-$(CONFIG_MINE) += panel-ab7.o\n", ""},
		{panelFolder + "Makefile", "all-y += panel-ab7.o\n", "error: panel-ab7.c is not in "},
		{panelFolder + "Makefile", "all-$(CONFIG_PART) += panel-ab7.o\nobj-m += all.o\n", "error: CONFIG_PART is not set"},
		{".config", "# CONFIG_MINE is not set\nCONFIG_MINE_TOO=y\n", "error: CONFIG_MINE is not set"},
		{"drivers/regulator/Makefile", "obj-$(CONFIG_FIXED) += fixed.o\n", "error: CONFIG_FIXED is not set"},
	} {
		board := serial
		board.linux = kernelWith(t, "panel-ab7", dsiDriver)
		testkit.Write(t, board.linux, c.file, c.text)
		expect(t, c.text, board.complaints(t, devices+serial.tree), c.says)
	}

	board := serial
	board.linux = kernelWith(t, "panel-ab7", dsiDriver)
	if err := os.Remove(filepath.Join(board.linux, ".config")); err != nil {
		t.Fatal(err)
	}
	expect(t, "no .config", board.open(t, devices+serial.tree), "there is no .config")
	testkit.Write(t, board.linux, panelFolder+"Kconfig", "config OTHER\n")
	expect(t, "no option", board.complaints(t, devices+serial.tree), "so it cannot be set")
}

func TestAnObjectThatIsNoOlderSettlesTheBinary(t *testing.T) {
	board := serial
	board.linux = kernelWith(t, "panel-ab7", dsiDriver)
	object := testkit.Write(t, board.linux, panelFolder+"panel-ab7.o", "")
	if got := board.open(t, devices+serial.tree); strings.Contains(got, "binary") {
		t.Errorf("the object is current, but got %s", got)
	}
	if err := os.Chtimes(object, time.Time{}, time.Unix(1, 0)); err != nil {
		t.Fatal(err)
	}
	expect(t, "a stale object", board.open(t, devices+serial.tree), "(build panel-ab7.o beside panel-ab7.c)")
}

func TestAnLDBsMappingReplacesTheEntrys(t *testing.T) {
	board := simple
	board.linux = kernelWith(t, "panel-simple", testkit.Replace(t, rangedEntry, "X4_SPWG", "X4_JEIDA"))
	board.tree = `&ldb { channel: lvds-channel@0 { reg = <0>; fsl,data-mapping = "spwg"; fsl,data-width = <24>;
			port { out: endpoint { remote-endpoint = <&in>; }; }; }; };
		/ { lcd: panel { compatible = "acme,ab7"; panel-timing { ` + counts + ` de-active = <0>; };
			port { in: endpoint { remote-endpoint = <&out>; }; }; }; };`
	board.try(t, override{`&channel { fsl,data-mapping = "jeida"; };`, "jeida-24, but a.toml has vesa-24"})

	entry := strings.NewReplacer("X4_SPWG", "X4_JEIDA", "20, 60, 90", "20, 40, 90").Replace(rangedEntry)
	board.linux = kernelWith(t, "panel-simple", entry)
	board.tree += "&lcd { /delete-node/ panel-timing; };"
	board.try(t, override{`&channel { fsl,data-width = <18>; };`, "jeida-18, but a.toml has vesa-24"})
}
