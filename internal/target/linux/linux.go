// Package linux is the linux target: device-tree nodes, the entry for the
// panel-simple driver, and a driver for a panel that needs its own.
package linux

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

// Target is the linux target.
var Target = target.Target{
	Name:  "linux",
	Panel: render,
	Files: []string{
		"NAME.dtsi", "NAME.dtso", "NAME-timing.dtsi", "NAME.ldb.dtsi",
		"NAME-panel-simple.dtsi", "NAME-panel-simple.c", "panel-NAME.c", "NAME.bin",
	},
	Identifiers: []string{"NAME", "NAME_timing", "NAME_timings", "NAME_in", "NAME_in0", "NAME_in1"},
	Concerns:    []rules.Concern{rules.Identifiers, rules.Wiring, concern},
	Rules:       []rules.Family{{Check: check}},
}

var writers = panel.PerBus[target.Writer]([...]target.Writer{
	0:          writeParallelPanel,
	panel.LVDS: writePlatformPanel,
	panel.DPI:  writeParallelPanel,
	panel.EDP:  writePlatformPanel,
	panel.DSI:  writeDSIPanel,
	panel.DBI:  writeDBIPanel,
})

func render(o *target.Output, in *target.Input) {
	if !o.Omit(target.FirstModeObstacle(in.Panel), panelnode.BareFiles(in)...) {
		writeBareTimings(o, in)
	}
	writers[in.Interface.Type](o, in)
}

func writeParallelPanel(o *target.Output, in *target.Input) {
	if in.UsesSPI() {
		writeSPIPanel(o, in)
	} else {
		writePlatformPanel(o, in)
	}
}

// writePlatformPanel is for a panel that takes no commands.
func writePlatformPanel(o *target.Output, in *target.Input) {
	name := in.Names.File
	if !o.Omit(StockObstacle(in.Panel, o.Linux()), name+".dtsi") {
		writeStockNode(o, in)
	}
	if !o.Omit(SimpleObstacle(in.Panel, o.Linux()), name+"-panel-simple.dtsi", name+"-panel-simple.c") {
		writeSimple(o, in)
	}
}

// writeBareTimings writes the timings for nodes that the board has itself.
func writeBareTimings(o *target.Output, in *target.Input) {
	subnode := panel.PanelTiming
	parent := "a panel's node"
	if in.Board.TimingInclude.Linux == panel.DisplayTimings {
		subnode = panel.DisplayTimings
		parent = "the node whose timings the display driver reads"
	}
	first := panelnode.RangedTiming(in)
	timings, notes := panelnode.BareSubnodes(o, in, subnode, first)
	headline := in.Headline() + ". Include this file inside " + parent + "."
	comment := slices.Concat([]string{headline}, notes, modeNotes(in.Panel))
	panelnode.WriteNodes(o, in.Names.File+"-timing.dtsi", comment, timings...)
	panelnode.WriteLDB(o, in, first)
}
