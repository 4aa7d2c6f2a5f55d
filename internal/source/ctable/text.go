package ctable

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// text is a preprocessed input.
type text struct {
	preprocessor *cpp.Preprocessor
	// lastSerial is the highest of its own tokens. Later ones come from macros that the reader expands.
	lastSerial int32
	// macros are the names that are defined anywhere.
	macros map[string]bool
}

// serialOf returns the serial by which a token is marked. Where the reader has expanded a macro,
// the definition is what it read.
func (x *text) serialOf(t cpp.Token) int32 {
	if t.Serial > x.lastSerial {
		return t.Spelling
	}
	return t.Serial
}

// ledgerPart puts the part's tokens into a buffer, which may be nil.
func (x *text) ledgerPart(p *part, buffer []source.Token) source.Part {
	out := source.Part{Name: p.Declaration, Topic: source.TopicCode, Tokens: slices.Grow(buffer[:0], len(p.Tokens)+1)}
	if p.macro != nil {
		out.Name = ""
		out.Topic = source.TopicOther
		out.Tokens = append(out.Tokens, source.Token{Text: "#define " + p.macro.Name, Syntax: true})
	}
	for i, t := range p.Tokens {
		if t.Is(",") && (i == len(p.Tokens)-1 || p.Tokens[i+1].Is("}")) {
			continue // whether a list ends with a comma does not matter
		}
		token := x.token(t)
		token.Syntax = x.isSyntax(p, i)
		token.Attached = i > 0 && attached(p.Tokens[i-1], t)
		out.Tokens = append(out.Tokens, token)
	}
	return out
}

func (x *text) token(t cpp.Token) source.Token {
	token := source.Token{Span: t.Span(), Text: t.Text, File: t.File(), Line: int(t.Line)}
	if t.Spelling == 0 || t.Spelling == t.Serial {
		return token
	}
	if spelled, ok := x.preprocessor.Spelled(t); ok && spelled.File() != cpp.BuiltIn {
		token.MacroFile = spelled.File()
		token.MacroLine = int(spelled.Line)
	}
	return token
}

// isSyntax reports whether a token of a part holds no value.
func (x *text) isSyntax(p *part, i int) bool {
	t := p.Tokens[i]
	switch {
	case t.Kind == cpp.Punct:
		return true
	case i < p.Head:
		return !isFigure(t)
	case t.Kind != cpp.Name:
		return false
	case p.macro != nil && len(p.Tokens) > 1 && x.macros[t.Text]:
		return true // its own definition has the value
	}
	return isDesignator(p.Tokens, i) || cpp.StartsType(t) || i > 0 && cpp.IsTag(p.Tokens[i-1])
}

// isDesignator reports whether the name at an index is that of ".name" in an initialiser.
func isDesignator(tokens []cpp.Token, i int) bool {
	if i == 0 || !tokens[i-1].Is(".") {
		return false
	}
	return i == 1 || tokens[i-2].Is("{") || tokens[i-2].Is(",")
}

// attached reports whether C is usually written without a space between two tokens.
func attached(before, t cpp.Token) bool {
	switch before.Text {
	case "(", "[", ".", "->", "!", "~":
		return true
	case "&", "*", "-", ":":
		return !t.Space
	}
	switch t.Text {
	case ")", "[", "]", "->", ",", ";":
		return true
	case "(", ".":
		return !t.Space
	}
	return false
}
