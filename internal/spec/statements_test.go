package spec

import (
	"fmt"
	"strings"
	"testing"
)

const statementsSample = `# [not a header]
format = 1
panel . "model" = "a # [b"  # c
[[mode]]
h = { active = 1 }
[dsi] # d
on = [  # ]
  "dcs 11",
]`

func TestStatements(t *testing.T) {
	var got []string
	for _, s := range Statements(statementsSample) {
		lines := strings.Count(strings.TrimSuffix(statementsSample[s.Start:s.End], "\n"), "\n") + 1
		got = append(got, fmt.Sprint(s.Path, " in ", s.Table, ":", lines))
	}
	const want = "format in :1, panel.model in :1, mode in mode:1, mode.h in mode:1, dsi in dsi:1, dsi.on in dsi:3"
	if strings.Join(got, ", ") != want {
		t.Errorf("got %q", got)
	}
}

func TestCommentStart(t *testing.T) {
	for line, want := range map[string]string{`a = "#"  # b`: "# b", `a = '#'`: "", "# c": "# c"} {
		if got := line[CommentStart(line):]; got != want {
			t.Errorf("%s: got %q", line, got)
		}
	}
}

func TestUnfinished(t *testing.T) {
	for text, opens := range map[string]bool{
		"[timing]\nh_active = 8": true,
		"[panel]\nmodle = 1":     false,
		"[panel]\nmodel = 1":     false,
		"[":                      false,
	} {
		if p := Parse("lcd.toml", []byte("format = 1\n"+text)).Unfinished(); (p != nil) != opens {
			t.Errorf("%s: got %v", text, p)
		}
	}
}

func FuzzStatements(f *testing.F) {
	f.Add(statementsSample)
	f.Fuzz(func(t *testing.T, text string) {
		end := 0
		for _, s := range Statements(text) {
			if s.Start < end || s.End < s.Start || s.End > len(text) {
				t.Fatalf("%+v does not follow offset %d", s, end)
			}
			end = s.End
		}
	})
}
