package edit_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/edit"
)

func TestAddToAnInlineTable(t *testing.T) {
	for _, c := range []struct{ text, table, want string }{
		{"a = { x = 1, y = [2, 3] } # mine\nb = 4\n", "a", "a.x = 1\na.y = [2, 3]  # mine\na.new = 0\nb = 4\n"},
		{"a = {x='},#',y={min=1,max=2}}\n", "a", "a.x='},#'\na.y={min=1,max=2}\na.new = 0\n"},
		{"a = { x = [\n  1, # one\n] }\n", "a", "a.x = [\n  1, # one\n]\na.new = 0\n"},
		{"a = { # all\n  x = 1, # one\n  # two\n  y = 2,\n}\n", "a", "# all\na.x = 1  # one\n# two\na.y = 2\na.new = 0\n"},
		{"a = { b = { x = 1 }, y = 2 }\n", "a.b", "a.b.x = 1\na.b.new = 0\na.y = 2\n"},
		{"[a]\nb = { x = 1 }\ny = 2\n", "a.b", "[a]\nb.x = 1\nb.new = 0\ny = 2\n"},
		{"[a]\nb = { x = 1 }\n", "a", "[a]\nb = { x = 1 }\nnew = 0\n"},
		{"b = 4\na = {} # none\n", "a", "b = 4\n# none\n\n[a]\nnew = 0\n"},
	} {
		if got := edit.Text(c.text).Add(c.table, "new = 0\n"); string(got) != c.want {
			t.Errorf("%q gives %q, want %q", c.text, got, c.want)
		}
	}
}

func TestCommentedKeysKeepTheirOrder(t *testing.T) {
	got := edit.Text("a = { x = 1 }\n# About b\nb = 2\n").AddLast("a", "# y = 1\n").AddLast("a", "# y = 2\n")
	if want := "a.x = 1\n# a.y = 1\n# a.y = 2\n# About b\nb = 2\n"; string(got) != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// FuzzAdd checks that a spec which parses still does once its panel has a new key.
func FuzzAdd(f *testing.F) {
	f.Add("panel = { model = 'x', active_area_mm = [1, 2] } # mine")
	f.Fuzz(func(t *testing.T, line string) {
		text := "format = 1\n" + line + "\n"
		before := spec.Parse("a.toml", []byte(text))
		if before.Unfinished() == nil || before.Stated("panel.vendor") != nil || strings.ContainsAny(line, "\r\\") {
			return
		}
		added := edit.Text(text).Add("panel", "vendor = 'acme'\n")
		if after := spec.Parse("a.toml", []byte(added)); after.Stated("panel.vendor") == nil {
			t.Errorf("%q gives %q", text, added)
		}
	})
}
