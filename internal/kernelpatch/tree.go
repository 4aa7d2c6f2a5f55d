// Package kernelpatch writes the patch, or the series of patches, that adds panels to
// a Linux tree. It only reads the tree.
package kernelpatch

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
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
	dsiHeader        = "include/drm/drm_mipi_dsi.h"
	panelHeader      = "include/drm/drm_panel.h"
	vendors          = "Documentation/devicetree/bindings/vendor-prefixes.yaml"
	bindings         = "Documentation/devicetree/bindings/display/panel/"
	simpleBinding    = bindings + "panel-simple.yaml"
	dualBinding      = bindings + "panel-simple-lvds-dual-ports.yaml"
	simpleDSIBinding = bindings + "panel-simple-dsi.yaml"
	lvdsBinding      = bindings + "panel-lvds.yaml"
)

// ErrNotNeeded is wrapped by the error for a panel that the kernel takes as it is.
var ErrNotNeeded = errors.New("it needs no patch")

// ErrUnrecognised is wrapped by the error for a tree that is not laid out as expected.
var ErrUnrecognised = errors.New("the tree is not recognised")

// Options are the user's choices for a patch.
type Options struct {
	// BindingsOnly leaves the drivers alone.
	BindingsOnly bool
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
	output                   target.Output
}

// Open reads the panel drivers and their bindings.
func Open(files fs.FS, options Options) (*Tree, error) {
	templates, err := target.LoadTemplates("")
	if err != nil {
		return nil, err
	}
	options.VendorNames = maps.Clone(options.VendorNames)
	t := &Tree{options: options, before: map[string]string{}, output: target.Output{Settings: &target.Settings{Templates: templates}}}
	for _, pattern := range []string{maintainers, vendors, kconfig, makefile, dsiHeader, panelHeader, drivers + "*.c", bindings + "*.yaml"} {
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
		}
	}
	for _, name := range []string{simpleDriver, vendors} {
		if t.before[name] == "" {
			return nil, fmt.Errorf("%w: it has no %s; name the top folder of a Linux source tree", ErrUnrecognised, name)
		}
	}
	t.committed, t.after = maps.Clone(t.before), maps.Clone(t.before)
	return t, nil
}

// Add adds a panel. The note, if any, is for the user to read before sending the
// patch. After an error that is not ErrNotNeeded, the patch is of no use.
func (t *Tree) Add(in *target.Input) (note string, err error) {
	switch bus := in.Interface.Type; {
	case bus == panel.DSI:
		err = t.addDSI(in)
	case t.options.BindingsOnly:
		err = t.addLVDSBinding(in)
	case bus == panel.EDP:
		note, err = t.addEDP(in)
	default:
		err = t.addSimple(in)
	}
	return note, cmp.Or(err, t.output.Err)
}

// admit checks that a panel's compatible is new, and returns its vendor's name.
func (t *Tree) admit(in *target.Input) (vendor string, err error) {
	compatible := in.DeviceCompatible()
	if compatible == "" {
		return "", errors.New("the panel has no compatible; add panel.vendor and panel.model")
	}
	word := regexp.MustCompile(`[\s"'\[]` + regexp.QuoteMeta(compatible) + `(?:[\s"'\]]|, )`)
	for _, name := range slices.Sorted(maps.Keys(t.after)) {
		switch text := t.after[name]; {
		case !strings.Contains(text, compatible) || !word.MatchString(text):
		case word.MatchString(t.before[name]):
			return "", fmt.Errorf("%s is in the tree already, in %s; use that entry, or set another panel.compatible", compatible, name)
		default:
			return "", fmt.Errorf("%s is in this patch already; name only one of the specs that share it", compatible)
		}
	}
	return t.vendorOf(in)
}

func (t *Tree) insert(name string, at int, text string) {
	t.after[name] = t.after[name][:at] + text + t.after[name][at:]
}

func unrecognised(name, what string) error {
	return fmt.Errorf("%w: %s has no %s; add the panel by hand, from the files of the linux target", ErrUnrecognised, name, what)
}

// position returns where a name belongs in a list that is sorted but for a few
// strays: the first place with the fewest names on the wrong side.
func position(names []string, name string) (best int) {
	wrong, fewest := 0, 0
	for i, other := range names {
		if wrong += strings.Compare(other, name); wrong < fewest {
			best, fewest = i+1, wrong
		}
	}
	return best
}

// offsetFor returns where a name's item belongs among items, of which there is one at least.
func offsetFor(name string, names []string, items [][2]int) int {
	if i := position(names, name); i > 0 {
		return items[i-1][1]
	}
	return items[0][0]
}

// matches returns the first group of each match in text[from:to], and where each
// match starts and ends.
func matches(expr, text string, from, to int) (names []string, spans [][2]int) {
	for _, m := range regexp.MustCompile(expr).FindAllStringSubmatchIndex(text[from:to], -1) {
		names, spans = append(names, text[from+m[2]:from+m[3]]), append(spans, [2]int{from + m[0], from + m[1]})
	}
	return names, spans
}
