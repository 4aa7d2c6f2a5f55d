package cpp

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/testkit"
)

// show writes tokens with their open branches as "text?MACRO:line", and unopened includes as "[name]".
func show(p *Preprocessor) string {
	tokens := p.All()
	for i, t := range tokens {
		if t.Kind == Unopened {
			tokens[i].Text = "[" + t.Text + "]"
		}
		if d := t.OpenBranch(); d != nil {
			tokens[i].Text += fmt.Sprintf("?%s:%d", d.Macro, d.Line)
		}
	}
	return Join(tokens)
}

func ofText(text string, config Config) *Preprocessor { return New(Source{Text: text}, config) }

func TestTokens(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a comment parts", "<1/* */3 // x\n9>", "<1 3 9>"},
		{"tree names", "#address-cells = <1>;\nhsync-len;", "#address-cells = <1>; hsync-len;"},
		{"splices", "#define W 8\\\n00\nW a\\ \nb", "800 ab"},
		{"line marks", "# 12 \"x.dts\" 2\n#line 4\na", "a"},
		{"prose", "it's \"open\nb", "it's \"open b"},
		{"no-break space", "a\u00a0b", "a b"},
		{"dead code", "#if 0\nit's\n#if 1\na\n#else\nb\n#endif\n#elif 1\nc\n#else\nd\n#endif", "c"},
		{"self-reference", "#define a a b\n#define b a\na", "a a"},
		{"name without a call", "#define f(x) x\nf + f(1)f(2)", "f + 1 2"},
		{"paste", "#define f(a, b) a##b #a\nf(x, 1) f(, 2) f(panel@, 3)", `x1 "x" 2 "" panel@3 "panel@"`},
		{"variadic", "#define f(a, r...) {a, ##r}\nf(1) f(1, 2, 3)", "{1} {1, 2, 3}"},
		{"trees", "#ifdef __DTS__\na\n#endif", "a"},

		{"nothing included", "#ifdef X\na\n#else\nb\n#endif", "b"},
		{"unopened", "#include \"x.h\"\n#ifdef X\na\n#else\nb\n#endif\nc", "[x.h] a?X:2 b?X:4 c"},
		{"stood in for", "#include <dt-bindings/gpio/gpio.h>\n#if X\na\n#endif", "[dt-bindings/gpio/gpio.h]"},
		{"configuration", "#if CONFIG_A > 1\na\n#elif 1\nb\n#else\nc\n#endif", "a?CONFIG_A:1 b?CONFIG_A:3"},
		{"decided by one side", "#if CONFIG_A && 0\na\n#elif defined(CONFIG_A) || 1\nb\n#endif", "b"},
		{"undefined on purpose", "#include <x.h>\n#undef X\n#if X\na\n#endif", "[x.h]"},
		{"guard", "#include <x.h>\n#ifndef G\n#define G\na\n#endif", "[x.h] a"},
		{"default", "#include <x.h>\n#ifndef W\n#define W 8\n#endif\nW", "[x.h] 8?W:2"},
		{"doubted macro in #if", "#if CONFIG_A\n#define W 1\n#endif\n#if W\na\n#endif", "a?CONFIG_A:4"},
		{"doubted #undef", "#define W 1\n#if CONFIG_A\n#undef W\n#endif\nW", "1?CONFIG_A:2"},
		{"doubted and empty", "#if CONFIG_A\n#define MINUS\n#endif\nMINUS 1 2", "1?CONFIG_A:1 2"},
		{"doubted argument", "#define f(x) x\n#if CONFIG_A\n#define W 1\n#endif\nf(W)", "1?CONFIG_A:2"},
	} {
		p := ofText(c.text, Config{Language: Tree})
		if got := show(p); got != c.want || p.Err() != nil || p.Problems() != nil {
			t.Errorf("%s: got %q, %v, %v; want %q", c.name, got, p.Err(), p.Problems(), c.want)
		}
	}
}

func TestUndefinedNames(t *testing.T) {
	const text = "#if X\na\n#endif\n#ifdef CONFIG_B\nb\n#endif"
	for policy, want := range map[Undefined]string{MayBeIncluded: "b?CONFIG_B:4", MayBeAnything: "a?X:1 b?CONFIG_B:4", IsZero: ""} {
		if got := show(ofText(text, Config{Undefined: policy})); got != want {
			t.Errorf("policy %d: got %q, want %q", policy, got, want)
		}
	}
}

