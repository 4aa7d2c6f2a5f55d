package appendix

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/edid"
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

// The bases of the columns, and the digits that a whole byte takes in them.
const (
	binary, decimal, hex    = 2, 10, 16
	binaryDigits, hexDigits = 8, 2
)

// leastColumns are an address and a value.
const leastColumns = 2

// fullDigits are the byte FF in each base.
var fullDigits = []string{"ff", "255", "11111111"}

func (f figure) isFull() bool { return slices.Contains(fullDigits, f.digits) }

// entry is a row of the appendix, reduced to its figures.
type entry struct {
	line    int
	figures []figure
}

func digitsOf(word string) (string, bool) {
	const longest = binaryDigits + 1 // a binary byte, misprinted
	word = strings.TrimRight(strings.TrimPrefix(strings.ToLower(word), "0x"), "h:")
	word = strings.TrimSuffix(word, ".0") // as a spreadsheet writes a whole number
	if bits := strings.TrimSuffix(strings.TrimPrefix(word, "0b"), "b"); len(bits) == binaryDigits {
		word = bits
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
	most := math.MaxUint8
	if c.address {
		most = edid.MaxSize - 1
	}
	v, err := strconv.ParseInt(f.digits, c.base, 0)
	tooLong := c.base == binary && len(f.digits) > binaryDigits
	return int(v), err == nil && int(v) <= most && len(f.digits) >= c.width && !tooLong
}

func (c column) inPlace(f figure) bool { return f.at[0] == c.at[0] || f.at[1] == c.at[1] }

func (c column) String() string {
	switch c.base {
	case binary:
		return "binary"
	case decimal:
		return "decimal"
	}
	return "hex"
}

// learn works out the columns. Numbers in comments give rows different counts of
// figures, so it tries the rows of each count, and keeps what explains the most.
func learn(entries []entry) (best table) {
	const leastRows = 10 // fewer say too little of a column
	bestScore := 0
	for count := leastColumns; count < mostFigures; count++ {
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
			if l.used&(1<<i) != 0 {
				votes[i]++
			} else {
				votes[i]--
			}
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
	count := 0
	for i, f := range figures {
		if is(i, f) {
			count++
		}
	}
	return 100 * count / len(figures)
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
		c := column{base: base, width: width}
		return share(figures, func(_ int, f figure) bool {
			_, ok := c.read(f)
			return ok
		})
	}
	long := share(figures, func(_ int, f figure) bool { return len(f.digits) > hexDigits })
	twoDigits := share(figures, func(_ int, f figure) bool { return len(f.digits) == hexDigits })
	var c column
	full := 1 // the digits of a whole byte
	switch asHex, asDecimal := rising(hex), rising(decimal); {
	case asHex > leastRising && asHex > asDecimal:
		return column{address: true, base: hex}, true
	case asDecimal > leastRising:
		return column{address: true, base: decimal}, true
	case readable(binary, 1) > leastReadable && long > leastLongBinary:
		c.base = binary
		full = binaryDigits
	case readable(decimal, 1) > leastDecimal && long > leastLongDecimal:
		c.base = decimal
	case readable(hex, 1) > leastReadable && twoDigits > leastTwoDigits:
		c.base = hex
		full = hexDigits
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
	for i := leastColumns; i < len(columns); i++ {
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
