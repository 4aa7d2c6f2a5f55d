package source

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panelgen/panelgen/internal/lang/span"
)

// TextScope is the scope of a text that has no parser: a part for each line that is not blank.
// Spans are offsets in the text.
func TextScope(text string) iter.Seq[Part] {
	return func(yield func(Part) bool) {
		offset := 0
		for i, line := range strings.Split(text, "\n") {
			if tokens := Words(line, offset, i+1); tokens != nil && !yield(Part{Tokens: tokens}) {
				return
			}
			offset += len(line) + 1
		}
	}
}

// Words splits a line that starts at an offset into runs of digits, runs of letters and single
// signs. The signs are syntax.
func Words(line string, offset, number int) (tokens []Token) {
	attached := false
	for start := 0; start < len(line); {
		first, size := utf8.DecodeRuneInString(line[start:])
		end := start + size
		if unicode.IsSpace(first) {
			attached = false
			start = end
			continue
		}
		token := Token{Line: number, Attached: attached}
		switch {
		case unicode.IsDigit(first):
			end = len(line) - len(strings.TrimLeftFunc(line[end:], unicode.IsDigit))
		case unicode.IsLetter(first):
			end = len(line) - len(strings.TrimLeftFunc(line[end:], unicode.IsLetter))
		default:
			token.Syntax = true
		}
		token.Span = span.Span{Start: offset + start, End: offset + end}
		token.Text = line[start:end]
		tokens = append(tokens, token)
		attached = true
		start = end
	}
	return tokens
}
