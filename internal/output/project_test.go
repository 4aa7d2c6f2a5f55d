package output

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

type routes = map[string]string

// project returns a run of a project at the top of the repository.
func (r repository) project(words string, places routes) *Run {
	run := r.run(words)
	run.Dir = r.dir
	run.Project = r.path("panelgen.toml")
	run.Jobs[0].Routes = places
	return run
}

func TestRoutedFilesFindEachOther(t *testing.T) {
	r := newRepository(t)
	places := routes{"c/panels.h": "src/all.h", "c/NAME.h": "include/lcd-NAME.h", "edid/NAME.bin": "fw/NAME.edid"}
	run := r.project("panels/a.toml -c -edid", places)
	want := []string{"fw/a.edid", "include/lcd-a.h", "src/all.h"}
	r.equal(want, slices.Sorted(maps.Keys(maps.Collect(run.Jobs[0].Paths()))))
	r.equal(want, testkit.Must(run.Write(WriteOptions{})).Written)
	r.equal(r.read("out/edid/a.bin"), r.read("fw/a.edid"))
	if table := r.read("src/all.h"); !strings.Contains(table, `#include "../include/lcd-a.h"`) {
		t.Errorf("the table does not reach the header:\n%s", table)
	}
}

func TestAProjectPrunesOnlyWhatItWrote(t *testing.T) {
	r := newRepository(t)
	places := routes{"c/NAME.h": "c/NAME.h"}
	run := r.project("panels -c", places)
	testkit.Must(run.Write(WriteOptions{}))
	r.put("c/mine.h", "mine")
	r.put("c/c.h", r.read("c/c.h")+"/* mine now */\n")

	run = r.project("panels/a.toml -c", places)
	everything := WriteOptions{Prune: true, Force: true}
	run.Partial = true
	r.equal([]string(nil), testkit.Must(run.Write(everything)).Removed)
	run.Partial = false
	report := testkit.Must(run.Write(everything))
	r.equal([]string{"c/c.h"}, report.Edited)
	r.equal([]string{"c/b.h"}, report.Removed)
	r.equal([]string{"a.h", "c.h", "mine.h"}, slices.Sorted(maps.Keys(r.tree("c"))))
}

func TestAProjectWritesOnlyWithinItsFolder(t *testing.T) {
	r := newRepository(t)
	r.link("away", t.TempDir())
	for _, place := range []string{"away/NAME.h", ".git/NAME.h", "sub/.GIT/NAME.h"} {
		run := r.project("panels/a.toml -c", routes{"c/NAME.h": place})
		if _, err := run.Write(WriteOptions{Force: true}); !errors.Is(err, errOutside) {
			t.Errorf("%s: got %v", place, err)
		}
	}
}

func TestARoutedPageFindsItsPictures(t *testing.T) {
	r := newRepository(t)
	run := r.project("panels/a.toml -sheet", routes{"sheet/NAME.md": "docs/NAME.md", "sheet/NAME-frame.svg": "my pictures/NAME.svg"})
	testkit.Must(run.Write(WriteOptions{}))
	if page := r.read("docs/a.md"); !strings.Contains(page, "](../my%20pictures/a.svg)") || !strings.Contains(page, "](a-lvds.svg)") {
		t.Errorf("want the routed picture's link changed, and no other, in\n%s", page)
	}
}

func TestARouteDoesNotReplaceACopyOfTheUsers(t *testing.T) {
	r := newRepository(t)
	r.put("a.h", r.read("out/c/a.h")+"/* mine */\n")
	run := r.project("panels/a.toml -c", routes{"c/NAME.h": "NAME.h"})
	if _, err := run.Write(WriteOptions{}); !errors.Is(err, ErrForeign) {
		t.Errorf("got %v", err)
	}
}

func TestAnEditedTableIsNotPruned(t *testing.T) {
	for name, edit := range map[string]func(string) string{
		"at its end": func(table string) string { return table + "/* mine */\n" },
		"in a row":   func(table string) string { return strings.Replace(table, "71000000", "71000001", 1) },
	} {
		for _, hasSums := range []bool{true, false} { // an earlier release recorded none
			r := repository{t, t.TempDir()}
			r.put("panels/a.toml", specText("a", "71"))
			testkit.Must(r.project("panels -c -go -edid", nil).Write(WriteOptions{}))
			if !hasSums {
				r.put(".panelgen.toml.files", strings.ReplaceAll(r.read(".panelgen.toml.files"), pieceMark, "# "))
			}
			r.put("c/panels.h", edit(r.read("c/panels.h")))
			report := testkit.Must(r.project("panels -edid", nil).Write(WriteOptions{Prune: true}))
			if !r.has("c/panels.h") || r.has("go/panels.go") || !slices.Equal(report.Edited, []string{"c/panels.h"}) {
				t.Errorf("an edit %s gives %+v", name, report)
			}
		}
	}
}

func TestAProjectsRecordMergesWithItsTables(t *testing.T) {
	testkit.Need(t, "git")
	r := newRepository(t)
	const record = ".panelgen.toml.files"
	generate := func(clockOfA, clockOfB string) string {
		r.put("panels/a.toml", specText("a", clockOfA))
		r.put("panels/b.toml", specText("b", clockOfB))
		testkit.Must(r.project("panels -c -go", nil).Write(WriteOptions{}))
		return r.read(record)
	}
	r.put("base", generate("71", "71"))
	r.put("ours", generate("72", "71"))
	r.put("theirs", generate("71", "73"))
	testkit.Run(t, r.dir, "git", "merge-file", "ours", "base", "theirs")
	r.equal(generate("72", "73"), r.read("ours"))
}
