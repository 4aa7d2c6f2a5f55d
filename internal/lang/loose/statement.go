package loose

import (
	"iter"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// Kind is the class of a statement.
type Kind uint8

// The kinds of statement.
const (
	// Line is words that are nothing else, up to a semicolon or the line's end.
	Line Kind = iota
	Call
	Assignment
	// Row is a list in braces or brackets that stands by itself.
	Row
	Function
	// If has its else in Else. Loop is also a switch.
	If
	Loop
)

// Statement is one step of a text. Blocks that have no condition are dissolved.
type Statement struct {
	Kind Kind
	// Tokens are all of it, but for its Body and Else.
	Tokens []cpp.Token
	// Head is what stands before a call's or a function's bracket, or before an equals sign.
	Head []cpp.Token
	// Name is the last name in the head, outside an index.
	Name string
	// Index is what an assignment has in square brackets.
	Index []cpp.Token
	// Value is what is assigned, or the list of a row's items, of the arguments or of the condition.
	Value      Value
	Body, Else []Statement
}

// Line returns the line on which the statement starts.
func (s *Statement) Line() int { return int(s.Tokens[0].Line) }

// EndLine returns the line of its last token.
func (s *Statement) EndLine() int { return int(s.Tokens[len(s.Tokens)-1].Line) }

// Value is an expression, or a list of values.
type Value struct {
	// Member is the name in ".name = value".
	Member string
	// Tokens are never empty in a list's item.
	Tokens []cpp.Token
	// IsList is set for braces or brackets, also after a cast.
	IsList bool
	Items  []Value
}

// Line returns the line on which an item starts.
func (v Value) Line() int { return int(v.Tokens[0].Line) }

func (v Value) String() string { return cpp.Join(v.Tokens) }

// All yields statements with those inside them, in the order of the text.
func All(statements []Statement) iter.Seq[*Statement] {
	return func(yield func(*Statement) bool) { each(statements, yield) }
}

func each(statements []Statement, yield func(*Statement) bool) bool {
	for i := range statements {
		s := &statements[i]
		if !yield(s) || !each(s.Body, yield) || !each(s.Else, yield) {
			return false
		}
	}
	return true
}
