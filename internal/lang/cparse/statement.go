package cparse

import "github.com/panelgen/panelgen/internal/lang/cpp"

// StatementKind says which of a Statement's fields count.
type StatementKind int

// The kinds of statement.
const (
	// Evaluate has an Expression, which is nil for an empty statement.
	Evaluate StatementKind = iota
	// Block has its statements in Body.
	Block
	// Declare has Variables.
	Declare
	// If has a condition in Expression, and one or two branches in Body.
	If
	// Loop has a condition, which may be nil, and in Body its start, its body and its step.
	Loop
	// DoLoop is a Loop that tests last.
	DoLoop
	// Switch has an Expression, and the statements of its block in Body.
	Switch
	// Case has an Expression, which is nil for the default.
	Case
	// Label and Goto have the name in At.
	Label
	Goto
	Break
	Continue
	// Return may have an Expression.
	Return
)

// Statement is a node of a function's tree.
type Statement struct {
	Kind       StatementKind
	At         cpp.Token
	Expression *cpp.Expression
	// Through is the end of GCC's "case 1 ... 5".
	Through   *cpp.Expression
	Body      []*Statement
	Variables []Local
}

// Local is a function's variable. It has a Value in braces, an Expression, or neither.
type Local struct {
	Field
	Value      *Value
	Expression *cpp.Expression
}

// Body parses the function. A statement that cannot be parsed evaluates an Unreadable.
func (f *Function) Body() *Statement {
	if f.body == nil {
		f.body = (&parser{cursor: cursor{tokens: f.tokens}, file: f.file}).statement()
	}
	return f.body
}

func (p *parser) statement() *Statement {
	p.depth++
	defer func() { p.depth-- }()
	s := &Statement{At: p.peek(0)}
	switch {
	case p.depth > maxNesting:
		return p.unreadable(s)
	case p.accept("{"):
		s.Kind = Block
		for !p.done() && !p.accept("}") {
			s.Body = append(s.Body, p.statement())
		}
		return s
	case p.accept("if"):
		s.Kind = If
		s.Expression = p.condition()
		s.Body = []*Statement{p.statement()}
		if p.accept("else") {
			s.Body = append(s.Body, p.statement())
		}
		return s
	case p.accept("switch"):
		s.Kind = Switch
		s.Expression = p.condition()
		s.Body = p.statement().Body
		return s
	case p.at("for"), p.at("while"), p.at("do"):
		return p.loop(s)
	case p.accept("case"):
		s.Kind = Case
		s.Expression = p.operandExpression()
		if p.accept("...") {
			s.Through = p.operandExpression()
		}
		return p.endedBy(":", s)
	case p.accept("default"):
		s.Kind = Case
		return p.endedBy(":", s)
	case s.At.Kind == cpp.Name && p.peek(1).Is(":"):
		s.Kind = Label
		p.pos += 2
		return s
	}
	p.simpleStatement(s)
	return p.endedBy(";", s)
}

// simpleStatement reads one that a semicolon ends.
func (p *parser) simpleStatement(s *Statement) {
	switch {
	case p.at(";"), p.accept("fallthrough"):
	case p.accept("break"):
		s.Kind = Break
	case p.accept("continue"):
		s.Kind = Continue
	case p.accept("goto"):
		s.Kind = Goto
		s.At = p.next()
	case p.accept("return"):
		s.Kind = Return
		if !p.at(";") {
			s.Expression = p.expression()
		}
	case cpp.StartsType(s.At), s.At.Kind == cpp.Name && (p.peek(1).Kind == cpp.Name || p.peek(1).Is("*")):
		s.Kind = Declare
		s.Variables = p.locals()
	default:
		s.Expression = p.expression()
	}
}

func (p *parser) locals() (locals []Local) {
	base := p.baseType()
	for more := true; more; more = p.accept(",") {
		local := Local{Field: p.declarator(base)}
		if p.at("=") && p.peek(1).Is("{") {
			p.pos++
			local.Value = p.initialiser(local.Type)
		} else if p.accept("=") {
			local.Expression = p.operandExpression()
		}
		locals = append(locals, local)
	}
	return locals
}

func (p *parser) condition() *cpp.Expression {
	if !p.accept("(") {
		return &cpp.Expression{At: p.peek(0)}
	}
	e := p.expression()
	if !p.accept(")") {
		return &cpp.Expression{At: e.At}
	}
	return e
}

func (p *parser) loop(s *Statement) *Statement {
	start := &Statement{At: s.At}
	step := &Statement{At: s.At}
	s.Kind = Loop
	switch keyword := p.next(); {
	case keyword.Is("do"):
		s.Kind = DoLoop
		s.Body = []*Statement{start, p.statement(), step}
		if !p.accept("while") {
			return p.unreadable(s)
		}
		s.Expression = p.condition()
		return p.endedBy(";", s)
	case keyword.Is("while"):
		s.Expression = p.condition()
	case p.accept("("):
		start = p.statement()
		if !p.at(";") {
			s.Expression = p.expression()
		}
		if p.accept(";") && !p.at(")") {
			step.Expression = p.expression()
		}
		if !p.accept(")") {
			return p.unreadable(s)
		}
	}
	s.Body = []*Statement{start, p.statement(), step}
	return s
}

func (p *parser) endedBy(text string, s *Statement) *Statement {
	if !p.accept(text) {
		return p.unreadable(s)
	}
	return s
}

// unreadable passes the rest of a statement: up to its semicolon, or through its block.
func (p *parser) unreadable(s *Statement) *Statement {
	for !p.done() && !p.at("}") && !p.accept(";") {
		if p.at("{") {
			if !p.skipBrackets() {
				p.pos = len(p.tokens)
			}
			break
		}
		p.pos++
	}
	return &Statement{At: s.At, Expression: &cpp.Expression{At: s.At}}
}
