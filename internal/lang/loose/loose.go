// Package loose parses text that looks like C, and need not be: a panel maker's script, a fragment
// of a function, a table in C or Python. It never fails. What it cannot parse is a line of words.
// The caller bounds the size of the text.
//
// Macros are not expanded in place, since their names say what a number means. [Text.Eval] expands them.
package loose

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/span"
)

// Text is a parsed input. Its spans count tokens.
type Text struct {
	// Tokens are those of the live code, without the directives.
	Tokens     []cpp.Token
	Statements []Statement
	// Defines are the live #defines, each from its name on.
	Defines [][]cpp.Token
	// Guesses are the runs of lines under an #if that the file itself does not settle.
	Guesses []Guess
	// OpenComment is the line of a comment that never ends, or 0.
	OpenComment int

	// code and comments have an entry for each line, counted from 1.
	code, comments []string
	preprocessor   *cpp.Preprocessor
	// macros has the Defines by name.
	macros    map[string][]cpp.Token
	constants map[string][]constant
}

// Guess is a run of lines that is live or dead only because an undefined name counts as 0.
type Guess struct {
	First, Last int
	Live        bool
	// Macro is one such name.
	Macro string
	// HasOtherBranch is set if an #else or an #elif stands before or after the lines.
	HasOtherBranch bool
}

// Parse reads a text. The includes that the source may open give macros, and nothing else.
func Parse(source cpp.Source, predefined string) *Text {
	t := &Text{
		code: []string{""}, comments: []string{""},
		macros: map[string][]cpp.Token{}, constants: map[string][]constant{},
	}
	var s stripper
	for i, line := range strings.Split(plainSigns(source.Text), "\n") {
		code, comment := s.split(line, i+1)
		t.code = append(t.code, code)
		t.comments = append(t.comments, comment)
	}
	if s.closer != "" {
		t.OpenComment = s.openedAt
	}
	if isPython(t.code) {
		addBraces(t.code)
	}
	starts := t.directiveStarts()
	live := t.preprocess(source, predefined, starts)
	t.sortTokens(starts, live)
	t.Statements = Statements(t.Tokens)
	t.collectEnumerators()
	t.collectConstants()
	return t
}

// directiveStarts returns, for each line of a directive, the line on which it starts. It is 0 for code.
func (t *Text) directiveStarts() []int {
	starts := make([]int, len(t.code))
	for line := 1; line < len(t.code); line++ {
		switch {
		case starts[line-1] != 0 && strings.HasSuffix(strings.TrimSpace(t.code[line-1]), `\`):
			starts[line] = starts[line-1]
		case directiveOf(t.code[line]) != "":
			starts[line] = line
		}
	}
	return starts
}

// preprocess returns which lines are live. The preprocessor gets the directives, and a 0 for each other line.
func (t *Text) preprocess(source cpp.Source, predefined string, starts []int) (live []bool) {
	var outline strings.Builder
	for line := 1; line < len(t.code); line++ {
		if starts[line] == 0 {
			outline.WriteString("0\n")
		} else {
			outline.WriteString(t.code[line] + "\n")
		}
	}
	source.Text = outline.String()
	config := cpp.Config{Undefined: cpp.IsZero, QuotedOnly: true, Predefined: predefined}
	t.preprocessor = cpp.New(source, config)
	live = make([]bool, len(t.code))
	for _, token := range t.preprocessor.All() {
		if token.Kind == cpp.Number && token.File() == "" {
			live[token.Line] = true
		}
	}
	if strings.Contains(source.Text, "if") {
		config.Undefined = cpp.MayBeAnything
		t.findGuesses(cpp.New(source, config).All(), live)
	}
	return live
}

func (t *Text) findGuesses(open []cpp.Token, live []bool) {
	for _, token := range open {
		if token.Kind != cpp.Number || token.File() != "" || token.OpenBranch() == nil {
			continue
		}
		line := int(token.Line)
		if last := len(t.Guesses) - 1; last >= 0 && t.Guesses[last].Last == line-1 {
			t.Guesses[last].Last = line
		} else {
			t.Guesses = append(t.Guesses, Guess{First: line, Last: line, Live: live[line], Macro: token.OpenBranch().Macro})
		}
	}
	isElse := func(line int) bool { return line < len(t.code) && strings.HasPrefix(directiveOf(t.code[line]), "el") }
	for i, guess := range t.Guesses {
		t.Guesses[i].HasOtherBranch = isElse(guess.First-1) || isElse(guess.Last+1)
	}
}

// sortTokens shares the tokens out among the code and the #defines.
func (t *Text) sortTokens(starts []int, live []bool) {
	isDefined := map[int]bool{}
	for _, macro := range t.preprocessor.Definitions() {
		if macro.File == "" {
			isDefined[macro.Line] = true
		}
	}
	directives := map[int][]cpp.Token{}
	for _, token := range cpp.Scan(strings.Join(t.code[1:], "\n")) {
		switch start := starts[token.Line]; {
		case start == 0 && live[token.Line]:
			t.Tokens = append(t.Tokens, token)
		case isDefined[start]:
			directives[start] = append(directives[start], token)
		}
	}
	const nameAt = 2 // after "#" and "define"
	for line := range t.code {
		if tokens := directives[line]; len(tokens) > nameAt {
			t.Defines = append(t.Defines, tokens[nameAt:])
			t.macros[tokens[nameAt].Text] = tokens[nameAt:]
		}
	}
}

// Lines returns the number of the last line.
func (t *Text) Lines() int { return len(t.code) - 1 }

// Code returns a line without its comments, whether it is live or not.
func (t *Text) Code(line int) string { return strings.TrimSpace(t.code[line]) }

// Comment returns the text of a line's comments.
func (t *Text) Comment(line int) string { return t.comments[line] }

// Span covers tokens that follow each other.
func Span(tokens []cpp.Token) span.Span {
	if len(tokens) == 0 {
		return span.Span{}
	}
	return tokens[0].Span().Through(tokens[len(tokens)-1].Span())
}

// Words cuts a name into lower-case words, at signs, digits and capitals: "LCD_WriteCmd8" has lcd, write and cmd.
func Words(name string) (words []string) {
	isUpper := func(i int) bool { return i < len(name) && 'A' <= name[i] && name[i] <= 'Z' }
	isLower := func(i int) bool { return i < len(name) && 'a' <= name[i] && name[i] <= 'z' }
	start := 0
	for i := range len(name) + 1 {
		isLetter := isUpper(i) || isLower(i)
		startsWord := i > 0 && isUpper(i) && (isLower(i-1) || isLower(i+1))
		if isLetter && !startsWord {
			continue
		}
		if i > start {
			words = append(words, strings.ToLower(name[start:i]))
		}
		start = i
		if !isLetter {
			start++
		}
	}
	return words
}

// HasWord reports whether a name has one of the words.
func HasWord(name string, wanted ...string) bool {
	return slices.ContainsFunc(Words(name), func(word string) bool { return slices.Contains(wanted, word) })
}

// HasPart reports whether a name has one of the lower-case parts anywhere, in any case.
func HasPart(name string, parts ...string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(name, part) })
}
