package revision

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

func runGit(t *testing.T, dir string, args ...string) {
	t.Helper()
	settings := []string{"git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "protocol.file.allow=always"}
	testkit.Run(t, dir, append(settings, args...)...)
}

func commitAll(t *testing.T, dir string) {
	t.Helper()
	runGit(t, dir, "add", "-A")
	runGit(t, dir, "commit", "-qm", "Change")
}

func newRepository(t *testing.T, files map[string]string, initFlags ...string) string {
	testkit.Need(t, "git")
	dir := t.TempDir()
	runGit(t, dir, append([]string{"init", "-q"}, initFlags...)...)
	for name, text := range files {
		testkit.Write(t, dir, name, text)
	}
	commitAll(t, dir)
	return dir
}

func open(t *testing.T, name, root string) *Files {
	t.Helper()
	files, err := Open(context.Background(), name, []string{root})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(files.Close)
	return files
}

func wantText(t *testing.T, files fs.FS, name, want string) {
	t.Helper()
	if got, err := fs.ReadFile(files, name); err != nil || string(got) != want {
		t.Errorf("%s has %q, %v; want %q", name, got, err, want)
	}
}

func TestARevisionHasItsOwnFiles(t *testing.T) {
	for _, format := range []string{"sha1", "sha256"} {
		files := map[string]string{"panels/a b.toml": "old", "panels/gone.toml": "", "panels.txt": ""}
		dir := newRepository(t, files, "--object-format="+format)
		runGit(t, dir, "rm", "-q", "panels/gone.toml")
		testkit.Write(t, dir, "panels/a b.toml", "new")
		testkit.Write(t, dir, "panels/new.toml", "")
		base := open(t, "HEAD", dir+"/panels")
		wantText(t, base, dir+"/panels/../panels/a b.toml", "old")
		if got := fmt.Sprint(testkit.Must(base.ReadDir(dir + "/panels"))); got != "[- a b.toml - gone.toml]" {
			t.Error(got)
		}
		for _, name := range []string{"panels/new.toml", "panels.txt/below"} {
			if _, err := base.Stat(filepath.Join(dir, name)); !errors.Is(err, fs.ErrNotExist) {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

func TestLinksAndSubmodulesAreThoseOfTheRevision(t *testing.T) {
	library := newRepository(t, map[string]string{"lcd.toml": "old"})
	dir := newRepository(t, map[string]string{"panels/a.toml": "a"})
	runGit(t, dir, "submodule", "add", "-q", library, "library")
	for name, to := range map[string]string{"panels/b.toml": "../linked/lcd.toml", "linked": "library", "loop": "loop"} {
		if err := os.Symlink(to, filepath.Join(dir, name)); err != nil {
			t.Skip(err)
		}
	}
	commitAll(t, dir)
	testkit.Write(t, dir, "library/lcd.toml", "new")
	commitAll(t, dir+"/library")
	base := open(t, "HEAD", dir+"/panels")
	wantText(t, base, dir+"/panels/b.toml", "old")
	if _, err := base.Stat(dir + "/loop"); err == nil {
		t.Error("a loop of links has an end")
	}
}

func TestAFolderIsMatchedByThePathsInIt(t *testing.T) {
	now, other := t.TempDir(), t.TempDir()
	testkit.Write(t, now, "bsp/panels/a.toml", "new")
	testkit.Write(t, other, "bsp/panels/a.toml", "old")
	testkit.Write(t, other, "panels/a.toml", "unrelated")
	for _, base := range []string{other, other + "/bsp"} {
		wantText(t, open(t, base, now+"/bsp/panels"), now+"/bsp/panels/a.toml", "old")
	}
}

func TestBasesThatCannotBeRead(t *testing.T) {
	dir := newRepository(t, map[string]string{"a.toml": "1"})
	testkit.Write(t, dir, "a.toml", "2")
	commitAll(t, dir)
	shallow := filepath.Join(t.TempDir(), "clone")
	runGit(t, dir, "clone", "-q", "--depth=1", "file://"+dir, shallow)
	for _, c := range []struct{ dir, base, says string }{
		{dir, "no-such-branch", "unknown revision"},
		{dir, "--output=x", "unknown revision"},
		{dir, "", "empty"},
		{shallow, "HEAD~1", "shallow"},
	} {
		if _, err := Open(context.Background(), c.base, []string{c.dir + "/a.toml"}); !strings.Contains(fmt.Sprint(err), c.says) {
			t.Errorf("%q: %v", c.base, err)
		}
	}
	t.Setenv("PATH", "")
	if _, err := Open(context.Background(), "HEAD", []string{dir}); !strings.Contains(fmt.Sprint(err), "needs git") {
		t.Error(err)
	}
	wantText(t, open(t, shallow, dir+"/a.toml"), dir+"/a.toml", "2")
}

func FuzzTree(f *testing.F) {
	f.Add([]byte("100644 a.toml\x00ab40000 panels\x00cd"))
	f.Fuzz(func(t *testing.T, tree []byte) {
		nodes, _ := parseTree(tree, 2, nil)
		for _, n := range nodes {
			if n.name == "" || len(n.id) != 4 {
				t.Errorf("%q gives %+v", tree, n)
			}
		}
	})
}
