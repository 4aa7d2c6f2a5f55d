package cparse

import (
	"cmp"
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
	// Last is the last token of members in braces, or of a bare list of them.
	Last cpp.Token
	// Original is the value of the text that this one is a Copy of, or nil.
	Original *Value
	// From are the tokens that a Number was computed from.
	From []cpp.Token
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
	at.Kind = cpp.Number
	at.Serial = 0
	at.Spelling = 0
	at.Text = strconv.FormatInt(max(n, -n), 10)
	if n >= 0 {
		return &Value{At: at, Tokens: []cpp.Token{at}}
	}
	minus := at
	minus.Kind = cpp.Punct
	minus.Text = "-"
	return &Value{At: at, Tokens: []cpp.Token{minus, at}}
}

// Named returns a value that stands for a name at a place.
func Named(name string, at cpp.Token) *Value {
	at.Kind = cpp.Name
	at.Serial = 0
	at.Spelling = 0
	at.Text = name
	return &Value{At: at, Tokens: []cpp.Token{at}}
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
	copied := &Value{At: v.At, Last: v.Last, Original: cmp.Or(v.Original, v), Type: v.Type, Partial: v.Partial}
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
	v.Members = append(v.Members, m)
	v.elements[m.Index] = m.Value
	v.length = max(v.length, m.Index+1)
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

// OpenBranch returns a branch on which part of the value depends, and that need not be
// taken when the given one is.
func (v *Value) OpenBranch(taken *cpp.OpenBranch) *cpp.OpenBranch {
	if d := firstOpenBranch(v.Tokens, taken); d != nil {
		return d
	}
	if !taken.Within(v.At.OpenBranch()) {
		return v.At.OpenBranch()
	}
	for _, m := range v.Members {
		if d := m.OpenBranch(taken); d != nil {
			return d
		}
	}
	return nil
}

func firstOpenBranch(tokens []cpp.Token, taken *cpp.OpenBranch) *cpp.OpenBranch {
	for _, t := range tokens {
		if !taken.Within(t.OpenBranch()) {
			return t.OpenBranch()
		}
	}
	return nil
}
