package loose

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/span"
)

// constant is an enumerator, or a variable that is const or has a name in capitals and is set once.
type constant struct {
	// tokens run from its name to the end of its value.
	tokens []cpp.Token
	number int64
	known  bool
}

func (t *Text) collectConstants() {
	times := map[string]int{}
	for s := range All(t.Statements) {
		if s.Kind == Assignment {
			times[s.Name]++
		}
	}
	for s := range All(t.Statements) {
		if s.Kind != Assignment || s.Index != nil || s.Value.IsList {
			continue
		}
		looksConstant := s.Name == strings.ToUpper(s.Name) && times[s.Name] == 1
		if looksConstant || HasWord(cpp.Join(s.Head), "const", "constexpr") {
			c := constant{tokens: s.Tokens[len(s.Head)-1:]}
			c.number, c.known = t.Eval(s.Value.Tokens)
			t.constants[s.Name] = append(t.constants[s.Name], c)
		}
	}
}

// constantBefore returns the last constant of a name before a token. Two classes may each have their own.
func (t *Text) constantBefore(name string, use cpp.Token) constant {
	all := t.constants[name]
	bySerial := func(c constant, serial int32) int { return cmp.Compare(c.tokens[0].Serial, serial) }
	next, _ := slices.BinarySearchFunc(all, use.Serial, bySerial)
	if next == 0 {
		return constant{}
	}
	return all[next-1]
}

// Eval returns the value of a constant expression.
func (t *Text) Eval(tokens []cpp.Token) (int64, bool) {
	if len(tokens) == 1 && tokens[0].Kind == cpp.Number {
		return literal(tokens[0].Text)
	}
	if len(tokens) == 0 {
		return 0, false
	}
	number, err := cpp.EvalC(t.preprocessor.Expand(tokens), func(name string) (int64, bool) {
		c := t.constantBefore(name, tokens[0])
		return c.number, c.known
	})
	return number, err == nil
}

// literal takes 08 and 09 for the decimals that their authors mean.
func literal(text string) (int64, bool) {
	number, err := cpp.EvalNumber(text)
	if err != nil {
		number, err = strconv.ParseInt(text, 10, 64)
	}
	return number, err == nil && !strings.Contains(text, ".")
}

// Spans covers some tokens, and the definitions in this file of the macros and constants that they use.
func (t *Text) Spans(tokens []cpp.Token) []span.Span {
	const mostDefinitions = 100
	spans := []span.Span{Span(tokens)}
	seen := map[string]bool{}
	for pending := [][]cpp.Token{tokens}; len(pending) > 0; pending = pending[1:] {
		for _, token := range pending[0] {
			if token.Kind != cpp.Name || seen[token.Text] || len(seen) == mostDefinitions {
				continue
			}
			definition := t.macros[token.Text]
			if definition == nil {
				definition = t.constantBefore(token.Text, tokens[0]).tokens
			}
			if definition != nil {
				seen[token.Text] = true
				spans = append(spans, Span(definition))
				pending = append(pending, definition)
			}
		}
	}
	return spans
}
