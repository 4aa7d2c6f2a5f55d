package project

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
	"github.com/panelgen/panelgen/internal/testkit/schematest"
)

func tree(t testing.TB) (dir string) {
	dir = t.TempDir()
	for _, name := range []string{
		"top.toml", "b/one/lcd.toml", "b/one/base/x.toml", "b/one/notes.txt", "b/one/.swap.toml",
		"b/two/LCD.TOML", "b/.old/lcd.toml", "b/none/README", "[x]/y.toml", "b/panelgen.toml",
	} {
		testkit.Write(t, dir, name, "")
	}
	return dir
}

func within(dir string, paths []string) string {
	return filepath.ToSlash(strings.ReplaceAll(strings.Join(paths, " "), dir+string(filepath.Separator), ""))
}

func TestSpecs(t *testing.T) {
	dir := tree(t)
	for patterns, want := range map[string]string{
		`"."`:                           "top.toml",
		`"b/one/"`:                      "b/one/lcd.toml",
		`'b\one\lcd.toml', "./b/one"`:   "b/one/lcd.toml",
		`"b/*"`:                         "b/one/lcd.toml b/two/LCD.TOML",
		`"b/**"`:                        "b/one/base/x.toml b/one/lcd.toml b/two/LCD.TOML",
		`"**/lcd.toml"`:                 "b/one/lcd.toml",
		`"**/*.toml"`:                   "[x]/y.toml b/one/base/x.toml b/one/lcd.toml top.toml",
		`"b/{two,none}", "b/../[x]"`:    "[x]/y.toml b/two/LCD.TOML",
		`"b/.old/*", "b/one/notes.txt"`: "b/.old/lcd.toml b/one/notes.txt",
	} {
		f := testkit.Must(Load(testkit.Write(t, dir, "project.toml", "format = 1\n[[job]]\nspecs = ["+patterns+"]\n")))
		if !f.Valid() {
			t.Errorf("%s: %v", patterns, f.Findings)
		} else if got := within(dir, f.Jobs[0].Specs); got != want {
			t.Errorf("%s gives %s, want %s", patterns, got, want)
		}
	}
}

func TestBuilt(t *testing.T) {
	dir := tree(t)
	const text = "format = 1\n[[job]]\nspecs = ['.']\nverify = ['b/**/*.txt', 'later.dtb', 'no/*.dtb']"
	f := parse(textfile.Disk{}, filepath.Join(dir, Name), []byte(text))
	if got := within(dir, f.Jobs[0].Built()); got != "b/one/notes.txt later.dtb no/*.dtb" {
		t.Error(got)
	}
}

func TestFindings(t *testing.T) {
	const job = "format = 1\n[[job]]\nspecs = ['b/one']\n"
	path := filepath.Join(tree(t), Name)
	for _, c := range []struct{ text, at, says string }{
		{"", "1:1", "format is missing"},
		{"format = 2\nnew = 1", "1:1", "format 2 is not known"},
		{"format = 1\njob = []", "2:1", "has no job"},
		{"format = 1\n[job]\nspecs = ['.']", "2:1", "double brackets"},
		{job + "out = build", "4:7", "quotes"},
		{job + "ot = 'x'", "4:1", `the nearest known key is "out"`},
		{job + "[[job]]\nout = 'x'", "4:1", "specs is missing"},
		{job + "[[job]]\nspecs = []", "5:1", "list of specs is empty"},
		{job + "[[job]]\nspecs = ['.', 'b/none']", "5:15", "names no spec"},
		{job + "[[job]]\nspecs = ['b/[']", "5:10", "cannot be searched"},
		{job + "[[job]]\nspecs = ['" + strings.Repeat("{a,b}", maxBranches+1) + "']", "5:10", "more than 12"},
		{job + "[[job]]\nspecs = ['" + strings.Repeat("{a,b}", maxBranches) + "']", "5:10", "names no spec"},
		{job + "[[job]]\nspecs = ['../*']", "5:10", "leaves the project's folder"},
		{job + "out = 'a/../..'", "4:1", "leaves the project's folder"},
		{job + "out = '/tmp/x'", "4:1", "absolute"},
		{job + `out = 'C:\x'`, "4:1", "absolute"},
		{job + `out = "a\tb"`, "4:1", "control character"},
		{job + "out = ''", "4:1", "empty"},
		{job + "out = 'linux/.Git/hooks'", "4:1", "git's own folder"},
		{job + "templates = '..'", "4:1", "leaves"},
		{job + "verify = ['a', '../b']", "4:16", "leaves"},
		{job + "targets = ['c', 'rust']", "4:17", `no target "rust"`},
		{job + "targets = []", "4:1", "empty"},
		{job + "[job.files]", "4:1", "table of files is empty"},
		{job + "out = 'x'\n[job.files]\n'c/NAME.h' = 'x'", "4:1", "both out and files"},
		{job + "[job.files]\n'c/NAME.h' = 'x'\n'linux/lcd.dtsi' = 'y'", "6:1", "the forms of linux are linux/NAME.dtsi,"},
		{job + "[job.files]\n'uboot/NAME.h' = 'y'", "5:1", `"u-boot/NAME.h"`},
		{job + "[job.files]\n'c/NAME.h' = '../x'", "5:1", "leaves"},
		{job + "[job.files]\n'c/NAME.h' = 'include/'", "5:1", "is a folder"},
		{job + "[job.files]\n'c/panels.h' = 'NAME.h'", "5:1", "covers all specs"},
		{job + "targets = ['edid']\n[job.files]\n'c/NAME.h' = 'x'", "6:1", "targets leave out"},
		{job + "[[job]]\nspecs = ['b/*']\n[job.files]\n'c/NAME.h' = 'x'", "7:1", "2 specs would all write x"},
	} {
		f := parse(textfile.Disk{}, path, []byte(c.text))
		if f.Valid() || f.Jobs != nil {
			t.Errorf("%q is accepted", c.text)
			continue
		}
		if first := f.Findings[0]; first.Position.String() != path+":"+c.at || !strings.Contains(first.Message, c.says) {
			t.Errorf("%q: want %s at %s, got %v", c.text, c.says, c.at, f.Findings)
		}
	}
}

