package summary

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/mapping"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// connector is what the names in a pin table tell.
type connector struct {
	// at is the table's rows on its first page.
	at   page.Place
	rows []mapping.Pin
	// names are in upper case, by pin number, and text is the whole table in lower case.
	names   []string
	text    string
	scanned bool
}

var (
	pinNumber = source.Pattern(`^(\d{1,2})(?:(?:[-~,]{1,2}|to)\d{1,2})?$`)
	pinSign   = source.Pattern(`^[0-3]?[+-]$|^[0-3][PN]$`)
	nameEnd   = source.Pattern(`^(?:CLK|CK|IN\d?|[0-3]|(?:CLK|CK|CLKIN|IN)\d?[+-])$`)
	// spacedRange matches "5 - 12" and "R0 - R7", but not the sign with which a description starts.
	spacedRange = source.Pattern(`(\d) - ([A-Za-z]{0,5}\d)`)
	// differential matches half of a pair: RXIN0-, D2P, DP2, RX1[A]N, CLKN.
	differential = source.Pattern(`^[+-]|[+-]$|(?:\d|\]|CL?K|CLKIN|_C|^R[A-E12]{1,2})_?[PNM]$|` +
		`(?:D|IN|RX|CLK)[PN]_?\d$|^[PN]IN(?:D\d|C)$`)
	notVideo   = source.Pattern(`^[+-]?(?:V|A$|K$|[XY]|\d)|LED|EDID|BL|PWM|GND|VDD|VCC|VEE|AUX|USB|TP_|SEL|^D[+-]$`)
	colourPins = source.Pattern(`^(?:LCD_?|P)?(D?[RGB]|D|DATA|RED|GREEN|BLUE)` +
		`\[?(\d{1,2})(?:[-~:.]+[A-Z]*(\d{1,2}))?\]?$`)
)

// The shape of a pin table.
const (
	// mostPins is one more than a number of two digits.
	mostPins = 100
	// leastPins keeps a numbered list of notes from counting as a table.
	leastPins = 8
	// longestGap is the lines that a page's footer and the next header take.
	longestGap = 14
	// longestStep allows for a row such as "5-28 R0-B7".
	longestStep = 25
	// mostWordsForTwo is the length of a row that names two pins. In a longer one, numbers are part of a description.
	mostWordsForTwo = 9
	// shortestHalf is the name of half a pair, as in "D0P". "A+" and "K-" are the backlight's.
	shortestHalf = 3
)

// pinsOf returns the pins that a line names. Some tables have two in each row.
func pinsOf(line *page.Line) (pins []mapping.Pin) {
	if line.Text == "" || !page.HasDigit(line.Text[:1]) {
		return nil
	}
	closedUp := strings.NewReplacer(" ~ ", "~", "(", "", ")", "").Replace(line.Text)
	closedUp = spacedRange().ReplaceAllString(closedUp, "$1-$2")
	words := strings.Fields(strings.ToUpper(closedUp))
	for i := 0; i+1 < len(words); i++ {
		m := pinNumber().FindStringSubmatch(words[i])
		if m == nil || pinNumber().MatchString(words[i+1]) || i > 0 && len(words) > mostWordsForTwo {
			continue
		}
		number, _ := strconv.Atoi(m[1]) // two digits always parse
		for startsWithSpanningWord(words[i+1:]) {
			i++
		}
		if len(pins) == 0 || number > pins[0].Number {
			pins = append(pins, mapping.Pin{Number: number, Name: pinName(words[i+1:], line.Form), Line: line})
		}
	}
	return pins
}

func startsWithSpanningWord(words []string) bool {
	return len(words) > 1 && slices.Contains(spanningWords, words[0]) && differential().MatchString(words[1])
}

// pinName returns the name with which words start. It may have spaces in it.
func pinName(words []string, form page.Form) string {
	name := words[0]
	rest := words[1:]
	for len(rest) > 0 && slices.Contains(nameStarts, name) && nameEnd().MatchString(rest[0]) {
		name += rest[0]
		rest = rest[1:]
	}
	if len(rest) == 0 || !pinSign().MatchString(rest[0]) {
		return name
	}
	// In a ruled table, a lone dash is an empty cell.
	if rest[0] == "-" && (form != page.Words || !page.HasDigit(name)) {
		return name
	}
	return name + rest[0]
}

// pinRun is lines whose numbers rise. Page numbers and notes form runs of their own.
type pinRun struct {
	connector
	lastPin, lastLine, length int
}

func (r *pinRun) add(pins []mapping.Pin, lineIndex int) {
	for i, pin := range pins {
		if r.names[pin.Number] == "" || i == 0 {
			r.names[pin.Number] = pin.Name
		}
	}
	line := pins[0].Line
	r.rows = append(r.rows, pins...)
	r.scanned = r.scanned || line.Cells[0].Scanned
	r.text += line.Lower + "\n"
	r.at = r.at.With(line.Place)
	r.lastPin = pins[0].Number
	r.lastLine = lineIndex
	r.length++
}

