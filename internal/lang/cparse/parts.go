package cparse

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// Part is a statement, a member or a table's row, whatever its layout is.
type Part struct {
	// Declaration is the name of the function, variable or type around it, or of the macro that it calls.
	Declaration string
	Tokens      []cpp.Token
	// Head counts the first tokens, which say what is declared or assigned to, and hold no value but numbers.
	Head int
}

// Parts divides the whole text, whether or not it is understood. It leaves out only prose, and the marks of gaps.
func (f *File) Parts() []Part {
	const usualTokens = 8
	parts := make([]Part, 0, len(f.Tokens)/usualTokens)
	for _, passage := range Code(f.Tokens) {
		for len(passage) > 0 {
			d := firstDeclaration(passage)
			parts = d.appendParts(parts)
			passage = passage[len(d.tokens):]
		}
	}
	return parts
}

// Split divides tokens that stand outside the text, such as a macro's body.
func Split(name string, tokens []cpp.Token) []Part {
	return declaration{name: name, tokens: tokens}.appendParts(nil)
}

// declaration is the text of a function, a variable, a type or a macro's use, outside any function.
type declaration struct {
	name   string
	tokens []cpp.Token
	// head counts the tokens before its value or its body.
	head int
}

// firstDeclaration takes for the name the last one before the parameters, the value or the end.
func firstDeclaration(tokens []cpp.Token) declaration {
	d := declaration{tokens: tokens}
	named := tokens[0].Kind != cpp.Name
	isFunction := false
	depth := 0
	for i, t := range tokens {
		if depth == 0 {
			isFunction = t.Is("{") && i > 0 && tokens[i-1].Is(")")
			named = named || t.Is("=") || t.Is("(") && i > 0 && !isAttribute(tokens[i-1])
			if !named && t.Kind == cpp.Name && !isAttribute(t) {
				d.name = t.Text
			}
			opensValue := t.Is("=") && i+1 < len(tokens) && tokens[i+1].Is("{")
			if d.head == 0 && (isFunction || opensValue || t.Is("=") && cpp.StartsType(tokens[0])) {
				d.head = i
			}
		}
		depth = nesting(depth, t)
		if depth == 0 && (t.Is(";") || isFunction) {
			d.tokens = tokens[:i+1]
			break
		}
	}
	if d.head == 0 && cpp.StartsType(tokens[0]) {
		d.head = len(d.tokens) // a type, a prototype, or a variable without a value
	}
	return d
}

func isAttribute(t cpp.Token) bool { return strings.HasPrefix(t.Text, "__") }

// nesting returns the number of open brackets after a token.
func nesting(depth int, t cpp.Token) int {
	switch {
	case t.Kind != cpp.Punct:
		return depth
	case opens(t):
		return depth + 1
	case closes(t):
		return max(depth-1, 0)
	}
	return depth
}

// appendParts cuts after a semicolon, after a brace that opens a block or a table, and after a comma
// that ends a row or precedes a designator.
func (d declaration) appendParts(parts []Part) []Part {
	start := 0
	var open []string // the brackets around the token
	for i, t := range d.tokens {
		inBraces := len(open) == 0 || open[len(open)-1] == "{"
		last := i == len(d.tokens)-1
		var ends bool
		switch {
		case t.Kind != cpp.Punct:
		case t.Is(";"):
			ends = inBraces
		case t.Is(","):
			ends = inBraces && (len(open) <= 1 || last || d.tokens[i+1].Is(".")) && !d.joinsNumbers(start, i)
		case opens(t):
			ends = t.Is("{") && inBraces && i > 0 && (d.tokens[i-1].Is(")") || d.tokens[i-1].Is("="))
			open = append(open, t.Text)
		case closes(t) && len(open) > 0:
			open = open[:len(open)-1]
		}
		if ends || last {
			tokens := d.tokens[start : i+1]
			head := max(min(d.head-start, len(tokens)), targetLength(tokens))
			parts = append(parts, Part{Declaration: d.name, Tokens: tokens, Head: head})
			start = i + 1
		}
	}
	return parts
}

// joinsNumbers reports whether a part goes on after a comma. Far into a table of plain numbers, such
// as a picture, many share a part, which saves memory.
func (d declaration) joinsNumbers(start, comma int) bool {
	const (
		farTokens    = 8192
		tokensInPart = 256
	)
	if comma < farTokens || comma-start >= tokensInPart || comma+1 == len(d.tokens) {
		return false
	}
	return d.tokens[comma-1].Kind == cpp.Number && d.tokens[comma+1].Kind == cpp.Number
}

// targetLength measures the left side of an assignment or a designator with which tokens start. It is 0 without one.
func targetLength(tokens []cpp.Token) int {
	for i, t := range tokens {
		switch {
		case cpp.IsAssignment(t):
			return i
		case t.Kind == cpp.Punct && !slices.Contains([]string{"{", "}", ".", "->", "[", "]", "*"}, t.Text):
			return 0
		}
	}
	return 0
}
