package board

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// Specifier is a reference to a node, with the cells that follow it.
type Specifier struct {
	Provider *tree.Node
	Cells    []uint32
}

func (s Specifier) String() string {
	return fmt.Sprintf("<%s %s>", s.Provider.Path(), strings.Trim(fmt.Sprint(s.Cells), "[]"))
}

// listFault is why a list of specifiers cannot be split.
type listFault int

const (
	noFault listFault = iota
	noProvider
	noCellCount
	tooFewCells
)

// split follows of_parse_phandle_with_args. After a fault, the last specifier has all remaining cells.
func split(p *tree.Property, countName string) (list []Specifier, fault listFault) {
	cells := p.Cells()
	for i := 0; i < len(cells); i++ {
		provider := p.NodeAt(i)
		if provider == nil && cells[i] == 0 {
			continue // an empty entry
		}
		if provider == nil {
			return list, noProvider
		}
		rest := cells[i+1:]
		count, counted := provider.Get(countName).Number()
		switch {
		case !counted:
			return append(list, Specifier{provider, rest}), noCellCount
		case int64(count) > int64(len(rest)):
			return append(list, Specifier{provider, rest}), tooFewCells
		}
		list = append(list, Specifier{provider, rest[:count]})
		i += int(count)
	}
	return list, noFault
}

// specifiers returns the entries of a list, and reports what keeps Linux from reading it.
func (w *Walk) specifiers(p *tree.Property, countName string) []Specifier {
	list, fault := split(p, countName)
	switch fault {
	case noFault:
	case noProvider:
		w.dangling(p)
	case noCellCount:
		w.Missing(list[len(list)-1].Provider, "%s is absent, so %s cannot be used", countName, Name(p)).
			Remedy("check that the reference leads to the right node")
	case tooFewCells:
		provider := list[len(list)-1].Provider
		w.Blame(AtProperty(p), proof.RuleWiring, "has too few cells, since %s has %s = %s",
			provider.Path(), countName, provider.Get(countName)).Remedy("correct one of them")
	}
	return list
}

// first returns the entry that a driver gets which asks for one. It reports false if there is none.
func (w *Walk) first(p *tree.Property, countName string) (Specifier, bool) {
	if p.NodeAt(0) == nil {
		w.dangling(p)
		return Specifier{}, false
	}
	return w.specifiers(p, countName)[0], true
}

// Target returns the node that a property refers to. If there is none, it reports that and returns nil.
func (w *Walk) Target(p *tree.Property) *tree.Node {
	target := p.NodeAt(0)
	if target == nil {
		w.dangling(p)
	}
	return target
}

// Targets returns a node for each cell of a list such as pinctrl-0. It is nil for a cell that leads nowhere.
func Targets(p *tree.Property) (targets []*tree.Node) {
	for i := range p.Cells() {
		targets = append(targets, p.NodeAt(i))
	}
	return targets
}

func (w *Walk) dangling(p *tree.Property) {
	w.Blame(AtProperty(p), proof.RuleWiring, "is %.60q, which leads to no node", p.String()).
		Remedy("correct the reference")
}
