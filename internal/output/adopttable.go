package output

import (
	"bytes"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/cheader"
	"github.com/panelgen/panelgen/internal/target/golang"
)

// adoptRows reads a target's table back, for the specs whose values no record holds,
// as in a folder that an earlier release wrote. The result returns a spec's row, or nil.
func (f *folder) adoptRows(t *target.Target) func(name string) *target.Input {
	text := ""
	if i := slices.IndexFunc(t.Files, render.IsTable); i >= 0 {
		text = string(f.readOwn(t.Name + "/" + t.Files[i]))
	}
	switch t.Name {
	case cheader.Target.Name:
		rows := cRows(text)
		return func(name string) *target.Input { return rows[name] }
	case golang.Target.Name:
		listed := map[string]bool{}
		for _, word := range strings.Fields(text) {
			listed[word] = true
		}
		return func(name string) *target.Input {
			row := newRow(name)
			if !listed["&"+row.Names.Go+","] {
				return nil
			}
			return row
		}
	}
	return func(string) *target.Input { return nil }
}

func newRow(name string) *target.Input {
	return &target.Input{Panel: &panel.Panel{Name: name}, Names: panel.NamesOf(name)}
}

// cRows reads the rows of panels.h as earlier releases wrote them.
func cRows(text string) map[string]*target.Input {
	const (
		quoted = `("[^"\n]*")`
		axis   = `\{ ([-\d, ]+) \}`
		names  = `\t\t` + quoted + `, ` + quoted + `,\n`
		edid   = `\t\t(.*),\n`
		mode   = `\t\t(\d+)(?:LL)?, ` + axis + `, ` + axis + `,\n`
	)
	pattern := regexp.MustCompile(names + edid + mode)
	rows := map[string]*target.Input{}
	for _, m := range pattern.FindAllStringSubmatch(text, -1) {
		row := newRow(unquoteField(m[1]))
		row.Compatible = unquoteField(m[2])
		if strings.Contains(m[3], "sizeof") {
			row.Bytes = []byte{0} // the table asks only whether there is an EDID
		}
		clock, err := strconv.ParseInt(m[4], 10, 64)
		h, hOK := cAxis(m[5])
		v, vOK := cAxis(m[6])
		if err == nil && hOK && vOK {
			row.Modes = []panel.Mode{{Mode: timing.Mode{Clock: unit.Hertz(clock), H: h, V: v}}}
			rows[row.Name] = row
		}
	}
	return rows
}

// cAxis reads the fields of a struct panelgen_axis.
func cAxis(text string) (a timing.Axis, ok bool) {
	var polarity int
	fields := []*int{&a.Active, &a.FrontPorch, &a.Sync, &a.BackPorch, &polarity}
	words := strings.Split(text, ", ")
	if len(words) != len(fields) {
		return a, false
	}
	for i, word := range words {
		number, err := strconv.Atoi(word)
		if err != nil {
			return a, false
		}
		*fields[i] = number
	}
	if polarity != 0 {
		a.Polarity = timing.PolarityOf(polarity > 0)
	}
	return a, true
}

// isTableOfAJob reports whether a job would write these contents to a path, if it had
// every target. Earlier releases recorded no checksum for a table, so nothing else
// shows that theirs was not edited.
func (f *folder) isTableOfAJob(name string, data []byte) bool {
	for _, job := range f.Jobs {
		for _, t := range all.Targets() {
			if job.Routes != nil || path.Dir(name) != path.Join(job.Out, t.Name) {
				continue
			}
			tables, _ := job.One(nil, t) // a template that fails gives none
			for _, table := range tables.Files {
				if table.Path == name && isReleasedFormOf(table.Data, data) {
					return true
				}
			}
		}
	}
	return false
}

// isReleasedFormOf reports whether old is a table as the last release without checksums
// wrote it. Only the types of panels.go have changed since.
func isReleasedFormOf(table, old []byte) bool {
	const releasedTypes = 0x59acad78 // their checksum
	oldHead, oldTypes, oldTail := cutGoTypes(old)
	if checksum(oldTypes) != releasedTypes {
		return bytes.Equal(table, old)
	}
	head, _, tail := cutGoTypes(table)
	return bytes.Equal(head, oldHead) && bytes.Equal(tail, oldTail)
}

// cutGoTypes parts panels.go around its types. Any other text is all head.
func cutGoTypes(table []byte) (head, types, tail []byte) {
	start := bytes.Index(table, []byte("// Panel is one panel."))
	end := bytes.Index(table, []byte("// All lists the panels"))
	if start < 0 || end < start {
		return table, nil, nil
	}
	return table[:start], table[start:end], table[end:]
}
