package unified

import (
	"slices"
	"strings"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// The marks of a patch's lines.
const (
	kept    = ' '
	removed = '-'
	added   = '+'
)

type line struct {
	mark byte
	text string
}

// maxExact is the most lines that go-diff is given at once, since its time is
// quadratic in the differences.
const maxExact = 2000

// compare returns the lines of both texts, marked. Long texts are first cut at
// lines that each has only once, which keeps the time close to linear.
func compare(before, after string) (lines []line) {
	a, b := splitLines(before), splitLines(after)
	if len(a)+len(b) <= maxExact {
		return compareExactly(a, b)
	}
	var done anchor
	for _, next := range anchors(a, b) {
		lines = append(lines, compareGap(a[done.a:next.a], b[done.b:next.b])...)
		lines = append(lines, line{kept, a[next.a]})
		done = anchor{next.a + 1, next.b + 1}
	}
	return append(lines, compareGap(a[done.a:], b[done.b:])...)
}

func splitLines(text string) []string {
	lines := strings.SplitAfter(text, "\n")
	if last := len(lines) - 1; lines[last] == "" {
		return lines[:last]
	}
	return lines
}

func marked(mark byte, texts []string) []line {
	lines := make([]line, len(texts))
	for i, text := range texts {
		lines[i] = line{mark, text}
	}
	return lines
}

// compareGap compares the lines between two anchors. Too many are replaced whole.
func compareGap(a, b []string) []line {
	switch {
	case slices.Equal(a, b):
		return marked(kept, a)
	case len(a)+len(b) <= maxExact:
		return compareExactly(a, b)
	}
	return append(marked(removed, a), marked(added, b)...)
}

// anchor is a line's index in each text.
type anchor struct{ a, b int }

// anchors returns the longest series of lines that each text has once, in the same order.
func anchors(a, b []string) []anchor {
	inA, inB := uniqueLines(a), uniqueLines(b)
	var (
		shared   []anchor
		previous []int // for each of shared, the one before it in its series, or -1
		ends     []int // for each length, the series that ends earliest in b
	)
	for i, text := range a {
		j, found := inB[text]
		if !found || j < 0 || inA[text] < 0 {
			continue
		}
		length, _ := slices.BinarySearchFunc(ends, j, func(end, j int) int { return shared[end].b - j })
		before := -1
		if length > 0 {
			before = ends[length-1]
		}
		if length == len(ends) {
			ends = append(ends, 0)
		}
		ends[length] = len(shared)
		shared = append(shared, anchor{i, j})
		previous = append(previous, before)
	}
	series := make([]anchor, len(ends))
	if len(ends) > 0 {
		for k, at := len(ends)-1, ends[len(ends)-1]; k >= 0; k, at = k-1, previous[at] {
			series[k] = shared[at]
		}
	}
	return series
}

// uniqueLines returns each line's index, or -1 for one that repeats.
func uniqueLines(lines []string) map[string]int {
	indexes := make(map[string]int, len(lines))
	for i, text := range lines {
		if _, repeated := indexes[text]; repeated {
			i = -1
		}
		indexes[text] = i
	}
	return indexes
}

// compareExactly has go-diff compare the texts with a rune standing for each line.
func compareExactly(a, b []string) (lines []line) {
	const first = 0xe000 // past the surrogates, which do not survive in a string
	var texts []string
	codes := map[string]rune{}
	encode := func(side []string) (runes []rune) {
		for _, text := range side {
			if codes[text] == 0 {
				codes[text] = first + rune(len(texts))
				texts = append(texts, text)
			}
			runes = append(runes, codes[text])
		}
		return runes
	}
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0 // which would make the result depend on the machine
	for _, d := range differ.DiffMainRunes(encode(a), encode(b), false) {
		for _, code := range d.Text {
			lines = append(lines, line{markOf(d.Type), texts[code-first]})
		}
	}
	return lines
}

func markOf(operation diffmatchpatch.Operation) byte {
	switch operation {
	case diffmatchpatch.DiffDelete:
		return removed
	case diffmatchpatch.DiffInsert:
		return added
	default:
		return kept
	}
}
