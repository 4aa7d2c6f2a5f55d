// Package cparse finds the initialisers, structures and functions in preprocessed C.
// It needs no headers, and passes over what it does not understand, such as the prose
// around a pasted fragment.
package cparse

import (
	"fmt"
	"maps"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// File is what a text declares.
type File struct {
	Tokens []cpp.Token
	// Variables are all that have an initialiser, in order.
	Variables []*Variable
	// Enumerators are those that are given a value.
	Enumerators []*Variable
	Functions   map[string]*Function

	globals   map[string]*Variable
	layouts   map[string][]Field
	constants map[string]constant
	// parsed holds what Expression, Literal and Block have returned, since loops ask again.
	parsed struct {
		expressions map[*Value]*cpp.Expression
		literals    map[*cpp.Expression]*Value
		blocks      map[*cpp.Expression]*Statement
	}
}

// constant is an enumerator or a constant number variable.
type constant struct {
	value int64
	known bool
	// tokens give the value, or that from which an enumerator counts on.
	tokens []cpp.Token
}

// Variable is a named value. A fragment's has no name.
type Variable struct {
	Name string
	*Value
	// Local is set for one in a function.
	Local bool
	// Assigned is set if the members are a run of assignments, as in "mode.xres = 800;".
	Assigned bool
}

// Function is a function's definition.
type Function struct {
	Name       string
	At         cpp.Token
	Parameters []Field
	// Closed is unset if the text ends inside it.
	Closed bool
	tokens []cpp.Token
	file   *File
	body   *Statement
}

// Parse reads tokens. The layouts are those of structures that the text may use undeclared,
// and may be nil.
func Parse(tokens []cpp.Token, layouts map[string][]Field) *File {
	f := &File{
		Tokens:    tokens,
		Functions: map[string]*Function{},
		globals:   map[string]*Variable{},
		layouts:   make(map[string][]Field, len(layouts)),
		constants: map[string]constant{},
	}
	maps.Copy(f.layouts, layouts)
	f.parsed.expressions = map[*Value]*cpp.Expression{}
	f.parsed.literals = map[*cpp.Expression]*Value{}
	f.parsed.blocks = map[*cpp.Expression]*Statement{}
	(&scanner{parser: parser{cursor: cursor{tokens: tokens}, file: f}}).scan()
	return f
}

// Initialiser reads tokens that are one value in braces, such as a macro's body. It may return nil.
func (f *File) Initialiser(tokens []cpp.Token) *Value {
	p := parser{cursor: cursor{tokens: tokens}, file: f}
	if v := p.initialiser(Type{}); v.Braced() {
		return v
	}
	return nil
}

// Arguments reads the arguments of a call, whose parenthesis is the token at an index.
func (f *File) Arguments(index int) (arguments []*Value) {
	const longest = 1000
	p := parser{cursor: cursor{tokens: f.Tokens[index:min(index+longest, len(f.Tokens))]}, file: f}
	for more := p.accept("("); more; more = p.accept(",") {
		if v := p.initialiser(Type{}); v != nil && (p.at(",") || p.at(")")) {
			arguments = append(arguments, v)
		}
	}
	return arguments
}

// Global returns the last variable of a name outside the functions, or nil.
func (f *File) Global(name string) *Variable { return f.globals[name] }

// Layout returns the members of a structure, or nil if the type is none that is known.
func (f *File) Layout(t Type) []Field {
	if t.Pointer || t.Array() {
		return nil
	}
	return f.layouts[t.Name]
}

// Constant returns the value of an enumerator or of a constant number variable.
func (f *File) Constant(name string) (int64, bool) {
	c := f.constants[name]
	return c.value, c.known
}

// Definition returns the tokens that give a constant its value, or nil.
func (f *File) Definition(name string) []cpp.Token { return f.constants[name].tokens }

// setConstant records a constant. A name with two values has none.
func (f *File) setConstant(name string, c constant) {
	if earlier, declared := f.constants[name]; declared {
		c.known = c.known && earlier.known && earlier.value == c.value
	}
	f.constants[name] = c
}

func (f *File) anonymous() string { return fmt.Sprint("anonymous ", len(f.layouts)) }

// Eval computes a constant expression, which may take the ARRAY_SIZE of a global.
func (f *File) Eval(tokens []cpp.Token) (int64, error) {
	if !slices.ContainsFunc(tokens, func(t cpp.Token) bool { return t.Is("ARRAY_SIZE") }) {
		return cpp.EvalC(tokens, f.Constant)
	}
	var replaced []cpp.Token
	for c := (cursor{tokens: tokens}); !c.done(); {
		t := c.next()
		if array := f.globals[c.peek(1).Text]; t.Is("ARRAY_SIZE") && c.peek(2).Is(")") && array != nil {
			if n, ok := array.Length(); ok {
				t = Number(int64(n), t).At
				c.pos += 3 // the name and its parentheses
			}
		}
		replaced = append(replaced, t)
	}
	return cpp.EvalC(replaced, f.Constant)
}

// Target returns what a pointer such as "&mode", "modes" or "(ulong)&modes[1]" points to,
// or nil. A value in braces is its own target.
func (f *File) Target(v *Value) *Value {
	if v == nil || v.Braced() {
		return v
	}
	p := parser{cursor: cursor{tokens: v.Tokens}, file: f}
	if p.at("(") && cpp.StartsType(p.peek(1)) {
		p.skipBrackets()
	}
	p.accept("&")
	variable := f.globals[p.next().Text]
	if variable == nil || !variable.Braced() {
		return nil
	}
	target := variable.Value
	for target != nil && !p.done() {
		if p.accept(".") {
			target = target.Get(p.next().Text)
			continue
		}
		if !p.accept("[") {
			return nil
		}
		index, err := f.Eval(p.operand())
		if err != nil || !p.accept("]") {
			return nil
		}
		target = target.Element(int(index))
	}
	return target
}
