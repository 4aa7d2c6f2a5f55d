package displayid

import (
	"bytes"

	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

// Block is a data block. Its offsets count from its tag.
type Block interface {
	layout.Part
	header() *Header
}

// Blocks is a section's data blocks.
type Blocks []Block

// Variants implements [record.Union].
func (Blocks) Variants() []record.Variant { return layout.Variants(kinds()) }

func kinds() []Block {
	return []Block{
		new(Type1), new(Type7), new(DMTs), new(VICs), new(DynamicRange), new(AdaptiveSync),
		new(Product), new(Product2), new(Serial), new(FreeText), new(ContainerID),
		new(Parameters), new(Parameters2), new(Colors), new(Interface), new(Interface2), new(Tiling), new(Tiling2),
		new(CTA), new(Apple), new(Vendor), new(Vendor2), new(Unknown),
	}
}

// The tags of the blocks.
const (
	TagProduct      = 0x00
	TagParameters   = 0x01
	TagColors       = 0x02
	TagType1        = 0x03
	TagDMTs         = 0x07
	TagVICs         = 0x08
	TagSerial       = 0x0a
	TagFreeText     = 0x0b
	TagInterface    = 0x0f
	TagTiling       = 0x12
	TagProduct2     = 0x20
	TagParameters2  = 0x21
	TagType7        = 0x22
	TagDynamicRange = 0x25
	TagInterface2   = 0x26
	TagTiling2      = 0x28
	TagContainerID  = 0x29
	TagAdaptiveSync = 0x2b
	TagVendor2      = 0x7e
	TagVendor       = 0x7f
	TagCTA          = 0x81
)

// FixedLength returns the length of the payload of the blocks with a tag, or 0 if that varies.
func FixedLength(tag int) int {
	switch tag {
	case TagParameters:
		return 12
	case TagInterface:
		return 10
	case TagParameters2:
		return 29
	case TagTiling, TagTiling2:
		return tilingLength
	case TagDynamicRange:
		return 9
	case TagContainerID:
		return len(layout.UUID{})
	}
	return 0
}

// TagOf returns the tag that a block starts with.
func TagOf(b Block) int { return int(encodeBlock(layout.NewWriter(""), b)[0]) }

// Header is what every data block has besides its own fields.
type Header struct {
	// Revision is the whole second byte, whose upper bits some blocks use as flags.
	Revision int `key:"revision" bits:"1"`
	// Length is that of the payload, where it goes on with zeros.
	Length int `key:"length"`
	layout.Rest
}

func (h *Header) header() *Header { return h }

const (
	blockHeader = 3
	lengthAt    = 2
)

// The parts of a block's second byte: the revision itself, and in some blocks
// the number of bytes by which each of its items is longer than usual.
const (
	revisionMask = 0x07
	longerItems  = 0x70
)

func blockSize(data []byte) int { return blockHeader + int(data[lengthAt]) }

func encodeBlock(w *layout.Writer, b Block) []byte {
	w.Grow(blockHeader)
	b.Put(w)
	w.Merge(b.Unnamed(), blockHeader, capacity)
	length := w.Within("length", max(len(w.Bytes)-blockHeader, b.header().Length), 0, capacity-blockHeader)
	w.Grow(blockHeader + int(length))
	w.Bytes[lengthAt] = length
	return w.Bytes
}

func decodeBlock(data []byte) Block {
	data = bytes.Clone(data)
	data[lengthAt] = 0
	b := layout.Recognise(data, blockHeader, kinds())
	if len(encodeBlock(layout.NewWriter(""), b)) < len(data) {
		b.header().Length = len(data) - blockHeader
	}
	return b
}

// Size returns the number of bytes that the blocks take.
func (l Blocks) Size() int { return len(l.encode(layout.NewWriter(""))) }

func (l Blocks) encode(w *layout.Writer) (data []byte) {
	for i, b := range l {
		data = append(data, encodeBlock(w.Child(record.Index("block", i)), b)...)
	}
	return data
}

// put writes a block whose payload has at least length bytes.
func put[T any](w *layout.Writer, b *T, tag byte, length int) {
	w.Put(0, tag)
	layout.Nest(w, "", 0, blockHeader+length, b)
}

// get reads a block if it has the tag.
func get[T any](data []byte, b *T, tag byte) bool {
	if data[0] != tag {
		return false
	}
	layout.Unpack(data, b)
	return true
}

// Unknown is a block that has no named fields here.
type Unknown struct {
	Tag    int `key:"tag,required,hex" bits:"0"`
	Header `at:"0"`
}

func (*Unknown) Kind() string           { return "unknown" }
func (b *Unknown) Put(w *layout.Writer) { layout.Pack(w, 0, b) }
func (b *Unknown) Get(data []byte) bool {
	layout.Unpack(data, b)
	return true
}
