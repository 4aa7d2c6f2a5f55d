package devicetree

import (
	"math"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// isFbtft knows the init property of Linux's fbtft, whose first cell is a command or a wait.
func isFbtft(n *tree.Node) bool {
	cells := n.Get("init").Cells()
	return len(cells) > 1 && (cells[0]>>16 == 0x100 || cells[0]>>16 == 0x200)
}

func (r *reader) readFbtft() {
	r.refuseQSPI()
	r.accept(implied(typeKey, int(panel.DBI), r.Node, "init", "present"))
	r.readSPIDevice()
	r.spec.Control.On = r.readList("init", "on", inCells, notation.Fbtft)
	width, widthAt := number(r.Node, "width", math.MaxUint16)
	height, heightAt := number(r.Node, "height", math.MaxUint16)
	if width > 0 && height > 0 {
		r.spec.Modes = []panel.Mode{panel.SizeMode(width, height)}
		r.keep(widthAt, "mode.0.h.active")
		r.keep(heightAt, "mode.0.v.active")
	}
	r.out.Comment = append(r.out.Comment, "The driver has the rest: add the panel's name, its reset, and its size if that is missing.")
}
