package paste

import (
	"encoding/hex"
	"strings"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/source"
)

// IsQuotedPrintable reports whether a text is a mail as it travels, in which "=" is written "=3D",
// and a space at the end of a line "=20".
func IsQuotedPrintable(text string) bool {
	return strings.Contains(text, " =3D ") || hasEncodedSpaces(text) || strings.Contains(text, "ncoding: quoted-printable")
}

// hasEncodedSpaces takes only a quoted line as proof, since a setting may well end in "=20".
func hasEncodedSpaces(text string) bool {
	return strings.Contains(text, "=20\n>") && encodedSpace().MatchString(text)
}

// encodedSpace matches one that follows no name of a setting.
var encodedSpace = source.Pattern(`(?m)^>(?:.*[\s,.:;]\d*)?=20$`)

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
