package page

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/source"
)

var halfWidthKana = source.Pattern(`[\x{ff61}-\x{ff9f}]+`)

// widenKana gives half-width katakana their usual forms. Normalizing all of a text
// would turn the footnote in "9²" into a digit.
func widenKana(text string) string {
	return halfWidthKana().ReplaceAllStringFunc(text, norm.NFKC.String)
}

// isLoneSign reports whether a word is a single Chinese or Japanese character.
func isLoneSign(word string) bool {
	r, size := utf8.DecodeRuneInString(word)
	return size == len(word) && unicode.In(r, unicode.Han, unicode.Katakana, unicode.Hiragana)
}

// unspace closes up the words that are spaced out to fill a cell, such as "最 小".
func unspace(text string) string {
	if prose.IsASCII(text) {
		return text
	}
	var closed strings.Builder
	words := strings.Split(text, " ")
	for i, word := range words {
		if i > 0 && (!isLoneSign(words[i-1]) || !isLoneSign(word)) {
			closed.WriteByte(' ')
		}
		closed.WriteString(word)
	}
	return closed.String()
}
