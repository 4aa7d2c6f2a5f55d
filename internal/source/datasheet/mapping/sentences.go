package mapping

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

var (
	// formatName has a group for the names of VESA's mapping. JEIDA is often misspelt.
	formatName = source.Pattern(`\b(?:(non[- ]?jeida|vesa|ns)|jeida|jeita|jedia)\b`)
	// deniedName matches "not JEIDA", and denial a sentence that rules out what it names.
	deniedName = source.Pattern(`\b(?:not|no|instead of|rather than) (?:the |in )?(?:jeida|jeita|jedia|vesa)\b`)
	denial     = source.Pattern(`(?:not|n't) (?:be )?(?:support|availab|accept|allow|use|compatib|applic)|` +
		`unsupported|不支持`)
	// sentenceEnd leaves a decimal point alone.
	sentenceEnd = source.Pattern(`[.;](?: |$)|。`)
	// significance matches the words for a bit's weight, and has a group for the number of a bit.
	significance = source.Pattern(`\b(?:[ML]SB|(?:[OE]?[RGB][OE]?|DATA ?|BIT ?)\[?(\d))\b`)
)

// byName reads a sentence such as "Data mapping is JEIDA format".
func byName(line *page.Line) (clues []clue) {
	if !line.Has(formatHints...) {
		return nil
	}
	terms := page.TermsOf(line.Lower)
	isJEIDA := terms.Has(jeidaNames...)
	isMapping := terms.Say(aboutMapping)
	isOther := terms.Say(aboutOtherStandards)
	if isJEIDA && isOther && !isMapping || !isJEIDA && (isOther || !isMapping) {
		return nil
	}
	names := formatName().FindAllStringSubmatch(affirmed(line.Lower), -1)
	// "NS" is National's name for VESA's mapping, but far more often a unit.
	isNational := isJEIDA || line.Has(nationalNames...)
	isMisspelt := line.Has(besideMisspeltJEIDA...)
	for _, m := range names {
		if m[0] == "ns" && !isNational || m[0] == "jeita" && !isMisspelt {
			continue
		}
		c := clue{mapping: panel.JEIDA24, named: true, column: len(clues)}
		if m[1] != "" {
			c.mapping = panel.VESA24
		}
		if len(clues) == 0 || clues[len(clues)-1].mapping != c.mapping {
			clues = append(clues, c)
		}
	}
	return sideBySide(clues, len(clues))
}

// affirmed returns a text without what it says that the panel does not take.
func affirmed(lower string) string {
	sentences := sentenceEnd().Split(deniedName().ReplaceAllString(lower, ""), -1)
	return strings.Join(slices.DeleteFunc(sentences, denial().MatchString), ". ")
}

// countsFromHighestBit reports whether a line calls bit 0 the highest, or bit 7 the lowest. Either all
// weights in a line stand before their bits, or all after them.
func countsFromHighestBit(line page.Line) bool {
	if !line.Has(weightHints...) {
		return false
	}
	marks := significance().FindAllStringSubmatch(strings.ToUpper(line.Text), -1)
	isWeight := func(i int) bool { return 0 <= i && i < len(marks) && marks[i][1] == "" }
	step := -1
	if isWeight(0) {
		step = 1
	}
	for i, mark := range marks {
		bit := i + step
		// Weights in a row are the header of the table of colours.
		if !isWeight(i) || isWeight(i-1) || isWeight(i+1) || bit < 0 || bit >= len(marks) {
			continue
		}
		if mark[0] == "MSB" && marks[bit][1] == "0" || mark[0] == "LSB" && marks[bit][1] == "7" {
			return true
		}
	}
	return false
}
