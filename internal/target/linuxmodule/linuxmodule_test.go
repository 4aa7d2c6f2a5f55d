package linuxmodule_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/linuxmodule"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

var wiredDSI = targettest.DSISpec(targettest.Sequences, targettest.DSIBoard)

func TestFolder(t *testing.T) {
	r := targettest.RenderFor(t, linuxmodule.Target, "5.10", wiredDSI)
	r.Expect("lcd/driver.c", `#include "compat.h"`, "devm_drm_panel_alloc(", "MIPI_DSI_HS_PKT_END_ALIGNED;", "!Note:")
	r.Expect("lcd/Kbuild", "obj-m := panel-acme-ab7.o panel-acme-ab7-y := driver.o")
	r.Expect("lcd/dkms.conf", `BUILT_MODULE_NAME[0]="panel-acme-ab7"`)
	r.Expect("lcd/Makefile", "all: modules lcd.dtbo")
	r.Expect("lcd/overlay.dtso", "/plugin/;", "&dsi0 {")
}

func TestKbuildDefinesEachMacroThatIsTested(t *testing.T) {
	for _, spec := range []string{wiredDSI, targettest.Spec(`type = "dpi"`, `data_mapping = "rgb888"`)} {
		r := targettest.Render(t, linuxmodule.Target, spec)
		tested := regexp.MustCompile(`def (LACKS_\w+)`).FindAllStringSubmatch(r.File("lcd/driver.c")+r.File("lcd/compat.h"), -1)
		if tested == nil {
			t.Error("no macro is tested")
		}
		for _, match := range tested {
			r.Expect("lcd/Kbuild", ".h,"+match[1]+")")
		}
	}
}

func TestAPlatformPanelKeepsItsFormatAndDelays(t *testing.T) {
	spec := targettest.Spec(`type = "dpi"`, `data_mapping = "bgr666"`, targettest.Signals(4), targettest.Power, "[board]", `supply = "low"`)
	r := targettest.Render(t, linuxmodule.Target, spec)
	r.Expect("lcd/driver.c", "bus_format = 0x1023 /* MEDIA_BUS_FMT_BGR666_1X18 */;", "DRM_MODE_CONNECTOR_DPI",
		"bus_flags = DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE", "msleep(21);", "msleep(25);", "!mipi_dsi")
	r.Expect("lcd/overlay.dtso", `&{/} { lcd: panel-lcd { compatible = "acme,ab7"; power-supply = <&low>;`)
}

func TestWhatIsLeftOut(t *testing.T) {
	r := targettest.Render(t, linuxmodule.Target, targettest.DSISpec())
	r.ExpectOmitted("lcd/overlay.dtso", "board.dsi_host")
	r.Expect("lcd/Makefile", "there is no overlay", "!dtbo")
	targettest.Render(t, linuxmodule.Target, targettest.Spec(`type = "edp"`)).ExpectOmitted("lcd/driver.c", "needs no module")
	targettest.Render(t, linuxmodule.Target, targettest.Spec(`type = "lvds"`)).ExpectOmitted("lcd/driver.c", "data_mapping")
}

func TestTextStaysText(t *testing.T) {
	model := `"$(shell touch x) ` + "`id` " + strings.Repeat("long ", 20) + `\\"`
	r := targettest.Render(t, linuxmodule.Target, testkit.Replace(t, wiredDSI, `"AB7"`, model))
	r.Expect("lcd/Makefile", "!$(shell touch")
	r.Expect("lcd/dkms.conf", `PACKAGE_NAME="panel-acme-shell-touch-x-id-long-long-long-long-long-lo"`)
}

func TestTheOrderOfInstalling(t *testing.T) {
	testkit.Need(t, "make")
	dir := t.TempDir()
	testkit.Write(t, dir, "Makefile", targettest.Render(t, linuxmodule.Target, wiredDSI).File("lcd/Makefile"))
	testkit.Write(t, dir, "headers/include/generated/utsrelease.h", "#define UTS_RELEASE \"6.6.1-board\"\n")
	for goal, order := range map[string]string{
		"install": `modules_install\ndepmod -a -b "root/" "6.6.1-board"`,
		"dkms":    `(?s) modules\n.*dkms remove .*-k "6.6.1-board" --kernelsourcedir "headers"`,
	} {
		// With -n, make runs only the calls of itself, and those do nothing here.
		commands := testkit.Run(t, dir, "make", "-n", goal, "MAKE=true", "KDIR=headers", "INSTALL_MOD_PATH=root")
		if !regexp.MustCompile(order).MatchString(commands) {
			t.Errorf("make %s runs:\n%s", goal, commands)
		}
	}
}
