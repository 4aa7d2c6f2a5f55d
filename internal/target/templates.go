package target

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"
	"sync"
	"text/template"

	"github.com/panelgen/panelgen/templates"
)

const extension = ".tmpl"

// Templates are the built-in templates, some perhaps replaced by the user's.
// Each is parsed when it is first used.
type Templates struct {
	parsed   map[string]func() (*template.Template, error)
	replaced []string
}

// Replaced returns the paths of the user's templates.
func (t *Templates) Replaced() []string { return t.replaced }

// LoadTemplates takes the replacements from dir, unless that is empty.
func LoadTemplates(dir string) (*Templates, error) {
	t := &Templates{parsed: map[string]func() (*template.Template, error){}}
	names, err := fs.Glob(templates.FS, "*/*"+extension)
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		t.add(templates.FS, name, name)
	}
	if dir == "" {
		return t, nil
	}
	err = fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		switch {
		case err != nil || path.Ext(name) != extension:
			return err
		case t.parsed[name] == nil:
			return fmt.Errorf("%s replaces no template; the names are %s", name, strings.Join(names, ", "))
		}
		t.replaced = append(t.replaced, path.Join(dir, name))
		t.add(os.DirFS(dir), name, path.Join(dir, name))
		return nil
	})
	if err == nil && t.replaced == nil {
		err = fmt.Errorf("the folder holds no template; the names are %s", strings.Join(names, ", "))
	}
	if err != nil {
		return nil, fmt.Errorf("templates in %s: %w", dir, err)
	}
	return t, nil
}

func (t *Templates) add(files fs.FS, name, title string) {
	t.parsed[name] = sync.OnceValues(func() (*template.Template, error) {
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		// A checkout on Windows must not change the output.
		return template.New(title).Parse(strings.TrimPrefix(strings.ReplaceAll(string(text), "\r\n", "\n"), "\ufeff"))
	})
}

// Fill executes a template. An error is left in o.
func Fill[View any](o *Output, name string, view *View) string {
	o.scratch.Reset()
	t, err := o.Templates.parsed[name+extension]()
	if err == nil {
		err = t.Execute(&o.scratch, view)
	}
	o.Err = cmp.Or(o.Err, err)
	return o.scratch.String()
}
