package summary

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// pair is a width and a height, and where they are printed.
type pair struct {
	values [2]float64
	row    page.Row
}

const (
	decimal   = `(\d{1,4}(?:[.,]\d{1,6})?)`
	tolerance = `(?: ?(?:±|\+/-) ?[\d.]+)?`
	// tags are the units and the names of a direction that follow a figure.
	tags = `((?: ?(?:[(\[] ?(?:[a-z.]{1,10}|\p{Han}{1,2}|[\d.]+") ?[)\]]|` +
		`[mu]m|pixels?|dots?|columns|rows|hor[a-z]*\.?|ver[a-z]*\.?|[hvwl]\b))*)`
	// times is any sign that may be a multiplication in a foreign font.
	times = `(?: ?(?:[x*]|by|[^ -~]) ?| ?)`
)

var (
	pairPattern = source.Pattern(`(?:^|[^\d.,])` + decimal + `\)?` + tolerance + tags +
		`(` + times + `)(?:\(?[hvw]\)? ?)?` + decimal + tolerance + tags)
	// subpixels matches the three dots of a pixel, as in "x3(RGB)", "(R,G,B)" and "x 3".
	subpixels = source.Pattern(` ?(?:[x*]|[^ -~])? ?(?:3 ?[(\[]r\.?g\.?b\.?[)\]]|` +
		`(?:[(\[][x*]?)?r(?:[.,] ?)?g(?:[.,] ?)?b\.?w?[)\]]?(?: ?\(3\))?|\([x*]? ?[3g]\))| ?[x*] ?3\b`)
	thousands = source.Pattern(`(\d),(\d{3})\b`)
	figure    = source.Pattern(`\d+(?:\.\d+)?`)

	resolutionLabel = source.Pattern(`resolution|(?:number|no\.?) ?of ?(?:pixel|dot)|` +
		`(?:pixel|dot)s? ?(?:number|format|matrix|count)|^(?:\S+ )?pixels\b|^pixel\b|(?:graphic|native) format|` +
		`display (?:format|dots|pixels|content)|分辨率|解析度|解像度|[画絵]素(?:数|構成)|点阵`)
	withPixels = source.Pattern(`\d ?[x*(]? ?rgb\)? ?[x*] ?\d|\d ?[x*] ?\d+ ?(?:pixels|dots)|` +
		`\d horizontal by \d+ vertical`)
)

// A row's label starts near the left, after a number or a section's name at most, and few words follow it.
const (
	labelWithin      = 24 // characters
	wordsAfterALabel = 14
)

// leastShare is how near to the typical size its limits are. A smaller figure is a tolerance, or a note's number.
const leastShare = 0.9

// pairIn returns the first two figures of a text that make a size, the width first.
func pairIn(text string) (values [2]float64, ok bool) {
	for _, m := range pairPattern().FindAllStringSubmatch(text, -1) {
		if strings.TrimSpace(m[3]) == "" && !strings.Contains(m[2], "(") {
			continue
		}
		for i, number := range []string{m[1], m[4]} {
			number = strings.Replace(number, ",", ".", 1)
			values[i], _ = strconv.ParseFloat(number, 64) // the pattern admits only numbers
		}
		if strings.Contains(m[2], "(v)") || strings.Contains(m[5], "(w)") {
			values[0], values[1] = values[1], values[0]
		}
		return values, true
	}
	return values, false
}

// sizeSearch looks for a size.
type sizeSearch struct {
	// label returns where in a line its label stands, or nil.
	label func(*page.Line) []int
	// prepare removes what would keep the two figures apart.
	prepare func(string) string
	// suits gets the size and the text around it.
	suits func(pair, string) bool
}

// all returns the sizes that stand with a label: after it, alone on the line next to it, or
// on two lines that name their directions. Those of rows go before those in prose.
func (s sizeSearch) all(lines []page.Line) []pair {
	var inRows, inProse []pair
	for i := range lines {
		line := &lines[i]
		at := s.label(line)
		if at == nil {
			continue
		}
		after := line.Lower[at[1]:]
		own := s.pairOf(after, line.Row, line)
		isLong := at[0] > labelWithin || len(strings.Fields(after)) >= wordsAfterALabel
		if isLong || strings.HasPrefix(line.Lower, "the ") {
			inProse = append(inProse, own...)
			continue
		}
		inRows = append(inRows, own...)
		for _, j := range []int{i + 1, i - 1} {
			startsWithDigit := j >= 0 && j < len(lines) && strings.IndexAny(lines[j].Lower, "0123456789") == 0
			if startsWithDigit && !page.HasDigit(after) {
				inRows = append(inRows, s.pairOf(lines[j].Lower, lines[j].Row, line)...)
			}
		}
		if p, ok := onTwoLines(lines, i); ok && s.suits(p, line.Lower) {
			inRows = append(inRows, p)
		}
	}
	return append(inRows, inProse...)
}

