package cparse

import "github.com/panelgen/panelgen/internal/lang/cpp"

// Expression parses the expression of a value.
func (f *File) Expression(v *Value) *cpp.Expression {
	if e := f.parsed.expressions[v]; e != nil {
		return e
	}
	e, length, _ := cpp.ParseExpression(v.Tokens) // after an error it is Unreadable
	if length < len(v.Tokens) {
		e = &cpp.Expression{At: v.At}
	}
	f.parsed.expressions[v] = e
	return e
}

// TypeOf returns the type that a cast names.
func (f *File) TypeOf(cast *cpp.Expression) Type {
	p := parser{cursor: cursor{tokens: cast.Inner}, file: f}
	return p.declarator(p.baseType()).Type
}

// Literal returns the value of a compound literal, and whether it had to be parsed. The value may be nil.
func (f *File) Literal(e *cpp.Expression) (v *Value, parsedNow bool) {
	if v, ok := f.parsed.literals[e]; ok {
		return v, false
	}
	v = f.Initialiser(e.Inner)
	f.parsed.literals[e] = v
	return v, true
}

// Block returns the block of a "({ ... })", and whether it had to be parsed.
func (f *File) Block(e *cpp.Expression) (block *Statement, parsedNow bool) {
	if block, ok := f.parsed.blocks[e]; ok {
		return block, false
	}
	p := parser{cursor: cursor{tokens: e.Inner}, file: f}
	block = p.statement()
	f.parsed.blocks[e] = block
	return block, true
}

// expression reads one at the cursor. After an error it is Unreadable, and the cursor is at the fault.
func (p *parser) expression() *cpp.Expression { return p.parseWith(cpp.ParseExpression) }

// operandExpression is expression up to a comma.
func (p *parser) operandExpression() *cpp.Expression { return p.parseWith(cpp.ParseOperand) }

func (p *parser) parseWith(parse func([]cpp.Token) (*cpp.Expression, int, error)) *cpp.Expression {
	e, length, _ := parse(p.tokens[min(p.pos, len(p.tokens)):])
	p.pos += length
	return e
}
