package kernelpatch

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/linux"
)

// simpleKind is one of the two kinds of panel in panel-simple.
type simpleKind struct {
	binding, topic    string
	table, descriptor string // the match table, and the struct that its rows point to
	entry             func(*target.Output, *target.Input) string
}

// addSimple adds an LVDS or DPI panel to panel-simple and to that driver's binding.
func (t *Tree) addSimple(in *target.Input) error {
	if obstacle := linux.SimpleObstacle(in.Panel); obstacle != "" {
		return errors.New(obstacle)
	}
	kind := simpleKind{simpleBinding, "simple", "platform_of_match", "panel_desc", linux.Entry}
	if in.Interface.Links > 1 {
		if kind.binding = dualBinding; t.after[dualBinding] == "" {
			return fmt.Errorf("this kernel lacks %s, the binding for dual-link panels in panel-simple; use --bindings-only, or a later kernel such as 6.12", dualBinding)
		}
	}
	return t.addToSimple(in, kind)
}

func (t *Tree) addToSimple(in *target.Input, kind simpleKind) error {
	vendor, err := t.admit(in)
	if err != nil {
		return err
	}
	if err := t.list(kind.binding, "\nproperties:\n", in.DeviceCompatible(), describe(in, vendor), "  "); err != nil {
		return err
	}
	t.commitBinding(in, kind.topic, "The panel has one supply, and needs no commands to start.")
	if t.options.BindingsOnly {
		return nil
	}
	// The driver names its entries after their compatibles.
	entry := *in
	entry.Names = panel.NamesOf(in.DeviceCompatible())
	if regexp.MustCompile(`\b` + entry.Names.C + `(_timing|_mode)?\b`).MatchString(t.after[simpleDriver]) {
		return fmt.Errorf("%s defines %s already; set another panel.compatible", simpleDriver, entry.Names.C)
	}
	if err := t.addEntry(&entry, kind); err != nil {
		return err
	}
	t.commit("drm/panel: simple: Add "+titleOf(in)+" panel", introduce(in), "Add its timing and its description to panel-simple.")
	return nil
}

func (t *Tree) addEntry(in *target.Input, kind simpleKind) error {
	text := t.after[simpleDriver]
	table := strings.Index(text, "\nstatic const struct of_device_id "+kind.table+"[] = {\n")
	length := strings.Index(text[max(0, table):], "\n};\n")
	if table < 0 || length < 0 {
		return unrecognised(simpleDriver, "table "+kind.table)
	}
	compatibles, rows := matches(`(?m)^(?:\t\t/\*.*\*/\n)*\t\t(?:\.compatible = "|/\* )([^"\n]*)`, text, table, table+length)
	descriptors, spans := matches(`(?ms)^static const struct `+kind.descriptor+` (\w+) = \{$.*?^\};\n\n`, text, 0, table+1)
	// The entries of a kind start with the first mode after its struct's definition.
	from := max(0, strings.Index(text[:table], "\nstruct "+kind.descriptor+" {\n"))
	first := regexp.MustCompile(`(?m)^static const struct (?:drm_display_mode|display_timing) \w+.* = \{$`).FindStringIndex(text[from:table])
	if len(rows) == 0 || len(descriptors) == 0 || first == nil {
		return unrecognised(simpleDriver, "entries in the usual layout")
	}
	last := len(rows) - 1 // the sentinel, or panel-dpi in front of it, which must stay last
	if last > 0 && compatibles[last-1] == "panel-dpi" {
		last--
	}
	// The row goes in first, so that the offsets in front of it stay true.
	row := fmt.Sprintf("\t\t.compatible = %q,\n\t\t.data = &%s,\n\t}, {\n", in.DeviceCompatible(), in.Names.C)
	t.insert(simpleDriver, rows[position(compatibles[:last], in.DeviceCompatible())][0], row)

	at := from + first[0]
	if i := position(descriptors, in.Names.C); i > 0 {
		at = spans[i-1][1]
	}
	t.insert(simpleDriver, at, kind.entry(&t.output, in)+"\n")
	return nil
}
