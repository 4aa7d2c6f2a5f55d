package datasheet

import (
	"cmp"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/mapping"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/signals"
	"github.com/panelgen/panelgen/internal/source/datasheet/timings"
)

// gap is something that a spec may lack.
type gap struct {
	missing bool
	key     string
	// title is what the header calls it, if not by its key.
	title string
	where lookup
}

// listGaps notes what the spec still lacks, and where in the sheet to look for it.
func (s *sheet) listGaps() {
	s.Comment = append(s.Comment, "Still to fill in by hand:")
	for _, g := range s.gaps() {
		if !g.missing {
			continue
		}
		listed := source.Gap{Key: g.key, Title: cmp.Or(g.title, g.key), Where: g.where.text}
		listed.Region = draft.Region(g.where.at)
		s.Comment = append(s.Comment, "  - "+listed.Title+": "+listed.Where)
		s.Sheet.Gaps = append(s.Sheet.Gaps, listed)
	}
}

func (s *sheet) gaps() []gap {
	in := s.Interface
	traits := in.Type.Traits()
	var cover page.Place
	if s.doc.isPDF {
		cover.Page = 1
	}
	summary := s.whereIs(summaryTopic)
	pins := s.whereIs(pinTopic)
	if at, ok := s.Cites["interface.type"]; ok && pins.at == (page.Place{}) {
		pins = lookAt(pinTopic.name, at)
	}
	bits := pins
	if in.Type == panel.LVDS {
		bits = lookAt(mappingTopic.name, s.diagramPlaces()...)
	}
	table := s.whereIsTable()
	diagrams := lookup{"the diagrams near " + table.text, table.at}
	setupTimes := lookup{"the diagram of setup and hold times", table.at}
	lacksPolarity := traits.SyncWires && !s.StatesEDID && (in.HSync == 0 || in.VSync == 0 || in.DE == 0)
	return []gap{
		{s.Vendor == "", "panel.vendor", "", lookup{"the maker on the cover, as a device-tree prefix", cover}},
		{s.Model == "", "panel.model", "", lookup{"the cover", cover}},
		{s.ActiveArea == nil, "panel.active_area_mm", "", summary},
		{s.Depth() == 0 && !s.Sheet.Offers(mapping.Key), "panel.bits_per_color", "", summary},
		{in.Type == 0, "interface.type", "", pins},
		{in.Type == panel.LVDS && !s.Cited("interface.links"), "interface.links", "", pins},
		{(in.Type == panel.DSI || in.Type == panel.EDP) && in.Lanes == 0, "interface.lanes", "", pins},
		{traits.SyncWires && in.Mapping == 0, mapping.Key, "", bits},
		{lacksPolarity, s.missingPolarity(), "the polarities under [interface]", diagrams},
		{traits.ClockWire && in.SampleEdge == 0, signals.EdgeKey, "", setupTimes},
		{in.Type == panel.DSI, "dsi", "[dsi]", lookup{text: initCode}},
		{len(s.Modes) == 0, "timing", "[timing], until it gives a mode", s.whereIsMode()},
		{!s.Supply.Voltage.Stated(), "supply", "[supply]", s.whereIs(supplyTopic)},
		{s.Power == panel.Power{} || s.Proposal != nil, "power", "[power]", s.whereIs(powerTopic)},
		{s.Color == panel.Color{}, "color", "[color], if wanted", s.whereIs(opticalTopic)},
		{true, "backlight", "[backlight], if wanted", s.whereIs(backlightTopic)},
	}
}

const initCode = "the maker's initialisation code"

// missingPolarity returns the key of the first polarity that is unstated.
func (s *sheet) missingPolarity() string {
	switch {
	case s.Interface.HSync == 0:
		return signals.HSyncKey
	case s.Interface.VSync == 0:
		return signals.VSyncKey
	}
	return signals.DEKey
}

func (s *sheet) whereIsTable() lookup {
	if s.tableAt != (page.Place{}) {
		return lookAt(timingTopic.name, s.tableAt)
	}
	return lookAt(timingTopic.name, s.timingPlaces()...)
}

// whereIsMode points to the init code where the sheet has nothing that could be the panel's timing.
func (s *sheet) whereIsMode() lookup {
	table := s.whereIsTable()
	// What a DSI module's sheet heads with "timing" is nearly always that of the physical layer.
	dsiWithoutTable := s.timings == timings.None && s.Interface.Type == panel.DSI
	if s.timings == timings.ChipLimits || dsiWithoutTable || table.at == (page.Place{}) {
		return lookup{text: initCode}
	}
	return table
}
