package devicetree

import (
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/raspberrypi"
)

// readRaspberryPiDSI reads the panel-dsi of the Raspberry Pi's kernel, whose strings are the
// ends of Linux's macros.
func (r *reader) readRaspberryPiDSI() {
	format := r.Get("dsi-color-format")
	if value, known := linuxdefs.Value("MIPI_DSI_FMT_" + strings.ToUpper(format.Text())); known {
		r.spec.DSI.Format = panel.PixelRGB888 + panel.PixelFormat(value)
		r.keep(format, "dsi.pixel_format")
	}
	mode := r.Get("mode")
	word := 0
	for _, name := range mode.Strings() {
		bit, known := linuxdefs.Value("MIPI_DSI_" + name)
		if !known || strings.Contains(name, "FMT_") {
			return
		}
		word |= int(bit)
	}
	if mode.Text() != "" {
		r.readModeFlags(mode, word)
	}
}

// readColourOrder applies the order in place of that of the bus format.
func (r *reader) readColourOrder(order *tree.Property) {
	format := r.spec.Interface.Mapping
	if order == nil || format.Bus() != panel.DPI {
		return
	}
	r.spec.Interface.Mapping = format.InOrder(order.Text())
	if r.spec.Interface.Mapping != 0 {
		r.keep(order, string(mappingKey))
		return
	}
	delete(r.out.Places, string(mappingKey))
	sent := order.Text() + strings.TrimLeft(format.String(), "rgb") // such as grb888, which no spec can match
	setting := source.Setting{Place: placeOf(order), Key: string(mappingKey), Value: sent, Text: order.String()}
	r.out.Controller = append(r.out.Controller, setting)
	r.report(order.Position, diag.Warning, source.RuleLeftOut,
		"no data mapping has the wires of %s in the order %s, so the mapping is left unstated", format, order.Text()).
		remedy("keep bus-format and rgb_order in the board's tree")
}

// colourOrderOf returns the rgb_order of the Pi's DPI controller, if its driver knows the value.
func colourOrderOf(controllers []controller) *tree.Property {
	for _, c := range inUse(controllers) {
		if p := c.device.Get("rgb_order"); raspberrypi.IsColourOrder(p.Text()) {
			return p
		}
	}
	return nil
}

// dormantPanels returns the compatibles among which an overlay's parameters choose.
func (d *document) dormantPanels() (compatibles []string) {
	for n := range d.tree.Top.All() {
		if _, generic := driverOf(n); n.Name == "__dormant__" && generic {
			compatibles = append(compatibles, ownCompatibles(n)...)
		}
	}
	return compatibles
}

// reportParameters is for an overlay whose __overrides__ let config.txt change its values.
func (d *document) reportParameters() {
	if d.tree.Parameters != nil {
		d.report(tree.Position{}, diag.Note, source.RuleAssumed,
			"these are the tree's defaults, which parameters in config.txt can change").
			remedy("to get those, import config.txt")
	}
}