func TestAssumptions(t *testing.T) {
	const text = "#ifdef CONFIG_A\na\n#elif CONFIG_B == 2\nb\n#else\nc\n#endif\n#ifndef CONFIG_A\nd\n#endif"
	tokens := ofText(text, Config{}).All()
	for i, want := range []string{"a", "b d", "c d"} {
		if got := show(ofText(text, Config{Assume: tokens[i].OpenBranch().Assumptions()})); got != want {
			t.Errorf("branch %d: got %q, want %q", i, got, want)
		}
	}
}

func TestLines(t *testing.T) {
	var lines []int32
	for _, token := range ofText("#define f(x) \\\n x y\n/*\n*/ a \\\nb\nf(\nc)", Config{}).All() {
		lines = append(lines, token.Line)
	}
	if got := fmt.Sprint(lines); got != "[4 5 7 6]" {
		t.Errorf("a, b, c and y are on the lines %s", got)
	}
}

func TestProblems(t *testing.T) {
	for text, want := range map[string]string{
		"a\n#endif":                "2: this #endif has no #if",
		"a\n#if 1\nb":              "2: this #if is never closed",
		"a\n/* b\nc":               "2: this comment is never closed",
		"#error no panel":          "1: the file stops its own compilation: #error no panel",
		"#if 1 +\n#endif":          "1: this condition cannot be worked out: it ends early",
		"#define f(a) a\nf(1, 2)":  "2: f takes 1 arguments and is given 2",
		"#define f(a) a\nf(1":      "2: this call of f is never closed",
		"#define f(a, a) a\nf(1)":  "1: the parameters of f",
		"a // µ\\\nb":              "1: this comment ends in a backslash",
		"#define 3 a\n#define b a": "1: this #define lacks a name",
	} {
		p := ofText(text, Config{})
		p.All()
		if got := p.Problems(); len(got) != 1 || !strings.HasPrefix(fmt.Sprintf("%d: %s", got[0].Line, got[0].Message), want) {
			t.Errorf("%q: got %v, want %q", text, got, want)
		}
	}
}

func TestLimits(t *testing.T) {
	doubling := func(n int) string {
		text := "#define m0 x\n"
		for i := range n {
			text += fmt.Sprintf("#define m%d m%d m%d\n", i+1, i, i)
		}
		return text + fmt.Sprintf("m%d", n)
	}
	calls := func(n int) string { return "#define f(x) x\n" + strings.Repeat("f(", n) + strings.Repeat(")", n) }
	pastes := func(n int) string {
		return "#define g(x) x##x\n#define f(x) g(x)\n" + strings.Repeat("f(", n) + "a" + strings.Repeat(")", n)
	}
	conditions := func(n int) string { return strings.Repeat("#if 1\n", n) }
	for name, texts := range map[string][2]string{
		"tokens": {doubling(12), doubling(60)}, "calls": {calls(maxNesting), calls(maxNesting + 1)},
		"pastes": {pastes(10), pastes(60)}, "conditions": {conditions(maxNesting), conditions(maxNesting + 1)},
	} {
		for i, text := range texts {
			p := ofText(text, Config{})
			for p.Next().Kind != End {
			}
			if past := i == 1; past != (p.Err() != nil) {
				t.Errorf("%s, past the limit %t: %v", name, past, p.Err())
			}
		}
	}
	deep := ofText(conditions(maxNesting+1), Config{})
	deep.All()
	if got := fmt.Sprint(deep.Err()); !strings.Contains(got, "more than 100 deep") {
		t.Errorf("the error does not give the limit: %s", got)
	}
}

