package devicetree

import (
	"bytes"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/allwinner"
)

// Formats returns compiled trees, their source, and Allwinner's forerunner of both.
func Formats() []source.Format {
	return []source.Format{
		{Name: "dtb", Binary: true, Detect: detectCompiled, Read: readCompiled},
		{Name: "dts", Detect: detectSource, Read: readSource},
		allwinner.Fex(),
	}
}

func detectCompiled(in *source.Input) source.Evidence {
	if bytes.HasPrefix(in.Data, []byte(tree.Magic)) {
		return source.Certain
	}
	return source.None
}

func detectSource(in *source.Input) source.Evidence {
	has := func(s string) bool { return strings.Contains(in.Text, s) }
	switch extension := strings.ToLower(filepath.Ext(in.Path)); {
	case in.Walked && strings.HasPrefix(extension, ".dts") && !mayHavePanel(in):
		return source.None
	// A board may be nothing but includes.
	case !has(";") && (has("#include") || has("/include/")) && (has(`.dtsi"`) || has(`.dts"`)):
		return source.Likely
	case !has(";"):
		return source.None
	case extension == ".dts", extension == ".dtsi", extension == ".dtso":
		return source.Likely
	case has("/dts-v1/;"):
		return source.Certain
	case has(">;") && assignsCells(in.Text):
		return source.Likely
	case has(`compatible = "`) && has("{") && !has(".compatible"):
		return source.Possible
	}
	return source.None
}

// assignsCells looks for "= <", which C never has.
func assignsCells(text string) bool {
	for {
		before, after, found := strings.Cut(text, "<")
		if !found || strings.HasSuffix(strings.TrimRight(before, " \t"), "=") {
			return found
		}
		text = after
	}
}

// mayHavePanel tells without parsing whether a file's own text could describe a panel.
func mayHavePanel(in *source.Input) bool {
	return setsPanelProperty(in.Text) || in.Linux != "" && source.HasPart(in.Text, "panel", "backlight = <")
}

// setsPanelProperty looks at the name before each equals sign, which takes one pass over a text for all names.
func setsPanelProperty(text string) bool {
	for {
		before, after, found := strings.Cut(text, "=")
		if !found {
			return false
		}
		if isPanelProperty(strings.TrimSpace(before), after) {
			return true
		}
		text = after
	}
}

// isPanelProperty takes the text on each side of an equals sign.
func isPanelProperty(before, after string) bool {
	ends := func(name string) bool { return strings.HasSuffix(before, name) }
	switch {
	case ends("hactive"), ends("front-porch"), ends("lcd_x"), ends(amlogicBasics), ends(rocknixDescription):
		return true
	case ends("init"): // of fbtft
		return strings.HasPrefix(after, " <0x")
	}
	return ends("*/") // a comment may hide any name
}
