// Package generated reads panelgen's own tables back: the headers of the targets c, esp-idf and u-boot, and
// a panel's file of the target go. A text may have source.MaxText bytes.
//
// These forms say some things twice, such as a total beside its parts. Each such figure is held against
// the rest, since a consumer may take either.
package generated

import (
	"context"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
)

// Formats returns the formats that this package reads.
func Formats() []source.Format {
	return []source.Format{
		{
			Name: "panelgen-header", Detect: detectHeader,
			Read: func(_ context.Context, in *source.Input) source.Reading { return readHeaders(in) },
		},
		{
			Name: "panelgen-go", Detect: detectGo,
			Read: func(_ context.Context, in *source.Input) source.Reading { return readGo(in.Text) },
		},
	}
}

// maxPanels is far above the one that a file has.
const maxPanels = 64

// The marks of the two tables of all panels.
const (
	headerIndex = "#define PANELGEN_PANELS_H"
	goIndex     = "\nvar All = []*Panel{"
)

// guard matches the definition of a header's include guard.
var guard = source.Pattern(`(?m)^#define PANELGEN_\w+_(?:H|FOR_ESP_LCD)\s*$`)

func detectHeader(in *source.Input) source.Evidence {
	if !strings.Contains(in.Text, guardPrefix) || !guard().MatchString(in.Text) {
		return source.None
	}
	for _, mark := range []string{headerIndex, "_LINKS ", "_ESP_H_RES ", "_DISPLAY_TIMING "} {
		if strings.Contains(in.Text, mark) {
			return source.Certain
		}
	}
	return source.None
}

var goPanel = source.Pattern(`(?m)^var \w+ = Panel\{\s*Name:`)

func detectGo(in *source.Input) source.Evidence {
	if strings.Contains(in.Text, goIndex) || strings.Contains(in.Text, " = Panel{") && goPanel().MatchString(in.Text) {
		return source.Certain
	}
	return source.None
}

func refuseIndex() (reading source.Reading) {
	reading.Report(0, diag.Error, source.RuleNoPanel, "this is the list of all generated panels, which panelgen does not read back").
		Remedy("give a panel's own file, which stands beside it")
	return reading
}

func refuseSize() (reading source.Reading) {
	reading.Report(0, diag.Error, source.RuleUnreadable, "the file has more than %d panels, which is the limit", maxPanels).
		Remedy("split it")
	return reading
}
