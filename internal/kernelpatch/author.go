package kernelpatch

import (
	"encoding/base64"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panelgen/panelgen/internal/prose"
)

// Author is the person who sends a patch.
type Author struct{ Name, Address string }

// ParseAuthor reads "Name <address>".
func ParseAuthor(text string) (Author, error) {
	const longest = 200
	m := regexp.MustCompile(`^ *"?([^<>"\\]*[^<>"\\ ])"? *<([\w.+%=~'-]+@[\w.-]+)> *$`).FindStringSubmatch(text)
	if m == nil || len(text) > longest || !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
		return Author{}, fmt.Errorf(`%.60q is not an author; write it like "Ada Example <ada@example.org>"`, text)
	}
	return Author{oneLine(m[1]), m[2]}, nil
}

// String writes the author as a sign-off has it. A name with any of the special
// characters of RFC 5322 but a full stop is quoted.
func (a Author) String() string {
	if strings.ContainsAny(a.Name, "()[]:;@,") {
		return `"` + a.Name + `" <` + a.Address + ">"
	}
	return a.Name + " <" + a.Address + ">"
}

// header writes the author for a mail's From line.
func (a Author) header() string {
	if !prose.IsASCII(a.Name) {
		return encodeHeader(a.Name) + " <" + a.Address + ">"
	}
	return a.String()
}

// encodeHeader writes text as the encoded words of RFC 2047, if it needs that.
// Package mime would do it, but builds its tables at the start of every run.
func encodeHeader(text string) string {
	const mostBytes = 45 // a word may have 75 characters
	if prose.IsASCII(text) {
		return text
	}
	var words []string
	for text != "" {
		end := min(len(text), mostBytes)
		for end < len(text) && !utf8.RuneStart(text[end]) {
			end--
		}
		words = append(words, "=?UTF-8?B?"+base64.StdEncoding.EncodeToString([]byte(text[:end]))+"?=")
		text = text[end:]
	}
	return strings.Join(words, " ")
}
