package depfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/panelgen/panelgen/internal/testkit"
)

func write(t *testing.T, path string, inputs ...string) {
	t.Helper()
	if err := testkit.Must(New(path, inputs, nil, "out")).Write(); err != nil {
		t.Fatal(err)
	}
}

func TestMakeReadsEveryName(t *testing.T) {
	testkit.Need(t, "make")
	for _, name := range []string{"plain.toml", "a b.toml", "#1.toml", "$HOME.toml", "a:b.toml", "50%.toml", "é(1).toml"} {
		dir := t.TempDir()
		input := testkit.Write(t, dir, name, "")
		rule := filepath.Join(dir, "panels.d")
		write(t, rule, input)
		testkit.Write(t, dir, "Makefile", rule+":\n\ttrue\n"+testkit.Read(t, rule))
		if printed, err := testkit.Try(dir, "make", "-q"); err != nil {
			t.Errorf("%s: Make has work at once: %s", name, printed)
		}
		later := time.Now().Add(time.Hour)
		if err := os.Chtimes(input, later, later); err != nil {
			t.Fatal(err)
		}
		if printed := testkit.Run(t, dir, "make", "-n"); !strings.Contains(printed, "true\n") {
			t.Errorf("%s: Make misses an edit: %s", name, printed)
		}
	}
}

func TestNamesThatMakeWouldMisreadAreRefused(t *testing.T) {
	for _, name := range []string{"a=b.toml", "a;b.toml", "a|b.toml", "a\nall: b.toml"} {
		if _, err := New(filepath.Join(t.TempDir(), "panels.d"), []string{name}, nil, "out"); err == nil {
			t.Errorf("%q is accepted", name)
		}
	}
}

func TestOnlyARuleIsReplaced(t *testing.T) {
	dir := t.TempDir()
	rule := filepath.Join(dir, "new/my panels.d")
	write(t, rule, "a.toml")
	write(t, rule, "b.toml")
	if text := testkit.Read(t, rule); strings.Contains(text, "a.toml") || !strings.Contains(text, "b.toml") {
		t.Error(text)
	}
	for _, path := range []string{testkit.Write(t, dir, "Makefile", "all: b\n"), dir} {
		if _, err := New(path, []string{"a.toml"}, nil, "out"); err == nil {
			t.Errorf("%s would be replaced", path)
		}
	}
}

func TestFoldersThatTheBuildChangesAreLeftOut(t *testing.T) {
	rule := testkit.Must(New("build/panels.d", nil, []string{".", "boards", "build", "panels"}, "boards/out"))
	if want := "build/panels.d: \\\n  panels\n\npanels:\n"; rule.text != want {
		t.Errorf("got %q", rule.text)
	}
}
