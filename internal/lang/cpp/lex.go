package cpp

import (
	"strings"
	"unicode/utf8"
)

// lexer cuts text into tokens, and drops comments.
type lexer struct {
	text string
	pos  int
	line int32
	// splices are the offsets, not yet passed, at which a backslash joined two lines.
	splices []int
	// midLine is set once the current line has a token.
	midLine bool
	// openComment is the line of a comment that never ends.
	openComment int32
	// These hold, for " and ', the offset up to which none is closed. That keeps a
	// line of escaped quotes from being scanned again for each of them.
	noDoubleQuote, noSingleQuote int
}

// spliced is a text in which each line that ended in a backslash is joined to the next.
type spliced struct {
	text    string
	offsets []int
	// swallowing are the lines of // comments whose backslash follows a byte that is not ASCII. In Shift JIS,
	// GBK and Big5 that pair is one character, so the author did not mean to join the lines.
	swallowing []int32
}

func (s spliced) lexer() lexer { return lexer{text: s.text, splices: s.offsets, line: 1} }

// splice allows blanks after the backslash, as GCC does.
func splice(text string) (s spliced) {
	var out strings.Builder
	copied := 0
	for at := 0; ; {
		i := strings.IndexByte(text[at:], '\\')
		if i < 0 {
			break
		}
		backslash := at + i
		at = len(text) - len(strings.TrimLeft(text[backslash+1:], " \t\r"))
		if !strings.HasPrefix(text[at:], "\n") {
			continue
		}
		if len(s.swallowing) < maxProblems && endsInForeignComment(text[copied:backslash]) {
			s.swallowing = append(s.swallowing, int32(1+strings.Count(text[:backslash], "\n")))
		}
		out.WriteString(text[copied:backslash])
		s.offsets = append(s.offsets, out.Len())
		copied = at + 1
	}
	s.text = text
	if s.offsets != nil {
		out.WriteString(text[copied:])
		s.text = out.String()
	}
	return s
}

func endsInForeignComment(text string) bool {
	if text == "" || text[len(text)-1] < utf8.RuneSelf {
		return false
	}
	return strings.Contains(text[strings.LastIndexByte(text, '\n')+1:], "//")
}

// Scan returns the tokens of a text as it stands, without its comments. It obeys no directive.
func Scan(text string) (tokens []Token) {
	l := splice(text).lexer()
	for t := l.next(false); t.Kind != End; t = l.next(false) {
		t.Serial = int32(len(tokens) + 1)
		tokens = append(tokens, t)
	}
	return tokens
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWord(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' || isDigit(c)
}

// at returns the byte at an offset, or 0 past the end.
func (l *lexer) at(offset int) byte {
	if offset < len(l.text) {
		return l.text[offset]
	}
	return 0
}

// skipSpace skips white space and comments. With inLine, it stops at the line's end.
func (l *lexer) skipSpace(inLine bool) {
	for l.pos < len(l.text) {
		switch c := l.text[l.pos]; {
		case c == '\n':
			if inLine {
				return
			}
			l.pos++
			l.line++
			l.midLine = false
		case c <= ' ':
			l.pos++
		case c == '/' && l.at(l.pos+1) == '/':
			l.pos = l.lineEnd()
		case c == '/' && l.at(l.pos+1) == '*' && !l.inPattern():
			comment, rest, closed := strings.Cut(l.text[l.pos+2:], "*/")
			if !closed {
				l.openComment = l.line
			}
			l.line += int32(strings.Count(comment, "\n"))
			l.pos = len(l.text) - len(rest)
		case strings.HasPrefix(l.text[l.pos:], "\u00a0"): // web pages indent with no-break spaces
			l.pos += len("\u00a0")
		default:
			return
		}
	}
}

// inPattern knows "panel/*.c", in the prose around a fragment, for no comment.
func (l *lexer) inPattern() bool {
	return l.pos > 0 && isWord(l.text[l.pos-1]) && l.at(l.pos+2) == '.' && isWord(l.at(l.pos+3))
}

func (l *lexer) lineEnd() int {
	if i := strings.IndexByte(l.text[l.pos:], '\n'); i >= 0 {
		return l.pos + i
	}
	return len(l.text)
}

// next returns the next token. With inLine, the line's end gives End.
func (l *lexer) next(inLine bool) Token {
	before := l.pos
	l.skipSpace(inLine)
	for len(l.splices) > 0 && l.splices[0] <= l.pos {
		l.line++
		l.splices = l.splices[1:]
	}
	start := l.pos
	if start == len(l.text) || l.text[start] == '\n' {
		return Token{Line: l.line}
	}
	t := Token{Line: l.line, Space: start > before || !l.midLine, startsLine: !l.midLine}
	t.Kind, l.pos = l.scan(start)
	t.Text = l.text[start:l.pos]
	l.midLine = true
	return t
}

// restOfLine returns the tokens up to the line's end.
func (l *lexer) restOfLine() (tokens []Token) {
	for t := l.next(true); t.Kind != End; t = l.next(true) {
		tokens = append(tokens, t)
	}
	return tokens
}

func (l *lexer) skipLine() {
	for l.next(true).Kind != End {
	}
}

// scan measures the token that starts at an offset.
func (l *lexer) scan(start int) (kind Kind, end int) {
	switch c := l.text[start]; {
	case isDigit(c), c == '.' && isDigit(l.at(start+1)):
		return Number, l.numberEnd(start)
	case isWord(c):
		for end = start + 1; end < len(l.text) && isWord(l.text[end]); {
			end++
		}
		return Name, end
	case c == '"':
		return l.quoted(start, String, &l.noDoubleQuote)
	case c == '\'':
		return l.quoted(start, Char, &l.noSingleQuote)
	case c >= utf8.RuneSelf:
		for end = start + 1; !utf8.RuneStart(l.at(end)); {
			end++
		}
		return Punct, end
	}
	return Punct, start + punctLength(l.text[start], l.at(start+1), l.at(start+2))
}

// numberEnd differs from C in leaving the sign of 0x1e+1 alone, as dtc does.
func (l *lexer) numberEnd(start int) int {
	hex := l.at(start+1) == 'x' || l.at(start+1) == 'X'
	for end := start + 1; ; end++ {
		c := l.at(end)
		previous := l.text[end-1]
		exponentSign := !hex && (c == '+' || c == '-') && (previous == 'e' || previous == 'E')
		if !isWord(c) && c != '.' && !exponentSign {
			return end
		}
	}
}

// quoted measures a literal. A quote that its line does not close is punctuation,
// as is an apostrophe in prose.
func (l *lexer) quoted(start int, kind Kind, unclosedUpTo *int) (Kind, int) {
	if start < *unclosedUpTo {
		return Punct, start + 1
	}
	end := start + 1
	for ; end < len(l.text) && l.text[end] != '\n'; end++ {
		if l.text[end] == l.text[start] {
			return kind, end + 1
		}
		if l.text[end] == '\\' && l.at(end+1) != '\n' {
			end++
		}
	}
	*unclosedUpTo = end
	return Punct, start + 1
}

func punctLength(first, second, third byte) int {
	switch first {
	case '.':
		if second == '.' && third == '.' {
			return 3
		}
	case '<', '>':
		if second == first && third == '=' {
			return 3
		}
		if second == first || second == '=' {
			return 2
		}
	case '&', '|', '+', '-':
		if second == first || second == '=' || first == '-' && second == '>' {
			return 2
		}
	case '=', '!', '*', '/', '%', '^':
		if second == '=' {
			return 2
		}
	case '#':
		if second == '#' {
			return 2
		}
	}
	return 1
}
