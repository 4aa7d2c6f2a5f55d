package hexdump

import (
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
)

// separators stand between the bytes of a dump, beside white space.
const separators = ",;:=[]{}()<>\"'`\\|-+"

// commentMarks start the lines of a comment.
const commentMarks = "*/%!"

// split returns the words of each line, in lower case and without comments.
func split(text string) [][]string {
	text = strings.ToLower(text)
	// Only source code has C comments; a dump's ASCII column may look like one.
	if strings.Contains(text, "0xff") || strings.Contains(text, `\xff`) {
		text = cComment().ReplaceAllStringFunc(text, func(comment string) string {
			return " " + strings.Repeat("\n", strings.Count(comment, "\n"))
		})
	}
	if strings.Contains(text, "basic params:") {
		text = fieldLabel().ReplaceAllString(text, "")
	}
	if strings.Contains(text, "extension block") {
		text = copiedHeader().ReplaceAllString(text, "\n")
	}
	lines := make([][]string, 0, strings.Count(text, "\n")+1)
	for _, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, "#")
		words := strings.FieldsFunc(line, func(r rune) bool { return r <= ' ' || strings.ContainsRune(separators, r) })
		// A dump may be quoted in a comment. A star alone is hexdump's sign for repeated lines.
		if len(words) > 1 && strings.Trim(words[0], commentMarks) == "" {
			words = words[1:]
		}
		lines = append(lines, words)
	}
	return lines
}

var cComment = source.Pattern(`(?s:/\*.*?\*/)|//.*`)

// fieldLabel matches the names that old versions of edid-decode put before the parts of the base block.
var fieldLabel = source.Pattern(`(?m)^[ \t]*(header|serial number|version|basic params|chroma info|` +
	`established|standard|descriptor \d|extensions|checksum):`)

// copiedHeader matches the start of edid-decode's listing of an extension that
// is a second base block. It belongs to the EDID above, and starts no other.
var copiedHeader = source.Pattern(`unknown (edid )?extension block.*\n[ \t]*00 ff ff`)

func isHex(word string) bool { return word != "" && strings.Trim(word, "0123456789abcdef") == "" }

// notation returns the bytes that a word stands for, or nil.
type notation func(word string) []byte

// The header's bytes tell which notation a dump is in.
var notations = []notation{hexDigits, littleEndian, literal}

// hexDigits reads "ff", "00ffffff", "FFh" and, without its backslash, "\xff".
func hexDigits(word string) []byte {
	word = strings.TrimSuffix(strings.TrimPrefix(word, "x"), "h")
	if !isHex(word) {
		return nil
	}
	data, err := hex.DecodeString(word)
	if err != nil {
		return nil
	}
	return data
}

// littleEndian reads the words of hexdump, od -x and xxd -e.
func littleEndian(word string) []byte {
	data := hexDigits(word)
	slices.Reverse(data)
	return data
}

// literal reads a number as C does.
func literal(word string) []byte {
	if word[0] < '0' || word[0] > '9' {
		return nil
	}
	v, err := strconv.ParseUint(strings.TrimSuffix(word, "u"), 0, 8)
	if err != nil {
		return nil
	}
	return []byte{byte(v)}
}

// read returns the bytes of the leading words, and the words from the first that is none.
func (n notation) read(words []string) (data []byte, rest []string) {
	for i, word := range words {
		next := n(word)
		if next == nil {
			return data, words[i:]
		}
		data = append(data, next...)
	}
	return data, nil
}
