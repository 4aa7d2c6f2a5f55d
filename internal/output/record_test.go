package output

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// Users commit their records, so this text must stay readable.
const storedRecord = "# The files that panelgen wrote, each with its CRC-32 and its spec. Commit this file.\n" +
	"\nc/panels.h\n" +
	"\nc/a b.h\t0000002a\t../panels/a b.toml\nedid/a b.bin\tcbf43926\t../panels/a b.toml\n" +
	"\n\"#x.h\"\t00000001\t\"?/tab\\t.toml\"\n"

// recordWithValues is the same with the lines that earlier releases pass over.
const recordWithValues = "# The files that panelgen wrote, each with its CRC-32 and its spec. Commit this file.\n" +
	"\nc/panels.h\n#+ 00000007\n#+ 00000008\n" +
	"\n#= format = 1\tmode = [{ vic = 4 }]\nedid/a.bin\t00000001\ta.toml\n" +
	"\n#= format = 1\tmode = [{ vic = 5 }]\nc/a.h\t00000002\ta.toml\ngo/a.go\t00000003\ta.toml\n"

// entriesOf parses a record, and fetches its values.
func entriesOf(text string) map[string]entry {
	entries := testkit.Must(parseRecord(strings.NewReader(text))).entries
	for _, e := range entries {
		e.values = heldValues(e.values.text())
	}
	return entries
}

func TestValuesAreFetchedFromTheRecord(t *testing.T) {
	text := []byte(strings.ReplaceAll(recordWithValues, "\n", "\r\n"))
	e := testkit.Must(parseRecord(bytes.NewReader(text))).entries["go/a.go"]
	if got := e.values.text(); e.values.held != "" || got != "format = 1\tmode = [{ vic = 5 }]" {
		t.Errorf("%q is held, and %q is fetched", e.values.held, got)
	}
	copy(text, bytes.Replace(text, []byte("vic = 5"), []byte("vic = 6"), 1))
	if got := e.values.text(); got != "" {
		t.Errorf("a record that has changed gives %q", got)
	}
}

func TestStoredRecords(t *testing.T) {
	withSpace := &origin{spec: "../panels/a b.toml"}
	earlier := &origin{spec: "a.toml", values: heldValues("format = 1\tmode = [{ vic = 4 }]")}
	later := &origin{spec: "a.toml", values: heldValues("format = 1\tmode = [{ vic = 5 }]")}
	for text, want := range map[string][]entry{
		storedRecord: {
			{"#x.h", 1, &origin{spec: "?/tab\t.toml"}},
			{"edid/a b.bin", checksum([]byte("123456789")), withSpace},
			{"c/a b.h", 42, withSpace},
			{"c/panels.h", 0, new(origin)},
		},
		recordWithValues: {
			{"go/a.go", 3, later},
			{"edid/a.bin", 1, earlier},
			{"c/a.h", 2, later},
			{"c/panels.h", 0, &origin{pieces: []uint32{7, 8}}},
		},
	} {
		if got := string(formatRecord(want)); got != text {
			t.Errorf("got\n%s", got)
		}
		parsed := entriesOf(text)
		for _, e := range want {
			if !reflect.DeepEqual(parsed[e.path], e) || len(parsed) != len(want) {
				t.Errorf("want %v in %v", e, parsed)
			}
		}
	}
}

func TestRecordSurvivesACheckoutElsewhere(t *testing.T) {
	r := newRepository(t)
	clone := repository{t, t.TempDir()}
	for name, text := range r.tree(".") {
		if !strings.HasSuffix(name, ".bin") {
			text = strings.ReplaceAll(text, "\n", "\r\n")
		}
		clone.put(name, text)
	}
	want := clone.tree("out")
	clone.prune("panels/a.toml")
	clone.equal(want, clone.tree("out"))
	clone.remove("panels/b.toml")
	if report := clone.prune("panels"); report.Edited != nil || clone.has("out/c/b.h") {
		t.Errorf("%+v", report)
	}
}

func TestRecordsMerge(t *testing.T) {
	testkit.Need(t, "git")
	r := newRepository(t)
	const record = "out/" + folderRecord
	r.put("base", r.read(record))
	for _, name := range []string{"a", "b"} {
		r.put("panels/"+name+".toml", specText(name, "72"))
		r.generate("panels")
		r.put(name, r.read(record))
		r.put("panels/"+name+".toml", specText(name, "71"))
	}
	testkit.Run(t, r.dir, "git", "merge-file", "a", "base", "b")
	r.put("panels/a.toml", specText("a", "72"))
	r.put("panels/b.toml", specText("b", "72"))
	r.generate("panels")
	r.equal(r.read(record), r.read("a"))
}

func TestDamagedRecordsAreMended(t *testing.T) {
	for _, damage := range []func(string) string{
		func(string) string { return "" },
		func(string) string { return "\x00\xff nonsense" },
		func(text string) string { return "<<<<<<< HEAD\n" + text + "=======\n" + text + ">>>>>>> topic\n" },
		func(text string) string { return text + "c/cut\t12" },
	} {
		r := newRepository(t)
		r.put("out/"+folderRecord, damage(r.read("out/"+folderRecord)))
		r.remove("panels/c.toml")
		r.prune("panels/a.toml")
		r.wantAsFullRun("panels")
	}
}

func TestRecordReachesNothingElse(t *testing.T) {
	r := newRepository(t)
	r.link("out/c/up", "../..")
	text := r.read("out/" + folderRecord)
	for _, name := range []string{"../mine.h", "c/../../mine.h", r.path("mine.h"), `c/..\..\mine.h`, "c/up/mine.h", "mine.h", "docs/mine.h"} {
		text += fmt.Sprintf("%s\t%08x\t../panels/gone.toml\n", name, checksum([]byte("mine")))
	}
	r.put("out/"+folderRecord, text+"c/table.h\n")
	for _, name := range []string{"mine.h", "out/mine.h", "out/docs/mine.h", "out/c/table.h"} {
		r.put(name, "mine")
	}
	if report := r.prune("panels"); report.Removed != nil {
		t.Error(report.Removed)
	}
	if got := r.read("out/" + folderRecord); strings.Contains(got, "../mine.h") {
		t.Errorf("the record still has:\n%s", got)
	}
}

func TestRecordSizeLimit(t *testing.T) {
	r := newRepository(t)
	r.must(os.Truncate(r.path("out/"+folderRecord), maxRecordSize+1))
	if _, err := r.run("panels").Check(nil); err == nil || !strings.Contains(err.Error(), "at most 256 MiB") {
		t.Error(err)
	}
}

func FuzzRecord(f *testing.F) {
	f.Add(strings.TrimPrefix(storedRecord, recordHeading))
	f.Add(strings.TrimPrefix(recordWithValues, recordHeading))
	f.Add("../x\t0\ta\n\"\\x2e./x\"\n=======\n")
	f.Fuzz(func(t *testing.T, text string) {
		entries := entriesOf(recordHeading + text)
		for name := range entries {
			if name[0] == '/' || slices.Contains(strings.Split(name, "/"), "..") {
				t.Errorf("%q leaves the folder", name)
			}
		}
		again := entriesOf(string(formatRecord(slices.Collect(maps.Values(entries)))))
		if !reflect.DeepEqual(entries, again) {
			t.Errorf("%v comes back as %v", entries, again)
		}
	})
}
