package generator

import (
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/workspace"
)

// File is a generated file. Its Path, here and elsewhere, is relative to the
// output folder, or to the project's, and has slashes.
type File struct {
	Path string
	Data []byte
}

// Omission is a file that is left out because its form cannot express the panel.
type Omission struct{ Path, Reason string }

// Render returns every file, sorted by path, and those that are left out.
func (s *Set) Render() ([]File, []Omission, error) { return renderAll(s.workspace) }

func renderAll(w *workspace.Workspace) ([]File, []Omission, error) {
	rendered, omitted, err := w.Render()
	if err != nil {
		return nil, nil, err
	}
	files := make([]File, len(rendered))
	for i, f := range rendered {
		files[i] = File{f.Path, f.Data}
	}
	return files, omissions(omitted), nil
}

func omissions(omitted []target.Omission) (list []Omission) {
	for _, o := range omitted {
		list = append(list, Omission{o.Path, o.Reason})
	}
	return list
}
