package layout

import (
	"encoding/hex"
	"fmt"
	"strings"
)

// Hex is bytes, written as hexadecimal pairs.
type Hex []byte

// MarshalText writes the bytes with spaces between them.
func (h Hex) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "% x", []byte(h)), nil }

// UnmarshalText reads pairs of digits, with or without white space.
func (h *Hex) UnmarshalText(text []byte) error {
	data, err := hex.DecodeString(strings.Join(strings.Fields(string(text)), ""))
	if err != nil {
		return fmt.Errorf(`%.40q is not hex bytes; write pairs of digits, like "0a 1f"`, text)
	}
	*h = data
	return nil
}

// Rest holds the bits of a structure that no named field accounts for.
type Rest struct {
	// At is where Raw starts within the structure, if not at its payload.
	At  *int `key:"raw_at"`
	Raw Hex  `key:"raw"`
}

// Unnamed returns r, so that a struct that embeds a Rest exposes it.
func (r *Rest) Unnamed() *Rest { return r }

// Merge adds the unnamed bits to a structure of at most limit bytes, whose
// payload starts at the given offset. They may not alter a named value.
func (w *Writer) Merge(r *Rest, payload, limit int) {
	at := payload
	if r.At != nil {
		at = *r.At
	}
	if len(r.Raw) == 0 {
		return
	}
	if at+len(r.Raw) > limit {
		w.Fail("raw", "%d bytes from offset %d overrun the structure's %d", len(r.Raw), at, limit).
			Remedy("shorten them")
		return
	}
	w.Grow(at + len(r.Raw))
	for i, b := range r.Raw {
		if w.owned[at+i]&b != 0 {
			w.Fail("raw", "the byte at offset %d overlaps a named field", at+i).Remedy("remove the one or the other")
			return
		}
		w.Bytes[at+i] |= b
	}
}

// Residue sets *r to what w lacks of the original bytes. It reports false if
// no Rest can make up the difference.
func (w *Writer) Residue(original []byte, payload int, r *Rest) bool {
	if len(w.Bytes) > len(original) || len(w.Problems()) > 0 {
		return false
	}
	w.Grow(len(original))
	first, last := -1, -1
	for i, b := range original {
		diff := b ^ w.Bytes[i]
		if diff&w.owned[i] != 0 {
			return false
		}
		if diff != 0 {
			last = i
			if first < 0 {
				first = i
			}
		}
	}
	*r = Rest{}
	for i := first; first >= 0 && i <= last; i++ {
		r.Raw = append(r.Raw, original[i]^w.Bytes[i])
	}
	if first >= 0 && first != payload {
		r.At = &first
	}
	return true
}
