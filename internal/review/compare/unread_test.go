package compare_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/source"
)

const drmMode = `static const struct drm_display_mode wvga = { .clock = 33300,
	.hdisplay = 800, .hsync_start = 1010, .hsync_end = 1016, .htotal = 1056,
	.vdisplay = 480, .vsync_start = 502, .vsync_end = 505, .vtotal = 525 };
`

const dsiDriver = drmMode + `struct acme { struct drm_panel panel; struct mipi_dsi_device *dsi; struct regulator *vdd; struct gpio_desc *reset, *bias; };
static const u8 gamma[] = { 0xe0, 1 }, unused;
static const u8 other_gamma[] = { 0xe0, 2 };
static int prepare(struct drm_panel *panel)
{
	struct acme *ctx = container_of(panel, struct acme, panel);

	if (regulator_enable(ctx->vdd) < 0)
		return -EIO;
	gpiod_set_value(ctx->bias, 1);
	gpiod_set_value(ctx->reset, 1);
	msleep(2);
	gpiod_set_value(ctx->reset, 0);
	msleep(20);
	mipi_dsi_dcs_exit_sleep_mode(ctx->dsi);
	msleep(120);
	mipi_dsi_dcs_set_display_on(ctx->dsi);
	return 0;
}
static int unprepare(struct drm_panel *panel)
{
	struct acme *ctx = container_of(panel, struct acme, panel);

	gpiod_set_value(ctx->reset, true);
	regulator_disable(ctx->vdd);
	return 0;
}
static const struct drm_panel_funcs funcs = { .prepare = prepare, .unprepare = unprepare };
static int probe(struct mipi_dsi_device *dsi)
{
	struct acme *ctx = devm_kzalloc(&dsi->dev, sizeof(*ctx), GFP_KERNEL);

	ctx->dsi = dsi;
	ctx->vdd = devm_regulator_get(&dsi->dev, "vdd");
	ctx->reset = devm_gpiod_get(&dsi->dev, "reset", GPIOD_OUT_HIGH);
	ctx->bias = devm_gpiod_get(&dsi->dev, "bias", GPIOD_OUT_LOW);
	dsi->lanes = 2;
	dsi->mode_flags = MIPI_DSI_MODE_VIDEO;
	drm_panel_init(&ctx->panel, &dsi->dev, &funcs, DRM_MODE_CONNECTOR_DSI);
	ctx->panel.prepare_prev_first = true;
	return mipi_dsi_attach(dsi);
}
static const struct of_device_id match[] = { { .compatible = "acme,a", .data = gamma }, { .compatible = "acme,b", .data = other_gamma }, { } };
static struct mipi_dsi_driver driver = { .probe = probe, .driver = { .of_match_table = match } };
MODULE_LICENSE("GPL");
`

const fex = `[lcd0_para]
lcd_used = 1
lcd_x = 800
lcd_y = 480
lcd_dclk_freq = 33
lcd_if = 3
lcd_hbp = 46
lcd_ht = 1055
lcd_vbp = 23
lcd_vt = 1050
lcd_hv_hspw = 0
lcd_lvds_bitwidth = 1
lcd_lvds_mode = 0
lcd_acme = 0
`

// firstPanel reads a file whose DSI sequence may be refused.
func firstPanel(t *testing.T, text string) compare.Side {
	t.Helper()
	p := open(t, "input", text)
	if !p.Comparable() {
		t.Fatalf("%s: %v", text, p.Findings)
	}
	return p.Side()
}

