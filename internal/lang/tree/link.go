package tree

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
)

const parametersNode = "__overrides__"

// link finishes a tree: references find their nodes, and overlays their targets.
func (t *Tree) link() (*Tree, error) {
	t.statements++
	var properties []*Property
	t.Top.collect(&properties)
	t.readFixups()
	t.readSymbols()
	referred, err := t.resolveReferences(properties)
	if err != nil {
		return nil, err
	}
	for n := range t.Top.All() {
		if n.optional && !referred[n] {
			n.deleted = true
		}
	}
	root := t.Top.Child("/")
	if parameters := root.Child(parametersNode); parameters != nil && parameters.inTree() {
		parameters.sweep()
		t.Parameters = parameters
	}
	for _, name := range []string{"__symbols__", "__fixups__", "__local_fixups__", parametersNode} {
		if table := root.Child(name); table != nil {
			table.deleted = true
		}
	}
	if err := t.applyOverlays(); err != nil {
		return nil, err
	}
	t.Top.sweep()
	t.numberSpans()
	return t, nil
}

// resolveReferences gives each reference its node, and returns those nodes.
func (t *Tree) resolveReferences(properties []*Property) (map[*Node]bool, error) {
	t.phandles = takePhandles(properties)
	referred := map[*Node]bool{}
	pathBytes := 0
	for _, p := range properties {
		if p.references == nil && len(t.phandles) > 0 {
			p.findPhandles(t.phandles)
		}
		for i := range p.references {
			r := &p.references[i]
			if r.target == nil {
				r.target = t.findOrAdd(r.name, p.Position)
			}
			if r.target == nil {
				return nil, tooDeep(p.Position)
			}
			referred[r.target] = true
			pathBytes += r.target.pathLength()
		}
		if pathBytes > maxPathBytes {
			const format = "the paths that the tree refers to pass %d MiB, which is the limit"
			return nil, &Error{p.Position, diag.Errorf(format, maxPathBytes>>20).WithRemedy(wrongFile)}
		}
		p.insertPaths()
	}
	return referred, nil
}

func (n *Node) pathLength() (length int) {
	for ; n != nil; n = n.Parent {
		length += len(n.Name) + len("/")
	}
	return length
}

// collect gathers the properties at n and below that were not deleted.
func (n *Node) collect(into *[]*Property) {
	for _, p := range n.Properties {
		if !p.gone() {
			*into = append(*into, p)
		}
	}
	for _, child := range n.Children {
		if !child.gone() {
			child.collect(into)
		}
	}
}

// takePhandles removes the numbers that dtc gives to nodes, and returns the nodes by them.
func takePhandles(properties []*Property) map[uint32]*Node {
	nodes := map[uint32]*Node{}
	for _, p := range properties {
		if p.Name != "phandle" && p.Name != "linux,phandle" {
			continue
		}
		if number, ok := p.Number(); ok {
			nodes[number] = p.Node
		}
		p.deleted = true
	}
	return nodes
}

// readFixups restores the labels that a compiled overlay takes from its base tree.
// Each is listed with its uses, as "path:property:offset".
func (t *Tree) readFixups() {
	fixups := t.Top.Child("/").Child("__fixups__")
	if fixups == nil {
		return
	}
	for _, fixup := range fixups.Properties {
		for _, use := range fixup.Strings() {
			path, rest, _ := strings.Cut(use, ":")
			name, digits, _ := strings.Cut(rest, ":")
			p := t.find(path).Get(name)
			offset, err := strconv.Atoi(digits)
			if p != nil && err == nil && offset >= 0 && offset <= len(p.Bytes)-cellSize {
				p.references = append(p.references, reference{offset: offset, name: fixup.Name})
			}
		}
	}
}

// Bindings is what a caller knows of its own kind of device.
type Bindings struct {
	// ListsNodes reports whether a property's cells are all phandles. A compiled tree has only
	// numbers there. The common bindings, such as those of clocks and GPIOs, are known. It may be nil.
	ListsNodes func(property string) bool
	// StartsWithNode reports whether only its first cell is one. It may be nil too.
	StartsWithNode func(property string) bool
}

// phandleLayout says whether a property lists nodes. If numbers follow each, cellsName is the
// node's property that counts them.
func (b Bindings) phandleLayout(name string) (cellsName string, isList bool) {
	switch name {
	case "remote-endpoint", "target", "interrupt-parent", "operating-points-v2", "required-opps", "memory-region",
		"nvmem-cells", "syscon":
		return "", true
	case "clocks", "pwms", "dmas", "resets", "phys", "power-domains", "iommus", "interconnects", "mux-controls",
		"access-controllers":
		return "#" + strings.TrimSuffix(name, "s") + "-cells", true
	case "assigned-clocks", "assigned-clock-parents":
		return "#clock-cells", true
	case "interrupts-extended":
		return "#interrupt-cells", true
	case "pinctrl-names":
		return "", false
	}
	switch {
	case strings.HasSuffix(name, "gpios"), strings.HasSuffix(name, "gpio"):
		return "#gpio-cells", true
	case strings.HasSuffix(name, "-supply"), strings.HasPrefix(name, "pinctrl-"):
		return "", true
	case b.StartsWithNode != nil && b.StartsWithNode(name):
		return onlyFirst, true
	}
	return "", b.ListsNodes != nil && b.ListsNodes(name)
}

// onlyFirst is a name that no node has, so that the search for phandles ends after the first.
const onlyFirst = "#"

// findPhandles recognises the references in a value that was compiled, and so has only numbers.
func (p *Property) findPhandles(nodes map[uint32]*Node) {
	cellsName, isList := p.Node.tree.bindings.phandleLayout(p.Name)
	if !isList {
		return
	}
	cells := p.Cells()
	for i := 0; i < len(cells); i++ {
		if cells[i] == 0 { // a gap in the list
			continue
		}
		target := nodes[cells[i]]
		if target == nil {
			return
		}
		p.references = append(p.references, reference{offset: i * cellSize, target: target})
		if cellsName != "" {
			count, stated := target.Get(cellsName).Number()
			if !stated || int64(count) >= int64(len(cells)) {
				return
			}
			i += int(count)
		}
	}
}

// insertPaths writes out the references that stand for a path.
func (p *Property) insertPaths() {
	if !slices.ContainsFunc(p.references, func(r reference) bool { return r.asPath }) {
		return
	}
	var value []byte
	var inCells []reference
	copied := 0
	for _, r := range p.references {
		upTo := max(copied, r.offset)
		value = append(value, p.Bytes[copied:upTo]...)
		copied = upTo
		if r.asPath {
			value = append(append(value, r.target.Path()...), 0)
		} else {
			r.offset += len(value) - copied
			inCells = append(inCells, r)
		}
	}
	p.Bytes = append(value, p.Bytes[copied:]...)
	p.references = inCells
}

// maxPathBytes bounds the paths of all references together. A short label can stand for a long
// path, so a small file could otherwise fill the memory. A large board has under 1 MiB.
const maxPathBytes = 64 << 20
