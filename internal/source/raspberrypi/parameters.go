package raspberrypi

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
)

// applyDPI takes a parameter that only the DPI overlay has, and reports whether it is one.
func (o *overlay) applyDPI(p parameter) bool {
	switch p.name {
	case "bus-format":
		return o.applyBusFormat(p)
	case "rgb-order":
		if !IsColourOrder(p.value) {
			return false
		}
		o.colourOrder = p
	case "rotate":
		o.Board.Rotation = o.parseNumber(p)
		o.Keep("board.rotation_deg", p.place())
	case "interlaced":
		o.mode.Interlaced = !isOff(p.value)
		o.keepSwitch("mode.0.interlaced", p)
	default:
		return o.applyDPISwitch(p)
	}
	return true
}

// applyBusFormat leaves the mapping unstated, and the parameter unread, for an unknown code.
func (o *overlay) applyBusFormat(p parameter) bool {
	o.Interface.Mapping = panel.MappingOfBusCode(o.parseNumber(p))
	if o.Interface.Mapping.Bus() != panel.DPI {
		o.Interface.Mapping = 0
		delete(o.Places, mappingKey)
		return false
	}
	o.Keep(mappingKey, p.place())
	return true
}

// applyDPISwitch is for the parameters that assign a literal, so that dtoverlay.c does not look at their value.
func (o *overlay) applyDPISwitch(p parameter) bool {
	switch format := dpiFormat(p.name); {
	case p.name == "hsync-invert":
		o.mode.H.Polarity = timing.Negative
		o.keepSwitch("mode.0.h.polarity", p)
	case p.name == "vsync-invert":
		o.mode.V.Polarity = timing.Negative
		o.keepSwitch("mode.0.v.polarity", p)
	case p.name == "de-invert":
		o.mode.DE = timing.Negative
		o.keepSwitch("mode.0.de_polarity", p)
	case p.name == "pixclk-invert":
		o.mode.SampleEdge = timing.Rising
		o.keepSwitch("mode.0.sample_edge", p)
	case format != 0:
		o.Interface.Mapping = format
		o.keepSwitch(mappingKey, p)
	default:
		return false
	}
	if isOff(p.value) {
		o.found.Report(p.line, diag.Warning, source.RuleAssumed,
			"%s acts whatever its value, so %s does not turn it off", p.name, p.value).
			Remedy("remove it if that was meant")
	}
	return true
}

// keepSwitch keeps a parameter that needs no value. A number other than 0 or 1 stays unread.
func (o *overlay) keepSwitch(key string, p parameter) {
	place := p.place()
	switch {
	case hasDigit(p.value) && p.value != "0" && p.value != "1":
		place.Span = span.Span{}
	case p.value != "":
		o.Ledger.Blur(p.span)
	}
	o.Keep(key, place)
}

// IsColourOrder reports whether the Pi's DPI drivers know a value of rgb-order. They ignore any other.
func IsColourOrder(order string) bool {
	return slices.Contains([]string{"rgb", "bgr", "grb", "brg"}, order)
}

// applyColourOrder comes last, since rgb-order replaces the order of whichever format is chosen.
func (o *overlay) applyColourOrder() {
	order := o.colourOrder
	if order.value == "" {
		return
	}
	format := o.Interface.Mapping
	o.Interface.Mapping = format.InOrder(order.value)
	if o.Interface.Mapping == 0 {
		delete(o.Places, mappingKey)
		o.found.Report(order.line, diag.Warning, source.RuleLeftOut,
			"no data mapping has the wires of %s in the order %s, so the mapping is left unstated", format, order.value).
			Remedy("keep both parameters in config.txt")
		return
	}
	o.Ledger.Blur(o.Places[mappingKey].Span)
	o.Keep(mappingKey, order.place())
}

var dsiFormats = map[string]panel.PixelFormat{
	"rgb565":  panel.PixelRGB565,
	"rgb666":  panel.PixelRGB666,
	"rgb666p": panel.PixelRGB666Packed,
	"rgb888":  panel.PixelRGB888,
}

func isOff(value string) bool {
	return slices.Contains([]string{"0", "n", "no", "off", "false", "down"}, value)
}

// dpiFormat returns the mapping that a parameter chooses, or 0. The default, RGB666, has no parameter.
func dpiFormat(name string) panel.Mapping {
	switch name {
	case "rgb565":
		return panel.RGB565
	case "rgb565-padhi":
		return panel.RGB565Padded
	case "rgb666-padhi":
		return panel.RGB666Padded
	case "bgr666":
		return panel.BGR666
	case "bgr666-padhi":
		return panel.BGR666Padded
	case "rgb888":
		return panel.RGB888
	case "bgr888":
		return panel.BGR888
	}
	return 0
}

// applyDSI takes a parameter that only the DSI overlay has, and reports whether it is one.
func (o *overlay) applyDSI(p parameter) bool {
	lanes := 1 + slices.Index([]string{"one-lane", "two-lane", "three-lane", "four-lane"}, p.name)
	switch format := dsiFormats[p.name]; {
	case lanes >= o.Interface.Lanes:
		// Each enables a fragment, and the last fragment of the overlay wins.
		o.Interface.Lanes = lanes
		o.keepSwitch("interface.lanes", p)
	case format != 0:
		o.DSI.Format = format
		o.keepSwitch("dsi.pixel_format", p)
	default:
		return false
	}
	return true
}
