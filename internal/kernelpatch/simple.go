package kernelpatch

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/panelgen/panelgen/internal/kernelapi"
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

// addPlatformPanel adds a panel that takes no commands to panel-simple and to that driver's binding.
func (t *Tree) addPlatformPanel(in *target.Input) error {
	if in.UsesSPI() {
		return errors.New(target.NeedsType) // any stated one with SPI has its own adder
	}
	if t.options.BindingsOnly {
		return t.addLVDSBinding(in)
	}
	return t.addToPlatformPanels(in)
}

func (t *Tree) addToPlatformPanels(in *target.Input) error {
	if obstacle := linux.SimpleObstacle(in.Panel, t.kernel); obstacle != "" {
		return errors.New(obstacle)
	}
	kind := simpleKind{simpleBinding, "simple", "platform_of_match", "panel_desc", linux.Entry}
	switch {
	case in.Interface.Links == 1:
	case t.after[dualBinding] != "":
		kind.binding = dualBinding
	default:
		t.note("this kernel has no binding for dual links in panel-simple, so the panel is listed with the others, " +
			"and dt-validate reports its ports")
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
	symbols := regexp.MustCompile(`\b` + entry.Names.C + `(_timing|_mode)?\b`)
	if symbols.MatchString(t.after[simpleDriver]) {
		return fmt.Errorf("%s defines %s already; set another panel.compatible", simpleDriver, entry.Names.C)
	}
	if err := t.addEntry(&entry, kind); err != nil {
		return err
	}
	t.commit("drm/panel: simple: Add "+titleOf(in)+" panel", introduce(in), "Add its timing and its description to panel-simple.")
	return nil
}

func (t *Tree) addEntry(in *target.Input, kind simpleKind) error {
	code := kind.entry(&t.output, in)
	if err := t.checkEntry(code, in.Names.C); err != nil {
		return err
	}
	text := t.after[simpleDriver]
	table := strings.Index(text, "\nstatic const struct of_device_id "+kind.table+"[] = {\n")
	length := strings.Index(text[max(0, table):], "\n};\n")
	if table < 0 || length < 0 {
		return unrecognised(simpleDriver, "table "+kind.table)
	}
	rows := findItems(`(?m)^(?:\t\t/\*.*\*/\n)*\t\t(?:\.compatible = "|/\* )([^"\n]*)`, text, table, table+length)
	descriptors := findItems(`(?ms)^static const struct `+kind.descriptor+` (\w+) = \{$.*?^\};\n\n`, text, 0, table+1)
	// The entries of a kind start with the first mode after its struct's definition.
	from := max(0, strings.Index(text[:table], "\nstruct "+kind.descriptor+" {\n"))
	modes := findItems(`(?m)^static const struct (?:drm_display_mode|display_timing) (\w+).* = \{$`, text, from, table)
	if len(rows) == 0 || len(descriptors) == 0 || len(modes) == 0 {
		return unrecognised(simpleDriver, "entries in the usual layout")
	}
	last := len(rows) - 1 // the sentinel, or panel-dpi before it, which must stay last
	if last > 0 && rows[last-1].name == "panel-dpi" {
		last--
	}
	// The row goes in first, so that the offsets before it stay true.
	row := fmt.Sprintf("\t\t.compatible = %q,\n\t\t.data = &%s,\n\t}, {\n", in.DeviceCompatible(), in.Names.C)
	t.insert(simpleDriver, rows[position(rows[:last], in.DeviceCompatible())].start, row)

	at := modes[0].start
	if i := position(descriptors, in.Names.C); i > 0 {
		at = descriptors[i-1].end
	}
	t.insert(simpleDriver, at, code+"\n")
	return nil
}

// checkEntry refuses an entry with a name that the tree lacks, or a member that its panel-simple.c never mentions.
func (t *Tree) checkEntry(code, ownPrefix string) error {
	if source := t.before[simpleDriver]; strings.Contains(source, "\nstruct panel_desc {\n") {
		known := kernelapi.Identifiers(source)
		for _, member := range findItems(`(?m)^\t+\.(\w+) = `, code, 0, len(code)) {
			if !known[kernelapi.Name(member.name)] {
				return fmt.Errorf("this kernel's panel-simple lacks the member %s, which the entry needs; "+
					"adapt the files of the linux target", member.name)
			}
		}
	}
	return t.checkNames(code, ownPrefix)
}
