package tree

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/testkit"
)

var bindings = Bindings{ListsNodes: func(property string) bool { return property == "backlight" || property == "panel" }}

func decode(data []byte) (*Tree, error) { return Decode(data, bindings) }

func tryParse(text string) (*Tree, error) {
	return Parse(cpp.New(cpp.Source{Text: text}, cpp.Config{Language: cpp.Tree}), bindings)
}

func parse(t *testing.T, text string) *Tree {
	t.Helper()
	tree, err := tryParse(text)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return tree
}

// dump lists the nodes with their properties, faults and flaws.
func dump(t *Tree) (lines []string) {
	for n := range t.Top.All() {
		if n.Name != "" {
			lines = append(lines, n.Path())
		}
		for _, p := range n.Properties {
			lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s=%s %s", p.Name, p, p.Fault)))
		}
		for _, f := range n.Flaws {
			lines = append(lines, fmt.Sprintf("line %d: %s", f.Line, f.Message))
		}
	}
	return lines
}

func TestSource(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a comment parts cells", "a = <1/**/3/**/9>;", "a=<1 3 9>"},
		{
			"one spelling", `a = [00 00 00 10]; b = <0x10>; c = /bits/ 16 <0 16>; d = [61 00 62 00];`,
			`a=<16>|b=<16>|c=<16>|d="a", "b"`,
		},
		{"well-known macros", "a = <&gpio RK_PB1 GPIO_ACTIVE_LOW>;", "a=<&gpio 9 1>|&gpio"},
		{"unknown macro", "a = <1 PIN(2, 3)>; b;", "a=<1 PIN(2, 3)> uses PIN, a macro that no opened file defines|b="},
		{
			"a gap among phandles", "/ { a { phandle = <7>; #clock-cells = <1>; }; b { assigned-clocks = <0 7 7>; }; };",
			"/|/a|#clock-cells=<1>|/b|assigned-clocks=<0 &{/a} 7>",
		},
		{"labels in values", "a = x: <y: 1>, [z: 02];", "a=[00 00 00 01 02]"},
		{"largest cell", "a = <0xffffffff (-1)>;", "a=<4294967295 4294967295>"},
		{
			"too large a cell", "a = <0x100000000>;",
			"a=<0x100000000> has 4294967296, which does not fit 32 bits|line 1: a has 4294967296, " +
				"which does not fit 32 bits",
		},
		{
			"odd byte", "a = [1 02];",
			`a=[1 02] has "1", but a byte is two hexadecimal digits|line 1: a has "1", ` +
				`but a byte is two hexadecimal digits`,
		},
		{"string over lines", "a = \"b\n}; c\"; d;", `a="b }; c"|d=`},
		{"no semicolon", "n { a = <1>\nb = <2>; };", "n|a=<1>|b=<2>|line 1: a lacks its semicolon"},
		{"cut value", "a = [01\n02", "a=[01 02 is cut short|line 1: a is cut short"},
		{"dots in a value", "a = [01 ... 02]; b;", "a=[01 ... 02] is shortened with dots|b=|line 1: a is shortened with dots"},
		{"dots", "n { .... a; };", "n|a=|line 1: dots stand for text that was cut out"},
		{
			"prose", "It's dark, see below\nn { a; };\nThanks!",
			`line 1: "It's dark, see below" is no device-tree statement|n|a=`,
		},
		{"prose before a node", "I have: this n { a; };", `line 1: "I have: this n" is no device-tree statement|n|a=`},
		{"macro call", "n { PIN(a,\nb);\nc; };", `n|c=|line 1: "PIN(a, b)" is a macro that no opened file defines`},
		{
			"unclosed", "&x { n {\n&y { a; };",
			"&x|line 1: the node x is never closed|&x/n|line 1: the node n is never closed|&y|a=",
		},
		{"starts inside", "a; };\nb; n { };", "b=|a=|line 1: the text starts inside a node|n"},
		{"label defined later", "&x { a; }; / { x: n { b; }; };", "/|/n|b=|a="},
		{"deleting in an amendment", "&x { a; n { }; /delete-property/ a; /delete-node/ n; };", "&x"},
		{"deleting an amendment", "&x { a; }; /delete-node/ &x;", ""},
		{"a deleted label is gone", "/ { x: n { a; }; }; /delete-node/ &x; / { n { }; }; &x { b; };", "/|/n|&x|b="},
		{"repeats", "/dts-v1/; / { a = <1>;\na = <2>; };", "/|a=<2>|line 2: a is stated twice in one block, first on line 1"},
		{
			"decompiled", "/ { a { phandle = <7>; }; b { backlight = <7>; other = <7>; }; };",
			"/|/a|/b|backlight=<&{/a}>|other=<7>",
		},
	} {
		if got := strings.Join(dump(parse(t, c.text)), "|"); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

const overlaySource = `/dts-v1/; /plugin/;
/ {
	fragment@7 { target = <&inner>; __overlay__ { b = <2>; }; };
	fragment@8 { target-path = "/soc"; __overlay__ { inner: n { b = <1>; reset-gpios = <&gpio 3 0>; }; }; };
	fragment@9 { target = <&inner>; __dormant__ { b = <3>; }; };
	__overrides__ { b = <&inner>, "b:0"; };
};
&host { panel = <&inner>; };
`

func compile(t testing.TB, text string) []byte {
	t.Helper()
	testkit.Need(t, "dtc")
	dir := t.TempDir()
	testkit.Write(t, dir, "a.dts", text)
	return []byte(testkit.Run(t, dir, "dtc", "-q", "-@", "-Odtb", "a.dts"))
}

func TestOverlay(t *testing.T) {
	compiled := testkit.Must(decode(compile(t, overlaySource)))
	for form, tree := range map[string]*Tree{"source": parse(t, overlaySource), "compiled": compiled} {
		n := tree.Top.Child("&host").Get("panel").Target()
		got := []string{n.Path(), n.Get("b").String(), n.Get("reset-gpios").String()}
		if diff := cmp.Diff([]string{"/soc/n", "<2>", "<&gpio 3 0>"}, got); diff != "" {
			t.Errorf("%s: %s\n%q", form, diff, dump(tree))
		}
		if tree.Parameters == nil || tree.Top.Child("/").Child("__overrides__") != nil {
			t.Errorf("%s: __overrides__ must move from the tree into Parameters:\n%q", form, dump(tree))
		}
	}
}

func TestLimits(t *testing.T) {
	nested := func(levels int) string {
		return "/dts-v1/; / {" + strings.Repeat("a {", levels-1) + strings.Repeat("};", levels)
	}
	for levels, wantError := range map[int]bool{maxDepth: false, maxDepth + 1: true} {
		_, fromSource := tryParse(nested(levels))
		_, fromBlob := decode(compile(t, nested(levels)))
		if (fromSource != nil) != wantError || (fromBlob != nil) != wantError {
			t.Errorf("%d levels give %v and %v", levels, fromSource, fromBlob)
		}
	}
	for _, text := range []string{
		"&{" + strings.Repeat("/a", maxDepth) + "} { };",
		strings.Repeat("a; };", maxDepth),
		"/dts-v1/; / { }; };",
		"/ { a: " + strings.Repeat("n", 1<<16) + " { }; b = " + strings.Repeat("&a, ", 1<<10) + "&a; };",
	} {
		if _, err := tryParse(text); err == nil {
			t.Errorf("%.30s is accepted", text)
		}
	}
}

func TestCutBlobIsRefused(t *testing.T) {
	whole := compile(t, overlaySource)
	for size := range whole {
		if _, err := decode(whole[:size]); err == nil {
			t.Fatalf("%d of %d bytes are accepted", size, len(whole))
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(overlaySource)
	f.Add("#if A\n&{/a/b} { /delete-node/ c; x: d = <(1 + 2) &x>, &x, [00]; ... };\n#endif\n};")
	f.Fuzz(func(_ *testing.T, text string) {
		if tree, err := tryParse(text); err == nil {
			dump(tree)
		}
	})
}

func FuzzDecode(f *testing.F) {
	f.Add(compile(f, overlaySource))
	f.Fuzz(func(_ *testing.T, data []byte) {
		if tree, err := decode(data); err == nil {
			dump(tree)
		}
	})
}

func TestLabelsAndPhandlesOutliveCompiling(t *testing.T) {
	const text = "/dts-v1/; / { first: a { }; b { own = <5 &first>; }; };"
	for form, tree := range map[string]*Tree{"source": parse(t, text), "compiled": testkit.Must(decode(compile(t, text)))} {
		own := tree.Top.Child("/").Child("b").Get("own")
		if n := own.NodeAt(1); n.Label() != "first" || tree.Symbol("first") != n || own.NodeAt(0) != nil {
			t.Errorf("%s: the cells stand for %v and %v", form, own.NodeAt(0), n)
		}
	}
}

func TestEachWordHasItsOwnSpanAndLine(t *testing.T) {
	n := parse(t, "n {\na = [01\n02 03\n];\nb;\nc =\n<1\n2>; d = \"x\",\n\"y\"; };").Top.Child("").Child("n")
	var got []string
	for _, p := range n.Properties {
		for _, w := range p.Words() {
			if !w.Punctuation {
				got = append(got, fmt.Sprintf("%s %d-%d on %d", w.Text, w.Start, w.End, w.Line))
			}
		}
	}
	want := []string{
		"01 0-1 on 2", "02 1-2 on 3", "03 2-3 on 3", " 3-4 on 5", "1 4-8 on 7", "2 8-12 on 8",
		`"x" 12-14 on 8`, `"y" 14-16 on 9`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
