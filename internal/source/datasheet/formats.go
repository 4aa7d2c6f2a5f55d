package datasheet

import (
	"bytes"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/pdf"
)

// Formats returns the formats that this package reads.
func Formats() []source.Format {
	return []source.Format{
		{Name: "pdf", Binary: true, Detect: detectPDF, Read: readPDF},
		{Name: "datasheet", Detect: detectText, Read: readText},
	}
}

// detectPDF allows for a byte-order mark or a server's header before the signature.
// A text that only mentions the signature has no objects after it.
func detectPDF(in *source.Input) source.Evidence {
	const byteOrderMark = len("\ufeff")
	start := pdf.Start(in.Data)
	if start < 0 || start > byteOrderMark && !bytes.Contains(in.Data[start:], []byte("endobj")) {
		return source.None
	}
	return source.Certain
}

func detectText(in *source.Input) source.Evidence {
	lower := strings.ToLower(in.Text)
	has := func(words []string) bool { return source.HasPart(lower, words...) }
	lacks := func(word string) bool { return !strings.Contains(lower, word) }
	hasLimits := has(typicalWords) && has(limitWords) || !slices.ContainsFunc(bothLimits, lacks)
	hasHeader := hasLimits || has(valueWords) && has(rasterWords)
	switch {
	case hasHeader && has(rasterWords) && has(columnWords) && !has(codeMarks):
		return source.Likely
	case hasHeader || has(spacedLimits) || mayHaveAppendix(lower):
		return source.Possible
	}
	return source.None
}

// mayHaveAppendix looks for the FF bytes with which an EDID starts, in hex, decimal or binary.
func mayHaveAppendix(lower string) bool {
	const least = 4 // of the six, since a scan may spoil some
	return slices.ContainsFunc(fullBytes, func(full string) bool { return strings.Count(lower, full) >= least })
}
