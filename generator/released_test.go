package generator_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/generator"
	"github.com/panelgen/panelgen/internal/testkit"
)

// declarations find what a user's code can name in a generated file.
var declarations = map[string]*regexp.Regexp{
	".h":    regexp.MustCompile(`(?m)^#define (\w+)|^static .* (\w+)\[|^struct (\w+) \{|^(\w+)\(|^\t[a-z ]+ \*?([a-z]\w*);`),
	".c":    regexp.MustCompile(`(?m)^#define (\w+)|^static .* (\w+) = `),
	".dtsi": regexp.MustCompile(`(?m)^\s*(\w+): `),
	".dtso": regexp.MustCompile(`(?m)^\s*(\w+): `),
	".go":   regexp.MustCompile(`(?m)^(?:var|type|func) (\w+)|^\t([A-Z]\w*)(?:, (\w+))*(?: +[^ ]|$)`),
}

// promisesOf returns what must stay of a generated file: an EDID's bytes, or another file's identifiers.
func promisesOf(f generator.File) (kept []string) {
	if path.Ext(f.Path) == ".bin" {
		return []string{fmt.Sprintf("%x", f.Data)}
	}
	if pattern := declarations[path.Ext(f.Path)]; pattern != nil {
		for _, match := range pattern.FindAllStringSubmatch(string(f.Data), -1) {
			kept = append(kept, match[1:]...)
		}
	}
	return kept
}

// readPromises reads lists with a line for each file: its path, then its
// promisesOf. A later line replaces an earlier one, and # starts a comment.
func readPromises(t *testing.T, lists ...string) map[string][]string {
	promises := map[string][]string{}
	for _, list := range lists {
		for _, line := range strings.Split(testkit.Read(t, list), "\n") {
			if words := strings.Fields(line); len(words) > 0 && words[0] != "#" {
				promises[words[0]] = words[1:]
			}
		}
	}
	return promises
}

// TestReleasedSpecs holds each release's specs against output.txt, which is what
// that release made of them and is never updated. Where that result was wrong,
// corrected.txt has the right one and the reason.
func TestReleasedSpecs(t *testing.T) {
	releases := testkit.Must(filepath.Glob("testdata/released/*"))
	if releases == nil {
		t.Fatal("there is no release")
	}
	for _, dir := range releases {
		set := testkit.Must(generator.Load([]string{dir}, generator.Options{}))
		for _, f := range set.Findings() {
			if f.Severity != generator.Note {
				t.Errorf("a spec no longer passes validate --strict: %s", f)
			}
		}
		files, _, err := set.Render()
		if err != nil {
			t.Fatal(err)
		}
		now := map[string][]string{}
		for _, f := range files {
			now[f.Path] = promisesOf(f)
		}
		for file, promises := range readPromises(t, filepath.Join(dir, "output.txt"), filepath.Join(dir, "corrected.txt")) {
			kept, written := now[file]
			if !written {
				t.Errorf("%s: %s is no longer written", dir, file)
				continue
			}
			for _, promised := range promises {
				if !slices.Contains(kept, promised) {
					t.Errorf("%s: %s no longer has %s", dir, file, promised)
				}
			}
		}
	}
}

// releasedRepository returns a copy of a repository that a release has generated into:
// with its project file, and from panels into out.
func releasedRepository(t *testing.T) string {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/released/bec7080/repository")); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestReleasedProjectKeepsItsFiles(t *testing.T) {
	dir := releasedRepository(t)
	project := testkit.Must(generator.LoadProject(dir, generator.Options{}))
	report, err := project.Write(generator.WriteOptions{Prune: true})
	if err != nil {
		t.Fatal(err, project.Findings())
	}
	if report.Removed != nil || report.Edited != nil {
		t.Errorf("%+v", report)
	}
	if table := testkit.Read(t, dir, "include/all.h"); !strings.Contains(table, `#include "panels/lcd.h"`) {
		t.Errorf("the table does not reach the header:\n%s", table)
	}
}

func TestReleasedProjectRecordTellsWhatToPrune(t *testing.T) {
	dir := releasedRepository(t)
	file := testkit.Read(t, dir, "panelgen.toml")
	testkit.Write(t, dir, "panelgen.toml", testkit.Replace(t, file, `["edid", "c"]`, `["edid"]`))
	project := testkit.Must(generator.LoadProject(dir, generator.Options{}))
	report := testkit.Must(project.Write(generator.WriteOptions{Prune: true}))
	if diff := cmp.Diff([]string{"build/a/c/lcd.h", "build/a/c/panels.h"}, report.Removed); diff != "" {
		t.Error(diff)
	}
}

