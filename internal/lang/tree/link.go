package tree

import (
	"slices"
	"strconv"
	"strings"
)

// link finishes a tree: references find their nodes, and overlays their targets.
func (t *Tree) link() (*Tree, error) {
	t.statements++
	var properties []*Property
	t.Top.collect(&properties)
	t.readFixups()
	phandles := takePhandles(properties)
	referred := map[*Node]bool{}
	for _, p := range properties {
		if p.references == nil && len(phandles) > 0 {
			p.findPhandles(phandles)
		}
		for i := range p.references {
			r := &p.references[i]
			if r.target == nil {
				r.target = t.reach(r.name, p.Position)
			}
			if r.target == nil {
				return nil, tooDeep(p.Position)
			}
			referred[r.target] = true
		}
		p.insertPaths()
	}
	for n := range t.Top.All() {
		n.deleted = n.deleted || n.optional && !referred[n]
	}
	root := t.Top.Child("/")
	t.Parameters = root.Child("__overrides__") != nil
	for _, name := range []string{"__symbols__", "__fixups__", "__local_fixups__", "__overrides__"} {
		if table := root.Child(name); table != nil {
			table.deleted = true
		}
	}
	if err := t.applyOverlays(); err != nil {
		return nil, err
	}
	t.Top.sweep()
	return t, nil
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
			if offset, err := strconv.Atoi(digits); p != nil && err == nil && offset >= 0 && offset <= len(p.Bytes)-cellSize {
				p.references = append(p.references, reference{offset: offset, name: fixup.Name})
			}
		}
	}
}

// phandleLayout says whether a property lists nodes, going by the common bindings. If
// numbers follow each, cellsName is the node's property that counts them.
func phandleLayout(name string) (cellsName string, isList bool) {
	switch name {
	case "backlight", "remote-endpoint", "native-mode", "target", "display", "panel", "ddc-i2c-bus", "interrupt-parent",
		"qcom,mdss-dsi-panel-controller", "qcom,panel-supply-entries":
		return "", true
	case "clocks", "pwms", "dmas", "resets", "phys":
		return "#" + strings.TrimSuffix(name, "s") + "-cells", true
	case "power-domains":
		return "#power-domain-cells", true
	}
	if strings.HasSuffix(name, "gpios") || strings.HasSuffix(name, "gpio") {
		return "#gpio-cells", true
	}
	return "", strings.HasSuffix(name, "-supply") || strings.HasSuffix(name, ",panel") || strings.HasPrefix(name, "pinctrl-") && name != "pinctrl-names"
}

// findPhandles recognises the references in a value that was compiled, and so has only numbers.
func (p *Property) findPhandles(nodes map[uint32]*Node) {
	cellsName, isList := phandleLayout(p.Name)
	if !isList {
		return
	}
	cells := p.Cells()
	for i := 0; i < len(cells) && nodes[cells[i]] != nil; i++ {
		target := nodes[cells[i]]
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
		value, copied = append(value, p.Bytes[copied:max(copied, r.offset)]...), max(copied, r.offset)
		if r.asPath {
			value = append(append(value, r.target.Path()...), 0)
		} else {
			r.offset += len(value) - copied
			inCells = append(inCells, r)
		}
	}
	p.Bytes, p.references = append(value, p.Bytes[copied:]...), inCells
}
