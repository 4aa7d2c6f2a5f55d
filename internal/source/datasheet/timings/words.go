package timings

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// quantity is what a row counts along an axis, in the order of timing.Table's rows.
type quantity int

const (
	active quantity = iota
	total
	blanking
	frontPorch
	syncWidth
	backPorch
	syncAndBack
	quantities
)

// The axes, as timing.Table counts them.
const (
	horizontal = iota
	vertical
	noAxis
)

// option is a meaning that a row may have. Its cost says how far it is from the label.
type option struct {
	quantity quantity
	cost     int
}

// The costs of options. From unlikely on, an option needs a sum to confirm it.
const (
	// plain is what the label says.
	plain = 0
	// usual is what many sheets mean by it, such as a back porch that includes the sync.
	usual = 1
	// unlikely is what a few do, such as a "period" that is the active size.
	unlikely = 2
	// mislabeled is against the label. Two such rows cost less than one sum gains by holding instead of failing.
	mislabeled = 5
)

// wording is a label, cut into terms, with its symbol taken apart.
type wording struct {
	page.Terms
	symbolAxis int
	suffixes   page.Terms // what follows the h or v of each symbol, as in "thfp"
}

var symbol = source.Pattern(`^(?:t|f|lcd)?(w)?([hv])(?:sync|s)??` +
	`(|fp|f|fpd|frontporch|bp|bpd|backporch|b|bl|blk|blank|` +
	`pw|sw|spw|w|wh|wl|lw|sa|s|len|a|d|dp|act|active|disp|display|adr|da|res|t|tot|total|cyc|cycle|p)$`)

// partNumber matches a code such as a page's footer has, whose letters are no symbols.
var partNumber = source.Pattern(`\b[A-Z]{1,4}\d{3}[A-Z]{1,4}\d\w*`)

// physicalLayer matches the states and intervals of DSI's D-PHY, such as LP-11 and HS-PREPARE.
var physicalLayer = source.Pattern(`\blp-?[01]{2}\b|\bt?_?lpx\b|\bhs-0\b|d-?phy|` +
	`(?:hs|clk)[-_ ]?(?:prepare|zero|trail|settle|exit|post|term)`)

// NamesPhysicalLayer reports whether a text in lower case is about DSI's physical layer. Its
// tables speak of HS, clocks and periods too.
func NamesPhysicalLayer(lower string) bool {
	return source.HasPart(lower, physicalLayerHints...) && physicalLayer().MatchString(lower)
}

// mend corrects a term that is one letter away from a usual word. Makers misspell too, but
// only a long word can be mended safely where OCR had no part.
func mend(term string, scanned bool) string {
	const shortestTypeset = 7 // letters; a shorter word, such as "font", may be right as it stands
	if slices.Contains(spellings, term) || !scanned && len(term) < shortestTypeset {
		return term
	}
	if i := slices.IndexFunc(spellings, func(word string) bool { return page.Near(term, word) }); i >= 0 {
		return spellings[i]
	}
	return term
}

func wordingOf(r *limits.Row) wording {
	w := wording{Terms: page.TermsOf(partNumber().ReplaceAllString(r.Label, "")), symbolAxis: noAxis}
	for i, term := range w.Terms {
		w.Terms[i] = mend(term, r.Scanned)
		if slices.Contains(signalNames, term) && (i == 0 || w.Terms[i-1] != "t") {
			continue
		}
		if m := symbol().FindStringSubmatch(term); m != nil {
			w.symbolAxis = strings.Index("hv", m[2])
			w.suffixes = append(w.suffixes, m[3])
			if m[3] == "" && m[1] != "" {
				w.suffixes[len(w.suffixes)-1] = "w"
			}
		}
	}
	return w
}

// axis returns the axis that the label names. Its symbol comes last, since that is the likeliest to be misprinted.
func (w wording) axis() int {
	for _, words := range axisWords {
		switch across, down := w.Say(words[horizontal]), w.Say(words[vertical]); {
		case across && !down:
			return horizontal
		case down && !across:
			return vertical
		}
	}
	return w.symbolAxis
}

// axisIn returns the axis that a heading names.
func axisIn(heading string) int {
	return wording{Terms: page.TermsOf(heading), symbolAxis: noAxis}.axis()
}

// hintedAxis is for rows such as "One line scanning time" and "Frame period".
func (w wording) hintedAxis() int {
	switch {
	case w.Say(verticalHints):
		return vertical
	case w.Say(horizontalHints):
		return horizontal
	}
	return noAxis
}

