package panel

import (
	"slices"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

// Interface says how pixels reach the panel.
type Interface struct {
	Type    Bus     `key:"type"`
	Links   int     `key:"links"`
	Lanes   int     `key:"lanes"` // data lanes of DSI or eDP; 0 is unstated
	Mapping Mapping `key:"data_mapping"`
	Mirror  bool    `key:"data_mirror"`
	DEOnly  bool    `key:"de_only"`
	// The signals of every mode that does not state its own.
	HSync      timing.Polarity `key:"hsync_polarity"`
	VSync      timing.Polarity `key:"vsync_polarity"`
	DE         timing.Polarity `key:"de_polarity"`
	SampleEdge timing.Edge     `key:"sample_edge"`
}

// Refusal implements [record.Refuser], for the features that a spec cannot have.
func (*Interface) Refusal(key string) string {
	for _, word := range words(key) {
		switch word {
		case "phy", "cphy", "trios":
			return noCPHY
		case "qspi", "quad":
			return NoQSPI
		case "dual":
			return "write links = 2 for dual-link LVDS; " + NoDualDSI
		}
	}
	return ""
}

// Bus is a kind of interface. The zero value is unstated.
type Bus int

// The kinds of interface. Each has a file of its own, with its busKind. A new one goes last,
// since only then does each PerBus table stop compiling.
const (
	LVDS Bus = iota + 1
	DPI
	EDP
	DSI
	DBI

	busCount = iota + 1 // with the unstated one
)

// PerBus holds a value for each interface. Convert it from an array whose last element is the last
// interface's, so that it stops compiling when an interface is added:
//
//	var names = panel.PerBus[string]([...]string{panel.LVDS: "a", panel.DSI: "b", panel.DBI: ""})
type PerBus[T any] [busCount]T

// Buses returns all interfaces but the unstated one.
func Buses() (all []Bus) {
	for bus := LVDS; bus < busCount; bus++ {
		all = append(all, bus)
	}
	return all
}

var busKinds = PerBus[busKind]([...]busKind{
	0:    unstatedBus{},
	LVDS: lvds{},
	DPI:  dpi{},
	EDP:  edp{},
	DSI:  dsi{},
	DBI:  dbi{},
})

// busKind is all that panelgen knows of one kind of interface.
type busKind interface {
	traits() Traits
	mappings() []mappingTraits
	// keys lists the keys of a spec that not every interface takes, and this one does.
	keys(*Panel) []ownKey
	// facts describes the link, beside its type, mapping and depth.
	facts(*Panel) []Fact
	// signals lists what a host's settings and the panel must share for a picture.
	signals(*Panel) []Fact
	// addRates adds the frequencies that only this interface has.
	addRates(*Panel, *Rates)
}

// Traits are the names of an interface, and what the targets need to know of it.
type Traits struct {
	Key  string // in a spec
	Name string // in prose
	// SyncWires is set if the syncs and DE travel as levels, whose polarity matters.
	SyncWires bool
	// ClockWire is set if the panel samples on an edge that the host must be told.
	ClockWire bool
	// ModeFromEDID is set if the driver asks the panel for its mode.
	ModeFromEDID bool
	// Untimed is set if the panel refreshes itself from its own memory. Its one mode is then a size.
	Untimed bool
	// Commands is the bus on which such a panel takes commands, if it takes any.
	Commands CommandBus
	// Connector is the interface in Linux's terms.
	Connector linuxdefs.Connector
}

// CommandBus says how the panels of an interface get their commands.
type CommandBus int

// The ways. The zero value is none of them, so that a new interface has to choose.
const (
	NoCommands CommandBus = iota + 1
	CommandsOnDSI
	CommandsOnSPI
	// CommandsOnOptionalSPI is for an interface whose panels may have an [spi] table.
	CommandsOnOptionalSPI
)

// ownKey is a key that only some interfaces take, and whether the spec states it.
type ownKey struct {
	path   string
	stated bool
}

func (b Bus) kind() busKind {
	if b < 0 || int(b) >= len(busKinds) {
		return unstatedBus{}
	}
	return busKinds[b]
}

// Traits returns the interface's traits. An unstated one has a Name alone.
func (b Bus) Traits() Traits { return b.kind().traits() }

func (b Bus) String() string { return b.Traits().Name }

// Names implements [record.Enum].
func (Bus) Names() (names []string) {
	for _, kind := range busKinds {
		names = append(names, kind.traits().Key)
	}
	return names
}

// Refusal implements [record.Refuser], for the interfaces that a spec cannot have.
func (*Bus) Refusal(name string) string {
	switch Slug(name, '-') {
	case "qspi", "quad-spi":
		return NoQSPI
	case "dual-dsi", "dsi-dual":
		return NoDualDSI
	case "cphy", "c-phy", "dsi-cphy", "dsi-c-phy":
		return noCPHY
	case "spi":
		return `SPI serves two interfaces; write "dbi" if it carries the pixels, or "dpi" with an [spi] table if only the commands`
	}
	return ""
}

// ForeignKey is a key that a spec states, though it belongs to another interface.
type ForeignKey struct {
	Path string
	Bus  Bus
}

// ForeignKeys returns the keys that do not suit the panel's interface, if that is stated.
func (p *Panel) ForeignKeys() (foreign []ForeignKey) {
	if p.Interface.Type == 0 {
		return nil
	}
	known := p.Interface.Type.kind().keys(p)
	for bus, kind := range busKinds {
		for _, key := range kind.keys(p) {
			if key.stated && !slices.Contains(known, key) {
				known = append(known, key)
				foreign = append(foreign, ForeignKey{key.path, Bus(bus)})
			}
		}
	}
	return foreign
}

// Signals lists what a host's settings and the panel must share for a picture,
// beside the mode and the depth.
func (p *Panel) Signals() []Fact { return p.Interface.Type.kind().signals(p) }

// unstatedBus is the kind of a spec without a type. Such a spec may still count links.
type unstatedBus struct{}

func (unstatedBus) traits() Traits {
	return Traits{Name: "unstated", SyncWires: true, Commands: CommandsOnOptionalSPI}
}

func (unstatedBus) mappings() []mappingTraits { return nil }
func (unstatedBus) keys(*Panel) []ownKey      { return nil }

// signals takes a second link or a mirrored bit order for a sign of LVDS.
func (unstatedBus) signals(p *Panel) []Fact {
	if p.Interface.Links > 1 || p.Interface.Mirror {
		return lvds{}.signals(p)
	}
	var f facts
	f.mapping(p)
	return f
}

func (unstatedBus) facts(p *Panel) []Fact {
	var f facts
	f.when(p.Interface.Links > 1, "links", "%d", p.Interface.Links)
	f.mapping(p)
	f.when(p.Interface.Mirror, "bit order", "mirrored")
	if p.UsesSPI() {
		return append(f, spiFacts(p)...)
	}
	return f
}

func (unstatedBus) addRates(p *Panel, r *Rates) {
	if p.Interface.Links > 1 {
		lvds{}.addRates(p, r)
	}
}
