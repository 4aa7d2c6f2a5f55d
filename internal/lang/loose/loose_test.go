package loose_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
)

func parse(text string) *loose.Text { return loose.Parse(cpp.Source{Text: text}, "") }

// outline gives each statement's line, kind, name and value.
func outline(text *loose.Text) string {
	kinds := map[loose.Kind]string{
		loose.Line: "line", loose.Call: "call", loose.Assignment: "assignment", loose.Row: "row",
		loose.Function: "function", loose.If: "if", loose.Loop: "loop",
	}
	var statements []string
	for s := range loose.All(text.Statements) {
		words := fmt.Sprintln(s.Line(), kinds[s.Kind], s.Name, s.Value)
		statements = append(statements, strings.Join(strings.Fields(words), " "))
	}
	return strings.Join(statements, "; ")
}

var outlines = map[string]string{
	"Send(0x11);\nWait(120)":                   "1 call Send (0x11); 2 call Wait (120)",
	"Send(0x11;\nWait(120);":                   "1 line; 2 call Wait (120)",
	"Ｓｅｎｄ（１）；":                                 "1 call Send (1)",
	"HBP=20 HFP=30":                            "1 assignment HBP 20; 1 assignment HFP 30",
	"ret = Send(1);":                           "1 call Send (1)",
	"{0x11, 0}, // Send(2)":                    "1 row {0x11, 0}",
	"#if 0\nSend(1);\n#else\nSend(2);\n#endif": "4 call Send (2)",
	"void init(void) {\nif (a) Send(1);\n}":    "1 function init (void); 2 if if (a); 2 call Send (1)",
	"def init(self):\n  self.send(1)\nend()":   "1 function init (self); 2 call send (1); 3 call end ()",
}

func TestStatements(t *testing.T) {
	for text, want := range outlines {
		if got := outline(parse(text)); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestEval(t *testing.T) {
	const definitions = "#define BASE 0x10\nconst int step = 2;\nTWICE = 1;\nTWICE = 2;\n"
	const unknown = -1
	for expression, want := range map[string]int64{"BASE + step": 18, "09": 9, "TWICE": unknown, "1.5": unknown} {
		text := parse(definitions + "Send(" + expression + ");")
		call := text.Statements[len(text.Statements)-1]
		got, known := text.Eval(call.Value.Items[0].Tokens)
		if !known {
			got = unknown
		}
		if got != want {
			t.Errorf("%s is %d, want %d", expression, got, want)
		}
	}
}

func TestAnOpenConditionIsAGuess(t *testing.T) {
	got := parse("#ifdef WIDE\nSend(1);\n#else\nSend(2);\n#endif").Guesses
	want := []loose.Guess{
		{First: 2, Last: 2, Macro: "WIDE", HasOtherBranch: true},
		{First: 4, Last: 4, Macro: "WIDE", HasOtherBranch: true, Live: true},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}

func FuzzParse(f *testing.F) {
	for text := range outlines {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, input string) {
		text := parse(input)
		for s := range loose.All(text.Statements) {
			if s.Line() < 1 || s.EndLine() < s.Line() || s.EndLine() > text.Lines() {
				t.Errorf("a statement has the lines %d to %d, of %d", s.Line(), s.EndLine(), text.Lines())
			}
			text.Eval(s.Value.Tokens)
		}
	})
}
