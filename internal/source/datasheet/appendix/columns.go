package appendix

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// figure is a word of the appendix that may be an address or a value.
type figure struct {
	digits string // without "0x" or "h"
	// at counts the row's cells from its start, and from its end.
	at  [2]int
	row int // while the columns are worked out
}

// isFull reports whether the figure is the byte FF, in any base.
func (f figure) isFull() bool { return f.digits == "ff" || f.digits == "255" || f.digits == "11111111" }

// entry is a row of the appendix, reduced to its figures.
type entry struct {
	line    int
	figures []figure
}

func digitsOf(word string) (string, bool) {
	const longest = 9 // a binary byte, misprinted
	word = strings.TrimRight(strings.TrimPrefix(strings.ToLower(word), "0x"), "h:")
	word = strings.TrimSuffix(word, ".0") // as a spreadsheet writes a whole number
	if binary := strings.TrimSuffix(strings.TrimPrefix(word, "0b"), "b"); len(binary) == 8 {
		word = binary
	}
	return word, word != "" && len(word) <= longest && strings.Trim(word, "0123456789abcdef") == ""
}

var nibbles = source.Pattern(`\b([01]{4})[ _]([01]{4})\b`)

// entryOf reduces a row to its figures. Line is the row's number in the document, from 1.
func entryOf(r page.Row, line int, byGaps bool) entry {
	e := entry{line: line}
	var texts []string
	for _, c := range r.Phrases() {
		text := c.Text
		if strings.ContainsAny(text, " _") && strings.ContainsAny(text, "01") {
			text = nibbles().ReplaceAllString(text, "$1$2")
		}
		texts = append(texts, text)
	}
	if r.Form == page.Words && r.Page == 0 && !byGaps {
		texts = strings.Fields(nibbles().ReplaceAllString(strings.Join(texts, " "), "$1$2"))
	}
	for i, text := range texts {
		// Two columns may have run together, but a cell with prose is a comment.
		var figures []figure
		parts := strings.Fields(text)
		for _, part := range parts {
			if digits, ok := digitsOf(part); ok {
				figures = append(figures, figure{digits: digits, at: [2]int{i, len(texts) - i}})
			}
		}
		if len(figures) == len(parts) {
			e.figures = append(e.figures, figures...)
		}
	}
	return e
}

// column is what one column of the appendix holds.
type column struct {
	address bool
	base    int
	// width is the least number of digits. A spreadsheet may drop leading zeros.
	width int
	// at is where the column stands, from either end, or -1 if that varies.
	at [2]int
}

func (c column) read(f figure) (int, bool) {
	bits := 8
	if c.address {
		bits = 15
	}
	v, err := strconv.ParseUint(f.digits, c.base, bits)
	return int(v), err == nil && len(f.digits) >= c.width && (c.base != 2 || len(f.digits) <= 8)
}

func (c column) inPlace(f figure) bool { return f.at[0] == c.at[0] || f.at[1] == c.at[1] }

func (c column) String() string {
	switch c.base {
	case 2:
		return "binary"
	case 10:
		return "decimal"
	}
	return "hex"
}

// learn works out the columns. Numbers in comments give rows different counts of
// figures, so it tries the rows of each count, and keeps what explains the most.
func learn(entries []entry) (best table) {
	const leastRows = 10 // fewer say too little of a column
	bestScore := 0
	for count := 2; count < mostFigures; count++ {
		columns := make([][]figure, count)
		for row, e := range entries {
			for i := 0; i < count && len(e.figures) == count; i++ {
				columns[i] = append(columns[i], e.figures[i])
				columns[i][len(columns[i])-1].row = row
			}
		}
		if len(columns[0]) < leastRows {
			continue
		}
		var t table
		for _, figures := range columns {
			if c, ok := classify(figures); ok {
				c.at = [2]int{usualPlace(figures, 0), usualPlace(figures, 1)}
				t = append(t, c)
			}
		}
		t = t.confirmed(entries)
		if run := t.bestRun(entries); run != nil && run.score > bestScore {
			best = t
			bestScore = run.score
		}
	}
	return best
}

