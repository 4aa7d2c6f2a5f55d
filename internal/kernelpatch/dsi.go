package kernelpatch

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/dsi"
)

// addDSI adds a DSI panel to panel-simple if that will do, and else with a driver of its own.
func (t *Tree) addDSI(in *target.Input) error {
	if obstacle := dsi.Obstacle(in.Panel); obstacle != "" {
		return errors.New(obstacle)
	}
	// panel-simple-dsi.yaml does not allow a rotation.
	if dsi.FitsPanelSimple(in.Panel) && dsi.SimpleObstacle(in.Panel) == "" && in.Board.Rotation == 0 {
		return t.addToSimple(in, simpleKind{simpleDSIBinding, "simple-dsi", "dsi_of_match", "panel_desc_dsi", dsi.SimpleEntry})
	}
	vendor, err := t.admit(in)
	if err != nil {
		return err
	}
	if err := t.createBinding(in, dsi.Binding(&t.output, in, yamlScalar(describe(in, vendor)), t.maintainer())); err != nil {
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
		fmt.Sprintf("Add a driver that powers the panel and starts it. The link carries %s in %s mode.", record.Name(in.DSI.Format), record.Name(in.DSI.Mode)))
	return nil
}

func (t *Tree) addDriver(in *target.Input) error {
	module := dsi.ModuleName(in.DeviceCompatible())
	file, symbol := drivers+module+".c", "DRM_"+strings.ToUpper(strings.ReplaceAll(module, "-", "_"))
	author := ""
	if t.options.Author != (Author{}) {
		author = t.options.Author.Name + " <" + t.options.Author.Address + ">"
	}
	source := dsi.LinuxDriver(&t.output, in, author)
	if lacking := t.lacks(source); lacking != "" {
		return fmt.Errorf("this kernel lacks %s, which the driver uses; patch Linux 6.12, or a kernel near it", lacking)
	}
	symbols, entries := matches(`(?m)^config (DRM_PANEL_\w+)\n(?:(?:[ \t].*)?\n)*`, t.after[kconfig], 0, len(t.after[kconfig]))
	objects, lines := matches(`(?m)^obj-\$\(CONFIG_(\w+)\) .*[^\\]\n`, t.after[makefile], 0, len(t.after[makefile]))
	switch _, exists := t.after[file]; {
	case len(entries) == 0:
		return unrecognised(kconfig, "entries for panels")
	case len(lines) == 0:
		return unrecognised(makefile, "lines for panels")
	case exists || slices.Contains(symbols, symbol):
		return fmt.Errorf("the tree has %s or %s already; set another panel.compatible", file, symbol)
	}
	t.after[file] = "// SPDX-License-Identifier: GPL-2.0-only\n" + source
	t.insert(makefile, offsetFor(symbol, objects, lines), fmt.Sprintf("obj-$(CONFIG_%s) += %s.o\n", symbol, module))

	at, entry := offsetFor(symbol, symbols, entries), kconfigEntry(in, symbol, module)
	if !strings.HasSuffix(t.after[kconfig][:at], "\n\n") {
		entry = "\n" + entry
	}
	t.insert(kconfig, at, entry)
	t.maintain(in, file)
	return nil
}

func kconfigEntry(in *target.Input, symbol, module string) string {
	const indent = "\t  "
	help := target.Paragraphs(indent, "Say Y here if you want to enable support for the "+titleOf(in)+", "+characterise(in)+".") + "\n\n" +
		target.Paragraphs(indent, "To compile this driver as a module, choose M here: the module will be called "+module+".")
	return fmt.Sprintf("config %s\n\ttristate \"%s panel\"\n\tdepends on OF\n\tdepends on DRM_MIPI_DSI\n\tdepends on BACKLIGHT_CLASS_DEVICE\n\tselect DRM_KMS_HELPER\n\thelp\n%s\n\n",
		symbol, titleOf(in), help)
}

// lacks returns a name that a driver uses and the tree's headers do not have, or "".
func (t *Tree) lacks(source string) string {
	if t.before[dsiHeader] == "" || t.before[panelHeader] == "" {
		// A partial tree shows its age in its drivers.
		const context = "mipi_dsi_multi_context"
		for _, text := range t.before {
			if strings.Contains(text, context) {
				return ""
			}
		}
		return context
	}
	headers := t.before[dsiHeader] + t.before[panelHeader]
	code := source[max(0, strings.Index(source, "\n#include")):]
	for _, name := range regexp.MustCompile(`\b(?:mipi_dsi_\w+\(|drm_panel_\w+\(|MIPI_DSI_\w+|prepare_prev_first)`).FindAllString(code, -1) {
		if !strings.Contains(headers, name) {
			return strings.TrimSuffix(name, "(")
		}
	}
	return ""
}
