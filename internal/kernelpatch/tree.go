// Package kernelpatch writes the patch, or the series of patches, that adds panels to
// a Linux tree. It only reads the tree.
package kernelpatch

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/target"
)

// The files of a tree that matter here.
const (
	maintainers      = "MAINTAINERS"
	drivers          = "drivers/gpu/drm/panel/"
	simpleDriver     = drivers + "panel-simple.c"
	edpDriver        = drivers + "panel-edp.c"
	kconfig          = drivers + "Kconfig"
	makefile         = drivers + "Makefile"
	vendors          = "Documentation/devicetree/bindings/vendor-prefixes.yaml"
	bindings         = "Documentation/devicetree/bindings/display/panel/"
	simpleBinding    = bindings + "panel-simple.yaml"
	dualBinding      = bindings + "panel-simple-lvds-dual-ports.yaml"
	simpleDSIBinding = bindings + "panel-simple-dsi.yaml"
	lvdsBinding      = bindings + "panel-lvds.yaml"
	dbiBinding       = bindings + "panel-mipi-dbi-spi.yaml"
)

// ErrNotNeeded is wrapped by the error for a panel that the kernel takes as it is.
var ErrNotNeeded = errors.New("it needs no patch")

// ErrUnrecognised is wrapped by the error for a tree that is not laid out as expected.
var ErrUnrecognised = errors.New("the tree is not recognised")

// Options are the user's choices for a patch.
type Options struct {
	// BindingsOnly leaves the drivers alone.
	BindingsOnly bool
	// AsSeries asks for mails in place of one diff, and SignOff for the author's line in each.
	AsSeries, SignOff bool
	// Author maintains the files that the patch creates. It may be the zero value.
	Author Author
	// VendorNames gives the company behind each prefix that the tree lacks. The
	// name under "" serves any one prefix.
	VendorNames map[string]string
}

// Tree is a kernel tree with the edits made so far.
type Tree struct {
	options Options
	// The files as they were read, as of the last commit, and as they are now.
	before, committed, after map[string]string
	commits                  []commit
	kernel                   kernelapi.Kernel
	output                   target.Output
	notes                    []string // on the panel that is being added
}

// Open reads the panel drivers, their bindings, and the headers that they use.
func Open(files fs.FS, options Options) (*Tree, error) {
	options.VendorNames = maps.Clone(options.VendorNames)
	t := &Tree{options: options, before: map[string]string{}}
	var driverSources []string
	for _, pattern := range []string{maintainers, vendors, kconfig, makefile, drivers + "*.c", bindings + "*.yaml"} {
		names, err := fs.Glob(files, pattern)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			data, err := fs.ReadFile(files, name)
			if err != nil {
				return nil, err
			}
			t.before[name] = string(data)
			if strings.HasSuffix(name, ".c") {
				driverSources = append(driverSources, t.before[name])
			}
		}
	}
	for _, name := range []string{simpleDriver, vendors} {
		if t.before[name] == "" {
			return nil, fmt.Errorf("%w: it has no %s; name the top folder of a Linux source tree", ErrUnrecognised, name)
		}
	}
	t.committed = maps.Clone(t.before)
	t.after = maps.Clone(t.before)

	templates, err := target.LoadTemplates("")
	if err != nil {
		return nil, err
	}
	t.output.Settings = &target.Settings{Templates: templates, LinuxTree: &t.kernel}
	t.kernel, err = kernelapi.Read(files, driverSources)
	if err != nil {
		return nil, err
	}
	return t, nil
}

type adder func(*Tree, *target.Input) error

var adders = panel.PerBus[adder]([...]adder{
	0:          (*Tree).addPlatformPanel,
	panel.LVDS: (*Tree).addPlatformPanel,
	panel.DPI:  (*Tree).addParallelPanel,
	panel.EDP:  (*Tree).addEDPPanel,
	panel.DSI:  (*Tree).addDSIPanel,
	panel.DBI:  (*Tree).addDBIPanel,
})

// Add adds a panel. The notes are for the user to read before sending the
// patch. After an error that is not ErrNotNeeded, the patch is of no use.
func (t *Tree) Add(in *target.Input) (notes []string, err error) {
	t.notes = nil
	if err := adders[in.Interface.Type](t, in); err != nil {
		return nil, err
	}
	return t.notes, t.output.Err
}

// note tells the user of something, unless it is "".
func (t *Tree) note(message string) {
	if message != "" {
		t.notes = append(t.notes, message)
	}
}

// checkNames refuses new code that uses a name of the kernel's that this tree lacks.
func (t *Tree) checkNames(code, ownPrefix string) error {
	if lacking := t.kernel.Lacks(code, ownPrefix); lacking != nil {
		return fmt.Errorf("this kernel lacks %s, which the new code needs; "+
			"patch a kernel from %s to %s, or adapt the files of the linux target",
			prose.List(lacking), kernelapi.Oldest, kernelapi.Newest)
	}
	return nil
}

// noteGuessedVersion is for code whose form depends on the kernel.
func (t *Tree) noteGuessedVersion() {
	if !t.kernel.HasHeaders() {
		t.note(fmt.Sprintf("the tree lacks the headers in include/drm, so the code is for Linux %s, "+
			"which the rest suggests", t.kernel.Version))
	}
}

// admit checks that a panel's compatible is new, and returns its vendor's name.
func (t *Tree) admit(in *target.Input) (vendor string, err error) {
	compatible := in.DeviceCompatible()
	if compatible == "" {
		return "", errors.New(target.NeedsCompatible)
	}
	word := regexp.MustCompile(`[\s"'\[]` + regexp.QuoteMeta(compatible) + `(?:[\s"'\]]|, )`)
	for _, name := range slices.Sorted(maps.Keys(t.after)) {
		switch text := t.after[name]; {
		case !strings.Contains(text, compatible) || !word.MatchString(text):
		case word.MatchString(t.before[name]):
			return "", fmt.Errorf("%s is in the tree already, in %s; "+
				"use that entry, or set another panel.compatible", compatible, name)
		default:
			return "", fmt.Errorf("%s is in this patch already; name only one of the specs that share it", compatible)
		}
	}
	return t.vendorOf(in)
}

func unrecognised(name, what string) error {
	return fmt.Errorf("%w: %s has no %s; add the panel by hand, "+
		"from the files of the linux target", ErrUnrecognised, name, what)
}
