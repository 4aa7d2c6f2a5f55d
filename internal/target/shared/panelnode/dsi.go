package panelnode

import (
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
)

// ForDSIDriver returns the file with the node that the generated DSI drivers bind.
func ForDSIDriver(o *target.Output, in *target.Input, headline string) *File {
	compatible, standIn := driver.Compatible(in)
	n := NewOnBus(in, in.Board.Channel, compatible)
	unwired := n.addSupplies(in.Panel)
	if in.DSI.MaxBrightness == 0 {
		unwired = append(unwired, "backlight")
	}
	f, place := n.UnderHost(o, "DSI", in.Board.Host)
	f.Comment = []string{headline, n.openNote(&in.Board, unwired), place, standIn, tearingNote(in.Panel)}
	return f
}

// addSupplies wires the supplies of a generated driver. It returns their properties, and that of the reset line.
func (n *Node) addSupplies(p *panel.Panel) (needed []string) {
	for _, supply := range p.Control.SupplyNames() {
		if regulator := p.Regulator(supply); regulator != "" {
			n.Add(dts.References(supply+"-supply", regulator))
		}
		needed = append(needed, target.Comment(supply)+"-supply")
	}
	if len(p.Control.Reset) > 0 {
		needed = append(needed, "reset-gpios")
	}
	return needed
}

func tearingNote(p *panel.Panel) string {
	if !driver.InCommandMode(p) {
		return ""
	}
	return "In command mode, Samsung's host takes the tearing signal from te-gpios in this node, which the board adds."
}
