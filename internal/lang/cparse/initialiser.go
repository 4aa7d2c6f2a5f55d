package cparse

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// initialiser reads a value of a type. It returns nil if there is none.
func (p *parser) initialiser(t Type) *Value {
	if literal, ok := p.compoundLiteral(); ok {
		t = literal
	}
	at := p.peek(0)
	if p.depth < maxNesting && p.accept("{") {
		v := &Value{At: at, Type: t}
		p.depth++
		p.members(v, false)
		p.depth--
		return v
	}
	if tokens := p.operand(); len(tokens) > 0 {
		return &Value{At: at, Tokens: tokens, Type: t}
	}
	return nil
}

// compoundLiteral passes the "(type)" or "&(type)" before a brace, or the "Space::Type" of C++.
func (p *parser) compoundLiteral() (Type, bool) {
	start := p.pos
	p.accept("&")
	if p.accept("(") && cpp.StartsType(p.peek(0)) && !p.peek(1).Is("{") && !p.peek(2).Is("{") {
		if t := p.declarator(p.baseType()).Type; p.accept(")") && p.at("{") {
			return t, true
		}
	}
	p.pos = start
	for p.peek(0).Kind == cpp.Name && p.peek(1).Is(":") && p.peek(2).Is(":") {
		p.pos += 3
	}
	if name := p.next(); name.Kind == cpp.Name && p.at("{") && p.peek(1).Is(".") {
		return Type{Name: name.Text}, true
	}
	p.pos = start
	return Type{}, false
}

func (p *parser) atDesignator() bool {
	return p.at(".") && p.peek(1).Kind == cpp.Name && (p.peek(2).Is("=") || p.peek(2).Is(".") || p.peek(2).Is("["))
}

// members reads up to the closing brace. A bare list has no opening one, and ends
// with its designators.
func (p *parser) members(v *Value, bare bool) {
	defer func() { v.Last = p.peek(-1) }()
	position := 0
	for !p.at("}") || bare {
		start := p.pos
		if bare && !p.atDesignator() || !p.member(v, &position, bare) {
			// What follows may be the next declaration, which the caller must see.
			v.Partial = true
			if p.at("=") && p.tokens[start].Kind == cpp.Name && p.depth == 1 {
				p.pos = start
			}
			return
		}
		p.accept(",")
	}
	p.pos++
}

// member reads one member, and reports whether the list may go on.
func (p *parser) member(v *Value, position *int, bare bool) bool {
	owner := v
	m := Member{Index: *position}
	layout := p.file.Layout(v.Type)
	t := v.Type.Element()
	switch {
	case p.atDesignator():
		owner, m.Name, t = p.designated(v, position)
		if !p.accept("=") {
			return false
		}
	case p.peek(0).Kind == cpp.Name && p.peek(1).Is(":"): // GCC's old "name: value"
		m.Name = p.next().Text
		t, *position = p.file.field(v.Type, m.Name)
		p.pos++
	case p.accept("["):
		m.Index = -1
		if n, err := p.file.Eval(p.operand()); err == nil && n >= 0 && n < maxElements {
			m.Index = int(n)
		}
		*position = m.Index
		if !p.accept("]") || !p.accept("=") {
			return false
		}
	case v.Type.Array():
	case *position >= 0 && *position < len(layout):
		m.Name = layout[*position].Name
		t = layout[*position].Type
	default:
		t = Type{}
	}
	designated := m.Name != "" && p.peek(-1).Is("=")
	m.Value = p.initialiser(t)
	if m.Value == nil {
		return false
	}
	if bare && !p.at(",") {
		m.Tokens = firstLine(m.Tokens) // prose may follow
	}
	goesOn := p.at(",") || p.at("}")
	// A value that nothing ends may have lost digits.
	if !goesOn && !m.Braced() && !bare {
		return false
	}
	if !designated && !m.Braced() && p.file.takesSeveral(t, m.Value) {
		m.Name = ""
		m.Index = -1
		*position = -1
	}
	owner.add(m)
	if *position >= 0 {
		*position++
	}
	return goesOn
}

// takesSeveral reports whether a value without braces starts a structure or an array,
// which shifts every position after it.
func (f *File) takesSeveral(t Type, v *Value) bool {
	_, text := v.Text()
	return !text && (t.Array() || f.Layout(t) != nil)
}

// designated reads ".a.b", and returns the value that has the last name.
func (p *parser) designated(v *Value, position *int) (owner *Value, name string, t Type) {
	p.pos++
	owner = v
	name = p.next().Text
	t, *position = p.file.field(v.Type, name)
	for steps := 0; steps < maxNesting && (p.at(".") || p.at("[")); steps++ {
		*position = -1
		if p.accept("[") {
			name += "[" + cpp.Join(p.operand()) + "]"
			t = t.Element()
			p.accept("]")
			continue
		}
		inner := owner.Get(name)
		if !inner.Braced() {
			inner = &Value{At: p.peek(0), Type: t}
			owner.Set(name, inner)
		}
		p.pos++
		owner = inner
		name = p.next().Text
		t, _ = p.file.field(inner.Type, name)
	}
	return owner, name, t
}

// firstLine cuts an expression where a new line starts with a word after a complete operand.
func firstLine(tokens []cpp.Token) []cpp.Token {
	for i := 1; i < len(tokens); i++ {
		before := tokens[i-1]
		complete := before.Kind != cpp.Punct || closes(before)
		if complete && tokens[i].Line > before.Line && tokens[i].Kind != cpp.Punct {
			return tokens[:i]
		}
	}
	return tokens
}

// field returns a member's type and position, or -1.
func (f *File) field(owner Type, name string) (Type, int) {
	layout := f.Layout(owner)
	if i := slices.IndexFunc(layout, func(f Field) bool { return f.Name == name }); i >= 0 {
		return layout[i].Type, i
	}
	return Type{}, -1
}

// FieldType returns the type of a structure's member, as far as it is known.
func (f *File) FieldType(owner Type, name string) Type {
	t, _ := f.field(owner, name)
	return t
}
