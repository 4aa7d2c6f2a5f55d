package summary

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/mapping"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

const (
	typeKey  = "interface.type"
	linksKey = "interface.links"
	lanesKey = "interface.lanes"
)

// The most that a spec can state.
const (
	mostLinks = 2
	mostLanes = 4
)

var (
	linkCount = source.Pattern(`\b(1|2|4|one|two|four|single|dual|double|quad)[ -]?` +
		`(?:channels?|links?|ports?|ch|pixels? ?(?:/|per) ?cl(?:oc)?k)\b`)
	laneCount = source.Pattern(`\b([1-4])[ -]?(?:data[ -])?lanes?\b`)
	choice    = source.Pattern(`\bor\b|selectable|\d ?/ ?\d|up to`)
	deOnly    = source.Pattern(`\bde(?: ?\(data enable\))?[ -](?:mode only|only)\b|\bonly (?:supports? )?de mode`)
)

// Interface sets the kind of interface, its width, its mapping and the depth. The pin
// table goes before the prose, and the sheet's own text before what OCR reads.
func Interface(d *draft.Draft, lines []page.Line) {
	pins := readType(d, lines)
	switch d.Interface.Type {
	case panel.LVDS:
		readLinks(d, lines, pins)
		readLVDSMapping(d, lines, pins)
	case panel.DSI, panel.EDP:
		readLanes(d, lines, pins)
	case panel.DPI:
		storeMapping(d, pins.parallel(), pins)
	}
	readDepth(d, lines)
	readDEOnly(d, lines, pins)
}

// readType sets the kind of interface. It returns the pin table, if that tells the kind.
func readType(d *draft.Draft, lines []page.Line) connector {
	pins, found := connectorOf(page.Typeset(lines))
	if !found {
		pins, found = connectorOf(lines)
	}
	inWords, at := busInWords(lines)
	if byPins := pins.bus(inWords); found && byPins != 0 {
		d.Interface.Type = byPins
		d.Cite(typeKey, pins.at)
		if inWords != 0 && inWords != byPins {
			d.FlagKey(typeKey, pins.at, "is %s by the pin table, but %s says %s", byPins, at, inWords).
				Advise("check it")
		}
		return pins
	}
	namesUnknown := func(l page.Line) bool { return l.Has(unknownInterfaces...) && l.Has("interface") }
	unknown := slices.IndexFunc(lines, namesUnknown)
	switch {
	case unknown >= 0:
		line := lines[unknown]
		d.Omit(typeKey, line.Place, "%s is left out: a spec has no such interface as %.60q", typeKey, line.Text)
	case inWords != 0:
		d.Interface.Type = inWords
		d.Cite(typeKey, at)
	}
	return connector{}
}

func readDEOnly(d *draft.Draft, lines []page.Line, pins connector) {
	// With sync pins, "DE only" is one of the modes that the panel has.
	bus := d.Interface.Type
	lacksSyncPins := bus == panel.DPI && pins.names != nil && !pins.has("HS")
	if bus != 0 && bus != panel.LVDS && !lacksSyncPins {
		return
	}
	saysSo := func(l page.Line) bool { return l.Has("only") && deOnly().MatchString(l.Lower) }
	if i := slices.IndexFunc(lines, saysSo); i >= 0 {
		d.Interface.DEOnly = true
		d.Cite("interface.de_only", lines[i].Place)
	}
}

// busesIn returns the kinds of interface that a text names.
func busesIn(lower string) (buses []panel.Bus) {
	terms := page.TermsOf(lower)
	for bus, named := range []bool{
		panel.LVDS: terms.Has("lvds"),
		panel.DPI:  terms.Has(parallelWords...),
		panel.EDP:  terms.Has("edp") || terms.HasPart("displayport"),
		panel.DSI:  terms.Has(dsiNames...) && !terms.Has(otherMIPINames...),
	} {
		if named {
			buses = append(buses, panel.Bus(bus))
		}
	}
	// "RGB" and "TTL" are also said of the data that a serial link carries.
	if len(buses) > 1 && !choice().MatchString(lower) && !strings.Contains(lower, "/") {
		buses = slices.DeleteFunc(buses, func(b panel.Bus) bool { return b == panel.DPI })
	}
	return buses
}

// busInWords returns the interface of the first line that names exactly one.
func busInWords(lines []page.Line) (panel.Bus, page.Place) {
	for _, line := range slices.Concat(page.Typeset(lines), lines) {
		if !line.Has(interfaceHints...) || line.Has(touchHints...) {
			continue
		}
		if buses := busesIn(line.Lower); len(buses) == 1 {
			return buses[0], line.Place
		}
	}
	return 0, page.Place{}
}

