// Package paste removes what a forum, a mail or a terminal adds to a text: code
// fences, quote marks, diff marks, line numbers, emphasis, colours and typography.
// Every line keeps its number, and a text that has none of these comes back as it is.
package paste

import (
	"slices"
	"strings"
)

// Cleaned is a text as its author's file had it.
type Cleaned struct {
	Text string
	// Removed names each kind of mark that the text had, as in "quote marks".
	Removed []string
	// IsDiff is set if those of a diff are among them.
	IsDiff bool

	lines []string
}

// Clean removes every kind of mark.
func Clean(text string) Cleaned {
	if !IsQuotedPrintable(text) && !hasMarkup(text) {
		return Cleaned{Text: text}
	}
	c := unwrap(text)
	c.remove("line numbers", unnumber)
	c.IsDiff = c.remove("a diff's marks and removed lines", undiff)
	c.removeMarkup()
	c.Text = strings.Join(c.lines, "\n")
	return c
}

// Unwrap is Clean for a text that may hold a patch. It leaves that, and the fences around it.
func Unwrap(text string) Cleaned {
	c := unwrap(text)
	c.remove("an indent", unindentPatch)
	c.remove("code tags", eachLine(withoutLoneCodeTags))
	c.Text = strings.Join(c.lines, "\n")
	return c
}

func unwrap(text string) Cleaned {
	c := Cleaned{lines: strings.Split(text, "\n")}
	if IsQuotedPrintable(text) {
		c.remove("the mail's quoted-printable encoding", decodeQuotedPrintable)
	}
	c.remove("a terminal's colours", eachLine(withoutColours))
	if !hasHTMLTable(text) {
		c.remove("HTML's entities and line breaks", eachLine(withoutEntities))
	}
	c.remove("typographic quotes, dashes and spaces", eachLine(withoutTypography))
	c.remove("quote marks", unquote)
	return c
}

func (c *Cleaned) removeMarkup() {
	c.remove("the marks around code", eachLine(withoutCodeMarks))
	c.remove("bold type and colours", eachLine(withoutEmphasis))
}

// remove runs one step, and reports whether it changed anything.
func (c *Cleaned) remove(name string, step func(lines []string)) bool {
	before := slices.Clone(c.lines)
	step(c.lines)
	changed := !slices.Equal(before, c.lines)
	if changed {
		c.Removed = append(c.Removed, name)
	}
	return changed
}

func eachLine(change func(string) string) func([]string) {
	return func(lines []string) {
		for i, line := range lines {
			lines[i] = change(line)
		}
	}
}

// HasWebMarks reports whether a patch was copied from a web page, which puts no-break spaces
// or entities into the lines that it adds.
func HasWebMarks(text string) bool {
	return strings.Contains(text, "\n+\u00a0") || strings.Contains(text, "\n+ \u00a0") || strings.Contains(text, " = &lt;") ||
		strings.Contains(text, " = &amp;") && strings.Contains(text, "&quot;")
}

// Uncomment removes the "#" or "//" that starts a line.
func Uncomment(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimLeft(line, " \t#/")
	}
	return strings.Join(lines, "\n")
}

// hasMarkup spares the files of a source tree the work of Clean.
func hasMarkup(text string) bool {
	for _, b := range []byte{'`', '~', escape, 0xc2, 0xc3, 0xe2, 0xef} { // the last four lead UTF-8 punctuation
		if strings.IndexByte(text, b) >= 0 && (b != '~' || strings.Contains(text, "~~~")) {
			return true
		}
	}
	for _, mark := range []string{"[code", "[CODE", "<code", "<pre", "<br", "&lt;", "&quot;", "[/"} {
		if strings.Contains(text, mark) {
			return true
		}
	}
	hasStars := strings.Contains(text, "**")
	for rest := text; rest != ""; {
		var line string
		line, rest, _ = strings.Cut(rest, "\n")
		line = strings.TrimLeft(line, " ")
		if startsWithMark(line) || hasStars && withoutEmphasis(line) != line {
			return true
		}
	}
	return false
}

// startsWithMark reports whether a line may be quoted, of a diff, or numbered.
func startsWithMark(line string) bool {
	if line == "" {
		return false
	}
	isMarked := strings.IndexByte(">+-@", line[0]) >= 0 || isDigit(line[0])
	return isMarked || strings.HasPrefix(strings.TrimLeft(line, "\t"), "@@")
}

// hasHTMLTable reports whether the text is a page that its reader will parse as HTML.
func hasHTMLTable(text string) bool {
	return strings.Contains(text, "<td") || strings.Contains(text, "<TD")
}

// unquote removes a mail's quote marks. A run of lines such as "> 200" and ">0"
// may be a datasheet's limits, so one line of a run must start with no figure.
func unquote(lines []string) {
	for start := 0; start < len(lines); start++ {
		end := start
		hasWords := false
		for ; end < len(lines) && unquoted(lines[end]) != lines[end]; end++ {
			hasWords = hasWords || !isLimit(unquoted(lines[end]))
		}
		// An indented ">" on its own is more likely an operator.
		isQuote := hasWords && (end-start > 1 || lines[start][0] == '>')
		for ; isQuote && start < end; start++ {
			lines[start] = unquoted(lines[start])
		}
		start = end
	}
}

// isLimit reports whether a text could follow a "greater than" sign: a figure, and perhaps its unit.
func isLimit(text string) bool {
	words := strings.Fields(text)
	return len(words) == 0 || len(words) <= 3 && isDigit(words[0][0])
}

// unquoted returns a line without its quote marks, however deep they nest.
func unquoted(line string) string {
	const deepestIndent = 4
	for {
		mark := strings.TrimLeft(line, " ")
		if !strings.HasPrefix(mark, ">") || len(line)-len(mark) > deepestIndent {
			return line
		}
		// A device tree may close its cells at the start of a line, and C may go on with ">=".
		if strings.HasPrefix(mark, ">;") || mark == "> ;" || strings.HasPrefix(mark, ">,") || strings.HasPrefix(mark, ">=") {
			return line
		}
		line = strings.TrimPrefix(mark[1:], " ")
	}
}

// isFence reports whether a line opens or closes a block of code in Markdown.
func isFence(line string) bool {
	line = strings.TrimSpace(line)
	if !strings.HasPrefix(line, "```") && !strings.HasPrefix(line, "~~~") {
		return false
	}
	// The language may follow, but code that starts on the fence's line must stay.
	return !strings.ContainsAny(strings.TrimSpace(strings.TrimLeft(line, "`~")), " =:{`")
}

// withoutCodeMarks removes what marks a text as code in Markdown, BBCode or HTML.
func withoutCodeMarks(line string) string {
	if isFence(line) {
		return ""
	}
	// A lone backtick in the middle of a line is a comment's old-fashioned quote.
	trimmed := strings.TrimSpace(line)
	if strings.Count(line, "`")%2 == 0 || strings.HasPrefix(trimmed, "`") || strings.HasSuffix(trimmed, "`") {
		line = strings.ReplaceAll(line, "`", " ")
	}
	return withoutCodeTags(line)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