// pairOf returns the size in a text of a row, if it has one that suits.
func (s sizeSearch) pairOf(text string, row page.Row, label *page.Line) []pair {
	values, ok := pairIn(s.prepare(text))
	if p := (pair{values, row}); ok && s.suits(p, label.Lower+" "+text) {
		return []pair{p}
	}
	return nil
}

// first returns the best size, or nil.
func (s sizeSearch) first(lines []page.Line) *pair {
	if found := s.all(lines); found != nil {
		return &found[0]
	}
	return nil
}

// twoLines are the lines of the two rows, counted from their label's: it stands in either, between them, or above.
var twoLines = [][2]int{{0, 1}, {-1, 0}, {-1, 1}, {1, 2}}

// onTwoLines reads a label that spans a horizontal and a vertical row.
func onTwoLines(lines []page.Line, label int) (p pair, ok bool) {
	for _, offsets := range twoLines {
		h, v := label+offsets[0], label+offsets[1]
		if h < 0 || v >= len(lines) {
			continue
		}
		p.values = [2]float64{oneSize(&lines[h], widthWords), oneSize(&lines[v], heightWords)}
		if p.values[0] > 0 && p.values[1] > 0 {
			at := lines[label].With(lines[h].Place).With(lines[v].Place)
			p.row = page.Row{Place: at, Cells: slices.Concat(lines[h].Cells, lines[v].Cells)}
			return p, true
		}
	}
	return p, false
}

// oneSize returns the typical figure of a line that gives the size in one direction alone, or 0.
func oneSize(line *page.Line, direction []string) float64 {
	terms := page.TermsOf(line.Lower)
	if _, hasBoth := pairIn(line.Lower); hasBoth || !terms.Has(direction...) || terms.Say(outerSizes) {
		return 0
	}
	text, _, _ := strings.Cut(line.Lower, "mm")
	var numbers []float64
	for _, number := range figure().FindAllString(text, -1) {
		v, _ := strconv.ParseFloat(number, 64) // the pattern admits only numbers
		numbers = append(numbers, v)
	}
	largest := slices.Max(append(numbers, 0))
	numbers = slices.DeleteFunc(numbers, func(v float64) bool { return v < leastShare*largest })
	if len(numbers) != 1 && len(numbers) != limits.Columns {
		return 0
	}
	return numbers[len(numbers)/2]
}

// Resolution notes the number of pixels.
func Resolution(d *draft.Draft, lines []page.Line) {
	const coverLengths = 2 // without a label, only the first pages tell the panel's pixels from those of a driver chip
	search := sizeSearch{label: labelsResolution, prepare: plainCounts, suits: isResolution}
	p := search.first(lines)
	if p == nil {
		search.label = mentionsPixels
		p = search.first(lines[:min(len(lines), coverLengths*len(coverLines(lines)))])
	}
	if p != nil {
		d.Resolution = [2]int{int(p.values[0]), int(p.values[1])}
		d.ResolutionAt = p.row.Place
		d.ResolutionUnsure = p.row.Unsure()
	}
}

func labelsResolution(l *page.Line) []int {
	if !l.Has(resolutionHints...) || l.Has("touch") {
		return nil
	}
	return resolutionLabel().FindStringIndex(l.Lower)
}

// mentionsPixels takes all of a line such as "800 x RGB x 480" for the size.
func mentionsPixels(l *page.Line) []int {
	if !l.Has(pixelHints...) || !withPixels().MatchString(l.Lower) {
		return nil
	}
	return []int{0, 0}
}

func plainCounts(text string) string {
	return subpixels().ReplaceAllString(thousands().ReplaceAllString(text, "$1$2"), "")
}

func isResolution(p pair, _ string) bool {
	const least, most = 32, 8192 // from a watch's panel to an 8K one
	isNoCount := func(v float64) bool { return v < least || v > most || v != math.Trunc(v) }
	return !slices.ContainsFunc(p.values[:], isNoCount)
}
