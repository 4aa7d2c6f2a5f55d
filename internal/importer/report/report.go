// Package report writes the page on which a person checks an import. Each value stands beside
// the place that it came from. The page is one file that loads nothing and has no scripts.
package report

import (
	"context"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/program"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/edit"
)

// MaxSize bounds a report, so that it can be mailed.
const MaxSize = 5_000_000

// File is an imported file with its panel.
type File struct {
	Path string
	Data []byte
	*source.Result
	// Findings are all that is said of the panel.
	Findings []diag.Finding
}

// item is something to look at: values, what is said of them, and where they stand.
type item struct {
	file *File
	// keys are dotted, and lines are their statements.
	keys, lines []string
	findings    []diag.Finding
	// hint says where to look for what is missing.
	hint    string
	regions []source.Region
	// marked are lines of a text.
	marked []int
	quote  string
}

// contents is a report's items in the order in which they matter.
type contents struct {
	title                   string
	doubtful, missing, sure []*item
	notes                   []diag.Finding
}

// Write returns the report on files that together give a panel.
func Write(ctx context.Context, p *panel.Panel, files []File) (page []byte, err error) {
	c := contents{title: p.Title()}
	for i := range files {
		c.addValues(&files[i])
	}
	c.addMissing(p, files)
	// Each step takes about half the bytes of the one before. The last has no pictures.
	for _, dpi := range []int{120, 85, 60, 0} {
		program.Guard(ctx, func(ctx context.Context) {
			page = c.html(&pictures{ctx: ctx, dpi: dpi})
			err = context.Cause(ctx)
		})
		if err != nil || len(page) <= MaxSize {
			break
		}
	}
	return page, err
}

// addValues sorts a file's values, and its warnings that are about none of them.
func (c *contents) addValues(f *File) {
	items := valuesOf(f)
	for _, found := range f.Findings {
		i := slices.IndexFunc(items, func(it *item) bool { return it.isAbout(found.Subject) })
		switch {
		case i >= 0:
			items[i].findings = append(items[i].findings, found)
		case f.Sheet != nil && isGap(f.Sheet, found.Subject):
			// It goes with what is missing.
		case found.Severity == diag.Note:
			c.notes = append(c.notes, found)
		default:
			items = append(items, &item{file: f, findings: []diag.Finding{found}, marked: linesOf(f, found)})
		}
	}
	f.addSightings(items)
	for _, it := range items {
		uncertain := f.Sheet != nil && slices.ContainsFunc(f.Sheet.Uncertain, it.isAbout)
		if uncertain || diag.Reaches(it.findings, diag.Warning) {
			c.doubtful = append(c.doubtful, it)
		} else {
			c.sure = join(c.sure, it)
		}
	}
}

func (it *item) isAbout(subject string) bool {
	return subject != "" && slices.ContainsFunc(it.keys, func(key string) bool { return edit.Under(subject, key) })
}

func linesOf(f *File, found diag.Finding) []int {
	if found.Line == 0 || found.File != f.Path {
		return nil
	}
	return []int{found.Line}
}

// isGap reports whether a finding's subject is a key that the sheet leaves open.
func isGap(sheet *source.Sheet, subject string) bool {
	return slices.ContainsFunc(sheet.Gaps, func(g source.Gap) bool { return gapSubject(g) == subject })
}

func gapSubject(g source.Gap) string {
	if g.Key == "timing" {
		return source.SubjectMode
	}
	return g.Key
}

// addSightings gives each warning of a PDF the place that it speaks of. They come in the same order.
func (f *File) addSightings(items []*item) {
	if f.Sheet == nil {
		return
	}
	left := slices.Clone(f.Sheet.Sightings)
	for _, it := range items {
		for _, found := range it.findings {
			i := slices.IndexFunc(left, func(s source.Sighting) bool { return s.Subject == found.Subject })
			if i < 0 || found.Severity == diag.Note {
				continue
			}
			if left[i].Page > 0 && !slices.Contains(it.regions, left[i].Region) {
				it.regions = append(it.regions, left[i].Region)
			}
			left = slices.Delete(left, i, i+1)
		}
	}
}

// valuesOf returns an item for each key of a file's panel, for each mode, and for its EDID.
func valuesOf(f *File) (items []*item) {
	text := edit.Text(spec.Write(f.Panel, spec.Comments{}))
	modes := 0
	for _, s := range text.Statements() {
		line := strings.TrimSuffix(text.Lines(s), "\n")
		whole := edit.Under(s.Path, "mode") || edit.Under(s.Path, "edid")
		switch {
		case s.Table == "" || s.Table == "allow" || s.Header && !whole:
		case s.Header && s.Path == "mode":
			items = append(items, f.itemAt(record.Index("mode", modes), line))
			modes++
		case s.Header && s.Path == "edid":
			items = append(items, f.itemAt(s.Path, line))
		case whole && len(items) > 0:
			last := items[len(items)-1]
			last.lines = append(last.lines, line)
		default:
			items = append(items, f.itemAt(s.Path, s.Table+"."+line))
		}
	}
	return items
}

func (f *File) itemAt(key, line string) *item {
	it := &item{file: f, keys: []string{key}, lines: []string{line}}
	if f.Sheet != nil && f.Sheet.ShortSides != nil {
		if region := f.Sheet.Regions[key]; region.Page > 0 {
			it.regions = []source.Region{region}
		}
		it.quote = f.Sheet.Quotes[key]
		return it
	}
	for _, place := range f.PlacesOf(key) {
		if place.File == "" {
			it.marked = append(it.marked, place.Line)
		} else {
			it.hint = "It comes from " + place.File + "."
		}
	}
	assumed := f.Sheet != nil && slices.Contains(f.Sheet.Assumed, key)
	if it.marked == nil && it.hint == "" && f.Line > 0 && !assumed {
		it.marked = []int{f.Line}
	}
	return it
}

// join adds an item, or puts its values with the last one's if both have the same place.
func join(items []*item, it *item) []*item {
	if len(items) == 0 {
		return append(items, it)
	}
	last := items[len(items)-1]
	if last.file != it.file || !slices.Equal(last.regions, it.regions) || !slices.Equal(last.marked, it.marked) {
		return append(items, it)
	}
	last.keys = append(last.keys, it.keys...)
	last.lines = append(last.lines, it.lines...)
	last.findings = append(last.findings, it.findings...)
	return items
}
