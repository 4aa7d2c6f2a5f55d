package devicetree

import (
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
)

// isRockchipPanel is for the nodes of panel-simple.c in Rockchip's kernel, which takes the whole
// description from the tree.
func isRockchipPanel(n *tree.Node) bool {
	return hasCompatible(n, "simple-panel", "simple-panel-dsi", "simple-panel-spi", "panel-simple-spi") &&
		!hasCompatible(n, "panel-lvds", "panel-dpi", "edp-panel")
}

// rockchipInterface reads the properties that name the interface, on a panel or on its controller.
func rockchipInterface(n *tree.Node) (claims []claim) {
	switch output := n.Get("rockchip,output"); output.Text() {
	case "rgb":
		claims = append(claims, claimed(typeKey, panel.DPI, output))
	case "lvds":
		claims = append(claims, claimed(linksKey, 1, output))
	case "duallvds":
		claims = append(claims, claimed(linksKey, 2, output))
	}
	connector, p := number(n, "connector-type", math.MaxUint8)
	name, _ := linuxdefs.NameOf("DRM_MODE_CONNECTOR_", int64(connector))
	if bus := busNamed(words(name)); bus != 0 {
		claims = append(claims, claimed(typeKey, bus, p).withFit(blurred))
	}
	if n.Has("dsi,lanes") || n.Has("dsi,flags") {
		claims = append(claims, implied(typeKey, int(panel.DSI), n, "dsi,lanes", "present"))
	}
	return claims
}

// rockchipMapping reads the two properties that older kernels have in place of bus-format.
func rockchipMapping(n *tree.Node) []claim {
	standard, width := n.Get("rockchip,data-mapping"), n.Get("rockchip,data-width")
	if n.Get("rockchip,output").Text() == "rgb" {
		return lvdsClaims(nil, width)
	}
	mapping := panel.MappingNamed(standard.Text() + "-24")
	if width != nil || mapping == 0 {
		return lvdsClaims(standard, width)
	}
	if bits, _ := number(n, "bpc", math.MaxUint8); bits == panel.JEIDA18.Depth() {
		return []claim{claimed(mappingKey, panel.JEIDA18, standard).withFit(blurred)}
	}
	c := claimed(mappingKey, mapping, standard)
	c.warning = diag.Errorf("rockchip,data-mapping has no rockchip,data-width beside it, so it is taken as %s", mapping).
		WithRemedy("check that the panel has 8 bits")
	return []claim{c}
}

// reportRockchipDE is for the de-active = <0> that most of Rockchip's trees have. Its display
// controllers then send DE active high, and other chips' do not.
func (r *reader) reportRockchipDE() {
	bus := r.spec.Interface.Type
	if r.form != timingNodes || bus != panel.DPI && bus != panel.LVDS || r.spec.Modes[0].DE != timing.Negative {
		return
	}
	first := r.timings[0]
	if isRockchipPanel(r.Node) || isRockchipScreen(first) || r.Has("rockchip,data-mapping") {
		r.report(first.Get("de-active").Position, diag.Warning, source.RuleAssumed,
			"de-active = <0> is read as active low, but Rockchip's kernel sends DE active high with it").
			remedy("before you use the spec on another chip, check de_polarity against the datasheet")
	}
}

// readBusFormat reads a media bus code, as Rockchip's and the Raspberry Pi's kernels take it.
func (r *reader) readBusFormat(controllers []controller) {
	p := r.Get("bus-format")
	code, _ := number(r.Node, "bus-format", math.MaxUint16)
	mapping := panel.MappingOfBusCode(code)
	if p != nil && p.Macro == rockchipJEIDA18 {
		mapping = panel.JEIDA18
	}
	bus := r.spec.Interface.Type
	order := colourOrderOf(controllers)
	switch c := claimed(mappingKey, mapping, p); {
	case mapping == 0:
	case isRockchipPanel(r.Node) && (mapping == panel.RGB565Padded || mapping == panel.BGR666):
		r.report(p.Position, diag.Warning, source.RuleLeftOut,
			"bus-format %#x is %s in Linux, but 30-bit LVDS in Rockchip's U-Boot", code, mapping).
			remedy("set interface.data_mapping if the first is meant")
	case mapping.Bus() == panel.DPI && (bus == panel.EDP || bus == panel.DSI):
		// There it gives only a depth, which a DSI format may have given already.
		if bus == panel.EDP || !r.Has("dsi,format") {
			r.accept(claimed(depthKey, mapping.Depth(), p).withFit(blurred))
		}
	case order == nil || mapping.Bus() != panel.DPI:
		r.accept(c)
	case mapping.InOrder(order.Text()) == 0:
		r.accept(c.withFit(partial))
	default:
		r.accept(c.withFit(blurred))
	}
}

// rockchipJEIDA18 is a bus format that only Rockchip has.
const rockchipJEIDA18 = "MEDIA_BUS_FMT_RGB666_1X7X3_JEIDA"
