package source

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Pattern returns a regular expression that is compiled at its first use, so that a run
// pays only for the formats that it reads.
func Pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

// HasPart reports whether a text holds any of the parts.
func HasPart(text string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
}
