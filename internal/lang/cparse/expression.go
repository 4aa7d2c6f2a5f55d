package cparse

import "github.com/panelgen/panelgen/internal/lang/cpp"

// ExpressionKind says which of an Expression's fields count.
type ExpressionKind int

// The kinds of expression.
const (
	// Unreadable is what could not be parsed.
	Unreadable ExpressionKind = iota
	// Leaf is a name, a number or a string.
	Leaf
	// Prefix, Postfix and Binary have their operator in At. So has Assign, as "=" or "|=".
	Prefix
	Postfix
	Binary
	Assign
	// Choice is "a ? b : c".
	Choice
	// Call has the function first, then the arguments.
	Call
	Index
	// Select is "a.name" and Arrow "a->name". At is the name.
	Select
	Arrow
	// Cast has a Type. Without an operand it is a type as an argument, as sizeof takes.
	Cast
	// Literal is a compound literal, in Value.
	Literal
	// Statements is GCC's "({ ... })", in Block.
	Statements
)

// Expression is a node of an expression's tree.
type Expression struct {
	Kind     ExpressionKind
	At       cpp.Token
	Operands []*Expression
	Type     Type
	Value    *Value
	Block    *Statement
}

// Expression parses the expression of a value.
func (f *File) Expression(v *Value) *Expression {
	p := parser{cursor: cursor{tokens: v.Tokens}, file: f}
	if e := p.expression(); p.done() {
		return e
	}
	return &Expression{At: v.At}
}

func node(kind ExpressionKind, at cpp.Token, operands ...*Expression) *Expression {
	return &Expression{Kind: kind, At: at, Operands: operands}
}

// closedBy returns e if the closing token follows.
func (p *parser) closedBy(text string, e *Expression) *Expression {
	if !p.accept(text) {
		return &Expression{At: e.At}
	}
	return e
}

func (p *parser) expression() *Expression {
	e := p.assignment()
	for p.at(",") {
		e = node(Binary, p.next(), e, p.assignment())
	}
	return e
}

func (p *parser) assignment() *Expression {
	p.depth++
	defer func() { p.depth-- }()
	e := p.binary(1)
	switch t := p.peek(0); t.Text {
	case "?":
		p.pos++
		yes := e
		if !p.at(":") {
			yes = p.expression()
		}
		return node(Choice, t, e, p.closedBy(":", yes), p.assignment())
	case "=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=":
		return node(Assign, p.next(), e, p.assignment())
	}
	return e
}

func (p *parser) binary(lowest int) *Expression {
	e := p.unary()
	for cpp.Precedence(p.peek(0).Text) >= lowest {
		operator := p.next()
		e = node(Binary, operator, e, p.binary(cpp.Precedence(operator.Text)+1))
	}
	return e
}

func (p *parser) unary() *Expression {
	p.depth++
	defer func() { p.depth-- }()
	t := p.peek(0)
	if p.depth > maxNesting {
		return &Expression{At: t}
	}
	switch t.Text {
	case "-", "+", "!", "~", "*", "&", "++", "--", "sizeof":
		return node(Prefix, p.next(), p.unary())
	}
	if !t.Is("(") || !startsType(p.peek(1)) {
		return p.postfix(p.primary())
	}
	sized := p.peek(-1).Is("sizeof")
	p.pos++
	e := p.closedBy(")", &Expression{Kind: Cast, At: t, Type: p.declarator(p.baseType()).Type})
	switch {
	case p.at("{"):
		return &Expression{Kind: Literal, At: t, Value: p.initialiser(e.Type)}
	case !sized:
		e.Operands = []*Expression{p.unary()}
	}
	return e
}

func (p *parser) primary() *Expression {
	switch t := p.peek(0); {
	case t.Is("(") && p.peek(1).Is("{"):
		p.pos++
		return p.closedBy(")", &Expression{Kind: Statements, At: t, Block: p.statement()})
	case p.accept("("):
		return p.closedBy(")", p.expression())
	case isTag(t):
		return &Expression{Kind: Cast, At: t, Type: p.declarator(p.baseType()).Type}
	case t.Kind == cpp.String:
		// A format may go on with macros that no header defines here.
		for p.pos++; p.peek(0).Kind == cpp.String || p.peek(0).Kind == cpp.Name; p.pos++ {
			t.Text = t.Text[:min(len(t.Text)-1, maxString)] + `"`
			if next := p.peek(0); next.Kind == cpp.String {
				t.Text = t.Text[:len(t.Text)-1] + next.Text[1:]
			}
		}
		return node(Leaf, t)
	case t.Kind == cpp.Name, t.Kind == cpp.Number, t.Kind == cpp.Char:
		return node(Leaf, p.next())
	}
	return &Expression{At: p.peek(0)}
}

// maxString bounds a string that is joined from several. Only names matter.
const maxString = 256

func (p *parser) postfix(e *Expression) *Expression {
	for e.Kind != Unreadable {
		switch t := p.peek(0); {
		case p.accept("["):
			e = p.closedBy("]", node(Index, t, e, p.expression()))
		case p.accept("."):
			e = node(Select, p.next(), e)
		case p.accept("->"):
			e = node(Arrow, p.next(), e)
		case p.accept("++"), p.accept("--"):
			e = node(Postfix, t, e)
		case p.accept("("):
			e = node(Call, e.At, e)
			for more := !p.at(")"); more; more = p.accept(",") {
				e.Operands = append(e.Operands, p.assignment())
			}
			e = p.closedBy(")", e)
		default:
			return e
		}
	}
	return e
}
