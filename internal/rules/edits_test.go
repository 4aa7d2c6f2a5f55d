package rules_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/testkit"
)

// editCase changes a sound spec, and names the one finding that it then has, if any.
type editCase struct {
	// edit is pairs of old and new text, where an empty old text appends.
	edit []string
	// want is the severity and the rule. The finding is on the line that holds at, and its message holds say.
	want, at, say string
}

func checkEdits(t *testing.T, v *rules.Validator, sound string, cases []editCase) {
	t.Helper()
	for _, c := range cases {
		text := sound
		for pair := range slices.Chunk(c.edit, 2) {
			if pair[0] == "" {
				text += pair[1]
			} else {
				text = testkit.Replace(t, text, pair[0], pair[1])
			}
		}
		found := testkit.Must(load.Spec(testkit.Write(t, t.TempDir(), "lcd.toml", text), v)).Findings
		if c.want == "" && len(found) == 0 {
			continue
		}
		if len(found) != 1 || !c.matches(found[0], text) {
			t.Errorf("%.60q: want %q at %q, saying %q; got %+v", c.edit, c.want, c.at, c.say, found)
		}
	}
}

func (c editCase) matches(f diag.Finding, text string) bool {
	line := strings.Split(text, "\n")[f.Line-1]
	isWanted := fmt.Sprint(f.Severity, " ", f.Rule) == c.want
	return isWanted && strings.Contains(f.Message, c.say) && strings.Contains(line, c.at)
}
