// Package importer detects a file's format, reads it, and writes its panels as specs.
package importer

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// ReadFile returns a file's contents. One that is too large is refused with a finding.
func ReadFile(path string, stdin io.Reader) (data []byte, refusal []diag.Finding, err error) {
	if path == Stdin {
		data, err = textfile.Read(stdin, source.MaxSize)
	} else {
		data, err = textfile.ReadFile(path, source.MaxSize)
	}
	if errors.Is(err, textfile.ErrTooLarge) {
		f := diag.At(0, diag.Error, source.RuleUnreadable, "%v", err)
		f.File = Display(path)
		return nil, []diag.Finding{f}, nil
	}
	return data, nil, err
}

// Display returns a path as findings give it.
func Display(path string) string {
	if path == Stdin {
		return "<stdin>"
	}
	return path
}

// Read returns the panels in a file's contents. Without any, it has a finding
// that says why. What a panel leaves out is among the findings too.
func Read(ctx context.Context, path string, data []byte, options source.Options) source.Reading {
	return Parse(ctx, path, data, options).Reading
}

// File is an input that has been read.
type File struct {
	source.Reading
	Path string
	// own has, for each panel, the findings that are about it.
	own [][]diag.Finding
}

// Parse is Read for a caller that goes on to write specs.
func Parse(ctx context.Context, path string, data []byte, options source.Options) *File {
	f, _ := read(ctx, &source.Input{Options: options, Path: path, Data: data})
	return f
}

// newFile completes what a reader returned.
func newFile(path string, reading source.Reading) *File {
	f := &File{Reading: reading, Path: path}
	f.settle()
	f.finish()
	return f
}

// settle completes each panel, and gives it its share of the reader's findings.
func (f *File) settle() {
	for i := range f.Results {
		r := &f.Results[i]
		f.addTypicalMode(r)
		if !r.StatesEDID {
			r.ResetEDID()
		}
	}
	f.own = findingsByPanel(f.Reading)
	for i := range f.Results {
		noteRefusals(&f.Results[i], f.own[i])
	}
}

// finish names the panels, reports what is unread, and puts the findings in order.
func (f *File) finish() {
	f.nameResults()
	// Panels may share a property, as the compatibles of one driver do.
	reported := map[diag.Finding]bool{}
	for i := range f.Results {
		for _, finding := range unreadFindings(&f.Results[i]) {
			if !reported[finding] {
				reported[finding] = true
				f.Findings = append(f.Findings, finding)
			}
		}
	}
	for _, findings := range append([][]diag.Finding{f.Findings}, f.own...) {
		for i := range findings {
			findings[i].File = cmp.Or(findings[i].File, Display(f.Path))
		}
		diag.Sort(findings)
	}
}

// addForAll adds a finding that is about each of the file's panels.
func (f *File) addForAll(finding diag.Finding) {
	f.Add(finding)
	for i := range f.own {
		f.own[i] = append(f.own[i], finding)
	}
}

// addTypicalMode gives a timing table without a mode that of its typical column.
func (f *File) addTypicalMode(r *source.Result) {
	if r.Modes != nil || r.Scope != panel.HasTable {
		return
	}
	m, err := spec.Typical(r.Panel)
	switch {
	case err == nil:
		r.Modes = []panel.Mode{m}
	case !diag.Reaches(f.Findings, diag.Error):
		f.Report(r.Line, diag.Error, source.RuleUnsettled, "the table gives no mode: %v", err)
	}
}

// Spec writes panel i as a spec, and returns what the rules find in it.
func (f *File) Spec(i int) (text []byte, findings []diag.Finding) {
	text, findings = Spec(f.Path, &f.Results[i], f.own[i])
	label := f.Results[i].Label
	if len(f.Results) == 1 || label == "" {
		return text, findings
	}
	// Panels share code, so a line alone does not say which one is meant.
	for j := range findings {
		findings[j] = findings[j].OfPanel(label)
		findings[j].Message = label + ": " + findings[j].Message
	}
	return text, findings
}

// IsSpec reports whether a text has the line with which every spec starts.
func IsSpec(text string) bool {
	return slices.ContainsFunc(strings.Split(text, "\n"), func(line string) bool {
		// A device tree or C may have a format too, but ends it with a semicolon.
		key, value, _ := strings.Cut(line, "=")
		value, _, _ = strings.Cut(value, "#")
		value = strings.TrimSpace(value)
		return strings.TrimSpace(key) == "format" && value != "" && strings.Trim(value, "0123456789") == ""
	})
}
