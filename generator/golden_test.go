package generator_test

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/generator"
	"github.com/panelgen/panelgen/internal/testkit"
)

func load(t testing.TB, options generator.Options, paths ...string) *generator.Set {
	t.Helper()
	set, err := generator.Load(paths, options)
	if err != nil {
		t.Fatal(err)
	}
	if !set.Valid() {
		t.Fatal(set.Findings())
	}
	return set
}

// generate writes the specs' output into a new folder.
func generate(t testing.TB, paths ...string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	testkit.Must(load(t, generator.Options{}, paths...).Write(dir, generator.WriteOptions{}))
	return dir
}

func render(t testing.TB, paths ...string) map[string]string {
	t.Helper()
	files, _, err := load(t, generator.Options{}, paths...).Render()
	if err != nil {
		t.Fatal(err)
	}
	texts := map[string]string{}
	for _, f := range files {
		texts[f.Path] = string(f.Data)
	}
	return texts
}

var panels = testkit.Path("panels")

func TestGoldenFiles(t *testing.T) {
	set := load(t, generator.Options{}, panels)
	for _, f := range set.Findings() {
		t.Error(f)
	}
	drift := testkit.Must(set.Check(testkit.Path("out")))
	for _, name := range drift.Foreign {
		t.Errorf("out/%s is not panelgen's", name)
	}
	for _, f := range drift.Files {
		t.Errorf("out/%s is %s; run make generate, and read the diff", f.Path, f.State)
	}
	for _, path := range testkit.Must(filepath.Glob(testkit.Path("out/[^.]*"))) {
		if !slices.Contains(generator.Targets(), filepath.Base(path)) {
			t.Errorf("out/%s is left over", filepath.Base(path))
		}
	}
}

func TestEDIDsEqualTheDatasheets(t *testing.T) {
	files := render(t, panels)
	for name := range testkit.Datasheet {
		want := testkit.Unhex(testkit.Read(t, testkit.Shared(t, "datasheets/"+name+".hex")))
		if got := files["edid/"+name+".bin"]; !bytes.Equal([]byte(got), want) {
			t.Errorf("%s is\n%x, want\n%x", name, got, want)
		}
		if strings.Contains(testkit.Read(t, panels, name+".toml"), "raw") {
			t.Errorf("%s has a raw key", name)
		}
	}
}

func TestAPorchReachesEveryOutput(t *testing.T) {
	const name = "auo-b154ew01-v8.toml"
	before := render(t, filepath.Join(panels, name))
	edited := testkit.Replace(t, testkit.Read(t, panels, name), "front_porch = 21", "front_porch = 22")
	after := render(t, testkit.Write(t, t.TempDir(), name, edited))
	var same []string
	for path, text := range before {
		if after[path] == text {
			same = append(same, path)
		}
	}
	slices.Sort(same)
	if want := []string{"go/panels.go", "sheet/auo-b154ew01-v8-lvds.svg", "sheet/auo-b154ew01-v8-power.svg"}; !slices.Equal(same, want) {
		t.Errorf("these did not change: %v; want only %v", same, want)
	}
}

func TestOutputIgnoresTheOrderOfPaths(t *testing.T) {
	paths := testkit.Must(filepath.Glob(filepath.Join(panels, "*.toml")))
	slices.Reverse(paths)
	for path, text := range render(t, append(paths, panels)...) {
		if text != testkit.Read(t, testkit.Path("out"), path) {
			t.Errorf("%s differs", path)
		}
	}
}
