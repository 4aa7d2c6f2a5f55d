// Package mapping reads the order of the colour bits on an LVDS panel's pairs. It takes that from
// a transmitter's table, from the labels of the bit diagram, or from a sentence. A wrong mapping
// gives wrong colours, so one is set only if nothing in the sheet speaks for another.
package mapping

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// Key is the key of the mapping.
const Key = "interface.data_mapping"

// Link is what the rest of the sheet says of an LVDS link. Zeros are unknown.
type Link struct {
	// Pairs is the number of data pairs.
	Pairs int
	// Depth is the bits per colour that the number of colours means.
	Depth int
	Pins  []Pin
}

// The data pairs of a link with 6 and with 8 bits a colour.
const (
	PairsFor18 = 3
	PairsFor24 = 4
)

// Read sets the mapping of a link that has more than three pairs, or offers each that a pin can choose.
func Read(d *draft.Draft, lines []page.Line, link Link) {
	tenBits := slices.IndexFunc(lines, hasTenBits)
	if link.Pairs > PairsFor24 || tenBits >= 0 && link.Pairs != PairsFor24 {
		at := d.Cites["interface.type"]
		d.Omit(Key, at, "%s is left out, since the link carries 10 bits a colour, and a spec's mappings carry 6 or 8", Key).
			Advise("see whether the panel takes 8 bits on its first four pairs")
		return
	}
	if link.Pairs == 0 && link.Depth == panel.JEIDA18.Depth() {
		readSixBits(d, lines)
		return
	}
	// Sheets of 6-bit panels may print a transmitter's diagram with all four pairs.
	hasEightBits := link.Pairs == PairsFor24 || link.Depth == panel.VESA24.Depth()
	if !hasEightBits {
		return
	}
	if i := slices.IndexFunc(lines, countsFromHighestBit); i >= 0 {
		d.Omit(Key, lines[i].Place, "%s is left open, since the sheet seems to number its bits from the highest", Key).
			Advise("choose %s if the fourth pair carries the two highest bits, and %s if the two lowest", panel.VESA24, panel.JEIDA24)
		return
	}
	r := reader{Draft: d, lines: lines, pins: link.Pins, clues: cluesIn(lines), selectors: selectorsOf(link.Pins)}
	if r.selectors == nil {
		r.selectors = selectorInText(lines)
	}
	if r.selectors == nil {
		r.selectors = unnamedSelector(r.clues, lines)
	}
	var found []panel.Mapping
	for _, m := range []panel.Mapping{panel.VESA24, panel.JEIDA24} {
		if r.cluesFor(m) != nil {
			found = append(found, m)
		}
	}
	switch {
	case r.selectors != nil:
		r.offerChoices(found)
	case len(found) > 1:
		r.offerBoth(found)
	case len(found) == 1:
		d.Interface.Mapping = found[0]
		d.CiteWords(Key, r.bestRow(found[0]))
	}
}

// readSixBits is for a 6-bit panel whose pins were not read. A second sign must confirm the number of colours.
func readSixBits(d *draft.Draft, lines []page.Line) {
	if i := slices.IndexFunc(lines, showsThreePairs); i >= 0 && selectorInText(lines) == nil {
		d.Interface.Mapping = panel.JEIDA18
		d.CiteWords(Key, lines[i].Row)
	}
}

type reader struct {
	*draft.Draft
	lines     []page.Line
	pins      []Pin
	clues     []clue
	selectors []selector
}

func (r *reader) cluesFor(m panel.Mapping) (clues []clue) {
	for _, c := range r.clues {
		if c.mapping == m {
			clues = append(clues, c)
		}
	}
	return clues
}

// bestRow returns the row of the first clue for a mapping, and one in text if there is any.
func (r *reader) bestRow(m panel.Mapping) page.Row {
	clues := r.cluesFor(m)
	typeset := slices.IndexFunc(clues, func(c clue) bool { return !r.lines[c.line].Scanned() })
	return r.lines[clues[max(0, typeset)].line].Row
}

func (r *reader) offerBoth(found []panel.Mapping) {
	for _, m := range found {
		r.Offer(Key, strconv.Quote(m.String()), r.bestRow(m).Place, "")
	}
	r.Omit(Key, r.bestRow(found[0]).Place, "%s is left open, since the sheet shows both %s and %s", Key, found[0], found[1]).
		Advise("see whether a pin chooses between them")
}

func (r *reader) offerChoices(found []panel.Mapping) {
	byFormat := slices.IndexFunc(r.selectors, func(s selector) bool { return s.format })
	byDepth := slices.IndexFunc(r.selectors, func(s selector) bool { return s.depth })
	choices := found
	// A pin with a format's name may only switch one 8-bit mapping to 6 bits.
	hasSixBits := byDepth >= 0 || r.cluesFor(panel.JEIDA18) != nil
	hasTwoPins := byFormat >= 0 && byDepth >= 0 && byFormat != byDepth
	if len(found) == 0 || byFormat >= 0 && !hasSixBits || hasTwoPins {
		choices = []panel.Mapping{panel.VESA24, panel.JEIDA24}
	}
	if hasSixBits {
		choices = append(choices, panel.JEIDA18)
	}
	for _, m := range choices {
		s := &r.selectors[max(0, byFormat)]
		if m == panel.JEIDA18 && byDepth >= 0 {
			s = &r.selectors[byDepth]
		}
		r.offer(m, s)
	}
	var names []string
	for i := range r.selectors {
		names = append(names, r.selectors[i].String())
	}
	r.Omit(Key, r.selectors[0].Line.Place, "%s is left open, since it depends on %s", Key, strings.Join(names, " and ")).
		Advise("choose the line that suits the board")
}

func (r *reader) offer(m panel.Mapping, s *selector) {
	clues := r.cluesFor(m)
	at := s.Line.Place
	if clues != nil {
		at = r.bestRow(m).Place
	}
	level := s.level(clues, r.lines, r.pins)
	// A pin that chooses between two orders of 8 bits may still be described by depths, as in "6-bit compatible".
	hasBothOrders := r.cluesFor(panel.VESA24) != nil && r.cluesFor(panel.JEIDA24) != nil
	if level == "" && s.depth && (m == panel.JEIDA18 || !hasBothOrders) {
		level = s.depthLevel(m, r.lines)
	}
	condition := s.String() + " chooses"
	if level != "" {
		condition = fmt.Sprintf("if %s is %s", s, level)
	}
	if clues == nil && m != panel.JEIDA18 && !s.format {
		condition += ", and the bit diagram shows this order"
	}
	r.Offer(Key, strconv.Quote(m.String()), at, condition)
}

// Heading reports whether a line may announce the bit diagram.
func Heading(line *page.Line) bool { return line.Has(headings...) }
