package edid

import (
	"bytes"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

// Extension is a block after the base block.
// See E-EDID 1.4, section 2.2.4, for the tags.
type Extension interface {
	layout.Part
	End() *layout.Trailer
	// Slots returns the places that hold modes, in order.
	Slots() []*descriptor.Slot
	// Rows annotates the bytes that it was read from, as far as they have names.
	Rows(data []byte) []layout.Row
}

// Extensions lists an EDID's extensions.
type Extensions []Extension

// Variants implements [record.Union].
func (Extensions) Variants() []record.Variant { return layout.Variants(extensionKinds(nil)) }

func extensionKinds(base []byte) []Extension {
	return []Extension{
		cta.New(), displayid.New(), new(BlockMap), new(VideoTimings), &BaseCopy{base: base}, new(Unknown),
	}
}

func encodeExtension(w *layout.Writer, x Extension, base []byte) []byte {
	if stated, ok := x.(*BaseCopy); ok {
		x = &BaseCopy{stated.Serial, stated.SerialText, stated.Trailer, base}
	}
	x.Put(w)
	w.Merge(x.Unnamed(), 1, checksumAt)
	if section, ok := x.(*displayid.Extension); ok {
		section.Seal(w)
	}
	w.Seal("checksum", 0, checksumAt, x.End().Checksum)
	return w.Bytes[:BlockSize]
}

func decodeExtension(block, base []byte) Extension {
	x := layout.Recognise(bytes.Clone(block[:checksumAt]), 1, extensionKinds(base))
	x.End().Checksum = layout.WrongChecksum(block)
	return x
}

// BlockMap is the Block Map Extension of E-EDID (tag F0h). It lists the tags of
// the extensions that follow it.
type BlockMap struct {
	Tags []int `key:"tags,hex"` // Arrange fills them in if nil
	layout.Trailer
}

const blockMapTag = 0xf0

func (*BlockMap) Kind() string              { return "block-map" }
func (*BlockMap) Slots() []*descriptor.Slot { return nil }

func (m *BlockMap) Rows([]byte) []layout.Row {
	return []layout.Row{layout.Describe(&BlockMap{Tags: m.Tags}, 1+len(m.Tags))}
}

func (m *BlockMap) Put(w *layout.Writer) {
	w.Put(0, blockMapTag)
	if len(m.Tags) >= checksumAt {
		w.Fail("tags", "%d tags do not fit", len(m.Tags)).Remedy("the most is %d", checksumAt-1)
		return
	}
	for i, tag := range m.Tags {
		w.Append(w.Within(record.Index("tags", i), tag, 0, 255))
	}
}

func (m *BlockMap) Get(data []byte) bool {
	if data[0] != blockMapTag {
		return false
	}
	tags, _, _ := bytes.Cut(data[1:], []byte{0})
	m.Tags = make([]int, len(tags))
	for i, tag := range tags {
		m.Tags[i] = int(tag)
	}
	return true
}

// VideoTimings is VESA's Video Timing Block Extension (tag 10h). Its CVT codes and
// standard timings, which follow the modes, have no names here.
type VideoTimings struct {
	Version int               `key:"version" bits:"1"`
	Modes   []descriptor.Slot `key:"modes"`
	layout.Trailer
}

const (
	videoTimingsTag     = 0x10
	videoTimingsCountAt = 2
	videoTimingsAt      = 5
	videoTimingsMost    = 6
)

func (*VideoTimings) Kind() string                { return "video-timings" }
func (v *VideoTimings) Slots() []*descriptor.Slot { return descriptor.Pointers(v.Modes) }

func (v *VideoTimings) Rows([]byte) []layout.Row {
	rows := []layout.Row{layout.Describe(&VideoTimings{Version: v.Version}, videoTimingsAt)}
	for _, slot := range v.Modes {
		rows = append(rows, descriptor.Rows(&descriptor.Timing{Slot: slot})...)
	}
	return rows
}

func (v *VideoTimings) Put(w *layout.Writer) {
	w.Put(0, videoTimingsTag)
	layout.Pack(w, 0, v)
	count := w.Within("modes", len(v.Modes), 0, videoTimingsMost)
	w.Put(videoTimingsCountAt, count)
	for i, slot := range v.Modes[:count] {
		w.Put(videoTimingsAt+i*descriptor.Size, descriptor.Encode(w, "modes", &descriptor.Timing{Slot: slot})...)
	}
}

func (v *VideoTimings) Get(data []byte) bool {
	if data[0] != videoTimingsTag || data[videoTimingsCountAt] > videoTimingsMost {
		return false
	}
	layout.Unpack(data, v)
	for i := range int(data[videoTimingsCountAt]) {
		var t descriptor.Timing
		if !t.Get(data[videoTimingsAt+i*descriptor.Size:]) {
			return false
		}
		v.Modes = append(v.Modes, t.Slot)
	}
	return true
}

// Unknown is an extension that has no named fields here.
type Unknown struct {
	Tag int `key:"tag,required,hex" bits:"0"`
	layout.Trailer
}

func (*Unknown) Kind() string              { return "unknown" }
func (*Unknown) Slots() []*descriptor.Slot { return nil }
func (u *Unknown) Put(w *layout.Writer)    { layout.Pack(w, 0, u) }
func (u *Unknown) Get(data []byte) bool {
	layout.Unpack(data, u)
	return true
}

func (u *Unknown) Rows([]byte) []layout.Row {
	return []layout.Row{layout.Describe(&Unknown{Tag: u.Tag}, 1)}
}
