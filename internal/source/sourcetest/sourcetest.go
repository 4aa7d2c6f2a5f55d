// Package sourcetest runs the whole importer for the tests of its readers.
package sourcetest

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

// Read detects the format of a file's contents and reads them, without options.
func Read(path string, data []byte) source.Reading {
	return importer.Read(context.Background(), path, data, source.Options{})
}

// Case is a text and what importing it gives.
type Case struct {
	Name, Text string
	// Modes has each mode as testkit.Brief writes it, with "; " between the
	// modes of a panel and " | " between panels.
	Modes string
	// Findings has a part of each of the reader's findings, in order, as in "2:1: note: the".
	// The note on a paste's marks is not among them, since it is the importer's.
	Findings []string
	// Spec has lines, or parts of lines, that one of the specs has.
	Spec []string
}

// Run imports each case, and checks that every spec opens.
func Run(t *testing.T, cases []Case) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			f := importer.Parse(context.Background(), "input", []byte(c.Text), source.Options{})
			if got := Modes(f.Reading); got != c.Modes {
				t.Errorf("the modes are\n%s, want\n%s", got, c.Modes)
			}
			f.Findings = slices.DeleteFunc(f.Findings, func(f diag.Finding) bool { return f.Subject == source.SubjectPaste })
			matches := len(f.Findings) == len(c.Findings)
			for i := 0; matches && i < len(c.Findings); i++ {
				matches = strings.Contains(f.Findings[i].String(), c.Findings[i])
			}
			if !matches {
				t.Errorf("the findings are\n%q, want\n%q", f.Findings, c.Findings)
			}
			specs := openSpecs(t, f)
			for _, part := range c.Spec {
				if !strings.Contains(specs, part) {
					t.Errorf("%q is not in\n%s", part, specs)
				}
			}
		})
	}
}

// Modes writes the modes of a reading as Case.Modes has them.
func Modes(r source.Reading) string {
	var panels []string
	for _, result := range r.Results {
		var modes []string
		for _, m := range result.Modes {
			modes = append(modes, testkit.Brief(m.Mode))
		}
		panels = append(panels, strings.Join(modes, "; "))
	}
	return strings.Join(panels, " | ")
}

// openSpecs returns a file's specs. One that was imported without an error must open.
func openSpecs(t *testing.T, f *importer.File) string {
	t.Helper()
	var specs strings.Builder
	for i := range f.Results {
		text, findings := f.Spec(i)
		failed := diag.Reaches(findings, diag.Error) || diag.Reaches(f.Findings, diag.Error)
		whole := text
		if r := f.Results[i]; r.Modes == nil && r.Control.On != nil {
			whole = append(slices.Clip(text), modeFor(r.Interface.Type)...)
		}
		if s := spec.Parse("input.toml", whole); s.Findings != nil && !failed {
			t.Errorf("%v\n%s", s.Findings, text)
		}
		fmt.Fprintf(&specs, "%s\n", text)
	}
	return specs.String()
}

// modeFor is what a user adds to the spec of a sequence that came alone.
func modeFor(bus panel.Bus) string {
	if bus == panel.DBI {
		return "[[mode]]\nh.active = 240\nv.active = 320\n"
	}
	const blanking = "front_porch = 8, sync = 8, back_porch = 8 }\n"
	return "[[mode]]\nclock_mhz = 25\nh = { active = 480, " + blanking + "v = { active = 800, " + blanking
}

// Fuzz holds that no input panics, that each gives a panel or an error, and that its specs open.
func Fuzz(f *testing.F, seeds ...Case) {
	for _, seed := range seeds {
		f.Add([]byte(seed.Text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if bytes.Contains(data, []byte("%PDF")) {
			t.Skip("it would start pdftotext")
		}
		file := importer.Parse(context.Background(), "input", data, source.Options{})
		if file.Results == nil && !diag.Reaches(file.Findings, diag.Error) {
			t.Fatal("there is neither a panel nor an error")
		}
		openSpecs(t, file)
	})
}

// Edit replaces the first of each old text in a fixture by the new one that follows it.
func Edit(text string, pairs ...string) string {
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			panic("the fixture lacks " + pairs[i])
		}
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return text
}
