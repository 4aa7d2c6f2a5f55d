package panel

import "github.com/panelgen/panelgen/internal/linuxdefs"

// Mapping is the order of colour bits on the wires. The zero value is unstated.
// The mappings of an interface are in its file.
type Mapping int

// mappingsPerBus is the room that each interface has for numbering its mappings.
const mappingsPerBus = 32

type mappingTraits struct {
	mapping Mapping
	name    string // in a spec
	depth   int    // bits per colour
	// usual marks the mapping that a depth implies.
	usual   bool
	busCode int // the media bus format
}

// Bus returns the interface that the mapping belongs to.
func (m Mapping) Bus() Bus { return Bus(m / mappingsPerBus) }

func (m Mapping) traits() mappingTraits {
	for _, t := range m.Bus().kind().mappings() {
		if t.mapping == m {
			return t
		}
	}
	return mappingTraits{name: "unstated"}
}

func (m Mapping) String() string { return m.traits().name }

// Depth returns the bits per colour that the mapping carries, or 0.
func (m Mapping) Depth() int { return m.traits().depth }

// BusFormat returns Linux's name for the mapping, such as MEDIA_BUS_FMT_RGB888_1X24, or "".
func (m Mapping) BusFormat() string { return linuxdefs.BusFormatName(m.BusCode()) }

// BusCode returns the value of BusFormat, or 0.
func (m Mapping) BusCode() int { return m.traits().busCode }

// Names implements [record.Enum].
func (Mapping) Names() []string {
	names := make([]string, len(busKinds)*mappingsPerBus)
	for _, m := range Mappings() {
		names[m] = m.String()
	}
	return names
}

// Mappings returns all mappings.
func Mappings() (all []Mapping) {
	for _, kind := range busKinds {
		for _, t := range kind.mappings() {
			all = append(all, t.mapping)
		}
	}
	return all
}

func findMapping(match func(mappingTraits) bool) Mapping {
	for _, m := range Mappings() {
		if match(m.traits()) {
			return m
		}
	}
	return 0
}

// MappingNamed returns the mapping that a spec calls by this name, or 0.
func MappingNamed(name string) Mapping {
	return findMapping(func(t mappingTraits) bool { return t.name == name })
}

// MappingOfBusCode returns the mapping of a media bus code, or 0.
func MappingOfBusCode(code int) Mapping {
	return findMapping(func(t mappingTraits) bool { return t.busCode == code })
}

// WireMapping returns the stated mapping, or the one that the interface and the depth imply.
func (p *Panel) WireMapping() Mapping {
	if p.Interface.Mapping != 0 {
		return p.Interface.Mapping
	}
	for _, t := range p.Interface.Type.kind().mappings() {
		if t.usual && t.depth == p.Bits {
			return t.mapping
		}
	}
	return 0
}
