package cpp

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// author writes random source from a seed.
type author struct{ *rand.Rand }

func newAuthor() author { return author{rand.New(rand.NewPCG(1, 2))} }

func (a author) pick(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a author) expression(depth int, operands ...string) string {
	if depth == 0 {
		return a.pick(operands...)
	}
	next := func() string { return a.expression(a.IntN(depth), operands...) }
	switch a.IntN(8) {
	case 0:
		return a.pick("- ", "~", "!") + next()
	case 1:
		return "(" + next() + " ? " + next() + " : " + next() + ")"
	case 2:
		return "(" + next() + a.pick(" << ", " >> ") + a.pick("0", "3", "17") + ")"
	case 3:
		return next() + a.pick(" / ", " % ") + a.pick("3", "7u", "-5")
	case 4:
		return "(" + next() + ")"
	}
	return next() + " " + a.pick("+", "-", "*", "&", "|", "^", "<", "<=", ">", ">=", "==", "!=", "&&", "||") + " " + next()
}

// words writes text with calls of F, which takes one argument, and of G, which takes two.
func (a author) words(depth int, extra ...string) string {
	var words []string
	for range a.IntN(4) {
		word := a.pick(append(extra, "A", "B", "F", "w", "12", "+", "a-b", `"s\n"`, "/* c */")...)
		if depth > 0 && a.IntN(3) == 0 {
			word = "F(" + a.words(depth-1, extra...) + ")"
		} else if depth > 0 && a.IntN(3) == 0 {
			word = "G(" + a.words(depth-1, extra...) + "," + a.words(depth-1, extra...) + ")"
		}
		words = append(words, word)
	}
	return strings.Join(words, a.pick(" ", " \\\n"))
}

func (a author) program() string {
	condition := func() string {
		return a.expression(3, "0", "1", "5u", "N", "U", "defined A", "defined(F)", "0xffffffffu")
	}
	return strings.Join([]string{
		"#undef A\n#undef B\n#undef F\n#undef G\n#undef N\n#define N 3",
		a.pick("#define A ", "// ") + a.words(1),
		"#define B " + a.words(1),
		"#define F(x) " + a.words(1, "x", "x", "n ## x"),
		"#define G(x, y) " + a.words(1, "x", "y", "x ## y", "x ## y ## x"),
		"#if " + condition(), "; " + a.words(3), "#elif " + condition(), "; #cells " + a.words(3),
		"#else", a.pick("#ifdef A", "#ifndef A"), "; " + a.words(2), "#endif", "#endif", "@\n",
	}, "\n")
}

func texts(text string) (words []string) {
	for _, t := range ofText(text, Config{Language: Tree}).All() {
		words = append(words, t.Text)
	}
	return words
}

func TestAgreesWithCpp(t *testing.T) {
	testkit.Need(t, "gcc")
	a := newAuthor()
	dir := t.TempDir()
	programs := make([]string, 1500)
	for i := range programs {
		programs[i] = a.program()
	}
	testkit.Write(t, dir, "all.dts", strings.Join(programs, ""))
	output := testkit.Run(t, dir, "gcc", "-E", "-P", "-w", "-undef", "-nostdinc", "-x", "assembler-with-cpp", "all.dts")
	for i, want := range strings.Split(output, "@")[:len(programs)] {
		if got := texts(programs[i]); !slices.Equal(got, texts(want+"@")) {
			t.Fatalf("%s\ngot  %q\nwant %q", programs[i], got, texts(want))
		}
	}
}

func TestAgreesWithGcc(t *testing.T) {
	testkit.Need(t, "gcc")
	a := newAuthor()
	dir := t.TempDir()
	var assertions []string
	for range 1000 {
		text := a.expression(4, "0", "9", "800", "017", "3u", "0x80000000", "4000000000", "2UL", "(u8)300", "'a'")
		if got, err := EvalC(ofText(text, Config{}).All(), nil); err == nil {
			const assertion = "_Static_assert((long long)(%s) == (long long)%dULL, %q);\n"
			assertions = append(assertions, fmt.Sprintf(assertion, text, uint64(got), text))
		} else if !strings.Contains(err.Error(), "overflows") {
			t.Errorf("%s: %v", text, err)
		}
	}
	testkit.Write(t, dir, "all.c", "typedef unsigned char u8;\n"+strings.Join(assertions, ""))
	testkit.Quiet(t, dir, "gcc", "-fsyntax-only", "-w", "all.c")
}

func TestAgreesWithDtc(t *testing.T) {
	testkit.Need(t, "dtc")
	a := newAuthor()
	dir := t.TempDir()
	var given, computed string
	for i := range 300 {
		text := "(" + strings.ReplaceAll(a.expression(4, "0", "9", "800", "017", "0x80000000", "'a'"), "7u", "7U") + ")"
		given += fmt.Sprintf("p%d = /bits/ 64 <%s>;\n", i, text)
		computed += fmt.Sprintf("p%d = /bits/ 64 <%d>;\n", i, testkit.Must(EvalCell(ofText(text, Config{Language: Tree}).All())))
	}
	compile := func(properties string) []string {
		testkit.Write(t, dir, "a.dts", "/dts-v1/;\n/ {\n"+properties+"};\n")
		return strings.Split(testkit.Run(t, dir, "dtc", "-O", "dts", "a.dts"), "\n")
	}
	got := compile(computed)
	for i, want := range compile(given) {
		if got[i] != want {
			t.Errorf("got %s, want %s", got[i], want)
		}
	}
}