// meanings returns what a row that counts pixels or lines may be, the likeliest
// first. Unless sure, the row is used only if a sum confirms it.
func (w wording) meanings(r *limits.Row) (options []option, sure bool) {
	front := w.Say(frontWords)
	back := w.Say(backWords)
	blank := w.Say(blankWords)
	all := slices.Concat(w.Terms, page.TermsOf(r.Remark))
	excludes := all.Say(excludingWords)
	sum := strings.Contains(r.Label, "+") || w.Has(plusWords...) || all.HasPart("includ") && !excludes
	hasFront := front || w.suffixes.Has(frontSuffixes...)
	hasBack := back || w.suffixes.Has(backSuffixes...)
	switch {
	case blank && !back && (sum || !front):
		return w.blanking(sum), true
	case hasFront && hasBack && (sum || front && back):
		return []option{{blanking, plain}}, w.HasPart(syncInSum...)
	case sum && hasBack && all.Say(syncTerms):
		return []option{{syncAndBack, plain}}, true
	case hasBack && strings.Contains(r.Label, "+"):
		return []option{{syncAndBack, plain}}, false
	case w.Say(startWords):
		return []option{{syncAndBack, plain}}, w.HasPart("datastart")
	case front:
		return []option{{frontPorch, plain}}, true
	case back && excludes:
		return []option{{backPorch, plain}}, true
	case back:
		return []option{{backPorch, plain}, {syncAndBack, usual}}, true
	case w.Say(totalWords):
		return []option{{total, plain}}, true
	}
	return w.vagueMeanings()
}

// blanking may also be said of the time from the sync's start to the first pixel.
func (w wording) blanking(sum bool) []option {
	if sum && !w.suffixes.Has(frontSuffixes...) && !w.HasPart("front") {
		return []option{{syncAndBack, plain}, {blanking, usual}}
	}
	return []option{{blanking, plain}, {syncAndBack, usual}, {backPorch, unlikely}}
}

// vagueMeanings is for the words that sheets use for several things.
func (w wording) vagueMeanings() (options []option, sure bool) {
	const shortLabel = 3 // terms; a longer one with "sync" in it is about the signal, and not its width
	shown := w.Say(activeWords)
	pulse := w.Say(pulseWords)
	period := w.Say(periodWords)
	enable := w.Say(enableWords)
	ofClock := w.HasPart(clockNames...)
	bySymbol := w.symbolMeanings()
	switch {
	case shown && w.suffixes.Has("sa"): // DSI's "sync active"
		return []option{{syncWidth, plain}}, true
	case shown && (pulse || w.HasPart("syncactive")):
		return []option{{active, plain}, {syncWidth, plain}}, true
	case shown:
		return []option{{active, plain}, {total, usual}}, true
	case enable && w.Has("low") && w.axis() != noAxis:
		return []option{{blanking, plain}}, true
	case enable && (pulse || w.Has("high") && !period):
		return []option{{active, plain}}, false
	case pulse && period && bySymbol != nil && bySymbol[0].quantity == active:
		return bySymbol, true
	case pulse && period:
		return []option{{total, plain}, {syncWidth, plain}}, true
	case pulse:
		return []option{{syncWidth, plain}, {active, unlikely}}, !ofClock
	case period && w.Has("high") && bySymbol == nil:
		return []option{{active, plain}, {total, unlikely}}, true
	case period && w.Has("low") && bySymbol == nil:
		return []option{{blanking, plain}, {syncWidth, usual}}, false
	case period && (bySymbol == nil || bySymbol[0].quantity == total):
		return []option{{total, plain}, {active, unlikely}, {syncWidth, unlikely}}, !ofClock
	case period: // it is said of any interval, so the symbol knows better
		return append(bySymbol, option{total, usual}), true
	case bySymbol != nil:
		return bySymbol, true
	case w.Say(syncWords):
		isWidth := len(w.Terms) <= shortLabel && !ofClock && !w.Has(betweenSignals...)
		return []option{{syncWidth, plain}, {total, unlikely}}, isWidth
	}
	return nil, false
}

func (w wording) symbolMeanings() []option {
	if w.suffixes == nil {
		return nil
	}
	for _, entry := range suffixMeanings {
		if w.suffixes.Has(entry.suffixes...) {
			return slices.Clone(entry.options)
		}
	}
	return []option{{total, plain}}
}
