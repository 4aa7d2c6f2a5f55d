package kernelpatch

import (
	"errors"
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/linux"
)

// addDSIPanel adds a DSI panel to panel-simple if that will do, and else with a driver of its own.
func (t *Tree) addDSIPanel(in *target.Input) error {
	if obstacle := linux.DSIDriverObstacle(in.Panel, t.kernel); obstacle != "" {
		return errors.New(obstacle)
	}
	if !t.options.BindingsOnly {
		t.noteGuessedVersion()
		t.note(linux.LostFlags(in.Panel, t.kernel))
	}
	// panel-simple-dsi.yaml does not allow a rotation.
	if linux.DSIFitsSimple(in.Panel) && linux.DSISimpleObstacle(in.Panel) == "" && in.Board.Rotation == 0 {
		return t.addToSimple(in, simpleKind{simpleDSIBinding, "simple-dsi", "dsi_of_match", "panel_desc_dsi", linux.DSIEntry})
	}
	if !t.options.BindingsOnly {
		t.note(linux.LostHostFirst(in.Panel, t.kernel))
	}
	own := ownDriver{
		source: linux.DSIDriver,
		needs:  []string{"depends on OF", "depends on DRM_MIPI_DSI", "depends on BACKLIGHT_CLASS_DEVICE", "select DRM_KMS_HELPER"},
		link:   fmt.Sprintf("The link carries %s in %s mode.", record.Name(in.DSI.Format), record.Name(in.DSI.Mode)),
	}
	if config := in.DSI.DSC; config.Stated() {
		own.needs = append(own.needs, "select DRM_DISPLAY_HELPER", "select "+t.dscHelper())
		own.link += fmt.Sprintf(" The video is compressed with DSC %s.", config.Version)
	}
	return t.addWithDriver(in, own)
}

// dscHelper returns the symbol that builds drm_dsc_helper.c. It was part of DisplayPort's until it got its own.
func (t *Tree) dscHelper() string {
	const own = "DRM_DISPLAY_DSC_HELPER"
	if strings.Contains(t.before[kconfig], own) {
		return own
	}
	return "DRM_DISPLAY_DP_HELPER"
}
