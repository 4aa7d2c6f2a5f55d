package drivers

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/source"
)

// maxCompatibles is far above the three that a panel's node may have.
const maxCompatibles = 8

// For returns the drivers that match a node. Linux gives it to the first of them that is loaded
// and does not refuse it. The kernel may be nil.
func For(node *source.Node, b *board.Board, kernel *Kernel) ([]*Driver, error) {
	n := node.Panel
	switch {
	case node.Dialect != "":
		return []*Driver{undescribed(node.Dialect + "'s driver")}, nil
	case source.IsLDBChannel(n):
		return []*Driver{ldbChannel()}, nil
	case board.HasCompatible(n, "simple-panel") && (b.ForUBoot || !b.Complete && !isForRockchip(n, b)):
		return []*Driver{ubootPanel()}, nil
	}
	matching, err := byCompatible(n, b, kernel)
	switch {
	case err != nil || matching != nil:
		return matching, err
	case node.IsController:
		return []*Driver{hostDriver(true)}, nil
	case !n.Has("compatible") && b.NamedBy(n) != nil, isReadByHost(n, b):
		return []*Driver{hostDriver(false)}, nil
	case b.ForUBoot:
		return []*Driver{undescribed("U-Boot's driver")}, nil
	case !b.Complete && (kernel == nil || !n.Has("compatible")):
		return []*Driver{undescribed("its driver")}, nil
	case kernel != nil && node.HasTimings:
		return kernel.driversElsewhere(n), nil
	}
	return nil, nil
}

// isReadByHost is for Linux's pxafb, which reads the timings of whatever node its endpoint leads to.
func isReadByHost(n *tree.Node, b *board.Board) bool {
	return n.Child(displayTimings) != nil && slices.ContainsFunc(b.LinksTo(n), func(l board.Link) bool {
		host := board.OwnerOf(l.Source)
		return board.HasCompatible(host, "marvell,pxa2xx-lcdc", "marvell,pxa270-lcdc", "marvell,pxa300-lcdc")
	})
}

// byCompatible takes the compatibles in order. Within one driver, the first that it knows decides.
func byCompatible(n *tree.Node, b *board.Board, kernel *Kernel) (matching []*Driver, err error) {
	compatibles := n.Get("compatible").Strings()
	for _, compatible := range compatibles[:min(len(compatibles), maxCompatibles)] {
		found, err := withCompatible(strings.ToLower(compatible), n, b, kernel)
		if err != nil {
			return nil, err
		}
		for _, d := range found {
			if !slices.ContainsFunc(matching, func(earlier *Driver) bool { return earlier.Source == d.Source }) {
				matching = append(matching, d)
			}
		}
	}
	// Linux's own drivers come before a fallback that is there for U-Boot.
	if slices.ContainsFunc(matching, func(d *Driver) bool { return !d.Foreign }) {
		matching = slices.DeleteFunc(matching, func(d *Driver) bool { return d.Foreign })
	}
	return matching, nil
}

// withCompatible returns the described driver that a compatible names, or else those of the kernel.
func withCompatible(compatible string, n *tree.Node, b *board.Board, kernel *Kernel) (found []*Driver, err error) {
	if kernel != nil {
		found, err = kernel.driversOf(compatible)
		// Mainline Linux has no simple-panel, so the kernel must show that it is a vendor's.
		if err != nil || found == nil && strings.HasPrefix(compatible, "simple-panel") {
			return nil, err
		}
	}
	if compatible == "simple-panel" && kernel == nil && !isForRockchip(n, b) {
		return []*Driver{ubootPanel()}, nil
	}
	for _, d := range described() {
		if !slices.Contains(d.Compatibles, compatible) {
			continue
		}
		if kernel != nil && d.Source == simpleFile {
			kernel.fitToEdition(d)
		}
		return []*Driver{d}, nil
	}
	return found, nil
}

// isForRockchip tells the two meanings of "simple-panel" apart: a driver in Rockchip's kernel, and a fallback for
// U-Boot.
func isForRockchip(n *tree.Node, b *board.Board) bool {
	if machine := b.Root().Get("compatible"); machine != nil {
		return strings.Contains(machine.String(), "rockchip,")
	}
	isForMainline := board.HasCompatible(n, "panel-lvds", "panel-dpi", "edp-panel")
	return n.Get("compatible").Text() == "simple-panel" && !isForMainline
}

// IsForUBoot reports whether a tree has what only U-Boot's build adds.
func IsForUBoot(b *board.Board) bool {
	if b.Root().Child("binman") != nil {
		return true
	}
	for n := range b.Tree.Top.All() {
		if n.Has("u-boot,dm-pre-reloc") && !isForRockchip(n, b) {
			return true
		}
	}
	return false
}
