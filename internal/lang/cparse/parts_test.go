package cparse_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
)

func TestParts(t *testing.T) {
	for text, want := range map[string]string{
		"int f(void) { for (;;) g(1, 2); return 0; }": "f: int f(void) { | f: for (;;) g(1, 2); | f: return 0; | f: }",
		"u8 t[][2] = { { 1, 2 }, { 3, 4 } };":         "t: u8 t[][2] = { | t: { 1, 2 }, | t: { 3, 4 } };",
		".a = 1, .b = 2":                              ": .a = 1, | : .b = 2",
		"Hi,\nthis does not work:\nint a;\nThanks":    "a: int a;",
		"int a[] = { 1\n@@ -9 +9 @@\nint b;":          "a: int a[] = { | a: 1 | b: int b;",
		"REGS 0xb0 1\nREGS 0xb1 2":                    "REGS: REGS 0xb0 1 REGS 0xb1 2",
	} {
		var got []string
		for _, p := range parse(text).Parts() {
			got = append(got, p.Declaration+": "+cpp.Join(p.Tokens))
		}
		if strings.Join(got, " | ") != want {
			t.Errorf("%q gives %q, want %q", text, strings.Join(got, " | "), want)
		}
	}
}

func TestStructureWithoutKnownLayouts(t *testing.T) {
	tokens := parse("struct size { int x, y; }; struct size s = { 1, 2 };").Tokens
	if cparse.Parse(tokens, nil).Global("s").Get("y") == nil {
		t.Error("the second value is not taken for the member y")
	}
}

// The parts hold each token of the code once, and no function's body stops its parser.
func FuzzParts(f *testing.F) {
	f.Add("Look at this:\nstruct a b[] = { { .c = 1 }, [2] = (u8[]){ 3 } };\nint f(int x) { switch (x) { case 1 ... 2: ({ x++; }); } }")
	f.Fuzz(func(t *testing.T, text string) {
		file := parse(text)
		var inParts []cpp.Token
		for _, p := range file.Parts() {
			inParts = append(inParts, p.Tokens...)
		}
		if code := slices.Concat(cparse.Code(file.Tokens)...); !slices.Equal(inParts, code) {
			t.Errorf("the parts have %q, and the code %q", cpp.Join(inParts), cpp.Join(code))
		}
		for _, function := range file.Functions {
			function.Body()
		}
	})
}
