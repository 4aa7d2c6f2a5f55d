// Package summary reads what a datasheet says of the panel as a whole, in prose, in
// its summary table and in its pin table: maker, model, size and interface.
package summary

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

const modelKey = "panel.model"

var (
	modelLabel = source.Pattern(`(?i)(?:\b(?:model|module) ?(?:name|number|num|no|code|#)?|` +
		`\b(?:part|product|lcm|type|item|device|article|ordering) ?(?:name|number|no|code|#)|` +
		`specifications? for|^(?:product|type) ?:|\bp/n|\btitle|型号|型號|料号|料號|品名|产品编号|型名|形名|型番)` +
		`(?:\([^()]{0,16}\)|[^\w(])*`)
	// othersLabel matches what makes a label that of a customer's or a part's number.
	othersLabel = source.Pattern(`(?i)(?:\bcust(?:omer)?|client|buyer|user|mating|\bic|controller|driver|` +
		`touch(?: panel)?|客户|客戶)(?:.?s)?\W{0,2}$`)
	modelCode   = source.Pattern(`^[A-Z0-9][A-Za-z0-9*._+#/-]{3,38}[A-Za-z0-9*#]`)
	modelTail   = source.Pattern(`^ ([A-Z]{1,3}\.?\d{1,2}|[0-9][0-9A-Z]*[A-Z][0-9A-Z]*\d)$`)
	suffixLabel = source.Pattern(`(?:(?i:suffix|extension code)[ :\[]*-?|^-)([A-Z0-9]{1,8})\b`)
	measure     = source.Pattern(`(?i)^\d+[x*(]|rgb[x*]|^iso|^iec|^mil-|^(?:rev|ver|v)\.?\d|` +
		`\d(?:mm|hz|pin|bits?|inch|dots?)\b`)
	// spacedSuffix matches a code whose suffix is set off, as in "EX116 - A01".
	spacedSuffix = source.Pattern(`^(\w+) ?- ([A-Z0-9]{2,6})$`)
	// misread matches the letters that OCR puts for digits, where a code hardly has them.
	misread = source.Pattern(`O+\d|\dO+|[A-Z0-9]l\b`)
)

// codeAt returns the model number with which a text starts, or "".
func codeAt(text string) string {
	const leastDigits = 2 // a model has its diagonal in its name, but a word may have a footnote's digit
	code := modelCode().FindString(text)
	digits := 0
	for _, r := range code {
		if unicode.IsDigit(r) {
			digits++
		}
	}
	if digits < leastDigits || strings.ToLower(code) == code || measure().MatchString(code) {
		return ""
	}
	return code
}

// coverLines returns the lines of the cover and of the pages that may come before it.
func coverLines(lines []page.Line) []page.Line {
	const ( // an approval sheet and a notice may come first
		pages     = 3
		textLines = 120
	)
	for i, line := range lines {
		if line.Page > pages || line.Page == 0 && i == textLines {
			return lines[:i]
		}
	}
	return lines
}

// Identity sets the vendor and the model. The file's name may confirm the model.
func Identity(d *draft.Draft, lines []page.Line, fileName string) {
	model, line, labelled := modelOf(lines)
	if line != nil && (labelled || d.Model == "") {
		if line.Cells[0].Scanned {
			model = mendCode(model)
		}
		// An EDID that names another part may well name another maker.
		if squeeze(model) != squeeze(d.Model) {
			d.Vendor = ""
			d.Model = model
		}
		d.Cite(modelKey, line.Place)
		switch {
		case strings.Contains(squeeze(fileName), squeeze(model)):
		case line.Scanned():
			d.Unconfirmed(modelKey, line.Place, nil)
		case !labelled:
			d.FlagKey(modelKey, line.Place, "is taken as %q, the code that the sheet repeats most, since no line names the model", model).
				Advise("check it")
		}
	}
	if prefix, at := vendorOf(lines); prefix != "" {
		d.Vendor = prefix
		d.Cite("panel.vendor", at)
	}
}

// squeeze keeps the letters and digits of a text, in lower case.
func squeeze(text string) string { return strings.ReplaceAll(panel.Slug(text, '-'), "-", "") }