func TestIncludes(t *testing.T) {
	top := t.TempDir()
	for name, text := range map[string]string{
		"board/near.h": "#pragma once\nnear", "board/raw.dtsi": "#address-cells W", "board/loop.h": `#include "loop.h"`,
		"linux/include/dt-bindings/w.h": "#define W 800", "private/secret.h": "secret",
	} {
		testkit.Write(t, top, name, text)
	}
	for link, target := range map[string]string{"board/link.h": "../private/secret.h", "board/folder": "../private", "alias": "board"} {
		if err := os.Symlink(target, filepath.Join(top, link)); err != nil {
			t.Skip(err)
		}
	}
	open := func(text string, config Config) *Preprocessor {
		folders := []string{filepath.Join(top, "alias"), filepath.Join(top, "linux")}
		return New(Source{Path: filepath.Join(top, "board/a.dts"), Text: text, Files: textfile.Disk{}, Folders: folders}, config)
	}
	secret := filepath.Join(top, "private/secret.h")
	for text, want := range map[string]string{
		"#include \"near.h\"\n#include \"near.h\"":             "near",
		"#include <dt-bindings/w.h>\nW /include/ \"raw.dtsi\"": "800 #address-cells W",
		"#define N \"near.h\"\n#include N":                     "near",
		`#include "../private/secret.h"`:                       "[../private/secret.h]",
		`#include "link.h"`:                                    "[link.h]",
		`/include/ "folder/secret.h"`:                          "[folder/secret.h]",
		`#include "` + secret + `"`:                            "[" + secret + "]",
		`#include "."`:                                         "[.]",
	} {
		if got := show(open(text, Config{Language: Tree})); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
	if token := open(`#include "near.h"`, Config{}).Next(); token.File() != filepath.Join(top, "board/near.h") || token.Line != 2 {
		t.Errorf("near is at %s:%d", token.File(), token.Line)
	}
	skipping := Config{QuotedOnly: true, Skip: func(name string) bool { return name == "near.h" }}
	if got := show(open("#include \"near.h\"\n#include <dt-bindings/w.h>", skipping)); got != "[near.h] [dt-bindings/w.h]" {
		t.Errorf("skipped includes give %q", got)
	}
	if p := open(`#include "loop.h"`, Config{}); len(p.All()) > 0 || p.Err() == nil {
		t.Error("an include of itself meets no limit")
	}
	noFolders := Source{Path: filepath.Join(top, "board/a.dts"), Text: `#include "near.h"`, Files: textfile.Disk{}}
	if got := show(New(noFolders, Config{})); got != "[near.h]" {
		t.Errorf("without folders: %q", got)
	}
}

func TestIncludesInMemory(t *testing.T) {
	files := fstest.MapFS{
		"arch/boot/near.h": {Data: []byte("near")}, "include/w.h": {Data: []byte("#define W 800")}, "other/x.h": {Data: []byte("x")},
	}
	const text = "#include \"near.h\"\n#include <w.h>\n#include \"../../other/x.h\"\n#include \"../../../x.h\"\nW"
	for folder, want := range map[string]string{
		".":    "near x [../../../x.h] 800",
		"arch": "near [w.h] [../../other/x.h] [../../../x.h] W",
	} {
		source := Source{Path: "arch/boot/a.dts", Text: text, Files: files, Folders: []string{folder}}
		if got := show(New(source, Config{})); got != want {
			t.Errorf("inside %s: got %q, want %q", folder, got, want)
		}
	}
}

func TestSerials(t *testing.T) {
	p := ofText("#define TWICE(x) x x 7\n#define TESTED 1\n#if TESTED\nTWICE(a) TWICE(a)\n#endif", Config{})
	tokens := p.All() // a a 7 a a 7
	if tokens[0].Span() != tokens[1].Span() || tokens[0].Span() == tokens[3].Span() || tokens[2].Span() == tokens[5].Span() {
		t.Errorf("only the copies of one argument may share a span: %v", tokens)
	}
	if seven, ok := p.Spelled(tokens[5]); !ok || seven.Text != "7" || seven.Line != 1 {
		t.Errorf("the second 7 is spelled as %v", seven)
	}
	if _, ok := p.Spelled(tokens[0]); ok {
		t.Error("an argument is spelled in a macro")
	}
	if macros := p.Definitions(); !macros[0].Used || macros[1].Used {
		t.Error("TWICE is used, and TESTED is not")
	}
}

func FuzzPreprocessor(f *testing.F) {
	f.Add("#define f(a, ...) #a a##1 , ##__VA_ARGS__\n#if defined(X) || CONFIG_A << 2\nf(f(1), 'x')\n#else\n/include/ \"a\"\n#endif")
	f.Add("(u8)-1 ? 1.5e3 / BIT(2) : ~0x1fUL % '\\n' /* \\\n")
	f.Fuzz(func(t *testing.T, text string) {
		for _, language := range []Language{C, Tree} {
			tokens := ofText(text, Config{Language: language}).All()
			for _, token := range tokens {
				if token.Line < 1 || int(token.Line) > 1+strings.Count(text, "\n") {
					t.Errorf("%q is on line %d", token.Text, token.Line)
				}
				Unquote(token.Text)
			}
			_, _ = EvalC(tokens, nil)
			_, _ = EvalCell(tokens)
		}
	})
}
