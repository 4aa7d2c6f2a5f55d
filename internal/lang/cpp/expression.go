package cpp

import (
	"errors"
	"fmt"
)

// ExpressionKind says which of an Expression's fields count.
type ExpressionKind uint8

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
	// Choice is "a ? b : c". In "a ?: c" the first two operands are the same.
	Choice
	// Call has the function first, then the arguments.
	Call
	Index
	// Select is "a.name" and Arrow "a->name". At is the name.
	Select
	Arrow
	// Cast has a type in Inner. Without an operand it is a type as an argument, as sizeof takes.
	Cast
	// Literal is a compound literal. Inner is all of "(type){ ... }".
	Literal
	// Statements is GCC's "({ ... })". Inner is the block.
	Statements
)

// Expression is a node of an expression's tree.
type Expression struct {
	Kind ExpressionKind
	// height counts the levels below it, which bounds the recursion of whoever walks the tree.
	height   int32
	At       Token
	Operands []*Expression
	// Inner are tokens that only a parser of declarations can read.
	Inner []Token
}

const (
	// maxHeight bounds a tree, in which each operator of "1 + 2 + 3" takes a level.
	maxHeight = 1000
	// maxJoinedString bounds a string that is joined from several. Only names matter.
	maxJoinedString = 256
)

// ParseExpression reads the expression with which tokens start, and returns the number of its tokens.
// After an error the expression is Unreadable, and the number is the index of the token at fault.
func ParseExpression(tokens []Token) (*Expression, int, error) {
	p := expressionParser{tokens: tokens}
	return p.finish(p.sequence())
}

// ParseOperand is ParseExpression up to a comma.
func ParseOperand(tokens []Token) (*Expression, int, error) {
	p := expressionParser{tokens: tokens}
	return p.finish(p.assignment())
}

// expressionParser stops at the first error, after which it sees no more tokens.
type expressionParser struct {
	tokens []Token
	pos    int
	depth  int
	err    error
}

func (p *expressionParser) finish(e *Expression) (*Expression, int, error) {
	if p.err == nil {
		return e, p.pos, nil
	}
	e = &Expression{}
	if len(p.tokens) > 0 {
		e.At = p.tokens[0]
	}
	return e, p.pos, p.err
}

func (p *expressionParser) peek(offset int) Token {
	if i := p.pos + offset; p.err == nil && i >= 0 && i < len(p.tokens) {
		return p.tokens[i]
	}
	return Token{}
}

func (p *expressionParser) next() Token {
	t := p.peek(0)
	if t.Kind != End {
		p.pos++
	}
	return t
}

func (p *expressionParser) accept(text string) bool {
	if !p.peek(0).Is(text) {
		return false
	}
	p.pos++
	return true
}

func (p *expressionParser) expect(text string) {
	if !p.accept(text) {
		p.fail(misplaced(p.peek(0)))
	}
}

func misplaced(t Token) error {
	if t.Kind == End {
		return errors.New("it ends early")
	}
	return fmt.Errorf("%q does not belong in a constant expression", t.Text)
}

func (p *expressionParser) fail(err error) *Expression {
	if p.err == nil {
		p.err = err
	}
	return &Expression{}
}

// nested parses a part of an expression. Every recursion of the parser goes through it.
func (p *expressionParser) nested(parse func(*expressionParser) *Expression) *Expression {
	if p.depth+1 >= maxNesting {
		return p.fail(fmt.Errorf("it nests more than %d deep", maxNesting))
	}
	p.depth++
	e := parse(p)
	p.depth--
	return e
}

func (p *expressionParser) node(kind ExpressionKind, at Token, operands ...*Expression) *Expression {
	e := &Expression{Kind: kind, At: at, Operands: operands}
	for _, operand := range operands {
		e.height = max(e.height, operand.height+1)
	}
	if e.height > maxHeight {
		return p.fail(fmt.Errorf("it has more than %d operators in a row", maxHeight))
	}
	return e
}

// sequence reads "a, b".
func (p *expressionParser) sequence() *Expression {
	e := p.assignment()
	for p.peek(0).Is(",") {
		comma := p.next()
		e = p.node(Binary, comma, e, p.assignment())
	}
	return e
}

func (p *expressionParser) assignment() *Expression {
	left := p.binary(1)
	switch operator := p.peek(0); {
	case p.accept("?"):
		yes := left
		if !p.peek(0).Is(":") {
			yes = p.nested((*expressionParser).sequence)
		}
		p.expect(":")
		return p.node(Choice, operator, left, yes, p.nested((*expressionParser).assignment))
	case IsAssignment(operator):
		p.pos++
		return p.node(Assign, operator, left, p.nested((*expressionParser).assignment))
	}
	return left
}

// IsAssignment knows "=", "|=" and their kin.
func IsAssignment(t Token) bool {
	switch t.Text {
	case "=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=":
		return t.Kind == Punct
	}
	return false
}

