package tree

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/internal/diag"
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
	p.enter(block{Node: p.findOrAdd(name, p.at), first: first})
}

func (p *parser) openChild(name string) {
	parent := p.block()
	earlier := parent.Child(name)
	if parent.forbidsRepeats() && earlier != nil && !earlier.gone() && p.openBranch == nil {
		earlier.addFlaw(Flaw{p.at, Syntax, "the node " + name + " is defined twice in one block"})
	}
	child, added := parent.open(name, p.at)
	if added {
		child.optional = p.optional
	}
	// In a file that amends others, a node may exist though it is new here.
	seesAll := p.Whole && p.Unopened == nil
	isNew := parent.first || seesAll && child.Within(p.Top.Child("/"))
	p.enter(block{Node: child, first: added && isNew, bare: parent.bare})
}

func (b block) forbidsRepeats() bool { return b.first || b.bare }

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
	case p.Whole && !p.HasOpenBranch:
		p.err = &Error{p.at, diag.Errorf("this brace closes no node").WithRemedy("check the braces, or import the compiled tree")}
	default:
		p.flaw(Unopened, "the text starts inside a node")
		p.wrapLoose()
	}
}

// startFragment adds a nameless node for the statements outside all braces.
func (p *parser) startFragment(at Position) {
	n := &Node{Position: at, tree: p.Tree, depth: 1}
	p.loose = len(p.Top.Children)
	p.blocks = []block{{Node: n, bare: true}}
	p.Top.adopt(n)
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
		n.depth++
		if n.depth > maxDepth {
			p.err = tooDeep(p.at)
		}
	}
	outer := &Node{Position: inner.Position, Parent: p.Top, tree: p.Tree, depth: 1}
	outer.adopt(inner)
	p.Top.Children[p.loose] = outer
	p.children[member{p.Top, ""}] = outer
	p.blocks[0].Node = outer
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
	earlier := b.Get(property.Name)
	if b.forbidsRepeats() && earlier != nil && !earlier.gone() && !earlier.Equal(property) {
		p.flaw(Syntax, fmt.Sprintf("%s is stated twice in one block, first on line %d", property.Name, earlier.Line))
	}
	b.set(property)
	p.mark(b.Node)
}

// A deletion inside an unsettled #if only marks its node, since the mark would be lost with it.

func (p *parser) deleteProperty(name string) {
	b := p.block()
	switch earlier := b.Get(name); {
	case p.openBranch != nil:
		p.mark(b.Node)
	case b.first && earlier == nil:
		b.set(&Property{Name: name, deleted: true})
	case !b.first && earlier != nil:
		earlier.deleted = true
	case !b.first:
		p.leaveUnapplied()
	}
}

func (p *parser) deleteNode() {
	n := p.nodeToDelete()
	if n == nil || n.Elsewhere() {
		p.leaveUnapplied()
	}
	if n == nil || n == p.blocks[0].Node {
		return
	}
	if p.openBranch == nil {
		n.deleted = true
	}
	p.mark(n)
}

// nodeToDelete reads what follows /delete-node/, and returns nil if that deletes nothing.
func (p *parser) nodeToDelete() *Node {
	if p.accept("&") {
		name := p.reference()
		return cmp.Or(p.find(name), p.Top.Child("&"+name))
	}
	b := p.block()
	name := p.word()
	switch {
	case !b.first:
		return b.Child(name)
	case b.Child(name) == nil:
		// dtc keeps a place for it, to which a later statement brings it back.
		placeholder, _ := b.open(name, p.at)
		return placeholder
	}
	return nil
}
