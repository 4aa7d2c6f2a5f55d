package target

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
)

// Comment makes s safe inside a comment of any generated language: it splits
// the pairs that open or close one, or start a trigraph, a substitution or a
// build constraint.
func Comment(s string) string {
	s = strings.ReplaceAll(diag.OneLine(s), "+build", "+ build")
	if !strings.ContainsAny(s, `*?$\`) && !strings.Contains(s, "--") {
		return s
	}
	var out []byte
	for i := range len(s) {
		out = append(out, s[i])
		switch s[i:min(i+2, len(s))] {
		case "*/", "/*", "??", "--", "$(", "${":
			out = append(out, ' ')
		}
	}
	// A backslash at the end of a line would join the next one to it.
	if strings.HasSuffix(strings.TrimRight(s, " "), `\`) {
		out = append(out, '.')
	}
	return string(out)
}

// Quote writes s as a string literal of C.
func Quote(s string) string {
	out := []byte{'"'}
	for _, c := range []byte(s) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' || c == '?' {
			out = append(out, '\\', '0'+c>>6, '0'+c>>3&7, '0'+c&7)
		} else {
			out = append(out, c)
		}
	}
	return string(append(out, '"'))
}

// Paragraphs fills the paragraphs to 72 columns, with a blank line between
// them and a prefix on every line. It passes over empty ones.
func Paragraphs(prefix string, paragraphs ...string) string {
	const width = 72
	var out strings.Builder
	for _, p := range paragraphs {
		if p == "" {
			continue
		}
		if out.Len() > 0 {
			out.WriteString("\n" + strings.TrimRight(prefix, " ") + "\n")
		}
		out.Grow(len(p) + (1+len(p)/width)*len(prefix))
		used := 0
		for j, word := range strings.Fields(p) {
			switch {
			case j == 0:
				out.WriteString(prefix)
			case used+len(word) > width && !strings.HasSuffix(out.String(), `\`):
				out.WriteString("\n" + prefix)
				used = 0
			default:
				out.WriteByte(' ')
			}
			out.WriteString(word)
			used += len(word) + 1
		}
	}
	return out.String()
}

// Block writes paragraphs as a block comment in the style of Linux.
func Block(paragraphs ...string) string { return "/*\n" + Paragraphs(" * ", paragraphs...) + "\n */" }

// Note turns a finding's message into a paragraph of a comment, or "" into "".
func Note(message string) string {
	if message == "" {
		return ""
	}
	return "Note: " + Comment(message) + "."
}

// Bit returns 1 or 0.
func Bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

// Indent puts tabs before each line that is not empty, and drops the last line feed.
func Indent(text string, tabs int) string {
	var out strings.Builder
	out.Grow(len(text) + 32*tabs)
	for i, line := range strings.Split(strings.TrimRight(text, "\n"), "\n") {
		if i > 0 {
			out.WriteByte('\n')
		}
		if line != "" {
			out.WriteString(strings.Repeat("\t", tabs))
			out.WriteString(line)
		}
	}
	return out.String()
}

// Pad fills s with spaces up to a width.
func Pad(s string, width int) string { return s + strings.Repeat(" ", max(0, width-len(s))) }

// Hex writes each byte as two digits between a prefix and a suffix, with spaces.
func Hex(data []byte, prefix, suffix string) string {
	const digits = "0123456789abcdef"
	var out strings.Builder
	out.Grow(len(data) * (3 + len(prefix) + len(suffix)))
	for i, b := range data {
		if i > 0 {
			out.WriteByte(' ')
		}
		out.WriteString(prefix)
		out.WriteByte(digits[b>>4])
		out.WriteByte(digits[b&15])
		out.WriteString(suffix)
	}
	return out.String()
}

// ByteString gives bytes as a string literal, which C and C++ both take in a constant initialiser.
// A long one comes in pieces, with lineBreak between them.
func ByteString(data []byte, lineBreak string) string {
	const perLine = 16
	var pieces []string
	for chunk := range slices.Chunk(data, perLine) {
		pieces = append(pieces, strings.ReplaceAll(Hex(chunk, `\x`, ""), " ", ""))
	}
	return `"` + strings.Join(pieces, `"`+lineBreak+`"`) + `"`
}

// Markdown makes s plain text in a paragraph, a heading or a table's cell.
func Markdown(s string) string {
	const punctuation = "\\`*_[]|&#~$"
	s = diag.OneLine(s)
	if !strings.ContainsAny(s, punctuation+"<>") {
		return s
	}
	var out strings.Builder
	for _, r := range s {
		switch {
		case r == '<':
			out.WriteString("&lt;")
		case r == '>':
			out.WriteString("&gt;")
		case strings.ContainsRune(punctuation, r):
			out.WriteString(`\` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
