package spec

import "strings"

// lexer splits TOML into punctuation, strings and bare words.
type lexer struct {
	text   string
	offset int    // of token
	token  string // empty at the end
}

const punctuation = "[]{}=,.\n"

func (l *lexer) next() {
	l.offset += len(l.token)
	for l.offset < len(l.text) && (l.text[l.offset] == ' ' || l.text[l.offset] == '\t') {
		l.offset++
	}
	rest := l.text[l.offset:]
	if strings.HasPrefix(rest, "#") {
		comment, _, _ := strings.Cut(rest, "\n")
		l.offset += len(comment)
		rest = rest[len(comment):]
	}
	switch {
	case rest == "":
		l.token = ""
	case rest[0] == '"' || rest[0] == '\'':
		l.token = rest[:stringLength(rest)]
	default:
		n := 0
		for n < len(rest) && !endsWord(rest[n]) {
			n++
		}
		l.token = rest[:max(1, n)]
	}
}

func endsWord(c byte) bool { return c <= ' ' || strings.IndexByte(punctuation+`#"'`, c) >= 0 }

func stringLength(s string) int {
	quote := s[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(s, triple) {
		quote = triple
	}
	for i := len(quote); i < len(s); i++ {
		switch {
		case s[i] == '\\' && s[0] == '"':
			i++
		case strings.HasPrefix(s[i:], quote):
			// A multi-line string may end in one or two quotes of its own.
			for extra := 0; len(quote) == 3 && extra < 2 && i+3 < len(s) && s[i+3] == s[0]; extra++ {
				i++
			}
			return i + len(quote)
		}
	}
	return len(s)
}

// tooDeepAt finds nesting past the limit, before the parser recurses into it.
func tooDeepAt(text string) (offset int, tooDeep bool) {
	depth := 0
	dots := 0
	l := lexer{text: text}
	for l.next(); l.token != ""; l.next() {
		switch l.token {
		case "[", "{":
			depth++
		case "]", "}":
			depth = max(0, depth-1)
		case ".":
			dots++
		case "=", ",", "\n":
			dots = 0
		}
		if depth > maxNesting || dots > maxNesting {
			return l.offset, true
		}
	}
	return 0, false
}
