// Package signals reads the polarities of the syncs and of DE, and the clock edge on which
// the panel samples, where a datasheet gives them in words.
package signals

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// The keys that this package sets.
const (
	HSyncKey = "interface.hsync_polarity"
	VSyncKey = "interface.vsync_polarity"
	DEKey    = "interface.de_polarity"
	EdgeKey  = "interface.sample_edge"
)

var (
	// mention matches a signal, or a polarity. Its groups are named below.
	mention = source.Pattern(`\b(?:(h[-_ ]?sync|hsd?|horizontal sync\w*)|(v[-_ ]?sync|vsd?|vertical sync\w*)|` +
		`(den?|enab|data enable)|` +
		`(?:(active[- ]low|low[- ]active|negative)|(active[- ]high|high[- ]active|positive))([- ](?:edge|going))?)\b`)
	edge = source.Pattern(`\b(?:(rising|positive)|falling|negative)\b`)
)

// The groups of mention. Those of the signals come first, in the order of polarityKeys.
const (
	negativeGroup = 4
	edgeGroup     = 6
)

var polarityKeys = [...]string{HSyncKey, VSyncKey, DEKey}

var (
	// hints spare most lines the patterns.
	hints = []string{"negative", "positive", "active", "edge"}
	// conditional marks a line that gives one of several settings.
	conditional = page.Vocabulary{
		Words: []string{
			"if", "when", "either", "or", "not", "default", "pol", "hdpol", "vdpol", "hspol", "vspol", "depol",
		},
		Parts: []string{"select", "clkpol", "invert", "revers", "programm", "regist", "depend"},
	}
	// otherSubject marks a line in which "HS" or "negative" means something else.
	otherSubject = page.Vocabulary{
		Words: []string{"mipi", "lp", "lvds", "mv", "ns"},
		Parts: []string{"differential", "voltage"},
	}
	sampling   = page.Vocabulary{Parts: []string{"latch", "sampl", "captur", "fetch", "clockedin"}}
	pixelClock = page.Vocabulary{
		Words: []string{"clk", "dclk", "pclk", "dotclk", "clkin", "nclk", "ck", "dck", "clock"},
	}
	otherClock = page.Vocabulary{
		Words: []string{"scl", "sck", "sclk", "spi", "sda", "sdi", "wr", "wrx", "rd", "cs", "csx", "ld", "stv", "ckv"},
		Parts: []string{"serial", "touch", "command", "output"},
	}
)

// statement is a value that a line gives for a key.
type statement[T comparable] struct {
	value T
	line  *page.Line
}

// Read sets what the sheet states, if it states only one value for it.
func Read(d *draft.Draft, lines []page.Line) {
	traits := d.Interface.Type.Traits()
	if !traits.SyncWires || d.StatesEDID {
		return
	}
	var polarities [len(polarityKeys)][]statement[timing.Polarity]
	var edges []statement[timing.Edge]
	for i := range lines {
		line := &lines[i]
		if !line.Has(hints...) {
			continue
		}
		terms := page.TermsOf(line.Lower)
		if terms.Say(otherSubject) {
			continue
		}
		if !terms.Say(conditional) {
			addPolarities(&polarities, line)
		}
		edges = append(edges, edgesIn(line, terms)...)
	}
	in := &d.Interface
	in.HSync = settle(d, HSyncKey, polarities[0])
	in.VSync = settle(d, VSyncKey, polarities[1])
	in.DE = settle(d, DEKey, polarities[2])
	if traits.ClockWire {
		in.SampleEdge = settle(d, EdgeKey, edges)
	}
}

// addPolarities gives each polarity of a line to the signals that are named before it.
func addPolarities(found *[len(polarityKeys)][]statement[timing.Polarity], line *page.Line) {
	var signals []int
	described := false
	for _, m := range mention().FindAllStringSubmatch(line.Lower, -1) {
		signal := slices.IndexFunc(m[1:negativeGroup], func(group string) bool { return group != "" })
		if signal >= 0 {
			if described {
				signals = nil
			}
			signals = append(signals, signal)
			described = false
			continue
		}
		described = true
		if m[edgeGroup] != "" {
			continue
		}
		polarity := timing.Positive
		if m[negativeGroup] != "" {
			polarity = timing.Negative
		}
		for _, signal := range signals {
			found[signal] = append(found[signal], statement[timing.Polarity]{polarity, line})
		}
	}
}

// edgesIn returns the edges on which a line has the pixels sampled. One that is under a condition counts as both.
func edgesIn(line *page.Line, terms page.Terms) (edges []statement[timing.Edge]) {
	if !line.Has("edge") || !terms.Say(sampling) || !terms.Say(pixelClock) || terms.Say(otherClock) {
		return nil
	}
	if terms.Say(conditional) {
		return []statement[timing.Edge]{{timing.Rising, line}, {timing.Falling, line}}
	}
	for _, m := range edge().FindAllStringSubmatch(line.Lower, -1) {
		value := timing.Falling
		if m[1] != "" {
			value = timing.Rising
		}
		edges = append(edges, statement[timing.Edge]{value, line})
	}
	return edges
}

// settle returns the value that all statements give, or zero.
func settle[T comparable](d *draft.Draft, key string, statements []statement[T]) (value T) {
	if statements == nil {
		return value
	}
	first := statements[0]
	if slices.ContainsFunc(statements, func(s statement[T]) bool { return s.value != first.value }) {
		d.Mention(key, first.line.Place, "%s is left out, since the sheet allows for both values", key)
		return value
	}
	typeset := slices.IndexFunc(statements, func(s statement[T]) bool { return !s.line.Scanned() })
	d.CiteWords(key, statements[max(0, typeset)].line.Row)
	return first.value
}