func TestReleasedFolderRecordKeepsAndPrunes(t *testing.T) {
	dir := releasedRepository(t)
	out := filepath.Join(dir, "out")
	set := load(t, generator.Options{Targets: []string{"edid", "c"}}, filepath.Join(dir, "panels/one.toml"))

	other := testkit.Write(t, dir, "panels/two.toml", "broken")
	testkit.Must(set.Write(out, generator.WriteOptions{Prune: true}))
	if table := testkit.Read(t, out, "c/panels.h"); !strings.Contains(table, "72000000") {
		t.Errorf("the other spec has lost its row:\n%s", table)
	}

	if err := os.Remove(other); err != nil {
		t.Fatal(err)
	}
	report := testkit.Must(set.Write(out, generator.WriteOptions{Prune: true}))
	if diff := cmp.Diff([]string{"c/two.h", "edid/two.bin", "edid/two.hex", "edid/two.ihex"}, report.Removed); diff != "" {
		t.Error(diff)
	}
}

// The released Go API. This stops compiling if any of it changes.
var (
	_ func([]string, generator.Options) (*generator.Set, error)                       = generator.Load
	_ func(*generator.Set) []generator.Finding                                        = (*generator.Set).Findings
	_ func(*generator.Set) bool                                                       = (*generator.Set).Valid
	_ func(*generator.Set) ([]generator.File, []generator.Omission, error)            = (*generator.Set).Render
	_ func(*generator.Set, string, generator.WriteOptions) (*generator.Report, error) = (*generator.Set).Write
	_ func(*generator.Set, string) (*generator.Drift, error)                          = (*generator.Set).Check
	_ func(*generator.Stale, string) string                                           = (*generator.Stale).Patch

	_ func(fs.FS, []string, generator.Options) (*generator.Set, error)            = generator.LoadFS
	_ func(*generator.Set) []generator.Panel                                      = (*generator.Set).Panels
	_ func(string, []byte) ([]generator.Spec, []generator.Finding, error)         = generator.Import
	_ func(string, generator.Options) (*generator.Project, error)                 = generator.LoadProject
	_ func(*generator.Project) string                                             = (*generator.Project).Dir
	_ func(*generator.Project) []generator.Finding                                = (*generator.Project).Findings
	_ func(*generator.Project) bool                                               = (*generator.Project).Valid
	_ func(*generator.Project) ([]generator.File, []generator.Omission, error)    = (*generator.Project).Render
	_ func(*generator.Project, generator.WriteOptions) (*generator.Report, error) = (*generator.Project).Write
	_ func(*generator.Project) (*generator.Drift, error)                          = (*generator.Project).Check

	_ = generator.Options{
		Targets: generator.Targets(), SPDX: generator.DefaultSPDX, GoPackage: generator.DefaultGoPackage,
		Templates: "", Conformance: true, Progress: func(string, int, int) {},
	}
	_ = map[generator.Finding]bool{{Severity: generator.Note, Rule: "", Message: "", Reason: ""}: true}
	_ = generator.WriteOptions{Force: true, Prune: true}
	_ = generator.Report{
		Written: []string{}, Removed: []string{}, LeftOver: []string{}, Edited: []string{},
		Omitted: []generator.Omission{{Path: "", Reason: ""}},
	}
	_ = generator.Drift{
		Panels: []generator.Summary{{Name: "", Changes: []string{}}},
		Files: []generator.Stale{
			{Path: "", State: generator.Changed, Have: []byte{}, Want: []byte{}, Foreign: true},
			{State: generator.Missing}, {State: generator.LeftOver},
		},
		Foreign: []string{},
		Omitted: []generator.Omission{},
	}
	_ = []generator.Severity{generator.Note, generator.Warning, generator.Error}
	_ = errors.Join(generator.ErrInvalid, generator.ErrForeign, generator.ErrUnreadable)
)

func TestReleasedGoTableIsPrunedUnlessEdited(t *testing.T) {
	for _, edited := range []string{"", "type Mode struct {", "&Lcd,", "package panels"} {
		dir := t.TempDir()
		if err := os.CopyFS(dir, os.DirFS("testdata/released/bec7080/go-project")); err != nil {
			t.Fatal(err)
		}
		const table = "out/go/panels.go"
		if edited != "" {
			testkit.Write(t, dir, table, testkit.Replace(t, testkit.Read(t, dir, table), edited, edited+" // mine"))
		}
		testkit.Write(t, dir, "panelgen.toml", testkit.Replace(t, testkit.Read(t, dir, "panelgen.toml"), `, "go"`, ""))
		project := testkit.Must(generator.LoadProject(dir, generator.Options{}))
		report := testkit.Must(project.Write(generator.WriteOptions{Prune: true}))
		if slices.Contains(report.Removed, table) != (edited == "") {
			t.Errorf("after an edit of %q: %+v", edited, report)
		}
	}
}
