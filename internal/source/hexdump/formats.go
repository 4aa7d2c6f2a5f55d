package hexdump

import (
	"bytes"
	"context"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/source"
)

// Formats returns the formats that this package reads.
func Formats() []source.Format {
	readBinary := func(_ context.Context, in *source.Input) source.Reading { return Binary(in.Data) }
	return []source.Format{
		{Name: "edid", Binary: true, Detect: detectBinary, Read: readBinary},
		{Name: "edid-intel-hex", Detect: detectIntelHex, Read: readerOf(IntelHex)},
		{Name: "edid-hex", Detect: detectText, Read: readerOf(Text)},
		{Name: "edid-base64", Detect: detectBase64, Read: readerOf(Base64)},
	}
}

func readerOf(read func(text string) source.Reading) func(context.Context, *source.Input) source.Reading {
	return func(_ context.Context, in *source.Input) source.Reading { return read(in.Text) }
}

func detectBinary(in *source.Input) source.Evidence {
	if bytes.HasPrefix(in.Data, []byte(edid.Header)) {
		return source.Certain
	}
	return source.None
}

// detectIntelHex is sure only of a first record that starts as an EDID, since firmware comes in this format too.
func detectIntelHex(in *source.Input) source.Evidence {
	switch {
	case !isIntelHex(in.Text):
		return source.None
	case strings.Contains(strings.ToUpper(in.Text[:min(len(in.Text), 256)]), "00FFFFFFFFFFFF00"):
		return source.Certain
	}
	return source.Possible
}

func detectBase64(in *source.Input) source.Evidence {
	if strings.Contains(in.Text, base64Header) || strings.Contains(in.Text, `AP\/\/\/`) {
		return source.Likely
	}
	return source.None
}

// detectText looks for the six bytes of 0xff in an EDID's header. It is never
// certain, since a device tree or a datasheet that holds an EDID says more.
func detectText(in *source.Input) source.Evidence {
	const fullBytes = 6
	text := in.Text
	// A folder may have thousands of trees, and they keep an EDID in a property of that name.
	if isIntelHex(text) || in.Walked && strings.HasPrefix(filepath.Ext(in.Path), ".dts") && !strings.Contains(text, "edid") {
		return source.None
	}
	for i := 1; i < len(text); i++ {
		// Each way to write 0xff ends in a doubled digit: ff, 255, 0377.
		c := text[i]
		if c != 'f' && c != 'F' && c != '5' && c != '7' || text[i-1] != c {
			continue
		}
		start := i - 1
		if c == '5' || c == '7' {
			start = max(i-2, 0)
		}
		if countFullBytes(text[start:], fullBytes) == fullBytes {
			return source.Likely
		}
	}
	return source.None
}

// countFullBytes counts the bytes of 0xff that start a text, up to a limit. They may be
// in any notation, with punctuation, zeros and comments between them.
func countFullBytes(text string, limit int) (count int) {
	const reach = 1024
	for text = text[:min(len(text), reach)]; text != "" && count < limit; {
		switch {
		case len(text) >= 2 && strings.EqualFold(text[:2], "ff"):
			count++
			text = text[2:]
		case strings.HasPrefix(text, "255"), strings.HasPrefix(text, "377"):
			count++
			text = text[3:]
		case text[0] == '#', strings.HasPrefix(text, "//"):
			_, text, _ = strings.Cut(text, "\n")
		case strings.HasPrefix(text, "/*"):
			_, text, _ = strings.Cut(text, "*/")
		case text[0] <= ' ' || strings.IndexByte(separators+"0xXhHuU", text[0]) >= 0:
			text = text[1:]
		default:
			return count
		}
	}
	return count
}
