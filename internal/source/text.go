package source

import (
	"iter"
	"slices"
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
	tokens = slices.Grow(tokens, CountWords(line))
	lastEnd := -1
	for word := range wordsOf(line) {
		first, _ := utf8.DecodeRuneInString(line[word.Start:])
		tokens = append(tokens, Token{
			Span:     span.Span{Start: offset + word.Start, End: offset + word.End},
			Text:     line[word.Start:word.End],
			Line:     number,
			Syntax:   !unicode.IsDigit(first) && !unicode.IsLetter(first),
			Attached: word.Start == lastEnd,
		})
		lastEnd = word.End
	}
	return tokens
}

// CountWords returns how many tokens [Words] makes of a text.
func CountWords(text string) (count int) {
	for range wordsOf(text) {
		count++
	}
	return count
}

func wordsOf(text string) iter.Seq[span.Span] {
	return func(yield func(span.Span) bool) {
		var end int
		for start := 0; start < len(text); start = end {
			first, size := utf8.DecodeRuneInString(text[start:])
			end = start + size
			switch {
			case unicode.IsSpace(first):
				continue
			case unicode.IsDigit(first):
				end = len(text) - len(strings.TrimLeftFunc(text[end:], unicode.IsDigit))
			case unicode.IsLetter(first):
				end = len(text) - len(strings.TrimLeftFunc(text[end:], unicode.IsLetter))
			}
			if !yield(span.Span{Start: start, End: end}) {
				return
			}
		}
	}
}
