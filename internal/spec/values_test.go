package spec

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/testkit"
)

func sampleLines(t testing.TB) map[string]string {
	lines := map[string]string{}
	for _, pattern := range []string{"panels/*.toml", "docs/examples/*.toml", "generator/testdata/released/*/*.toml"} {
		for _, path := range testkit.Must(filepath.Glob(testkit.Path(pattern))) {
			s := testkit.Must(Load(path))
			if s.Panel == nil {
				t.Fatal(s.Findings)
			}
			lines[path] = Line(s.Panel)
		}
	}
	return lines
}

func TestALineHoldsTheWholePanel(t *testing.T) {
	for path, line := range sampleLines(t) {
		again := ParseLine(path, line)
		if again == nil || strings.Contains(line, "\n") {
			t.Errorf("%s gives %s", path, line)
			continue
		}
		if diff := cmp.Diff(line, Line(again)); diff != "" {
			t.Errorf("%s: %s", path, diff)
		}
		if diff := cmp.Diff(testkit.Must(Load(path)).Panel.Encode().Bytes, again.Encode().Bytes); diff != "" {
			t.Errorf("the EDID of %s: %s", path, diff)
		}
	}
}

func FuzzLine(f *testing.F) {
	f.Add("format = 1\tmode = [{ vic = 4 }]\tpanel = { model = \"a\\tb\" }")
	f.Fuzz(func(t *testing.T, line string) {
		if p := ParseLine("a.toml", line); p != nil && strings.Contains(Line(p), "\n") {
			t.Errorf("%q gives more than a line", line)
		}
	})
}
