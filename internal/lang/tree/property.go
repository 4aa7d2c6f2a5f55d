package tree

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// cellSize is the bytes in a cell.
const cellSize = 4

// Property is a name with a value. Its methods take nil for an absent one.
type Property struct {
	Position
	Name string
	Node *Node
	// Bytes is the value as dtc compiles it, but for the cells that refer to nodes.
	Bytes []byte
	// Fault says why the value is not known, as in "is cut short". Bytes is then nil.
	Fault string
	// Macro is the unknown name that causes the Fault, if one does.
	Macro string

	references []reference
	// written is the source of a value with a Fault.
	written []cpp.Token
	lines   []lineStart
	// start is the position of its first byte among all of the tree's values.
	start   int
	deleted bool
}

// reference is a part of a value that stands for a node.
type reference struct {
	offset int
	// name is a label, or a path if it has a slash.
	name   string
	target *Node
	// asPath is set outside cells, where it stands for the node's path as a string.
	asPath bool
}

// Cells returns the value as 32-bit numbers, or nil if it is none.
func (p *Property) Cells() (cells []uint32) {
	if p == nil || len(p.Bytes)%cellSize != 0 {
		return nil
	}
	for cell := range slices.Chunk(p.Bytes, cellSize) {
		cells = append(cells, binary.BigEndian.Uint32(cell))
	}
	return cells
}

// Number returns the value if it is one cell that refers to no node.
func (p *Property) Number() (uint32, bool) {
	if p == nil || len(p.Bytes) != cellSize || p.references != nil {
		return 0, false
	}
	return binary.BigEndian.Uint32(p.Bytes), true
}

// Strings returns the value as a list of texts, or nil if it is none.
func (p *Property) Strings() []string {
	if p == nil {
		return nil
	}
	text, ended := strings.CutSuffix(string(p.Bytes), "\x00")
	list := strings.Split(text, "\x00")
	if !ended || slices.ContainsFunc(list, func(s string) bool { return s == "" || strings.ContainsFunc(s, isBinary) }) {
		return nil
	}
	return list
}

func isBinary(r rune) bool { return !strconv.IsPrint(r) || r == '\ufffd' }

// Text returns the first of Strings, or "".
func (p *Property) Text() string {
	if list := p.Strings(); list != nil {
		return list[0]
	}
	return ""
}

// Equal reports whether two properties are both absent, or have the same bytes.
func (p *Property) Equal(other *Property) bool {
	if p == nil || other == nil {
		return p == other
	}
	return bytes.Equal(p.Bytes, other.Bytes) && cpp.Join(p.written) == cpp.Join(other.written)
}

// Target returns the node that the first cell refers to, or nil.
func (p *Property) Target() *Node {
	if !p.Refers() || p.references[0].offset != 0 {
		return nil
	}
	return p.references[0].target.current()
}

// Targets returns every node that the value refers to.
func (p *Property) Targets() (targets []*Node) {
	for _, r := range p.references {
		if target := r.target.current(); target != nil {
			targets = append(targets, target)
		}
	}
	return targets
}

// Mentions is Targets, but also finds the labels in a value that has a Fault.
func (p *Property) Mentions() []*Node {
	nodes := p.Targets()
	t := p.Node.tree
	for i := 1; i < len(p.written); i++ {
		label := p.written[i].Text
		if !p.written[i-1].Is("&") {
			continue
		}
		if n := cmp.Or(t.find(label), t.Top.Child("&"+label)); n != nil {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// Refers reports whether any cell refers to a node.
func (p *Property) Refers() bool { return p != nil && len(p.references) > 0 }
