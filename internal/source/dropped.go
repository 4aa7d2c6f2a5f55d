package source

import (
	"iter"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// WithDropped adds what [cpp.Preprocessor.Dropped] returns to a scope, a part for each line. No reader has
// seen those tokens, so they have no spans, and stay unread.
func WithDropped(scope iter.Seq[Part], dropped []cpp.Token) iter.Seq[Part] {
	return func(yield func(Part) bool) {
		for part := range scope {
			if !yield(part) {
				return
			}
		}
		var line Part
		for i, t := range dropped {
			token := Token{Text: t.Text, Line: int(t.Line), Syntax: t.Kind == cpp.Punct, Attached: !t.Space}
			line.Tokens = append(line.Tokens, token)
			if i+1 < len(dropped) && dropped[i+1].Line == t.Line {
				continue
			}
			if !yield(line) {
				return
			}
			line.Tokens = nil
		}
	}
}
