package cpp

import (
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
)

// expansion is a run of tokens that is read before the file goes on.
type expansion struct {
	tokens []Token
	// macro, if not nil, may expand again once the tokens are read.
	macro *Macro
	// closed is set if nothing after the tokens may be read.
	closed bool
}

// Expand replaces the macros in tokens, as they are defined at this point of the input.
func (p *Preprocessor) Expand(tokens []Token) (expanded []Token) {
	p.nesting++
	if p.nesting > maxNesting {
		p.exceed("macro calls nest more than %d deep", maxNesting)
	}
	depth := len(p.pending)
	p.pending = append(p.pending, expansion{tokens: tokens, closed: true})
	for t := p.nextExpanded(); t.Kind != End; t = p.nextExpanded() {
		expanded = append(expanded, t)
	}
	p.pending = p.pending[:depth]
	p.nesting--
	return expanded
}

func (p *Preprocessor) spend(amount int) {
	p.expanded += amount
	if p.expanded > maxExpanded {
		p.exceed("macros expand to more than %d tokens", maxExpanded)
	}
}

func (p *Preprocessor) nextUnexpanded() Token {
	for len(p.pending) > 0 && p.err == nil {
		top := &p.pending[len(p.pending)-1]
		if len(top.tokens) > 0 {
			t := top.tokens[0]
			top.tokens = top.tokens[1:]
			if m := p.macroOf(t); m != nil && m.active {
				t.final = true
			}
			p.spend(1)
			return t
		}
		if top.closed {
			return Token{}
		}
		if top.macro != nil {
			top.macro.active = false
		}
		p.pending = p.pending[:len(p.pending)-1]
	}
	return p.nextInFiles()
}

func (p *Preprocessor) macroOf(t Token) *Macro {
	if t.Kind != Name || t.final {
		return nil
	}
	return p.macros[t.Text]
}

func (p *Preprocessor) nextExpanded() Token {
	space := false
	// branch passes from a macro to what follows, in case the macro is empty.
	var branch *OpenBranch
	for {
		t := p.nextUnexpanded()
		t.Space = t.Space || space
		t.origin = t.originUnder(branch)
		m := p.macroOf(t)
		if m == nil {
			return t
		}
		var arguments [][]Token
		if m.Function {
			var called bool
			arguments, called = p.arguments(m, t)
			if !called {
				return t
			}
		}
		t.origin = t.originUnder(m.OpenBranch)
		tokens := p.substitute(m, t, arguments)
		m.active = true
		m.Used = m.Used || !p.aside
		space = t.Space
		branch = t.OpenBranch()
		p.pending = append(p.pending, expansion{tokens: tokens, macro: m})
	}
}

// originUnder returns the token's origin once it also depends on a branch.
func (t Token) originUnder(branch *OpenBranch) *origin {
	if branch == nil || t.OpenBranch().Within(branch) {
		return t.origin
	}
	return &origin{file: t.File(), branch: branch}
}

// arguments reads a call's arguments, if a call follows the macro's name.
func (p *Preprocessor) arguments(m *Macro, name Token) (arguments [][]Token, called bool) {
	if t := p.nextUnexpanded(); !t.Is("(") {
		if t.Kind != End {
			p.pending = append(p.pending, expansion{tokens: []Token{t}})
		}
		return nil, false
	}
	var argument []Token
	for depth := 0; ; {
		t := p.nextUnexpanded()
		switch {
		case t.Kind == End:
			p.report(name.Line, diag.Errorf("this call of %s is never closed", m.Name).WithRemedy("add its parenthesis"))
			return nil, false
		case t.Is(")") && depth == 0:
			return p.checkCount(m, name, append(arguments, argument))
		case t.Is(",") && depth == 0 && (!m.variadic || len(arguments)+1 < len(m.parameters)):
			arguments = append(arguments, argument)
			argument = nil
			continue
		case t.Is("("):
			depth++
		case t.Is(")"):
			depth--
		}
		argument = append(argument, t)
	}
}

