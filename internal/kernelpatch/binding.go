package kernelpatch

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

// addLVDSBinding lets the panel's node for the stock panel-lvds driver validate.
func (t *Tree) addLVDSBinding(in *target.Input) error {
	if obstacle := linux.StockObstacle(in.Panel, t.kernel); obstacle != "" {
		return errors.New(obstacle)
	}
	if bus := in.Interface.Type; bus != panel.LVDS {
		return fmt.Errorf("%w, since the binding of %s lists no panels", ErrNotNeeded, panelnode.StockDriver(bus))
	}
	if t.after[lvdsBinding] == "" {
		return fmt.Errorf("this kernel lacks %s, which lists such panels; "+
			"the node binds without a patch, or drop --bindings-only", lvdsBinding)
	}
	vendor, err := t.admit(in)
	if err != nil {
		return err
	}
	compatible := in.DeviceCompatible()
	if in.Interface.Links == 1 {
		err = t.list(lvdsBinding, "\nproperties:\n", compatible, describe(in, vendor), "")
		t.commitBinding(in, "lvds", "The panel-lvds driver takes it, with the timing in its node.")
		return err
	}
	view := struct {
		Compatible, Title, Maintainer, Mapping string
		Ports                                  [2]string
	}{
		Compatible: compatible,
		Title:      yamlScalar(describe(in, vendor)),
		Maintainer: t.maintainer(),
		Mapping:    in.WireMapping().String(),
		Ports:      [2]string{"odd", "even"},
	}
	if err := t.createBinding(in, target.Fill(&t.output, "linux/binding.yaml", &view)); err != nil {
		return err
	}
	err = t.list(lvdsBinding, "\n  not:\n", compatible, "", "")
	t.commitBinding(in, "panel", "It gets a binding of its own, since panel-lvds.yaml allows one port only.")
	return err
}

func (t *Tree) commitBinding(in *target.Input, topic, why string) {
	t.commit(fmt.Sprintf("dt-bindings: display: %s: Add %s panel", topic, titleOf(in)), introduce(in), "Add its compatible. "+why)
}

func bindingOf(in *target.Input) string { return bindings + in.DeviceCompatible() + ".yaml" }

// createBinding adds a binding of the panel's own, and its entry in MAINTAINERS.
func (t *Tree) createBinding(in *target.Input, text string) error {
	if _, exists := t.after[bindingOf(in)]; exists {
		return fmt.Errorf("%s exists already; set another panel.compatible", bindingOf(in))
	}
	t.after[bindingOf(in)] = text
	if !t.listsMaintainer() {
		return nil
	}
	entries := t.itemsOf(maintainers, `(?m)^(DRM DRIVER FOR .*)\n(?:[A-Z]:\t.*\n)+\n`)
	if len(entries) == 0 {
		return unrecognised(maintainers, "entries for DRM drivers")
	}
	title := "DRM DRIVER FOR " + strings.ToUpper(titleOf(in)) + " PANEL"
	entry := fmt.Sprintf("%s\nM:\t%s\nS:\tMaintained\nF:\t%s\n\n", title, t.options.Author, bindingOf(in))
	t.insert(maintainers, offsetFor(entries, title), entry)
	return nil
}

// maintain adds a file to the entry that createBinding made.
func (t *Tree) maintain(in *target.Input, file string) {
	if line := "F:\t" + bindingOf(in) + "\n"; t.listsMaintainer() {
		t.after[maintainers] = strings.Replace(t.after[maintainers], line, line+"F:\t"+file+"\n", 1)
	}
}

func (t *Tree) listsMaintainer() bool {
	return t.options.Author != Author{} && t.after[maintainers] != ""
}

// maintainer returns whom a new binding names, as a YAML scalar.
func (t *Tree) maintainer() string {
	if a := t.options.Author; a != (Author{}) {
		return yamlScalar(a.Name + " <" + a.Address + ">")
	}
	return "DRI developers <dri-devel@lists.freedesktop.org>"
}

// list adds a compatible to the first enum of a binding's section. A comment goes
// above it, indented by extra.
func (t *Tree) list(binding, section, compatible, comment, extra string) error {
	text := t.after[binding]
	start := strings.Index(text, section)
	enum := regexp.MustCompile(`enum:\n((?:\n| *#.*\n| +- [^\s:]+\n)+)`).FindStringSubmatchIndex(text[max(0, start):])
	if start < 0 || enum == nil {
		return unrecognised(binding, "list of compatibles")
	}
	items := findItems(`(?m)^(?: *#.*\n)* +- (\S+)\n`, text, start+enum[2], start+enum[3])
	if len(items) == 0 {
		return unrecognised(binding, "list of compatibles")
	}
	at := offsetFor(items, compatible)
	dash := items[0].end - len("- "+items[0].name+"\n")
	indent := text[strings.LastIndexByte(text[:dash], '\n')+1 : dash]
	t.insert(binding, at, indent+"- "+compatible+"\n")
	if comment != "" {
		t.insert(binding, at, indent+extra+"# "+comment+"\n")
	}
	return nil
}
