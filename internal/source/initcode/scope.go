package initcode

import (
	"iter"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// fillers are the words that say nothing by themselves.
var fillers = []string{"void", "else", "return", "static", "const", "break"}

// scope is the live lines of the file. What is left of one among the start-up's commands, or of
// a call, may be a command too.
func (d *document) scope(on []listing.Step) iter.Seq[source.Part] {
	first, last := linesOf(on)
	live := func(yield func(source.Part) bool) {
		isCall := map[int]bool{}
		for s := range loose.All(d.text.Statements) {
			isCall[s.Line()] = isCall[s.Line()] || s.Kind == loose.Call || s.Kind == loose.Row
		}
		tokens := slices.Concat(d.text.Tokens, slices.Concat(d.text.Defines...))
		slices.SortFunc(tokens, func(a, b cpp.Token) int { return int(a.Serial - b.Serial) })
		for len(tokens) > 0 {
			line := int(tokens[0].Line)
			var part source.Part
			for ; len(tokens) > 0 && int(tokens[0].Line) == line; tokens = tokens[1:] {
				part.Tokens = append(part.Tokens, tokenOf(tokens[0]))
			}
			switch {
			case first <= line && line <= last:
				part.Topic = source.TopicSequence
			case isCall[line]:
				part.Topic = source.TopicCode
			}
			if !yield(part) {
				return
			}
		}
	}
	return source.WithDropped(live, d.text.Dropped())
}

func tokenOf(t cpp.Token) source.Token {
	isSyntax := t.Kind == cpp.Punct || slices.Contains(fillers, t.Text)
	return source.Token{Span: t.Span(), Text: t.Text, Line: int(t.Line), Syntax: isSyntax, Attached: !t.Space}
}
