package initcode

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/table"
)

// driverWords mark the drivers of Linux and U-Boot, which the reader of C follows as a compiler would.
var driverWords = []string{"drm_panel_funcs", "mipi_dsi_device", "U_BOOT_DRIVER", "mipi_dbi_dev"}

// mayWake reports whether a text has both a sleep-out and a display-on, as makers write them.
func mayWake(text string) bool {
	has := func(code string) bool {
		return source.HasPart(text, "x"+code, "X"+code, "R"+code, "05 "+code)
	}
	return has("29") && has("11") || strings.Contains(text, "<DSIInitSequence>")
}

var sourceExtensions = []string{".c", ".h", ".cpp", ".hpp", ".cc", ".ino", ".py"}

// detect takes any text for possible init code, since makers have no signature. Of the source
// files in a folder, which may be thousands, it takes only those that name a known table.
func detect(in *source.Input) source.Evidence {
	extension := strings.ToLower(filepath.Ext(in.Path))
	isSource := slices.Contains(sourceExtensions, extension)
	switch {
	case strings.HasPrefix(extension, ".dts"):
		return source.None
	case in.Walked && isSource && !table.IsNamedIn(in.Text):
		return source.None
	case in.Walked && !isSource && !mayWake(in.Text):
		return source.None
	case source.HasPart(in.Text, driverWords...):
		return source.None
	}
	return source.Possible
}

// withChineseComments decodes a file as GBK if it is not UTF-8, and its other bytes come in pairs as GBK's do.
func withChineseComments(in *source.Input) (text string, isGBK bool) {
	if utf8.Valid(in.Data) || slices.Contains(in.Data, 0) || in.Text != textfile.Decode(in.Data) {
		return in.Text, false
	}
	var high, paired int
	for i, b := range in.Data {
		if b < utf8.RuneSelf {
			continue
		}
		high++
		if i > 0 && in.Data[i-1] >= utf8.RuneSelf {
			paired++
		}
	}
	decoded, err := simplifiedchinese.GBK.NewDecoder().Bytes(in.Data)
	text = textfile.Decode(decoded)
	if err != nil || 3*paired < high || strings.Count(text, "\n") != strings.Count(in.Text, "\n") {
		return in.Text, false
	}
	return text, true
}
