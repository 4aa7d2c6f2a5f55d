package project

import (
	"io/fs"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/bmatcuk/doublestar/v4"
	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/testkit"
)

func TestGlobsMatchWhatDoublestarDoes(t *testing.T) {
	files := fstest.MapFS{}
	for _, name := range []string{"x.toml", "a/x.toml", "a/a/x.toml", "a/b/y.toml", "a/b/a/x.txt", "b/y.toml", "b/a/b/x.toml"} {
		files[name] = new(fstest.MapFile)
	}
	segments := []string{"a", "b", "*", "**", "?", "[ab]", "{a,b}", "{a/b,b}"}
	ends := []string{"x.toml", "*.toml", "{x,y}.t*"}
	for _, first := range segments {
		for _, second := range append(segments, "") {
			for _, end := range ends {
				pattern := path.Join(first, second, end)
				want := testkit.Must(doublestar.Glob(files, pattern))
				slices.Sort(want)
				got := testkit.Must(newFinder(files, ".").match(pattern))
				if diff := cmp.Diff(slices.Compact(want), got); diff != "" {
					t.Errorf("%s: %s", pattern, diff)
				}
			}
		}
	}
}

func TestNestedBraces(t *testing.T) {
	got := slices.Compact(slices.Sorted(slices.Values(alternatives("x{a,{b,c}d}[{]"))))
	if diff := cmp.Diff([]string{"xa[{]", "xbd[{]", "xcd[{]"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestAGlobVisitsAFolderOnceForEachPart(t *testing.T) {
	const depth = 30
	files := fstest.MapFS{strings.Repeat("a/", depth) + "lcd.toml": new(fstest.MapFile)}
	for _, part := range []string{"**/", "**/a/", "**/*/"} {
		pattern := strings.Repeat(part, maxBranches) + "*.toml"
		s := search{finder: newFinder(files, "."), visited: map[[2]string]bool{}, found: map[string]bool{}}
		if err := s.start(pattern); err != nil || len(s.found) != 1 {
			t.Errorf("%s finds %v, %v", pattern, s.found, err)
		}
		if most := (depth + 1) * (2*maxBranches + 1); len(s.visited) > most {
			t.Errorf("%s takes %d visits", pattern, len(s.visited))
		}
	}
}

func FuzzGlob(f *testing.F) {
	f.Add("{a,{b,[}]}}/**/*.toml")
	f.Add("{..,a}/*")
	files := fstest.MapFS{"top/a/x.toml": new(fstest.MapFile), "secret.toml": new(fstest.MapFile)}
	f.Fuzz(func(t *testing.T, given string) {
		pattern, err := cleanPath(given)
		if err != nil {
			return
		}
		matches, _ := newFinder(files, "top").match(pattern)
		for _, name := range matches {
			if !fs.ValidPath(name) {
				t.Errorf("%q finds %q", given, name)
			}
		}
	})
}
