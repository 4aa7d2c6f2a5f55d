// Package cpp is the C preprocessor that the readers of C and of device trees share,
// with the parser of their expressions and the well-known macros of both.
//
// It works on files whose headers are mostly out of reach. So it says what it does
// not know: an include that it may not open becomes an Unopened token, and where an
// #if cannot be settled, every branch is read and its tokens carry an OpenBranch.
package cpp

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/diag"
)

// Limits, far above real use. Time is linear up to them.
const (
	// maxExpanded counts the tokens that macros take and yield, and the bytes that they paste.
	maxExpanded = 2 << 20
	// maxTokens is for [Preprocessor.All]. A table of 2 MiB with bytes such as "0x00," stays below it.
	maxTokens = 1_200_000
	// maxNesting holds for includes, #ifs, macro arguments and parentheses.
	maxNesting = 100
	// maxIncludes and maxIncludedBytes count a file each time it is included.
	maxIncludes      = 2000
	maxIncludedBytes = 16 << 20
	// maxIncludeSize is that of one file. A larger one stays unopened.
	maxIncludeSize = 2 << 20
	maxProblems    = 20
)

// Language is what the text is written in.
type Language int

const (
	// C drops lines with unknown directives.
	C Language = iota
	// Tree is device tree source, which Linux preprocesses as assembler: #address-cells
	// is text. It also opens dtc's /include/.
	Tree
)

// Undefined says what an #if makes of a name that nothing has defined.
type Undefined int

const (
	// MayBeIncluded leaves the #if open after an unopened include, or if it starts with CONFIG_.
	MayBeIncluded Undefined = iota
	// MayBeAnything always leaves it open. It suits a file that others include.
	MayBeAnything
	// IsZero takes it as a compiler would.
	IsZero
)

// Config holds the choices of a reader.
type Config struct {
	Language  Language
	Undefined Undefined
	// Assume settles conditions that would be open. See OpenBranch.Assumptions.
	Assume map[string]bool
	// Skip, if not nil, names includes to leave unopened.
	Skip func(name string) bool
	// QuotedOnly leaves every #include <...> unopened.
	QuotedOnly bool
	// Predefined has the #defines of headers that will not be opened.
	Predefined string
}

// Problem is something that a compiler would refuse.
type Problem struct {
	// File is empty for the input itself.
	File string
	Line int
	// Message ends in the remedy.
	Message string

	fault error
}

func newProblem(file string, line int32, fault error) Problem {
	return Problem{File: file, Line: int(line), Message: fault.Error(), fault: fault}
}

func (p *Problem) Error() string { return p.Message }
func (p *Problem) Unwrap() error { return p.fault }

// Preprocessor yields the tokens of one input.
type Preprocessor struct {
	config Config
	finder finder
	// files are the open ones, the innermost last.
	files  []*file
	macros map[string]*Macro
	// definitions are all that were read, also those since replaced.
	definitions []*Macro
	// spelled are the macros whose bodies were cut into tokens, in the order of their serials.
	spelled []*Macro
	// pending are the expansions under way, the innermost last.
	pending []expansion
	// once holds the files with "#pragma once".
	once map[string]bool
	// missesHeader is set once an include that may define anything was not opened.
	missesHeader bool
	// guessed is set once the #if at hand has taken a name for undefined that a build may define.
	guessed bool
	// dropped are the tokens that such guesses left out.
	dropped []Token
	// aside is set while macros expand for an #if, or for the caller after the text's end.
	aside bool
	// serial is that of the latest token.
	serial int32
	// afterWord is set if the last token ended in a letter or digit.
	afterWord bool

	expanded, nesting, includes, includedBytes int

	problems []Problem
	err      *Problem
}

// file is an input that is being read.
type file struct {
	lexer
	path string
	// origin is that of its next token.
	origin *origin
	// verbatim is set for dtc's /include/, which the preprocessor never sees.
	verbatim   bool
	conditions []condition
}

// New returns a preprocessor for a text.
func New(source Source, config Config) *Preprocessor {
	p := &Preprocessor{config: config, finder: finder{Source: source}, macros: map[string]*Macro{}, once: map[string]bool{}}
	p.push(source.Text, source.Path, &origin{})
	if config.Language == Tree {
		config.Predefined += "\n#define __DTS__ 1"
	}
	p.push(config.Predefined, "", &origin{file: BuiltIn})
	return p
}

// BuiltIn is the file of what Config.Predefined defines.
const BuiltIn = "<built-in>"

// push makes a text the current file.
func (p *Preprocessor) push(text, path string, from *origin) {
	joined := splice(text)
	p.files = append(p.files, &file{lexer: joined.lexer(), path: path, origin: from})
	for _, line := range joined.swallowing {
		const problem = "this comment ends in a backslash, perhaps half a character of Shift JIS or GBK, " +
			"so the next line is part of it"
		p.report(line, diag.Errorf(problem).WithRemedy("if that line counts, save the file as UTF-8 or add a full stop"))
	}
}