// confirmed drops the value columns that most rows contradict.
func (t table) confirmed(entries []entry) (kept table) {
	votes := make([]int, len(t))
	for l := t.bestRun(entries); l != nil; l = l.previous {
		for i := range votes {
			votes[i] += 2*int(l.used>>i&1) - 1
		}
	}
	for i, c := range t {
		if c.address || votes[i] > 0 {
			kept = append(kept, c)
		}
	}
	return kept
}

// share returns the percentage of the figures for which is holds.
func share(figures []figure, is func(i int, f figure) bool) (percent int) {
	for i, f := range figures {
		if is(i, f) {
			percent++
		}
	}
	return 100 * percent / len(figures)
}

// The percentages of its figures that tell what a column holds.
const (
	// Addresses count up with the rows, but a page break or a comment's number interrupts them.
	leastRising = 30
	// A scan spoils up to one figure in eight. Most hex bytes of an EDID read as decimals too, so that takes more.
	leastReadable, leastDecimal = 85, 90
	// An EDID has many bytes above 99, which take three decimal digits, and more that take as many binary ones.
	leastLongDecimal, leastLongBinary = 2, 10
	// A column of single digits is the comments' numbers, even where a spreadsheet has dropped leading zeros.
	leastTwoDigits = 15
	// A column has a place of its own, unless comments of several words stand before it.
	leastInPlace = 70
)

func classify(figures []figure) (column, bool) {
	rising := func(base int) int {
		c := column{address: true, base: base}
		return share(figures, func(i int, f figure) bool {
			this, ok := c.read(f)
			before := figures[max(0, i-1)]
			last, okLast := c.read(before)
			return i > 0 && ok && okLast && this-last == f.row-before.row
		})
	}
	readable := func(base, width int) int {
		return share(figures, func(_ int, f figure) bool { _, ok := (column{base: base, width: width}).read(f); return ok })
	}
	long := share(figures, func(_ int, f figure) bool { return len(f.digits) > 2 })
	twoDigits := share(figures, func(_ int, f figure) bool { return len(f.digits) == 2 })
	var c column
	full := 1 // the digits of a whole byte
	switch hex, decimal := rising(16), rising(10); {
	case hex > leastRising && hex > decimal:
		return column{address: true, base: 16}, true
	case decimal > leastRising:
		return column{address: true, base: 10}, true
	case readable(2, 1) > leastReadable && long > leastLongBinary:
		c.base, full = 2, 8
	case readable(10, 1) > leastDecimal && long > leastLongDecimal:
		c.base = 10
	case readable(16, 1) > leastReadable && twoDigits > leastTwoDigits:
		c.base, full = 16, 2
	default:
		return c, false
	}
	if readable(c.base, full) > leastReadable {
		c.width = full
	}
	return c, true
}

func usualPlace(figures []figure, end int) int {
	for _, candidate := range figures {
		if share(figures, func(_ int, f figure) bool { return f.at[end] == candidate.at[end] }) > leastInPlace {
			return candidate.at[end]
		}
	}
	return -1
}

// halves splits a table that prints two runs of addresses side by side.
func halves(entries []entry, columns []column) [][]entry {
	for i := 2; i < len(columns); i++ {
		if first, c := columns[0], columns[i]; !c.address || !first.address || c.base != first.base {
			continue
		}
		var left, right []entry
		for _, e := range entries {
			n := slices.IndexFunc(e.figures, func(f figure) bool { return f.at[0] >= columns[i].at[0] })
			if n < 0 || columns[i].at[0] < 0 {
				n = len(e.figures) / 2
			}
			left = append(left, entry{e.line, e.figures[:n]})
			right = append(right, entry{e.line, e.figures[n:]})
		}
		return [][]entry{left, right}
	}
	return [][]entry{entries}
}
