package tree

import (
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// Same reports whether a property of another tree has the same value. References go by their nodes' paths, so
// that a source equals what dtc makes of it, whichever binding says where the phandles are.
func (p *Property) Same(other *Property) bool {
	if p == nil || other == nil {
		return p == other
	}
	if p.Fault != "" || other.Fault != "" {
		return p.Fault != "" && other.Fault != "" && slices.EqualFunc(p.written, other.written, sameToken)
	}
	if len(p.Bytes) != len(other.Bytes) {
		return false
	}
	ours, theirs := p.referencesByOffset(), other.referencesByOffset()
	for offset := 0; offset < len(p.Bytes); {
		a, b := p.referenceAt(offset, ours), other.referenceAt(offset, theirs)
		switch {
		case a.target != nil && b.target != nil && a.String() == b.String():
			offset += cellSize
		case a.name != "" || b.name != "", ours[offset].target != nil && theirs[offset].target != nil:
			return false
		case p.Bytes[offset] != other.Bytes[offset]:
			return false
		default:
			offset++
		}
	}
	return true
}

func (p *Property) referencesByOffset() map[int]reference {
	byOffset := map[int]reference{}
	for _, r := range p.references {
		byOffset[r.offset] = r
	}
	return byOffset
}

// referenceAt returns the reference at an offset, or else one to the node whose phandle equals the number there.
func (p *Property) referenceAt(offset int, known map[int]reference) reference {
	if r, ok := known[offset]; ok || offset+cellSize > len(p.Bytes) {
		return r
	}
	return reference{offset: offset, target: p.Node.tree.phandles[binary.BigEndian.Uint32(p.Bytes[offset:])]}
}

// Phandles returns the number of each node of a compiled tree that has one, by a reference's [Word.Text].
func (t *Tree) Phandles() map[string]uint32 {
	numbers := map[string]uint32{}
	for number, n := range t.phandles {
		numbers[reference{target: n}.String()] = number
	}
	return numbers
}

// sameToken lets a number be spelled in any way.
func sameToken(a, b cpp.Token) bool {
	x, errA := strconv.ParseUint(a.Text, 0, 64)
	y, errB := strconv.ParseUint(b.Text, 0, 64)
	return a.Text == b.Text || errA == nil && errB == nil && x == y
}
