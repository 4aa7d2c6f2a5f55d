package board

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
)

// Master requires the node that makes one display device of a chip's controllers, if the chip has one.
// No endpoint leads to it, and Allwinner's is disabled until a board enables it.
func (w *Walk) Master() {
	var masters []*tree.Node
	for n := range w.Tree.Top.All() {
		if isMaster(n) && slices.ContainsFunc(w.Devices, func(device *tree.Node) bool { return isPartOf(device, n) }) {
			masters = append(masters, n)
		}
	}
	if len(masters) > 0 && !slices.ContainsFunc(masters, Enabled) {
		w.enabled(masters[0], "the display controller")
	}
}

func isMaster(n *tree.Node) bool {
	compatible := n.Get("compatible").Text()
	return strings.HasSuffix(compatible, "display-subsystem") || strings.HasSuffix(compatible, "-display-engine")
}

// isPartOf reports whether a device is one of those that a master gathers. An i.MX6 also has an LCDIF, which is not.
func isPartOf(device, master *tree.Node) bool {
	vendor, _, _ := strings.Cut(master.Get("compatible").Text(), ",")
	if vendor == "fsl" {
		return isCalled(device, "ipu", "ldb") || HasCompatible(device, "fsl,imx-parallel-display")
	}
	return strings.HasPrefix(device.Get("compatible").Text(), vendor+",") && isCalled(device, "vop", "tcon", "dsi", "lvds", "edp", "rgb")
}
