package descriptor

import (
	"bytes"
	"strings"

	"github.com/panelgen/panelgen/internal/edid/layout"
)

// TextSize is the most characters that a descriptor holds.
const TextSize = Size - payload

// Padding is what fills a descriptor after its text.
type Padding int

// The paddings. The standard asks for spaces.
const (
	PadSpace Padding = iota
	PadNUL
	PadLineFeed
	PadFF
)

func (Padding) Names() []string { return []string{"space", "nul", "line-feed", "ff"} }

func (p Padding) fill(n int) []byte {
	b := byte(' ')
	switch p {
	case PadNUL:
		b = 0
	case PadLineFeed:
		b = '\n'
	case PadFF:
		b = 0xff
	}
	return bytes.Repeat([]byte{b}, n)
}

// Text is a string and the way that it ends. The standard asks for a line feed
// and then spaces; real displays do all sorts of things.
type Text struct {
	Text     string  `key:"text"`
	NULs     int     `key:"nuls"` // between the text and the line feed
	LineFeed bool    `key:"line_feed"`
	Padding  Padding `key:"padding"`
	layout.Rest
}

// NewText returns a string that ends as the standard asks.
func NewText(s string) Text { return Text{Text: s, LineFeed: true} }

// Content returns t, so that the three kinds of string can be handled as one.
func (t *Text) Content() *Text { return t }

// Regular reports whether the string ends as the standard asks.
func (t *Text) Regular() bool {
	return t.NULs == 0 && t.LineFeed && t.Padding == PadSpace && len(t.Raw) == 0
}

// Printable reports whether r may stand in a descriptor's text.
func Printable(r rune) bool { return layout.Printable(r) }

func unprintable(r rune) bool { return !Printable(r) }

func (t *Text) put(w *layout.Writer, tag byte) {
	w.Put(tagAt, tag)
	switch n := len(t.Text) + t.NULs; {
	case strings.ContainsFunc(t.Text, unprintable):
		w.Fail("text", "%q is not printable ASCII", t.Text).Remedy("replace the other characters")
	case n > TextSize:
		w.Fail("text", "%q takes %d characters, but a descriptor holds %d", t.Text, n, TextSize).Remedy("shorten it")
	default:
		text := append([]byte(t.Text), make([]byte, t.NULs)...)
		if t.LineFeed && n < TextSize {
			text = append(text, '\n')
		}
		w.Put(payload, append(text, t.Padding.fill(TextSize-len(text))...)...)
	}
}

func (t *Text) get(data []byte, tag byte) bool {
	if !tagged(data, tag) {
		return false
	}
	body := data[payload:]
	end := bytes.IndexFunc(body, unprintable)
	if end < 0 {
		t.Text = strings.TrimRight(string(body), " ")
		t.LineFeed = len(t.Text) == TextSize
		return true
	}
	t.Text = string(body[:end])
	tail := bytes.TrimLeft(body[end:], "\x00")
	if len(tail) > 0 {
		t.NULs = len(body) - end - len(tail)
	}
	tail, t.LineFeed = bytes.CutPrefix(tail, []byte("\n"))
	// Anything but an even filling is left to the Rest, which needs zeros under it.
	t.Padding = PadNUL
	for padding := range PadFF + 1 {
		if bytes.Equal(tail, padding.fill(len(tail))) && (len(tail) > 0 || t.LineFeed) {
			t.Padding = padding
			break
		}
	}
	return true
}

// putPadded fills a descriptor from an offset on with text that ends as the standard asks.
func putPadded(w *layout.Writer, key string, at int, text string) {
	w.PutText(key, at, text, 0, Size-at)
	at += len(text)
	if at < Size {
		w.Put(at, '\n')
		w.Put(at+1, PadSpace.fill(Size-at-1)...)
	}
}

// getPadded reads what putPadded writes, and reports false for anything else.
func getPadded(data []byte) (text string, ok bool) {
	text = layout.PrintablePrefix(data)
	ending := data[len(text):]
	return text, len(ending) == 0 || ending[0] == '\n' && bytes.Equal(ending[1:], PadSpace.fill(len(ending)-1))
}

// Name is E-EDID's Display Product Name (tag FCh).
type Name struct{ Text }

func (*Name) Kind() string           { return "name" }
func (d *Name) Put(w *layout.Writer) { d.put(w, TagName) }
func (d *Name) Get(data []byte) bool { return d.get(data, TagName) }

// Serial is E-EDID's Display Product Serial Number (tag FFh).
type Serial struct{ Text }

func (*Serial) Kind() string           { return "serial" }
func (d *Serial) Put(w *layout.Writer) { d.put(w, TagSerial) }
func (d *Serial) Get(data []byte) bool { return d.get(data, TagSerial) }

// Note is E-EDID's Alphanumeric Data String (tag FEh), where panels give their
// maker and part number.
type Note struct{ Text }

func (*Note) Kind() string           { return "text" }
func (d *Note) Put(w *layout.Writer) { d.put(w, TagNote) }
func (d *Note) Get(data []byte) bool { return d.get(data, TagNote) }
