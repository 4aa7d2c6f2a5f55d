package patch

import (
	"errors"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"testing/fstest"
)

// Tree is a base with a series applied. It is an [fs.FS], and never writes to the base.
// A file is patched each time that it is opened, so a long series costs little memory.
type Tree struct {
	base fs.FS
	read func(fs.FS, string) (string, error)
	// histories has each name that the series touches.
	histories map[string]history
	order     []string
}

// history is the edits that made a file, and the name in the base that they started from.
type history struct {
	start string
	edits []*Edit
}

// Apply applies edits in order. Read returns the text of a file of the base, decoded as the
// patches were. If the base is nil, a file that the series does not create is known only in part.
func Apply(base fs.FS, read func(fs.FS, string) (string, error), edits []Edit) *Tree {
	t := &Tree{base: base, read: read, histories: map[string]history{}}
	for i := range edits {
		t.add(&edits[i])
	}
	return t
}

func (t *Tree) add(e *Edit) {
	name := e.To
	if name == "" {
		name = e.From
	}
	h := t.historyOf(name)
	if e.From != "" && e.From != name {
		h = t.historyOf(e.From)
		h.edits = slices.Clone(h.edits)
		if !e.Copies {
			t.record(e.From, history{start: e.From, edits: []*Edit{{Origin: e.Origin, From: e.From}}})
		}
	}
	h.edits = append(h.edits, e)
	t.record(name, h)
}

func (t *Tree) historyOf(name string) history {
	if h, ok := t.histories[name]; ok {
		return h
	}
	return history{start: name}
}

func (t *Tree) record(name string, h history) {
	if _, seen := t.histories[name]; !seen {
		t.order = append(t.order, name)
	}
	t.histories[name] = h
}

func (h history) deleted() bool { return h.edits[len(h.edits)-1].To == "" }

// Changed returns the files that the series creates or changes, and leaves in place, in its order.
func (t *Tree) Changed() []string {
	return slices.DeleteFunc(slices.Clone(t.order), func(name string) bool { return t.histories[name].deleted() })
}

// Edits returns those that made a file.
func (t *Tree) Edits(name string) []*Edit { return t.histories[name].edits }

// File applies the edits of a file that the series touches. One that they do not find is empty, and has a problem.
func (t *Tree) File(name string) (*File, error) {
	h, touched := t.histories[name]
	if !touched || h.deleted() {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	d, err := t.original(h.start)
	if err != nil {
		return nil, err
	}
	for _, e := range h.edits {
		d.apply(e)
	}
	return d.file(), nil
}

func (t *Tree) original(name string) (*draft, error) {
	if t.base == nil {
		return &draft{exists: true, partial: true}, nil
	}
	text, err := t.read(t.base, name)
	if errors.Is(err, fs.ErrNotExist) {
		return new(draft), nil
	}
	return draftOf(name, text), err
}

// Open opens a file as the series leaves it. A file that is known only in part does not
// exist for it, since whoever includes that file would take the part for the whole.
func (t *Tree) Open(name string) (fs.File, error) {
	if _, touched := t.histories[name]; touched {
		return t.openPatched(name)
	}
	if entries := t.changedIn(name); len(entries) > 0 || name == "." {
		return t.openFolder(name, entries)
	}
	if t.base == nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	return t.base.Open(name)
}

func (t *Tree) openPatched(name string) (fs.File, error) {
	f, err := t.File(name)
	if err != nil {
		return nil, err
	}
	if f.Partial || f.Text == "" && f.Problems != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	return fstest.MapFS{name: {Data: []byte(f.Text)}}.Open(name)
}

// changedIn returns the entries of a folder that the series touches. A deleted one is nil.
func (t *Tree) changedIn(folder string) fstest.MapFS {
	prefix := strings.TrimPrefix(folder+"/", "./")
	entries := fstest.MapFS{}
	for name, h := range t.histories {
		rest, inside := strings.CutPrefix(name, prefix)
		first, _, deeper := strings.Cut(rest, "/")
		switch {
		case !inside:
		case deeper:
			entries[prefix+first] = &fstest.MapFile{Mode: fs.ModeDir}
		case h.deleted():
			entries[name] = nil
		default:
			entries[name] = new(fstest.MapFile)
		}
	}
	return entries
}

// openFolder lists the base's entries with the changed ones. They have names and types, and no sizes.
func (t *Tree) openFolder(folder string, entries fstest.MapFS) (fs.File, error) {
	if t.base != nil {
		listed, err := fs.ReadDir(t.base, folder)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		for _, entry := range listed {
			name := path.Join(folder, entry.Name())
			if _, changed := entries[name]; !changed {
				entries[name] = &fstest.MapFile{Mode: entry.Type()}
			}
		}
	}
	maps.DeleteFunc(entries, func(_ string, f *fstest.MapFile) bool { return f == nil })
	entries[folder] = &fstest.MapFile{Mode: fs.ModeDir}
	return entries.Open(folder)
}
