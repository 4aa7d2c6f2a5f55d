package patch_test

import (
	"fmt"
	"io/fs"
	"math/rand"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/panelgen/panelgen/internal/lang/patch"
	"github.com/panelgen/panelgen/internal/testkit"
)

func readText(files fs.FS, name string) (string, error) {
	data, err := fs.ReadFile(files, name)
	return string(data), err
}

func change(name, hunks string) string {
	return fmt.Sprintf("--- a/%s\n+++ b/%s\n%s", name, name, hunks)
}

func TestHunksFindTheirPlace(t *testing.T) {
	base := fstest.MapFS{"f": {Data: []byte("a\nb\nc\nd\ne\nf\ng\n")}}
	const unchanged = "a b c d e f g"
	for name, c := range map[string]struct {
		base     fs.FS
		patch    string
		want     string
		problems []patch.ProblemKind
	}{
		"offset":     {base, change("f", "@@ -1,3 +1,3 @@\n c\n-d\n+D\n e\n"), "a b c D e f g", nil},
		"no context": {base, change("f", "@@ -1,0 +2 @@\n+x\n@@ -3,0 +5 @@\n+y\n"), "a x b c y d e f g", nil},
		"fuzz": {base, change("f", "@@ -2,4 +2,4 @@\n B\n c\n-d\n+D\n e\n"), "a b c D e f g",
			[]patch.ProblemKind{patch.Fuzzy}},
		"all or nothing": {base, change("f", "@@ -1 +1 @@\n-a\n+A\n@@ -4 +4 @@\n-z\n+Z\n"), unchanged,
			[]patch.ProblemKind{patch.Mismatch}},
		"no file":       {fstest.MapFS{}, change("f", "@@ -1 +1 @@\n-a\n+A\n"), "", []patch.ProblemKind{patch.Missing}},
		"created again": {base, "--- /dev/null\n+++ b/f\n@@ -0,0 +1 @@\n+n\n", "n", []patch.ProblemKind{patch.Exists}},
		"edited by hand": {base, change("f", "@@ -1 +1,2 @@\n a\n+x\n+y\n-- \n2.39\n"), "a x y b c d e f g",
			[]patch.ProblemKind{patch.Miscounted}},
		"a removed '-- '": {nil, change("f", "@@ -1,2 +1,2 @@\n--- a\n+++ b\n c\n"), "++ b c", nil},
		"gaps": {nil, change("f", "@@ -9 +9 @@ one\n-a\n+A\n@@ -20 +20 @@ two\n-b\n+B\n"),
			"@@ -9 +9 @@ one A @@ -20 +20 @@ two B", nil},
		"a later fix at another line": {
			nil, change("f", "@@ -9 +9,3 @@\n a\n+b = 1\n+c\n") + change("f", "@@ -40,3 +40,3 @@\n a\n-b = 1\n+b = 2\n c\n"),
			"@@ -9 +9 @@ a b = 2 c", nil,
		},
	} {
		file, err := patch.Apply(c.base, readText, patch.Parse("p", c.patch)).File("f")
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		var problems []patch.ProblemKind
		for _, p := range file.Problems {
			problems = append(problems, p.Kind)
		}
		if got := strings.Join(strings.Fields(file.Text), " "); got != c.want || !slices.Equal(problems, c.problems) {
			t.Errorf("%s: got %q and %v, want %q and %v", name, got, problems, c.want, c.problems)
		}
	}
}

func TestEachLineKnowsItsOrigin(t *testing.T) {
	base := fstest.MapFS{"f": {Data: []byte("a\nb\n")}}
	file, err := patch.Apply(base, readText, patch.Parse("p", change("f", "@@ -1,2 +1,3 @@\n a\n+x\n b\n"))).File("f")
	want := []patch.Origin{{File: "f", Line: 1, Base: true}, {File: "p", Line: 5}, {File: "f", Line: 2, Base: true}}
	if err != nil || !slices.Equal(file.Origins, want) {
		t.Errorf("got %v and %v", file, err)
	}
}

func TestPathsStayInTheTree(t *testing.T) {
	if edits := patch.Parse("p", change("../x", "@@ -1 +1 @@\n-a\n+b\n")); edits != nil {
		t.Errorf("got %v", edits)
	}
}

// TestSeriesOfGit has git write a series of random commits, and wants the tree of the last.
func TestSeriesOfGit(t *testing.T) {
	testkit.Need(t, "git")
	dir := t.TempDir()
	git := func(args ...string) string {
		cmd := exec.Command("git", slices.Concat([]string{"-C", dir, "-c", "user.name=a", "-c", "user.email=a@example.org"}, args)...)
		cmd.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL=/dev/null")
		out, err := cmd.Output()
		if err != nil {
			t.Fatalf("git %v: %v", args, err)
		}
		return string(out)
	}
	git("init", "-q")
	random := rand.New(rand.NewSource(1))
	files := map[string][]string{}
	base := fstest.MapFS{}
	const commits = 25
	for commit := range commits {
		for range 4 {
			changeAFile(random, files)
		}
		git("rm", "-qrf", "--ignore-unmatch", ".")
		for name, lines := range files {
			data := []byte(strings.Join(lines, "\n") + "\n")
			testkit.Write(t, dir, name, string(data))
			if commit == 0 {
				base[name] = &fstest.MapFile{Data: data}
			}
		}
		git("add", "-A")
		git("commit", "-qm", "change", "--allow-empty")
	}
	tree := patch.Apply(base, readText, patch.Parse("p", git("format-patch", "--stdout", fmt.Sprint("-", commits-1))))
	found := 0
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		found++
		got, err := readText(tree, name)
		if want := strings.Join(files[name], "\n") + "\n"; got != want {
			t.Errorf("%s is\n%s, want\n%s", name, got, want)
		}
		return err
	})
	if err != nil || found != len(files) {
		t.Errorf("found %d files of %d: %v", found, len(files), err)
	}
}

func changeAFile(random *rand.Rand, files map[string][]string) {
	pick := func() string { return fmt.Sprintf("d%d/f %d.c", random.Intn(2), random.Intn(3)) }
	words := []string{"", "};", "-- ", "++ x", "@@ -1 +1 @@", "\ta = 1;", "\tb = 2;", "\tc = 3;"}
	name := pick()
	lines := slices.Clone(files[name])
	other := pick()
	switch {
	case random.Intn(12) == 0:
		delete(files, name)
	case lines != nil && files[other] == nil && random.Intn(3) == 0:
		files[other] = lines
		delete(files, name)
	default:
		for range 12 {
			lines = slices.Insert(lines, random.Intn(len(lines)+1), words[random.Intn(len(words))])
		}
		at := random.Intn(len(lines) - 2)
		files[name] = slices.Delete(lines, at, at+2)
	}
}

func FuzzApply(f *testing.F) {
	f.Add(change("f", "@@ -1,2 +1,2 @@\n a\n-b\n+c\n") + change("f", "@@ -7,0 +8 @@\n+d\n"))
	f.Add("diff --git a/f b/g\nrename from f\nrename to g\n")
	f.Fuzz(func(t *testing.T, text string) {
		for _, base := range []fs.FS{nil, fstest.MapFS{"f": {Data: []byte("a\nb\n")}}} {
			tree := patch.Apply(base, readText, patch.Parse("p", text))
			for _, name := range tree.Changed() {
				if file, err := tree.File(name); err == nil && strings.Count(file.Text, "\n") != len(file.Origins) {
					t.Errorf("%q has %d origins", file.Text, len(file.Origins))
				}
			}
		}
	})
}
