package spec

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/record"
)

// read returns a file's contents, or a finding if it is too large.
func read(files fs.FS, path string) ([]byte, *diag.Finding, error) {
	data, err := textfile.ReadFS(files, path, MaxSize)
	if errors.Is(err, textfile.ErrTooLarge) {
		refusal := errorAt(diag.Position{File: path, Line: 1, Col: 1}, RuleSyntax, "%v", err)
		return nil, &refusal, nil
	}
	return data, nil, err
}

// parseChain parses a file and those that it extends into one tree, or nil.
func (s *Spec) parseChain(path string, data []byte) *record.Node {
	f := &file{path: path, text: textfile.Decode(data)}
	s.files = append(s.files, f)
	if bytes.HasPrefix(data, []byte(edid.Header)) {
		refusal := errorAt(f.start(), RuleSyntax, "the file is an EDID, and no spec").
			WithRemedy("make a spec of it with panelgen import, which checks it too")
		s.Findings = append(s.Findings, refusal)
		return nil
	}
	if line := textfile.ForeignLine(data); line != 0 {
		const message = "the file is not UTF-8, so its other letters are read as Windows-1252, and may be garbled"
		note := diag.At(line, diag.Note, RuleSyntax, message)
		note.Position = diag.Position{File: path, Line: line, Col: 1}
		s.Findings = append(s.Findings, note.WithRemedy("save it as UTF-8"))
	}
	tree, finding := f.parse(len(s.files) - 1)
	if finding != nil {
		s.Findings = append(s.Findings, *finding)
		return nil
	}
	switch format := tree.Get("format"); {
	case format == nil:
		return s.reject(f, RuleMissingKey, "", "format is missing; start the spec with format = %d", Format)
	case format.Kind == record.Number && format.Value != strconv.Itoa(Format):
		return s.reject(f, RuleBadValue, "format",
			"format %s is not known; this panelgen reads format %d, so use a newer one", format, Format)
	}
	extends := tree.Get("extends")
	if extends == nil || extends.Kind != record.Text {
		s.namedIn = path
		return tree
	}
	parent := s.parseParent(f, extends.Value)
	if parent == nil {
		return nil
	}
	// What a parent lacks is no fault, since its child may add it.
	ancestor, _ := build(parent)
	s.ancestors = slices.Insert(s.ancestors, 0, ancestor)
	inherited := identity(parent)
	s.merge(f, "", parent, tree)
	if identity(parent) != inherited {
		s.namedIn = path
	}
	return parent
}

// reject adds an error. It returns nil, which is the tree of a spec that cannot be read.
func (s *Spec) reject(f *file, rule, path, format string, args ...any) *record.Node {
	s.Findings = append(s.Findings, errorAt(f.locate(path), rule, format, args...).About(path))
	return nil
}

func (s *Spec) parseParent(child *file, name string) *record.Node {
	fail := func(format string, args ...any) *record.Node {
		return s.reject(child, RuleExtends, "extends", format, args...)
	}
	name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
	if filepath.IsAbs(name) {
		return fail("%q is an absolute path, which works on one machine only; give it relative to this spec", name)
	}
	path := filepath.Join(filepath.Dir(child.path), name)
	info, err := fs.Stat(s.disk, textfile.NameIn(s.disk, path))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fail("%q does not exist; give the parent's path relative to this spec", path)
	case err == nil && !info.Mode().IsRegular():
		return fail("%q is not a file; name the parent spec", path)
	}
	var chain []string
	cycle := false
	for _, f := range s.files {
		chain = append(chain, f.path)
		other, err := fs.Stat(s.disk, textfile.NameIn(s.disk, f.path))
		cycle = cycle || err == nil && (os.SameFile(info, other) || filepath.Clean(f.path) == path)
	}
	switch {
	case cycle:
		chain = append(chain, path)
		return fail("the specs extend each other in a cycle (%s); remove one extends", strings.Join(chain, " → "))
	case len(s.files) > maxExtends:
		return fail("the chain of extends is longer than %d; extend the panel's spec more directly", maxExtends)
	}
	data, refusal, err := read(s.disk, path)
	switch {
	case err != nil:
		return fail("the parent cannot be read (%v); check its path and permissions", err)
	case refusal != nil:
		s.Findings = append(s.Findings, *refusal)
		return nil
	}
	return s.parseChain(path, data)
}

// identity returns the values that make up a panel's compatible.
func identity(tree *record.Node) (values [3]string) {
	for i, key := range [...]string{"vendor", "model", "compatible"} {
		if n := tree.Get("panel").Get(key); n != nil {
			values[i] = strings.ToLower(n.Value)
		}
	}
	return values
}
