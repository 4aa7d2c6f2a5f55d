package spec

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/record"
)

// TOML is a file other than a spec, read with a spec's limits and messages.
type TOML struct {
	Tree *record.Node
	file *file
}

// ParseTOML reads the contents of a file, or says why they are not TOML.
func ParseTOML(path string, data []byte) (*TOML, *diag.Finding) {
	f := &file{path: path, text: textfile.Decode(data)}
	tree, finding := f.parse(0)
	if finding != nil {
		return nil, finding
	}
	return &TOML{tree, f}, nil
}

// Errorf returns an error at the value of a dotted path, or else at the nearest table around it.
func (t *TOML) Errorf(rule, path, format string, args ...any) diag.Finding {
	_, found := nearest(t.Tree, path)
	return errorAt(t.file.locate(found), rule, format, args...)
}

// Findings puts the problems of decoding the tree at their places.
func (t *TOML) Findings(problems []record.Problem) (findings []diag.Finding) {
	for _, p := range problems[:min(len(problems), maxProblems)] {
		_, found := nearest(t.Tree, p.Path)
		findings = append(findings, findingOf(p, t.file.locate(found)))
	}
	return findings
}

// KeyPosition returns the place of a table's key, which may itself hold dots.
func (t *TOML) KeyPosition(table, key string) diag.Position {
	return t.file.locate(record.Join(table, key))
}
