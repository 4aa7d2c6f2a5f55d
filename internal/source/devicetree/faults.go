package devicetree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

func fault(n *tree.Node, format string, args ...any) source.Fault {
	return source.Fault{Place: nodePlace(n), Message: fmt.Sprintf(format, args...)}
}

// stockDriverFaults names what Linux's panel-lvds or panel-dpi requires, and the node lacks.
func (r *reader) stockDriverFaults() (faults []source.Fault) {
	// A node with simple-panel is for U-Boot or a vendor's kernel.
	if r.form != timingNodes || hasCompatible(r.Node, "simple-panel") {
		return nil
	}
	driver, required := "panel-dpi", []string{"panel-timing"}
	if hasCompatible(r.Node, "panel-lvds") {
		driver, required = "panel-lvds", append(required, "data-mapping", "width-mm", "height-mm")
	}
	for _, name := range required {
		if hasCompatible(r.Node, driver) && !r.Has(name) && r.Child(name) == nil {
			faults = append(faults, fault(r.Node, "%s is absent, and %s refuses a node without it; add it", name, driver))
		}
	}
	return faults
}

// ldbFaults follows of_get_bus_format in Linux's imx-ldb.c, which knows three mappings.
func ldbFaults(channel *tree.Node, holdsTimings bool) []source.Fault {
	if channel == nil || !hasCompatible(channel.Parent, "fsl,imx53-ldb", "fsl,imx6q-ldb") {
		return nil
	}
	const remedy = `set it and fsl,data-width to "spwg" and <18>, "spwg" and <24>, or "jeida" and <24>`
	mapping := channel.Get("fsl,data-mapping")
	name := strings.ToLower(mapping.Text())
	switch width, _ := channel.Get("fsl,data-width").Number(); {
	case mapping == nil && holdsTimings:
		return []source.Fault{fault(channel, "fsl,data-mapping is absent, and the driver refuses a channel without it or a panel's node; %s", remedy)}
	case mapping == nil, name == "spwg" && (width == 18 || width == 24), name == "jeida" && width == 24:
		return nil
	default:
		return []source.Fault{fault(channel, "fsl,data-mapping is %s with a width of %d, which the driver refuses; %s", mapping, width, remedy)}
	}
}

// faults follows the links from a panel towards the display engine.
func (g graph) faults(panel *tree.Node, controllers []controller) (faults []source.Fault) {
	for _, c := range inUse(controllers) {
		// Drivers walk from the controller to the panel, so its side of the link decides.
		switch remote := c.endpoint.Get("remote-endpoint").Target(); {
		case c.endpoint != nil && remote == nil:
			faults = append(faults, fault(c.endpoint, "remote-endpoint is absent, so the controller does not find %s; connect both ends", panel.Path()))
		case c.endpoint != nil && !remote.Within(panel):
			faults = append(faults, fault(c.endpoint, "remote-endpoint leads to %s, and not to %s; remove the old connection", deviceOf(remote).Path(), panel.Path()))
		}
		engines := slices.DeleteFunc(slices.Clone(g.links[c.device]), func(l controller) bool { return !isDisplayEngine(l.device) })
		if len(engines) > 0 && !slices.ContainsFunc(engines, controller.enabled) {
			faults = append(faults, fault(engines[0].device, "it is disabled, so nothing feeds %s; enable it", c.device.Path()))
		}
	}
	return faults
}

// isDisplayEngine is for a device that reads pixels from memory, going by the usual node names.
func isDisplayEngine(n *tree.Node) bool {
	return n.Has("interrupts") && hasAny(words(n.BaseName()), "display", "lcd", "lcdc", "lcdif", "ltdc", "dss", "vop")
}