func TestSingleEdits(t *testing.T) {
	const desc = drmMode + "static const struct panel_desc acme = { .modes = &wvga, .num_modes = 1, .bpc = 8 };\n"
	i2c := edit(t, dsiDriver, "struct mipi_dsi_driver", "struct i2c_driver")
	refused := edit(t, dsiDriver, "msleep(120);", "elsewhere(120);")
	dpi := edit(t, tree, `"panel-lvds"; data-mapping = "vesa-24";`, `"panel-dpi"; port@0 { reg = <0>; };`)
	for _, c := range []struct{ text, from, to, changes string }{
		{dsiDriver, "reset, true", "reset, false",
			"the driver's unprepare: step 1 reset-gpios to 1 → reset-gpios to 0\n" +
				"not read, in unprepare: before item 1 none → gpiod_set_value(ctx->reset, false);"},
		{dsiDriver, "reset, true", "reset, 1", ""},
		{dsiDriver, "bias, 1", "bias, 0",
			"the driver's prepare: step 2 bias-gpios to 1 → bias-gpios to 0\n" +
				"not read, in prepare: item 1 gpiod_set_value(ctx->bias, 1); → none"},
		{dsiDriver, "regulator_disable(ctx->vdd);", "", "the driver's unprepare: step 2 vdd-supply off → none"},
		{dsiDriver, "OUT_HIGH", "OUT_LOW",
			"the driver's probe: step 1 reset-gpios requested with GPIOD_OUT_HIGH → reset-gpios requested with " +
				"GPIOD_OUT_LOW"},
		{dsiDriver, "first = true", "first = false", "dsi: host_first unstated → false"},
		{dsiDriver, "msleep(2);", "msleep(3);",
			"reset: step 1 asserted for 2 ms → asserted for 3 ms\nthe driver's prepare: step 4 wait 2 ms → wait 3 ms"},
		{dsiDriver, "msleep(2);", "msleep(1); mdelay(1);", ""},
		{dsiDriver, "msleep(120)", "msleep(12)", "on sequence: line 2 delay 120 ms → delay 12 ms"},
		{refused, "elsewhere(120)", "elsewhere(12)", "not read, in prepare: item 9 elsewhere(120); → elsewhere(12);"},
		{refused, "1010", "1011", "mode 1: horizontal front porch 210 → 211, horizontal sync 6 → 5"},
		{i2c, "msleep(20)", "msleep(21)", "not read, in prepare: item 7 msleep(20); → msleep(21);"},
		{i2c, "msleep(20)", "msleep (\n20 /* ms */)", ""},
		{i2c, "0xe0, 1", "0xe1, 1", "not read, in gamma: item 1 0xe0 → 0xe1"},
		{i2c, "0xe0, 2", "0xe1, 2", ""},
		{i2c, `"GPL"`, `"GPL v2"`, ""},
		{desc, ".num_modes = 1,", "", "as written: num_modes unstated → missing or 0"},
		{dpi, `"panel-dpi"`, `"panel-dpi", "simple-panel"`, `as written: compatible "panel-dpi" → "panel-dpi", "simple-panel"`},
		{dpi, "reg = <0>", "reg = <1>", "other properties: port@0/reg <0> → <1>"},
		{dpi, "reg = <0>;", "", ""},
		{edit(t, dpi, "reg = <0>", "acme,gamma = <"+strings.Repeat("1 ", 20)+"7 1 1 1>"), "7", "8",
			"other properties: port@0/acme,gamma, around item 21: 1 1 7 1 1 → 1 1 8 1 1"},
		{fex, "lcd_vt = 1050", "lcd_vt = 1051", "as written: lcd_vt 1050 → 1051"},
		{fex, "hspw = 0", "hspw = 1", "as written: lcd_hv_hspw 0 → 1"},
		{fex, "mode = 0", "mode = 1", "as written: lcd_lvds_mode 0 → 1"},
		{fex, "lcd_acme = 0", "", "other properties: lcd_acme 0 → unstated"},
		{fex, "lcd_acme = 0", "lcd_acme = 2", "other properties: lcd_acme 0 → 2"},
		{fex, "lcd_hbp = 46", "lcd_hbp = 40\nlcd_hbp = 46", "other properties: lcd_hbp 46 → 40"},
		{fex, "lcd_hbp = 46", "lcd_hbp = 0x2e", ""},
		{fex, "lcd_hbp = 46", "lcd_hbp = 47", "mode 1: horizontal front porch 209 → 208, horizontal back porch 45 → 46"},
	} {
		got := compare.Panels(firstPanel(t, c.text), firstPanel(t, edit(t, c.text, c.from, c.to)))
		if changes := strings.Join(compare.Lines(got), "\n"); changes != c.changes {
			t.Errorf("%s to %s: the changes are %q, want %q", c.from, c.to, changes, c.changes)
		}
	}
}

func TestUnreadCodeGivesNoYes(t *testing.T) {
	refused := firstPanel(t, edit(t, dsiDriver, "msleep(120);", "elsewhere(120);"))
	i2c := edit(t, dsiDriver, "struct mipi_dsi_driver", "struct i2c_driver")
	for reason, sides := range map[string][2]compare.Side{
		"could not be read":                {firstPanel(t, dsiDriver), refused},
		"code that panelgen does not read": {firstPanel(t, i2c), firstPanel(t, edit(t, i2c, "msleep(20)", "msleep(21)"))},
	} {
		answer, why := compare.Runs(sides[0], sides[1])
		if answer != compare.Unknown || !strings.Contains(strings.Join(why, "\n"), reason) {
			t.Errorf("the answer is %s, for %q; want unknown, for %q", answer, why, reason)
		}
	}
}

func TestCodeOffTheFollowedPathIsOnlyListed(t *testing.T) {
	for _, other := range []string{"return -ENODEV", "return 0"} {
		got := compare.Compare(firstPanel(t, dsiDriver), firstPanel(t, edit(t, dsiDriver, "return -EIO", other)))
		if !got.Agree() || strings.Join(got.Reworded, ", ") != "prepare" {
			t.Errorf("%s gives %+v", other, got)
		}
	}
}

