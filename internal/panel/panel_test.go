package panel

import (
	"fmt"
	"testing"

	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

func TestEachMappingIsFoundByEachOfItsNames(t *testing.T) {
	for _, m := range Mappings() {
		if MappingNamed(record.Name(m)) != m || m.BusFormat() == "" || MappingOfBusCode(m.BusCode()) != m || m.Depth() == 0 {
			t.Errorf("%s has the format %q, the code %#x and %d bits", m, m.BusFormat(), m.BusCode(), m.Depth())
		}
	}
	if JEIDA18.BusFormat() != "MEDIA_BUS_FMT_RGB666_1X7X3_SPWG" || MappingOfBusCode(0x1011) != VESA24 || MappingOfBusCode(0) != 0 {
		t.Error("the bus formats are not Linux's")
	}
}

func TestADepthImpliesOnlyAnUnambiguousMapping(t *testing.T) {
	for _, c := range []struct {
		bus  Bus
		bits int
		want Mapping
	}{{LVDS, 6, JEIDA18}, {LVDS, 8, 0}, {DPI, 6, RGB666}, {DPI, 8, RGB888}, {DPI, 0, 0}, {EDP, 8, 0}, {0, 6, 0}} {
		p := New()
		p.Interface.Type, p.Bits = c.bus, c.bits
		if got := p.WireMapping(); got != c.want {
			t.Errorf("%s with %d bits implies %s, want %s", c.bus, c.bits, got, c.want)
		}
	}
}

func TestAnUnknownValueIsUnstated(t *testing.T) {
	p := New()
	p.Interface.Type, p.Interface.Mapping = 99, 9999
	got := fmt.Sprint(p.Interface.Type, p.WireMapping(), p.Depth(), Lamp(99), timing.Polarity(99), timing.Edge(99),
		len(p.Rates(timing.Mode{}).Facts()))
	if want := "unstated unstated 0 unstated unstated unstated 3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestKeysOfAnotherInterface(t *testing.T) {
	for bus, want := range map[Bus]string{
		0: "[]", LVDS: "[{interface.lanes eDP}]", DSI: "[{interface.links LVDS}]",
		DPI: "[{interface.links LVDS} {interface.lanes eDP}]",
	} {
		p := &Panel{Interface: Interface{Type: bus, Links: 2, Lanes: 4}}
		if got := fmt.Sprint(p.ForeignKeys()); got != want {
			t.Errorf("%s: got %s, want %s", bus, got, want)
		}
	}
}

func TestEachLVDSLinkCarriesHalf(t *testing.T) {
	p := &Panel{Interface: Interface{Type: LVDS, Links: 2}}
	if r := p.Rates(timing.Mode{Clock: 119 * unit.MHz}); r.Link != 59_500_000 || r.Serial != 416_500_000 {
		t.Errorf("got %+v", r)
	}
}

func TestDelaysAllowForTheSlowestSupply(t *testing.T) {
	us := unit.Ptr[unit.Microseconds]
	power := Power{
		SupplyRise: Interval{Min: us(500), Max: us(10_000)}, SupplyToVideo: Interval{Min: us(1), Typ: us(30_000)},
		VideoToBacklight: Interval{Typ: us(200_000)}, BacklightToVideo: Interval{Max: us(5_000)},
	}
	var got string
	for _, d := range power.Delays().All() {
		got += fmt.Sprintf("%s %t %d, ", d.Name, d.Stated, d.Total().Milliseconds())
	}
	if want := "prepare true 11, enable true 200, disable false 0, unprepare false 0, "; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNames(t *testing.T) {
	for name, want := range map[string]string{
		"auo-b154ew01-v8": "auo-b154ew01-v8 auo_b154ew01_v8 AuoB154ew01V8",
		"7 inch":          "7 inch panel_7_inch Panel_7Inch",
		"static":          "static panel_static PanelStatic",
		".a/b":            "_.a_b a_b AB",
		"液晶":              "液晶 panel_unnamed PanelUnnamed",
	} {
		if n := NamesOf(name); n.File+" "+n.C+" "+n.Go != want {
			t.Errorf("%s gives %+v, want %s", name, n, want)
		}
	}
}

func TestACompatibleNeedsAnInterface(t *testing.T) {
	p := &Panel{Identity: Identity{Vendor: "acme", Model: "AB101 V2"}}
	before := p.DeviceCompatible()
	p.Interface.Type = DPI
	if before != "" || p.DeviceCompatible() != "acme,ab101-v2" {
		t.Errorf("got %q, then %q", before, p.DeviceCompatible())
	}
}

func TestDisplayIDHasTheLanesOfTheSpec(t *testing.T) {
	large, _ := timing.VIC(93) // its front porch fits no detailed timing
	for lanes, want := range map[int]int{0: 4, 2: 2} {
		p := &Panel{Interface: Interface{Type: EDP, Links: 1, Lanes: lanes}, Modes: []Mode{{Mode: large}}}
		p.ResetEDID()
		if got := p.Encode().Extensions[0].(*displayid.Extension).Blocks[2].(*displayid.Interface).Links; got != want {
			t.Errorf("%d lanes become %d, want %d", lanes, got, want)
		}
	}
}
