package cparse

import (
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// Value is an initialiser: an expression, or members in braces.
type Value struct {
	// At is its first token.
	At cpp.Token
	// Tokens are the expression. They are nil for braces.
	Tokens  []cpp.Token
	Members []Member
	// Type is the declared type, as far as it is known.
	Type Type
	// Partial is set if members may be missing from the text, and so are not zero.
	Partial  bool
	named    map[string]int
	elements map[int]*Value
	// length is one more than the highest index.
	length int
}

// Member is an element of an array, or a member of a structure.
type Member struct {
	// Name is empty for an element, and for a position in a structure of unknown layout.
	Name string
	// Index is an element's place, or -1 if that is not known.
	Index int
	*Value
}

// Number returns a value that stands for a number at a place.
func Number(n int64, at cpp.Token) *Value {
	at.Kind, at.Text = cpp.Number, strconv.FormatInt(max(n, -n), 10)
	if n >= 0 {
		return &Value{At: at, Tokens: []cpp.Token{at}}
	}
	minus := at
	minus.Kind, minus.Text = cpp.Punct, "-"
	return &Value{At: at, Tokens: []cpp.Token{minus, at}}
}

// Braced reports whether the value has members in place of an expression.
func (v *Value) Braced() bool { return v != nil && v.Tokens == nil }

// Get returns the member at a dotted path, or nil. A nil value has none.
func (v *Value) Get(path string) *Value {
	for v != nil && path != "" {
		var name string
		name, path, _ = strings.Cut(path, ".")
		i, ok := v.named[name]
		if !ok {
			return nil
		}
		v = v.Members[i].Value
	}
	return v
}

// Set adds a member. As in C, it replaces an earlier one of that name.
func (v *Value) Set(name string, value *Value) {
	if i, ok := v.named[name]; ok {
		v.Members[i].Value = value
		return
	}
	if v.named == nil {
		v.named = map[string]int{}
	}
	v.named[name] = len(v.Members)
	v.Members = append(v.Members, Member{Name: name, Value: value})
}

// Copy returns a value that Set can change without changing v.
func (v *Value) Copy() *Value {
	copied := &Value{At: v.At, Type: v.Type, Partial: v.Partial}
	for _, m := range v.Members {
		copied.add(m)
	}
	return copied
}

func (v *Value) add(m Member) {
	if m.Name != "" {
		v.Set(m.Name, m.Value)
		return
	}
	if v.elements == nil {
		v.elements = map[int]*Value{}
	}
	v.Members, v.elements[m.Index], v.length = append(v.Members, m), m.Value, max(v.length, m.Index+1)
}

// Whole reports whether a member that is absent is zero.
func (v *Value) Whole() bool { return !v.Partial && v.elements == nil }

// Length returns the number of an array's elements, if that is known.
func (v *Value) Length() (n int, ok bool) {
	if !v.Type.Array() || !v.Braced() || v.Partial || v.Type.Lengths[0] < 0 || v.elements[-1] != nil {
		return 0, false
	}
	return max(v.length, v.Type.Lengths[0]), true
}

// Element returns an array's element, or nil.
func (v *Value) Element(index int) *Value {
	if index < 0 {
		return nil
	}
	return v.elements[index]
}

// Line is where the value starts.
func (v *Value) Line() int { return int(v.At.Line) }

// Text returns the string that the value is, if it is one.
func (v *Value) Text() (string, bool) {
	if v == nil || v.Braced() {
		return "", false
	}
	var text strings.Builder
	for _, t := range v.Tokens {
		if t.Kind != cpp.String {
			return "", false
		}
		text.WriteString(cpp.Unquote(t.Text))
	}
	return text.String(), true
}

// Doubt returns a branch on which part of the value depends, and that need not be
// taken when the given one is.
func (v *Value) Doubt(taken *cpp.Doubt) *cpp.Doubt {
	if d := firstDoubt(v.Tokens, taken); d != nil {
		return d
	}
	if !taken.Within(v.At.Doubt()) {
		return v.At.Doubt()
	}
	for _, m := range v.Members {
		if d := m.Doubt(taken); d != nil {
			return d
		}
	}
	return nil
}

func firstDoubt(tokens []cpp.Token, taken *cpp.Doubt) *cpp.Doubt {
	for _, t := range tokens {
		if !taken.Within(t.Doubt()) {
			return t.Doubt()
		}
	}
	return nil
}
