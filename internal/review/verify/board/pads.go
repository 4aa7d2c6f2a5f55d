package board

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
)

// pad is a pin of a chip, by the name or number that its controller's binding gives it.
type pad struct {
	controller *tree.Node
	name       string
}

// padsOf returns the pads whose function a pin group sets. Linux gives each to one device. It
// returns none for a group that only sets pulls or strengths, or whose binding is not known.
func padsOf(group *tree.Node) (pads []pad) {
	if group == nil {
		return nil
	}
	controller := deviceOf(group)
	for n := range group.All() {
		for _, p := range n.Properties {
			for _, name := range padNames(p, controller) {
				pads = append(pads, pad{controller, name})
			}
		}
	}
	return pads
}

func padNames(p *tree.Property, controller *tree.Node) []string {
	switch p.Name {
	case "pins", "groups", "allwinner,pins", "marvell,pins", "nvidia,pins", "samsung,pins":
		setsFunction := func(other *tree.Property) bool { return strings.HasSuffix(other.Name, "function") }
		if slices.ContainsFunc(p.Node.Properties, setsFunction) {
			return p.Strings()
		}
	case "rockchip,pins", "atmel,pins": // bank, pin, function, settings
		return namesByCells(p.Cells(), 4, 2)
	case "pinctrl-single,pins": // the register's offset, then its values
		values, _ := controller.Get("#pinctrl-cells").Number()
		return namesByCells(p.Cells(), 1+int(min(max(values, 1), 2)), 1)
	case "fsl,pins":
		return imxPadNames(p, controller)
	case "pinmux":
		return pinmuxPadNames(p, controller)
	}
	return nil
}

// namesByCells cuts a list into entries, and names each by its first cells.
func namesByCells(cells []uint32, perEntry, perName int) (names []string) {
	if len(cells)%perEntry != 0 {
		return nil
	}
	for entry := range slices.Chunk(cells, perEntry) {
		names = append(names, strings.Trim(fmt.Sprintf("%#x", entry[:perName]), "[]"))
	}
	return names
}

// imxPadNames is for the chips whose entries have six cells. The first is the offset of the pad's mux register, or 0.
func imxPadNames(p *tree.Property, controller *tree.Node) []string {
	isOfFamily := func(family string) bool {
		return strings.HasPrefix(controller.Get("compatible").Text(), "fsl,imx"+family)
	}
	if !slices.ContainsFunc(strings.Fields("25 35 5 6 7d 8m 93"), isOfFamily) {
		return nil
	}
	return slices.DeleteFunc(namesByCells(p.Cells(), 6, 1), func(name string) bool { return name == "0x0" })
}

// pinmuxPadNames is for the bindings that have the function in a cell's low byte, and the pad above it.
func pinmuxPadNames(p *tree.Property, controller *tree.Node) (names []string) {
	if vendor := vendorOf(controller); vendor != "st" && vendor != "mediatek" {
		return nil
	}
	for _, cell := range p.Cells() {
		names = append(names, fmt.Sprint(cell>>8))
	}
	return names
}
