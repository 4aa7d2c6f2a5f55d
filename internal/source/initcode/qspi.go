package initcode

import (
	"bytes"
	"maps"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// checkQSPI refuses init code for QSPI, unless the user names the interface. The commands are the same on a
// controller's other buses.
func (d *document) checkQSPI(l *listing.Listing) {
	found, isQSPI := d.signOfQSPI(l)
	switch {
	case !isQSPI:
	case d.in.Interface == 0:
		d.refuseLink(found.line, found.text+": QSPI is not supported",
			"if your module is strapped for another bus, add --interface dbi for plain SPI, or dpi or dsi")
	default:
		const problem = "%s; the spec is for %s, and does not work on QSPI"
		d.Report(found.line, diag.Warning, source.RuleAssumed, problem, found.text, d.in.Interface).
			Remedy("check how the module is strapped")
	}
}

// signOfQSPI asks the strongest evidence first. A file may have a sequence for each bus, or a driver for several.
func (d *document) signOfQSPI(l *listing.Listing) (sign, bool) {
	switch {
	case l.HadQSPIHeaders:
		return sign{l.Line(), "each command is framed as on QSPI, by 02 00 and 00"}, true
	case saysQSPI(l.Name):
		return sign{l.Line(), "the sequence's name says QSPI"}, true
	case busOfWords(l.Name) != listing.Unshown && d.hasQSPISequence():
		return sign{}, false
	case saysQSPI(d.fileName()) && !loose.HasWord(d.fileName(), "mipi", "dsi"):
		return sign{l.Line(), "the file's name says QSPI"}, true
	case d.isClearlyDSI(l), d.showsVideo():
		return sign{}, false
	}
	// Where a board's header chooses a bus, its comments and conditions list the others.
	if chosen, ok := d.chosenBus(); ok {
		return sign{chosen.line, "this line chooses QSPI"}, saysQSPI(chosen.text)
	}
	if line := d.lineOfQSPI(); line != 0 {
		return sign{line, "this line speaks of QSPI"}, true
	}
	if line := d.lineOfQSPIFraming(); line != 0 {
		return sign{line, "this line frames a transfer as on QSPI"}, true
	}
	if d.showsPlainSPI() {
		return sign{}, false
	}
	if i := slices.IndexFunc(l.Steps, selectsSerialPixels); i >= 0 && loose.HasWord(d.in.Text, "spi") {
		return sign{l.Steps[i].Line, "c4 80 switches an AMOLED controller to the serial bus, " +
			"which is QSPI on most modules"}, true
	}
	controller, ok := d.namedController(l, qspiControllers)
	if !ok || d.commandBus(l) == listing.DSI && loose.HasWord(d.in.Text, "dsi") {
		return sign{}, false
	}
	return sign{controller.line, "most modules with the " + controller.text + " are on QSPI"}, true
}

func saysQSPI(text string) bool {
	return loose.HasPart(text, "qspi", "quadspi", "quad spi", "quad-spi", "quad_spi", "qadspi", "qad-spi", "qad_spi")
}

func (d *document) hasQSPISequence() bool {
	return slices.ContainsFunc(d.sequences, func(l *listing.Listing) bool { return saysQSPI(l.Name) })
}

// isClearlyDSI leaves out a word in the text, which may be about another of the controller's buses.
func (d *document) isClearlyDSI(l *listing.Listing) bool {
	return l.Bus == listing.DSI ||
		busOfWords(l.Name+" "+d.fileName()) == listing.DSI ||
		d.settings.ShowsDSI() && loose.HasWord(d.in.Text, "mipi", "dsi")
}

var (
	// quadFlag matches the flags of ESP-IDF, Linux and ESPHome for four data lines.
	quadFlag = source.Pattern(`(?i)quad_mode|_QIO\b|(?:TX|BUSFLAG|TYPE)_QUAD\b|bus_mode\W+quad`)
	// switchedOff matches the end of a line that gives a flag no value.
	switchedOff = source.Pattern(`(?i)[^=!]=\s*(?:0|false)\W*$|^#\s*define\s+\w+\s+\(?(?:0|false)\)?$`)
	// logCall matches a line that starts with a call which prints.
	logCall = source.Pattern(`(?i)^\w*(?:log|print)\w*\s*\(`)
	// plainSPI matches the names of the buses with one data line.
	plainSPI = source.Pattern(`(?i)(?:^|[^a-z0-9])(?:spi[ _-]?[34](?:$|[^0-9])|[34][ _-]?(?:wire|line|w|l)?[ _-]?spi)`)
)

// lineOfQSPI returns the first line that has the word or a flag for it, and is not about a memory chip, or 0.
func (d *document) lineOfQSPI() int {
	for line := 1; line <= d.text.Lines(); line++ {
		code := d.text.Code(line)
		text := code + " " + d.text.Comment(line)
		isQuad := saysQSPI(text) || loose.HasPart(text, "quad", "qio") && quadFlag().MatchString(text)
		// A message is often left over from the board that the code was copied from.
		isQuad = isQuad && !logCall().MatchString(code)
		if isQuad && !switchedOff().MatchString(code) && !loose.HasPart(text, "flash", "psram") {
			return line
		}
	}
	return 0
}

func (d *document) showsPlainSPI() bool {
	return plainSPI().MatchString(d.fileName() + " " + d.in.Text)
}

// framingWords are an opcode in its place above the address, or the address of a write to the panel's memory.
var framingWords = []string{"0x02000000", "0x32000000", "0x32002c00", "0x02002c00", "0x002c00", "0x003c00"}

// lineOfQSPIFraming returns the line of code that puts a header before a command, or 0.
func (d *document) lineOfQSPIFraming() int {
	lineOf := map[string]int{}
	tokens := slices.Concat(d.text.Tokens, slices.Concat(d.text.Defines...))
	for _, t := range tokens {
		for _, word := range framingWords {
			if t.Kind == cpp.Number && len(t.Text) >= len(word) && loose.HasPart(t.Text, word) {
				lineOf[word] = int(t.Line)
			}
		}
	}
	// Alone, the first opcode is just a bit of some register.
	if len(lineOf) > 1 || len(lineOf) == 1 && lineOf[framingWords[0]] == 0 {
		return slices.Min(slices.Collect(maps.Values(lineOf)))
	}
	for s := range loose.All(d.text.Statements) {
		if s.Kind == loose.Function && d.sendsQSPIHeader(s) {
			return s.Line()
		}
	}
	return 0
}

// sendsQSPIHeader reports whether a function sends 02, 00, a variable and 00, a call for each or in one array.
func (d *document) sendsQSPIHeader(function *loose.Statement) bool {
	const variable = -1
	var sent []int64
	for _, s := range function.Body {
		items := s.Value.Items
		if s.Kind == loose.Call && len(items) > 0 {
			items = items[len(items)-1:]
		}
		for _, item := range items {
			value, ok := d.text.Eval(item.Tokens)
			if !ok {
				value = variable
			}
			sent = append(sent, value)
		}
	}
	for i := range max(0, len(sent)-listing.QSPIHeaderSize+1) {
		if slices.Equal(sent[i:i+listing.QSPIHeaderSize], []int64{listing.QSPIWrite, 0, variable, 0}) {
			return true
		}
	}
	return false
}

// selectsSerialPixels knows the "SPI mode control" of Raydium's and Chipone's AMOLED controllers.
func selectsSerialPixels(s listing.Step) bool { return bytes.Equal(s.Data, []byte{0xc4, 0x80}) }
