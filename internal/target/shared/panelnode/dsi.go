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
	var unwired []string
	for _, supply := range in.Control.SupplyNames() {
		if regulator := in.Regulator(supply); regulator != "" {
			n.Add(dts.References(supply+"-supply", regulator))
		}
		unwired = append(unwired, target.Comment(supply)+"-supply")
	}
	if len(in.Control.Reset) > 0 {
		unwired = append(unwired, "reset-gpios")
	}
	if in.DSI.MaxBrightness == 0 {
		unwired = append(unwired, "backlight")
	}
	f, place := n.UnderHost(o, "DSI", in.Board.Host)
	f.Comment = []string{headline, n.openNote(&in.Board, unwired), place, standIn, tearingNote(in.Panel)}
	return f
}

func tearingNote(p *panel.Panel) string {
	if !driver.InCommandMode(p) {
		return ""
	}
	return "In command mode, Samsung's host takes the tearing signal from te-gpios in this node, which the board adds."
}
