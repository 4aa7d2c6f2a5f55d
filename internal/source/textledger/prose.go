package textledger

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
)

var (
	// What a kernel, Xorg, syslog or a shell puts at the start of a line. It changes from run to run.
	stamp = source.Pattern(`^\s*(?:<\d>)?(?:[A-Z][a-z]{2} +\d+ [\d:.]+ \S+ [^\s:]+: *)?(?:\[ *\d+\.\d+\](?:\[ *[TC]\d+\])? *)?` +
		`(?:\((?:II|--|\*\*|==|WW)\) \S+\([\w-]+\):)?(?:(?:\[[^]#]*@[^]#]*\]|[^\s#]+[@:][^\s#]*)[#$] )?`)
	// "#0" numbers a mode of modetest, and "#define" is code.
	lineComment  = source.Pattern(`(?:^|\s)(?:#(?:$|[^\dd]|d[^e])|//)`)
	blockComment = source.Pattern(`(?s)(?:^|\s)/\*.*?\*/`)
	setting      = source.Pattern(`^[^:=]+[:=]\s*\S`)
)

// body returns the part of a line that lies between its stamp and its comment.
func body(line string) (start, end int) {
	start = len(stamp().FindString(line))
	if at := lineComment().FindStringIndex(line[start:]); at != nil {
		return start, start + at[0]
	}
	return start, len(line)
}

// withoutBlockComments blanks C's comments, and keeps the lines.
func withoutBlockComments(text string) string {
	if !strings.Contains(text, "/*") {
		return text
	}
	return blockComment().ReplaceAllStringFunc(text, func(comment string) string {
		return " " + strings.Repeat("\n", strings.Count(comment, "\n"))
	})
}

// counted returns the tokens of a line that belong to a panel's description: those that were read,
// and the others if they could hold a value.
func counted(line []token) []token {
	isAside := func(t token) bool { return t.aside && t.state == unread }
	if slices.ContainsFunc(line, isAside) {
		line = slices.DeleteFunc(slices.Clone(line), isAside)
	}
	isRead := func(t token) bool { return t.state != unread }
	if isSentence(line) {
		return slices.DeleteFunc(slices.Clone(line), func(t token) bool { return !isRead(t) })
	}
	first := slices.IndexFunc(line, isRead)
	hasNumber := func(tokens []token) bool {
		return slices.ContainsFunc(tokens, func(t token) bool { return isNumber(t.Token) })
	}
	switch {
	case first < 0 && !hasNumber(line) && !setting().MatchString(textOf(line)):
		return nil
	case first > 0 && !hasNumber(line[:first]): // a command or a label
		return line[first:]
	}
	return line
}

func textOf(line []token) string {
	var text strings.Builder
	for _, t := range line {
		text.WriteString(t.Text)
	}
	return text.String()
}

// sentenceWords are those that English sentences have, and lists of values have not.
var sentenceWords = []string{
	"a", "for", "the", "my", "our", "your", "i", "we", "you", "it", "this", "that", "is", "are", "was", "has", "have",
	"does", "can", "but", "and", "with", "what", "which", "here", "of", "to", "any", "please", "thanks",
}

// isSentence reports whether the unread part of a line is prose.
func isSentence(line []token) bool {
	const leastSentenceWords = 2
	found := 0
	for i, t := range line {
		standsAlone := !t.Attached && (i+1 == len(line) || !line[i+1].Attached || line[i+1].Syntax)
		if t.state == unread && standsAlone && slices.Contains(sentenceWords, strings.ToLower(t.Text)) {
			found++
		}
	}
	return found >= leastSentenceWords
}
