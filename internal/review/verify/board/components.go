package board

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
)

// Components requires the devices that Linux gathers into one display device with those on the way.
// No reference leads to them.
func (w *Walk) Components() {
	controllers := slices.Clone(w.Devices)
	w.master(controllers)
	for _, device := range controllers {
		for _, kind := range companionsOf(device) {
			w.companion(device, kind)
		}
	}
}

// master requires a chip's display-subsystem, if it has one. Allwinner's is disabled until a board enables it.
func (w *Walk) master(controllers []*tree.Node) {
	var masters []*tree.Node
	for n := range w.Tree.Top.All() {
		if isMaster(n) && slices.ContainsFunc(controllers, func(device *tree.Node) bool { return isPartOf(device, n) }) {
			masters = append(masters, n)
		}
	}
	// Its references are to what any output might use, so the walk does not follow them.
	if master := firstEnabled(masters); master != nil && w.RequireEnabled(master, "the display controller") {
		w.Devices = append(w.Devices, master)
	}
}

// firstEnabled returns the first of some nodes if none is enabled, and nil if there are none.
func firstEnabled(nodes []*tree.Node) *tree.Node {
	if len(nodes) == 0 {
		return nil
	}
	return nodes[max(0, slices.IndexFunc(nodes, Enabled))]
}

func isMaster(n *tree.Node) bool {
	compatible := n.Get("compatible").Text()
	return strings.HasSuffix(compatible, "display-subsystem") || strings.HasSuffix(compatible, "-display-engine")
}

// isPartOf reports whether a device is one of those that a master gathers. An i.MX6 also has an LCDIF, which is not.
func isPartOf(device, master *tree.Node) bool {
	if vendorOf(master) == "fsl" {
		return isCalled(device, "ipu", "ldb") || HasCompatible(device, "fsl,imx-parallel-display")
	}
	return vendorOf(device) == vendorOf(master) && isCalled(device, "vop", "tcon", "dsi", "lvds", "edp", "rgb")
}

func vendorOf(n *tree.Node) string {
	vendor, _, _ := strings.Cut(n.Get("compatible").Text(), ",")
	return vendor
}

// companionKind is a kind of device that an output needs, on a chip whose tree has no endpoints between the two.
type companionKind struct {
	// endings are those of its compatibles.
	endings []string
	// first is set if only the one at the lowest address will do.
	first bool
}

// companionsOf returns what an output needs beside it.
func companionsOf(output *tree.Node) (kinds []companionKind) {
	anyOf := func(endings ...string) companionKind { return companionKind{endings: endings} }
	is := func(endings ...string) bool { return compatibleEnds(output, endings) }
	switch vendor := vendorOf(output); {
	case vendor == "mediatek" && is("-dsi"):
		// The paths in mtk_drm_drv.c that end in DSI begin with the first block of each kind.
		blocks := strings.Fields("mutex ovl rdma color ccorr aal gamma dither")
		if is("mt8183-dsi") {
			blocks = append(blocks, "ovl-2l")
		}
		for _, block := range blocks {
			kinds = append(kinds, companionKind{endings: []string{"-disp-" + block}, first: true})
		}
		return append(kinds, anyOf("-mmsys", "-vdosys0"))
	case vendor == "mediatek" && is("-dpi", "-dp-intf"):
		return []companionKind{anyOf("-mmsys", "-vdosys0"), anyOf("-disp-mutex"), anyOf("-disp-ovl"), anyOf("-disp-rdma")}
	case vendor == "nvidia" && is("-dsi", "-sor"):
		return []companionKind{anyOf("-dc")}
	case vendor == "samsung" && is("-mipi-dsi", "-dp"):
		return []companionKind{anyOf("-fimd", "-decon")}
	case vendor == "ti" && is("-dss"):
		return []companionKind{anyOf("-dispc")}
	case vendor == "brcm" && is("-dpi", "-dsi0", "-dsi1"):
		return []companionKind{anyOf("-vc4", "-vc5"), anyOf("-hvs")}
	}
	return nil
}

func compatibleEnds(n *tree.Node, endings []string) bool {
	return slices.ContainsFunc(n.Get("compatible").Strings(), func(compatible string) bool {
		return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(compatible, ending) })
	})
}

func (w *Walk) companion(output *tree.Node, kind companionKind) {
	var found []*tree.Node
	for n := range w.Tree.Top.All() {
		if vendorOf(n) == vendorOf(output) && compatibleEnds(n, kind.endings) {
			found = append(found, n)
		}
	}
	if kind.first && len(found) > 1 {
		found = []*tree.Node{slices.MinFunc(found, byAddress)}
	}
	if len(found) > 0 {
		w.Supplier(firstEnabled(found), output.Path())
	}
}

func byAddress(a, b *tree.Node) int {
	first, _ := UnitAddress(a)
	second, _ := UnitAddress(b)
	return cmp.Compare(first, second)
}
