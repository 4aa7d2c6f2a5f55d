package cta

import (
	"bytes"

	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

// Block is a data block. Its offsets count from its header byte, as in the
// standard's tables; the length in that byte is not the Block's concern.
type Block interface {
	layout.Part
	sizing() *Sizing
}

// Blocks is a Data Block Collection of CTA-861.
// See CTA-861-H, section 7.4.
type Blocks []Block

// Variants implements [record.Union].
func (Blocks) Variants() []record.Variant { return layout.Variants(kinds()) }

func kinds() []Block {
	return []Block{
		new(Video), new(Audio), new(Speakers), new(HDMI), &HDMIForum{SinkCapabilities{Version: 1}}, new(FreeSync),
		new(VideoCapability), new(Colorimetry), new(HDRStatic), new(YCbCr420Video), new(YCbCr420Map),
		new(FormatPreference), new(ExtensionOverride), &HDMISink{SinkCapabilities{Version: 1}},
		new(HDR10Plus), new(Microsoft),
		new(DolbyVision0), new(DolbyVision1), new(DolbyVision1Long), new(DolbyVision2), new(DolbyAudio),
		new(Vendor), new(Extended), new(Unknown),
	}
}

// Encode returns the bytes of the blocks, whose keys lie under "block".
func (l Blocks) Encode(w *layout.Writer) (data []byte) {
	for i, b := range l {
		data = append(data, encodeBlock(w.Child(record.Index("block", i)), b)...)
	}
	return data
}

// DecodeBlocks reads the whole blocks that data starts with, and returns their size too.
func DecodeBlocks(data []byte) (blocks Blocks, size int) {
	for size < len(data) && size+BlockSize(data[size]) <= len(data) {
		blocks = append(blocks, decodeBlock(data[size:][:BlockSize(data[size])]))
		size += BlockSize(data[size])
	}
	return blocks, size
}

// All returns the blocks that are a T.
func All[T any](blocks Blocks) (found []T) {
	for _, b := range blocks {
		if t, ok := b.(T); ok {
			found = append(found, t)
		}
	}
	return found
}

// Sizing is what every data block has besides its named fields.
type Sizing struct {
	// Length is that of the payload, where it goes on with zeros.
	Length int `key:"length"`
	layout.Rest
}

func (s *Sizing) sizing() *Sizing { return s }

// Data block tags, as they stand in the header byte.
const (
	tagAudio    = 1 << 5
	tagVideo    = 2 << 5
	tagVendor   = 3 << 5
	tagSpeakers = 4 << 5
	tagExtended = 7 << 5
	lengthMask  = 0x1f
)

// The extended tags, which follow a header with tagExtended.
const (
	extendedVideoCapability  = 0x00
	extendedVendorVideo      = 0x01
	extendedColorimetry      = 0x05
	extendedHDRStatic        = 0x06
	extendedFormatPreference = 0x0d
	extendedYCbCr420Video    = 0x0e
	extendedYCbCr420Map      = 0x0f
	extendedOverride         = 0x78
	extendedHDMISink         = 0x79
)

// BlockSize returns the size of the data block that starts with a header byte.
func BlockSize(header byte) int { return 1 + int(header&lengthMask) }

func encodeBlock(w *layout.Writer, b Block) []byte {
	w.Grow(1)
	b.Put(w)
	w.Merge(b.Unnamed(), 1, 1+lengthMask)
	length := max(len(w.Bytes)-1, b.sizing().Length)
	if length > lengthMask {
		w.Fail("", "the block takes %d bytes, but the most is %d", length, lengthMask).Remedy("split it in two")
		return nil
	}
	w.Grow(1 + length)
	w.Bytes[0] |= byte(length)
	return w.Bytes
}

func decodeBlock(data []byte) Block {
	data = bytes.Clone(data)
	data[0] &^= lengthMask
	b := layout.Recognise(data, 1, kinds())
	if len(encodeBlock(layout.NewWriter(""), b)) < len(data) {
		b.sizing().Length = len(data) - 1
	}
	return b
}

// put writes a block that starts with prefix and has at least size bytes.
func put[T any](w *layout.Writer, b *T, size int, prefix ...byte) {
	w.Put(0, prefix...)
	w.Grow(size)
	layout.Pack(w, 0, b)
}

// get reads a block if it starts with prefix.
func get[T any](data []byte, b *T, prefix ...byte) bool {
	if !bytes.HasPrefix(data, prefix) {
		return false
	}
	layout.Unpack(data, b)
	return true
}

// unpacked returns the fields that a layout finds in data.
func unpacked[T any](data []byte) (v T) {
	layout.Unpack(data, &v)
	return v
}

// Vendor is a Vendor-Specific Data Block of CTA-861 that has no named fields here.
type Vendor struct {
	OUI int64 `key:"oui,required,hex" bits:"3,2,1"`
	Sizing
}

func (*Vendor) Kind() string           { return "vendor" }
func (b *Vendor) Put(w *layout.Writer) { put(w, b, 4, tagVendor) }
func (b *Vendor) Get(data []byte) bool { return get(data, b, tagVendor) }

// Extended is a block with an extended tag that has no named fields here.
type Extended struct {
	Tag int `key:"tag,required,hex" bits:"1"`
	Sizing
}

func (*Extended) Kind() string           { return "extended" }
func (b *Extended) Put(w *layout.Writer) { put(w, b, 2, tagExtended) }
func (b *Extended) Get(data []byte) bool { return get(data, b, tagExtended) }

// Unknown is any other block.
type Unknown struct {
	Tag int `key:"tag,required" bits:"0.7-5"`
	Sizing
}

func (*Unknown) Kind() string           { return "unknown" }
func (b *Unknown) Put(w *layout.Writer) { put(w, b, 1) }
func (b *Unknown) Get(data []byte) bool { return get(data, b) }
