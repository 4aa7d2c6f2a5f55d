package paste_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/paste"
)

var marked = []struct{ name, text, want string }{
	{"fences", "See:\n```dts\na = <1>;\n```\n~~~\nb\n~~~", "See:\n\na = <1>;\n\n\nb\n"},
	{"code on the fence's line", "```dtparam=x\ny```", "   dtparam=x\ny   "},
	{"backticks", "use `a b` here", "use  a b  here"},
	{"BBCode", "[code]a = 1;\nb[/code]", " a = 1;\nb "},
	{"HTML", "<pre><code>a = &lt;&amp;b 1&gt;;\nc = &quot;d&quot;;</code></pre>", " a = <&b 1>;\nc = \"d\"; "},
	{"a raw mail", "> =A0a =3D <1=\n2=\n3>;=0A\nb", " a = <123>; \n\n\nb"},
	{"emphasis", "**a = <1>;**\nb = <**2**>;\n[b]c[/b]<br>", "a = <1>;\nb = <2>;\nc"},
	{"indented quotes", "  > a\n  >  > b", "a\nb"},
	{"line numbers", " 9\ta {\n10\t\tb = <1>;\n11\n12\t};", "a {\n\tb = <1>;\n\n};"},
	{"colours", "\x1b[1;32mmode\x1b[0m", "mode"},
	{"quotes", "> a {\n>> \tb = <1\n> > >;\n>\n> };", "a {\n\tb = <1\n>;\n\n};"},
	{"typography", "a\u00a0= “b”, 0×1f –hsync", `a = "b", 0x1f -hsync`},
	{
		"patch",
		"Fix it.\n- a list\n\ndiff --git a/x b/x\nindex 1..2 100644\n--- a/x\n+++ b/x\n@@ -1,3 +1,3 @@ f\n \ta,\n" +
			"-\tb,\n+\tc,\n+\n\\ No newline at end of file\n-- \n2.39",
		"Fix it.\n- a list\n\n\n\n\n\n@@ -1,3 +1,3 @@ f\n\ta,\n\n\tc,\n\n\n\n2.39",
	},
	{"review", "> @@ -1 +1 @@\n> -a\nWhy?\n> -b\n> +c", "@@ -1 +1 @@\n\nWhy?\n\nc"},
	{"indented patch", "    @@ -1 +1 @@\n    -a\n    +b\n     - 1", "@@ -1 +1 @@\n\nb\n- 1"},
	{"a list after a fenced patch", "```diff\n@@ -1 +1 @@\n-a\n```\n- b", "\n@@ -1 +1 @@\n\n\n- b"},
	{"marks without a header", "s = {\n-\t.a = 1,\n+\t.a = 2\n+\t\t+ 3,\n\t\t- 4,\n};\n\n- a list",
		"s = {\n\n\t.a = 2\n\t\t+ 3,\n\t\t- 4,\n};\n\n- a list"},
	{"only removed lines", "\ta = <1>;\n-\tb = <2>;", "\ta = <1>;\n"},
	{"collapsed spaces", "- a = <1>;\n+ a = <2>;", "\n a = <2>;"},
	{"settings", "-dtparam=hfp=1\n+dtparam=hfp=2", "\ndtparam=hfp=2"},
	{"wrapped flags", "+Modeline \"a\" 1\n-hsync +vsync", "Modeline \"a\" 1\n-hsync +vsync"},
}

var clean = map[string]string{
	"Markdown": "| Item | Min | Typ |\n|---|---|---|\n| Clock | – | 51.2 |\n\n- 1280×800 pixels;\n" +
		"- Vcc = 3.3 V;\n+ RoHS compliant;\n",
	"a PDF's text": "Contrast\n> 500\n>0 ms\n-      60     -   Hz\n-\t60\t-\n+3.3V supply\n",
	"HTML":         "<table><tr><td>&lt;5 &amp; more</td></tr></table>",
	"C": "int a = b\n\t- 1\n    + c(d);\nif (a\n    + b) {\nint e = table[code];\n/*\n+---+\n" +
		"- `old' quotes\n*/\nchar *s = \"a “b”\";\n",
	"tree":            "a = <1 2\n>;\nspeaker = &amp;\nb = <&lt 1>;\n",
	"a list":          "- hactive = <800>;\n- vactive = <480>;\n",
	"pointers":        "f(char **a, void **b);\n/** c **/\nif (a\n  > b)\n",
	"pins":            "1 VCC 3.3 V\n2 GND\n3 MODE = 1; DE\n| **Clock** | 5 |\n",
	"options":         "mkimage \\\n  --name=\"a\" \\\n  -DX=1\n",
	"a quoted hunk":   "/* as in\n@@ -1 +1 @@\n*/\na = 1\n- 2;\n",
	"a quoted change": "/* was:\n+\ta = <1>;\n-\ta = <2>; */\nb = <3>;\n",
	"hex":             "00000000: 00ff ffff  ..`.>+-.\n",
}

func TestMarksAreRemoved(t *testing.T) {
	for _, c := range marked {
		if got := paste.Clean(c.text).Text; got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestWhatWasRemovedIsSaid(t *testing.T) {
	got := paste.Clean("> ```\n> -\ta = <1>;\n> +\ta = <2>;\n> ```")
	const want = "quote marks; a diff's marks and removed lines; the marks around code"
	if strings.Join(got.Removed, "; ") != want || !got.IsDiff {
		t.Errorf("got %+v, want %q", got, want)
	}
}

func TestCleanTextIsKept(t *testing.T) {
	for name, text := range clean {
		// The fence makes Clean look at every line.
		if got := paste.Clean("```\n" + text).Text; got != "\n"+text {
			t.Errorf("%s: got %q, want %q", name, got, text)
		}
	}
}

func FuzzLinesKeepTheirNumbers(f *testing.F) {
	for _, c := range marked {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got := paste.Clean(text).Text; strings.Count(got, "\n") != strings.Count(text, "\n") {
			t.Errorf("%q becomes %q", text, got)
		}
	})
}
