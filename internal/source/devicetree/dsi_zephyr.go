package devicetree

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// isZephyrDSIDevice follows dts/bindings/mipi-dsi/mipi-dsi-device.yaml.
func isZephyrDSIDevice(n *tree.Node) bool {
	return n.Has("compatible") && n.Has("data-lanes") && n.Has("pixel-format")
}

// loneZephyrController returns the controller with a Zephyr timing, if the file has just one.
// Nothing in an overlay connects a controller to DSI, so of two it is not known which feeds it.
func (d *document) loneZephyrController() (lone *panelNode) {
	for _, p := range d.panels {
		if !p.hasZephyrTiming() || isZephyrDSIDevice(p.Node) {
			continue
		}
		if lone != nil {
			return nil
		}
		lone = p
	}
	return lone
}

// zephyrHost returns the DSI host of a panel with Zephyr's timing, or nil.
func (r *reader) zephyrHost() *tree.Node {
	if !r.hasZephyrTiming() {
		return nil
	}
	if device := cmp.Or(r.companion, r.Node); isZephyrDSIDevice(device) {
		// A panel that is set up over I2C names its host.
		return cmp.Or(device.Get("mipi-dsi").Target(), device.Parent)
	}
	return r.doc.zephyrDSIHost()
}

// pairZephyrPanel joins the one enabled DSI panel of a file to the controller that has its timing.
func (d *document) pairZephyrPanel() {
	controller := d.loneZephyrController()
	if controller == nil {
		return
	}
	var devices []*tree.Node
	for n := range d.tree.Top.All() {
		// A shield may leave it to the board to enable the host.
		if isZephyrDSIDevice(n) && isEnabled(n) {
			devices = append(devices, n)
		}
	}
	if len(devices) == 1 {
		controller.companion = devices[0]
		d.panels = slices.DeleteFunc(d.panels, func(p *panelNode) bool { return p.Node == devices[0] })
	}
}

// zephyrDSIHost returns the DSI host that a file enables beside its one controller, or nil.
// A shield's overlay for one board does that, and leaves the panel's node to another file.
func (d *document) zephyrDSIHost() *tree.Node {
	if d.loneZephyrController() == nil {
		return nil
	}
	for n := range d.tree.Top.All() {
		// A connector's I2C bus may have the word in its name too, but not at the end.
		name := strings.TrimSuffix(strings.Join(words(n.BaseName()), ""), "host")
		if n.Get("status").Text() == "okay" && strings.HasSuffix(name, "dsi") {
			return n
		}
	}
	return nil
}

// readZephyrDSI reads a DSI panel's node, where data-lanes is a count.
func (r *reader) readZephyrDSI(device, host *tree.Node) {
	r.accept(implied(typeKey, int(panel.DSI), host, device.Name, "a child"))
	if lanes, p := number(device, "data-lanes", maxLanes); lanes > 0 {
		r.accept(claimed(lanesKey, lanes, p))
	}
	for _, name := range []string{"width", "height"} {
		r.keepIfEqual(device.Get(name), r.Get(name))
	}
	// Some drivers want the controller's timing again in their own node.
	if own := device.Child("display-timings"); own != nil && own != r.timings[0] {
		for _, p := range own.Properties {
			r.keepIfEqual(p, r.timings[0].Get(p.Name))
		}
	}
	r.readNXPVideoMode(host)
	r.readZephyrPixelFormat(device, host)
	r.report(device.Position, diag.Warning, source.RuleLeftOut,
		"Zephyr has the commands and the link's flags of %s in its driver", device.Title()).
		remedy("add them under [dsi]")
}

// keepIfEqual keeps a property that only repeats another, which is kept or listed in its own right.
func (r *reader) keepIfEqual(p, other *tree.Property) {
	if p.Equal(other) {
		r.keep(p)
	}
}

var nxpVideoModes = map[string]panel.DSIMode{
	"burst":                panel.BurstMode,
	"non-burst-sync-pulse": panel.SyncPulseMode,
	"non-burst-sync-event": panel.SyncEventMode,
}

func (r *reader) readNXPVideoMode(host *tree.Node) {
	p := host.Get("dpi-video-mode")
	if mode := nxpVideoModes[p.Text()]; mode != 0 {
		r.spec.DSI.Mode = mode
		r.keep(p, "dsi.mode")
	}
}

var nxpPixelPackets = map[string]panel.PixelFormat{
	"16-bit":       panel.PixelRGB565,
	"18-bit":       panel.PixelRGB666Packed,
	"18-bit-loose": panel.PixelRGB666,
	"24-bit":       panel.PixelRGB888,
}

// readZephyrPixelFormat prefers the format of NXP's host. Its driver, dsi_mcux.c, ignores the
// panel's pixel-format, which the shields set to that of the frame buffer.
func (r *reader) readZephyrPixelFormat(device, host *tree.Node) {
	packet := host.Get("dpi-pixel-packet")
	sent := nxpPixelPackets[packet.Text()]
	if own, _ := pixelFormatOf(device, "pixel-format"); sent == 0 || sent == own {
		r.readPixelFormat(device, "pixel-format")
	} else {
		r.report(packet.Position, diag.Warning, source.RuleAssumed,
			"the host's dpi-pixel-packet contradicts the panel's pixel-format; "+
				"the spec has the %s packets, since those are what the host sends", packet.Text())
	}
	if sent != 0 {
		r.spec.DSI.Format = sent
		r.keep(packet, "dsi.pixel_format")
	}
}
