package mapping

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// clue is a line that speaks for a mapping.
type clue struct {
	mapping panel.Mapping
	line    int
	// column counts the mappings that stand side by side in the line, from 0, and columns is their number.
	column, columns int
	// alone is set if the line's other columns are empty.
	alone bool
	named bool
}

var (
	// thineInput is an input of a THine transmitter, such as TD0, or the receiver's output RD0.
	thineInput = source.Pattern(`\b[TR]([A-D]) ?([0-6])\b`)
	// rangeEnd makes a whole pair of an input, as in "TA0-6".
	rangeEnd = source.Pattern(`^ ?[-~] ?(?:[TR][A-D])?6\b`)
	// nationalInput is an input of a National or TI transmitter, such as TxIN27, or the receiver's output.
	nationalInput = source.Pattern(`\b(?:TX? ?_?IN|RX? ?_?OUT) ?(\d{1,2})\b(?:[^+-]|$)`)
	// colourBits matches R0, R0-R5, R[5:0] and Red 7, also with a mark for odd or even pixels, as in OR0 or RE0.
	colourBits = source.Pattern(`\b[OE]?_?(R|G|B)(?:ED ?|REEN ?|LUE ?|[OEAB])?[\[<(]?(\d)(?: ?[-~:] ?[OE]?[RGB]?[OEAB]?(\d))?\b`)
	// tableEntry is what a transmitter's table has for an input: a bit, a ground or a dash.
	tableEntry = source.Pattern(`^\(?(?:[OE]?([RGB])[OE]?(\d)|GND|-)(?:\W.*)?$`)
	formatName = source.Pattern(`\b(?:(non[- ]?jeida|vesa|ns)|jeida)\b`)
	// misreadBit is a bit whose digit OCR has taken for a letter.
	misreadBit = source.Pattern(`\b[RGB][OIL]\b`)
	// reversedBits shows a sheet that counts its bits from the highest.
	reversedBits = source.Pattern(`\b[RGB]0 ?[(:=] ?MSB|\b[RGB]7 ?[(:=] ?LSB`)
)

// nationalInputs are the inputs of each pair, the last sent first. TxIN27 is TD0.
var nationalInputs = [][panel.BitsPerLVDSClock]int{
	{0, 1, 2, 3, 4, 6, 7},
	{8, 9, 12, 13, 14, 15, 18},
	{19, 20, 21, 22, 24, 25, 26},
	{27, 5, 10, 11, 16, 17, 23},
}

// lastPair carries the two bits of each colour that a 6-bit panel lacks.
const lastPair = 3

// runs are the bits that only one mapping sends next to each other, in this order or the
// reverse. VESA's first three pairs are also those of a 6-bit panel, so they prove nothing.
var runs = []struct {
	bits    string
	mapping panel.Mapping
}{
	{"R6 R7 G6 G7", panel.VESA24},
	{"R7 R6 G7 G6", panel.VESA24},
	{"G6 G7 B6 B7", panel.VESA24},
	{"R0 R1 G0 G1", panel.JEIDA24},
	{"B0 B1 G0 G1 R0 R1", panel.JEIDA24},
	{"R1 R0 G1 G0", panel.JEIDA24},
	{"R2 R3 R4 R5 R6 R7 G2", panel.JEIDA24},
	{"G3 G4 G5 G6 G7 B2 B3", panel.JEIDA24},
}

var (
	aboutMapping = page.Vocabulary{
		Words: []string{"map", "mode", "lvds", "bit", "bits", "data", "type"},
		Parts: []string{"mapping", "format", "フォ", "マッピング", "格式"},
	}
	// aboutOtherStandards is for what else VESA has published.
	aboutOtherStandards = page.Vocabulary{
		Words: []string{"edid", "ddc", "cvt", "dmt", "gtf", "fpdm", "edp", "hz", "dpms", "spwg", "psr"},
		Parts: []string{"timing", "mount", "hole", "screw", "displayport", "resolution", "measur", "connector"},
	}
)

// cluesIn returns what the lines say of the mapping.
func cluesIn(lines []page.Line) (clues []clue) {
	const most = 500 // keeps the time linear; a transmitter's table for two links and two mappings has some 60
	for i := 0; i < len(lines) && len(clues) < most; i++ {
		line := &lines[i]
		found := byName(line)
		if found == nil && page.HasDigit(line.Text) {
			text := upperText(line)
			found = byInput(text)
			if found == nil {
				found = byRun(text)
			}
		}
		for _, c := range found {
			c.line = i
			clues = append(clues, c)
		}
	}
	return clues
}

func upperText(line *page.Line) string {
	text := strings.ToUpper(line.Text)
	if line.Scanned() {
		text = misreadBit().ReplaceAllStringFunc(text, strings.NewReplacer("O", "0", "I", "1", "L", "1").Replace)
	}
	return text
}

