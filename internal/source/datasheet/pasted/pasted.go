// Package pasted cuts a datasheet's text into rows: plain text, TSV, CSV,
// Markdown or HTML. The form is decided for each table, since one text may mix them.
// Time is linear in the size of the text, which the importer limits to source.MaxText.
package pasted

import (
	"encoding/csv"
	"html"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

var (
	footnote    = source.Pattern(`(?i)<sup>[^<\n]*</sup>`)
	lineBreak   = source.Pattern(`(?i)<br\s*/?>`)
	tag         = source.Pattern(`</?[a-zA-Z][^<>\n]*>`)
	opensField  = source.Pattern(`(?:^|[,;\t])"[^"]+$`)
	closesField = source.Pattern(`^[^"]*"[,;\t]`)
	figure      = source.Pattern(`^[ "(]*(?:0x)?[0-9a-fA-F]+(?:[.,]\d+)?h?[ ")]*$`)
)

// Rows returns the rows of a text, without the empty ones.
func Rows(text string) []page.Row {
	rows, text := htmlTables(text)
	lines, numbers := records(strings.Split(Plain(text), "\n"))
	separators := csvSeparators(lines)
	for i, line := range lines {
		r := cut(line, separators[i])
		r.Line = numbers[i]
		rows = append(rows, r)
	}
	rows = slices.DeleteFunc(rows, func(r page.Row) bool { return strings.Trim(r.Text(), " -:=+") == "" })
	slices.SortStableFunc(rows, func(a, b page.Row) int { return a.Line - b.Line })
	for i := range rows {
		rows[i].Area = page.Box{Top: float64(i), Bottom: float64(i + 1)}
	}
	return rows
}

// records joins the lines over which a spreadsheet wraps a quoted field, and returns
// the number of the line on which each starts.
func records(lines []string) (joined []string, numbers []int) {
	const mostBreaks = 3 // in one label; after more, the quote is an inch sign
	for i := 0; i < len(lines); i++ {
		line := lines[i]
		numbers = append(numbers, i+1)
		if strings.Count(line, `"`)%2 == 1 && opensField().MatchString(line) {
			next := lines[i+1 : min(i+1+mostBreaks, len(lines))]
			end := slices.IndexFunc(next, func(l string) bool { return strings.Contains(l, `"`) })
			if end >= 0 && closesField().MatchString(next[end]) {
				line = strings.ReplaceAll(line+" "+strings.Join(next[:end+1], " "), "\r", "")
				i += end + 1
			}
		}
		joined = append(joined, line)
	}
	return joined, numbers
}

// markups are those of Markdown and TeX, and a page's end.
var markups = []string{"**", "`", "$", `\text`, "{", "}", "\f"}

// Plain removes the markup of HTML, Markdown and TeX, and keeps the lines.
func Plain(text string) string {
	if strings.Contains(text, "<") {
		text = footnote().ReplaceAllString(text, "")
		text = tag().ReplaceAllString(lineBreak().ReplaceAllString(text, " "), "")
	}
	for _, markup := range markups {
		text = strings.ReplaceAll(text, markup, "")
	}
	return page.Plain(html.UnescapeString(text))
}

// csvSeparators returns each line's comma or semicolon, or 0. Prose has them too,
// but not in a run of lines of which most have a field that is a bare figure.
func csvSeparators(lines []string) []rune {
	// A table has two such rows at least, and one in three, since others have only dashes or ranges.
	const (
		leastRecords   = 2
		linesToARecord = 3
	)
	separators := make([]rune, len(lines))
	// A decimal comma makes a semicolon's rows look like a comma's as well.
	for _, separator := range ",;" {
		for start := 0; start < len(lines); start++ {
			end := start
			figured := 0
			filled := 0
			for ; end < len(lines); end++ {
				line := lines[end]
				if filled > 0 && isGapInTable(lines, end, string(separator)) {
					continue
				}
				if !strings.ContainsRune(line, separator) || strings.ContainsAny(line, "\t|") {
					break
				}
				filled++
				if isRecord(strings.Split(line, string(separator))) {
					figured++
				}
			}
			for i := start; i < end && figured >= leastRecords && linesToARecord*figured >= filled; i++ {
				separators[i] = separator
			}
			start = end
		}
	}
	return separators
}

// isGapInTable reports whether a line is empty, between two that have the same number of fields.
func isGapInTable(lines []string, i int, separator string) bool {
	const leastSeparators = 2 // many a sentence has one comma
	if i+1 == len(lines) || strings.TrimSpace(lines[i]) != "" {
		return false
	}
	before := strings.Count(lines[i-1], separator)
	return before >= leastSeparators && before == strings.Count(lines[i+1], separator)
}

// isRecord does not take "total 1,088 1,300" for one, whose last field is a figure too.
func isRecord(fields []string) bool {
	last := len(fields) - 1
	grouped := page.HasDigit(fields[last-1]) && strings.Contains(strings.TrimSpace(fields[last-1]), " ")
	return slices.ContainsFunc(fields[:last], figure().MatchString) || !grouped && figure().MatchString(fields[last])
}

func cut(line string, separator rune) page.Row {
	const leastBars = 2 // of a row in Markdown; one alone is a sign in a sentence
	var texts []string
	switch {
	case separator != 0:
		reader := csv.NewReader(strings.NewReader(line))
		reader.Comma = separator
		reader.LazyQuotes = true
		reader.TrimLeadingSpace = true
		texts, _ = reader.Read() // a line that is no record makes an empty row
	case strings.Count(line, "|") >= leastBars && !strings.Contains(line, "\t"):
		texts = strings.Split(strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(line), "|"), "|"), "|")
	case strings.Contains(line, "\t"):
		texts = strings.Split(line, "\t")
	default:
		return words(line)
	}
	r := page.Row{Form: page.Delimited}
	for _, text := range texts {
		r.Cells = append(r.Cells, page.Cell{Text: strings.Trim(text, " \t\r\"")})
	}
	return r
}

func words(line string) (r page.Row) {
	line = strings.TrimRight(line, " \r")
	if strings.Contains(strings.TrimSpace(line), "  ") {
		r.Space = 1
	}
	var column float64
	for _, word := range strings.Split(line, " ") {
		width := float64(utf8.RuneCountInString(word))
		if width > 0 {
			r.Cells = append(r.Cells, page.Cell{Text: word, Box: page.Box{Left: column, Right: column + width}})
		}
		column += width + 1
	}
	return r
}
