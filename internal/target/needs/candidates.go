package needs

import (
	"cmp"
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

func newCandidate(key, form string, missing bool, fill func(*panel.Panel)) candidate {
	return candidate{Need: Need{Key: key, Form: form}, missing: missing, fill: fill}
}

// candidates lists the keys that targets ask for. A test fails if a target asks for one that is not here.
func candidates(p *panel.Panel) []candidate {
	bus := cmp.Or(p.Interface.Type, panel.LVDS)
	ofBus := linkCandidates[bus](p)
	for i := range ofBus {
		ofBus[i].hidden = p.Interface.Type == 0
	}
	general := []candidate{
		newCandidate("panel.vendor", `a device-tree prefix, such as "auo"`, p.Vendor == "" && p.Compatible == "",
			func(p *panel.Panel) { p.Vendor = "vendor" }),
		newCandidate("panel.model", "the part number, in quotes", p.Model == "" && p.Compatible == "",
			func(p *panel.Panel) { p.Model = "model" }),
		newCandidate("panel.active_area_mm", "[width, height]", p.ActiveArea == nil,
			func(p *panel.Panel) { p.ActiveArea = &[2]unit.Micrometres{150 * unit.MM, 90 * unit.MM} }),
		newCandidate("interface.type", oneOf(bus.Names()), p.Interface.Type == 0,
			func(p *panel.Panel) { p.Interface.Type = bus }),
	}
	return append(general, ofBus...)
}

// linkCandidates list the keys of each interface.
var linkCandidates = panel.PerBus[func(*panel.Panel) []candidate]([...]func(*panel.Panel) []candidate{
	panel.LVDS: func(p *panel.Panel) []candidate {
		return wireCandidates(p, panel.LVDS, panel.VESA24, panel.JEIDA24, panel.JEIDA18)
	},
	panel.DPI: func(p *panel.Panel) []candidate {
		return wireCandidates(p, panel.DPI, panel.RGB888, panel.RGB666, panel.RGB565)
	},
	panel.EDP: func(*panel.Panel) []candidate { return nil },
	panel.DSI: dsiCandidates,
	panel.DBI: dbiCandidates,
})

// wireCandidates are the mapping and the signals of an interface that sends them as levels.
// The usual mappings are those that nearly all panels have, and every target takes the first.
func wireCandidates(p *panel.Panel, bus panel.Bus, usual ...panel.Mapping) []candidate {
	first := withMode(p).Modes[0]
	polarities := oneOf(timing.Polarity(0).Names())
	edges := oneOf(timing.Edge(0).Names())
	return []candidate{
		newCandidate("interface.data_mapping", oneOf(namesOf(usual)), p.WireMapping().Bus() != bus,
			func(p *panel.Panel) { p.Interface.Mapping = usual[0] }),
		newCandidate("interface.hsync_polarity", polarities, first.H.Polarity == 0,
			func(p *panel.Panel) { p.Modes[0].H.Polarity = timing.Negative }),
		newCandidate("interface.vsync_polarity", polarities, first.V.Polarity == 0,
			func(p *panel.Panel) { p.Modes[0].V.Polarity = timing.Negative }),
		newCandidate("interface.de_polarity", polarities, first.DE == 0,
			func(p *panel.Panel) { p.Modes[0].DE = timing.Positive }),
		newCandidate("interface.sample_edge", edges, bus.Traits().ClockWire && first.SampleEdge == 0,
			func(p *panel.Panel) { p.Modes[0].SampleEdge = timing.Rising }),
	}
}

func dsiCandidates(p *panel.Panel) []candidate {
	const modes = `"video-burst", "video-sync-pulse", "video-sync-event" or "command"`
	return []candidate{
		newCandidate("interface.lanes", "1 to 4", p.Interface.Lanes == 0,
			func(p *panel.Panel) { p.Interface.Lanes = 4 }),
		newCandidate("dsi.pixel_format", oneOf(p.DSI.Format.Names()), p.DSI.Format == 0,
			func(p *panel.Panel) { p.DSI.Format = panel.PixelRGB888 }),
		newCandidate("dsi.mode", modes, p.DSI.Mode == 0,
			func(p *panel.Panel) { p.DSI.Mode = panel.BurstMode }),
	}
}

func dbiCandidates(p *panel.Panel) []candidate {
	displayOn := panel.Command{Kind: panel.DCSWrite, Data: []byte{linuxdefs.DCSDisplayOn}}
	return []candidate{
		newCandidate("spi.on", "the commands of the maker's init code", len(p.Control.On) == 0,
			func(p *panel.Panel) { p.Control.On = []panel.Command{displayOn} }),
	}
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
