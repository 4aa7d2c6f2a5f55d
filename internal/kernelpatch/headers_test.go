package kernelpatch

import (
	"fmt"
	"testing"
	"testing/fstest"

	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	dsiHeader   = "include/drm/drm_mipi_dsi.h"
	panelHeader = "include/drm/drm_panel.h"
)

// edit replaces some text in a file of the sketch. Without an old text, it adds the replacement.
type edit struct{ file, old, replacement string }

// patchFor returns the patch for a spec in an edited sketch, followed by the notes and the error.
func patchFor(t *testing.T, spec string, edits ...edit) string {
	t.Helper()
	files := sketch()
	for _, e := range edits {
		if files[e.file] == nil {
			files[e.file] = &fstest.MapFile{}
		}
		files[e.file].Data = []byte(testkit.Replace(t, string(files[e.file].Data), e.old, e.replacement))
	}
	tree := testkit.Must(Open(files, Options{}))
	notes, err := tree.Add(input(t, spec))
	if err != nil {
		return "refused: " + err.Error()
	}
	return fmt.Sprint(tree.Patch(), notes)
}

func TestTheHeadersChooseTheForms(t *testing.T) {
	expect(t, patchFor(t, driverSpec), "mipi_dsi_msleep(", "drm_panel_init(", "prepare_prev_first", "void acme_ab7_remove")
	expect(t, patchFor(t, driverSpec, edit{dsiHeader, "mipi_dsi_msleep()", "/* mipi_dsi_msleep() */"}), "DELAY_MS(120)", "!_multi")
	expect(t, patchFor(t, driverSpec, edit{dsiHeader, "void (*", "int(*"}), "int acme_ab7_remove")
	expect(t, patchFor(t, driverSpec, edit{panelHeader, "prepare_prev_first", ""}), "!prepare_prev_first", "cannot ask that the host starts first")

	newest := []edit{
		{panelHeader, "drm_panel_init()", "devm_drm_panel_alloc() devm_drm_panel_add()"},
		{panelHeader, "of_drm_get_panel_orientation()", ""},
		{dsiHeader, "", "devm_mipi_dsi_attach() "},
		{"include/drm/drm_of.h", "", "drm_of_get_panel_orientation()"},
		{"include/linux/device-id/of.h", "", "struct of_device_id;"},
	}
	expect(t, patchFor(t, driverSpec, newest...),
		"devm_drm_panel_add(", "devm_mipi_dsi_attach(", "drm_of_get_panel_orientation(", "!_remove", "!mod_devicetable")
}

func TestAFlagHasTheTreesSpelling(t *testing.T) {
	spec := simpleSpec + `flags = ["no-eot-packet", "aligned-packet-ends"]`
	expect(t, patchFor(t, spec, edit{dsiHeader, "NO_EOT", "EOT"}),
		"MIPI_DSI_MODE_EOT_PACKET,", "!NO_EOT", "without MIPI_DSI_HS_PKT_END_ALIGNED, which this kernel does not have")
}

func TestNothingIsPrintedThatTheTreeLacks(t *testing.T) {
	const busFormats = "include/uapi/linux/media-bus-format.h"
	for _, c := range []struct {
		spec string
		edit edit
		says string
	}{
		{driverSpec, edit{panelHeader, "of_drm_get_panel_orientation", ""}, "of_drm_get_panel_orientation"},
		{driverSpec, edit{panelHeader, "drm_panel_init", ""}, "drm_panel_init"},
		{driverSpec, edit{dsiHeader, "mipi_dsi_detach", "mipi_dsi_detach_all"}, "mipi_dsi_detach"},
		{driverSpec, edit{"include/drm/drm_connector.h", "", "enum drm_panel_orientation;"}, "drm_connector_set_panel_orientation"},
		{simpleSpec + `flags = ["no-hsync-packets"]`, edit{file: dsiHeader}, "MIPI_DSI_MODE_VIDEO_NO_HSA"},
		{lvdsSpec, edit{busFormats, "", "#define MEDIA_BUS_FMT_FIXED 1"}, "MEDIA_BUS_FMT_RGB888_1X7X4_SPWG"},
		{lvdsSpec, edit{simpleDriver, "", "\nstruct panel_desc {\n};\n"}, "the member pixelclock"},
	} {
		expect(t, patchFor(t, c.spec, c.edit), "refused: this kernel", "lacks "+c.says)
	}
}

func TestAKernelWithoutPanelEDPTakesAnEntry(t *testing.T) {
	files := sketch()
	delete(files, edpDriver)
	files[simpleDriver].Data = append(files[simpleDriver].Data, "unsigned int hpd_absent_delay;\n"...)
	tree := testkit.Must(Open(files, Options{}))
	testkit.Must(tree.Add(input(t, edpSpec("BBB", "1"))))
	expect(t, tree.Patch(), simpleBinding, ".hpd_absent_delay = 200,", "DRM_MODE_CONNECTOR_eDP")
}

func TestATreeWithoutHeadersSaysWhatItIsTakenFor(t *testing.T) {
	files := sketch()
	delete(files, dsiHeader)
	files["Makefile"] = &fstest.MapFile{Data: []byte("VERSION = 6\nPATCHLEVEL = 6\n")}
	tree := testkit.Must(Open(files, Options{}))
	expect(t, fmt.Sprint(tree.Add(input(t, driverSpec))), "the code is for Linux 6.6")
	expect(t, tree.Patch(), "mipi_dsi_dcs_exit_sleep_mode(dsi)")
}
