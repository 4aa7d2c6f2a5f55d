package linux

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

// SimpleObstacle says why the panel cannot be among panel-simple's platform panels, if it cannot.
func SimpleObstacle(p *panel.Panel, k kernelapi.Kernel) string {
	bus := p.Interface.Type
	mapping := p.WireMapping()
	switch {
	case bus == 0:
		return target.NeedsType
	case bus == panel.EDP && k.Has(kernelapi.EDPTable):
		return "panel-simple refuses eDP panels; use the edp-panel node"
	case panelnode.StockDriver(bus) == "":
		return "an entry among panel-simple's platform panels cannot start any " + bus.String() + " panel"
	case p.DeviceCompatible() == "":
		return target.NeedsCompatible
	case p.ActiveArea == nil:
		return target.NeedsSize
	case bus != panel.EDP && mapping.Bus() != bus:
		return target.NeedsMapping
	case !k.Has(kernelapi.Name(mapping.BusFormat())):
		return fmt.Sprintf("%s lacks %s; use a later kernel, or the %s node", k, mapping.BusFormat(), panelnode.StockDriver(bus))
	}
	return target.FirstModeObstacle(p)
}

func writeSimple(o *target.Output, in *target.Input) {
	n := panelnode.New(in, in.DeviceCompatible())
	f := n.UnderRoot(o)
	f.Comment = []string{simpleNodeHeadline(in), n.WiringNote(&in.Board)}
	f.Write(o, in, in.Names.File+"-panel-simple.dtsi")

	notes := panelnode.PanelTimingNotes(in.Panel)
	notes = append(notes, modeNotes(in.Panel)...)
	const autosuspend unit.Microseconds = 1_000_000
	if most := in.Power.VideoToSupply.Max; most != nil && *most < autosuspend {
		notes = append(notes,
			fmt.Sprintf("The driver cuts the supply about a second after the video stops, "+
				"but the datasheet allows %s.", *most))
	}
	writeEntry(o, in, "linux/panel-simple.c", Entry(o, in), notes)
}

func simpleNodeHeadline(in *target.Input) string {
	return in.Headline() + ", for panel-simple. The kernel needs the entry in " + target.Comment(in.Names.File+"-panel-simple") + ".c."
}

// writeEntry writes the file that a user includes in panel-simple.c.
func writeEntry(o *target.Output, in *target.Input, template, entry string, notes []string) {
	headline := in.Headline() + ", for panel-simple. Include this file in the driver, or let panelgen patch add the entry."
	view := struct{ Comment, Entry, Macro, Name, Compatible string }{
		Comment:    target.Block(append([]string{headline}, notes...)...),
		Entry:      entry,
		Macro:      in.Names.Macro,
		Name:       in.Names.C,
		Compatible: in.DeviceCompatible(),
	}
	o.Text(in.Names.File+"-panel-simple.c", target.Slashes, target.Fill(o, template, &view))
}

// Entry returns the panel's display_timing and panel_desc, without the members that are unstated.
func Entry(o *target.Output, in *target.Input) string {
	m := in.Modes[0].Mode
	flags := driver.DisplayFlags(m)
	// The device tree's parser sets this flag too, and an override must match.
	if edge := cmp.Or(m.SyncEdge, m.SampleEdge); edge != 0 {
		flags = append(flags, "DISPLAY_FLAGS_SYNC_"+driver.DriveEdge(edge))
	}
	view := struct {
		Name                 string
		Members, Delays      []driver.Member
		Flags, BusFlags      string
		Bits, Width, Height  int
		BusFormat, Connector string
	}{
		Name:      in.Names.C,
		Members:   driver.Triples(in),
		Delays:    delayMembers(in.Panel),
		Flags:     strings.Join(flags, " |\n\t\t "),
		BusFlags:  strings.Join(busFlags(in.Interface, m), " |\n\t\t     "),
		Bits:      depthOnBus(in.Panel),
		Width:     in.SizeMM()[0],
		Height:    in.SizeMM()[1],
		BusFormat: in.WireMapping().BusFormat(),
		Connector: in.Interface.Type.Traits().Connector.String(),
	}
	entry := target.Fill(o, "linux/panel-desc.c", &view)
	if note := driver.SharedRangesNote(in); note != "" {
		return target.Block(note) + "\n" + entry
	}
	return entry
}

// depthOnBus returns the bits per colour. A parallel panel may use fewer
// than its bus has; on LVDS panel-simple warns of that.
func depthOnBus(p *panel.Panel) int {
	if mapping := p.WireMapping(); mapping.Bus() == panel.LVDS {
		return mapping.Depth()
	}
	return p.Depth()
}

// delayMembers returns those of a panel_desc's delay.
func delayMembers(p *panel.Panel) (members []driver.Member) {
	for _, d := range p.Power.Delays().All() {
		if d.Total() > 0 {
			members = append(members, driver.Number(d.Name, d.Total().Milliseconds()))
		}
	}
	// Only the old kernels whose panel-simple takes eDP panels have this member.
	if hpd := cmp.Or(p.Power.SupplyToHPD.Max, p.Power.SupplyToHPD.Typ); hpd != nil && p.Interface.Type == panel.EDP {
		members = append(members, driver.Number("hpd_absent_delay", hpd.Milliseconds()))
	}
	return members
}

// busFlags has no clock edges for LVDS, where they make panel-simple warn.
func busFlags(link panel.Interface, m timing.Mode) (flags []string) {
	if m.DE != 0 {
		flags = append(flags, "DRM_BUS_FLAG_DE_"+driver.Level(m.DE))
	}
	if link.Mirror {
		flags = append(flags, "DRM_BUS_FLAG_DATA_LSB_TO_MSB")
	}
	if !link.Type.Traits().ClockWire {
		return flags
	}
	if m.SampleEdge != 0 {
		flags = append(flags, "DRM_BUS_FLAG_PIXDATA_DRIVE_"+driver.DriveEdge(m.SampleEdge))
	}
	if edge := cmp.Or(m.SyncEdge, m.SampleEdge); edge != 0 {
		flags = append(flags, "DRM_BUS_FLAG_SYNC_DRIVE_"+driver.DriveEdge(edge))
	}
	return flags
}
