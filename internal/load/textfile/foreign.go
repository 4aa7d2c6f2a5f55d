package textfile

import (
	"bytes"
	"unicode/utf8"
)

// ForeignLine returns the first line that [Decode] has to take as Windows-1252, or 0. If the file
// is in another encoding, such as GBK, that line comes out garbled.
func ForeignLine(data []byte) int {
	if utf8.Valid(data) || detect(data) != nil {
		return 0
	}
	for i, line := range bytes.Split(data, []byte("\n")) {
		if !utf8.Valid(line) {
			return i + 1
		}
	}
	return 0
}
