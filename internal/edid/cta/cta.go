// Package cta implements the CTA-861 extension block of an EDID.
package cta

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

const (
	// Tag marks the extension.
	Tag = 0x02
	// FlagsRevision is the first that has flags and a count of native modes. It is withdrawn.
	FlagsRevision = 2
	// BlocksRevision is the current revision, and the first that has data blocks.
	BlocksRevision = 3

	headerSize = 4
	offsetAt   = 2
	end        = 127 // the checksum follows
)

// Extension is the CTA Extension of CTA-861 (tag 02h).
// See CTA-861-H, section 7.3.3.
type Extension struct {
	Revision    int  `key:"revision" bits:"1"`
	Underscan   bool `key:"underscan" bits:"3.7"`
	BasicAudio  bool `key:"basic_audio" bits:"3.6"`
	YCbCr444    bool `key:"ycbcr444" bits:"3.5"`
	YCbCr422    bool `key:"ycbcr422" bits:"3.4"`
	NativeModes int  `key:"native_modes" bits:"3.3-0"`
	// Offset is where the detailed timings start, if not after the data blocks.
	Offset *int              `key:"modes_at"`
	Modes  []descriptor.Slot `key:"modes"`
	Blocks Blocks            `key:"block,block"`
	// Descriptors follow Modes, from the first that is no timing.
	Descriptors descriptor.List `key:"descriptor,block"`
	layout.Trailer
}

// New returns an empty extension of the current revision.
func New() *Extension { return &Extension{Revision: BlocksRevision} }

func (*Extension) Kind() string { return "cta" }

// Header returns an empty extension with the revision, the flags and the count of native modes that e has.
func (e *Extension) Header() *Extension {
	return &Extension{
		Revision: e.Revision, NativeModes: e.NativeModes,
		Underscan: e.Underscan, BasicAudio: e.BasicAudio, YCbCr444: e.YCbCr444, YCbCr422: e.YCbCr422,
	}
}

// Slots returns the places that hold modes, in order.
func (e *Extension) Slots() []*descriptor.Slot {
	return append(descriptor.Pointers(e.Modes), e.Descriptors.Slots()...)
}

// FreeSlots returns how many more detailed timings fit.
func (e *Extension) FreeSlots() int {
	if e.Offset != nil || len(e.Raw) > 0 {
		return 0
	}
	return e.FreeBytes() / descriptor.Size
}

// FreeBytes returns what the blocks and the descriptors leave. It is negative if they do not fit.
func (e *Extension) FreeBytes() int {
	blocks := e.Blocks.Encode(layout.NewWriter(""))
	return end - headerSize - len(blocks) - descriptor.Size*(len(e.Modes)+len(e.Descriptors))
}

func (e *Extension) Put(w *layout.Writer) {
	w.Put(0, Tag)
	layout.Pack(w, 0, e)
	if e.Revision < BlocksRevision && len(e.Blocks) > 0 {
		w.Fail("revision", "revision %d has no data blocks", e.Revision).Remedy("use 3")
	}
	blocks := e.Blocks.Encode(w)
	at := headerSize + len(blocks)
	slots := len(e.Modes) + len(e.Descriptors)
	if size := at + slots*descriptor.Size; size > end {
		w.Fail("", "the data blocks and %d descriptors take %d bytes, but an extension holds %d", slots, size, end).
			Remedy("move some to another extension")
		return
	}
	w.Put(headerSize, blocks...)
	if e.Offset != nil {
		if len(blocks)+slots > 0 && (*e.Offset < at || slots > 0 && *e.Offset+slots*descriptor.Size > end) {
			w.Fail("modes_at", "offset %d does not suit data blocks that end at %d and %d descriptors",
				*e.Offset, at, slots).
				Remedy("remove this key")
			return
		}
		at = *e.Offset
	}
	w.Put(offsetAt, w.Within("modes_at", at, 0, 255))
	for i, slot := range e.Modes {
		w.Put(at+i*descriptor.Size, descriptor.Encode(w, "modes", &descriptor.Timing{Slot: slot})...)
	}
	for i, d := range e.Descriptors {
		w.Put(at+(len(e.Modes)+i)*descriptor.Size, descriptor.Encode(w, record.Index("descriptor", i), d)...)
	}
}

func (e *Extension) Get(data []byte) bool {
	if data[0] != Tag {
		return false
	}
	layout.Unpack(data, e)
	offset := int(data[offsetAt])
	at := headerSize
	if e.Revision >= BlocksRevision && offset > headerSize {
		var size int
		e.Blocks, size = DecodeBlocks(data[headerSize:min(offset, end)])
		at += size
	}
	if offset != at {
		e.Offset = &offset
	}
	for at = offset; offset >= headerSize && at+descriptor.Size <= end; at += descriptor.Size {
		if slices.Max(data[at:at+descriptor.Size]) == 0 {
			break
		}
		d := descriptor.Decode(data[at:])
		if t, ok := d.(*descriptor.Timing); ok && e.Descriptors == nil {
			e.Modes = append(e.Modes, t.Slot)
		} else {
			e.Descriptors = append(e.Descriptors, d)
		}
	}
	return true
}

// Rows annotates the bytes that e was read from, as far as they have names.
func (e *Extension) Rows(data []byte) []layout.Row {
	rows := []layout.Row{layout.Describe(e.Header(), headerSize)}
	at := headerSize
	for _, b := range e.Blocks {
		rows = append(rows, layout.Describe(b, BlockSize(data[at])))
		at += BlockSize(data[at])
	}
	if e.Offset != nil && len(e.Modes)+len(e.Descriptors) > 0 {
		rows = append(rows, layout.Row{Size: *e.Offset - at, Text: "unnamed"})
	}
	for _, slot := range e.Modes {
		rows = append(rows, descriptor.Rows(&descriptor.Timing{Slot: slot})...)
	}
	for _, d := range e.Descriptors {
		rows = append(rows, descriptor.Rows(d)...)
	}
	return rows
}
