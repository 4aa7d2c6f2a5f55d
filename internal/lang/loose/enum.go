package loose

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// collectEnumerators takes the enums that have a number in hexadecimal. The others list devices and
// roles, whose names say more than their values.
func (t *Text) collectEnumerators() {
	isHex := func(token cpp.Token) bool { return strings.HasPrefix(strings.ToLower(token.Text), "0x") }
	followsKeyword := false
	for s := range All(t.Statements) {
		if followsKeyword && s.Kind == Row && slices.ContainsFunc(s.Tokens, isHex) {
			t.addEnumerators(s.Value.Items)
		}
		followsKeyword = s.Kind == Line && slices.ContainsFunc(s.Tokens, func(token cpp.Token) bool { return token.Is("enum") })
	}
}

func (t *Text) addEnumerators(items []Value) {
	c := constant{number: -1, known: true}
	for _, item := range items {
		c.tokens = item.Tokens
		c.number++
		if len(item.Tokens) > 1 {
			c.number, c.known = t.Eval(item.Tokens[2:]) // after the name and "="
		}
		name := item.Tokens[0].Text
		t.constants[name] = append(t.constants[name], c)
	}
}
