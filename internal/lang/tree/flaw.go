package tree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// Flaw is something that dtc would refuse, and that reading went past.
type Flaw struct {
	Position
	Kind FlawKind
	// Message says what is wrong, without a remedy.
	Message string
}

// FlawKind sorts flaws by what they may have cost.
type FlawKind int

// The kinds of flaw.
const (
	// Syntax is a statement that is misspelt, or text that is none.
	Syntax FlawKind = iota
	// MacroCall is a statement that only an unknown macro could explain.
	MacroCall
	// Elision is dots in place of statements.
	Elision
	// Unclosed and Unopened are for a node that lacks its end, or its start.
	Unclosed
	Unopened
)

func (n *Node) addFlaw(f Flaw) {
	if !n.HasFlaw(f.Kind) {
		n.Flaws = append(n.Flaws, f)
	}
}

// HasFlaw reports whether the node's own statements have a flaw of one of the kinds.
func (n *Node) HasFlaw(kinds ...FlawKind) bool {
	return slices.ContainsFunc(n.Flaws, func(f Flaw) bool { return slices.Contains(kinds, f.Kind) })
}

func (p *parser) flaw(kind FlawKind, message string) {
	p.block().addFlaw(Flaw{p.at, kind, message})
	p.mark(p.block().Node)
}

// leaveUnapplied keeps the statement that is being read as text.
func (p *parser) leaveUnapplied() {
	n := p.block().Node
	n.Unapplied = append(n.Unapplied, Statement{p.at, cpp.Join(p.taken)})
}

func isDots(t cpp.Token) bool { return t.Is("...") || t.Is(".") || t.Is("…") }

func (p *parser) skipDots() {
	for isDots(p.token) {
		p.take()
	}
	p.flaw(Elision, "dots stand for text that was cut out")
}

// atBrace reports whether the next token is one that no statement or value runs past.
func (p *parser) atBrace() bool {
	return p.token.Kind == cpp.End || p.token.Is("{") || p.token.Is("}")
}

func (p *parser) skipStatement() {
	for !p.atBrace() && !p.accept(";") {
		p.take()
	}
}

// skipLine goes to the end of the statement, or of its line.
func (p *parser) skipLine() {
	for !p.atBrace() && p.token.Kind != cpp.Unopened && p.token.Line == p.line && !p.accept(";") {
		p.take()
	}
}

// skip passes over what is no statement. A brace in it still opens a node, so that the
// braces stay in step.
func (p *parser) skip() {
	if len(p.taken) == 0 && !p.token.Is("{") {
		p.take()
	}
	kind := Syntax
	message := "%.40q is no device-tree statement"
	if len(p.taken) == 1 && isMacroName(p.taken[0]) && (p.token.Is("(") || p.token.Line != p.line) {
		kind = MacroCall
		message = "%.40q is a macro that no opened file defines"
		p.parentheses()
	} else {
		p.skipLine()
	}
	text := cpp.Join(p.taken)
	if strings.Contains(text, "...") || strings.Contains(text, "…") {
		kind = Elision
		message = "%.40q stands for text that was cut out"
	}
	p.flaw(kind, fmt.Sprintf(message, text))
	mayBeProse := kind == Syntax && len(p.blocks) == 1
	if kind != Elision && !mayBeProse {
		p.leaveUnapplied()
	}
	if p.accept("{") {
		p.openChild(cmp.Or(text[strings.LastIndexByte(text, ' ')+1:], "?"))
	}
}

func isMacroName(t cpp.Token) bool {
	return t.Kind == cpp.Name && len(t.Text) > 1 && t.Text == strings.ToUpper(t.Text)
}

// parentheses takes a pair of them with all inside, if one is next.
func (p *parser) parentheses() {
	if !p.accept("(") {
		return
	}
	for open := 1; open > 0 && !p.atBrace() && !p.token.Is(";"); {
		switch t := p.take(); {
		case t.Is("("):
			open++
		case t.Is(")"):
			open--
		}
	}
}
