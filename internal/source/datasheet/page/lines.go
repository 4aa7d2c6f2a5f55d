package page

import (
	"cmp"
	"slices"
	"strings"
)

// How type is set, as shares of a word's height.
const (
	// A space is about 0.3 wide, and columns stand further apart than a letter is high.
	widestSpace = 0.8
	// A subscript shares over half of its height with its line, and the next line far less.
	leastLineOverlap = 0.55
	// The text after a superscript is clearly taller, but what is twice as tall is a watermark.
	tallerText, watermarkHeight = 1.2, 2
	// The pieces of one word touch, or overlap by their kerning.
	widestJoint, deepestKerning = 0.1, 0.2
	// Chinese and Japanese characters are spaced out to fill a cell.
	widestSignGap = 0.7
	// A footnote's mark is in smaller type.
	tallestFootnote = 0.85
)

// leastOverprint is the share of a word that its second print covers. That is shifted by a hair.
const leastOverprint = 0.8

// Lines sets the words of a page into lines, from the top.
func Lines(number int, words []Cell) (rows []Row) {
	for _, line := range lines(words) {
		var height float64
		for _, word := range line {
			height += word.Height() / float64(len(line))
		}
		at := Place{Page: number, Area: merge(line).Box}
		rows = append(rows, Row{Place: at, Cells: line, Space: widestSpace * height})
	}
	return rows
}

// lines groups the words that overlap vertically, as a subscript does its symbol.
func lines(words []Cell) (all [][]Cell) {
	words = slices.Clone(words)
	slices.SortStableFunc(words, func(a, b Cell) int { return cmp.Compare(a.Y(), b.Y()) })
	for len(words) > 0 {
		usual := words[0].Box
		end := 1
		for ; end < len(words) && sameLine(usual, words[end].Box); end++ {
			// A superscript comes first, but the text after it sets the line.
			height := words[end].Height()
			if height > tallerText*usual.Height() && (height < watermarkHeight*usual.Height() || words[0].Scanned) {
				usual = words[end].Box
			}
		}
		all = append(all, joinPieces(words[:end]))
		words = words[end:]
	}
	return all
}

func sameLine(a, b Box) bool { return a.sharedHeight(b) > leastLineOverlap*min(a.Height(), b.Height()) }

// joinPieces orders a line's words, drops those that are printed twice for a
// bold look, and joins those that a change of font has split.
func joinPieces(line []Cell) (words []Cell) {
	slices.SortStableFunc(line, func(a, b Cell) int { return cmp.Compare(a.Left, b.Left) })
	for i, word := range line {
		for len(words) > 0 && covers(word, words[len(words)-1]) && word.Width() > words[len(words)-1].Width() {
			words = words[:len(words)-1]
		}
		if len(words) == 0 {
			words = append(words, word)
			continue
		}
		last := &words[len(words)-1]
		switch gap := word.Left - last.Right; {
		case covers(*last, word):
		case isLoneSign(line[i-1].Text) && isLoneSign(word.Text) && gap < widestSignGap*last.Height():
			last.Text += word.Text
			last.Right = word.Right
		case word.Scanned || gap > widestJoint*last.Height() || gap < -deepestKerning*last.Height():
			words = append(words, word)
		case isFootnote(*last, word):
			last.Text += "(" + word.Text + ")"
		default:
			last.Text += word.Text
			last.Right = word.Right
		}
	}
	return words
}

// covers reports whether piece is a part of word that is printed over it once more.
func covers(word, piece Cell) bool {
	text := strings.Trim(piece.Text, ".,-_()")
	overprinted := word.SharedWidth(piece.Box) > leastOverprint*piece.Width()
	return overprinted && (strings.Contains(word.Text, text) || !HasDigit(text))
}

// isFootnote reports whether mark is a raised digit that would run into a number.
func isFootnote(number, mark Cell) bool {
	digitsMeet := HasDigit(number.Text[len(number.Text)-1:]) && HasDigit(mark.Text[:1])
	return digitsMeet && mark.Height() < tallestFootnote*number.Height()
}