// precedence says how tightly a binary operator binds. It is 0 for anything else.
func precedence(operator string) int {
	switch operator {
	case "*", "/", "%":
		return 10
	case "+", "-":
		return 9
	case "<<", ">>":
		return 8
	case "<", "<=", ">", ">=":
		return 7
	case "==", "!=":
		return 6
	case "&":
		return 5
	case "^":
		return 4
	case "|":
		return 3
	case "&&":
		return 2
	case "||":
		return 1
	}
	return 0
}

// binary recurses once for each precedence at most.
func (p *expressionParser) binary(lowest int) *Expression {
	e := p.unary()
	for precedence(p.peek(0).Text) >= lowest {
		operator := p.next()
		e = p.node(Binary, operator, e, p.binary(precedence(operator.Text)+1))
	}
	return e
}

func (p *expressionParser) unary() *Expression {
	t := p.peek(0)
	switch t.Text {
	case "-", "+", "!", "~", "*", "&", "++", "--", "sizeof":
		p.pos++
		return p.node(Prefix, t, p.nested((*expressionParser).unary))
	}
	if t.Is("(") && StartsType(p.peek(1)) {
		return p.cast()
	}
	return p.postfix(p.primary())
}

// cast reads what starts with a type in parentheses.
func (p *expressionParser) cast() *Expression {
	start := p.pos
	sized := p.peek(-1).Is("sizeof")
	open := p.next()
	typeName := p.typeName()
	p.expect(")")
	if p.peek(0).Is("{") {
		p.braces()
		return p.postfix(&Expression{Kind: Literal, At: open, Inner: p.tokens[start:p.pos]})
	}
	e := p.node(Cast, open)
	if !sized {
		e = p.node(Cast, open, p.nested((*expressionParser).unary))
	}
	e.Inner = typeName
	return e
}

// typeName takes the tokens up to a comma or a closing parenthesis.
func (p *expressionParser) typeName() []Token {
	start := p.pos
	for open := 0; ; p.pos++ {
		switch t := p.peek(0); {
		case t.Kind == End, t.Is(";"), open == 0 && (t.Is(",") || t.Is(")")):
			return p.tokens[start:p.pos]
		case t.Is("("):
			open++
		case t.Is(")"):
			open--
		}
	}
}

// braces takes an opening brace and all up to the one that closes it.
func (p *expressionParser) braces() []Token {
	start := p.pos
	p.pos++
	for open := 1; open > 0; {
		switch t := p.next(); {
		case t.Kind == End:
			p.fail(misplaced(t))
			return nil
		case t.Is("{"):
			open++
		case t.Is("}"):
			open--
		}
	}
	return p.tokens[start:p.pos]
}

func (p *expressionParser) primary() *Expression {
	switch t := p.peek(0); {
	case t.Is("(") && p.peek(1).Is("{"):
		p.pos++
		e := &Expression{Kind: Statements, At: t, Inner: p.braces()}
		p.expect(")")
		return e
	case p.accept("("):
		e := p.nested((*expressionParser).sequence)
		p.expect(")")
		return e
	case StartsType(t) && p.peek(1).Kind == Name: // an argument such as "struct acme"
		return &Expression{Kind: Cast, At: t, Inner: p.typeName()}
	case t.Kind == String:
		return p.node(Leaf, p.joinedString())
	case t.Kind == Name, t.Kind == Number, t.Kind == Char, t.Kind == Unopened:
		return p.node(Leaf, p.next())
	default:
		return p.fail(misplaced(t))
	}
}

// joinedString reads strings in a row. A format may go on with macros that no header defines here.
func (p *expressionParser) joinedString() Token {
	joined := p.next()
	for p.peek(0).Kind == String || p.peek(0).Kind == Name {
		if t := p.next(); t.Kind == String && len(joined.Text) < maxJoinedString {
			joined.Text = joined.Text[:len(joined.Text)-1] + t.Text[1:]
		}
	}
	return joined
}

func (p *expressionParser) postfix(e *Expression) *Expression {
	for {
		switch t := p.peek(0); {
		case p.accept("["):
			e = p.node(Index, t, e, p.nested((*expressionParser).sequence))
			p.expect("]")
		case p.accept("."):
			e = p.node(Select, p.next(), e)
		case p.accept("->"):
			e = p.node(Arrow, p.next(), e)
		case p.accept("++"), p.accept("--"):
			e = p.node(Postfix, t, e)
		case p.accept("("):
			e = p.call(e)
		default:
			return e
		}
	}
}

func (p *expressionParser) call(function *Expression) *Expression {
	operands := []*Expression{function}
	for more := !p.peek(0).Is(")"); more; more = p.accept(",") {
		operands = append(operands, p.nested((*expressionParser).assignment))
	}
	p.expect(")")
	return p.node(Call, function.At, operands...)
}
