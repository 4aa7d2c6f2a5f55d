package mapping

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// Pin is a row of the connector's table.
type Pin struct {
	Number int
	// Name is in upper case.
	Name string
	Line *page.Line
}

// selector is a pin that chooses the mapping.
type selector struct {
	Pin
	// format is set if it chooses between JEIDA and VESA, and depth if between 6 and 8 bits.
	format, depth bool
}

var (
	formatPin = source.Pattern(`^(?:SEL_?LVDS|LVDS_?(?:SEL|S|FMT|MAP|OPT|FORMAT|MODE)\w*|` +
		`(?:LV|D)?_?FMT|MSL|AMODE|MAP\w*|\w*JEIDA\w*)$`)
	depthPin = source.Pattern(`^(?:SEL_?(?:6_?/?8|8_?/?6|B)|FRC|LV_?BIT|BIT_?SEL\w*|\w*[68]B?_?/_?[68]B?\w*)$`)
	// plainSelector matches the names that mean nothing else, wherever they stand.
	plainSelector = source.Pattern(`\b(?:SEL_?LVDS|LVDS_?SEL|LV_?FMT|LVDS_?FMT|AMODE|SEL_?6/?8)\b`)
	// bothDepths matches "6/8 bit" and "6bit or 8bit".
	bothDepths = source.Pattern(`\b(?:6 ?-?(?:bits?)?\W.{0,40}8|8 ?-?(?:bits?)?\W.{0,40}6) ?-?bit`)
	depthName  = source.Pattern(`\b(6|8|18|24) ?-?bits?\b`)
	// conditional matches "High: ", "= L" and "when the pin is low", but not "low voltage".
	conditional = source.Pattern(`\b(?:high|low)["']? ?(?:[:=]|for\b|or\b)|` +
		`[:=] ?["']?(?:high|low|h|l)\b(?: ?[^ a-z]|$| or\b| for\b)|` +
		`\b(?:if|when)\b.*\b(?:high|low|open|gnd|ground)\b|selectable|\boptional\b`)
	// level matches a pin's level with what follows to say the same, as in "L(GND) or Open".
	level = source.Pattern(`(?:\b(open|n\.?c)\.? ?(?:or|/|,) ?"?)?` +
		`(?:\b(high|h|vcc|vdd)\b|\b(?:low|l|gnd)\b|= ?"?([01])\b)` +
		`["']?(?: ?\((?:gnd|vcc|vdd|[\d.]+ ?v)\))?(?: level)?(?:(?: ?\(gnd)? ?(?:or|/) ?"?(open|n\.?c)\b)?`)
)

// selectorsOf returns the pins that choose the mapping.
func selectorsOf(pins []Pin) (selectors []selector) {
	for _, pin := range pins {
		terms := page.TermsOf(pin.Line.Lower)
		s := selector{Pin: pin}
		chooses := terms.Say(choosing) || strings.Contains(pin.Name, "SEL") || len(levelsIn(pin.Line.Lower)) > 1
		s.depth = depthPin().MatchString(pin.Name) || chooses && bothDepths().MatchString(pin.Line.Lower)
		s.format = chooses && terms.Say(formatWords) || formatPin().MatchString(pin.Name) && !s.depth
		if s.format || s.depth {
			selectors = append(selectors, s)
		}
	}
	return selectors
}

// selectorInText finds a selector by its name alone, for a sheet whose pin table was not read.
func selectorInText(lines []page.Line) []selector {
	for i := range lines {
		if !lines[i].Has(selectorHints...) {
			continue
		}
		if name := plainSelector().FindString(strings.ToUpper(lines[i].Text)); name != "" {
			return selectorsOf([]Pin{{Name: name, Line: &lines[i]}})
		}
	}
	return nil
}

// unnamedSelector stands for a pin that was not found, if a sentence gives a mapping only under a condition.
func unnamedSelector(clues []clue, lines []page.Line) []selector {
	for _, c := range clues {
		if line := &lines[c.line]; c.named && conditional().MatchString(line.Lower) {
			return []selector{{Pin: Pin{Line: line}, format: true}}
		}
	}
	return nil
}

