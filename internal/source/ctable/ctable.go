// Package ctable reads panels from C: the tables of Linux and U-Boot, Linux's panel
// drivers, and the structures and #defines of microcontroller SDKs. It also reads
// U-Boot's mode strings. The text may be a fragment or a diff.
package ctable

import (
	"context"

	"github.com/panelgen/panelgen/internal/source"
)

// Formats returns the formats that this package reads.
func Formats() []source.Format {
	return []source.Format{
		{Name: "c", Detect: detectC, Read: func(_ context.Context, in *source.Input) source.Reading { return Read(in) }},
		{
			Name: "mode-string", Detect: detectModeString,
			Read: func(_ context.Context, in *source.Input) source.Reading { return readModeStrings(in.Text) },
		},
	}
}

// tableWords are types and members that only the tables of modes have.
var tableWords = []string{
	"drm_display_mode", "drm_panel_funcs", "struct panel_desc", "DRM_MODE(", ".hsync_start", "fb_videomode", ".left_margin",
	"struct display_timing", "struct videomode", ".hback_porch", "struct display_info_t", "ctfb_res_modes",
	".hsync_back_porch", "AccumulatedHBP", ".vl_left_margin", "RGBPanel(", "mipi_dbi_spi_init(",
}

// porchWords are the ways in which names spell a back porch.
var porchWords = []string{"HBP", "hbp", "H_BP", "h_bp", "PORCH", "_porch", "backporch", "Porch", "LEFT_MARGIN", "H_BACK"}

func detectC(in *source.Input) source.Evidence {
	switch text := in.Text; {
	case !source.HasPart(text, "=", "#define", "RGBPanel"):
		return source.None
	case source.HasPart(text, tableWords...):
		return source.Likely
	case !source.HasPart(text, porchWords...) || source.HasPart(text, "back-porch", "/dts-v1/"):
		return source.None
	case source.HasPart(text, "#define", "# define"):
		return source.Likely
	case source.HasPart(text, ";", ".h", "-D", "CONFIG_"):
		return source.Possible
	}
	return source.None
}