func (p *Preprocessor) checkCount(m *Macro, name Token, arguments [][]Token) ([][]Token, bool) {
	switch want := len(m.parameters); {
	case len(arguments) == want, want == 0 && len(arguments) == 1 && arguments[0] == nil:
		return arguments, true
	case m.variadic && len(arguments) == want-1:
		return append(arguments, nil), true
	}
	p.report(name.Line, diag.Errorf("%s takes %d arguments and is given %d", m.Name, len(m.parameters), len(arguments)).
		WithRemedy("check the call"))
	return nil, false
}

// substitute puts the arguments into a macro's body, and applies # and ## (C17 6.10.3).
func (p *Preprocessor) substitute(m *Macro, use Token, arguments [][]Token) []Token {
	body := m.Body()
	out := make([]Token, 0, len(body))
	expanded := make([][]Token, len(arguments))
	pasting := false  // the latest token was ##
	leftEmpty := true // the operand before it has no tokens
	for i := 0; i < len(body) && p.err == nil; i++ {
		t := body[i]
		t.Line = use.Line
		t.origin = use.origin
		t.Serial = p.nextSerial()
		var following Token
		if i+1 < len(body) {
			following = body[i+1]
		}
		operand := []Token{t}
		index, isParameter := m.parameters[t.Text]
		isVariadic := isParameter && m.variadic && index == len(arguments)-1
		switch quoted, quotesParameter := m.parameters[following.Text]; {
		case t.Is("##"):
			pasting = true
			continue
		case t.Is("#") && quotesParameter:
			operand[0].Kind = String
			operand[0].Text = stringify(arguments[quoted])
			p.spend(len(operand[0].Text))
			i++
		case isVariadic && pasting && !leftEmpty && out[len(out)-1].Is(","):
			// GCC's ", ## __VA_ARGS__" drops the comma before nothing.
			operand = arguments[index]
			pasting = false
			if operand == nil {
				out = out[:len(out)-1]
			} else {
				t.Space = operand[0].Space
			}
		case isParameter && (pasting || following.Is("##")):
			operand = arguments[index]
		case isParameter:
			if expanded[index] == nil {
				expanded[index] = append([]Token{}, p.Expand(arguments[index])...)
			}
			operand = expanded[index]
		}
		p.spend(1 + len(operand))
		out = p.appendOperand(out, operand, t.Space && i > 0, pasting && !leftEmpty)
		leftEmpty = len(operand) == 0 && (leftEmpty || !pasting)
		pasting = false
	}
	for i := range out {
		out[i].origin = out[i].originUnder(use.OpenBranch())
	}
	return out
}

func (p *Preprocessor) appendOperand(out, operand []Token, spaced, pasted bool) []Token {
	if len(operand) == 0 {
		return out
	}
	start := len(out)
	out = append(out, operand...)
	out[start].Space = spaced
	if pasted {
		return p.paste(out, start)
	}
	return out
}

// paste joins tokens[at] to the token before it. Two that do not make one token
// stay side by side, as in assembler.
func (p *Preprocessor) paste(tokens []Token, at int) []Token {
	left := &tokens[at-1]
	right := &tokens[at]
	right.Space = false
	joined := lexer{text: left.Text + right.Text}
	p.spend(len(joined.text))
	if t := joined.next(true); t.Kind != End && t.Text == joined.text {
		left.Text = t.Text
		left.Kind = t.Kind
		left.final = false
		left.Serial = p.nextSerial()
		left.origin = left.originUnder(right.OpenBranch())
		return append(tokens[:at], tokens[at+1:]...)
	}
	return tokens
}

func stringify(tokens []Token) string {
	var text strings.Builder
	text.WriteByte('"')
	for i, t := range tokens {
		if t.Space && i > 0 {
			text.WriteByte(' ')
		}
		if t.Kind == String || t.Kind == Char {
			t.Text = strings.ReplaceAll(strings.ReplaceAll(t.Text, `\`, `\\`), `"`, `\"`)
		}
		text.WriteString(t.Text)
	}
	text.WriteByte('"')
	return text.String()
}