// levelsIn returns the levels that a text names, such as "low or open".
func levelsIn(lower string) (levels []string) {
	for _, m := range level().FindAllStringSubmatch(lower, -1) {
		name := "low"
		if m[2] != "" || m[3] == "1" {
			name = "high"
		}
		if m[1]+m[4] != "" {
			name += " or open"
		}
		if len(levels) == 0 || levels[len(levels)-1] != name {
			levels = append(levels, name)
		}
	}
	return levels
}

// levelFor returns the level of the pin under which a clue holds, or "". That stands in the
// clue's own sentence, over its column, or in the caption of its diagram.
func (s *selector) levelFor(c clue, lines []page.Line) string {
	const captionWithin = 6 // lines, without the table's own rows: a diagram has four pairs and a clock
	const longestTable = 48 // rows, for five pairs and their clock
	if c.named {
		if levels := levelsIn(lines[c.line].Lower); len(levels) == c.columns {
			return levels[c.column]
		}
		return ""
	}
	passed := 0
	for i := c.line - 1; i >= max(0, c.line-longestTable) && passed < captionWithin; i-- {
		line := &lines[i]
		if line.Page != lines[c.line].Page {
			break
		}
		if text := upperText(line); inputsIn(text) != nil || isRowOfColumns(bitsIn(text)) {
			continue
		}
		passed++
		switch levels := levelsIn(line.Lower); {
		case len(levels) == c.columns && (c.columns > 1 || s.Name != "" && line.Has(strings.ToLower(s.Name))):
			return levels[c.column]
		case len(levels) == 1 && c.alone && c.columns > 1:
			return levels[0]
		}
	}
	return ""
}

// depthLevel returns the level that a sentence such as "High: 6 bit, Low: 8 bit" gives for a mapping's depth.
func (s *selector) depthLevel(m panel.Mapping, lines []page.Line) string {
	for i := range lines {
		line := &lines[i]
		if !line.Has(strings.ToLower(s.Name)) {
			continue
		}
		levels := levelsIn(line.Lower)
		depths := depthName().FindAllStringSubmatch(line.Lower, -1)
		// A row may start with "6/8 bit select".
		if len(depths) > len(levels) && len(levels) > 1 {
			depths = depths[len(depths)-len(levels):]
		}
		suits := func(depth []string) bool { return slices.Contains(sixBitDepths, depth[1]) == (m == panel.JEIDA18) }
		at := slices.IndexFunc(depths, suits)
		if at >= 0 && len(levels) == len(depths) {
			return levels[at]
		}
	}
	return ""
}

// level returns the level under which a mapping's clues hold, or "". All that have one must agree on it.
func (s *selector) level(clues []clue, lines []page.Line, pins []Pin) (found string) {
	for _, c := range clues {
		level := cmp.Or(s.levelFor(c, lines), s.levelInColumn(c, lines, pins))
		switch {
		case level == "" || strings.HasPrefix(found, level):
		case strings.HasPrefix(level, found):
			found = level
		default:
			return ""
		}
	}
	return found
}

// levelInColumn is for a pin table that has a column for each mapping. The selector's own row has the levels.
func (s *selector) levelInColumn(c clue, lines []page.Line, pins []Pin) string {
	isPinRow := slices.ContainsFunc(pins, func(p Pin) bool { return p.Line.Place == lines[c.line].Place })
	levels := levelsIn(s.Line.Lower)
	if !isPinRow || c.named || c.columns <= 1 || len(levels) != c.columns {
		return ""
	}
	return levels[c.column]
}

func (s *selector) String() string {
	if s.Name == "" {
		return "a pin"
	}
	if s.Number == 0 {
		return fmt.Sprintf("the pin %.24s", s.Name)
	}
	return fmt.Sprintf("pin %d (%.24s)", s.Number, s.Name)
}
