package kernelpatch

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

// ownDriver is what depends on the bus of a panel that gets a driver of its own.
type ownDriver struct {
	source func(*target.Output, *target.Input, linux.DriverOptions) string
	// needs are its lines in Kconfig that start with "depends on" and "select".
	needs []string
	// link is a sentence for the commit's message.
	link string
}

// addWithDriver adds a binding and a driver of the panel's own.
func (t *Tree) addWithDriver(in *target.Input, own ownDriver) error {
	vendor, err := t.admit(in)
	if err != nil {
		return err
	}
	binding := linux.DriverBinding(&t.output, in, yamlScalar(describe(in, vendor)), t.maintainer())
	if err := t.createBinding(in, binding); err != nil {
		return err
	}
	t.commitBinding(in, "panel", "It gets a binding of its own, which names its supplies and control lines.")
	if t.options.BindingsOnly {
		return nil
	}
	if err := t.addDriver(in, own); err != nil {
		return err
	}
	t.commit("drm/panel: Add a driver for the "+titleOf(in)+" panel", introduce(in),
		"Add a driver that powers the panel and starts it. "+own.link)
	return nil
}

func (t *Tree) addDriver(in *target.Input, own ownDriver) error {
	module := linux.ModuleName(in.DeviceCompatible())
	file := drivers + module + ".c"
	symbol := "DRM_" + strings.ToUpper(strings.ReplaceAll(module, "-", "_"))
	author := ""
	if t.options.Author != (Author{}) {
		author = t.options.Author.Name + " <" + t.options.Author.Address + ">"
	}
	source := own.source(&t.output, in, linux.DriverOptions{Author: author})
	if err := t.checkNames(source, driver.Prefix(in.DeviceCompatible())); err != nil {
		return err
	}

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
	entry := kconfigEntry(in, symbol, module, own.needs)
	if !strings.HasSuffix(t.after[kconfig][:at], "\n\n") {
		entry = "\n" + entry
	}
	t.insert(kconfig, at, entry)
	t.maintain(in, file)
	return nil
}

const kconfigForm = `config %s
	tristate "%s panel"
	%s
	help
%s

%s

`

func kconfigEntry(in *target.Input, symbol, module string, needs []string) string {
	const indent = "\t  "
	purpose := "Say Y here if you want to enable support for the " + titleOf(in) + ", " + characterise(in) + "."
	asModule := "To compile this driver as a module, choose M here: the module will be called " + module + "."
	lines := strings.Join(needs, "\n\t")
	return fmt.Sprintf(kconfigForm, symbol, titleOf(in), lines,
		target.Paragraphs(indent, purpose), target.Paragraphs(indent, asModule))
}
