package source

import (
	"cmp"
	"iter"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/span"
)

// Ledger accounts for a panel's description. All of it is unread until a reader marks
// it, by [Result.Keep] or by a method here, and [Result.Account] lists what is left.
type Ledger struct {
	scope   iter.Seq[Part]
	used    []span.Span
	blurred []span.Span
	shape   []Remainder
}

// Part is a property, a statement or a line of a panel's description.
type Part struct {
	// Name is relative to the panel, so that two files can be compared by it: a property's
	// path, or the function around a statement. Parts of one name are compared in order.
	// A line of text has none.
	Name  string
	Topic Topic
	// Page is set in a PDF, which has no lines.
	Page   int
	Tokens []Token
}

// Token is the smallest piece of a part that can be read. A property without a
// value has one token without text.
type Token struct {
	span.Span
	// Text is what diff compares, so one value is spelled in one way where the parser can.
	Text string
	// File is empty for the input itself. Line is 0 in a file without lines.
	File string
	Line int
	// MacroFile and MacroLine are where a macro's definition spells the token, if one does.
	MacroFile string
	MacroLine int
	// Syntax is set for punctuation and the like. It is never unread by itself.
	Syntax bool
	// Attached is set if no space is to be shown before it.
	Attached bool
}

// Topic is what a part is about, as far as can be told without reading it.
type Topic uint8

// The topics.
const (
	TopicOther     Topic = iota
	TopicWiring          // it ties the panel to one board: supplies, GPIOs, endpoints
	TopicLink            // lanes, pixel format, link mode
	TopicSequence        // commands, or the order of reset and supplies
	TopicCode            // a program's statement, which may hold a link or a sequence too
	TopicOtherFile       // a patch's change to a file that gave no panel
	TopicExtra           // a dump's extras, such as its text column; they count only against a file that has them too
)

// NewLedger starts the account of one panel. The scope is the panel's whole description,
// without comments and dead code. It is walked after the reader has returned, and may reuse a part's
// tokens for the next.
func NewLedger(scope iter.Seq[Part]) *Ledger { return &Ledger{scope: scope} }

// Use marks spans whose values went into the panel, or were checked against it.
func (l *Ledger) Use(spans ...span.Span) { l.used = appendSpans(l.used, spans) }

// Ignore marks a span that is understood and has no effect, such as padding. The
// reason is for those who read the call.
func (l *Ledger) Ignore(s span.Span, _ Reason) { l.Use(s) }

// Reason says why a span has no effect on a panel.
type Reason string

// Blur marks spans that were read, but that the spec holds in a way that other values
// come to as well, such as a rounded figure. They are not reported, and diff still
// compares their tokens, whatever other marks they have.
func (l *Ledger) Blur(spans ...span.Span) { l.blurred = appendSpans(l.blurred, spans) }

// Shape notes what a file says by its arrangement, and not by a value, such as the section in which a
// line stands. Like a blurred value, it is not reported, and diff compares it.
func (l *Ledger) Shape(name, value string, at Lines) {
	l.shape = append(l.shape, Remainder{Name: name, Tokens: []string{value}, Text: value, Lines: []Lines{at}})
}

// Clone returns a ledger with the same scope and marks, for a variant of the panel.
func (l *Ledger) Clone() *Ledger {
	return &Ledger{scope: l.scope, used: slices.Clone(l.used), blurred: slices.Clone(l.blurred), shape: slices.Clone(l.shape)}
}

// Keep records where the file states the value of a key, which marks the place's span.
// A later place for the same key replaces it, and leaves the earlier one unread.
func (r *Result) Keep(key string, place Place) {
	if r.Places == nil {
		r.Places = map[string]Place{}
	}
	r.Places[key] = place
}

// spanSet is spans in order, none of which touches another.
type spanSet []span.Span

func newSpanSet(spans []span.Span) spanSet {
	spans = slices.Clone(spans)
	slices.SortFunc(spans, func(a, b span.Span) int { return cmp.Compare(a.Start, b.Start) })
	return appendSpans(spans[:0], spans)
}

// appendSpans joins each span to the last one if it starts within that, as most of a parser's do.
func appendSpans(list, spans []span.Span) []span.Span {
	for _, s := range spans {
		last := len(list) - 1
		switch {
		case s.Empty():
		case last >= 0 && list[last].Start <= s.Start && s.Start <= list[last].End:
			list[last].End = max(list[last].End, s.End)
		default:
			list = append(list, s)
		}
	}
	return list
}

// touches reports whether any of a span is in the set.
func (set spanSet) touches(s span.Span) bool {
	i := set.firstToReach(s.Start + 1)
	return !s.Empty() && i < len(set) && set[i].Start < s.End
}

// firstToReach returns the index of the first span that ends at a position or after it.
func (set spanSet) firstToReach(end int) int {
	i, _ := slices.BinarySearchFunc(set, end, func(member span.Span, end int) int { return cmp.Compare(member.End, end) })
	return i
}

// covers reports whether all of a span is in the set. A token that has no span stays unread.
func (set spanSet) covers(s span.Span) bool {
	i := set.firstToReach(s.End)
	return !s.Empty() && i < len(set) && set[i].Start <= s.Start
}
