package kernelpatch

import (
	"errors"
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

// addDSIPanel adds a DSI panel to panel-simple if that will do, and else with a driver of its own.
func (t *Tree) addDSIPanel(in *target.Input) error {
	if obstacle := target.DSIObstacle(in.Panel); obstacle != "" {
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
	vendor, err := t.admit(in)
	if err != nil {
		return err
	}
	binding := linux.DSIBinding(&t.output, in, yamlScalar(describe(in, vendor)), t.maintainer())
	if err := t.createBinding(in, binding); err != nil {
		return err
	}
	t.commitBinding(in, "panel", "It gets a binding of its own, which names its supplies and control lines.")
	if t.options.BindingsOnly {
		return nil
	}
	if err := t.addDriver(in); err != nil {
		return err
	}
	t.commit("drm/panel: Add a driver for the "+titleOf(in)+" panel", introduce(in),
		fmt.Sprintf("Add a driver that powers the panel and starts it. The link carries %s in %s mode.",
			record.Name(in.DSI.Format), record.Name(in.DSI.Mode)))
	return nil
}

func (t *Tree) addDriver(in *target.Input) error {
	module := linux.ModuleName(in.DeviceCompatible())
	file := drivers + module + ".c"
	symbol := "DRM_" + strings.ToUpper(strings.ReplaceAll(module, "-", "_"))
	author := ""
	if t.options.Author != (Author{}) {
		author = t.options.Author.Name + " <" + t.options.Author.Address + ">"
	}
	source := linux.DSIDriver(&t.output, in, linux.DriverOptions{Author: author})
	if err := t.checkNames(source, driver.Prefix(in.DeviceCompatible())); err != nil {
		return err
	}
	t.note(linux.LostHostFirst(in.Panel, t.kernel))

	entries := t.itemsOf(kconfig, `(?m)^config (DRM_PANEL_\w+)\n(?:(?:[ \t].*)?\n)*`)
	lines := t.itemsOf(makefile, `(?m)^obj-\$\(CONFIG_(\w+)\) .*[^\\]\n`)
	_, exists := t.after[file]
	switch {
	case len(entries) == 0:
		return unrecognised(kconfig, "entries for panels")
	case len(lines) == 0:
		return unrecognised(makefile, "lines for panels")
	case exists || indexOf(entries, symbol) >= 0:
		return fmt.Errorf("the tree has %s or %s already; set another panel.compatible", file, symbol)
	}
	t.after[file] = "// SPDX-License-Identifier: GPL-2.0-only\n" + source
	t.insert(makefile, offsetFor(lines, symbol), fmt.Sprintf("obj-$(CONFIG_%s) += %s.o\n", symbol, module))

	at := offsetFor(entries, symbol)
	entry := kconfigEntry(in, symbol, module)
	if !strings.HasSuffix(t.after[kconfig][:at], "\n\n") {
		entry = "\n" + entry
	}
	t.insert(kconfig, at, entry)
	t.maintain(in, file)
	return nil
}

const kconfigForm = `config %s
	tristate "%s panel"
	depends on OF
	depends on DRM_MIPI_DSI
	depends on BACKLIGHT_CLASS_DEVICE
	select DRM_KMS_HELPER
	help
%s

%s

`

func kconfigEntry(in *target.Input, symbol, module string) string {
	const indent = "\t  "
	purpose := "Say Y here if you want to enable support for the " + titleOf(in) + ", " + characterise(in) + "."
	asModule := "To compile this driver as a module, choose M here: the module will be called " + module + "."
	return fmt.Sprintf(kconfigForm, symbol, titleOf(in), target.Paragraphs(indent, purpose), target.Paragraphs(indent, asModule))
}
