package layout

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"strings"
)

// UUID is a 16-byte identifier, written in the usual five groups.
type UUID [16]byte

// MarshalText writes the identifier.
func (u UUID) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "%x-%x-%x-%x-%x", u[:4], u[4:6], u[6:8], u[8:10], u[10:]), nil
}

// UnmarshalText reads an identifier.
func (u *UUID) UnmarshalText(text []byte) error {
	data, err := hex.DecodeString(strings.ReplaceAll(string(text), "-", ""))
	if err != nil || len(data) != len(u) {
		return fmt.Errorf("%.50q is not a UUID; write 32 hex digits, in groups of 8-4-4-4-12", text)
	}
	*u = UUID(data)
	return nil
}

// Printable reports whether r may stand in an EDID's text.
func Printable(r rune) bool { return ' ' <= r && r <= '~' }

// PrintablePrefix returns the text that data starts with.
func PrintablePrefix(data []byte) string {
	if end := bytes.IndexFunc(data, func(r rune) bool { return !Printable(r) }); end >= 0 {
		return string(data[:end])
	}
	return string(data)
}

// PutText places printable ASCII of least to most characters, which lies under key.
func (w *Writer) PutText(key string, at int, text string, least, most int) {
	switch {
	case PrintablePrefix([]byte(text)) != text:
		w.Fail(key, "%.40q is not printable ASCII", text).Remedy("replace the other characters")
	case len(text) > most:
		w.Fail(key, "%.40q takes %d characters, but its field holds %d", text, len(text), most).Remedy("shorten it")
	case len(text) < least:
		w.Fail(key, "%q has %d characters, but its field needs %d", text, len(text), least).Remedy("lengthen it")
	default:
		w.Put(at, []byte(text)...)
	}
}

// PutBitmap sets a bit for each of the numbers, which lie under key. They count
// from 1, which is the lowest bit of the byte at the offset.
func (w *Writer) PutBitmap(key string, at int, numbers []int, most int) {
	for i, number := range numbers {
		if n := int(w.Within(fmt.Sprint(key, ".", i), number, 1, most)); n > 0 {
			w.Put(at+(n-1)/8, 1<<((n-1)%8))
		}
	}
}

// Bitmap reads what PutBitmap writes.
func Bitmap(data []byte) (numbers []int) {
	for n := range 8 * len(data) {
		if data[n/8]>>(n%8)&1 != 0 {
			numbers = append(numbers, n+1)
		}
	}
	return numbers
}