// runFor returns the run that a pin goes on with, or nil.
func runFor(open []*pinRun, number int) (best *pinRun) {
	for _, r := range open {
		if step := number - r.lastPin; step <= 0 || step > longestStep {
			continue
		}
		if best == nil || r.lastPin > best.lastPin || r.lastPin == best.lastPin && r.length > best.length {
			best = r
		}
	}
	// A lone number other than 1 starts no table, unless the next one follows it.
	if best != nil && best.length == 1 && best.lastPin > 1 && number > best.lastPin+1 {
		return nil
	}
	return best
}

// connectorOf returns the first pin table that has a ground and carries video.
func connectorOf(lines []page.Line) (connector, bool) {
	var runs, open []*pinRun
	for i := range lines {
		pins := pinsOf(&lines[i])
		if pins == nil {
			continue
		}
		open = slices.DeleteFunc(open, func(r *pinRun) bool { return i-r.lastLine > longestGap })
		run := runFor(open, pins[0].Number)
		if run == nil {
			run = &pinRun{connector: connector{at: lines[i].Place, names: make([]string, mostPins)}}
			runs = append(runs, run)
			open = append(open, run)
		}
		run.add(pins, i)
	}
	for _, r := range runs {
		if r.length < leastPins || !source.HasPart(r.text, groundNames...) {
			continue
		}
		if data, _ := r.pairs(); data > 0 || r.parallel() != 0 {
			return r.connector, true
		}
	}
	return connector{}, false
}

func (c *connector) has(parts ...string) bool {
	return source.HasPart(strings.Join(c.names, " "), parts...)
}

// pairs counts the differential pairs that carry data and clocks.
func (c *connector) pairs() (data, clocks int) {
	// RXOC+ is a clock, unless the data pairs go by letters and the clock is spelt out.
	spelt := false
	var halves, described []string
	for number, name := range c.names {
		if len(name) >= shortestHalf && differential().MatchString(name) && !notVideo().MatchString(name) {
			halves = append(halves, name)
			spelt = spelt || source.HasPart(name, clockPins...)
			if c.describesClock(number) {
				described = append(described, name)
			}
		}
	}
	for _, name := range halves {
		if source.HasPart(name, clockPins...) || !spelt && strings.HasSuffix(strings.TrimRight(name, "+-_PNM"), "C") {
			clocks++
		} else {
			data++
		}
	}
	// No name tells the clock if that is misprinted, as in CIKIN.
	if clocks == 0 {
		clocks = len(described)
		data -= clocks
	}
	return (data + 1) / 2, (clocks + 1) / 2
}

// describesClock reports whether a pin's row calls it a clock.
func (c *connector) describesClock(number int) bool {
	return slices.ContainsFunc(c.rows, func(p mapping.Pin) bool {
		return p.Number == number && p.Line.Has("clock") && !p.Line.Has("data")
	})
}

// parallel returns the mapping of a parallel RGB bus, or 0.
func (c *connector) parallel() panel.Mapping {
	wires := map[string]uint32{}
	for _, name := range c.names {
		if c.scanned && len(name) == len("R0") {
			name = strings.NewReplacer("O", "0", "I", "1", "L", "1", "S", "5").Replace(name)
		}
		m := colourPins().FindStringSubmatch(name)
		if m == nil {
			continue
		}
		from, _ := strconv.Atoi(m[2]) // two digits always parse
		to, err := strconv.Atoi(m[3])
		if err != nil {
			to = from
		}
		for bit := min(from, to); bit <= max(from, to); bit++ {
			wires[m[1]] |= 1 << bit
		}
	}
	width := func(names []string) int {
		var all uint32
		for _, name := range names {
			all |= wires[name]
		}
		// From the first wire to the last, since a row between them may be misread.
		return max(0, bits.Len32(all)-bits.TrailingZeros32(all))
	}
	widths := [3]int{width(redPins), width(greenPins), width(bluePins)}
	// A processor's bus has numbered wires too, but no pixel clock.
	isNumbered := widths[0] == 0 && c.has(pixelClockPins...)
	for _, bus := range parallelBuses {
		all := bus.wires[0] + bus.wires[1] + bus.wires[2]
		if bus.suits(widths) || isNumbered && width(dataPins) == all {
			return bus.mapping
		}
	}
	return 0
}

// parallelBus is the wires of red, green and blue that a mapping takes.
type parallelBus struct {
	mapping panel.Mapping
	wires   [3]int
	// mayLack is how many wires of a colour may go unread, without the bus looking like another.
	mayLack int
}

var parallelBuses = []parallelBus{
	{panel.RGB888, [3]int{8, 8, 8}, 1},
	{panel.RGB666, [3]int{6, 6, 6}, 0},
	{panel.RGB565, [3]int{5, 6, 5}, 0},
}

// suits reports whether the colours have the bus's widths. One of them must be whole.
func (b parallelBus) suits(widths [3]int) bool {
	hasWhole := false
	for i, width := range widths {
		if width > b.wires[i] || width < b.wires[i]-b.mayLack {
			return false
		}
		hasWhole = hasWhole || width == b.wires[i]
	}
	return hasWhole
}
