package cparse

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// scanner walks a whole text, and reads each declaration that it comes upon.
type scanner struct {
	parser
	// function is the one that is open, and start the index of its brace.
	function *Function
	start    int
	// blocks has, for each open brace, the runs of assignments in it by their variable.
	blocks []map[string]*Variable
}

func (s *scanner) scan() {
	s.blocks = []map[string]*Variable{nil}
	for !s.done() {
		before := s.pos
		t := s.peek(0)
		switch {
		case t.Is("@") && s.peek(1).Is("@"):
			s.skipHunkHeader()
		case t.Is("{") && s.peek(1).Is(".") && s.peek(2).Kind == cpp.Name:
			s.add(&Variable{Value: s.initialiser(Type{})})
		case t.Is("{"):
			s.blocks = append(s.blocks, nil)
		case t.Is("}"):
			s.closeBlock()
		case s.atDesignator() && (s.peek(-1).Line != t.Line || s.peek(-1).Kind == cpp.End || t.Space):
			v := &Value{At: t}
			s.members(v, true)
			s.add(&Variable{Value: v})
		case t.Is("=") && s.peek(1).Is("{"): // after a macro such as U_BOOT_DRIVER(name)
			s.pos++
			s.add(&Variable{Value: s.initialiser(Type{})})
		case t.Is("case"):
			s.blocks[len(s.blocks)-1] = nil
		case t.Kind != cpp.Name:
		case s.peek(1).Is(".") || s.peek(1).Is("->"):
			s.assignment()
		case cpp.StartsType(t) || s.peek(1).Kind == cpp.Name && !cpp.StartsType(s.peek(1)) && s.peek(1).Line == t.Line:
			s.declaration()
		}
		s.pos = max(s.pos, before+1)
	}
	s.endFunction(false)
}

// skipHunkHeader passes a diff's "@@" line. Text is missing there, so all that is open ends.
func (s *scanner) skipHunkHeader() {
	s.endFunction(false)
	s.blocks = []map[string]*Variable{nil}
	for line := s.peek(0).Line; !s.done() && s.peek(0).Line == line; {
		s.pos++
	}
}

func (s *scanner) closeBlock() {
	s.pos++
	if len(s.blocks) > 1 {
		s.blocks = s.blocks[:len(s.blocks)-1]
	}
	if len(s.blocks) == 1 {
		s.endFunction(true)
	}
}

func (s *scanner) endFunction(closed bool) {
	if s.function != nil {
		s.function.tokens = s.tokens[s.start:s.pos]
		s.function.Closed = closed
		s.function = nil
	}
}

func (s *scanner) add(v *Variable) {
	if v.Value == nil {
		return
	}
	v.Local = s.function != nil
	s.file.Variables = append(s.file.Variables, v)
	if !v.Local && !v.Assigned && v.Name != "" {
		s.file.globals[v.Name] = v
	}
}

func (s *scanner) declaration() {
	start := s.pos
	base := s.baseType()
	const mostQualifiers = 4
	first := s.tokens[start:min(s.pos, start+mostQualifiers)]
	has := func(word string) bool {
		return slices.ContainsFunc(first, func(t cpp.Token) bool { return t.Is(word) })
	}
	isConstant := has("const") || has("constexpr")
	typedef := has("typedef")
	for more := true; more; more = s.accept(",") {
		nameAt := s.pos
		field := s.declarator(base)
		switch {
		case typedef && !field.Type.Pointer && s.file.layouts[base] != nil:
			s.file.layouts[field.Name] = s.file.layouts[base]
		case s.at("(") && s.function == nil && field.Name != "":
			s.definition(field.Name)
			return
		case s.accept("="):
			s.variable(field, isConstant)
		case !s.at(",") && !s.at(";"):
			// This was prose, or a word such as EXPORT before the type.
			if s.pos == nameAt+1 && nameAt == start+1 {
				s.pos = nameAt
			}
			return
		}
	}
}

func (s *scanner) variable(field Field, isConstant bool) {
	v := &Variable{Name: field.Name, Value: s.initialiser(field.Type)}
	if v.Value == nil || !v.Braced() && (!isConstant || s.function != nil) {
		return
	}
	s.add(v)
	if !v.Braced() {
		n, err := s.file.Eval(v.Tokens)
		whole := field.Type.Name != "float" && field.Type.Name != "double"
		settled := v.OpenBranch(s.peek(0).OpenBranch()) == nil
		s.file.setConstant(v.Name, constant{value: n, known: err == nil && whole && settled, tokens: v.Tokens})
	}
}

// definition reads a function's parameters, and opens it if a body follows.
func (s *scanner) definition(name string) {
	f := &Function{Name: name, At: s.next(), file: s.file}
	for more := true; more; more = s.accept(",") {
		f.Parameters = append(f.Parameters, s.declarator(s.baseType()))
		s.accept("...")
	}
	if s.accept(")") && s.at("{") {
		s.file.Functions[name] = f
		s.function = f
		s.start = s.pos
		s.blocks = []map[string]*Variable{nil, nil}
		s.pos++
	}
}

// assignment reads "a->b.c = value;" into the run of assignments to a.
func (s *scanner) assignment() {
	conditional := s.peek(-1).Is(")") || s.peek(-1).Is("else")
	root := s.next()
	path := s.memberPath(root.Line)
	operator := s.peek(0)
	if path == nil || !cpp.IsAssignment(operator) {
		return
	}
	s.pos++
	v := s.initialiser(Type{})
	if v == nil || !v.Braced() && !s.at(";") {
		return
	}
	amends := conditional || !operator.Is("=")
	if amends {
		v = &Value{At: v.At, Tokens: []cpp.Token{root}} // no constant
	}
	s.addToRun(root, path, v, amends)
}

// memberPath reads the "->b.c" that follows a variable on its line.
func (s *scanner) memberPath(line int32) (path []string) {
	for len(path) < maxNesting && s.peek(0).Line == line && s.peek(1).Kind == cpp.Name && (s.at(".") || s.at("->")) {
		path = append(path, s.peek(1).Text)
		s.pos += 2
	}
	return path
}

// addToRun adds an assignment to its variable's run. One that repeats a member starts a new run, unless it amends it.
func (s *scanner) addToRun(root cpp.Token, path []string, v *Value, amends bool) {
	runs := &s.blocks[len(s.blocks)-1]
	if *runs == nil {
		*runs = map[string]*Variable{}
	}
	run := (*runs)[root.Text]
	if run == nil || !amends && run.Get(strings.Join(path, ".")) != nil {
		run = &Variable{Name: root.Text, Value: &Value{At: root, Partial: true}, Assigned: true}
		(*runs)[root.Text] = run
		s.add(run)
	}
	owner := run.Value
	for _, name := range path[:len(path)-1] {
		if !owner.Get(name).Braced() {
			owner.Set(name, &Value{At: root, Partial: true})
		}
		owner = owner.Get(name)
	}
	owner.Set(path[len(path)-1], v)
}
