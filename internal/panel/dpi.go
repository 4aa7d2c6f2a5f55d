package panel

import (
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// dpi is RGB beside a clock and the syncs: parallel, or a colour at a time.
type dpi struct{}

// The mappings of DPI. A padded one has each colour at the low end of eight wires.
const (
	RGB565 = Mapping(DPI)*mappingsPerBus + iota
	RGB565Padded
	RGB666
	RGB666Padded
	RGB888
	RGB101010
	BGR666
	BGR666Padded
	BGR888
	RGB888Serial
	RGB888SerialDelta
	Y8 // grey
)

var dpiMappings = []mappingTraits{
	{RGB565, "rgb565", 6, false, linuxdefs.BusRGB565},
	{RGB565Padded, "rgb565-padded", 6, false, linuxdefs.BusRGB565Padded},
	{RGB666, "rgb666", 6, true, linuxdefs.BusRGB666},
	{RGB666Padded, "rgb666-padded", 6, false, linuxdefs.BusRGB666Padded},
	{RGB888, "rgb888", 8, true, linuxdefs.BusRGB888},
	{RGB101010, "rgb101010", 10, false, linuxdefs.BusRGB101010},
	{BGR666, "bgr666", 6, false, linuxdefs.BusBGR666},
	{BGR666Padded, "bgr666-padded", 6, false, linuxdefs.BusBGR666Padded},
	{BGR888, "bgr888", 8, false, linuxdefs.BusBGR888},
	{RGB888Serial, "rgb888-serial", 8, false, linuxdefs.BusRGB888Serial},
	{RGB888SerialDelta, "rgb888-serial-delta", 8, false, linuxdefs.BusRGB888SerialDelta},
	{Y8, "y8", 8, false, linuxdefs.BusY8},
}

func (dpi) traits() Traits {
	return Traits{
		Key: "dpi", Name: "DPI", SyncWires: true, ClockWire: true,
		Commands: CommandsOnOptionalSPI, Connector: linuxdefs.ConnectorDPI,
	}
}

func (dpi) mappings() []mappingTraits { return dpiMappings }

func (dpi) keys(p *Panel) []ownKey {
	if !p.UsesSPI() {
		return nil
	}
	return spiKeys(p)
}

func (dpi) signals(p *Panel) []Fact {
	var f facts
	f.mapping(p)
	return append(f, spiSignals(p)...)
}

func (dpi) addRates(p *Panel, r *Rates) {
	if n := p.WireMapping().ClocksPerPixel(); n > 1 {
		r.own.when(true, "clock on the wire", "%s (%d clocks a pixel)", r.Pixel*unit.Hertz(n), n)
	}
}

// ClocksPerPixel is 3 for a mapping that sends a colour at a time, and else 1.
// A mode counts pixels either way, as Linux's do.
func (m Mapping) ClocksPerPixel() int {
	if m == RGB888Serial || m == RGB888SerialDelta {
		return 3
	}
	return 1
}

// PixelBits returns the bits of colour in a pixel of parallel RGB, or 0 for any other mapping.
func (m Mapping) PixelBits() int {
	switch {
	case m == RGB565 || m == RGB565Padded:
		return 16
	case m.Bus() != DPI || m == Y8 || m.ClocksPerPixel() > 1:
		return 0
	}
	return 3 * m.Depth()
}

// InOrder returns the mapping that has the same wires with the colours in an order such as
// "bgr", or 0 if there is none.
func (m Mapping) InOrder(order string) Mapping {
	wires, ok := strings.CutPrefix(m.String(), "rgb")
	if !ok {
		wires = strings.TrimPrefix(wires, "bgr")
	}
	return MappingNamed(order + wires)
}

func (dpi) facts(p *Panel) []Fact {
	var f facts
	f.mapping(p)
	return append(f, spiFacts(p)...)
}
