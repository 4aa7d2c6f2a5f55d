package datasheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/spec"
)

// piece matches a number, a word or a sign. A word may have digits in it, as T1 does.
var piece = source.Pattern(`\d+(?:[.,]\d+)*|\pL[\pL\d_]*|\S`)

// account gives the result its ledger. A text counts whole but for its prose, and of a PDF
// count the tables that describe the panel. A figure is marked only if the finished panel
// holds it, under a key that cites its row, so no reader can mark one that it has dropped.
func (s *sheet) account() {
	var parts []source.Part
	s.Ledger = source.NewLedger(func(yield func(source.Part) bool) { slices.Values(parts)(yield) })
	held := heldBy(spec.Tables(s.Panel), s.Cites)
	if s.Resolution != [2]int{} {
		held = append(held, s.heldResolution())
	}
	described := s.describingRows()
	position := 0
	for _, row := range s.doc.rows {
		fromRow, cited := heldAt(held, row.Place)
		inEDID := s.StatesEDID && (s.doc.appendix.Holds(row.Place) || slices.Contains(s.hexRows, row.Place))
		inText := !s.doc.isPDF && !isProse(row)
		if !cited && !inEDID && !inText && !described.has(row.Place) {
			continue
		}
		part := source.Part{Page: row.Page, Tokens: tokensOf(row, position)}
		position += len(part.Tokens)
		parts = append(parts, part)
		switch {
		case inEDID:
			s.markEDID(row, part.Tokens)
		case cited:
			// A timing table may show the interface too, but its figures are no mere signs of that.
			fromRow.indirect = fromRow.indirect && !described.has(row.Place)
			s.markCited(row, part.Tokens, fromRow)
		case namesColumns(row) && !page.HasDigit(row.Text()):
			s.markAll(part.Tokens, "it is a table's header")
		}
	}
}

// placeSet finds the rows that some places cover.
type placeSet map[page.Place][]page.Place

func (set placeSet) add(at page.Place) { set[at.Whole()] = append(set[at.Whole()], at) }

func (set placeSet) has(row page.Place) bool {
	return slices.ContainsFunc(set[row.Whole()], func(at page.Place) bool { return at.Covers(row) })
}

// describingRows returns the rows of the timing tables, and of each table that a value comes from.
func (s *sheet) describingRows() placeSet {
	rows, cited := placeSet{}, placeSet{}
	for _, at := range s.Tables {
		rows.add(at)
	}
	for _, at := range s.Cites {
		cited.add(at)
	}
	isSource := map[int]bool{}
	for _, r := range s.tables {
		// A summary is full of weights and temperatures, and its one column holds no limits.
		isSource[r.Table] = isSource[r.Table] || !r.Nominal && cited.has(r.Place)
	}
	for _, r := range s.tables {
		if isSource[r.Table] {
			rows.add(r.Place)
		}
	}
	return rows
}

// isProse reports whether a line of a text is a sentence or a heading, and no row or statement.
func isProse(r page.Row) bool {
	const leastWords = 8    // a row's label is shorter
	const wordsToFigure = 4 // a row has nearly as many figures as words
	const mostPhrases = 2   // a note's number may stand apart from its sentence
	if r.Form != page.Words {
		return false
	}
	figures := 0
	for _, c := range r.Cells {
		if page.HasDigit(c.Text) {
			figures++
		}
	}
	words := len(r.Cells) - figures
	text := r.Text()
	if figures == 0 && len(r.Phrases()) == 1 && !strings.ContainsAny(strings.TrimSuffix(text, ":"), ":=") {
		return true
	}
	return words >= leastWords && words >= wordsToFigure*figures && len(r.Phrases()) <= mostPhrases
}

// tokensOf numbers the pieces of a row from a position on.
func tokensOf(r page.Row, position int) (tokens []source.Token) {
	for _, c := range r.Cells {
		if c.Continued {
			continue
		}
		end := -1
		for _, at := range piece().FindAllStringIndex(c.Text, -1) {
			text := c.Text[at[0]:at[1]]
			tokens = append(tokens, source.Token{
				Span:     span.At(position + len(tokens)),
				Text:     text,
				Line:     cmp.Or(c.Line, r.Line),
				Syntax:   !page.HasDigit(text) && page.TermsOf(text) == nil,
				Attached: at[0] == end,
			})
			end = at[1]
		}
	}
	return tokens
}

func (s *sheet) markAll(tokens []source.Token, why source.Reason) {
	for _, t := range tokens {
		s.Ledger.Ignore(t.Span, why)
	}
}

// markEDID marks a row of the EDID. Its columns repeat one byte, so a damaged row still differs from a sound one.
func (s *sheet) markEDID(row page.Row, tokens []source.Token) {
	if s.doc.appendix.IsDamaged(row.Place) {
		for _, t := range tokens {
			s.Ledger.Blur(t.Span)
		}
		return
	}
	s.markAll(tokens, "the byte is in the EDID, and the rest of the row says what it means")
}

// markCited marks a row's label, and each figure that the panel holds.
func (s *sheet) markCited(row page.Row, tokens []source.Token, held holding) {
	used := make([]bool, len(held.figures))
	prose := isProse(row)
	for _, t := range tokens {
		isNumber := page.HasDigit(t.Text[:1])
		if !isNumber && page.HasDigit(t.Text) {
			s.Ledger.Blur(t.Span) // a symbol, whose number may have chosen the key
			continue
		}
		if !isNumber || prose {
			s.Ledger.Use(t.Span)
			continue
		}
		switch i, exact := match(held.figures, used, t.Text); {
		case i >= 0 && exact:
			used[i] = true
			s.Ledger.Use(t.Span)
		case i >= 0 || held.indirect:
			s.Ledger.Blur(t.Span)
		}
	}
}
