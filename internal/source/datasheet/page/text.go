package page

import (
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/source"
)

// Plain replaces what scanning and typesetting put in place of ASCII.
func Plain(text string) string {
	if prose.IsASCII(text) {
		return text
	}
	return unspace(strings.Map(plainRune, widenKana(text)))
}

func plainRune(r rune) rune {
	const (
		lookalikes = "АВСЕНКМОРТХасеорхуΑΒΕΗΜΟΤ"
		latin      = "ABCEHKMOPTXaceopxyABEHMOT"
	)
	switch {
	case r < unicode.MaxASCII:
		return r
	case '！' <= r && r <= '～': // full-width forms
		return r - '！' + '!'
	case unicode.In(r, unicode.Pd):
		return '-'
	case unicode.IsSpace(r):
		return ' '
	}
	// The private code points are those of the Symbol font, as PDFs pass them on.
	switch r {
	case '−', '─', 'ー', '\u00ad', '\uf02d':
		return '-'
	case '×', '╳', '✕', '\uf0b4':
		return 'x'
	case '≦', '⩽', '\uf0a3':
		return '≤'
	case '≧', '⩾', '\uf0b3':
		return '≥'
	case 'µ', 'μ', '\uf06d':
		return 'u'
	case '\uf0b1':
		return '±'
	case '\uf03c':
		return '<'
	case '∶':
		return ':'
	case '│':
		return '|'
	case '〜', '∼':
		return '~'
	case '”', '″', '“':
		return '"'
	}
	if i := slices.Index([]rune(lookalikes), r); i >= 0 {
		return rune(latin[i])
	}
	return r
}

// HasDigit reports whether a text has an ASCII digit.
func HasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// Terms are the runs of letters in a text, in lower case.
type Terms []string

// TermsOf cuts a text into terms. A subscript joins its symbol, so "T _V" and
// "T_V" are both "tv". Chinese, which has no spaces, is set off from Latin letters.
func TermsOf(text string) (terms Terms) {
	text = strings.ReplaceAll(strings.ReplaceAll(strings.ToLower(text), " _", ""), "_", "")
	for _, run := range strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		start := 0
		for i, r := range run {
			if (r > unicode.MaxASCII) != (run[start] > unicode.MaxASCII) {
				terms = append(terms, run[start:i])
				start = i
			}
		}
		terms = append(terms, run[start:])
	}
	return terms
}

// Has reports whether any of the words is a term.
func (t Terms) Has(words ...string) bool {
	return slices.ContainsFunc(t, func(term string) bool { return slices.Contains(words, term) })
}

// HasPart reports whether any of the parts occurs in the terms run together,
// which finds it too where spaces are lost or added.
func (t Terms) HasPart(parts ...string) bool { return source.HasPart(strings.Join(t, ""), parts...) }

// Vocabulary is the ways in which sheets say one thing, in lower case.
type Vocabulary struct {
	// Words must be whole terms.
	Words []string
	// Parts may stand anywhere in the terms run together.
	Parts []string
}

// Say reports whether the terms have any entry of a vocabulary.
func (t Terms) Say(v Vocabulary) bool {
	return t.Has(v.Words...) || v.Parts != nil && t.HasPart(v.Parts...)
}

// Near reports whether two words differ by at most one changed, added or lost letter.
func Near(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1
}
