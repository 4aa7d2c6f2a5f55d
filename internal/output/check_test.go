package output

import (
	"os"
	"runtime"
	"strings"
	"testing"
)

func TestForeignFilesAreNamedAndNeverRead(t *testing.T) {
	withAndWithoutRecord(t, func(r repository) {
		r.put("out/go/panels_test.go", "package panels\n")
		r.link("out/c/dangling.h", "nowhere")
		r.put("out/c/.hidden", "")
		r.put("out/c/folder/file.h", "")
		for _, name := range []string{"out/linux/build.log", "out/linux/huge.dtsi", "out/linux/a.dtsi"} {
			r.put(name, "mine\n")
			r.must(os.Truncate(r.path(name), 40<<20)) // sparse, so it takes no room
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		drift := r.check("panels")
		runtime.ReadMemStats(&after)
		if after.TotalAlloc-before.TotalAlloc > 20<<20 {
			r.Error("a large file was read")
		}
		r.equal([]string{"c/dangling.h", "go/panels_test.go", "linux/build.log", "linux/huge.dtsi"}, drift.Foreign)
		f := drift.Files
		if len(f) != 1 || f[0].Path != "linux/a.dtsi" || !f[0].Foreign || f[0].Have != nil || f[0].Patch("out") != "" {
			r.Errorf("got %d files", len(f))
		}
	})
}

func TestTheRecordAloneIsNoDrift(t *testing.T) {
	r := newRepository(t)
	r.move("panels", "specs")
	want := r.tree("out")
	r.wantCurrent("specs")
	r.equal(want, r.tree("out"))
}

func TestDriftListsEachFile(t *testing.T) {
	r := newRepository(t)
	r.put("panels/a.toml", specText("a", "72"))
	r.put("panels/d.toml", specText("d", "71"))
	r.remove("panels/c.toml")
	drift := r.check("panels -edid")
	var states []string
	for _, f := range drift.Files {
		states = append(states, f.Path+" "+string(f.State))
	}
	r.equal([]string{
		folderRecord + " changed", "edid/a.bin changed", "edid/a.hex changed", "edid/a.ihex changed",
		"edid/c.bin left over", "edid/c.hex left over", "edid/c.ihex left over",
		"edid/d.bin missing", "edid/d.hex missing", "edid/d.ihex missing",
	}, states)
}

func TestNoPatchLeavesTheRepository(t *testing.T) {
	c := Change{Path: "c/a.h", State: Changed, Have: []byte("a\n"), Want: []byte("b\n"), Link: "../../a.h"}
	inside, outside := c.Patch("deep/out"), c.Patch("out")
	if !strings.Contains(inside, "+++ b/a.h\n") || outside != "" {
		t.Errorf("got %q and %q", inside, outside)
	}
}