func TestSizeLimit(t *testing.T) {
	const text = "format = 1\n[[job]]\nspecs = ['.']\n#"
	dir := tree(t)
	for size, valid := range map[int]bool{spec.MaxSize: true, spec.MaxSize + 1: false} {
		testkit.Write(t, dir, Name, text+strings.Repeat("x", size-len(text)))
		if f := testkit.Must(Load(dir)); f.Valid() != valid {
			t.Errorf("%d bytes: %v", size, f.Findings)
		}
	}
}

func TestFind(t *testing.T) {
	dir := tree(t)
	start := testkit.Must(os.Getwd())
	t.Cleanup(func() { _ = os.Chdir(start) })
	testkit.Write(t, dir, Name, "")
	for from, want := range map[string]string{".": Name, "[x]": "../" + Name, "b/one/base": "../../" + Name} {
		if err := os.Chdir(filepath.Join(dir, from)); err != nil {
			t.Fatal(err)
		}
		if got := testkit.Must(Find()); filepath.ToSlash(got) != want {
			t.Errorf("from %s: got %s, want %s", from, got, want)
		}
	}
}

func TestSchema(t *testing.T) {
	text := testkit.Must(Schema())
	if string(text) != testkit.Read(t, testkit.Path("docs/project.schema.json")) {
		t.Error("docs/project.schema.json is out of date; run make generate")
	}
	validate := schematest.Validator(t, text)
	accepts := func(text string) bool { return validate(text) == nil }
	stored := testkit.Read(t, testkit.Path("generator/testdata/bsp/"+Name))
	if !accepts(stored) {
		t.Error("the stored project is refused")
	}
	for right, wrong := range map[string]string{
		"go_package":        "package",
		`"edid"`:            `"rust"`,
		`"linux/NAME.dtsi"`: `"linux/lcd.dtsi"`,
		`["boards/a"]`:      "[]",
	} {
		if accepts(testkit.Replace(t, stored, right, wrong)) {
			t.Errorf("%s is accepted", wrong)
		}
	}
}

func TestManualNamesEveryKey(t *testing.T) {
	page := testkit.Read(t, testkit.Path("docs/project.md"))
	for _, word := range append(record.SchemaOf[jobEntry]().Order, RulePath, RuleCollision, RuleRouting) {
		if !strings.Contains(page, fmt.Sprintf("| `%s` |", word)) {
			t.Errorf("docs/project.md has no row for %s", word)
		}
	}
}

func FuzzProject(f *testing.F) {
	f.Add("format = 1\n[[job]]\nspecs = ['b/**']\nout = 'a/../b'\nverify = ['x']")
	f.Add("format = 1\n[[job]]\nspecs = ['.']\n[job.files]\n'c/NAME.h' = 'NAME/x'")
	dir := tree(f)
	f.Fuzz(func(t *testing.T, text string) {
		for _, j := range parse(textfile.Disk{}, filepath.Join(dir, Name), []byte(text)).Jobs {
			for _, name := range append(slices.Collect(maps.Values(j.Files)), j.Out) {
				if name != "" && !filepath.IsLocal(name) {
					t.Errorf("%q leaves the project", name)
				}
			}
		}
	})
}
