package importer_test

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/testkit"
)

func newFilePatch(name, text string) string {
	return fmt.Sprintf("--- /dev/null\n+++ b/%s\n@@ -0,0 +1,%d @@\n%s\n", name, strings.Count(text, "\n")+1, eachLine("+%s")(text))
}

func clockPatch(from, to string) string {
	const form = "--- a/a.c\n+++ b/a.c\n@@ -2,2 +2,2 @@\n-\t.clock = %s,\n+\t.clock = %s,\n \t.hdisplay = 1280,\n"
	return fmt.Sprintf(form, from, to)
}

func atClock(mhz string) string { return strings.Replace(signed, "71.100", mhz, 1) }

func TestPatchIsASetOfFiles(t *testing.T) {
	first := newFilePatch("a.c", written["C"])
	second := newFilePatch("b.c", strings.Replace(written["C"], "71100", "70000", 1))
	for name, c := range map[string]struct{ text, want string }{
		"one name in two files": {first + second, signed + " | " + atClock("70.000")},
		"a later fix": {first + second + "-- \n2.39\n\n" + clockPatch("71100", "69000"),
			atClock("69.000") + " | " + atClock("70.000")},
		"a deleted file":      {first + second + "diff --git a/a.c b/a.c\ndeleted file mode 100644\n", atClock("70.000")},
		"quoted in a reply":   {eachLine("> %s")(first + second), signed + " | " + atClock("70.000")},
		"a line in colour":    {strings.Replace(first, "\n+\t", "\n\x1b[32m+\t", 1), signed},
		"indented in a post":  {inPost(eachLine("    %s")(first + second)), signed + " | " + atClock("70.000")},
		"only in the message": {written["modeline"] + "\n" + newFilePatch("Makefile", "obj-y += a.o"), signed},
	} {
		if r := sourcetest.Read("x", []byte(c.text)); sourcetest.Modes(r) != c.want {
			t.Errorf("%s: got %q and %v", name, sourcetest.Modes(r), r.Findings)
		}
	}
}

func TestPatchOnABase(t *testing.T) {
	options := source.Options{Linux: "linux", FS: fstest.MapFS{"linux/a.c": {Data: []byte(written["C"])}}}
	r := importer.Read(context.Background(), "p", []byte(clockPatch("71100", "69000")), options)
	if sourcetest.Modes(r) != atClock("69.000") {
		t.Fatalf("got %q and %v", sourcetest.Modes(r), r.Findings)
	}
	clock := r.Results[0].Places["mode.0.clock_mhz"]
	height := r.Results[0].Places["mode.0.v.active"]
	if clock.File != "" || clock.Line != 5 || height.File != filepath.Join("linux", "a.c") || height.Line != 7 {
		t.Errorf("the places are %v and %v", clock, height)
	}
	r = importer.Read(context.Background(), "p", []byte(clockPatch("1", "69000")), options)
	if !strings.Contains(fmt.Sprint(r.Findings), "p:3:1: error: this hunk does not fit a.c") {
		t.Errorf("a hunk that does not fit gives %v", r.Findings)
	}
}

func TestRestOfAPatchIsUnread(t *testing.T) {
	r := sourcetest.Read("p", []byte(newFilePatch("Makefile", "obj-y += a.o")+newFilePatch("a.c", written["C"])))
	want := source.Passage{File: "p", Line: 3, EndLine: 4, What: "Makefile: + obj-y += a.o"}
	if got := source.Passages(r.Results[0].Unread(), "p"); len(got) != 1 || got[0] != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSeriesInAFolder(t *testing.T) {
	patches := map[string]string{
		"1.patch": newFilePatch("a.c", written["C"]),
		"2.patch": clockPatch("71100", "69000"),
		"3.patch": clockPatch("69000", "68000"),
	}
	for list, want := range map[string]string{"": "68", "# ours\n1.patch\n2.patch\n- 3.patch\n": "69"} {
		dir := t.TempDir()
		for name, text := range patches {
			testkit.Write(t, dir, name, text)
		}
		if list != "" {
			testkit.Write(t, dir, "series", list)
		}
		var got []string
		batch := importer.Batch{
			Dir:      t.TempDir(),
			Imported: func(_, _ string, p *panel.Panel) { got = append(got, p.Modes[0].Clock.String()) },
			Report: func(f *importer.File, err error) {
				if err != nil || diag.Reaches(f.Findings, diag.Error) {
					t.Error(f.Findings, err)
				}
			},
		}
		if err := batch.Run(context.Background(), []string{dir}); err != nil || len(got) != 1 || got[0] != want+" MHz" {
			t.Errorf("with the list %q: got %v and %v, want %s MHz", list, got, err, want)
		}
	}
}

func TestIncludesOfAPatch(t *testing.T) {
	driver := "#include \"width.h\"\n#include \"clock.h\"\n" + sourcetest.Edit(written["C"], "71100", "CLOCK", "1280", "WIDTH")
	text := newFilePatch("drm/a.c", driver) + newFilePatch("drm/width.h", "#define WIDTH 1280")
	folder := filepath.Dir(testkit.Write(t, t.TempDir(), "clock.h", "#define CLOCK 71100"))
	r := importer.Read(context.Background(), "p", []byte(text), source.Options{Folders: []string{folder}})
	if sourcetest.Modes(r) != signed {
		t.Errorf("got %q and %v", sourcetest.Modes(r), r.Findings)
	}
}
