// Package blanks gives an incomplete spec a commented line for each key that the targets still need.
// TOML cannot open a table twice, so each line stands in its table, where removing the # makes it
// count. The spec ends with the list of them.
package blanks

import (
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec/edit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/needs"
)

const (
	// marker tells a blank from a person's comments.
	marker     = "  # needed: "
	listTitle  = "# Still needed. Each has a commented line in its table: fill that in, and remove its first #."
	listPrefix = "#   "
)

var builtInTemplates = sync.OnceValue(func() *target.Templates {
	templates, _ := target.LoadTemplates("") // the built-in ones always load
	return templates
})

// Needed returns the keys that the default targets lack, and those among whose values a sheet leaves the choice.
func Needed(p *panel.Panel, sheets ...*source.Sheet) []needs.Need {
	if !needs.Concern(p) {
		return nil
	}
	settings := &target.Settings{SPDX: "MIT", GoPackage: "panels", Templates: builtInTemplates()}
	missing := needs.Of(p, all.Defaults(), settings)
	// A depth may imply a mapping, which the pin overrules.
	const mapping = "interface.data_mapping"
	listed := slices.ContainsFunc(missing, func(n needs.Need) bool { return n.Key == mapping })
	if !listed && p.Interface.Mapping == 0 && candidatesOf(mapping, sheets) != nil {
		missing = append(missing, needs.Need{Key: mapping, Form: "one of the sheet's choices"})
	}
	return missing
}

// Write brings a spec's blanks up to date. Those that are still needed stay as they are.
func Write(text edit.Text, p *panel.Panel, sheets ...*source.Sheet) edit.Text {
	missing := Needed(p, sheets...)
	text, present := withoutStale(text, missing)
	var list strings.Builder
	for _, need := range missing {
		table, name, _ := strings.Cut(need.Key, ".")
		if need.LacksTypical {
			list.WriteString(listPrefix + need.Key + ": add a typ to its limits\n")
			continue
		}
		list.WriteString(listPrefix + need.Key + "\n")
		if slices.Contains(present, need.Key) {
			continue
		}
		for _, line := range linesFor(name, need, sheets) {
			text = text.AddLast(table, diag.OneLine(line)+"\n")
		}
	}
	if missing != nil {
		text += edit.Text("\n" + listTitle + "\n" + list.String())
	}
	return text
}

// linesFor returns a line for each value that a sheet offers, or else one without a value.
func linesFor(name string, need needs.Need, sheets []*source.Sheet) (lines []string) {
	for _, c := range candidatesOf(need.Key, sheets) {
		lines = append(lines, "# "+name+" = "+c.Value+marker+c.Remark)
	}
	if lines == nil {
		lines = append(lines, "# "+name+" ="+marker+need.Form)
	}
	return lines
}

func candidatesOf(key string, sheets []*source.Sheet) (candidates []source.Candidate) {
	for _, sheet := range sheets {
		for _, c := range sheet.Candidates {
			if c.Key == key {
				candidates = append(candidates, c)
			}
		}
	}
	return candidates
}

// withoutStale drops the closing list, and the blanks of keys that are no longer needed. It returns the keys of the others.
func withoutStale(text edit.Text, missing []needs.Need) (_ edit.Text, present []string) {
	var kept []string
	inList := false
	for _, line := range strings.Split(strings.TrimSuffix(string(text), "\n"), "\n") {
		if line == listTitle && len(kept) > 0 && kept[len(kept)-1] == "" {
			kept = kept[:len(kept)-1]
		}
		inList = line == listTitle || inList && strings.HasPrefix(line, listPrefix)
		if inList {
			continue
		}
		if name, isBlank := blankName(line); isBlank {
			isNamed := func(n needs.Need) bool { return n.Key == name || strings.HasSuffix(n.Key, "."+name) }
			i := slices.IndexFunc(missing, isNamed)
			if i < 0 {
				continue
			}
			present = append(present, missing[i].Key)
		}
		kept = append(kept, line)
	}
	return edit.Text(strings.Join(kept, "\n") + "\n"), present
}

func blankName(line string) (name string, ok bool) {
	rest, commented := strings.CutPrefix(line, "# ")
	name, _, assigns := strings.Cut(rest, " =")
	return name, commented && assigns && !strings.Contains(name, " ") && strings.Contains(rest, marker)
}
