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
	mode, word := r.Get("mode"), 0
	for _, name := range mode.Strings() {
		bit, known := linuxdefs.Value("MIPI_DSI_" + name)
		if !known || strings.Contains(name, "FMT_") {
			return
		}
		word |= int(bit)
	}
	if mode.Text() != "" {
		lost := r.spec.DSI.SetModeFlags(word)
		r.keep(mode, "dsi.mode", "dsi.flags")
		r.kept[mode] = lost == 0
	}
}

// readColourOrder reads the rgb_order of the Pi's DPI controller, which replaces that of the bus format.
func (r *reader) readColourOrder(controller *tree.Node) {
	p, format := controller.Get("rgb_order"), r.spec.Interface.Mapping
	if p == nil || r.kept[p] {
		return
	}
	r.keep(p)
	if !raspberrypi.IsColourOrder(p.Text()) || format.Bus() != panel.DPI {
		r.leaveOut("controller/"+p.Name, p, false)
		return
	}
	if r.spec.Interface.Mapping = format.InOrder(p.Text()); r.spec.Interface.Mapping != 0 {
		r.keep(p, string(mappingKey))
		return
	}
	r.kept[r.Get("bus-format")] = false
	delete(r.out.Places, string(mappingKey))
	sent := p.Text() + strings.TrimLeft(format.String(), "rgb") // such as grb888, which no spec can match
	r.out.Controller = append(r.out.Controller, source.Setting{Place: placeOf(p), Key: string(mappingKey), Value: sent, Text: p.String()})
	r.leaveOut("controller/"+p.Name, p, false)
	r.report(p.Position, diag.Warning, source.RuleLeftOut, "no data mapping has the wires of %s in the order %s, so the mapping is left unstated; keep bus-format and rgb_order in the board's tree", format, p.Text())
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
	if d.tree.Parameters {
		d.report(tree.Position{}, diag.Note, source.RuleAssumed, "these are the tree's defaults, which parameters in config.txt can change; to get those, import config.txt")
	}
}
