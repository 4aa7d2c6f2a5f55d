package raspberrypi

import (
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

func dsiOverlay(p *panel.Panel) (_ overlay, obstacle string) {
	link := &p.DSI
	lanes := laneParameter(p.Interface.Lanes)
	format := pixelParameter(link.Format)
	switch {
	case len(p.Control.On) > 0 || len(p.Control.Reset) > 0:
		return overlay{}, "the generic DSI overlay can neither reset the panel nor send its commands, " +
			"so it needs a driver; use the linux-module target"
	case link.DSC.Stated():
		return overlay{}, "the Raspberry Pi's host does not compress"
	case driver.InCommandMode(p):
		return overlay{}, "the Raspberry Pi's host has no command mode"
	case p.Board.Channel != 0:
		return overlay{}, "the generic DSI overlay has only channel 0"
	case lanes == "":
		return overlay{}, "the overlay takes 1 to 4 lanes; set interface.lanes"
	case format == "":
		return overlay{}, "the pixel format is unstated; add dsi.pixel_format"
	}
	o := overlay{name: "vc4-kms-dsi-generic", parameters: []string{lanes + "," + format}}
	o.notes = append(target.Derived(p.Modes[:1], false), "The panel is on DSI1; add dtparam=dsi0 for the other port.")
	if link.Mode != 0 && link.Mode != panel.SyncEventMode {
		o.notes = append(o.notes, "The overlay asks for plain video mode, "+
			"and has no parameter for "+record.Name(link.Mode)+".")
	}
	if link.Flags != 0 {
		o.notes = append(o.notes, "The overlay has no parameters for the flags "+link.Flags.String()+".")
	}
	if len(p.Control.Off) > 0 {
		o.notes = append(o.notes, "The commands that turn the panel off are not sent.")
	}
	if len(p.Control.Supplies) > 0 {
		supplies := target.Comment(prose.List(p.Control.Supplies))
		o.notes = append(o.notes, "The overlay does not switch the panel's supplies, so they must stay on: "+supplies+".")
	}
	if link.MaxBrightness != 0 {
		o.notes = append(o.notes, "The overlay does not dim the panel by DCS commands, "+
			"so the panel keeps the level that it starts with.")
	}
	if link.HostFirst != nil {
		o.notes = append(o.notes, "The overlay has no parameter for dsi.host_first.")
	}
	for _, s := range target.Signals(p.Modes[0].Mode) {
		if s.Polarity != 0 {
			o.notes = append(o.notes, "The overlay has no parameters for polarities.")
			break
		}
	}
	if p.Board.Rotation != 0 {
		o.notes = append(o.notes, "The overlay has no parameter for the rotation.")
	}
	return o, ""
}

func laneParameter(lanes int) string {
	switch lanes {
	case 1:
		return "one-lane"
	case 2:
		return "two-lane"
	case 3:
		return "three-lane"
	case 4:
		return "four-lane"
	}
	return ""
}

func pixelParameter(format panel.PixelFormat) string {
	switch format {
	case panel.PixelRGB888, panel.PixelRGB666, panel.PixelRGB565:
		return record.Name(format)
	case panel.PixelRGB666Packed:
		return "rgb666p"
	}
	return ""
}
