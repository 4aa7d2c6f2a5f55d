package loose

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// maxNesting is far above real use. Deeper brackets are taken as unclosed, and deeper conditions as words.
const maxNesting = 50

// parser works on ranges of tokens, from an index up to an end.
type parser struct {
	tokens []cpp.Token
	// closers has the index of the bracket that closes the one at an index, or 0.
	closers []int
	// semicolons has the count of them before each index.
	semicolons []int
	depth      int
}

// Statements parses tokens, such as those inside a list.
func Statements(tokens []cpp.Token) []Statement {
	p := &parser{tokens: tokens, closers: matchBrackets(tokens), semicolons: make([]int, len(tokens)+1)}
	for i, t := range tokens {
		p.semicolons[i+1] = p.semicolons[i]
		if t.Is(";") {
			p.semicolons[i+1]++
		}
	}
	return p.block(0, len(tokens))
}

// matchBrackets lets a semicolon end the search for a round bracket, so that a forgotten one spoils one statement.
func matchBrackets(tokens []cpp.Token) []int {
	openers := map[string]string{")": "(", "]": "[", "}": "{"}
	closers := make([]int, len(tokens))
	var open []int
	innermostIs := func(text string) bool { return len(open) > 0 && tokens[open[len(open)-1]].Is(text) }
	inFor := func() bool { return open[len(open)-1] > 0 && tokens[open[len(open)-1]-1].Is("for") }
	for i, t := range tokens {
		switch t.Text {
		case "(", "[", "{":
			if len(open) < maxNesting {
				open = append(open, i)
			}
		case ";":
			for innermostIs("[") || innermostIs("(") && !inFor() {
				open = open[:len(open)-1]
			}
		case ")", "]", "}":
			if innermostIs(openers[t.Text]) {
				closers[open[len(open)-1]] = i
				open = open[:len(open)-1]
			}
		}
	}
	return closers
}

func (p *parser) is(at, end int, texts ...string) bool {
	return at < end && slices.Contains(texts, p.tokens[at].Text)
}

// opens reports whether one of these brackets is at an index, and is closed.
func (p *parser) opens(at, end int, brackets ...string) bool {
	return p.is(at, end, brackets...) && p.closers[at] != 0
}

// next steps over a token, or over a pair of brackets.
func (p *parser) next(at int) int { return max(at, p.closers[at]) + 1 }

func (p *parser) startsLine(at int) bool { return p.tokens[at].Line != p.tokens[at-1].Line }

func (p *parser) block(at, end int) (statements []Statement) {
	for at < end {
		var some []Statement
		some, at = p.statement(at, end)
		statements = append(statements, some...)
	}
	return statements
}

// statement returns one statement, those of a block, or none for a stray sign.
func (p *parser) statement(at, end int) (statements []Statement, next int) {
	p.depth++
	defer func() { p.depth-- }()
	mayNest := p.depth < 2*maxNesting
	switch {
	case at >= end:
		return nil, end
	case p.opens(at, end, "{", "[") && !p.holdsStatements(at):
		next = p.next(at)
		return []Statement{{Kind: Row, Tokens: p.tokens[at:next], Value: p.list(at)}}, next
	case p.opens(at, end, "{", "["):
		return p.block(at+1, p.closers[at]), p.next(at)
	case p.is(at, end, ";", ",", "{", "}", ")", "]"):
		return nil, at + 1
	case mayNest && p.is(at, end, "if", "for", "while", "switch") && p.opens(at+1, end, "("):
		return p.conditional(at, end)
	}
	s, next := p.simple(at, end)
	return []Statement{s}, next
}

// holdsStatements tells a block, or a list of calls or of members, from a row.
func (p *parser) holdsStatements(open int) bool {
	end := p.closers[open]
	for at := open + 1; at < end; at = p.next(at) {
		startsItem := at == open+1 || p.is(at-1, end, ",")
		if startsItem && p.startsCall(at, end) && !p.is(at, end, "sizeof") {
			return true
		}
	}
	return p.semicolons[end] > p.semicolons[open]
}

func (p *parser) conditional(at, end int) ([]Statement, int) {
	next := p.next(at + 1)
	s := Statement{Kind: Loop, Name: p.tokens[at].Text, Tokens: p.tokens[at:next], Value: p.list(at + 1)}
	s.Body, next = p.statement(next, end)
	if s.Name != "if" {
		return []Statement{s}, next
	}
	s.Kind = If
	if p.is(next, end, ";") {
		next++
	}
	if p.is(next, end, "else") {
		s.Else, next = p.statement(next+1, end)
	}
	return []Statement{s}, next
}

