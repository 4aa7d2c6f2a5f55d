// Package page is a datasheet as rows of cells, whatever it was read from. It
// also sets the words of a PDF's page into lines and into the cells of its tables.
package page

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
)

// Cell is a cell of a table, or a word.
type Cell struct {
	Box
	Text string
	// Line is set in a text whose rows may take several lines.
	Line int
	// Continued marks a merged cell in all of its rows but the first.
	Continued bool
	// Scanned marks text from OCR, and Unsure such text that no unanimous vote confirms.
	Scanned, Unsure bool
	// Others are the readings that lost the vote.
	Others []string
}

// Form says what a row's cells are, and so how far their places can be trusted.
type Form int

// The forms.
const (
	// Words have a cell for each word.
	Words Form = iota
	// Delimited rows keep their empty cells, but a merged cell may shift the others.
	Delimited
	// Grid rows have cells whose boxes are exact.
	Grid
)

// Row is a row of a table, or a line of text.
type Row struct {
	Place
	Form  Form
	Cells []Cell
	// Table tells the grids of a page apart.
	Table int
	// Space is the widest gap within a phrase of Words, or 0 if gaps mean nothing.
	Space float64
}

// Text returns the row's cells, joined by spaces.
func (r Row) Text() string { return Join(r.Cells) }

// Unsure reports whether a cell with a digit is unsure.
func (r Row) Unsure() bool {
	return slices.ContainsFunc(r.Cells, func(c Cell) bool { return c.Unsure && HasDigit(c.Text) })
}

// Scanned reports whether OCR read any of the row.
func (r Row) Scanned() bool {
	return slices.ContainsFunc(r.Cells, func(c Cell) bool { return c.Scanned })
}

// Phrases returns the cells, with the words that stand close together as one.
func (r Row) Phrases() (phrases []Cell) {
	if r.Form != Words {
		return r.Cells
	}
	start := 0
	for end := 1; end <= len(r.Cells); end++ {
		if end == len(r.Cells) || r.Space > 0 && r.Cells[end].Left-r.Cells[end-1].Right > r.Space {
			phrases = append(phrases, merge(r.Cells[start:end]))
			start = end
		}
	}
	return phrases
}

// merge makes one cell of several.
func merge(cells []Cell) (all Cell) {
	for i, c := range cells {
		if i == 0 {
			all.Box = c.Box
		}
		all.Box = all.Union(c.Box)
		all.Scanned = all.Scanned || c.Scanned
		all.Unsure = all.Unsure || c.Unsure
	}
	all.Text = Join(cells)
	return all
}

// Join returns the texts of cells, joined by spaces.
func Join(cells []Cell) string {
	var text strings.Builder
	for _, c := range cells {
		if text.Len() > 0 && c.Text != "" {
			text.WriteByte(' ')
		}
		text.WriteString(c.Text)
	}
	return unspace(text.String())
}

// Line is a row with its text, for readers that search prose.
type Line struct {
	Row
	Text, Lower string
}

// Has reports whether the line holds any of these texts in lower case.
func (l *Line) Has(parts ...string) bool { return source.HasPart(l.Lower, parts...) }

// Search returns the rows as lines, but for those that are too long to state one fact.
func Search(rows []Row) []Line {
	const longest = 400 // bytes; a printed line has some 120 characters, of up to three bytes
	lines := make([]Line, 0, len(rows))
	for _, r := range rows {
		if text := r.Text(); len(text) <= longest {
			lines = append(lines, Line{r, text, strings.ToLower(text)})
		}
	}
	return lines
}

// Typeset returns the lines that OCR had no part in. What they say goes before what OCR reads.
func Typeset(lines []Line) []Line {
	scanned := func(l Line) bool { return l.Scanned() }
	if !slices.ContainsFunc(lines, scanned) {
		return lines
	}
	return slices.DeleteFunc(slices.Clone(lines), scanned)
}
