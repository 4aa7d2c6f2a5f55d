package linuxmodule

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/raspberrypi"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

func overlayObstacle(in *target.Input, node *panelnode.File) string {
	switch {
	case node.IsFragment() && in.UsesSPI():
		return "there is no overlay, since " + target.NeedsSPIHost
	case node.IsFragment():
		return "there is no overlay, since " + linux.NeedsDSIHost
	case !in.Board.Wired():
		return "there is no overlay, since the spec wires the panel to nothing; add [board]"
	}
	return ""
}

// overlayOf returns a node's file as an overlay for a distribution's tree, in which unused hosts are off.
func overlayOf(in *target.Input, node *panelnode.File) *panelnode.File {
	overlay := node.AsOverlay()
	if in.TakesCommands() {
		overlay.Parent.Properties = append(slices.Clip(overlay.Parent.Properties), enabled())
	}
	if in.Host.Controller == controller.RaspberryPi && overlay.Endpoints[0].Remote != "" {
		addRaspberryPiOutput(in, overlay)
	}
	return overlay
}

// addRaspberryPiOutput defines the endpoint that the spec names, since the Pi's trees give its outputs no port.
func addRaspberryPiOutput(in *target.Input, overlay *panelnode.File) {
	link := overlay.Endpoints[0]
	endpoint := &dts.Node{Label: string(link.Remote), Name: "endpoint"}
	endpoint.Add(dts.References("remote-endpoint", link.Label))
	port := &dts.Node{Name: "port", Children: []*dts.Node{endpoint}}

	switch in.Interface.Type {
	case panel.DSI:
		overlay.Parent.Children = append(slices.Clip(overlay.Parent.Children), port)
	case panel.DPI:
		output := &dts.Node{Name: "&dpi", Children: []*dts.Node{port}}
		// Two devices cannot both claim the pins.
		if len(in.Board.Pinctrl) == 0 {
			group, _ := raspberrypi.DPIPins(in.WireMapping())
			output.Add(dts.Strings("pinctrl-names", "default"), dts.References("pinctrl-0", group))
			overlay.Comment = append(overlay.Comment, raspberrypi.PinsNote(in.WireMapping()))
		}
		output.Add(enabled())
		overlay.Others = append(overlay.Others, output)
	default:
		return // the endpoint is a bridge's
	}
	overlay.Endpoints = nil
}

func enabled() dts.Property { return dts.Strings("status", "okay") }
