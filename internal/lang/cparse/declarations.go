package cparse

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// Declaration is the text of a function, a variable, a type or a macro's use, outside any function.
type Declaration struct {
	Name   string
	Tokens []cpp.Token
}

// Declarations divides the whole text, whether or not its parts are understood.
func (f *File) Declarations() (all []Declaration) {
	tokens := slices.DeleteFunc(slices.Clone(f.Tokens), func(t cpp.Token) bool { return t.Kind == cpp.Unopened })
	for len(tokens) > 0 {
		d := firstDeclaration(tokens)
		all, tokens = append(all, d), tokens[len(d.Tokens):]
	}
	return all
}

// firstDeclaration takes for the name the last one before the parameters, the value or the end.
func firstDeclaration(tokens []cpp.Token) Declaration {
	name, named, depth, isFunction := tokens[0].Text, false, 0, false
	for i, t := range tokens {
		if depth == 0 {
			isFunction = t.Is("{") && i > 0 && tokens[i-1].Is(")")
			isAttribute := func(t cpp.Token) bool { return strings.HasPrefix(t.Text, "__") }
			named = named || t.Is("=") || t.Is("(") && i > 0 && !isAttribute(tokens[i-1])
			if !named && t.Kind == cpp.Name && !isAttribute(t) {
				name = t.Text
			}
		}
		switch {
		case t.Is("{"), t.Is("("), t.Is("["):
			depth++
		case t.Is("}"), t.Is(")"), t.Is("]"):
			depth = max(depth-1, 0)
		}
		if depth == 0 && (t.Is(";") || isFunction) {
			return Declaration{name, tokens[:i+1]}
		}
	}
	return Declaration{name, tokens}
}

// Statements writes the text a statement or a member a line, whatever its layout was.
func (d Declaration) Statements() (lines []string) {
	var line strings.Builder
	parentheses := 0
	for i, t := range d.Tokens {
		if line.Len() > 0 && spaced(d.Tokens[i-1], t) {
			line.WriteByte(' ')
		}
		line.WriteString(t.Text)
		if t.Is("(") {
			parentheses++
		} else if t.Is(")") {
			parentheses--
		}
		if parentheses <= 0 && (t.Is(";") || t.Is(",") || t.Is("{")) || i == len(d.Tokens)-1 {
			lines = append(lines, line.String())
			line.Reset()
		}
	}
	return lines
}

func spaced(before, t cpp.Token) bool {
	return !slices.ContainsFunc([]string{"(", "[", ".", "->"}, before.Is) &&
		!slices.ContainsFunc([]string{"(", ")", "[", "]", ".", "->", ",", ";"}, t.Is)
}
