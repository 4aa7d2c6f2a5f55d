package driver_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable"
)

const dbiDriver = `static void start(struct drm_simple_display_pipe *pipe, struct drm_crtc_state *crtc, struct drm_plane_state *plane)
{
	struct mipi_dbi *dbi = &drm_to_mipi_dbi_dev(pipe->crtc.dev)->dbi;

	mipi_dbi_command(dbi, 0x11);
	msleep(120);
	/* frame */
	mipi_dbi_command(dbi, 0xc0, 1, 2);
}
static void draw(struct drm_framebuffer *fb) { pack_pixels(fb); }
static int send(struct mipi_dbi *dbi, u8 *command, u8 *parameters, size_t count)
{
	gpiod_set_value_cansleep(dbi->dc, 0);
	mipi_dbi_spi_transfer(dbi->spi, 0, 8, command, 1);
	gpiod_set_value_cansleep(dbi->dc, 1);
	return mipi_dbi_spi_transfer(dbi->spi, 0, 8, parameters, count);
}
static const struct drm_simple_display_pipe_funcs funcs = { .enable = start };
static const struct drm_display_mode size = { DRM_SIMPLE_MODE(128, 160, 28, 35) };
static const struct of_device_id match[] = { { .compatible = "acme,ab18" }, { } };
static int probe(struct spi_device *spi)
{
	struct mipi_dbi_dev *dev = devm_drm_dev_alloc(&spi->dev, &drm, struct mipi_dbi_dev, drm);

	mipi_dbi_spi_init(spi, &dev->dbi, devm_gpiod_get(&spi->dev, "dc", GPIOD_OUT_LOW));
	/* sender */
	return mipi_dbi_dev_init(dev, &funcs, &size, 0);
}
static struct spi_driver driver = { .driver = { .of_match_table = match }, .probe = probe };
`

const spiDriver = drmMode + `static int prepare(struct drm_panel *panel)
{
	struct acme *ctx = container_of(panel, struct acme, panel);
	u8 id;

	/* read */
	return mipi_dbi_command(&ctx->dbi, 0x29);
}
static const struct drm_panel_funcs funcs = { .prepare = prepare };
int setup(struct spi_device *spi)
{
	struct acme *ctx = devm_kzalloc(&spi->dev, sizeof(*ctx), GFP_KERNEL);

	mipi_dbi_spi_init(spi, &ctx->dbi, NULL);
	drm_panel_init(&ctx->panel, &spi->dev, &funcs, DRM_MODE_CONNECTOR_DPI);
	return 0;
}
`

const spiRegistration = `static const struct of_device_id match[] = { { .compatible = "acme,rgb" }, { } };
static struct spi_driver driver = { .driver = { .of_match_table = match }, .probe = setup };
`

// outcome writes the interface and the on sequence of each panel, and then the findings.
func outcome(r source.Reading) string {
	var text strings.Builder
	for _, result := range r.Results {
		fmt.Fprintln(&text, result.Interface.Type, result.Control.On)
	}
	fmt.Fprint(&text, r.Findings)
	return text.String()
}

func TestDriversOnSPI(t *testing.T) {
	const commands = " [dcs 11 delay 120 ms dcs c0 01 02]"
	const ownPixels = "packs or sends its pixels in a way of its own"
	ownSender := edit(dbiDriver, "/* sender */", "dev->dbi.command = send;")
	for name, c := range map[string]struct {
		text string
		want []string
	}{
		"plain DBI":           {dbiDriver, []string{"DBI" + commands}},
		"a sender of its own": {ownSender, []string{"unstated" + commands, ownPixels}},
		"words of 16 bits": {
			edit(ownSender, "8, command, 1", "16, command, 2"),
			[]string{"unstated" + commands, "frames each command itself"},
		},
		"pixels of its own": {
			edit(dbiDriver, "/* frame */", "draw(plane->fb);", ".enable = start", ".enable = start, .update = draw"),
			[]string{"unstated" + commands, ownPixels},
		},
		"a command that depends on a read": {
			edit(spiDriver, "/* read */", "mipi_dbi_command_read(&ctx->dbi, 4, &id); if (id == 7) mipi_dbi_command(&ctx->dbi, 0x21);") +
				spiRegistration,
			[]string{"the panel's answer to the read in line 11"},
		},
		"registers": {
			edit(spiDriver, "/* read */", "regmap_write(ctx->map, 1, 2);") + spiRegistration,
			[]string{"registers in place of commands"},
		},
	} {
		got := outcome(ctable.Read(&source.Input{Text: c.text}))
		for _, want := range c.want {
			if !strings.Contains(got, want) {
				t.Errorf("%s: got %s, want %q", name, got, want)
			}
		}
	}
}

func TestADriverInTwoFilesOfAFolder(t *testing.T) {
	files := fstest.MapFS{
		"panel/core.h": {Data: []byte("int setup(struct spi_device *spi);\n")},
		"panel/core.c": {Data: []byte(spiDriver)},
	}
	text := "#include \"core.h\"\nint bus(void) { return mipi_dbi_spi_init(0, 0, 0); }\n" + spiRegistration
	options := source.Options{FS: files, Folders: []string{"panel"}}
	got := outcome(ctable.Read(&source.Input{Options: options, Path: "panel/spi.c", Text: text, Walked: true}))
	if !strings.HasPrefix(got, "DPI [dcs 29]") {
		t.Errorf("got %s", got)
	}
}

func TestCallsThatRegisterAPanelAreSteps(t *testing.T) {
	stepsOf := func(text string) string { return fmt.Sprint(ctable.Read(&source.Input{Text: text}).Results[0].Steps) }
	for _, call := range []string{"drm_panel_add(&ctx->panel)", "mipi_dsi_attach(dsi)", "drm_mode_probed_add(connector, mode)"} {
		if stepsOf(edit(dsiDriver, call, "0")) == stepsOf(dsiDriver) {
			t.Errorf("the steps are the same without %s", call)
		}
	}
}
