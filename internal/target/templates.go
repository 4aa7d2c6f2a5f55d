package target

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/panelgen/panelgen/templates"
)

const extension = ".tmpl"

// driverParts holds the blocks that the drivers of a folder share, whatever their bus.
const driverParts = "driver-parts.c" + extension

// Templates are the built-in templates, some perhaps replaced by the user's.
// Each is parsed when it is first used.
type Templates struct {
	byName map[string]*source // without the extension
}

// source is where a template comes from.
type source struct {
	files    fs.FS
	path     string // in files
	title    string // in messages
	replaced bool
	parse    func() (*template.Template, error)
	filled   sync.Map // for FillShared: texts by their keys
}

// LoadTemplates takes the replacements from dir, unless that is empty.
func LoadTemplates(dir string) (*Templates, error) {
	t := &Templates{byName: map[string]*source{}}
	paths, err := fs.Glob(templates.FS, "*/*"+extension)
	if err != nil {
		return nil, err
	}
	for _, name := range paths {
		t.add(&source{files: templates.FS, path: name, title: name})
	}
	if dir == "" {
		return t, nil
	}
	found := false
	err = fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		switch {
		case err != nil || path.Ext(name) != extension:
			return err
		case !slices.Contains(paths, name):
			return fmt.Errorf("%s replaces no template; the names are %s", name, strings.Join(paths, ", "))
		}
		found = true
		t.add(&source{files: os.DirFS(dir), path: name, title: path.Join(dir, name), replaced: true})
		return nil
	})
	if err == nil && !found {
		err = fmt.Errorf("the folder holds no template; the names are %s", strings.Join(paths, ", "))
	}
	if err != nil {
		return nil, fmt.Errorf("templates in %s: %w", dir, err)
	}
	return t, nil
}

// IsReplaced reports whether the user has a template of this name, such as "linux/node.dtsi".
func (t *Templates) IsReplaced(name string) bool { return t.byName[name].replaced }

// Replaced returns the paths on disk of the user's templates, sorted.
func (t *Templates) Replaced() (paths []string) {
	for _, s := range t.byName {
		if s.replaced {
			paths = append(paths, s.title)
		}
	}
	slices.Sort(paths)
	return paths
}

func (t *Templates) add(s *source) {
	s.parse = sync.OnceValues(func() (*template.Template, error) {
		parsed := template.New(s.title)
		parts := t.byName[strings.TrimSuffix(path.Join(path.Dir(s.path), driverParts), extension)]
		// The parts come first, so that a driver may define one anew.
		if parts != nil && strings.HasSuffix(s.path, "-driver.c"+extension) {
			if err := parts.parseInto(parsed.New(parts.title)); err != nil {
				return nil, err
			}
		}
		return parsed, s.parseInto(parsed)
	})
	t.byName[strings.TrimSuffix(s.path, extension)] = s
}

func (s *source) parseInto(t *template.Template) error {
	data, err := fs.ReadFile(s.files, s.path)
	if err != nil {
		return err
	}
	// A checkout on Windows must not change the output.
	text := strings.ReplaceAll(string(data), "\r\n", "\n")
	_, err = t.Parse(strings.TrimPrefix(text, "\ufeff"))
	return err
}

// buffers are reused, so that one does not grow anew for each panel.
var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// Fill executes a template. An error is left in o.
func Fill[View any](o *Output, name string, view *View) string {
	if o.SkipTemplates {
		return ""
	}
	t, err := o.Templates.byName[name].parse()
	if err != nil {
		o.Err = cmp.Or(o.Err, err)
		return ""
	}
	text := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(text)
	text.Reset()
	o.Err = cmp.Or(o.Err, t.Execute(text, view))
	return text.String()
}

// FillShared is Fill for a text that many panels have alike. It is made once for each key.
func FillShared[Key comparable, View any](o *Output, name string, key Key, viewOf func(Key) *View) string {
	if o.SkipTemplates {
		return ""
	}
	filled := &o.Templates.byName[name].filled
	if text, found := filled.Load(key); found {
		return text.(string)
	}
	text := Fill(o, name, viewOf(key))
	if o.Err == nil {
		filled.Store(key, text)
	}
	return text
}

// Lines are rows that a template may range over, or write faster with Each.
type Lines []string

// Each returns the rows, each with a prefix and a line feed.
func (lines Lines) Each(prefix string) string {
	if len(lines) == 0 {
		return ""
	}
	return prefix + strings.Join(lines, "\n"+prefix) + "\n"
}
