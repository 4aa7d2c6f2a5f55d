package tree

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// amend opens a node that is named by label or path. Only the top of a file can.
func (p *parser) amend(name string) {
	if name == "" || !p.accept("{") {
		p.skip()
		return
	}
	p.leaveUnclosed()
	first := name == "/" && p.Top.Child("/") == nil && p.Unopened == nil
	p.enter(block{Node: p.reach(name, p.at), first: first})
}

func (p *parser) openChild(name string) {
	parent := p.block()
	if earlier := parent.Child(name); (parent.first || parent.bare) && earlier != nil && !earlier.gone() && p.doubt == nil {
		earlier.addFlaw(Flaw{p.at, Syntax, "the node " + name + " is defined twice in one block"})
	}
	child, added := parent.open(name, p.at)
	if added {
		child.optional = p.optional
	}
	// In a file that amends others, a node may exist though it is new here.
	isNew := parent.first || p.Whole && p.Unopened == nil && child.Within(p.Top.Child("/"))
	p.enter(block{Node: child, first: added && isNew, bare: parent.bare})
}

func (p *parser) enter(b block) {
	if b.Node == nil || b.depth > maxDepth {
		p.err = tooDeep(p.at)
		return
	}
	b.opened = p.at
	b.addLabels(p.labelled)
	p.mark(b.Node)
	p.blocks = append(p.blocks, b)
}

func (p *parser) close() {
	switch {
	case len(p.blocks) > 1:
		if !p.accept(";") {
			p.flaw(Syntax, "the brace lacks its semicolon")
		}
		p.blocks = p.blocks[:len(p.blocks)-1]
	case p.Whole && !p.Doubtful:
		p.err = &Error{p.at, "this brace closes no node; check the braces, or import the compiled tree"}
	default:
		p.flaw(Unopened, "the text starts inside a node")
		p.wrapLoose()
	}
}

// startFragment adds a nameless node for the statements outside all braces.
func (p *parser) startFragment(at Position) {
	n := &Node{Position: at, Parent: p.Top, tree: p.Tree, depth: 1}
	p.loose, p.blocks = len(p.Top.Children), []block{{Node: n, bare: true}}
	p.Top.Children, p.children[member{p.Top, ""}] = append(p.Top.Children, n), n
}

// skipHunkHeader is for a patch, whose next lines are from somewhere else in the file.
func (p *parser) skipHunkHeader() {
	for p.token.Line == p.line && p.token.Kind != cpp.End {
		p.take()
	}
	p.leaveUnclosed()
	p.startFragment(p.at)
	p.Whole = false
}

// wrapLoose puts a nameless node around what a fragment has stated so far, since it turns
// out to have started inside a node.
func (p *parser) wrapLoose() {
	inner := p.blocks[0].Node
	if len(inner.Properties) == 0 && len(inner.Children) == 0 {
		return
	}
	for n := range inner.All() {
		if n.depth++; n.depth > maxDepth {
			p.err = tooDeep(p.at)
		}
	}
	outer := &Node{Position: inner.Position, Parent: p.Top, Children: []*Node{inner}, tree: p.Tree, depth: 1}
	p.Top.Children[p.loose], p.children[member{p.Top, ""}], p.children[member{outer, ""}] = outer, outer, inner
	inner.Parent, p.blocks[0].Node = outer, outer
}

// leaveUnclosed goes back to the top of the file.
func (p *parser) leaveUnclosed() {
	for _, b := range p.blocks[1:] {
		b.addFlaw(Flaw{b.opened, Unclosed, "the node " + b.Title() + " is never closed"})
	}
	p.blocks = p.blocks[:1]
}

func (p *parser) property(property *Property) {
	b := p.block()
	property.Position = p.at
	// dtc refuses any repeat, but only one that differs leaves the value open.
	if earlier := b.Get(property.Name); (b.first || b.bare) && earlier != nil && !earlier.gone() && !earlier.Equal(property) {
		p.flaw(Syntax, fmt.Sprintf("%s is stated twice in one block, first on line %d", property.Name, earlier.Line))
	}
	b.set(property)
	p.mark(b.Node)
}

// A deletion that is in doubt only marks its node, so that the doubt is not lost with it.

func (p *parser) deleteProperty(name string) {
	b := p.block()
	switch earlier := b.Get(name); {
	case p.doubt != nil:
		p.mark(b.Node)
	case b.first && earlier == nil:
		b.set(&Property{Name: name, deleted: true})
	case !b.first && earlier != nil:
		earlier.deleted = true
	}
}

func (p *parser) deleteNode() {
	var doomed *Node
	if b := p.block(); p.accept("&") {
		name := p.reference()
		if doomed = p.find(name); doomed == nil {
			doomed = p.Top.Child("&" + name)
		}
	} else if name := p.word(); !b.first {
		doomed = b.Child(name)
	} else if b.Child(name) == nil {
		doomed, _ = b.open(name, p.at)
	}
	if doomed != nil && doomed != p.blocks[0].Node {
		doomed.deleted = doomed.deleted || p.doubt == nil
		p.mark(doomed)
	}
}
