package modeline

import (
	"context"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
)

// Formats returns the formats that this package reads.
func Formats() []source.Format {
	read := func(_ context.Context, in *source.Input) source.Reading { return Read(in.Text) }
	return []source.Format{{Name: "modeline", Detect: detect, Read: read}}
}

// detect is never sure that a text has no modeline, since nine bare numbers are one.
func detect(in *source.Input) source.Evidence {
	if namesModeline(in.Text) {
		return source.Likely
	}
	return source.Possible
}

// namesModeline reports whether a text has a word that goes with a modeline.
func namesModeline(text string) bool {
	text = strings.ToLower(text)
	has := func(word string) bool { return strings.Contains(text, word) }
	return slices.ContainsFunc([]string{"modeline", "newmode", "htimings", "+hsync", " -hsync"}, has)
}
