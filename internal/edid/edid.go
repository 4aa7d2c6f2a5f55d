// Package edid converts between the bytes of a VESA E-EDID and named values.
// Encoding checks every value against its field, and decoding loses nothing:
// Encode(Decode(b)) is b for any b that starts with a base block.
//
// The numbers of the standards' sections, here and in the packages below, are
// those that libdisplay-info and Linux's drm_edid.c cite.
package edid

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

const (
	// BlockSize is the length of the base block and of each extension.
	BlockSize = 128
	// MaxSize is the length of a base block with the most extensions.
	MaxSize = (1 + maxExtensions) * BlockSize
	// Header starts every EDID.
	Header = "\x00\xff\xff\xff\xff\xff\xff\x00"
	// DescriptorSlots is the number of descriptors in the base block.
	DescriptorSlots = 4
	// StandardSlots is the number of standard timings in the base block.
	StandardSlots = 8
	// CountAt is where the base block counts its extensions.
	CountAt = 0x7e

	descriptorsAt = 0x36
	checksumAt    = BlockSize - 1
	maxExtensions = 255
)

// EDID is a base block with its extensions.
// See E-EDID 1.4, section 2.2.
type EDID struct {
	Base
	// ExtensionCount, if set, is written in place of the right one.
	ExtensionCount *int `key:"extension_count"`
	layout.Trailer
	// Partial is what follows the last whole block of a cut-off dump.
	Partial     *Partial        `key:"partial_block"`
	Descriptors descriptor.List `key:"descriptor,block"`
	Extensions  Extensions      `key:"extension,block"`
}

// Partial is less than a block.
type Partial struct {
	Raw layout.Hex `key:"raw,required"`
}

// Slots returns the places that hold modes, in the order of their bytes.
func (e *EDID) Slots() []*descriptor.Slot {
	slots := e.Descriptors.Slots()
	for _, x := range e.Extensions {
		slots = append(slots, x.Slots()...)
	}
	return slots
}

// Encode returns the bytes of an EDID with four descriptors and a mode in each
// slot, as Arrange and Decode give it. Problems lie under "edid" or "mode".
func Encode(e *EDID) ([]byte, []record.Problem) {
	w := layout.NewWriter("edid")
	var tail []byte
	for i, x := range e.Extensions {
		tail = append(tail, encodeExtension(w.Child(record.Index("extension", i)), x, nil)...)
	}
	if len(e.Extensions) > maxExtensions {
		w.Fail("extension", "%d extensions are too many", len(e.Extensions)).Remedy("the most is %d", maxExtensions)
	}
	if e.Partial != nil {
		if len(e.Partial.Raw) >= BlockSize {
			w.Fail("partial_block", "%d bytes make a whole block", len(e.Partial.Raw)).Remedy("list it as an extension")
		}
		tail = append(tail, e.Partial.Raw...)
	}
	e.put(w, tail)
	w.Merge(&e.Rest, 0, checksumAt)
	w.Seal("checksum", 0, checksumAt, e.Checksum)
	// The base block counts the extensions, and so a copy of it has to wait until now.
	for i, x := range e.Extensions {
		if _, ok := x.(*BaseCopy); ok && len(w.Problems()) == 0 {
			copy(tail[i*BlockSize:], encodeExtension(w.Child(record.Index("extension", i)), x, w.Bytes[:checksumAt]))
		}
	}
	if problems := w.Problems(); len(problems) > 0 {
		return nil, problems
	}
	return slices.Concat(w.Bytes, tail), nil
}

func (e *EDID) put(w *layout.Writer, tail []byte) {
	w.Put(0, []byte(Header)...)
	e.Base.put(w)
	if len(e.Descriptors) > DescriptorSlots {
		w.Fail("descriptor", "%d descriptors do not fit the base block's %d slots", len(e.Descriptors), DescriptorSlots).
			Remedy("remove some")
		return
	}
	// Arrange put the modes that it placed in front of the spec's own descriptors.
	placed := 0
	for i, d := range e.Descriptors {
		if t, ok := d.(*descriptor.Timing); ok && t.Placed {
			placed++
		}
		w.Put(descriptorsAt+i*descriptor.Size, descriptor.Encode(w, record.Index("descriptor", max(0, i-placed)), d)...)
	}
	count := naturalCount(tail)
	if e.ExtensionCount != nil {
		count = *e.ExtensionCount
	}
	w.Put(CountAt, w.Within("extension_count", count, 0, maxExtensions))
}

// naturalCount is the extension count that suits the bytes after a base block.
func naturalCount(tail []byte) int {
	if _, ok := cta.Override(tail); ok {
		return 1
	}
	return min(len(tail)/BlockSize, maxExtensions)
}

// DeclaredSize returns the length that an EDID of at least one block claims.
func DeclaredSize(data []byte) int {
	count := int(data[CountAt])
	if override, ok := cta.Override(data[BlockSize:]); ok && count > 0 && override > 0 {
		count = override
	}
	return (1 + count) * BlockSize
}

// Decode reads an EDID. Its modes are numbered in the order of their bytes.
func Decode(data []byte) (*EDID, error) {
	switch {
	case !bytes.HasPrefix(data, []byte(Header)):
		return nil, errors.New("the bytes do not start with the EDID header, 00 ff ff ff ff ff ff 00; read the EDID again")
	case len(data) < BlockSize:
		return nil, diag.Errorf("the EDID ends after %d bytes, but a base block has %d", len(data), BlockSize).
			WithRemedy("copy all of it")
	case len(data) > MaxSize:
		return nil, diag.Errorf("%d bytes are more than an EDID's %d blocks", len(data), 1+maxExtensions).
			WithRemedy("cut the dump")
	}
	e := new(EDID)
	e.get(data)
	for i := range DescriptorSlots {
		e.Descriptors = append(e.Descriptors, descriptor.Decode(data[descriptorsAt+i*descriptor.Size:]))
	}
	tail := data[BlockSize:]
	if count := int(data[CountAt]); count != naturalCount(tail) {
		e.ExtensionCount = &count
	}
	e.Checksum = layout.WrongChecksum(data[:BlockSize])
	w := layout.NewWriter("")
	e.put(w, tail)
	if !w.Residue(data[:checksumAt], 0, &e.Rest) {
		return nil, fmt.Errorf("the base block does not survive decoding (%v); this is a fault in panelgen", w.Problems())
	}
	for ; len(tail) >= BlockSize; tail = tail[BlockSize:] {
		e.Extensions = append(e.Extensions, decodeExtension(tail[:BlockSize], data[:checksumAt]))
	}
	if len(tail) > 0 {
		e.Partial = &Partial{bytes.Clone(tail)}
	}
	for i, slot := range e.Slots() {
		slot.Number = i + 1
	}
	return e, nil
}
