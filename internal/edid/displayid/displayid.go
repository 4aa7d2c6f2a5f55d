// Package displayid implements a VESA DisplayID 1.3 or 2.0 section as an EDID
// extension block.
package displayid

import (
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
)

const (
	// Tag marks the extension.
	Tag        = 0x70
	headerSize = 5
	// capacity is what remains of a block for data, beside the two checksums.
	capacity = 121
)

// Major2 is the version of DisplayID that has other tags and product types than the first.
const Major2 = 2

// The product types that panelgen writes: that of every section but the first,
// a monitor in DisplayID 1.3, and a generic display in 2.0.
const (
	ExtensionSection  = 0
	StandaloneDisplay = 3
	GenericDisplay    = 2
)

// Extension is a DisplayID section.
// See DisplayID 1.3, section 2.3, for the product types.
type Extension struct {
	Version     layout.Version `key:"version" at:"1"`
	Length      int            `key:"length" bits:"2"`
	ProductType int            `key:"product_type" bits:"3"` // the primary use case in 2.0
	Extensions  int            `key:"extensions" bits:"4"`
	// SectionChecksum, if set, is written in place of the right one.
	SectionChecksum *int   `key:"section_checksum,hex"`
	Blocks          Blocks `key:"block,block"`
	layout.Trailer
}

// New returns an empty DisplayID 1.3 section that fills its block.
func New() *Extension {
	return &Extension{Version: layout.Version{Major: 1, Minor: 3}, Length: capacity}
}

func (*Extension) Kind() string { return "displayid" }

// Slots returns the places that hold modes, in order.
func (e *Extension) Slots() (slots []*descriptor.Slot) {
	for _, b := range e.Blocks {
		if t, ok := b.(interface{ slots() []*descriptor.Slot }); ok {
			slots = append(slots, t.slots()...)
		}
	}
	return slots
}

// FreeBytes returns how much more the section can hold.
func (e *Extension) FreeBytes() int { return min(e.Length, capacity) - e.Blocks.Size() }

// Put leaves the section's checksum to Seal, since it covers the Rest too.
func (e *Extension) Put(w *layout.Writer) {
	w.Put(0, Tag)
	layout.Pack(w, 0, e)
	blocks := e.Blocks.encode(w)
	if room := min(e.Length, capacity); len(blocks) > room {
		w.Fail("", "the data blocks take %d bytes, but the section holds %d", len(blocks), room).
			Remedy("raise length up to %d, or move some to another extension", capacity)
		return
	}
	w.Put(headerSize, blocks...)
}

// ChecksumAt returns where the section's checksum lies, if within the block.
func (e *Extension) ChecksumAt() (at int, ok bool) {
	return headerSize + e.Length, e.Length <= capacity
}

// Seal writes the section's checksum into the block's other, finished bytes.
func (e *Extension) Seal(w *layout.Writer) {
	if at, ok := e.ChecksumAt(); ok {
		w.Seal("section_checksum", 1, at, e.SectionChecksum)
	}
}

// Get clears the section's checksum in data, as Put leaves it.
func (e *Extension) Get(data []byte) bool {
	if data[0] != Tag {
		return false
	}
	layout.Unpack(data, e)
	if at, ok := e.ChecksumAt(); ok {
		e.SectionChecksum = layout.WrongChecksum(data[1 : at+1])
		data[at] = 0
	}
	// Zeros pad the section, though tag 0 is a block too: one with a length.
	rest := data[headerSize : headerSize+min(e.Length, capacity)]
	for len(rest) >= blockHeader && (rest[0] != 0 || rest[lengthAt] != 0) && blockSize(rest) <= len(rest) {
		e.Blocks = append(e.Blocks, decodeBlock(rest[:blockSize(rest)]))
		rest = rest[blockSize(rest):]
	}
	return true
}

// Rows annotates the bytes that e was read from, as far as they have names.
func (e *Extension) Rows(data []byte) []layout.Row {
	header := &Extension{Version: e.Version, Length: e.Length, ProductType: e.ProductType, Extensions: e.Extensions}
	rows := []layout.Row{layout.Describe(header, headerSize)}
	at := headerSize
	for _, b := range e.Blocks {
		size := blockSize(data[at:])
		if t, ok := b.(interface{ rows() []layout.Row }); ok && len(b.Unnamed().Raw) == 0 && b.header().Length == 0 {
			rows = append(rows, layout.Row{Size: blockHeader, Text: b.Kind()})
			rows = append(rows, t.rows()...)
		} else {
			rows = append(rows, layout.Describe(b, size))
		}
		at += size
	}
	if sum, ok := e.ChecksumAt(); ok {
		rows = append(rows, layout.Filler(data[at:sum]), layout.Row{Size: 1, Text: "section checksum"})
	}
	return rows
}
