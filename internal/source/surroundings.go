package source

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/prose"
)

// Surroundings is what a device tree says beyond its panels' own nodes and their controllers. No reader
// marks any of it, so it needs no ledger: show lists the nodes that count, and diff compares all of them.
type Surroundings struct {
	Tree *tree.Tree
	// Bearings has each node that bears on a panel. It is worked out at the first call.
	Bearings func() map[*tree.Node]Bearing
	// Locate, if not nil, turns a line of a patched file into one that a user can open.
	Locate func(file string, line int) (string, int)
}

// ControllerPrefix starts the name of a [Part] that is a property of the panel's controller.
const ControllerPrefix = "controller/"

// IsOfController reports whether a name has the [ControllerPrefix].
func IsOfController(name string) bool { return strings.HasPrefix(name, ControllerPrefix) }

// Bearing is what a node is to a tree's panels.
type Bearing int

// The bearings.
const (
	Unrelated Bearing = iota // it is another part of the board, such as its Ethernet
	Needed                   // a panel depends on it, or the whole file is there for a panel
	Described                // its properties are in a panel's ledger
)

// Nodes returns all of the tree's, with the parameters of a Raspberry Pi's overlay.
func (s *Surroundings) Nodes() []*tree.Node {
	nodes := slices.Collect(s.Tree.Top.All())
	if s.Tree.Parameters != nil {
		nodes = append(nodes, s.Tree.Parameters)
	}
	return nodes[1:] // the top only holds the others
}

// Passages lists what counts and is in no ledger. The statements of a node that follow each other share
// an entry. Input is what the input itself is called.
func (s *Surroundings) Passages(input string) (passages []Passage) {
	bearings := s.Bearings()
	for _, n := range s.Nodes() {
		for _, block := range blocksOf(statementsOf(n, bearings[n])) {
			if block.File == n.File && block.Order == n.Order+1 {
				block.Line = n.Line // which has the node's address
			}
			passage := Passage{File: block.File, Line: block.Line, EndLine: block.endLine}
			if s.Locate != nil {
				passage = s.relocated(passage)
			}
			passage.File = cmp.Or(passage.File, input)
			passage.What = prose.Abridge(strings.TrimPrefix(n.Path()+": "+strings.Join(block.names, ", "), ": "), longestWhat)
			passages = append(passages, passage)
		}
	}
	return passages
}

// relocated keeps only the first line of a passage whose ends come from different files.
func (s *Surroundings) relocated(p Passage) Passage {
	file, line := s.Locate(p.File, p.Line)
	endFile, endLine := s.Locate(p.File, p.EndLine)
	if endFile != file || endLine < line {
		endLine = line
	}
	return Passage{File: file, Line: line, EndLine: endLine}
}

// block is statements that follow each other. Its position is that of the first.
type block struct {
	tree.Position
	endLine, endOrder int
	names             []string
}

func statementsOf(n *tree.Node, bearing Bearing) (statements []block) {
	if bearing == Unrelated {
		return nil
	}
	for _, s := range n.Unapplied {
		statements = append(statements, block{s.Position, s.Line, s.Order, []string{s.Text}})
	}
	if bearing == Described {
		return statements
	}
	for _, p := range n.Properties {
		endLine := p.Line
		for _, word := range p.Words() {
			endLine = max(endLine, word.Line)
		}
		statements = append(statements, block{p.Position, endLine, p.Order, []string{p.Name}})
	}
	return statements
}

func blocksOf(statements []block) (blocks []block) {
	slices.SortStableFunc(statements, func(a, b block) int { return cmp.Compare(a.Order, b.Order) })
	for _, next := range statements {
		if len(blocks) == 0 || !blocks[len(blocks)-1].reaches(next) {
			blocks = append(blocks, next)
			continue
		}
		last := &blocks[len(blocks)-1]
		last.endOrder = next.Order
		last.endLine = max(last.endLine, next.endLine)
		last.names = append(last.names, next.names...)
	}
	return blocks
}

// reaches holds for any two statements of a compiled tree, which has no lines.
func (b block) reaches(next block) bool {
	return b.File == next.File && (next.Line == 0 || next.Order <= b.endOrder+1)
}
