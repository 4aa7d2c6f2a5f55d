// Package uboot is the u-boot target: device-tree nodes, C initialisers, the
// Kconfig lines of the sunxi driver, and a driver for a panel that needs its own.
package uboot

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

const mergeSuffix = ".merge.dtsi"

// Target is the u-boot target.
var Target = target.Target{
	Name:  "u-boot",
	Panel: render,
	Files: []string{
		"NAME.dtsi", "NAME" + mergeSuffix, "NAME-timing.dtsi", "NAME.ldb.dtsi", "NAME.h", "NAME.c", "NAME-sunxi.config",
	},
	Identifiers: []string{"NAME", "NAME_timings", "NAME_in", "NAME_in0", "NAME_in1", "NAME_u_boot"},
	Concerns:    []rules.Concern{rules.Identifiers, rules.Wiring},
}

// writers write the panel's node, and its driver if it needs one.
var writers = panel.PerBus[target.Writer]([...]target.Writer{
	0:          writeParallelPanel,
	panel.LVDS: writeSimpleNode,
	panel.DPI:  writeParallelPanel,
	panel.EDP:  writeEDPNodes,
	panel.DSI:  writeDSIPanel,
	panel.DBI:  nil, // it has no timing, so render leaves all out
})

func writeParallelPanel(o *target.Output, in *target.Input) {
	if in.UsesSPI() {
		writeSPIPanel(o, in)
	} else {
		writeSimpleNode(o, in)
	}
}

func render(o *target.Output, in *target.Input) {
	name := in.Names.File
	if obstacle := target.FirstModeObstacle(in.Panel); obstacle != "" {
		o.Omit(obstacle, name+".dtsi")
		o.Omit(obstacle, panelnode.BareFiles(in)...)
		o.Omit(obstacle, name+".h", name+"-sunxi.config")
		return
	}
	writers[in.Interface.Type](o, in)
	writeBareTimings(o, in)
	writeHeader(o, in)
	if !o.Omit(sunxiObstacle(in.Panel), name+"-sunxi.config") {
		writeSunxi(o, in)
	}
}

// writeBareTimings writes both timing subnodes unless the board says otherwise, since each of
// U-Boot's decoders reads only one. They have no ranges, of which barebox would take the minimum.
func writeBareTimings(o *target.Output, in *target.Input) {
	first := panelnode.Timing(in.Modes[0].Mode)
	timings, notes := panelnode.BareSubnodes(o, in, in.Board.TimingInclude.UBoot, first)
	headline := in.Headline() + ". Include this file inside the node whose timings the display driver reads."
	comment := slices.Concat([]string{headline}, notes, []string{syncEdgeNote(in.Modes)})
	panelnode.WriteNodes(o, in.Names.File+"-timing.dtsi", comment, timings...)
	panelnode.WriteLDB(o, in, first)
}

func syncEdgeNote(modes []panel.Mode) string {
	for _, m := range modes {
		if m.SyncEdge != 0 && m.SyncEdge != m.SampleEdge {
			return "U-Boot has no setting for syncs that are sampled on another edge than the data."
		}
	}
	return ""
}
