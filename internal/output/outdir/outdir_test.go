package outdir

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/panelgen/panelgen/internal/testkit"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func link(t *testing.T, to, dir, name string) {
	t.Helper()
	if err := os.Symlink(to, filepath.Join(dir, name)); err != nil {
		t.Skip(err)
	}
}

func TestCommitReachesAnyDepth(t *testing.T) {
	dir := t.TempDir()
	files := map[string][]byte{}
	testkit.Write(t, dir, "old/mine", "mine")
	for _, name := range []string{"top", "old/a", "old/new/b", "new/c", "new/deep/er/d", "new-too/e"} {
		files[name] = []byte(name)
	}
	must(t, Create(dir, files, false))
	for name := range files {
		if got := testkit.Read(t, dir, name); got != name {
			t.Errorf("%s holds %q", name, got)
		}
	}
	if _, err := os.Stat(filepath.Join(dir, Staging)); err == nil || testkit.Read(t, dir, "old/mine") != "mine" {
		t.Error("want the staging folder gone, and the other file as it was")
	}
}

func TestNothingArrivesWithoutCommit(t *testing.T) {
	dir := t.TempDir()
	testkit.Write(t, dir, Staging+"/c/interrupted", "half")
	u := testkit.Must(Begin(dir))
	must(t, errors.Join(u.Put("c/a", nil), u.Close()))
	if got := testkit.Must(os.ReadDir(dir)); len(got) > 0 {
		t.Error(got)
	}
}

func TestCreateKeepsWhatIsThere(t *testing.T) {
	dir := t.TempDir()
	testkit.Write(t, dir, "b", "mine")
	files := map[string][]byte{"a": []byte("a"), "b": []byte("ours")}
	err := Create(dir, files, false)
	if !errors.Is(err, fs.ErrExist) || len(testkit.Must(os.ReadDir(dir))) != 1 || testkit.Read(t, dir, "b") != "mine" {
		t.Errorf("got %v", err)
	}
	must(t, Create(dir, files, true))
	must(t, Create(dir, files, false)) // the same contents are no conflict
	must(t, os.Mkdir(filepath.Join(dir, "folder"), 0o777))
	if err := Create(dir, map[string][]byte{"folder": nil}, true); err == nil {
		t.Error("a folder was replaced")
	}
}

func TestLinksAreWrittenThrough(t *testing.T) {
	places := []string{t.TempDir()}
	// On Linux this is another file system, which a rename does not reach.
	if far, err := os.MkdirTemp("/dev/shm", "outdir"); err == nil {
		defer os.RemoveAll(far)
		places = append(places, far)
	}
	for _, away := range places {
		dir := t.TempDir()
		link(t, testkit.Write(t, away, "file", "old"), dir, "file")
		link(t, filepath.Join(away, "not/yet"), dir, "dangling")
		link(t, away, dir, "folder")
		link(t, filepath.Join(away, "later"), dir, "dangling-folder")
		reaches := map[string]string{
			"file":              "file",
			"dangling":          "not/yet",
			"folder/a":          "a",
			"folder/new/b":      "new/b",
			"dangling-folder/c": "later/c",
		}
		files := map[string][]byte{}
		for name := range reaches {
			files[name] = []byte(name)
		}
		must(t, Create(dir, files, true))
		for name, place := range reaches {
			if got := testkit.Read(t, away, place); got != name {
				t.Errorf("%s holds %q", place, got)
			}
		}
	}
}

func TestResolveEndsOnLoops(t *testing.T) {
	dir := t.TempDir()
	link(t, "self", dir, "self")
	link(t, "missing/../round", dir, "round")
	link(t, "missing/../under/x", dir, "under")
	for _, name := range []string{"self", "round", "under"} {
		if got, err := Resolve(filepath.Join(dir, name)); err == nil {
			t.Errorf("%s leads to %s", name, got)
		}
	}
}

func TestUpdatesWaitForEachOther(t *testing.T) {
	dir := t.TempDir()
	second := make(chan error)
	first := testkit.Must(Begin(dir))
	go func() { second <- Create(dir, nil, false) }()
	select {
	case <-second:
		t.Fatal("the second did not wait")
	case <-time.After(50 * time.Millisecond):
	}
	must(t, errors.Join(first.Close(), <-second))
}
