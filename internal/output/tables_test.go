package output

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

func TestOneSpecOfSeveralLeavesAFullRun(t *testing.T) {
	withAndWithoutRecord(t, func(r repository) {
		r.wantCurrent("panels")
		r.wantCurrent("panels/b.toml")
		r.put("panels/b.toml", specText("b", "72"))
		if report := r.prune("panels/b.toml"); report.Removed != nil {
			r.Error(report.Removed)
		}
		r.wantAsFullRun("panels")
		r.put("boards/ab.toml", specText("ab", "73"))
		r.generate("boards/ab.toml")
		r.prune("panels/c.toml -c")
		r.wantAsFullRun("panels boards")
	})
}

func TestTablesListOnlyWhatTheirFolderHas(t *testing.T) {
	r := newRepository(t)
	r.put("panels/d.toml", specText("d", "71"))
	r.generate("panels -edid -go")
	r.remove("out/c/b.h")
	r.generate("panels/a.toml")
	c, goTable := r.read("out/c/panels.h"), r.read("out/go/panels.go")
	if strings.Contains(c, `"d.h"`) || strings.Contains(c, `"b.h"`) || !strings.Contains(goTable, "&D,") {
		t.Error(c, goTable)
	}
}

func TestOtherSpecsKeepTheirRows(t *testing.T) {
	for name, text := range map[string]string{"changed": specText("b", "75"), "broken": "format ="} {
		t.Run(name, func(t *testing.T) {
			withAndWithoutRecord(t, func(r repository) {
				r.put("panels/b.toml", text)
				if report := r.prune("panels/a.toml"); report.Written != nil || report.Removed != nil {
					r.Errorf("%+v", report)
				}
			})
		})
	}
}

// Whatever a table comes to hold must come out of the record, so this takes every kind of spec.
func TestTheRecordGivesEveryRow(t *testing.T) {
	r := repository{t, t.TempDir()}
	r.must(os.CopyFS(r.path("panels"), os.DirFS(testkit.Path("panels"))))
	r.put("panels/wall é+.toml", testkit.Replace(t, specText("wall", "71"), "[216, 135]", "[2880, 1800]"))
	r.put("panels/interlaced.toml", "format = 1\n[[mode]]\nvic = 5\n")
	r.generate("panels -c -go")
	want := r.tree("out")
	for _, path := range testkit.Must(filepath.Glob(r.path("panels/*.toml")))[1:] {
		testkit.Write(t, path, "", "broken")
	}
	r.remove("out/c/panels.h")
	r.remove("out/go/panels.go")
	r.generate("panels/" + testkit.Must(os.ReadDir(r.path("panels")))[0].Name() + " -c -go")
	r.equal(want, r.tree("out"))
}

func TestADamagedTableIsRebuiltFromTheSpecs(t *testing.T) {
	r := newRepository(t)
	r.put("out/c/panels.h", strings.ReplaceAll(r.read("out/c/panels.h"), "71000000", "1"))
	r.remove("out/go/panels.go")
	r.generate("panels/a.toml")
	r.wantAsFullRun("panels")

	r.remove("out/c/panels.h")
	r.remove("out/" + folderRecord)
	r.put("panels/b.toml", "broken")
	if _, err := r.run("panels/a.toml").Write(WriteOptions{}); !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), "b.toml") {
		t.Errorf("with neither spec, record nor row: %v", err)
	}
}

func TestSpecsThatTheRecordMissedKeepTheirRows(t *testing.T) {
	r := newRepository(t)
	record := r.read("out/" + folderRecord)
	r.put("panels/d.toml", specText("d", "71"))
	r.generate("panels")
	r.put("out/"+folderRecord, record)
	r.prune("panels/a.toml")
	r.wantAsFullRun("panels")
}

func TestFoldersMayMove(t *testing.T) {
	r := newRepository(t)
	r.move("panels", "specs")
	r.prune("specs/a.toml")
	r.wantAsFullRun("specs")
}

func TestUntracedSpecsStayUntilPruned(t *testing.T) {
	r := newRepository(t)
	r.put("far/away/d.toml", specText("d", "74"))
	r.generate("far/away -c")
	r.remove("out/" + folderRecord)
	if report := r.generate("panels/a.toml"); report.Written != nil || len(report.LeftOver) == 0 {
		t.Errorf("%+v", report)
	}
	r.prune("panels")
	r.wantAsFullRun("panels")
}

func TestSpecsOfOneFolderMayNotCollide(t *testing.T) {
	for _, c := range []struct{ spec, model, targets, says string }{
		{"boards/a.toml", "other", "", "a.toml; rename one spec"},
		{"boards/a.toml", "other", "-edid", "a.toml would overwrite"},
		{"boards/A.toml", "other", "-c", "name-collision"},
		{"boards/a-.toml", "other", "-c", "identifier-collision"},
		{"boards/a-timing.toml", "other", "-linux", "a-timing.dtsi, which comes from"},
		{"boards/d.toml", "a", "", "compatible-collision"},
	} {
		r := newRepository(t)
		want := r.tree("out")
		r.put(c.spec, specText(c.model, "72"))
		_, err := r.run(c.spec + " " + c.targets).Write(WriteOptions{Prune: true})
		if !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%v: %v", c, err)
		}
		r.equal(want, r.tree("out"))
	}
}

func TestForceReplacesASpecOfTheSameName(t *testing.T) {
	r := newRepository(t)
	r.put("boards/a.toml", specText("other", "72"))
	r.write("boards", WriteOptions{Force: true})
	r.wantAsFullRun("boards panels/b.toml panels/c.toml")
}

func TestAnAllowedCollisionLeavesAFullRun(t *testing.T) {
	r := newRepository(t)
	const allow = "[allow]\ncompatible-collision = \"One panel on two boards.\"\n"
	r.put("boards/d.toml", specText("a", "72")+allow)
	r.put("panels/a.toml", specText("a", "71")+allow)
	r.generate("panels")
	r.generate("boards")
	r.wantAsFullRun("panels boards")
}
