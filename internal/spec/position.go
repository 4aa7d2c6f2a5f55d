package spec

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/record"
)

// file is the text of one spec. The TOML library does not tell where keys
// are, so they are looked for here, and only once a finding needs one.
type file struct {
	path      string
	text      string
	positions map[string]diag.Position
}

func (f *file) start() diag.Position { return diag.Position{File: f.path, Line: 1, Col: 1} }

func errorAt(at diag.Position, rule, format string, args ...any) diag.Finding {
	return diag.Finding{Position: at, Severity: diag.Error, Rule: rule, Message: fmt.Sprintf(format, args...)}
}

// advance returns the position after a text that starts at another.
func advance(at diag.Position, text string) diag.Position {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		at.Line += strings.Count(text, "\n")
		at.Col = 1
		text = text[last+1:]
	}
	at.Col += utf8.RuneCountInString(text)
	return at
}

func (f *file) position(offset int) diag.Position { return advance(f.start(), f.text[:offset]) }

// Locate returns where the value at a dotted path was set, or else the nearest
// table around it. The depth is 0 for the spec's own file, 1 for the one that
// it extends, and so on.
func (s *Spec) Locate(path string) (at diag.Position, depth int) {
	node, found := s.find(path)
	return s.files[node.Origin].locate(found), node.Origin
}

// LocateFile is Locate without the line and the column, which take a pass over the text.
func (s *Spec) LocateFile(path string) (at diag.Position, depth int) {
	node, _ := s.find(path)
	return diag.Position{File: s.files[node.Origin].path}, node.Origin
}

func (s *Spec) find(path string) (_ *record.Node, found string) {
	if rest, ok := strings.CutPrefix(path, "mode.0"); ok && s.tree.Get("mode").Get("0") == nil {
		// The mode is the table's typical column: "mode.0.h.sync" is "timing.h_sync".
		path = record.Join("timing", strings.ReplaceAll(strings.TrimPrefix(rest, "."), ".", "_"))
	}
	return nearest(s.tree, path)
}

// nearest follows a dotted path as far as the tree has it.
func nearest(node *record.Node, path string) (_ *record.Node, found string) {
	for _, key := range strings.Split(path, ".") {
		next := node.Get(key)
		if next == nil {
			break
		}
		node = next
		found = record.Join(found, key)
	}
	return node, found
}

func (f *file) locate(path string) diag.Position {
	if f.positions == nil {
		// One pass over the text serves any number of findings.
		offsets := keyOffsets(f.text)
		f.positions = make(map[string]diag.Position, len(offsets))
		byOffset := func(a, b string) int { return cmp.Compare(offsets[a], offsets[b]) }
		at := f.start()
		done := 0
		for _, key := range slices.SortedFunc(maps.Keys(offsets), byOffset) {
			at = advance(at, f.text[done:offsets[key]])
			done = offsets[key]
			f.positions[key] = at
		}
	}
	return cmp.Or(f.positions[path], f.start())
}
