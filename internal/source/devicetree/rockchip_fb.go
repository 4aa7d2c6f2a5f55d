package devicetree

import (
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// Rockchip's kernels before DRM have a frame-buffer driver, which takes the link from the timing
// node. The macros are those of dt-bindings/rkfb/rk_fb.h.

func isRockchipScreen(timing *tree.Node) bool { return timing.Has("screen-type") }

func (r *reader) readRockchipScreen() {
	if len(r.timings) == 0 || !isRockchipScreen(r.timings[0]) {
		return
	}
	n := r.timings[0]
	face := n.Get("out-face")
	switch kind := n.Get("screen-type"); {
	case isConstant(kind, "SCREEN_RGB", 1):
		r.accept(claimed(typeKey, panel.DPI, kind))
		if mapping := rockchipFace(face); mapping != 0 {
			r.accept(claimed(mappingKey, mapping, face))
		}
		if edge := n.Get("pixelclk-active"); edge != nil {
			r.report(edge.Position, diag.Warning, source.RuleAssumed,
				"Rockchip's frame-buffer driver inverts the clock for pixelclk-active = <1>, and its DRM driver for <0>").
				remedy("check sample_edge against the datasheet")
		}
	case isConstant(kind, "SCREEN_LVDS", 2):
		r.accept(claimed(linksKey, 1, kind))
		r.readRockchipLVDSFormat(n.Get("lvds-format"))
	case isConstant(kind, "SCREEN_DUAL_LVDS", 3):
		r.accept(claimed(linksKey, 2, kind))
		r.readRockchipLVDSFormat(n.Get("lvds-format"))
	case isConstant(kind, "SCREEN_MIPI", 7):
		r.accept(claimed(typeKey, panel.DSI, kind))
		r.report(kind.Position, diag.Warning, source.RuleLeftOut,
			"this kernel has the lanes and the commands in nodes of their own, which are not read").
			remedy("add interface.lanes and [dsi]")
	case isConstant(kind, "SCREEN_EDP", 9):
		r.accept(claimed(typeKey, panel.EDP, kind))
	}
	r.readRockchipDepth(face)
	r.readSize(n, "screen-width", "screen-hight") // sic
	for _, name := range []string{"swap-rb", "swap-rg", "swap-gb"} {
		if swap, p := number(n, name, math.MaxUint8); swap == 0 {
			r.keep(p)
		}
	}
	if mode := n.Get("color-mode"); isConstant(mode, "COLOR_RGB", 0) {
		r.keep(mode)
	}
}

// rockchipFace returns the parallel format that out-face names, or 0.
func rockchipFace(face *tree.Property) panel.Mapping {
	switch {
	case isConstant(face, "OUT_P888", 0):
		return panel.RGB888
	case isConstant(face, "OUT_P666", 1):
		return panel.RGB666
	case isConstant(face, "OUT_P565", 2):
		return panel.RGB565
	}
	return 0
}

// readRockchipDepth also knows the format with 18 bits on the upper six of each colour's eight
// lines, which a spec has no mapping for.
func (r *reader) readRockchipDepth(face *tree.Property) {
	isPadded := isConstant(face, "OUT_D888_P666", 0x21)
	switch mapping := rockchipFace(face); {
	case isPadded && r.spec.Interface.Type == panel.DPI:
		r.accept(claimed(depthKey, panel.RGB666.Depth(), face).withFit(partial))
	case isPadded:
		r.accept(claimed(depthKey, panel.RGB666.Depth(), face).withFit(blurred))
	case mapping == panel.RGB888, mapping == panel.RGB666:
		r.accept(claimed(depthKey, mapping.Depth(), face))
	}
}

// readRockchipLVDSFormat follows the table of bit orders in the driver's rk_screen.h. Its
// LVDS_8BIT_3 is neither standard's.
func (r *reader) readRockchipLVDSFormat(format *tree.Property) {
	switch {
	case isConstant(format, "LVDS_8BIT_1", 0):
		r.accept(claimed(mappingKey, panel.VESA24, format))
	case isConstant(format, "LVDS_8BIT_2", 1):
		r.accept(claimed(mappingKey, panel.JEIDA24, format))
	case isConstant(format, "LVDS_6BIT", 3):
		r.accept(claimed(mappingKey, panel.JEIDA18, format))
	}
}
