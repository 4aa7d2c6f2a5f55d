package edit

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/record"
)

// entry is a statement, with the comments and blank lines in front of it.
type entry struct {
	lead, lines string
	key         string // dotted, within its table
}

// section is a header with its keys.
type section struct {
	// path is dotted, and has the indexes that it had when the text was read.
	path    string
	header  entry
	entries []entry
}

// sections divides a text, and returns what follows its last statement. The first section has no header.
func (t Text) sections() (all []*section, tail string) {
	all = []*section{{}}
	counts := map[string]int{} // of the elements so far in each list of tables, by its path
	at := 0
	for _, s := range t.Statements() {
		e := entry{lead: string(t[at:s.Start]), lines: t.Lines(s), key: strings.TrimPrefix(s.Path, s.Table+".")}
		at = s.End
		if s.Header {
			isElement := strings.HasPrefix(strings.TrimSpace(e.lines), "[[")
			all = append(all, &section{path: indexed(s.Path, isElement, counts), header: e})
			continue
		}
		last := all[len(all)-1]
		last.entries = append(last.entries, e)
	}
	return all, string(t[at:])
}

// indexed returns the path of a header. A list on the way to it stands for its latest element.
func indexed(header string, isElement bool, counts map[string]int) (path string) {
	keys := strings.Split(header, ".")
	for i, key := range keys {
		path = record.Join(path, key)
		if isElement && i == len(keys)-1 {
			counts[path]++
		}
		if count := counts[path]; count > 0 {
			path = record.Index(path, count-1)
		}
	}
	return path
}

func join(sections []*section, tail string) Text {
	var out strings.Builder
	for _, s := range sections {
		for _, e := range append([]entry{s.header}, s.entries...) {
			out.WriteString(e.lead + e.lines)
		}
	}
	return Text(out.String() + tail)
}

// within returns the sections at and under a path.
func within(sections []*section, path string) (found []*section) {
	for _, s := range sections {
		if Under(s.path, path) {
			found = append(found, s)
		}
	}
	return found
}

// splice puts other sections in the place of those at and under a path, or else at the end.
func splice(sections []*section, path string, others []*section) []*section {
	isWithin := func(s *section) bool { return Under(s.path, path) }
	at := slices.IndexFunc(sections, isWithin)
	if at < 0 {
		return append(sections, others...)
	}
	return slices.Insert(slices.DeleteFunc(sections, isWithin), at, others...)
}
