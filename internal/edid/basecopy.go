package edid

import (
	"bytes"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
)

// BaseCopy is the base block once more, in the place of an extension. No
// standard has it: it is what a read gives where the EEPROM's address wraps
// around. It may differ in its serial numbers, which collections of EDIDs
// replace in the first block only.
type BaseCopy struct {
	Serial     *int64  `key:"serial"`
	SerialText *string `key:"serial_text"`
	layout.Trailer

	base []byte // the original, without its checksum
}

type serialBits struct {
	Serial int64 `key:"serial" bits:"15,14,13,12"`
}

const (
	serialAt   = 12
	serialSize = 4
)

func (*BaseCopy) Kind() string              { return "base-copy" }
func (*BaseCopy) Slots() []*descriptor.Slot { return nil }

func (c *BaseCopy) Rows([]byte) []layout.Row { return []layout.Row{layout.Describe(c, checksumAt)} }

// serialTextAt returns where the original's first serial descriptor starts.
func (c *BaseCopy) serialTextAt() (at int, ok bool) {
	for at = descriptorsAt; at+descriptor.Size <= len(c.base); at += descriptor.Size {
		if new(descriptor.Serial).Get(c.base[at:][:descriptor.Size]) {
			return at, true
		}
	}
	return 0, false
}

func (c *BaseCopy) Put(w *layout.Writer) {
	data := make([]byte, checksumAt)
	copy(data, c.base)
	if c.Serial != nil {
		clear(data[serialAt:][:serialSize])
		layout.Pack(w, 0, &serialBits{*c.Serial})
	}
	if at, ok := c.serialTextAt(); c.SerialText != nil && ok {
		serial := &descriptor.Serial{Text: descriptor.NewText(*c.SerialText)}
		copy(data[at:], descriptor.Encode(w, "serial_text", serial))
	} else if c.SerialText != nil && c.base != nil {
		w.Fail("serial_text", "the base block has no serial descriptor to replace").Remedy("remove the key")
	}
	w.Put(0, data...)
}

func (c *BaseCopy) Get(data []byte) bool {
	if !bytes.HasPrefix(data, []byte(Header)) {
		return false
	}
	if !bytes.Equal(data[serialAt:][:serialSize], c.base[serialAt:][:serialSize]) {
		var bits serialBits
		layout.Unpack(data, &bits)
		c.Serial = &bits.Serial
	}
	if at, ok := c.serialTextAt(); ok && !bytes.Equal(data[at:][:descriptor.Size], c.base[at:][:descriptor.Size]) {
		var serial descriptor.Serial
		serial.Get(data[at:][:descriptor.Size])
		c.SerialText = &serial.Text.Text
	}
	return true
}
