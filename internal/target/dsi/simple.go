package dsi

import (
	"slices"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/videomode"
)

// FitsPanelSimple reports whether the panel needs no more than panel-simple
// does: it sends no command, drives no reset line and has one supply, "power".
func FitsPanelSimple(p *panel.Panel) bool {
	return len(p.Control.On) == 0 && len(p.Control.Off) == 0 && p.DSI.MaxBrightness == 0 &&
		len(Reset(p)) == 0 && slices.Equal(p.Control.SupplyNames(), []string{"power"})
}

// SimpleObstacle says what a panel that fits panel-simple lacks for an entry there, if anything.
func SimpleObstacle(p *panel.Panel) string {
	switch {
	case p.DeviceCompatible() == "":
		return "the panel has no compatible; add panel.vendor and panel.model"
	case p.ActiveArea == nil:
		return videomode.NeedsSize
	}
	return Obstacle(p)
}

func simple(o *target.Output, in *target.Input) {
	name, headline := in.Names.File+"-panel-simple", in.Headline()+", for panel-simple."
	tree, notes := mainlineTree(o, in)
	writeTree(o, name+".dtsi", tree, headline+" The kernel needs the entry in "+target.Comment(name)+".c.", notes...)

	comment := []string{headline + " Include this file in the driver, or let panelgen patch add the entry.", clockNote(in.Modes[0].Clock), videomode.FirstModeNote(in.Panel)}
	view := struct{ Comment, Entry, Macro, Name, Compatible string }{
		target.Block(append(comment, videomode.Notes(in, in.Modes[:1])...)...), SimpleEntry(o, in), in.Names.Macro, in.Names.C, in.DeviceCompatible(),
	}
	o.Text(name+".c", target.Slashes, target.Fill(o, "linux/dsi-panel-simple.c", &view))
}

// SimpleEntry returns the panel's drm_display_mode and panel_desc_dsi.
func SimpleEntry(o *target.Output, in *target.Input) string {
	view := struct {
		Name, Flags, Format        string
		Mode, Delays               []videomode.Pair
		Bits, Width, Height, Lanes int
	}{
		Name: in.Names.C, Flags: joinFlags(linuxdefs.DSIFlagNames(in.DSI.ModeFlags()), "\t\t "), Format: FormatName(in.DSI.Format),
		Mode: modeMembers(in.Modes[0].Mode), Bits: in.Depth(), Width: in.SizeMM()[0], Height: in.SizeMM()[1], Lanes: in.Interface.Lanes,
	}
	for _, d := range in.Power.Delays().All() {
		if d.Total() > 0 {
			view.Delays = append(view.Delays, pair(d.Name, d.Total().Milliseconds()))
		}
	}
	return target.Fill(o, "linux/dsi-panel-desc.c", &view)
}
