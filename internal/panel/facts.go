package panel

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Fact is a named value, written for people. An empty Value is unstated.
type Fact struct{ Name, Value string }

type facts []Fact

func (f *facts) add(name, value string) { *f = append(*f, Fact{name, value}) }

// when adds a fact that is unstated unless the condition holds.
func (f *facts) when(stated bool, name, format string, args ...any) {
	value := ""
	if stated {
		value = fmt.Sprintf(format, args...)
	}
	f.add(name, value)
}

func (f *facts) mapping(p *Panel) {
	f.when(p.WireMapping() != 0, "data mapping", "%s", p.WireMapping())
}

func addRange[T unit.Integer](f *facts, name string, r unit.Range[T]) {
	f.when(r.Stated(), name, "%s", r)
}

// DeviceFacts lists what a device tree can say of the panel, its modes aside.
func (p *Panel) DeviceFacts() []Fact {
	var f facts
	in := p.Interface
	size := p.SizeMM()
	f.add("compatible", p.DeviceCompatible())
	f.when(p.ActiveArea != nil, "size", "%d x %d mm", size[0], size[1])
	f.when(in.Type != 0, "interface", "%s", in.Type)
	f = append(f, in.Type.kind().facts(p)...)
	f.when(p.Depth() != 0, "bits per colour", "%d", p.Depth())
	return f
}

// ElectricalFacts lists the supply, the backlight and the connector's parts.
func (p *Panel) ElectricalFacts() []Fact {
	var f facts
	f.when(p.Interface.DEOnly, "syncs", "ignored (DE only)")
	addRange(&f, "supply voltage", p.Supply.Voltage)
	addRange(&f, "supply current", p.Supply.Current)
	addRange(&f, "inrush current", p.Supply.Inrush)
	addRange(&f, "supply power", p.Supply.Power)
	b := &p.Backlight
	f.when(b.Type != 0, "backlight", "%s", b.Type)
	addRange(&f, "backlight voltage", b.Voltage)
	addRange(&f, "backlight current", b.Current)
	addRange(&f, "backlight power", b.Power)
	addRange(&f, "backlight frequency", b.Frequency)
	addRange(&f, "luminance in nits", b.Luminance)
	f.add("backlight connector", b.Connector)
	f.add("connector", p.Connector.Part)
	f.add("mating connector", p.Connector.Mating)
	return f
}
