package loose

import (
	"slices"
	"strings"
)

// directives are the words after a # that make a line the preprocessor's. Any other # starts a comment.
var directives = []string{"define", "undef", "include", "if", "ifdef", "ifndef", "elif", "else", "endif", "pragma"}

// plainSigns replaces what an East Asian keyboard or a web page puts in the place of C's signs.
func plainSigns(text string) string {
	const firstFullWidth, lastFullWidth = '！', '～'
	return strings.Map(func(r rune) rune {
		switch {
		case firstFullWidth <= r && r <= lastFullWidth:
			return r - firstFullWidth + '!'
		case r == '\u3000', r == '\u00a0', r == '\ufeff':
			return ' '
		}
		return r
	}, text)
}

// stripper takes the comments out of a text, line by line.
type stripper struct {
	// closer ends the comment that is open, if one is.
	closer string
	// openedAt is the line on which it started.
	openedAt int
}

// split returns a line's code, and the text of its comments.
func (s *stripper) split(line string, number int) (code, comment string) {
	var kept, notes []string
	if trimmed := strings.TrimSpace(line); s.closer == "" && strings.HasPrefix(trimmed, ";") {
		return "", strings.Trim(trimmed, "; ")
	}
	isDirective := s.closer == "" && directiveOf(line) != ""
	for line != "" {
		if s.closer != "" {
			note, rest, closed := strings.Cut(line, s.closer)
			notes = append(notes, note)
			if closed {
				s.closer = ""
			}
			line = rest
			continue
		}
		at, opener := nextComment(line, isDirective)
		kept = append(kept, line[:at])
		line = line[at+len(opener):]
		switch opener {
		case "/*":
			s.closer = "*/"
			s.openedAt = number
		case `"""`:
			s.closer = opener
			s.openedAt = number
		case "//", "#":
			notes = append(notes, line)
			line = ""
		}
	}
	comment = strings.Join(strings.Fields(strings.Join(notes, " ")), " ")
	return strings.Join(kept, " "), strings.Trim(comment, "/*-=#+~ ")
}

// nextComment finds the first sign outside a string that opens a comment, or a stray one that closes none.
func nextComment(line string, isDirective bool) (at int, sign string) {
	for at = 0; at < len(line); at++ {
		for _, sign := range []string{"//", "/*", "*/", `"""`, "#"} {
			if strings.HasPrefix(line[at:], sign) && (sign != "#" || !isDirective) {
				return at, sign
			}
		}
		// An apostrophe is prose, unless it opens Python's bytes.
		if line[at] == '"' || line[at] == '\'' && at > 0 && line[at-1] == 'b' {
			at += stringLength(line[at:])
		}
	}
	return len(line), ""
}

// stringLength returns the distance from a quote to the one that closes it, or 0.
func stringLength(text string) int {
	const longest = 1 << 10
	for i := 1; i < min(len(text), longest); i++ {
		switch text[i] {
		case text[0]:
			return i
		case '\\':
			i++
		}
	}
	return 0
}

// directiveOf returns the directive with which a line starts, or "".
func directiveOf(line string) string {
	rest, ok := strings.CutPrefix(strings.TrimSpace(line), "#")
	if !ok {
		return ""
	}
	word := strings.TrimSpace(rest)
	after := strings.TrimLeft(word, "abcdefghijklmnopqrstuvwxyz")
	word = word[:len(word)-len(after)]
	// In a script's comment, "# if" is followed by a sentence.
	const longestCondition = 3 // words
	hasManyWords := len(strings.Fields(after)) > longestCondition && !strings.Contains(after, "(")
	isSentence := strings.HasPrefix(rest, " ") && word != "define" && hasManyWords
	if isSentence || !slices.Contains(directives, word) {
		return ""
	}
	return word
}
