package report

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/importer/blanks"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/edit"
	"github.com/panelgen/panelgen/internal/target/needs"
)

// addMissing lists what the panel lacks, each with the page that is likeliest to have it.
func (c *contents) addMissing(p *panel.Panel, files []File) {
	var sheets []*source.Sheet
	for _, f := range files {
		if f.Sheet != nil {
			sheets = append(sheets, f.Sheet)
		}
	}
	needed := blanks.Needed(p, sheets...)
	var optional []*item
	for i := range files {
		f := &files[i]
		if f.Sheet == nil {
			continue
		}
		for _, gap := range f.Sheet.Gaps {
			it := f.gapItem(gap)
			for _, need := range needed {
				if edit.Under(need.Key, gap.Key) && !f.Sheet.Offers(need.Key) {
					it.lines = append(it.lines, need.Key+" = ?  # "+need.Form)
				}
			}
			inGap := func(n needs.Need) bool { return edit.Under(n.Key, gap.Key) }
			isNeeded := slices.ContainsFunc(needed, inGap)
			needed = slices.DeleteFunc(needed, inGap)
			switch {
			case isNeeded:
				c.missing = append(c.missing, it)
			case it.lines != nil || !states(p, gap.Key):
				optional = append(optional, it)
			}
		}
	}
	for _, need := range needed {
		c.missing = append(c.missing, &item{keys: []string{need.Key}, lines: []string{need.Key + " = ?  # " + need.Form}})
	}
	c.missing = append(c.missing, optional...)
}

// gapItem shows a gap with the values that the sheet offers for it.
func (f *File) gapItem(gap source.Gap) *item {
	it := &item{file: f, keys: []string{gap.Title}, hint: "Look at " + gap.Where + "."}
	regions := []source.Region{gap.Region}
	for _, c := range f.Sheet.Candidates {
		if edit.Under(c.Key, gap.Key) {
			it.lines = append(it.lines, c.Key+" = "+c.Value+"  # "+c.Remark)
			regions = append(regions, c.Region)
		}
	}
	for _, region := range regions {
		if region.Page > 0 {
			it.regions = append(it.regions, region)
		} else if region.Line > 0 {
			it.marked = append(it.marked, region.Line)
		}
	}
	for _, found := range f.Findings {
		if found.Subject == gapSubject(gap) {
			it.findings = append(it.findings, found)
		}
	}
	return it
}

// states reports whether another file has filled a gap.
func states(p *panel.Panel, key string) bool {
	if key == "timing" {
		return len(p.Modes) > 0
	}
	table, name, _ := strings.Cut(key, ".")
	node := spec.Tables(p).Get(table)
	if name == "links" {
		return p.Interface.Links > 1
	}
	return node != nil && (name == "" || node.Get(name) != nil)
}
