package merge

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/edit"
)

// File is an imported file's panel.
type File struct {
	// Path is as findings give it.
	Path string
	*source.Result
	// Findings are what its reader found of this panel.
	Findings []diag.Finding
}

// entry is a key that a file states.
type entry struct {
	table, path string
	// lines are its statement, each line with its source.
	lines string
	value *record.Node
}

// groups are the tables that are taken whole or not at all. [allow] follows what is taken.
var groups = []string{"mode", "edid", "allow"}

// tablesOf returns the keys of a file's panel, table by table, without the groups.
func (f *File) tablesOf(p *panel.Panel) (tables [][]entry) {
	text := f.write(p)
	// Tables counts rows for the whole panel, but lacks those that are written in place of a mode.
	values := spec.Tables(p)
	written := spec.Values(p)
	for _, s := range text.Statements() {
		top, _, _ := strings.Cut(s.Path, ".")
		switch {
		case s.Table == "" || slices.Contains(groups, top):
		case s.Header:
			tables = append(tables, nil)
		default:
			e := entry{s.Table, s.Path, f.withSource(text.Lines(s), s.Path), cmp.Or(at(values, s.Path), at(written, s.Path))}
			last := &tables[len(tables)-1]
			*last = append(*last, e)
			if s.Path == "interface.type" && f.statesOneLink() {
				*last = append(*last, entry{s.Table, linksKey, f.withSource("links = 1\n", linksKey), at(values, linksKey)})
			}
		}
	}
	return tables
}

const linksKey = "interface.links"

// statesOneLink is for the one default that a file may state, and that another may contradict.
func (f *File) statesOneLink() bool {
	_, stated := f.Places[linksKey]
	return stated && f.Interface.Type == panel.LVDS && f.Interface.Links == 1
}

func (f *File) write(p *panel.Panel) edit.Text {
	return edit.Text(spec.Write(p, spec.Comments{Remarks: f.Remarks}))
}

// group returns the tables of a group as p has them, and their index counted from first.
func (f *File) group(p *panel.Panel, name string, first int) string {
	text := f.write(p)
	var lines strings.Builder
	index := first - 1
	for _, s := range text.Statements() {
		if !edit.Under(s.Path, name) {
			continue
		}
		if s.Header && lines.Len() > 0 {
			lines.WriteString("\n")
		}
		path := s.Path
		if name == "mode" {
			if s.Header && s.Path == name {
				index++
			}
			path = record.Index(name, index) + strings.TrimPrefix(s.Path, name)
		}
		lines.WriteString(f.withSource(text.Lines(s), path))
	}
	return lines.String()
}

// withSource starts the comment of each line of a statement with where that comes from.
func (f *File) withSource(statement, path string) string {
	var out strings.Builder
	for i, line := range strings.Split(strings.TrimSuffix(statement, "\n"), "\n") {
		if line == "]" {
			out.WriteString("]\n")
			continue
		}
		key := path
		if i > 0 {
			key = record.Index(path, i-1)
		}
		cut := spec.CommentStart(line)
		remark := strings.TrimSpace(strings.TrimPrefix(line[cut:], "#"))
		origin := f.origin(key)
		switch {
		case remark == "":
		case f.Sheet != nil, strings.HasPrefix(f.name()+", "+remark, origin): // the remark starts with the place
			origin = f.name() + ", " + remark
		default:
			origin += ": " + remark
		}
		out.WriteString(strings.TrimRight(line[:cut], " ") + "  # " + diag.OneLine(origin) + "\n")
	}
	return out.String()
}

func (f *File) name() string { return filepath.Base(f.Path) }

// origin names the file and the place of a key, as in "module.pdf, page 4".
func (f *File) origin(key string) string {
	if key == "timing" && f.Sheet != nil {
		key = "timing.h_active"
	}
	if page := f.pageOf(key); page > 0 {
		return fmt.Sprintf("%s, page %d", f.name(), page)
	}
	at := f.position(key)
	if at.Line == 0 {
		return filepath.Base(at.File)
	}
	return fmt.Sprintf("%s, line %d", filepath.Base(at.File), at.Line)
}

// pageOf returns the page of a PDF that gives a key, or 0. A sheet's modes and their signals come from its EDID.
func (f *File) pageOf(key string) int {
	if f.Sheet == nil {
		return 0
	}
	region, cited := f.Sheet.Regions[key]
	if !cited && (edit.Under(key, "edid") || edit.Under(key, "mode") || slices.Contains(signalKeys, key)) {
		region = f.Sheet.Regions["edid"]
	}
	return region.Page
}

func (f *File) position(key string) diag.Position {
	place := source.Place{Line: f.Line}
	if places := f.PlacesOf(key); places != nil {
		place = places[0]
	}
	return diag.Position{File: cmp.Or(place.File, f.Path), Line: place.Line}
}

func at(tree *record.Node, path string) *record.Node {
	for _, key := range strings.Split(path, ".") {
		tree = tree.Get(key)
	}
	return tree
}

// signalKeys are those that a mode may state in place of [interface].
var signalKeys = []string{
	"interface.hsync_polarity", "interface.vsync_polarity", "interface.de_polarity", "interface.sample_edge",
}

// withSharedSignals returns a copy of a panel in which [interface] has the signals that all modes share.
func withSharedSignals(p *panel.Panel) *panel.Panel {
	shared := *p
	in := &shared.Interface
	in.HSync = cmp.Or(ofAll(p.Modes, func(m panel.Mode) timing.Polarity { return m.H.Polarity }), in.HSync)
	in.VSync = cmp.Or(ofAll(p.Modes, func(m panel.Mode) timing.Polarity { return m.V.Polarity }), in.VSync)
	in.DE = cmp.Or(ofAll(p.Modes, func(m panel.Mode) timing.Polarity { return m.DE }), in.DE)
	in.SampleEdge = cmp.Or(ofAll(p.Modes, func(m panel.Mode) timing.Edge { return m.SampleEdge }), in.SampleEdge)
	return &shared
}

// ofAll returns the value that all modes have, or zero.
func ofAll[T comparable](modes []panel.Mode, value func(panel.Mode) T) (shared T) {
	if len(modes) == 0 || slices.ContainsFunc(modes, func(m panel.Mode) bool { return value(m) != value(modes[0]) }) {
		return shared
	}
	return value(modes[0])
}
