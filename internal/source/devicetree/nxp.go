package devicetree

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// nxpClaims reads a node that holds timings for an i.MX: an LDB channel, a parallel display,
// or the display node of an LCDIF.
func nxpClaims(n *tree.Node) []claim {
	claims := slices.Concat(ldbMapping(n), pixelFormatClaims(n))
	if source.IsLDBChannel(n) {
		claims = append(claims, implied(typeKey, int(panel.LVDS), n, "its kind", "an LVDS channel"))
		claims = append(claims, ldbLinks(n)...)
	}
	// bits-per-pixel, beside it, is the frame buffer's depth and not the wiring's.
	wires, p := number(n, "bus-width", 24)
	return append(claims, parallelClaims(wires, p)...)
}

// ldbMapping follows Linux's imx-ldb.c.
func ldbMapping(channel *tree.Node) []claim {
	return lvdsClaims(channel.Get("fsl,data-mapping"), channel.Get("fsl,data-width"))
}

// ldbDualMark also knows split-mode, its name in NXP's own kernels.
func ldbDualMark(channel *tree.Node) *tree.Property {
	return cmp.Or(channel.Parent.Get("fsl,dual-channel"), channel.Parent.Get("split-mode"))
}

// ldbLinks returns nothing for a channel that was cut out of its bridge.
func ldbLinks(channel *tree.Node) []claim {
	if dual := ldbDualMark(channel); dual != nil {
		return []claim{claimed(linksKey, 2, dual).withFit(blurred)}
	}
	if channel.Parent.Name == "" {
		return nil
	}
	return []claim{implied(linksKey, 1, channel.Parent, "fsl,dual-channel", "absent")}
}

// pixelFormatClaims reads interface-pix-fmt as Linux's parallel-display.c does, to which
// "bgr666" is plain RGB. The rest are spellings of other kernels, such as NXP's own, which
// has the property with a prefix on the i.MX 8 and 9.
func pixelFormatClaims(n *tree.Node) []claim {
	p := cmp.Or(n.Get("interface-pix-fmt"), n.Get("fsl,interface-pix-fmt"))
	switch p.Text() {
	case "rgb24", "rgb888":
		return []claim{claimed(mappingKey, panel.RGB888, p)}
	case "rgb565":
		return []claim{claimed(mappingKey, panel.RGB565, p)}
	case "bgr666", "rgb666":
		return []claim{claimed(mappingKey, panel.RGB666, p)}
	case "lvds666":
		return []claim{claimed(mappingKey, panel.RGB666Padded, p)}
	}
	return nil
}
