package pdf

import (
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// mostWords bounds a page, whose words are compared with its cells. A full one has some 2,000.
const mostWords = 10_000

// parseWords reads the output of pdftotext -bbox. That is no valid XML where a
// font is garbled, but it has one element on each line.
func parseWords(text string) (pages []*Page) {
	for _, element := range strings.Split(text, "\n") {
		tag, content, _ := strings.Cut(strings.TrimSpace(element), ">")
		switch last := len(pages) - 1; {
		case strings.HasPrefix(tag, "<page "):
			shortSide := min(attribute(tag, "width"), attribute(tag, "height"))
			pages = append(pages, &Page{Number: len(pages) + 1, shortSide: shortSide})
		case strings.HasPrefix(tag, "<word ") && last >= 0 && len(pages[last].words) < mostWords:
			if word := wordOf(tag, content); word.Text != "" {
				pages[last].words = append(pages[last].words, word)
			}
		}
	}
	decodeGothic(pages)
	for _, p := range pages {
		p.damaged = isDamaged(p.words)
		p.garbled = isGarbled(p.words) || !p.decoded && isGarbledToHan(p.words)
		if p.garbled {
			p.words = nil
		}
		p.Lines = page.Lines(p.Number, p.words)
		p.Rows = p.Lines
	}
	return pages
}

func wordOf(tag, content string) page.Cell {
	text := html.UnescapeString(strings.TrimSuffix(content, "</word>"))
	return page.Cell{
		Box: page.Box{
			Left: attribute(tag, "xMin"), Top: attribute(tag, "yMin"),
			Right: attribute(tag, "xMax"), Bottom: attribute(tag, "yMax"),
		},
		Text: strings.TrimSpace(page.Plain(text)),
	}
}

// attribute returns a length in points, or 0 if it is none that a page can have.
func attribute(tag, name string) float64 {
	const longest = 1e6 // points; a drawing at full size has some thousands
	_, value, _ := strings.Cut(tag, " "+name+`="`)
	value, _, _ = strings.Cut(value, `"`)
	if v, err := strconv.ParseFloat(value, 64); err == nil && -longest < v && v < longest {
		return v
	}
	return 0
}

// isGarbled reports whether a page's font lacks the table that maps its glyphs
// to characters. They then come out as control characters, or as punctuation.
func isGarbled(words []page.Cell) bool {
	var all, control, letters, signs, known int
	for _, word := range words {
		for _, r := range word.Text {
			all++
			switch {
			case isUnsound(r):
				control++
			case unicode.IsLetter(r):
				letters++
			case strings.ContainsRune(`!#$%&'*;<=>?@[\]^`, r):
				signs++
			}
		}
		if isUsual(word.Text) {
			known++
		}
	}
	// Signs of another font may stand among sound text, so it takes more of them to spoil a page of English.
	if known >= manyUsual {
		return control > all/controlInSoundText
	}
	return control > all/controlInOtherText || all > fewCharacters && lettersToASign*signs > letters
}

// What tells a garbled page from a sound one.
const (
	// manyUsual of the usual words show that a page has English on it.
	manyUsual = 8
	// One character in so many may be a control character: digits come out as those.
	controlInSoundText, controlInOtherText = 8, 50
	// Capitals come out as signs, of which prose has far fewer than one to three letters.
	lettersToASign = 3
	// fewCharacters are too few to judge by their signs.
	fewCharacters = 100
	// One character in so many may be a rare Chinese one.
	rareHanInText = 4
)

// isGarbledToHan reports whether the numbers of a page's glyphs have come out as Chinese characters.
func isGarbledToHan(words []page.Cell) bool {
	var all, rare int
	for _, word := range words {
		for _, r := range word.Text {
			all++
			if isRareHan(r) {
				rare++
			}
		}
	}
	return rare > all/rareHanInText
}

func isUnsound(r rune) bool { return unicode.IsControl(r) || r == unicode.ReplacementChar }

// isDamaged reports whether so many words have no sound characters that a table may
// be in a garbled font, whatever the text around it is in.
func isDamaged(words []page.Cell) bool {
	const many = 12 // a column of a table; bullets and signs are fewer
	unsound := 0
	for _, word := range words {
		if strings.ContainsFunc(word.Text, isUnsound) {
			unsound++
		}
	}
	return unsound >= many
}

// usualWords are those that most pages of a datasheet have.
var usualWords = []string{
	"the", "of", "and", "to", "is", "in", "be",
	"item", "symbol", "min", "typ", "max", "unit", "note", "signal", "power", "voltage", "display", "data",
}

func isUsual(word string) bool {
	word = strings.TrimSuffix(word, ".")
	return slices.ContainsFunc(usualWords, func(usual string) bool { return strings.EqualFold(usual, word) })
}
