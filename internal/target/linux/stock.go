package linux

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

// StockObstacle says why no stock driver can take the panel, if none can.
func StockObstacle(p *panel.Panel, k kernelapi.Kernel) string {
	switch bus := p.Interface.Type; {
	case bus == 0:
		return target.NeedsType
	case bus == panel.DPI && p.UsesSPI():
		return "no stock driver sends a DPI panel its commands"
	case panelnode.StockDriver(bus) == "":
		return "no stock driver takes any " + bus.String() + " panel"
	case bus == panel.EDP && !k.Has(kernelapi.EDPTable):
		return k.String() + " has no driver for edp-panel; use the entry for panel-simple"
	case bus == panel.EDP:
		return ""
	case bus == panel.LVDS && p.ActiveArea == nil:
		return target.NeedsSize
	case bus == panel.LVDS && p.WireMapping().Bus() != bus:
		return target.NeedsMapping
	}
	return target.FirstModeObstacle(p)
}

// writeStockNode writes the node for the interface's generic driver.
func writeStockNode(o *target.Output, in *target.Input) {
	var f *panelnode.File
	if in.Interface.Type == panel.EDP {
		f = nodeOnAuxBus(o, in)
	} else {
		f = nodeWithTiming(o, in)
	}
	if in.Board.Rotation != 0 && in.Interface.Type != panel.LVDS {
		f.Comment = append(f.Comment, "The driver reads rotation, but its binding does not list it, "+
			"so dt-validate reports it.")
	}
	f.Write(o, in, in.Names.File+".dtsi")
	WriteOverlay(o, in, f, in.Names.File+".dtso", "the eDP controller is unstated; add board.edp_controller")
}

// WriteOverlay writes a file again as an overlay, if the spec wires the panel
// to a board. The obstacle is for a file that does not say where its node goes.
func WriteOverlay(o *target.Output, in *target.Input, f *panelnode.File, name, obstacle string) {
	switch {
	case !in.Board.Wired():
	case f.IsFragment():
		o.Omit(obstacle, name)
	default:
		f.AsOverlay().Write(o, in, name)
	}
}

func stockHeadline(in *target.Input) string {
	return fmt.Sprintf("%s, for a stock kernel (%s).", in.Headline(), panelnode.StockDriver(in.Interface.Type))
}

func nodeWithTiming(o *target.Output, in *target.Input) *panelnode.File {
	n := panelnode.New(in, panelnode.Compatibles(in.Panel, panelnode.StockDriver(in.Interface.Type))...)
	n.Add(panelnode.Description(in.Panel)...)
	timing := panelnode.TimingNode(o, "", "panel-timing", panelnode.RangedTiming(in))
	timing.Label = in.Names.C + "_timing"
	n.Children = []*dts.Node{timing}

	f := n.UnderRoot(o)
	f.Comment = []string{stockHeadline(in), n.WiringNote(&in.Board)}
	f.Comment = append(f.Comment, panelnode.PanelTimingNotes(in.Panel)...)
	f.Comment = append(f.Comment, modeNotes(in.Panel)...)
	f.Comment = append(f.Comment,
		target.Note(lostMapping(in.Panel).String()),
		target.DelaysNote(in.Panel, "This driver does not wait for the power sequence; the entry for panel-simple does."))
	return f
}

func nodeOnAuxBus(o *target.Output, in *target.Input) *panelnode.File {
	n := panelnode.New(in, panelnode.StockDriver(panel.EDP))
	n.Name = "panel"
	reliable := in.Power.HPDReliable
	if delay := cmp.Or(reliable.Max, reliable.Typ, reliable.Min); delay != nil {
		n.Add(dts.Number("hpd-reliable-delay-ms", delay.Milliseconds()))
	}
	if delay := cmp.Or(in.Power.SupplyToHPD.Max, in.Power.SupplyToHPD.Typ); delay != nil {
		n.Add(dts.Number("hpd-absent-delay-ms", delay.Milliseconds()))
	}

	f := &panelnode.File{Endpoints: n.Endpoints, SetsLDB: true}
	f.Parent.Children = []*dts.Node{{Name: "aux-bus", Children: []*dts.Node{n.Finish(o)}}}
	f.Comment = []string{
		stockHeadline(in),
		n.WiringNote(&in.Board),
		"The driver reads the mode from the panel's own EDID.",
		target.DelaysNote(in.Panel,
			"It takes the other delays of the power sequence from its table of EDID identities, not from this node."),
	}
	if controller := in.Board.AuxParent; controller != "" {
		f.Parent.Name = "&" + string(controller)
	} else {
		f.Comment = append(f.Comment, "Include this file inside the eDP controller's node.")
	}
	return f
}
