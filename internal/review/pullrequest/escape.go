package pullrequest

import (
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/prose"
)

// longestText bounds any one text, so that the least detail always fits.
const longestText = 1000

func boundedLine(text string) string { return diag.OneLine(prose.Abridge(text, longestText)) }

// escapeMarkdown makes a text plain, at the start of a line too.
func escapeMarkdown(text string) string {
	runes := []rune(strings.TrimSpace(boundedLine(text)))
	isWord := func(i int) bool {
		return i >= 0 && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	afterDigits := slices.IndexFunc(runes, func(r rune) bool { return !unicode.IsDigit(r) })
	var out strings.Builder
	for i, r := range runes {
		isBullet := i == 0 && (r == '-' || r == '+' || r == '=')
		endsListNumber := i > 0 && i == afterDigits && (r == '.' || r == ')') && !isWord(i+1)
		switch {
		case r == '<':
			out.WriteString("&lt;")
		case r == '>':
			out.WriteString("&gt;")
		case r == '&':
			out.WriteString("&amp;")
		case r == '_' && isWord(i-1) && isWord(i+1): // within a word it is no emphasis
			out.WriteRune(r)
		case isBullet || endsListNumber || strings.ContainsRune("\\`*_[]|#~$!", r):
			out.WriteString(`\` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return breakAutolinks(out.String())
}

// breakAutolinks puts an invisible word joiner into what GitHub and GitLab would turn into a
// link or a mention. They do that after they have read the escapes.
func breakAutolinks(escaped string) string {
	const joiner = "&#8288;"
	for _, trigger := range [][2]string{{"@", ""}, {":", "//"}, {"www", "."}, {`\#`, ""}, {`\!`, ""}} {
		escaped = strings.ReplaceAll(escaped, trigger[0]+trigger[1], trigger[0]+joiner+trigger[1])
	}
	return escaped
}
