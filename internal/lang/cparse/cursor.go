package cparse

import "github.com/panelgen/panelgen/internal/lang/cpp"

// maxNesting bounds braces, statements and expressions.
const maxNesting = 100

// cursor is a place in tokens.
type cursor struct {
	tokens []cpp.Token
	pos    int
	// depth counts the constructs that are being read.
	depth int
}

// peek returns a token ahead or after, and End past either end.
func (c *cursor) peek(offset int) cpp.Token {
	if i := c.pos + offset; i >= 0 && i < len(c.tokens) {
		return c.tokens[i]
	}
	return cpp.Token{}
}

func (c *cursor) done() bool { return c.pos >= len(c.tokens) }

func (c *cursor) next() cpp.Token {
	t := c.peek(0)
	c.pos = min(c.pos+1, len(c.tokens))
	return t
}

func (c *cursor) at(text string) bool { return c.peek(0).Is(text) }

func (c *cursor) accept(text string) bool {
	if !c.at(text) {
		return false
	}
	c.pos++
	return true
}

func opens(t cpp.Token) bool  { return t.Is("(") || t.Is("[") || t.Is("{") }
func closes(t cpp.Token) bool { return t.Is(")") || t.Is("]") || t.Is("}") }

// operand returns the tokens up to a comma or a closing bracket. It also stops at
// what no initialiser has, so that a bracket left open does not swallow the file.
func (c *cursor) operand() []cpp.Token {
	start := c.pos
	for open := 0; !c.done() && !c.at(";") && !c.at("@") && !c.at("="); c.pos++ {
		switch t := c.peek(0); {
		case open == 0 && (t.Is(",") || closes(t)):
			return c.tokens[start:c.pos]
		case opens(t):
			open++
		case closes(t):
			open--
		}
	}
	return c.tokens[start:c.pos]
}

// skipBrackets passes the bracket at the cursor and its contents, and reports whether it is closed.
func (c *cursor) skipBrackets() bool {
	for open := 0; !c.done() && !c.at("@"); {
		if t := c.next(); opens(t) {
			open++
		} else if closes(t) {
			open--
		}
		if open <= 0 {
			return true
		}
	}
	return false
}
