package edit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/spec"
)

// Rewriter changes the text of a spec until it gives another panel.
type Rewriter struct {
	// Path is where the spec lies, which matters if it extends another.
	Path string
	// Forget drops the lines that go. Without it they stay as comments.
	Forget bool
}

// Rewrite returns a text that gives the wanted panel, and differs from t only in the keys that must.
// It reads its result back. Where no edit will do, as when a parent's key must go, it writes
// the whole panel anew under the comments of t.
func (r Rewriter) Rewrite(t Text, wanted *panel.Panel) (Text, error) {
	stated := *wanted
	stated.Modes = slices.Clone(wanted.Modes)
	for i := range stated.Modes {
		stated.Modes[i].Derived = nil
	}
	anew := Text(spec.Write(&stated, spec.Comments{}))
	reread := spec.Parse(r.Path, []byte(anew))
	if reread.Panel == nil {
		return "", fmt.Errorf("the changed spec does not open: %s", reread.Findings[0].Message)
	}
	goal := spec.Values(reread.Panel)
	// An edit can change a default, which takes one more.
	const mostRounds = 4
	edited := t
	for range mostRounds {
		p := spec.Parse(r.Path, []byte(edited)).Panel
		if p == nil {
			break
		}
		tree := spec.Values(p)
		if same(tree, goal) {
			return edited, nil
		}
		sections, tail := edited.sections()
		edited = join(r.table(sections, place{}, tree, goal), tail)
	}
	return t.comments() + anew, nil
}

func (t Text) comments() Text {
	var out strings.Builder
	for _, line := range strings.Split(string(t), "\n") {
		if comment := line[spec.CommentStart(line):]; comment != "" {
			out.WriteString(comment + "\n")
		}
	}
	return Text(out.String())
}

func same(a, b *record.Node) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.String() == b.String()
}

// place is where a table stands: by its path, and by its header, which has no indexes.
type place struct{ path, header string }

func (p place) key(key string) place {
	return place{record.Join(p.path, key), record.Join(p.header, key)}
}
func (p place) index(i int) place { return place{record.Index(p.path, i), p.header} }

// table edits the sections of a table and of those within it.
func (r Rewriter) table(sections []*section, at place, before, after *record.Node) []*section {
	for _, key := range record.KeysOf(before, after) {
		if !same(before.Get(key), after.Get(key)) {
			sections = r.key(sections, at, key, before.Get(key), after.Get(key))
		}
	}
	return sections
}

func (r Rewriter) key(sections []*section, at place, key string, before, after *record.Node) []*section {
	inner := at.key(key)
	own := within(sections, inner.path)
	isTable := func(n *record.Node) bool { return n != nil && n.Block && n.Kind == record.Table }
	isList := after != nil && after.Block && after.Kind == record.List
	switch {
	case own != nil && (isTable(before) || isTable(after)):
		return splice(sections, inner.path, r.table(own, inner, before, after))
	case own != nil && isList:
		return splice(sections, inner.path, r.list(own, inner, before, after))
	}
	sections, home := withHeader(sections, at)
	next, stated := r.retireKey(home, key)
	retired := r.retire(own)
	switch {
	case isTable(after) && !stated: // it is new, or a parent has it
		return append(sections, r.table(nil, inner, before, after)...)
	case after != nil && after.Block:
		fresh := &section{path: inner.path, header: entry{lines: written(at, key, after)}}
		return splice(sections, inner.path, append(retired, fresh))
	case after == nil && !stated && own == nil && before.Kind == record.List: // a parent has it
		after = &record.Node{Kind: record.List}
	}
	if after != nil {
		home.entries = slices.Insert(home.entries, next, entry{lines: written(at, key, after), key: key})
	}
	return splice(sections, inner.path, retired)
}

func written(at place, key string, value *record.Node) string {
	table := &record.Node{Kind: record.Table}
	table.Append(key, value)
	return spec.WriteKeys(at.header, table)
}

// withHeader returns the section of a table, which it starts if the text has none.
func withHeader(sections []*section, at place) ([]*section, *section) {
	if i := slices.IndexFunc(sections, func(s *section) bool { return s.path == at.path }); i >= 0 {
		return sections, sections[i]
	}
	home := &section{path: at.path, header: entry{lead: "\n", lines: "[" + at.header + "]\n"}}
	return slices.Insert(sections, 0, home), home
}

// retireKey returns where a new value of the key belongs, and whether the section had one.
func (r Rewriter) retireKey(s *section, key string) (next int, stated bool) {
	next = len(s.entries)
	for i, e := range s.entries {
		if Under(e.key, key) {
			s.entries[i] = r.retired(e)
			next = i + 1
			stated = true
		}
	}
	return next, stated
}

func (r Rewriter) retired(e entry) entry {
	if r.Forget {
		return entry{}
	}
	return entry{lead: e.lead, lines: string(retired(e.lines))}
}

func (r Rewriter) retire(sections []*section) []*section {
	for _, s := range sections {
		s.header = r.retired(s.header)
		for i, e := range s.entries {
			s.entries[i] = r.retired(e)
		}
	}
	return sections
}

// list edits a list of tables. An element that stays keeps its lines, wherever it moves.
func (r Rewriter) list(sections []*section, at place, before, after *record.Node) (edited []*section) {
	origins := origins(before.Items, after.Items)
	passed := 0
	retireUpTo := func(end int) {
		for ; passed < end; passed++ {
			if !slices.Contains(origins, passed) {
				edited = append(edited, r.retire(within(sections, at.index(passed).path))...)
			}
		}
	}
	for i, from := range origins {
		if from < 0 {
			lines := "[[" + at.header + "]]\n" + spec.WriteKeys(at.header, after.Items[i])
			edited = append(edited, &section{path: at.path, header: entry{lead: "\n", lines: lines}})
			continue
		}
		retireUpTo(from)
		element := at.index(from)
		own := within(sections, element.path)
		edited = append(edited, r.table(own, element, before.Items[from], after.Items[i])...)
	}
	retireUpTo(len(before.Items))
	return edited
}

// origins returns for each element the index of the one that it was: an equal one, or else one of its type, or -1.
func origins(before, after []*record.Node) []int {
	from := slices.Repeat([]int{-1}, len(after))
	sameType := func(a, b *record.Node) bool { return a.Get("type") != nil && same(a.Get("type"), b.Get("type")) }
	for _, matches := range []func(a, b *record.Node) bool{same, sameType} {
		for i := range after {
			for j := range before {
				if from[i] < 0 && !slices.Contains(from, j) && matches(before[j], after[i]) {
					from[i] = j
				}
			}
		}
	}
	return from
}
