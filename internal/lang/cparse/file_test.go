package cparse_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
)

func parse(text string) *cparse.File {
	return cparse.Parse(cpp.New(cpp.Source{Text: text}, cpp.Config{}).All(), map[string][]cparse.Field{})
}

// outline writes a value with its expressions worked out, and "…" where members may be missing.
func outline(f *cparse.File, v *cparse.Value) string {
	if !v.Braced() {
		if n, err := f.Eval(v.Tokens); err == nil {
			return fmt.Sprint(n)
		}
		return "?"
	}
	var members []string
	for _, m := range v.Members {
		if m.Name == "" {
			m.Name = fmt.Sprint(m.Index)
		}
		members = append(members, m.Name+"="+outline(f, m.Value))
	}
	if v.Partial {
		members = append(members, "…")
	}
	return "{" + strings.Join(members, " ") + "}"
}

func TestInitialisers(t *testing.T) {
	const types = "struct size { int w, h; }; struct lcd { int id; struct size size; int bits; };\n"
	for text, want := range map[string]string{
		"struct lcd v = { 1, { 2, 3 }, 4 };":                          "{id=1 size={w=2 h=3} bits=4}",
		"struct lcd v = { .size = { .h = 3 }, 4 };":                   "{size={h=3} bits=4}",
		"struct lcd v = { .size.w = 2, .size.h = 3, .size.w = 5 };":   "{size={w=5 h=3}}",
		"struct lcd v = { id: 1, bits: 4 };":                          "{id=1 bits=4}",
		"struct size v[] = { [2] = { 1, 2 }, { 3, 4 } };":             "{2={w=1 h=2} 3={w=3 h=4}}",
		"struct lcd v = { .size = (struct size){ 2, 3 } };":           "{size={w=2 h=3}}",
		"struct lcd v = { .size = Lcd::Size{ .w = 2, .h = 3 } };":     "{size={w=2 h=3}}",
		"enum { A = 7, B }; struct size v = { B, UNKNOWN };":          "{w=8 h=?}",
		"int a[] = { 1, 2, 3 }; struct size v = { ARRAY_SIZE(a) };":   "{w=3}",
		"struct size v = { .w = 800, .h = 48":                         "{w=800 …}",
		"void f(void) { v.size.w = 2; v.bits = 4; if (x) v.id = 1; }": "{size={w=2 …} bits=4 id=? …}",
	} {
		f := parse(types + text)
		if got := outline(f, f.Variables[len(f.Variables)-1].Value); got != want {
			t.Errorf("%s\ngives %s, want %s", text, got, want)
		}
	}
}

func TestTarget(t *testing.T) {
	for pointer, want := range map[string]string{
		"&all[1]": "{w=2}", "(ulong)&all[0]": "{w=1}", "all": "{0={w=1} 1={w=2}}", "&all[2]": "", "&other": "",
	} {
		f := parse("struct size all[] = { { .w = 1 }, { .w = 2 } }; struct row r = { .data = " + pointer + " };")
		got := ""
		if target := f.Target(f.Global("r").Get("data")); target != nil {
			got = outline(f, target)
		}
		if got != want {
			t.Errorf("%s points to %q, want %q", pointer, got, want)
		}
	}
}

func TestAssignments(t *testing.T) {
	f := parse("void f(void) { all[n[0]].size.w += 1; x.all.w = 2; y = all[0].w; if (all[0].w == 3) other.w = 4; }")
	got := f.Assignments(map[string]bool{"all": true})
	if len(got) != 1 || len(got["all"]) != 1 || got["all"][0].Target != "all[n[0]].size.w" {
		t.Errorf("got %v", got)
	}
}
