package tree

import (
	"cmp"
	"errors"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// parser reads statements from the preprocessor's tokens.
type parser struct {
	*Tree
	from *cpp.Preprocessor
	// token is the next one, and line that of the one before it.
	token cpp.Token
	line  int32
	// blocks are the open braces, after one for the top of the file.
	blocks []block
	// loose is the index, among Top's children, of the node in blocks[0].
	loose int
	err   *Error

	// These belong to the statement that is being read.
	at         Position
	taken      []cpp.Token
	openBranch *cpp.OpenBranch
	labelled   []string
	optional   bool
}

// block is a pair of braces.
type block struct {
	*Node
	opened Position
	// first is set if it defines its node. dtc then has nothing to amend: a deletion
	// does nothing, and a name may not repeat.
	first bool
	// bare is set in a fragment that names no root or label. A name that repeats there is
	// more likely a second attempt than an amendment.
	bare bool
}

// Parse reads source: a .dts, .dtsi or overlay, or a part of one. The error is an *Error.
func Parse(from *cpp.Preprocessor, bindings Bindings) (*Tree, error) {
	p := &parser{Tree: newTree(bindings), from: from, token: from.Next()}
	p.startFragment(Position{Line: 1})
	for p.token.Kind != cpp.End && p.err == nil {
		p.startStatement()
		p.statement()
	}
	var limit *cpp.Problem
	if errors.As(from.Err(), &limit) {
		return nil, &Error{Position{File: limit.File, Line: limit.Line}, limit}
	}
	if p.err != nil {
		return nil, p.err
	}
	p.leaveUnclosed()
	return p.link()
}

func (p *parser) startStatement() {
	p.statements++
	p.at = Position{p.token.File(), int(p.token.Line), p.statements}
	p.taken = p.taken[:0]
	p.openBranch = nil
	p.labelled = nil
	p.optional = false
}

func (p *parser) take() cpp.Token {
	t := p.token
	if d := t.OpenBranch(); d != nil {
		p.openBranch = cmp.Or(p.openBranch, d)
		p.HasOpenBranch = true
	}
	p.taken = append(p.taken, t)
	p.line = t.Line
	p.token = p.from.Next()
	return t
}

func (p *parser) accept(text string) bool {
	if !p.token.Is(text) {
		return false
	}
	p.take()
	return true
}

func (p *parser) block() block { return p.blocks[len(p.blocks)-1] }

// mark records on a node that the statement which changes it stands in an unsettled #if.
func (p *parser) mark(n *Node) { n.OpenBranch = cmp.Or(n.OpenBranch, p.openBranch) }

// word reads a name of a node or a property, which is several of C's tokens.
func (p *parser) word() string {
	start := len(p.taken)
	for isInWord(p.token) && (len(p.taken) == start || !p.token.Space) {
		p.take()
	}
	return cpp.Join(p.taken[start:])
}

func isInWord(t cpp.Token) bool {
	if t.Kind == cpp.Punct {
		return strings.Trim(t.Text, ",._+*#?@-") == ""
	}
	return t.Kind == cpp.Name || t.Kind == cpp.Number
}

// reference reads the label or the {path} after an ampersand. It returns "" if there is none.
func (p *parser) reference() string {
	if p.token.Kind == cpp.Name {
		return p.take().Text
	}
	if !p.accept("{") {
		return ""
	}
	start := len(p.taken)
	for isInWord(p.token) || p.token.Is("/") {
		p.take()
	}
	path := cpp.Join(p.taken[start:])
	if !p.accept("}") {
		return ""
	}
	return path
}

func (p *parser) statement() {
	switch {
	case p.token.Kind == cpp.Unopened:
		include := Include{Position: p.at, Name: p.take().Text}
		if len(p.blocks) > 1 {
			include.In = p.block().Node
		}
		p.Unopened = append(p.Unopened, include)
	case p.accept(";"):
	case p.accept("}"):
		p.close()
	case isDots(p.token):
		p.skipDots()
	default:
		for p.head() {
		}
	}
}

// head reads a statement, or else a label or a mark in front of one. It then returns true.
func (p *parser) head() (more bool) {
	if p.accept("/") {
		return p.slash()
	}
	if p.accept("&") {
		p.amend(p.reference())
		return false
	}
	switch name := p.word(); {
	case name == "":
		p.skip()
	case name == "@@":
		p.skipHunkHeader()
	case p.accept(":"):
		p.labelled = append(p.labelled, name)
		return true
	case p.accept("{"):
		p.openChild(name)
	case p.accept("="):
		p.property(p.value(name))
	case p.accept(";"):
		p.property(&Property{Name: name})
	default:
		p.skip()
	}
	return false
}

// slash reads the root node or one of dtc's directives.
func (p *parser) slash() (more bool) {
	if p.token.Is("{") {
		p.amend("/")
		return false
	}
	switch directive := p.word(); {
	case !p.accept("/"):
		p.skip()
	case directive == "dts-v1":
		p.Whole = true
	case directive == "plugin":
		p.Overlay = true
	case directive == "memreserve":
		p.skipStatement()
	case directive == "delete-property":
		p.deleteProperty(p.word())
	case directive == "delete-node":
		p.deleteNode()
	case directive == "omit-if-no-ref" && p.accept("&"):
		if n := p.find(p.reference()); n != nil {
			n.optional = true
			p.mark(n)
		}
	case directive == "omit-if-no-ref":
		p.optional = true
		return true
	default:
		p.skip()
	}
	return false
}
