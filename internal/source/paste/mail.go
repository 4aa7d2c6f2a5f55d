package paste

import (
	"encoding/hex"
	"strings"

	"github.com/panelgen/panelgen/internal/load/textfile"
)

// IsQuotedPrintable reports whether a text is a mail as it travels, in which "=" is written "=3D".
func IsQuotedPrintable(text string) bool {
	return strings.Contains(text, " =3D ") || strings.Contains(text, "ncoding: quoted-printable")
}

// decodeQuotedPrintable joins the lines that the mail broke, and leaves their
// later parts empty. Unlike mime/quotedprintable, it adds and removes no line.
func decodeQuotedPrintable(lines []string) {
	for first := 0; first < len(lines); first++ {
		var joined strings.Builder
		last := first
		for ; last+1 < len(lines) && strings.HasSuffix(lines[last], "="); last++ {
			joined.WriteString(strings.TrimSuffix(lines[last], "="))
		}
		joined.WriteString(lines[last])
		clear(lines[first : last+1])
		lines[first] = unescape(joined.String())
		first = last
	}
}

func unescape(line string) string {
	var data []byte
	for i := 0; i < len(line); i++ {
		b := line[i]
		if b == '=' && i+2 < len(line) {
			if code, err := hex.DecodeString(line[i+1 : i+3]); err == nil {
				b = code[0]
				i += 2
			}
		}
		if b == '\n' || b == '\r' || b == 0 {
			b = ' '
		}
		data = append(data, b)
	}
	// The space keeps the first bytes from passing for a byte-order mark.
	return textfile.Decode(append([]byte{' '}, data...))[1:]
}
