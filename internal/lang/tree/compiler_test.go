package tree

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/testkit"
)

// writer makes random source that cpp and dtc accept. Its few names make statements collide.
type writer struct {
	*rand.Rand
	strings.Builder
}

func (w *writer) pick(options ...string) string { return options[w.IntN(len(options))] }

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(w, format, args...) }

func (w *writer) gap() string { return w.pick(" ", " ", "\t", "\n", "/* 7; } */", " // {\n", " \\\n") }

func (w *writer) expression(depth int) string {
	if depth == 0 {
		return w.pick("0", "1", "7", "010", "0x1F", "255U", "4096", "'a'", `'\n'`, "WIDTH", "TWICE(3)")
	}
	left := w.expression(depth - 1)
	right := w.expression(w.IntN(depth))
	switch w.IntN(8) {
	case 0:
		return fmt.Sprintf("(%s ? %s : %s)", left, right, w.expression(0))
	case 1:
		return "(" + w.pick("-", "~", "!") + left + ")"
	case 2:
		return fmt.Sprintf("(%s %s %s)", left, w.pick("/", "%", "<<", ">>"), w.pick("1", "3", "12"))
	}
	operator := func() string { return w.pick("+", "-", "*", "&", "|", "^", "&&", "||", "<", ">", "<=", "==", "!=") }
	return fmt.Sprintf("(%s %s %s %s %s)", left, operator(), right, operator(), w.expression(0))
}

func (w *writer) component() string {
	switch w.IntN(8) {
	case 0:
		return w.pick(`"lvds"`, `"a;b}"`, `"// /*"`, `"\x41\101\t\""`, `""`, "NAME", `"WIDTH"`)
	case 1:
		return w.pick("[05 78 01 11]", "[0578 ab/**/Cd]", "[]", "[ 0e 1e ]", "[ab\n#if 0\n00\n#endif\ncd]")
	case 2:
		return fmt.Sprintf("/bits/ %s <1 (-1) (%s & 0x7f)>", w.pick("8", "16", "32", "64"), w.expression(1))
	case 3:
		return w.pick("&s0", "&{/s1}")
	}
	var cells []string
	for range w.IntN(4) {
		cells = append(cells, w.pick(w.expression(0), "("+w.expression(w.IntN(3))+" & 0xffffffff)"))
	}
	return "<" + strings.Join(cells, w.gap()) + ">"
}

// perhaps writes a statement, at times inside a conditional.
func (w *writer) perhaps(statement func()) {
	if w.IntN(6) != 0 {
		statement()
		return
	}
	w.printf("\n#%s\n",
		w.pick("if 0", "if 1", "ifdef WIDTH", "ifndef WIDTH", "ifdef OTHER", "if WIDTH > 1000", "if defined(NAME) && !OTHER"))
	statement()
	w.WriteString("\n#else\n")
	statement()
	w.WriteString("\n#endif\n")
}

func (w *writer) property(name string) {
	switch w.IntN(8) {
	case 0:
		w.printf("%s;", name)
	case 1:
		w.printf("/delete-property/ %s;", name)
	case 2:
		w.printf("%s = %s,%s%s;", name, w.component(), w.gap(), w.component())
	default:
		w.printf("%s%s=%s%s;", name, w.gap(), w.gap(), w.component())
	}
	w.WriteString(w.gap())
}

func (w *writer) body(depth int) {
	w.WriteString("{" + w.gap())
	properties := []string{"hsync-len", "#size", "fsl,data-width", "x.y_z+1", "3v3"}
	nodes := []string{"a", "port@1", "b-2,c"}
	for _, i := range w.Perm(len(properties))[:w.IntN(4)] {
		w.perhaps(func() { w.property(properties[i]) })
	}
	if w.IntN(5) == 0 {
		w.printf("power-supply = <%s>;", w.pick("&s0", "&{/s1}", "&spare0", "&spare1"))
	}
	for _, i := range w.Perm(len(nodes))[:w.IntN(depth+1)] {
		w.perhaps(func() {
			if w.IntN(5) == 0 {
				w.printf("/delete-node/ %s;", nodes[i])
				return
			}
			w.printf("%s%s ", w.pick("", "", "", "", "/omit-if-no-ref/ "), nodes[i])
			w.body(depth - 1)
		})
	}
	w.WriteString("};\n")
}

func (w *writer) file() string {
	w.WriteString("/dts-v1/;\n/memreserve/ 0x1000 0x10;\n")
	w.WriteString("#define WIDTH 800\n#define TWICE(x) (2 * (x))\n#define NAME \"panel\"\n")
	w.WriteString("/ { /omit-if-no-ref/ spare0: spare0 { a; }; spare1: spare1 { };\ns0: s0 ")
	w.body(3)
	w.WriteString("s1 ")
	w.body(2)
	w.WriteString("};\n/omit-if-no-ref/ &spare1;\n")
	for i := range 8 {
		switch w.IntN(6) {
		case 0:
			w.printf("&s0 { l%d: a { }; };\n/delete-node/ %s;\n", i, w.pick("&{/s0/a}", fmt.Sprint("&l", i)))
		case 1:
			w.WriteString("#undef WIDTH\n#define WIDTH 1280\n")
		default:
			w.WriteString(w.pick("&s0 ", "&{/s0} ", "&{/s1} ", "/ "))
			w.body(3)
		}
	}
	return w.String()
}

func TestAgainstCppAndDtc(t *testing.T) {
	testkit.Need(t, "cpp", "dtc")
	seeds := 150
	if testing.Short() {
		seeds = 20
	}
	dir := t.TempDir()
	for seed := range uint64(seeds) {
		text := (&writer{Rand: rand.New(rand.NewPCG(seed, 1))}).file()
		testkit.Write(t, dir, "a.dts", text)
		testkit.Run(t, dir, "cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-o", "a.pp", "a.dts")
		want := dump(testkit.Must(decode([]byte(testkit.Run(t, dir, "dtc", "-q", "-Idts", "-Odtb", "a.pp")))))
		if diff := cmp.Diff(want, dump(parse(t, text))); diff != "" {
			t.Fatalf("seed %d (-dtc +ours):\n%s\n%s", seed, diff, text)
		}
	}
}