// bus returns the interface that the pins are for. Names alone do not tell LVDS from DSI.
func (c *connector) bus(inWords panel.Bus) panel.Bus {
	const leastPairs = 2 // of data; beside a parallel bus, one pair is a backlight's or a misread name
	data, clocks := c.pairs()
	switch parallel := c.parallel() != 0; {
	case parallel && (data < leastPairs || inWords == panel.DPI):
		return panel.DPI
	case data == 0:
		return 0
	case c.has("AUX"):
		return panel.EDP
	case clocks == 0:
		return 0
	case source.HasPart(c.text, dsiNames...) && !source.HasPart(c.text, "lvds"):
		return panel.DSI
	case source.HasPart(c.text, "lvds") && !source.HasPart(c.text, "mipi"):
		return panel.LVDS
	case inWords == panel.LVDS || inWords == panel.DSI:
		return inWords
	case c.has(lvdsPins...):
		return panel.LVDS
	}
	return 0
}

// statedCount returns the first count that a line with one of the hints gives, unless it offers a choice.
func statedCount(lines []page.Line, count *regexp.Regexp, hints ...string) (int, page.Row) {
	for _, line := range lines {
		if !line.Has(hints...) {
			continue
		}
		if m := count.FindStringSubmatch(line.Lower); m != nil && !choice().MatchString(line.Lower) {
			return numberOf(m[1]), line.Row
		}
	}
	return 0, page.Row{}
}

func numberOf(word string) int {
	for _, entry := range numberWords {
		if entry.word == word {
			return entry.number
		}
	}
	digit, _ := strconv.Atoi(word) // the patterns admit nothing else
	return digit
}

func readLinks(d *draft.Draft, lines []page.Line, pins connector) {
	_, clocks := pins.pairs()
	inWords, row := statedCount(lines, linkCount(), "lvds")
	links := max(inWords, clocks)
	at := row.Place
	if clocks > inWords {
		at = pins.at
	}
	switch {
	case links > mostLinks:
		d.Omit(linksKey, at, "%s is left out: the panel has %d LVDS links, and a spec has 1 or 2", linksKey, links)
	case links > 0:
		d.Interface.Links = links
		d.Cite(linksKey, at)
	}
	if 0 < inWords && inWords < clocks {
		d.FlagKey(linksKey, pins.at, "is %d by the pin table, but %s says %d", clocks, row.Place, inWords).
			Advise("check it")
	}
}

// LVDSMapping looks for the mapping once more, in lines that now have the labels of a pictured diagram.
func LVDSMapping(d *draft.Draft, lines []page.Line) {
	pins, _ := connectorOf(page.Typeset(lines))
	readLVDSMapping(d, lines, pins)
}

func readLVDSMapping(d *draft.Draft, lines []page.Line, pins connector) {
	link := mapping.Link{Pins: pins.rows}
	if data, clocks := pins.pairs(); clocks > 0 && data%clocks == 0 {
		link.Pairs = data / clocks
	}
	if link.Pairs == mapping.PairsFor18 {
		storeMapping(d, panel.JEIDA18, pins)
		return
	}
	if _, depths := firstDepths(lines); depths != nil {
		link.Depth = slices.Max(depths)
	}
	mapping.Read(d, lines, link)
}

func storeMapping(d *draft.Draft, m panel.Mapping, pins connector) {
	if m == 0 {
		return
	}
	d.Interface.Mapping = m
	d.Cite(mapping.Key, pins.at)
	// Where OCR misses a row, a wide bus looks like a narrow one.
	if pins.scanned && m != panel.RGB888 {
		d.Unconfirmed(mapping.Key, pins.at, nil)
	}
}

func readLanes(d *draft.Draft, lines []page.Line, pins connector) {
	data, clocks := pins.pairs()
	byPins := data / max(1, clocks)
	inWords, row := statedCount(page.Typeset(lines), laneCount(), "lane")
	if inWords == 0 && (byPins == 0 || pins.scanned) {
		inWords, row = statedCount(lines, laneCount(), "lane")
	}
	if d.Interface.Type == panel.DSI {
		ports, _ := statedCount(lines, linkCount(), dsiNames...)
		d.Ports = cmp.Or(ports, clocks)
		if max(ports, clocks) > 1 {
			d.Omit(lanesKey, cmp.Or(pins.at, row.Place), "the panel has two DSI ports, and a spec has one").
				Advise("%s is that of one port, so check that the panel can run on one", lanesKey)
		}
	}
	switch {
	case inWords > 0:
		d.Interface.Lanes = inWords
		d.Cite(lanesKey, row.Place)
		if byPins > 0 && byPins != inWords {
			d.FlagKey(lanesKey, row.Place, "is %d, but the pin table on %s has %d", inWords, pins.at, byPins).
				Advise("check it")
		}
	case 0 < byPins && byPins <= mostLanes:
		d.Interface.Lanes = byPins
		d.Cite(lanesKey, pins.at)
		if pins.scanned {
			d.Unconfirmed(lanesKey, pins.at, nil)
		}
	}
}
