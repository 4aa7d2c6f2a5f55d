package drivers

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// chipFolders, under drivers/, have the drivers of what a panel may depend on.
const chipFolders = "bus clk firmware gpio gpu i2c leds mfd phy pinctrl platform pmdomain pwm regulator soc spi spmi video"

// graphicsCards are large folders among those, whose devices are in no tree.
const graphicsCards = "amd i915 nouveau radeon xe"

// RequireChips requires that the kernel's .config leaves a driver for each device on the way to a panel. It
// returns those of which that cannot be told. The kernel may be nil.
func (k *Kernel) RequireChips(p *proof.Proof, devices []*tree.Node) (unknown []*tree.Node) {
	if k == nil {
		return devices
	}
	config, ok := k.read(".config")
	if !ok {
		return devices
	}
	enabled := enabledOptions(config)
	for _, n := range devices {
		files := k.chipDrivers(n)
		var missing []string
		for _, file := range files {
			missing = append(missing, k.missingOption(file, enabled))
		}
		switch {
		case files == nil:
			unknown = append(unknown, n)
		case !slices.Contains(missing, ""):
			slices.Sort(missing)
			p.Fail(board.At(n), proof.RuleDriver, "%s is not set in %s, so the kernel has no driver for %s, which the panel needs",
				strings.Join(slices.Compact(missing), " or "), filepath.Join(k.dir, ".config"), n.Path()).Remedy("enable it")
		}
	}
	return unknown
}

// chipDrivers returns the files whose match tables have one of a node's compatibles.
func (k *Kernel) chipDrivers(n *tree.Node) (files []string) {
	if k.chips == nil {
		k.chips = indexChips(k.dir)
	}
	for _, compatible := range n.Get("compatible").Strings() {
		files = append(files, k.chips[strings.ToLower(compatible)]...)
	}
	return files
}

// indexChips lists the files by compatible. It passes over what it cannot read, whose devices then stay unknown.
func indexChips(dir string) map[string][]string {
	index := map[string][]string{}
	visit := func(file string, entry fs.DirEntry, _ error) error {
		switch {
		case entry == nil: // the folder is absent
		case entry.IsDir() && slices.Contains(strings.Fields(graphicsCards), entry.Name()):
			return fs.SkipDir
		case entry.Type().IsRegular() && path.Ext(file) == ".c":
			data, _ := textfile.ReadFile(filepath.Join(dir, file), source.MaxText)
			for _, compatible := range matchedCompatibles(string(data)) {
				index[compatible] = append(index[compatible], file)
			}
		}
		return nil
	}
	for _, folder := range strings.Fields(chipFolders) {
		_ = fs.WalkDir(os.DirFS(dir), "drivers/"+folder, visit) // visit returns no error
	}
	return index
}

// matchedCompatibles returns the text of each `.compatible = "text"`.
func matchedCompatibles(code string) (compatibles []string) {
	for _, rest := range strings.Split(code, ".compatible")[1:] {
		if quoted, ok := strings.CutPrefix(strings.TrimLeft(rest, " \t\r\n="), `"`); ok {
			compatible, _, _ := strings.Cut(quoted, `"`)
			compatibles = append(compatibles, strings.Clone(strings.ToLower(compatible)))
		}
	}
	return compatibles
}

// missingOption returns an option for whose lack a file is not built, or "". Any Makefile above
// the file may list it, or a folder that has it.
func (k *Kernel) missingOption(file string, enabled map[string]bool) string {
	parts := strings.Split(strings.TrimSuffix(file, ".c")+".o", "/")
	var listed []string
	for depth := len(parts) - 1; depth > 0; depth-- {
		text, _ := k.read(path.Join(parts[:depth]...) + "/Makefile")
		makefile := parseMakefile(text)
		// What an inner Makefile lists is reached through its folder.
		item := path.Join(parts[depth:]...)
		if listed != nil {
			item = path.Join(listed[depth:]...) + "/"
		}
		option, found := missingFor(makefile, item, enabled, maxNesting)
		if option != "" {
			return option
		}
		if found {
			listed = parts[:depth]
		}
	}
	return ""
}

// missingFor returns an option for whose lack no line of a Makefile builds an object or a folder, or "".
func missingFor(makefile []assignment, item string, enabled map[string]bool, nesting int) (option string, listed bool) {
	for _, a := range makefile {
		if nesting == 0 || !slices.Contains(a.objects, item) {
			continue
		}
		listed = true
		if isPlainOption(a.option) && !enabled[a.option] {
			option = a.option
			continue
		}
		option, _ = missingFor(makefile, a.list+".o", enabled, nesting-1)
		if option == "" {
			break
		}
	}
	return option, listed
}

// isPlainOption is false for one that a function of make computes.
func isPlainOption(option string) bool {
	return strings.HasPrefix(option, "CONFIG_") && !strings.ContainsAny(option, "$():")
}

// enabledOptions returns the options of a .config that are y or m.
func enabledOptions(config string) map[string]bool {
	enabled := map[string]bool{}
	for _, line := range strings.Split(config, "\n") {
		option, value, _ := strings.Cut(strings.TrimSpace(line), "=")
		enabled[option] = value == "y" || value == "m"
	}
	return enabled
}
