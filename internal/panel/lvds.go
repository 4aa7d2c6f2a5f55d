package panel

import (
	"strconv"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// lvds is FPD-Link, on one link or two.
type lvds struct{}

// The mappings of LVDS, as Linux's lvds-data-mapping.yaml names them.
const (
	JEIDA18 = Mapping(LVDS)*mappingsPerBus + iota
	JEIDA24
	VESA24
)

// Eight bits have two mappings, so neither is implied.
var lvdsMappings = []mappingTraits{
	{JEIDA18, "jeida-18", 6, true, linuxdefs.BusRGB666SPWG},
	{JEIDA24, "jeida-24", 8, false, linuxdefs.BusRGB888JEIDA},
	{VESA24, "vesa-24", 8, false, linuxdefs.BusRGB888SPWG},
}

func (lvds) traits() Traits {
	return Traits{Key: "lvds", Name: "LVDS", SyncWires: true, Commands: NoCommands, Connector: linuxdefs.ConnectorLVDS}
}

func (lvds) mappings() []mappingTraits { return lvdsMappings }

func (lvds) keys(p *Panel) []ownKey {
	return []ownKey{{"interface.links", p.Interface.Links > 1}, {"interface.data_mirror", p.Interface.Mirror}}
}

func (lvds) facts(p *Panel) []Fact {
	f := facts{{"links", strconv.Itoa(p.Interface.Links)}}
	f.mapping(p)
	f.when(p.Interface.Mirror, "bit order", "mirrored")
	return f
}

func (lvds) signals(p *Panel) []Fact {
	order := "plain"
	if p.Interface.Mirror {
		order = "mirrored"
	}
	f := facts{{"link count", strconv.Itoa(p.Interface.Links)}, {"bit order", order}}
	f.mapping(p)
	return f
}

// BitsPerLVDSClock is how many bits each LVDS lane carries in a pixel clock.
const BitsPerLVDSClock = 7

func (lvds) addRates(p *Panel, r *Rates) {
	links := unit.Hertz(p.Interface.Links)
	r.Link = unit.Div(r.Pixel, links)
	r.Serial = unit.Div(r.Pixel*BitsPerLVDSClock, links)
	r.own.add("clock on each link", r.Link.String())
	r.own.when(true, "serial clock", "%s (%d bits a lane in each link clock)", r.Serial, BitsPerLVDSClock)
}

// Lanes returns the bits on each lane of an LVDS mapping, first sent first.
func (m Mapping) Lanes() [][BitsPerLVDSClock]string {
	low := [][BitsPerLVDSClock]string{
		{"G0", "R5", "R4", "R3", "R2", "R1", "R0"},
		{"B1", "B0", "G5", "G4", "G3", "G2", "G1"},
		{"DE", "VS", "HS", "B5", "B4", "B3", "B2"},
	}
	switch m {
	case JEIDA18:
		return low
	case VESA24:
		return append(low, [...]string{"–", "B7", "B6", "G7", "G6", "R7", "R6"})
	case JEIDA24:
		return [][BitsPerLVDSClock]string{
			{"G2", "R7", "R6", "R5", "R4", "R3", "R2"},
			{"B3", "B2", "G7", "G6", "G5", "G4", "G3"},
			{"DE", "VS", "HS", "B7", "B6", "B5", "B4"},
			{"–", "B1", "B0", "G1", "G0", "R1", "R0"},
		}
	}
	return nil
}