func (p *Preprocessor) nextSerial() int32 {
	p.serial++
	return p.serial
}

// LastSerial returns the highest Token.Serial so far.
func (p *Preprocessor) LastSerial() int { return int(p.serial) }

// Next returns the next token, and at last tokens of the kind End.
func (p *Preprocessor) Next() Token {
	t := p.nextExpanded()
	if t.Kind != End && t.Text != "" {
		// Two words that meet only through macros stay two words.
		t.Space = t.Space || p.afterWord && isWord(t.Text[0])
		p.afterWord = isWord(t.Text[len(t.Text)-1])
	}
	return t
}

// All returns the remaining tokens, or none if they are too many.
func (p *Preprocessor) All() []Token {
	const bytesPerToken = 5
	tokens := make([]Token, 0, len(p.files[0].text)/bytesPerToken)
	for t := p.Next(); t.Kind != End; t = p.Next() {
		if len(tokens) == maxTokens {
			p.exceed("the text has more than %d tokens", maxTokens)
			tokens = nil
			break
		}
		tokens = append(tokens, t)
	}
	p.aside = true
	return tokens
}

// Err returns the *Problem that ended the tokens early, if the input passed a limit.
func (p *Preprocessor) Err() error {
	if p.err == nil {
		return nil
	}
	return p.err
}

// Problems returns the first faults that reading went past, such as a stray #endif.
func (p *Preprocessor) Problems() []Problem { return p.problems }

func (p *Preprocessor) current() *file { return p.files[len(p.files)-1] }

func (p *Preprocessor) report(line int32, fault error) {
	if len(p.problems) < maxProblems {
		p.problems = append(p.problems, newProblem(p.current().origin.file, line, fault))
	}
}

// exceed stops all reading at a limit.
func (p *Preprocessor) exceed(format string, args ...any) {
	if p.err == nil {
		f := p.current()
		fault := diag.Errorf(format+", which is the limit", args...).WithRemedy("check that this is the right file")
		problem := newProblem(f.origin.file, f.line, fault)
		p.err = &problem
	}
}

// nextInFiles returns the next live token, and obeys the directives before it.
func (p *Preprocessor) nextInFiles() Token {
	for p.err == nil {
		f := p.current()
		t := f.next(false)
		t.origin = f.origin
		t.final = f.verbatim
		t.Serial = p.nextSerial()
		switch {
		case t.Kind == End:
			p.finish(f)
			if len(p.files) == 1 {
				return t
			}
			p.files = p.files[:len(p.files)-1]
		case t.startsLine && t.Text == "#" && !f.verbatim:
			if text, ok := p.directive(f, t); ok {
				return text
			}
		case f.skipping():
			p.drop(f, t)
		case t.Text == "/" && p.config.Language == Tree:
			if text, ok := p.treeInclude(f, t); ok {
				return text
			}
		default:
			return t
		}
	}
	return Token{}
}

// finish reports what a file leaves open.
func (p *Preprocessor) finish(f *file) {
	if f.openComment != 0 {
		p.report(f.openComment, diag.Errorf("this comment is never closed").WithRemedy("add its */"))
	}
	for _, c := range f.conditions {
		p.report(c.line, diag.Errorf("this #if is never closed").WithRemedy("add its #endif"))
	}
	f.openComment = 0
	f.conditions = nil
}

// directive obeys the line after a #. It returns a token if the line yields one.
func (p *Preprocessor) directive(f *file, hash Token) (Token, bool) {
	start := f.lexer
	name := f.next(true)
	switch name.Text {
	case "if", "ifdef", "ifndef", "elif", "elifdef", "elifndef", "else", "endif":
		p.conditional(f, name)
		return Token{}, false
	}
	if f.skipping() {
		if name.Is("define") {
			p.drop(f, f.restOfLine()...)
		}
		f.skipLine()
		return Token{}, false
	}
	switch name.Text {
	case "define":
		p.define(f)
	case "undef":
		p.undefine(f, f.next(true).Text)
	case "include", "include_next":
		return p.include(f, hash)
	case "pragma":
		if f.next(true).Is("once") {
			p.once[f.path] = true
		}
	case "error":
		if f.origin.branch == nil {
			p.report(hash.Line, fmt.Errorf("the file stops its own compilation: #error %s", Join(f.restOfLine())))
		}
	case "", "line", "warning":
	default:
		if p.config.Language == Tree && name.Kind != Number { // a number starts a line mark
			f.lexer = start
			return hash, true
		}
	}
	f.skipLine()
	return Token{}, false
}
