package panel

import "github.com/panelgen/panelgen/internal/linuxdefs"

// edp is embedded DisplayPort.
type edp struct{}

func (edp) traits() Traits {
	return Traits{Key: "edp", Name: "eDP", ModeFromEDID: true, Commands: NoCommands, Connector: linuxdefs.ConnectorEDP}
}

func (edp) mappings() []mappingTraits { return nil }
func (e edp) signals(p *Panel) []Fact { return e.facts(p) }
func (edp) addRates(*Panel, *Rates)   {}

func (edp) keys(p *Panel) []ownKey { return []ownKey{{"interface.lanes", p.Interface.Lanes != 0}} }

func (edp) facts(p *Panel) []Fact {
	var f facts
	f.when(p.Interface.Lanes != 0, "lanes", "%d", p.Interface.Lanes)
	return f
}
