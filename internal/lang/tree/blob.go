package tree

import (
	"bytes"
	"encoding/binary"

	"github.com/panelgen/panelgen/internal/diag"
)

// The flattened format of the Devicetree Specification.
const (
	// Magic starts a compiled tree.
	Magic      = "\xd0\x0d\xfe\xed"
	headerSize = 40
	// Before version 16, a node's name was its whole path.
	oldestVersion = 16

	beginNodeToken = 1
	endNodeToken   = 2
	propertyToken  = 3
	nopToken       = 4
	endToken       = 9

	longestName = 256
)

func damaged() error {
	return &Error{Err: diag.Errorf("the compiled tree is cut off or damaged").WithRemedy("compile or copy it again")}
}

// blob is what is left of a block.
type blob struct {
	data  []byte
	short bool
}

// take returns n bytes, and skips the padding after them.
func (b *blob) take(n uint64) []byte {
	padded := (n + cellSize - 1) / cellSize * cellSize
	if padded > uint64(len(b.data)) {
		b.data = nil
		b.short = true
		return make([]byte, cellSize)
	}
	taken := b.data[:n:n]
	b.data = b.data[padded:]
	return taken
}

func (b *blob) word() uint64 { return uint64(binary.BigEndian.Uint32(b.take(cellSize))) }

// name returns the text at the start of data, and marks the blob if it has no end.
func (b *blob) name(data []byte) string {
	text, _, ended := bytes.Cut(data[:min(len(data), longestName)], []byte{0})
	b.short = b.short || !ended
	return string(text)
}

// blocksOf returns the structure block and the strings block.
func blocksOf(data []byte) (structure, names []byte, err error) {
	if len(data) < headerSize || !bytes.HasPrefix(data, []byte(Magic)) {
		return nil, nil, damaged()
	}
	header := blob{data: data[len(Magic):]}
	size := header.word()
	structureAt := header.word()
	namesAt := header.word()
	header.word() // the offset of the memory reservations
	version := header.word()
	if max(size, structureAt, namesAt) > uint64(len(data)) {
		return nil, nil, damaged()
	}
	if version < oldestVersion {
		const format = "the compiled tree has version %d, and the oldest that can be read is %d"
		return nil, nil, &Error{Err: diag.Errorf(format, version, oldestVersion).WithRemedy("convert it with dtc")}
	}
	return data[structureAt:], data[namesAt:], nil
}

// Decode reads a compiled tree or overlay. The error is an *Error.
func Decode(data []byte, bindings Bindings) (*Tree, error) {
	structure, names, err := blocksOf(data)
	if err != nil {
		return nil, err
	}
	b := blob{data: structure}
	t := newTree(bindings)
	t.Whole = true
	t.Compiled = true
	for n := t.Top; !b.short; {
		switch token := b.word(); {
		case token == beginNodeToken:
			name := b.name(b.data)
			b.take(uint64(len(name)) + 1)
			if n == t.Top {
				name = "/"
			}
			n, _ = n.open(name, Position{})
			if n.depth > maxDepth {
				return nil, tooDeep(Position{})
			}
		case token == endNodeToken && n != t.Top:
			n = n.Parent
		case token == propertyToken && n != t.Top:
			length := b.word()
			nameAt := min(b.word(), uint64(len(names)))
			n.set(&Property{Name: b.name(names[nameAt:]), Bytes: b.take(length)})
		case token == endToken && n == t.Top:
			return t.link()
		case token != nopToken:
			return nil, damaged()
		}
	}
	return nil, damaged()
}
