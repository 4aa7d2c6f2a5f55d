// Package prose words counts, lists and long values for messages.
package prose

import (
	"strconv"
	"strings"
	"unicode"
)

// Count writes a number with its noun, as in "1 record" and "2 records". The noun's plural must end in a plain "s".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// List joins items as in "a, b and c".
func List(items []string) string { return join(items, " and ") }

// Choices joins items as in "a, b or c".
func Choices(items []string) string { return join(items, " or ") }

func join(items []string, beforeLast string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + beforeLast + items[last]
}

// Few lists the first items and counts the rest, as in "a, b and 3 more".
func Few(items []string, most int) string {
	if len(items) <= most {
		return strings.Join(items, ", ")
	}
	return strings.Join(items[:most], ", ") + " and " + strconv.Itoa(len(items)-most) + " more"
}

// Abridge cuts a text that has more than so many characters, and marks the cut with an ellipsis.
func Abridge(text string, most int) string {
	kept := 0
	for offset := range text {
		if kept == most {
			return text[:offset] + "…"
		}
		kept++
	}
	return text
}

// IsASCII reports whether a text has no character beyond ASCII.
func IsASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}
