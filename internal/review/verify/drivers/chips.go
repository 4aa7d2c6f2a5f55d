package drivers

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// RequireChips requires that the kernel's .config leaves a driver for each device on the way to a panel. It
// leaves open those for which it finds none.
func (k *Kernel) RequireChips(p *proof.Proof, devices []*tree.Node) {
	config, ok := k.read(".config")
	if !ok {
		k.leaveConfigOpen(p)
		return
	}
	enabled := enabledOptions(config)
	allFound := true
	for _, n := range devices {
		matching, mentioning := k.chipDrivers(n)
		missing := k.missingOptions(matching, enabled)
		switch {
		case matching != nil && missing != nil:
			p.Fail(board.At(n), proof.RuleDriver,
				"%s is not set in %s, so the kernel has no driver for %s, which the panel needs",
				strings.Join(missing, " or "), filepath.Join(k.dir, ".config"), n.Path()).Remedy("enable it")
		case matching == nil && (mentioning == nil || k.missingOptions(mentioning, enabled) != nil):
			allFound = false
			p.LeaveOpen("a driver, since no file that is built has the compatible").At(board.Ref(n)).
				Settle("enable or add one, or %s", proof.ByHand)
		}
	}
	if allFound {
		p.Establish("that a driver is configured for each chip on the way")
	}
}

// driversElsewhere returns the drivers for a panel's node that are outside the folder of panels, as one that
// comes with a serializer is.
func (k *Kernel) driversElsewhere(n *tree.Node) (drivers []*Driver) {
	matching, _ := k.chipDrivers(n)
	for _, file := range matching {
		if text, _ := k.read(file); !strings.Contains(text, "drm_panel_add(") {
			continue
		}
		d := Unseen()
		d.Name = path.Base(file)
		d.Source = file
		drivers = append(drivers, d)
	}
	return drivers
}

// missingOptions returns, for each of some files, an option for whose lack it is not built. It returns nil if one
// is built.
func (k *Kernel) missingOptions(files []string, enabled map[string]bool) (options []string) {
	for _, file := range files {
		option := k.missingOption(file, enabled)
		if option == "" {
			return nil
		}
		options = append(options, option)
	}
	slices.Sort(options)
	return slices.Compact(options)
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
		found := lookUp(makefile, item, enabled, maxNesting)
		if found.lacks != "" {
			return found.lacks
		}
		if found.isListed {
			listed = parts[:depth]
		}
	}
	return ""
}
