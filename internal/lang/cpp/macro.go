package cpp

// Macro is one #define.
type Macro struct {
	Name string
	// File is empty for the input itself.
	File string
	Line int
	// Doubt is the unsettled branch that defines or undefines it, or nil.
	Doubt *Doubt
	// Function is set if it takes arguments, even none.
	Function bool

	// parameters gives each one's position.
	parameters map[string]int
	variadic   bool
	// text is cut into body at the first use. Most of a header's macros have none.
	text   lexer
	body   []Token
	origin *origin
	// active is set while its expansion is read.
	active bool
}

// Body returns what the macro stands for, unexpanded and on the lines of its definition.
// The caller must not change it.
func (m *Macro) Body() []Token {
	if m.body == nil {
		m.body = m.text.restOfLine()
		for i := range m.body {
			m.body[i].origin = m.origin
		}
	}
	return m.body
}

// Parameters returns how many arguments the macro takes.
func (m *Macro) Parameters() int { return len(m.parameters) }

// Definitions returns every #define read so far, in order.
func (p *Preprocessor) Definitions() []*Macro { return p.definitions }

func (p *Preprocessor) define(f *file) {
	name := f.next(true)
	if name.Kind != Name {
		p.report(name.Line, "this #define lacks a name; add it")
		return
	}
	m := &Macro{Name: name.Text, File: f.origin.file, Line: int(name.Line), Doubt: f.origin.doubt, origin: f.origin}
	if f.at(f.pos) == '(' && !m.readParameters(f) {
		p.report(name.Line, "the parameters of %s are not a list of names; check its parentheses", m.Name)
		return
	}
	m.text = f.lexer
	p.macros[m.Name] = m
	p.definitions = append(p.definitions, m)
}

func (m *Macro) readParameters(f *file) bool {
	m.Function, m.parameters = true, map[string]int{}
	f.next(true)
	for {
		t := f.next(true)
		name := "__VA_ARGS__"
		switch {
		case t.Is(")") && len(m.parameters) == 0:
			return true
		case t.Kind == Name:
			name, t = t.Text, f.next(true)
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
	case f.origin.doubt == nil:
		p.macros[name] = nil // now known to be undefined, whatever was included
	case m != nil:
		doubted := *m
		doubted.Doubt = f.origin.doubt
		p.macros[name] = &doubted
	}
}
