package cparse

import (
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// Type is as much of a C type as the readers need.
type Type struct {
	// Name is a structure's tag, a typedef's name, or words such as "unsigned char".
	Name    string
	Pointer bool
	// Lengths has one for each dimension of an array: 0 if unstated, -1 if not known.
	Lengths []int
}

// Array reports whether the type has elements.
func (t Type) Array() bool { return len(t.Lengths) > 0 }

// Element returns the type of an array's elements.
func (t Type) Element() Type {
	if t.Array() {
		t.Lengths = t.Lengths[1:]
	}
	return t
}

// Field is a member of a structure, or a function's parameter.
type Field struct {
	Name string
	Type Type
}

// parser reads declarations into a file.
type parser struct {
	cursor
	file *File
}

func (p *parser) skipQualifiers() {
	for cpp.IsQualifier(p.peek(0)) {
		p.pos++
	}
}

// baseType reads what comes before the declared names, with any definition in it.
func (p *parser) baseType() (name string) {
	p.skipQualifiers()
	defer p.skipQualifiers()
	if cpp.IsTag(p.peek(0)) {
		return p.taggedType()
	}
	var words []string
	for cpp.IsBasicType(p.peek(0)) {
		words = append(words, p.next().Text)
	}
	if words == nil && p.peek(0).Kind == cpp.Name {
		return p.next().Text
	}
	return strings.Join(words, " ")
}

func (p *parser) taggedType() (name string) {
	keyword := p.next()
	p.skipQualifiers()
	if p.peek(0).Kind == cpp.Name {
		name = p.next().Text
	}
	if p.depth >= maxNesting || !p.accept("{") {
		return name
	}
	if keyword.Is("enum") {
		p.enumerators(keyword.OpenBranch())
		return name
	}
	if name == "" {
		name = p.file.anonymous()
	}
	start := p.pos
	p.depth++
	fields := p.fields()
	p.depth--
	// A member under an unsettled #if may shift those after it.
	if firstOpenBranch(p.tokens[start:p.pos], keyword.OpenBranch()) == nil && len(fields) <= maxFields {
		p.file.layouts[name] = fields
	} else {
		p.file.layouts[name] = nil
	}
	return name
}

func (p *parser) fields() (fields []Field) {
	for !p.done() && !p.accept("}") && !p.at("=") && !p.at("@") {
		base := p.baseType()
		for more := true; more; more = p.accept(",") {
			fields = append(fields, p.declarator(base))
			p.operand() // a bit field's width, or an attribute
		}
		if !p.accept(";") && !p.at("}") {
			break
		}
	}
	return fields
}

func (p *parser) enumerators(taken *cpp.OpenBranch) {
	next := constant{known: true}
	for p.peek(0).Kind == cpp.Name {
		name := p.next()
		if p.accept("=") {
			tokens := p.operand()
			value, err := p.file.Eval(tokens)
			if len(tokens) > 0 {
				enumerator := &Variable{Name: name.Text, Value: &Value{At: name, Tokens: tokens}}
				p.file.Enumerators = append(p.file.Enumerators, enumerator)
			}
			next = constant{value: value, tokens: tokens, known: err == nil && firstOpenBranch(tokens, taken) == nil}
		}
		next.known = next.known && taken.Within(name.OpenBranch())
		p.file.setConstant(name.Text, next)
		next.value++
		if !p.accept(",") {
			break
		}
	}
	p.accept("}")
}

// declarator reads one declared name, which a cast or a prototype may lack.
func (p *parser) declarator(base string) Field {
	f := Field{Type: Type{Name: base}}
	function := p.at("(") && p.peek(1).Is("*")
	if function {
		p.pos++
	}
	for p.accept("*") {
		f.Type.Pointer = true
		p.skipQualifiers()
	}
	if p.peek(0).Kind == cpp.Name {
		f.Name = p.next().Text
	}
	for p.accept("[") {
		f.Type.Lengths = append(f.Type.Lengths, p.length())
		p.accept("]")
	}
	if function && p.accept(")") && p.accept("(") {
		p.operand()
		for p.accept(",") {
			p.operand()
		}
		p.accept(")")
	}
	p.skipQualifiers()
	return f
}

// The most elements that an array may declare, and the most members of a structure.
const (
	maxElements = 1 << 16
	maxFields   = 256
)

func (p *parser) length() int {
	tokens := p.operand()
	if len(tokens) == 0 {
		return 0
	}
	n, err := p.file.Eval(tokens)
	if err != nil || n < 0 || n > maxElements || firstOpenBranch(tokens, p.peek(0).OpenBranch()) != nil {
		return -1
	}
	return int(n)
}
