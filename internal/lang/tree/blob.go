package tree

import (
	"bytes"
	"encoding/binary"
	"fmt"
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
)

func damaged() error {
	return &Error{Message: "the compiled tree is cut off or damaged; compile or copy it again"}
}

// blob is what is left of a block.
type blob struct {
	data  []byte
	short bool
}

// take returns n bytes, and skips the padding behind them.
func (b *blob) take(n uint64) []byte {
	padded := (n + 3) &^ 3
	if padded > uint64(len(b.data)) {
		b.data, b.short = nil, true
		return make([]byte, cellSize)
	}
	taken := b.data[:n:n]
	b.data = b.data[padded:]
	return taken
}

func (b *blob) word() uint64 { return uint64(binary.BigEndian.Uint32(b.take(cellSize))) }

// name returns the text at the start of data, and marks the blob if it has no end.
func (b *blob) name(data []byte) string {
	const longest = 256
	text, _, ended := bytes.Cut(data[:min(len(data), longest)], []byte{0})
	b.short = b.short || !ended
	return string(text)
}

// Decode reads a compiled tree or overlay. The error is an *Error.
func Decode(data []byte) (*Tree, error) {
	if len(data) < headerSize || !bytes.HasPrefix(data, []byte(Magic)) {
		return nil, damaged()
	}
	header := blob{data: data[len(Magic):]}
	size, structAt, namesAt, _, version := header.word(), header.word(), header.word(), header.word(), header.word()
	if max(size, structAt, namesAt) > uint64(len(data)) {
		return nil, damaged()
	}
	if version < oldestVersion {
		return nil, &Error{Message: fmt.Sprintf("the compiled tree has version %d, and the oldest that can be read is %d; convert it with dtc", version, oldestVersion)}
	}
	b, names, t := blob{data: data[structAt:]}, data[namesAt:], newTree()
	t.Whole = true
	for n := t.Top; !b.short; {
		switch token := b.word(); {
		case token == beginNodeToken:
			name := b.name(b.data)
			if b.take(uint64(len(name)) + 1); n == t.Top {
				name = "/"
			}
			if n, _ = n.open(name, Position{}); n.depth > maxDepth {
				return nil, tooDeep(Position{})
			}
		case token == endNodeToken && n != t.Top:
			n = n.Parent
		case token == propertyToken && n != t.Top:
			length, nameAt := b.word(), b.word()
			n.set(&Property{Name: b.name(names[min(nameAt, uint64(len(names))):]), Bytes: b.take(length)})
		case token == endToken && n == t.Top:
			return t.link()
		case token != nopToken:
			return nil, damaged()
		}
	}
	return nil, damaged()
}
