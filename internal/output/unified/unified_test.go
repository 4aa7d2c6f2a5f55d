package unified

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

func numbered(count int, format string) (lines []string) {
	for i := range count {
		lines = append(lines, fmt.Sprintf(format, i))
	}
	return lines
}

func TestHunks(t *testing.T) {
	for gap, want := range map[int][]string{6: {"@@ -3,14 +3,14 @@"}, 7: {"@@ -3,7 +3,7 @@", "@@ -11,7 +11,7 @@"}} {
		before := numbered(30, "%d\n")
		after := slices.Clone(before)
		after[5], after[6+gap] = "x\n", "y\n"
		patch := Text("f", []byte(strings.Join(before, "")), []byte(strings.Join(after, "")))
		got := slices.DeleteFunc(strings.Split(patch, "\n"), func(l string) bool { return !strings.HasPrefix(l, "@@") })
		if !slices.Equal(got, want) {
			t.Errorf("with %d lines between two changes:\n%s", gap, patch)
		}
	}
}

// edited returns a text of partly repeated lines, and one with some removed, added and moved.
func edited(random *rand.Rand, size int) (before, after []byte) {
	var lines []string
	for range size {
		lines = append(lines, fmt.Sprintln(random.IntN(2*size)))
	}
	before = []byte(strings.Join(lines, ""))
	for range size/20 + 1 {
		i, j := random.IntN(size), random.IntN(size)
		lines[i], lines[j] = lines[j], []string{"", "new\n", lines[i]}[random.IntN(3)]
	}
	return before, []byte(strings.Join(lines, "") + "no line end")
}

func TestGitAppliesThePatches(t *testing.T) {
	testkit.Need(t, "git")
	random := rand.New(rand.NewPCG(1, 2))
	files := map[string][2][]byte{
		"new": {nil, []byte("a\n")}, "gone": {[]byte("a\n"), nil}, "was empty": {{}, []byte("a\n")}, "ü \"q\"": {[]byte("a"), []byte("b")},
		"all new": {[]byte(strings.Join(numbered(maxExact, "%d\n"), "")), []byte(strings.Join(numbered(maxExact, "x%d\n"), ""))},
		"new.bin": {nil, make([]byte, 128)}, "gone.bin": {{0, 1}, nil}, "odd.bin": {{0}, []byte("\x00\xff" + strings.Repeat("abc", 41))},
	}
	for _, size := range []int{1, 40, maxExact / 2, maxExact/2 + 50, 3 * maxExact} {
		before, after := edited(random, size)
		files[fmt.Sprint(size)] = [2][]byte{before, after}
	}
	dir := t.TempDir()
	patch := ""
	for name, f := range files {
		if f[0] != nil {
			testkit.Write(t, dir, name, string(f[0]))
		}
		if strings.HasSuffix(name, ".bin") {
			patch += Binary(name, f[0], f[1])
		} else {
			patch += Text(name, f[0], f[1])
		}
	}
	testkit.Run(t, dir, "git", "apply", testkit.Write(t, t.TempDir(), "patch", patch))
	for name, f := range files {
		if got, err := os.ReadFile(filepath.Join(dir, name)); string(got) != string(f[1]) || (err != nil) != (f[1] == nil) {
			t.Errorf("%s is wrong after the patch (%v)", name, err)
		}
	}
}

func TestLongTextsGetShortPatches(t *testing.T) {
	before := numbered(5*maxExact, "row %d\n")
	after := slices.Concat(before[1:100], []string{"new\n"}, before[100:], before[:1])
	changed := slices.DeleteFunc(compare(strings.Join(before, ""), strings.Join(after, "")), func(l line) bool { return l.mark == kept })
	if want := []line{{removed, "row 0\n"}, {added, "new\n"}, {added, "row 0\n"}}; !slices.Equal(changed, want) {
		t.Errorf("got %d changes", len(changed))
	}
}

func BenchmarkEveryRowChanges(b *testing.B) {
	for _, rows := range []int{1000, 10_000} {
		before := strings.Join(numbered(rows, "{\nname %d\nold %[1]d\n}\n"), "")
		after := strings.Join(numbered(rows, "{\nname %d\nnew %[1]d\n}\n"), "")
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			for range b.N {
				Text("f", []byte(before), []byte(after))
			}
		})
	}
}
