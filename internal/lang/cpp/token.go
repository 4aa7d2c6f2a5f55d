package cpp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/span"
)

// Kind is the class of a token.
type Kind uint8

// The kinds of token.
const (
	End Kind = iota
	Name
	// Number is whatever starts with a digit, such as 0x1f, 1.5e6 or 3v3.
	Number
	// String and Char keep their quotes.
	String
	Char
	Punct
	// Unopened stands where an include was not opened. Its text is the file's name.
	Unopened
)

// Token is a word of the preprocessed text.
type Token struct {
	Text   string
	origin *origin
	// Line is a physical line. What a macro yields is on the line of its use.
	Line int32
	// Serial tells the token from all others of an input and its includes. It counts from 1. Each use of a
	// macro gives new ones to the tokens of its body, while the copies of an argument share theirs.
	Serial int32
	// Spelling is the Serial of the token in a macro's definition that this one is a copy of, or 0.
	Spelling int32
	Kind     Kind
	// Space is set if white space or a comment precedes it.
	Space bool
	// startsLine is set for the first token of a line.
	startsLine bool
	// final is set for a macro's name met inside that macro: it never expands (C17 6.10.3.4).
	final bool
}

// origin is what long runs of tokens share.
type origin struct {
	file   string
	branch *OpenBranch
}

// Is reports whether the token is the given name or punctuation.
func (t Token) Is(text string) bool { return t.Text == text && t.Kind != Unopened }

// IsAny reports whether the token is one of some texts.
func (t Token) IsAny(texts ...string) bool { return slices.ContainsFunc(texts, t.Is) }

// Span covers the token alone. It is empty for a token that no text has.
func (t Token) Span() span.Span {
	if t.Serial == 0 {
		return span.Span{}
	}
	return span.At(int(t.Serial))
}

// File is the included file that the token is from, or empty for the input itself.
func (t Token) File() string {
	if t.origin == nil {
		return ""
	}
	return t.origin.file
}

// OpenBranch is the unsettled branch on which the token depends, or nil.
func (t Token) OpenBranch() *OpenBranch {
	if t.origin == nil {
		return nil
	}
	return t.origin.branch
}

// Join writes tokens out, with one space wherever the source has any.
func Join(tokens []Token) string {
	var text strings.Builder
	for i, t := range tokens {
		if t.Space && i > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(t.Text)
	}
	return text.String()
}

// Unquote returns the bytes that the text of a String or a Char stands for.
func Unquote(literal string) string {
	if len(literal) < len(`""`) {
		return ""
	}
	rest := literal[1 : len(literal)-1]
	var text strings.Builder
	for {
		plain, escape, _ := strings.Cut(rest, `\`)
		if escape == "" && text.Len() == 0 {
			return plain
		}
		text.WriteString(plain)
		if escape == "" {
			return text.String()
		}
		value, length := unescape(escape)
		text.WriteByte(value)
		rest = escape[length:]
	}
}

// unescape reads what follows a backslash.
func unescape(text string) (value byte, length int) {
	const longest = len("377") // and "xff"
	if i := strings.IndexByte("abfnrtv", text[0]); i >= 0 {
		return "\a\b\f\n\r\t\v"[i], 1
	}
	start := 0
	base := 8
	digits := "01234567"
	if text[0] == 'x' {
		start = 1
		base = 16
		digits = "0123456789abcdefABCDEF"
	}
	end := start
	for end < min(len(text), longest) && strings.IndexByte(digits, text[end]) >= 0 {
		end++
	}
	code, err := strconv.ParseUint(text[start:end], base, 16)
	if err != nil {
		return text[0], 1
	}
	return byte(code), end
}