// byName reads a sentence such as "Data mapping is JEIDA format".
func byName(line *page.Line) (clues []clue) {
	if !line.Has("jeida", "vesa", "ns ") {
		return nil
	}
	terms := page.TermsOf(line.Lower)
	if !terms.Has("jeida") && (!terms.Say(aboutMapping) || terms.Say(aboutOtherStandards)) {
		return nil
	}
	names := formatName().FindAllStringSubmatch(line.Lower, -1)
	// "NS" is National's name for VESA's mapping, but far more often a unit.
	isNational := line.Has("ns lvds format", "ns format") || terms.Has("jeida")
	names = slices.DeleteFunc(names, func(m []string) bool { return m[0] == "ns" && !isNational })
	for _, m := range names {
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

func sideBySide(clues []clue, columns int) []clue {
	for i := range clues {
		clues[i].columns = columns
	}
	return clues
}

// input is an input of a transmitter, as a text names it.
type input struct {
	// slot counts the pair's bits from the last sent.
	pair, slot int
	start, end int
}

// byInput reads a row of a transmitter's table, such as "50 TD0 R6 R0". The bits may stand before
// their input, and a row may hold several inputs.
func byInput(text string) (clues []clue) {
	inputs := inputsIn(text)
	if inputs == nil {
		return nil
	}
	bitsFirst := bitsIn(text[:inputs[0].start]) != nil
	for i, in := range inputs {
		start, end := in.end, len(text)
		switch {
		case bitsFirst && i == 0:
			start, end = 0, in.start
		case bitsFirst:
			start, end = inputs[i-1].end, in.start
		case i+1 < len(inputs):
			end = inputs[i+1].start
		}
		clues = append(clues, in.clues(entriesIn(text[start:end]))...)
	}
	return clues
}

func (in input) clues(entries []string) (clues []clue) {
	filled := slices.DeleteFunc(slices.Clone(entries), func(entry string) bool { return entry == "-" })
	for column, entry := range entries {
		if m := mappingWith(entry, in.pair, in.slot); m != 0 {
			clues = append(clues, clue{mapping: m, column: column, alone: len(filled) == 1})
		}
	}
	return sideBySide(clues, len(entries))
}

// inputsIn returns the inputs that a text names, in one maker's terms or the other's.
func inputsIn(text string) (inputs []input) {
	for _, m := range thineInput().FindAllStringSubmatchIndex(text, -1) {
		// RA0 and RB0 may also be a bit of red on the first and the second link.
		isColour := text[m[0]] == 'R' && text[m[2]] <= 'B'
		if !isColour && !rangeEnd().MatchString(text[m[1]:]) {
			inputs = append(inputs, input{int(text[m[2]] - 'A'), int(text[m[4]] - '0'), m[0], m[1]})
		}
	}
	if inputs != nil {
		return inputs
	}
	for _, m := range nationalInput().FindAllStringSubmatchIndex(text, -1) {
		number, _ := strconv.Atoi(text[m[2]:m[3]]) // two digits always parse
		for pair, numbers := range nationalInputs {
			if slot := slices.Index(numbers[:], number); slot >= 0 {
				inputs = append(inputs, input{pair, slot, m[0], m[3]})
			}
		}
	}
	return inputs
}

// entriesIn returns the bits, such as "R6", and the grounds and dashes among them.
func entriesIn(text string) (entries []string) {
	for _, word := range strings.Fields(text) {
		switch m := tableEntry().FindStringSubmatch(word); {
		case m == nil:
		case m[1] != "":
			entries = append(entries, m[1]+m[2])
		default:
			entries = append(entries, strings.Trim(word, "()"))
		}
	}
	return entries
}

// mappingWith returns the only mapping that has an entry in a slot, or 0.
func mappingWith(entry string, pair, slot int) panel.Mapping {
	sent := panel.BitsPerLVDSClock - 1 - slot
	switch {
	case entry == panel.JEIDA24.Lanes()[pair][sent]:
		return panel.JEIDA24
	case pair != lastPair:
		return 0
	case entry == panel.VESA24.Lanes()[pair][sent]:
		return panel.VESA24
	case entry == "GND" && slot == 0:
		return panel.JEIDA18
	}
	return 0
}

// byRun reads the labels of a pair in the bit diagram, or the bits that a pin table gives for it.
func byRun(text string) (clues []clue) {
	bits := bitsIn(text)
	forwards := strings.Join(bits, " ")
	slices.Reverse(bits)
	backwards := strings.Join(bits, " ")
	starts := map[panel.Mapping]int{}
	for _, run := range runs {
		start := strings.Index(forwards, run.bits)
		if i := strings.LastIndex(backwards, run.bits); start < 0 && i >= 0 {
			start = len(backwards) - i - len(run.bits)
		}
		if _, known := starts[run.mapping]; start >= 0 && !known {
			starts[run.mapping] = start
			clues = append(clues, clue{mapping: run.mapping})
		}
	}
	slices.SortFunc(clues, func(a, b clue) int { return starts[a.mapping] - starts[b.mapping] })
	for i := range clues {
		clues[i].column = i
	}
	return sideBySide(clues, len(clues))
}

// bitsIn returns the colour bits that a text names, with ranges spelt out.
func bitsIn(text string) (bits []string) {
	for _, m := range colourBits().FindAllStringSubmatch(text, -1) {
		first := m[2][0]
		last := first
		if m[3] != "" {
			last = m[3][0]
		}
		for digit := min(first, last); digit <= max(first, last); digit++ {
			bits = append(bits, m[1]+string(digit))
		}
	}
	return bits
}

// hasTenBits reports whether a line lists the ninth and tenth bit of a colour.
func hasTenBits(line page.Line) bool {
	if !line.Has("r9", "g9", "b9") {
		return false
	}
	bits := bitsIn(strings.ToUpper(line.Text))
	return slices.Contains(bits, "R9") && slices.Contains(bits, "G9")
}

func countsFromHighestBit(line page.Line) bool {
	return line.Has("msb", "lsb") && reversedBits().MatchString(strings.ToUpper(line.Text))
}
