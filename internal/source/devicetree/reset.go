package devicetree

import (
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/catalogue"
)

// readResetLine takes the reset line with the polarity that the panel has. The tree's flag alone does not
// say that, since many drivers run their panel with the GPIO set.
func (w *wiringReader) readResetLine() {
	inverted, known := w.resetsWithZero()
	w.Board.ResetGPIO = w.gpio("reset", inverted)
	switch {
	case w.Board.ResetGPIO == nil:
	case inverted && w.spec.Interface.Type == panel.DBI: // the generated node inverts it again
	case inverted:
		w.lack("the tree's flag of reset_gpio: its driver resets the panel with 0 and a generated one with 1, " +
			"so this is the opposite")
	case !known:
		w.lack("the level at which the driver runs the panel: reset_gpio has the tree's flag, " +
			"so invert that if the driver resets the panel with 0")
	}
}

// resetsWithZero says whether the node's driver runs the panel with its reset GPIO set, if that is known.
func (w *wiringReader) resetsWithZero() (inverted, known bool) {
	switch {
	case w.out.ResetsWithZero:
		return true, true
	case hasCompatible(w.Node, "panel-lvds"): // it sets the GPIO in probe, and never clears it
		return true, true
	case w.dialect() != "", hasCompatible(w.Node, "simple-panel", "simple-panel-dsi"):
		return false, true
	}
	for _, line := range w.linesOfDriver() {
		if line.Name == "reset" && line.Running != nil {
			return *line.Running, true
		}
	}
	return false, false
}

// linesOfDriver also serves a node that has its own timings, for which no driver has been read yet.
func (w *wiringReader) linesOfDriver() []source.Line {
	if !w.Has("reset-gpios") && !w.Has("reset-gpio") {
		return nil
	}
	for _, compatible := range ownCompatibles(w.Node) {
		// Without a kernel that can be read, the level stays unknown.
		drivers, _ := catalogue.Of(w.doc.in.Options).Drivers(compatible)
		for _, d := range drivers {
			if d.Takes != nil {
				return d.Takes.Lines
			}
		}
	}
	return nil
}
