package pdf

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// glyphRun is glyphs of a font that stand for a run of characters.
type glyphRun struct{ first, last, character rune }

// gothicGlyphs are those of MS PGothic, in which many Japanese sheets are set. Where a PDF
// lacks the font's table, the glyphs' numbers come out as rare Chinese characters.
var gothicGlyphs = []glyphRun{
	{0x3ecc, 0x3f2a, ' '},
	{0x3f62, 0x3f62, '×'},
	{0x40db, 0x40db, 'μ'},
	{0x46b7, 0x46b7, ' '},
	{0x47fd, 0x485a, '！'},
}

func gothicCharacter(glyph rune) rune {
	for _, run := range gothicGlyphs {
		if run.first <= glyph && glyph <= run.last {
			return run.character + glyph - run.first
		}
	}
	return glyph
}

// isRareHan reports whether a character is in Unicode's CJK Extension A, which no datasheet uses.
func isRareHan(r rune) bool { return '\u3400' <= r && r <= '\u4dbf' }

// decodeGothic gives the pages their Latin text back, if that turns them into English.
func decodeGothic(pages []*Page) {
	decoded := make([][]page.Cell, len(pages))
	gained := 0
	for i, p := range pages {
		for _, word := range p.words {
			if !strings.ContainsFunc(word.Text, isRareHan) {
				decoded[i] = append(decoded[i], word)
				continue
			}
			words := splitWord(word, strings.Map(gothicCharacter, word.Text))
			decoded[i] = append(decoded[i], words...)
			if slices.ContainsFunc(words, func(w page.Cell) bool { return isUsual(w.Text) }) {
				gained++
			}
		}
	}
	if gained < manyUsual {
		return
	}
	for i, p := range pages {
		p.words = decoded[i][:min(len(decoded[i]), mostWords)]
		p.decoded = true
	}
}

// splitWord cuts a word at the spaces that its decoded text has. Each character gets an equal share of the box.
func splitWord(word page.Cell, text string) (words []page.Cell) {
	step := word.Width() / float64(utf8.RuneCountInString(text))
	left := word.Left
	for _, piece := range strings.Split(text, " ") {
		width := step * float64(utf8.RuneCountInString(piece))
		if plain := strings.TrimSpace(page.Plain(piece)); plain != "" {
			box := page.Box{Left: left, Top: word.Top, Right: left + width, Bottom: word.Bottom}
			words = append(words, page.Cell{Box: box, Text: plain})
		}
		left += width + step
	}
	return words
}
