package linux

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/videomode"
)

// SimpleObstacle says why panel-simple cannot take the panel, if it cannot.
func SimpleObstacle(p *panel.Panel) string {
	switch bus := p.Interface.Type; {
	case bus == 0:
		return videomode.NeedsType
	case bus.Traits().ModeFromEDID:
		return "panel-simple refuses " + bus.String() + " panels; use the " + videomode.StockDriver(bus) + " node"
	case videomode.StockDriver(bus) == "":
		return "an entry among panel-simple's platform panels cannot start any " + bus.String() + " panel"
	case p.DeviceCompatible() == "":
		return "the panel has no compatible; add panel.vendor and panel.model"
	case p.ActiveArea == nil:
		return videomode.NeedsSize
	case p.WireMapping().Bus() != bus:
		return videomode.NeedsMapping
	}
	return videomode.Obstacle(p)
}

func simple(o *target.Output, in *target.Input) {
	name, headline := in.Names.File+"-panel-simple", in.Headline()+", for panel-simple."
	node := videomode.NewNode(in, true)
	tree := node.Under(o, "/")
	tree.Comment = target.Block(append([]string{headline + " The kernel needs the entry in " + target.Comment(name) + ".c."}, node.Wiring(in)...)...)
	o.Text(name+".dtsi", target.Slashes, tree.Text(o, in))

	comment := append([]string{headline + " Include this file in the driver, or let panelgen patch add the entry."}, videomode.Notes(in, in.Modes[:1])...)
	comment = append(comment, videomode.FirstModeNote(in.Panel))
	comment = append(comment, modeNotes(in.Panel)...)
	const autosuspend unit.Microseconds = 1_000_000
	if most := in.Power.VideoToSupply.Max; most != nil && *most < autosuspend {
		comment = append(comment, fmt.Sprintf("The driver cuts the supply about a second after the video stops, but the datasheet allows %s.", *most))
	}
	view := struct{ Comment, Entry, Macro, Name, Compatible string }{target.Block(comment...), Entry(o, in), in.Names.Macro, in.Names.C, in.DeviceCompatible()}
	o.Text(name+".c", target.Slashes, target.Fill(o, "linux/panel-simple.c", &view))
}

// Entry returns the panel's display_timing and panel_desc, without the members that are unstated.
func Entry(o *target.Output, in *target.Input) string {
	m, mapping := in.Modes[0].Mode, in.WireMapping()
	flags := videomode.Flags(m)
	// The device tree's parser sets this flag too, and an override must match.
	if edge := cmp.Or(m.SyncEdge, m.SampleEdge); edge != 0 {
		flags = append(flags, "DISPLAY_FLAGS_SYNC_"+videomode.DriveEdge(edge))
	}
	view := struct {
		Name                 string
		Members, Delays      []videomode.Pair
		Flags, BusFlags      string
		Bits, Width, Height  int
		BusFormat, Connector string
	}{
		Name: in.Names.C, Members: videomode.Members(in.Panel),
		Flags: strings.Join(flags, " |\n\t\t "), BusFlags: strings.Join(busFlags(in.Interface, m), " |\n\t\t     "),
		Bits: mapping.Depth(), Width: in.SizeMM()[0], Height: in.SizeMM()[1],
		BusFormat: mapping.BusFormat(),
	}
	if connector := in.Interface.Type.Traits().Connector; connector != 0 {
		view.Connector = connector.String()
	}
	// A parallel panel may use fewer bits than its bus has; on LVDS the driver warns of that.
	if mapping.Bus() != panel.LVDS {
		view.Bits = in.Depth()
	}
	for _, d := range in.Power.Delays().All() {
		if d.Total() > 0 {
			view.Delays = append(view.Delays, videomode.Pair{Name: d.Name, Value: fmt.Sprint(d.Total().Milliseconds())})
		}
	}
	entry := target.Fill(o, "linux/panel-desc.c", &view)
	if note := videomode.SharedRangesNote(in.Panel); note != "" {
		return target.Block(note) + "\n" + entry
	}
	return entry
}

// busFlags has no clock edges for LVDS, where they make the driver warn.
func busFlags(in panel.Interface, m timing.Mode) (flags []string) {
	if m.DE != 0 {
		flags = append(flags, "DRM_BUS_FLAG_DE_"+videomode.Level(m.DE))
	}
	if in.Mirror {
		flags = append(flags, "DRM_BUS_FLAG_DATA_LSB_TO_MSB")
	}
	if !in.Type.Traits().ClockWire {
		return flags
	}
	if m.SampleEdge != 0 {
		flags = append(flags, "DRM_BUS_FLAG_PIXDATA_DRIVE_"+videomode.DriveEdge(m.SampleEdge))
	}
	if edge := cmp.Or(m.SyncEdge, m.SampleEdge); edge != 0 {
		flags = append(flags, "DRM_BUS_FLAG_SYNC_DRIVE_"+videomode.DriveEdge(edge))
	}
	return flags
}
