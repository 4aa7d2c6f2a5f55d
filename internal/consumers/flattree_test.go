//go:build consumers

package consumers

import (
	"bytes"
	"encoding/binary"
	"regexp"
	"slices"
)

// flatNode is a node of a compiled tree. It shares no code with panelgen's reader.
type flatNode struct {
	name       string
	properties []flatProperty
	children   []*flatNode
}

type flatProperty struct {
	name  string
	value []byte
}

// The tokens of the Devicetree Specification's structure block.
const (
	flatBegin = 1
	flatEnd   = 2
	flatValue = 3
	flatLast  = 9
)

func cellAt(data []byte, index int) uint32 { return binary.BigEndian.Uint32(data[4*index:]) }

func setCell(data []byte, index int, value uint32) { binary.BigEndian.PutUint32(data[4*index:], value) }

func cString(data []byte) string { return string(data[:bytes.IndexByte(data, 0)]) }

func paddedLength(n int) int { return (n + 3) &^ 3 }

// unflatten returns the root of a tree that dtc or QEMU wrote.
func unflatten(blob []byte) *flatNode {
	rest := blob[cellAt(blob, 2):]
	names := blob[cellAt(blob, 3):]
	open := []*flatNode{{}}
	for {
		token := cellAt(rest, 0)
		rest = rest[4:]
		switch current := open[len(open)-1]; token {
		case flatBegin:
			child := &flatNode{name: cString(rest)}
			rest = rest[paddedLength(len(child.name)+1):]
			current.children = append(current.children, child)
			open = append(open, child)
		case flatValue:
			size := int(cellAt(rest, 0))
			name := cString(names[cellAt(rest, 1):])
			current.properties = append(current.properties, flatProperty{name, slices.Clone(rest[8 : 8+size])})
			rest = rest[8+paddedLength(size):]
		case flatEnd:
			open = open[:len(open)-1]
		case flatLast:
			return current.children[0]
		}
	}
}

// flatten returns the compiled tree that has n for its root.
func (n *flatNode) flatten() []byte {
	const (
		magic, version, oldestVersion = 0xd00dfeed, 17, 16
		headerSize, reservationsSize  = 40, 16
	)
	var structure, names []byte
	offsets := map[string]int{}
	word := func(value int) { structure = binary.BigEndian.AppendUint32(structure, uint32(value)) }
	padded := func(data []byte) {
		structure = append(structure, data...)
		structure = append(structure, make([]byte, paddedLength(len(data))-len(data))...)
	}
	var write func(*flatNode)
	write = func(n *flatNode) {
		word(flatBegin)
		padded([]byte(n.name + "\x00"))
		for _, p := range n.properties {
			if _, known := offsets[p.name]; !known {
				offsets[p.name] = len(names)
				names = append(names, p.name+"\x00"...)
			}
			word(flatValue)
			word(len(p.value))
			word(offsets[p.name])
			padded(p.value)
		}
		for _, child := range n.children {
			write(child)
		}
		word(flatEnd)
	}
	write(n)
	word(flatLast)

	start := headerSize + reservationsSize
	namesAt := start + len(structure)
	header := make([]byte, start)
	size := namesAt + len(names)
	fields := []int{magic, size, start, namesAt, headerSize, version, oldestVersion, 0, len(names), len(structure)}
	for i, value := range fields {
		setCell(header, i, uint32(value))
	}
	return slices.Concat(header, structure, names)
}

func (n *flatNode) clone() *flatNode { return unflatten(n.flatten()) }

// walk visits n and all below it, but for the table of labels.
func (n *flatNode) walk(path string, visit func(path string, n *flatNode)) {
	visit(path, n)
	for _, child := range n.children {
		if child.name != "__symbols__" {
			child.walk(path+"/"+child.name, visit)
		}
	}
}

var phandleFirst = regexp.MustCompile(`^(phandle|backlight|pwms|leds|remote-endpoint|pinctrl-\d|.*-supply|gpios?|.*-gpios)$`)

// startsWithPhandle holds for the test boards, in which no property has a second phandle.
func (p flatProperty) startsWithPhandle() bool { return phandleFirst.MatchString(p.name) }

func (p flatProperty) isText() bool {
	return len(p.value) > 1 && p.value[0] >= ' ' && p.value[len(p.value)-1] == 0
}
