package needs

import (
	"strconv"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/prose"
)

// candidate is a key that some target may need.
type candidate struct {
	Need
	missing bool
	// hidden is set while another key decides whether it applies at all.
	hidden bool
	// fill gives it a sample value.
	fill func(*panel.Panel)
}

// candidates lists the keys that targets ask for. A test fails if a target asks for one that is not here.
func candidates(p *panel.Panel) []candidate {
	in := p.Interface
	bus := in.Type
	if bus == 0 {
		bus = panel.LVDS
	}
	mappings := mappingsOf(bus)
	first := withMode(p).Modes[0]
	signals := bus.Traits().SyncWires
	key := func(name, form string, missing bool, fill func(*panel.Panel)) candidate {
		return candidate{Need: Need{Key: name, Form: form}, missing: missing, fill: fill}
	}
	ofBus := func(name, form string, missing bool, fill func(*panel.Panel)) candidate {
		c := key(name, form, missing, fill)
		c.hidden = in.Type == 0
		return c
	}
	displayOn := panel.Command{Kind: panel.DCSWrite, Data: []byte{linuxdefs.DCSDisplayOn}}
	polarities := oneOf(timing.Polarity(0).Names())
	return []candidate{
		key("panel.vendor", `a device-tree prefix, such as "auo"`, p.Vendor == "" && p.Compatible == "",
			func(p *panel.Panel) { p.Vendor = "vendor" }),
		key("panel.model", "the part number, in quotes", p.Model == "" && p.Compatible == "",
			func(p *panel.Panel) { p.Model = "model" }),
		key("panel.active_area_mm", "[width, height]", p.ActiveArea == nil,
			func(p *panel.Panel) { p.ActiveArea = &[2]unit.Micrometres{150 * unit.MM, 90 * unit.MM} }),
		key("interface.type", oneOf(bus.Names()), in.Type == 0,
			func(p *panel.Panel) { p.Interface.Type = bus }),
		ofBus("interface.lanes", "1 to 4", bus == panel.DSI && in.Lanes == 0,
			func(p *panel.Panel) { p.Interface.Lanes = 4 }),
		ofBus("interface.data_mapping", oneOf(namesOf(mappings)), mappings != nil && p.WireMapping().Bus() != bus,
			func(p *panel.Panel) { p.Interface.Mapping = mappings[0] }),
		ofBus("interface.hsync_polarity", polarities, signals && first.H.Polarity == 0,
			func(p *panel.Panel) { p.Modes[0].H.Polarity = timing.Negative }),
		ofBus("interface.vsync_polarity", polarities, signals && first.V.Polarity == 0,
			func(p *panel.Panel) { p.Modes[0].V.Polarity = timing.Negative }),
		ofBus("interface.de_polarity", polarities, signals && first.DE == 0,
			func(p *panel.Panel) { p.Modes[0].DE = timing.Positive }),
		ofBus("interface.sample_edge", oneOf(timing.Edge(0).Names()), bus.Traits().ClockWire && first.SampleEdge == 0,
			func(p *panel.Panel) { p.Modes[0].SampleEdge = timing.Rising }),
		ofBus("dsi.pixel_format", oneOf(p.DSI.Format.Names()), bus == panel.DSI && p.DSI.Format == 0,
			func(p *panel.Panel) { p.DSI.Format = panel.PixelRGB888 }),
		ofBus("dsi.mode", `"video-burst", "video-sync-pulse", "video-sync-event" or "command"`, bus == panel.DSI && p.DSI.Mode == 0,
			func(p *panel.Panel) { p.DSI.Mode = panel.BurstMode }),
		ofBus("spi.on", "the commands of the maker's init code", bus == panel.DBI && len(p.Control.On) == 0,
			func(p *panel.Panel) { p.Control.On = []panel.Command{displayOn} }),
	}
}

// usualMappings are those that nearly all panels have. The first of each interface is one that every target takes.
var usualMappings = []panel.Mapping{panel.VESA24, panel.JEIDA24, panel.JEIDA18, panel.RGB888, panel.RGB666, panel.RGB565}

func mappingsOf(bus panel.Bus) (mappings []panel.Mapping) {
	for _, m := range usualMappings {
		if m.Bus() == bus {
			mappings = append(mappings, m)
		}
	}
	return mappings
}

func namesOf(mappings []panel.Mapping) (names []string) {
	for _, m := range mappings {
		names = append(names, m.String())
	}
	return names
}

// oneOf writes names as `"a", "b" or "c"`.
func oneOf(names []string) string {
	var quoted []string
	for _, name := range names {
		if name != "" {
			quoted = append(quoted, strconv.Quote(name))
		}
	}
	return prose.Choices(quoted)
}
