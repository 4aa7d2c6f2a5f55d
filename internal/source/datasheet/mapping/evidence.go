package mapping

import (
	"regexp"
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
	// flatLinkInput is the same input as TI's own sheets name it, such as D27.
	flatLinkInput = source.Pattern(`\bD(?:IN)?(\d{1,2})\b(?:[^+-]|$)`)
	// colourBits matches R0, R0-R5, R[5:0] and Red 7, also with a mark for the first or second pixel,
	// as in OR0, RE0 or R10.
	colourBits = source.Pattern(`\b[OED]?_?(R|G|B)(?:ED ?|REEN ?|LUE ?|[OEAB12])?[\[<(_]?(\d)` +
		`(?: ?[-~:] ?[OED]?[RGB]?[OEAB12]?(\d))?\b`)
	// spacedBit is a bit whose digit stands apart from its colour, as in "Red 7".
	spacedBit = source.Pattern(`\b(RED|GREEN|BLUE) (\d)\b`)
	// tableEntry is what a transmitter's table has for an input: a bit, a ground or a dash.
	tableEntry = source.Pattern(`^\(?(?:[OED]?([RGB])(?:ED|REEN|LUE|[OE12])?[\[<_]?(\d)|GND|-)(?:\W.*)?$`)
	// sixBitChip is a transmitter or receiver with three data pairs.
	sixBitChip = source.Pattern(`\b(?:DS90CF?36[3-6]|THC63LVD[MF]6[34]|SN[67]5LVDS8[46])`)
	// misreadBit is a bit whose digit OCR has taken for a letter.
	misreadBit = source.Pattern(`\b[RGB][OILZASGT]\b`)
)

// digitsLike has the digit that OCR takes for a letter.
var digitsLike = [...]string{'O': "0", 'I': "1", 'L': "1", 'Z': "2", 'A': "4", 'S': "5", 'G': "6", 'T': "7"}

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

// cluesIn returns what the lines say of the mapping.
func cluesIn(lines []page.Line) (clues []clue) {
	const most = 500 // keeps the time linear; a transmitter's table for two links and two mappings has some 60
	isFlatLink := slices.ContainsFunc(lines, namesLastFlatLinkInput)
	var table columns
	for i := 0; i < len(lines) && len(clues) < most; i++ {
		line := &lines[i]
		found := byName(line)
		if found == nil && page.HasDigit(line.Text) {
			text := upperText(line)
			found = byInput(text, isFlatLink)
			if found == nil {
				found = byRun(text)
			}
			if found == nil {
				found = table.add(bitsIn(text), i)
			}
		}
		for _, c := range found {
			c.line = i
			clues = append(clues, c)
		}
	}
	return clues
}

// namesLastFlatLinkInput tells a transmitter's table from that of a parallel bus, whose D0 to D23 carry other bits.
func namesLastFlatLinkInput(line page.Line) bool {
	return line.Has(lastFlatLinkHints...) && bitsIn(upperText(&line)) != nil
}

func upperText(line *page.Line) string {
	text := strings.ToUpper(line.Text)
	if line.Scanned() {
		text = misreadBit().ReplaceAllStringFunc(text, func(bit string) string { return bit[:1] + digitsLike[bit[1]] })
	}
	return text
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
func byInput(text string, isFlatLink bool) (clues []clue) {
	inputs := inputsIn(text)
	if inputs == nil && isFlatLink {
		inputs = numberedInputs(flatLinkInput(), text)
	}
	if inputs == nil {
		return nil
	}
	bitsFirst := bitsIn(text[:inputs[0].start]) != nil
	for i, in := range inputs {
		start := in.end
		end := len(text)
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
	return numberedInputs(nationalInput(), text)
}

// numberedInputs returns the inputs that go by National's numbers.
func numberedInputs(name *regexp.Regexp, text string) (inputs []input) {
	for _, m := range name.FindAllStringSubmatchIndex(text, -1) {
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
	text = spacedBit().ReplaceAllString(strings.ReplaceAll(text, "(", " ("), "$1$2")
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
	if !line.Has(tenthBitHints...) {
		return false
	}
	bits := bitsIn(strings.ToUpper(line.Text))
	return slices.Contains(bits, "R9") && slices.Contains(bits, "G9")
}

// showsThreePairs reports whether a line names a chip for 6 bits, or has the first pair of a 6-bit panel.
func showsThreePairs(line page.Line) bool {
	text := upperText(&line)
	bits := strings.Join(bitsIn(text), " ")
	isFirstPair := bits == "R0 R1 R2 R3 R4 R5 G0" || strings.Contains(bits, "G0 R5 R4 R3 R2 R1 R0")
	return isFirstPair || sixBitChip().MatchString(text)
}