// mendCode undoes OCR's usual mistakes in a part number.
func mendCode(code string) string {
	code = strings.ReplaceAll(code, "--", "-")
	return misread().ReplaceAllStringFunc(code, strings.NewReplacer("O", "0", "l", "1").Replace)
}

// modelOf returns the model and its line. Without a label it is a guess.
func modelOf(lines []page.Line) (model string, at *page.Line, labelled bool) {
	const suffixWithin = 4   // lines after the model
	const summaryLines = 150 // after the cover: the contents, and the page that says what the sheet applies to
	cover := coverLines(lines)
	for _, search := range []struct {
		lines []page.Line
		below bool
	}{{cover, false}, {cover, true}, {lines[:min(len(lines), len(cover)+summaryLines)], false}} {
		for i := range search.lines {
			if model, found := labelledModel(search.lines, i, search.below); model != "" {
				next := lines[found+1 : min(found+1+suffixWithin, len(lines))]
				return complete(model, next, lines), &lines[found], true
			}
		}
	}
	model, at = repeatedCode(lines)
	return model, at, false
}

// labelledModel returns the code after a label of lines[i], or else the one below it.
func labelledModel(lines []page.Line, i int, below bool) (model string, at int) {
	line := &lines[i]
	if !line.Has(modelHints...) {
		return "", i
	}
	for _, m := range modelLabel().FindAllStringIndex(line.Text, -1) {
		rest := spacedSuffix().ReplaceAllString(line.Text[m[1]:], "$1-$2")
		if othersLabel().MatchString(line.Text[:m[0]]) || line.Has("connector") {
			continue
		}
		code := codeAt(rest)
		if code != "" {
			if tail := modelTail().FindString(rest[len(code):]); tail != "" && inOnePhrase(line.Row, code+tail) {
				code += tail
			}
			return code, i
		}
		if !below || i+1 == len(lines) || !source.HasPart(strings.ToLower(line.Text[m[0]:m[1]]), columnLabels...) {
			continue
		}
		if code := codeBelow(line.Row, lines[i+1].Row); code != "" {
			return code, i + 1
		}
	}
	return "", i
}

func inOnePhrase(r page.Row, text string) bool {
	return slices.ContainsFunc(r.Phrases(), func(c page.Cell) bool { return strings.Contains(c.Text, text) })
}

// codeBelow returns the code that stands under the label of the row above.
func codeBelow(above, r page.Row) string {
	for _, label := range above.Phrases() {
		for _, c := range r.Phrases() {
			if c.SharedWidth(label.Box) > 0 && codeAt(c.Text) == c.Text && modelLabel().MatchString(label.Text) {
				return c.Text
			}
		}
	}
	return ""
}

// complete adds the suffix that a cover prints apart, and fills in its wildcards.
func complete(model string, next, all []page.Line) string {
	for _, line := range next {
		if m := suffixLabel().FindStringSubmatch(line.Text); m != nil && !strings.HasSuffix(model, m[1]) {
			model += "-" + m[1]
			break
		}
	}
	if !strings.Contains(model, "*") {
		return model
	}
	pattern := regexp.MustCompile(strings.ReplaceAll(regexp.QuoteMeta(model), `\*`, `[0-9A-Z]`))
	for _, line := range all {
		if full := pattern.FindString(line.Text); full != "" {
			return full
		}
	}
	return strings.TrimRight(model, "*-")
}

// repeatedCode returns the code of the first pages that most lines have. A line
// of the cover that holds nothing else counts for many.
func repeatedCode(lines []page.Line) (best string, at *page.Line) {
	const alone = 20   // more than the pages whose headers repeat a document's number
	const shortest = 6 // characters; shorter codes are signals and notes
	const least = 3    // lines; a part of the panel is named once or twice
	counts := map[string]int{}
	first := map[string]*page.Line{}
	cover := len(coverLines(lines))
	for i := range lines {
		line := &lines[i]
		for _, word := range strings.Fields(line.Text) {
			isCode := len(word) >= shortest && page.HasDigit(word) && codeAt(word) == word
			if !isCode || first[word] == nil && i >= cover {
				continue
			}
			if first[word] == nil {
				first[word] = line
			}
			counts[word]++
			if word == line.Text && line.Page == 1 {
				counts[word] += alone
			}
			if counts[word] > counts[best] && counts[word] >= least {
				best = word
			}
		}
	}
	return best, first[best]
}