// simple reads up to the first sign that says what the statement is.
func (p *parser) simple(start, end int) (s Statement, next int) {
	for at := start; ; at = p.next(at) {
		s.Head = p.tokens[start:at]
		switch {
		case at > start && p.endsWords(at, end):
			return Statement{Kind: Line, Tokens: s.Head}, at
		case p.is(at, end, "=") && s.Name != "":
			return p.assignment(s, start, at+1, end)
		case p.opens(at, end, "(") && at > start && p.tokens[at-1].Kind == cpp.Name:
			return p.call(s, start, at, end)
		case p.opens(at, end, "["):
			s.Index = p.tokens[at+1 : p.closers[at]]
		case p.tokens[at].Kind == cpp.Name && s.Index == nil, p.tokens[at].Kind == cpp.Name && p.is(at-1, end, ".", "->"):
			s.Name = p.tokens[at].Text
		}
	}
}

// endsWords reports whether a statement that has been only words so far ends before an index.
func (p *parser) endsWords(at, end int) bool {
	switch {
	case at >= end, p.is(at, end, ";", "{", "}"):
		return true
	case p.startsLine(at):
		return !p.is(at, end, "=")
	}
	return p.is(at-1, end, ",") && p.startsCall(at, end)
}

func (p *parser) startsCall(at, end int) bool {
	return at < end && p.tokens[at].Kind == cpp.Name && p.opens(at+1, end, "(")
}

func (p *parser) call(s Statement, start, open, end int) (Statement, int) {
	next := p.next(open)
	s.Kind = Call
	s.Name = p.tokens[open-1].Text
	s.Tokens = p.tokens[start:next]
	s.Value = p.list(open)
	body := next
	// Words such as const may follow on the same line.
	for body < min(end, next+2) && p.tokens[body].Kind == cpp.Name && !p.startsLine(body) {
		body++
	}
	isDeclared := len(s.Head) > 1 || len(s.Value.Items) == 0 || p.is(open+1, end, "void")
	if p.opens(body, end, "{") && (isDeclared || p.holdsStatements(body)) {
		s.Kind = Function
		s.Body = p.block(body+1, p.closers[body])
		return s, p.next(body)
	}
	return s, next
}

func (p *parser) assignment(s Statement, start, first, end int) (Statement, int) {
	// What keeps a call's result is that call.
	if p.startsCall(first, end) && isStatus(s.Name) {
		s.Head = p.tokens[start : first+1]
		return p.call(s, start, first+1, end)
	}
	at := first
	for !p.endsValue(at, first, end) {
		at = p.next(at)
	}
	s.Kind = Assignment
	s.Tokens = p.tokens[start:at]
	s.Value = p.value(first, at)
	return s, at
}

func isStatus(name string) bool {
	return HasWord(name, "ret", "err", "rc", "r", "res", "status", "result", "error")
}

// endsValue reports whether a value that starts at first ends before an index.
func (p *parser) endsValue(at, first, end int) bool {
	if at >= end || p.is(at, end, ";", ",", "}") {
		return true
	}
	return p.startsLine(at) && !p.continues(at, first) || p.startsPair(at, first, end)
}

// continues reports whether the token that starts a line belongs to the value before it.
func (p *parser) continues(at, first int) bool {
	return at == first && p.tokens[at].Kind != cpp.Name || p.tokens[at-1].IsAny("+", "-", "*", "|", "&", "?", ":")
}

// startsPair finds the second name in "HBP=20 HFP=30".
func (p *parser) startsPair(at, first, end int) bool {
	return at > first && p.tokens[at].Kind == cpp.Name && p.tokens[at-1].Kind == cpp.Number && p.is(at+1, end, "=")
}

// list returns the items between a pair of brackets.
func (p *parser) list(open int) Value {
	end := p.closers[open]
	v := Value{Tokens: p.tokens[open : end+1], IsList: true}
	start := open + 1
	for at := start; at <= end; at = p.next(at) {
		// Makers forget the comma between two rows.
		followsRow := at > start && p.is(at-1, end, "}") && p.is(at, end, "{")
		if at < end && !p.is(at, end, ",") && !followsRow {
			continue
		}
		if at > start {
			v.Items = append(v.Items, p.value(start, at))
		}
		start = at + 1
		if followsRow {
			start = at
		}
	}
	return v
}

func (p *parser) value(start, end int) (v Value) {
	const designator = 3 // tokens: the dot, the name and "="
	member := ""
	if p.is(start, end, ".") && p.is(start+2, end-1, "=") {
		member = p.tokens[start+1].Text
		start += designator
	}
	open := start
	if p.opens(open, end, "(") && p.opens(p.next(open), end, "{") {
		open = p.next(open) // the type of a compound literal
	}
	if p.opens(open, end, "{", "[") && p.next(open) == end {
		v = p.list(open)
	}
	v.Member = member
	v.Tokens = p.tokens[start:end]
	return v
}
