package rules

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
)

var (
	nameCollision       = NewFirm("name-collision", diag.Error, Everything)
	identifierCollision = NewFirm("identifier-collision", diag.Error, Identifiers)
)

// CompatibleCollision is the rule against two specs of one device.
var CompatibleCollision = New("compatible-collision", diag.Error, Identifiers)

// Placeholder stands for a spec's name in the forms of files and identifiers.
const Placeholder = "NAME"

// Member is one of the specs of a run.
type Member struct {
	Path  string
	Panel *panel.Panel
}

// Collisions returns, for each member, what it shares with an earlier one, as
// far as that concerns the run.
func (v *Validator) Collisions(members []Member) [][]Fault {
	faults := make([][]Fault, len(members))
	files := v.fileOwners()
	identifiers := owners{}
	devices := map[string]Member{}
	for i, m := range members {
		var c Checker
		names := panel.NamesOf(m.Panel.Name)
		if name, owner := files.claim(m.Path, names.File, v.Files); owner != "" {
			c.Report(nameCollision, "", "the output file %s is also that of %s, letter case aside", name, owner).
				Remedy("rename one spec")
		} else if name, owner := identifiers.claim(m.Path, names.C, v.Identifiers); owner != "" {
			c.Report(identifierCollision, "", "the identifier %s is also that of %s", name, owner).
				Remedy("rename one spec")
		}
		compatible := strings.ToLower(m.Panel.DeviceCompatible())
		if first, taken := devices[compatible]; !taken {
			devices[compatible] = m
		} else if compatible != "" && !oneDevice(first.Panel, m.Panel) {
			c.Report(CompatibleCollision, "panel.model", "the compatible %q is also that of %s",
				m.Panel.DeviceCompatible(), first.Path).
				Remedy("set panel.compatible in one, or let one extend the other")
		}
		faults[i] = slices.DeleteFunc(c.faults, func(f Fault) bool { return !v.has(f.Rule.Concern) })
	}
	return faults
}

// oneDevice reports whether two specs are boards of one panel, or a panel and its board.
func oneDevice(a, b *panel.Panel) bool {
	if !a.Extends && !b.Extends {
		return false
	}
	sameModes := slices.EqualFunc(a.Modes, b.Modes, func(x, y panel.Mode) bool { return x.Mode == y.Mode })
	return a.NamedIn == b.NamedIn || sameModes && a.Interface == b.Interface && a.SizeMM() == b.SizeMM()
}

// FileNames hands out the names of specs whose output files do not collide.
type FileNames struct {
	forms []string
	taken owners
}

// FileNames returns a set in which no spec has a name yet.
func (v *Validator) FileNames() *FileNames { return &FileNames{v.Files, v.fileOwners()} }

// Take reserves a spec's name, or reports false if one of its files is taken.
func (n *FileNames) Take(name string) bool {
	_, owner := n.taken.claim(name, panel.NamesOf(name).File, n.forms)
	return owner == ""
}

// fileOwners starts with the files that belong to no single spec.
func (v *Validator) fileOwners() owners {
	o := owners{}
	for _, form := range v.Files {
		if !strings.Contains(form, Placeholder) {
			o[form] = "the table of all panels"
		}
	}
	return o
}

// owners maps a name, in lower case, to the spec that has it.
type owners map[string]string

// claim takes each form of a name for a spec, or returns the first that is taken.
func (o owners) claim(spec, name string, forms []string) (taken, owner string) {
	var keys []string
	for _, form := range forms {
		if before, after, ok := strings.Cut(form, Placeholder); ok {
			key := before + strings.ToLower(name) + after
			if owner, taken := o[key]; taken {
				return before + name + after, owner
			}
			keys = append(keys, key)
		}
	}
	for _, key := range keys {
		o[key] = spec
	}
	return "", ""
}
