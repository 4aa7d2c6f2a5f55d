package cpp

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
)

// Macro is one #define.
type Macro struct {
	Name string
	// File is empty for the input itself.
	File string
	Line int
	// OpenBranch is the unsettled branch that defines or undefines it, or nil.
	OpenBranch *OpenBranch
	// Function is set if it takes arguments, even none.
	Function bool
	// Used is set once the text has expanded it, outside any #if.
	Used bool

	// parameters gives each one's position.
	parameters map[string]int
	variadic   bool
	// text is cut into body at the first use. Most of a header's macros have none.
	text   lexer
	body   []Token
	origin *origin
	owner  *Preprocessor
	// active is set while its expansion is read.
	active bool
}

// Body returns what the macro stands for, unexpanded and on the lines of its definition.
// The caller must not change it.
func (m *Macro) Body() []Token {
	if m.body != nil {
		return m.body
	}
	m.body = m.text.restOfLine()
	for i := range m.body {
		m.body[i].origin = m.origin
		m.body[i].Serial = m.owner.nextSerial()
		m.body[i].Spelling = m.body[i].Serial
	}
	if m.body != nil {
		m.owner.spelled = append(m.owner.spelled, m)
	}
	return m.body
}

// Spelled returns the token of a macro's definition that t is a copy of, if it is one.
func (p *Preprocessor) Spelled(t Token) (Token, bool) {
	if t.Spelling == 0 {
		return Token{}, false
	}
	i, _ := slices.BinarySearchFunc(p.spelled, t.Spelling, func(m *Macro, serial int32) int {
		return cmp.Compare(m.body[len(m.body)-1].Serial, serial)
	})
	body := p.spelled[i].body
	return body[t.Spelling-body[0].Serial], true
}

// Parameters returns how many arguments the macro takes.
func (m *Macro) Parameters() int { return len(m.parameters) }

// Definitions returns every #define read so far, in order.
func (p *Preprocessor) Definitions() []*Macro { return p.definitions }

func (p *Preprocessor) define(f *file) {
	name := f.next(true)
	if name.Kind != Name {
		p.report(name.Line, diag.Errorf("this #define lacks a name").WithRemedy("add it"))
		return
	}
	m := &Macro{
		Name: name.Text, File: f.origin.file, Line: int(name.Line), OpenBranch: f.origin.branch,
		origin: f.origin, owner: p,
	}
	if f.at(f.pos) == '(' && !m.readParameters(f) {
		p.report(name.Line, diag.Errorf("the parameters of %s are not a list of names", m.Name).
			WithRemedy("check its parentheses"))
		return
	}
	m.text = f.lexer
	p.macros[m.Name] = m
	p.definitions = append(p.definitions, m)
}

func (m *Macro) readParameters(f *file) bool {
	m.Function = true
	m.parameters = map[string]int{}
	f.next(true)
	for {
		t := f.next(true)
		name := "__VA_ARGS__"
		switch {
		case t.Is(")") && len(m.parameters) == 0:
			return true
		case t.Kind == Name:
			name = t.Text
			t = f.next(true)
		case !t.Is("..."):
			return false
		}
		if _, repeated := m.parameters[name]; repeated {
			return false
		}
		m.parameters[name] = len(m.parameters)
		if t.Is("...") {
			m.variadic = true
			return f.next(true).Is(")")
		}
		if !t.Is(",") {
			return t.Is(")")
		}
	}
}

func (p *Preprocessor) undefine(f *file, name string) {
	switch m := p.macros[name]; {
	case f.origin.branch == nil:
		p.macros[name] = nil // now known to be undefined, whatever was included
	case m != nil:
		perhapsDefined := *m
		perhapsDefined.OpenBranch = f.origin.branch
		p.macros[name] = &perhapsDefined
	}
}