func TestUnreadableSequenceIsNoAgreement(t *testing.T) {
	followed := firstPanel(t, dsiDriver)
	stated := compare.Side{Panel: followed.Panel, Scope: panel.HasAll}
	for name, text := range map[string]string{
		"refused":      edit(t, dsiDriver, "msleep(120);", "elsewhere(120);"),
		"not followed": drmMode + "void start(void) { send_all(panel, 2); }",
	} {
		if got := compare.Compare(stated, firstPanel(t, text)); got.Agree() || !slices.Contains(got.Unreadable[1], "sequence") {
			t.Errorf("%s: got %+v", name, got)
		}
	}
	if got := compare.Compare(stated, firstPanel(t, drmMode)); got.Unreadable[1] != nil {
		t.Errorf("a bare mode hides %v", got.Unreadable[1])
	}
}

func TestNumbersOfUnreadCodeGoByValue(t *testing.T) {
	text := drmMode + "static const u8 gamma[] = { 0xe0, 0x0a };\n"
	for spelling, agrees := range map[string]bool{"0xE0, 0x0A": true, "224, 0X00a": true, "0xe0, 0x10": false} {
		got := compare.Compare(firstPanel(t, text), firstPanel(t, edit(t, text, "0xe0, 0x0a", spelling)))
		if got.Agree() != agrees {
			t.Errorf("%s: %+v", spelling, got)
		}
	}
}

func TestEditFarIntoHugeText(t *testing.T) {
	text := drmMode + "void f(void) {\n" + strings.Repeat("g(1);\n", 21_000) + "g(7);\ng(1);\n}\n"
	original := firstPanel(t, text)
	if got := compare.Compare(original, firstPanel(t, edit(t, text, "g(7)", "g(8)"))); got.Agree() {
		t.Error("a changed number agrees")
	}
	if got := compare.Compare(original, firstPanel(t, edit(t, text, "g(7)", "g( 7 )"))); !got.Agree() {
		t.Errorf("other spacing differs: %+v", got)
	}
	if passages := source.Passages(original.Source.Unread(), "input"); passages[len(passages)-1].EndLine != 21_006 {
		t.Errorf("not every line is listed: %+v", passages)
	}
}

func TestTimingThatAmendsAnotherFileAnswersForThePanelBesideIt(t *testing.T) {
	const text = `&dsi0_panel { panel-init-sequence = [05 78 01 11]; };
&uart1 { current-speed = <9600>; };
&dsi0_timing0 { clock-frequency = <33300000>; hactive = <800>; vactive = <480>; hfront-porch = <210>; hsync-len = <6>;
	hback-porch = <40>; vfront-porch = <22>; vsync-len = <3>; vback-porch = <20>; };
`
	if compare.Compare(firstPanel(t, text), firstPanel(t, edit(t, text, "78", "14"))).Agree() {
		t.Error("another wait agrees")
	}
	if got := compare.Compare(firstPanel(t, text), firstPanel(t, edit(t, text, "9600", "300"))); !got.Agree() {
		t.Errorf("another device counts: %+v", got)
	}
}

func TestCodeBesideABoardsTableCounts(t *testing.T) {
	const text = `struct display_info_t const displays[] = { { .pixfmt = IPU_PIX_FMT_RGB24, .mode = {
	.xres = 800, .yres = 480, .pixclock = 30000, .left_margin = 40, .right_margin = 210, .hsync_len = 6,
	.upper_margin = 20, .lower_margin = 22, .vsync_len = 3 } } };
static void setup_display(void) { writel(IOMUXC_GPR2_BIT_MAPPING_CH0_SPWG, &iomux->gpr[2]); }
`
	if compare.Compare(firstPanel(t, text), firstPanel(t, edit(t, text, "SPWG", "JEIDA"))).Agree() {
		t.Error("another mapping agrees")
	}
	if compare.Compare(firstPanel(t, edit(t, text, "30000", "15385")), firstPanel(t, edit(t, text, "30000", "15386"))).Agree() {
		t.Error("another period agrees")
	}
}

func TestOnlyAnUnusualRangeOfAWaitIsUnread(t *testing.T) {
	plain := len(firstPanel(t, dsiDriver).Source.Unread())
	for call, more := range map[string]int{"usleep_range(2000, 3000);": 0, "usleep_range(2000, 3001);": 1} {
		if got := firstPanel(t, edit(t, dsiDriver, "msleep(2);", call)).Source.Unread(); len(got) != plain+more {
			t.Errorf("%s leaves %+v", call, got)
		}
	}
}
