package hexdump

import (
	"encoding/base64"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/source"
)

// base64Header is the part of an encoded EDID that its header alone decides.
const base64Header = "AP///////w"

// Base64 reads every EDID that a text has in base64, as a macOS property list does.
func Base64(text string) (r source.Reading) {
	text = strings.ReplaceAll(text, `\/`, "/") // as JSON may write it
	whole := text
	var dumps []source.Lines
	seen := map[string]int{}
	line := 1
	for {
		before, _, found := strings.Cut(text, base64Header)
		if !found {
			accountFor(&r, whole, dumps, nil)
			return r
		}
		line += strings.Count(before, "\n")
		text = text[len(before):]
		data, length := decodeBase64(text)
		if first := seen[string(data)]; first != 0 {
			r.Report(line, diag.Note, source.RuleCut, "this EDID repeats that of line %d, and is cut", first)
		} else {
			seen[string(data)] = line
			Add(&r, data, line, "")
		}
		last := line + strings.Count(text[:length], "\n")
		dumps = append(dumps, source.Lines{First: line, Last: last})
		line = last
		text = text[length:]
	}
}

// decodeBase64 returns the bytes at the start of a text, and how much of the text they take.
func decodeBase64(text string) (data []byte, length int) {
	const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	for pending := ""; ; {
		rest := strings.TrimLeft(text[length:], " \t\n")
		after := strings.TrimLeft(rest, digits)
		word := rest[:len(rest)-len(after)]
		// Unlike a sentence, a further line of the encoding is one word.
		const shortestLine = 16
		wordFollows := strings.HasPrefix(after, " ") && strings.IndexAny(strings.TrimLeft(after, " "), digits) == 0
		isSentence := wordFollows && len(word) < shortestLine
		if word == "" || length > 0 && (isSentence || strings.HasPrefix(word, base64Header)) {
			return appendDecoded(data, pending), length
		}
		length = len(text) - len(after)
		pending += word
		whole := len(pending) / 4 * 4
		data = appendDecoded(data, pending[:whole])
		pending = pending[whole:]
		complete := len(data) >= edid.BlockSize && len(data) == edid.DeclaredSize(data)
		if strings.HasPrefix(after, "=") || complete || len(data) > 2*edid.MaxSize {
			return appendDecoded(data, pending), length
		}
	}
}

// appendDecoded drops a lone last digit, which is less than a byte.
func appendDecoded(data []byte, digits string) []byte {
	decoded, _ := base64.RawStdEncoding.DecodeString(digits)
	return append(data, decoded...)
}
