// Package tools reads the modes that display tools print: modetest, kmsprint and
// kmstest, drm_info, xrandr, fbset and edid-decode. Each has a file here. Those
// that print a mode as labelled numbers share one reader, and are in layouts.go.
package tools

import (
	"context"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
)

// Formats returns the formats that this package reads.
func Formats() []source.Format {
	return []source.Format{
		format("modetest", Modetest, source.Likely, "flags:", "hdisp hss", "#0 "),
		format("kmsprint", KMSPrint, source.Likely, "Crtc", "Connector", "/+", "/-", "/?"),
		format("drm_info", DRMInfo, source.Likely, `"hsync_start"`, "─Modes"),
		format("xrandr", Xrandr, source.Likely, "h: width", " connected "),
		format("fbset", Fbset, source.Likely, "geometry"),
		format("edid-decode", EDIDDecode, source.Likely, "Hfront", "Detailed mode", "DTD"),
		format("rockchip-summary", readerOf(rockchipSummary), source.Likely, "real_clk[", "real_dclk["),
		format("i915", readerOf(intelDisplayInfo), source.Likely, `" freq `),
		format("nvidia-log", readerOf(nvidiaLog), source.Likely, "HSyncStart"),
		format("switchresx", readerOf(switchResX), source.Likely, "Pixel Clock..."),
		format("drm-fields", readerOf(drmFields), source.Possible, "hdisplay:", "hdisplay="),
		// A log that has an EDID or modelines says the same there, without rounding.
		format("xorg-timings", readerOf(xorgTimings), source.Possible, "h_active:"),
	}
}

func readerOf(t func() *layout) func(text string) source.Reading {
	return func(text string) source.Reading { return t().read(text) }
}

// format returns a tool's format. Its reader is given only a text that has one of the words.
func format(name string, read func(text string) source.Reading, evidence source.Evidence, words ...string) source.Format {
	return source.Format{
		Name: name,
		Detect: func(in *source.Input) source.Evidence {
			if slices.ContainsFunc(words, func(word string) bool { return strings.Contains(in.Text, word) }) {
				return evidence
			}
			return source.None
		},
		Read: func(_ context.Context, in *source.Input) source.Reading { return read(in.Text) },
	}
}
