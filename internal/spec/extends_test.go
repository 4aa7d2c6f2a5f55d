package spec

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/panelgen/panelgen/internal/testkit"
)

func TestExtends(t *testing.T) {
	dir := t.TempDir()
	child := func(name, parent, rest string) string {
		return testkit.Write(t, dir, name+".toml", fmt.Sprintf("format = 1\nextends = %q\n%s", parent+".toml", rest))
	}
	testkit.Write(t, dir, "0.toml", minimal+"[timing]\nclock_mhz = { max = 80 }\n")
	for i := range maxExtends {
		child(fmt.Sprint(i+1), fmt.Sprint(i), "")
	}
	child("ping", "pong", "")
	for path, says := range map[string]string{
		child("deep", fmt.Sprint(maxExtends), ""):                 "longer than 8",
		child("pong", "ping", ""):                                 "cycle",
		child("self", "self", ""):                                 "cycle",
		child("orphan", "gone", ""):                               "does not exist",
		child("halved", "0", "timing.clock_mhz.per_link = true"):  "limits always apply",
		child("wider", "0", "[timing]\nclock_mhz = { max = 90 }"): "limits always apply",
	} {
		if got := fmt.Sprint(testkit.Must(Load(path)).Findings); !strings.Contains(got, says) {
			t.Errorf("%s: want a finding that says %q, got %s", filepath.Base(path), says, got)
		}
	}
	s := testkit.Must(Load(child("board", "1", "[host]\nlinks = 1\n")))
	for key, want := range map[string]string{"host.links": "board.toml:4:1", "timing.clock_mhz.max": "0.toml:11:15"} {
		if at, _ := s.Locate(key); s.Findings != nil || filepath.Base(at.String()) != want {
			t.Errorf("%s is at %s, want %s; findings: %v", key, at, want, s.Findings)
		}
	}
}

func TestLoadFS(t *testing.T) {
	files := fstest.MapFS{
		"panels/lcd.toml": {Data: []byte(minimal)},
		"boards/a.toml":   {Data: []byte("format = 1\nextends = \"../panels/lcd.toml\"")},
		"boards/b.toml":   {Data: []byte("format = 1\nextends = \"./b.toml\"")},
	}
	if s := testkit.Must(LoadFS(files, "boards/a.toml")); s.Panel == nil || s.Panel.Model != "AB101" {
		t.Errorf("the parent is not read: %v", s.Findings)
	}
	if got := fmt.Sprint(testkit.Must(LoadFS(files, "boards/b.toml")).Findings); !strings.Contains(got, "cycle") {
		t.Errorf("a cycle gives %s", got)
	}
}
