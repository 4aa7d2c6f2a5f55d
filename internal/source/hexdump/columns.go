package hexdump

import (
	"encoding/hex"
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/textledger"
)

// sideColumns accounts for the offsets and the text that xxd, hexdump and their like print beside
// the bytes. Each is read if it fits them. First is the number of the first line.
func (d *scan) sideColumns(lines []string, first int) (columns []textledger.Property) {
	const shortestOffset = 4 // a line's number is shorter
	if len(d.prefix) != 1 || !isHex(d.prefix[0]) || len(d.prefix[0]) < shortestOffset && d.base == 0 {
		return nil
	}
	var offsets, misfits []string
	hasText := false
	text := textledger.Property{Name: "the dump's text column", Line: first, Topic: source.TopicExtra}
	for i, line := range lines {
		fields := strings.Fields(line)
		if len(fields) < 2 {
			continue
		}
		offsets = append(offsets, fields[0])
		data, column := cutBytes(fields[1:], d.width)
		hasText = hasText || column != ""
		if column == "" || slices.Equal(lettersOf(column), lettersOf(string(data))) {
			continue
		}
		if misfits == nil {
			text.Line = first + i
		}
		misfits = append(misfits, column)
	}
	text.Value = strings.Join(misfits, " ")
	if misfits == nil {
		text.Value = "as the bytes"
		text.IsRead = true
	}
	if hasText {
		columns = append(columns, text)
	}
	offset := textledger.Property{Name: "the dump's offsets", Value: "in order", Line: first, Topic: source.TopicExtra, IsRead: true}
	if d.base == 0 {
		offset.Value = strings.Join(offsets, " ")
		offset.IsRead = false
	}
	return append(columns, offset)
}

// cutBytes returns the first bytes of a line, and the text after them. Both are empty if it has fewer.
func cutBytes(fields []string, count int) (data []byte, rest string) {
	for i, field := range fields {
		more, err := hex.DecodeString(field)
		if err != nil {
			break
		}
		data = append(data, more...)
		if len(data) == count {
			return data, strings.Join(fields[i+1:], " ")
		}
	}
	return nil, ""
}

// lettersOf returns the ASCII letters and digits of a text. They are sorted, since a dump may swap the bytes of a word.
func lettersOf(text string) []byte {
	letters := slices.DeleteFunc([]byte(text), func(b byte) bool {
		return b > unicode.MaxASCII || !unicode.IsLetter(rune(b)) && !unicode.IsDigit(rune(b))
	})
	slices.Sort(letters)
	return letters
}
